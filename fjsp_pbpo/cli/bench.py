import sys
import threading
import time
from contextlib import AbstractContextManager
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..formats.options import ReadOptions
from ..instances.shipped import shipped_configs
from ..model import limits
from ..model.errors import InputError
from .arguments import PATH, completing, reading_options
from .report import report_on
from .terminal import FAILED, INTERRUPTED, counted, progress_bar, show, tell

if TYPE_CHECKING:
    from ..experiment.plan import Plan
    from ..experiment.planning import Experiment
    from ..experiment.runner import Backlog


@click.command("bench")
@click.argument("config", shell_complete=completing(shipped_configs))
@click.option("-o", "--output", "folder", type=PATH, metavar="DIR", help="Default: runs/ and the config's name.")
@click.option("--workers", type=click.IntRange(1, limits.WORKERS), metavar="N", help="Processes. Default: all cores.")
@click.option(
    "--instances", "patterns", multiple=True, metavar="PATTERN", help="Use these instances in place of the config's."
)
@click.option("--runs", type=click.IntRange(1, limits.RUNS), metavar="N", help="Runs for each instance and algorithm.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
@click.option("--dry-run", is_flag=True, help="Say how many runs there are, and stop.")
@reading_options
def command(
    config: str,
    folder: Path | None,
    workers: int | None,
    patterns: tuple[str, ...],
    runs: int | None,
    scheduler: str | None,
    dry_run: bool,
    columns: dict[str, list[str]],
    pick: int | None,
) -> None:
    """Run an experiment and report on it. CONFIG is a file, or a name such as quick or table8.

    Run again on the same folder, it does only what is missing.
    """
    from ..experiment.planning import plan_experiment
    from ..experiment.runner import backlog_of, run_missing
    from ..experiment.store import STORE_NAME, open_store, sole_use_of

    if scheduler and workers:
        raise InputError("--workers is for this machine; with --scheduler, the cluster's workers are used")
    experiment = plan_experiment(config, patterns, runs, ReadOptions(columns=columns, pick=pick))
    plan, folder, started = experiment.plan, folder or Path("runs", experiment.name), time.perf_counter()
    if dry_run:
        if (folder / STORE_NAME).is_file():
            with open_store(folder) as store:
                show(_describe(plan, backlog_of(plan, store)))
        else:
            show(_describe(plan, backlog_of(plan, None)))
        return
    with sole_use_of(folder), open_store(folder, create=True) as store:
        backlog = backlog_of(plan, store)
        tell(_describe(plan, backlog))
        try:
            with _executor(experiment, backlog, workers, scheduler) as executor:
                with progress_bar(len(backlog.missing), "run") as bar:
                    loading = _load_report_meanwhile()
                    for _ in run_missing(experiment, backlog.missing, store, executor):
                        bar.update()
                loading.join()
                complete = report_on(folder, None if scheduler else executor)
        except KeyboardInterrupt:
            tell(f"Interrupted. Finished runs are kept in {folder}; give the same command to go on.")
            sys.exit(INTERRUPTED)
    tell(f"Did {counted(len(backlog.missing), 'run')} and the report in {time.perf_counter() - started:.0f} s.")
    if not complete:
        sys.exit(FAILED)


def _load_report_meanwhile() -> threading.Thread:
    """The report's libraries take seconds to load. In the main thread they would hold up the storing of runs."""
    loading = threading.Thread(
        target=import_module, args=["..report.experiment.page", __package__], name="fjsp-loading"
    )
    loading.start()
    return loading


def _describe(plan: "Plan", backlog: "Backlog") -> str:
    factors = (
        counted(len(plan.instances), "instance"),
        counted(len(plan.algorithms), "algorithm"),
        f"{plan.runs} each",
    )
    text = f"{plan.size} runs ({' x '.join(factors)})"
    if backlog.reused:
        text += f": {backlog.reused} stored already, {len(backlog.missing)} to do"
    if backlog.set_aside:
        text += f". The store also holds {counted(backlog.set_aside, 'run')} with other settings: kept, but not used"
    return text + "."


def _executor(
    experiment: "Experiment", backlog: "Backlog", workers: int | None, scheduler: str | None
) -> AbstractContextManager[Any]:
    from ..algorithms.budget import usable_cores
    from ..algorithms.solving import warm_up
    from ..experiment.cluster import cluster
    from ..experiment.local_pool import local_pool
    from ..model.rules import rules_of

    if scheduler:
        return cluster(scheduler)
    rules = {content: frozenset(rules_of(instance)) for content, instance in experiment.instances.items()}
    for cell, _ in backlog.missing:
        warm_up(cell.algorithm.name, rules[cell.instance.fingerprint])
    if workers and workers > usable_cores():
        tell(f"Warning: {workers} workers share {counted(usable_cores(), 'core')}, so a time limit buys less search.")
    return local_pool(workers or usable_cores())
