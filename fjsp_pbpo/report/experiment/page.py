"""The report on an experiment, built from its store alone."""

import json
from base64 import b64encode
from collections.abc import Iterator
from concurrent.futures import Executor
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from ...experiment.metrics import planned_runs
from ...experiment.store import Store, open_store
from ...experiment.worker import unpack_instance
from ...formats.file_writer import write_file
from ...formats.tables.csv_writer import format_delimited
from ...model.checker import check
from ...model.errors import InputError
from ..drawing import paper_style, render_every_way
from ..html import render_page
from ..schedule.figure import gantt_figure, names_in
from . import figures
from .figures import Picture
from .findings import Findings
from .result_tables import all_tables, runs_csv, summary_csv
from .table import Table

_ROWS_ON_THE_PAGE = 400
_TRACED_RUNS = 100
_FAILURE_COLUMNS = ["instance", "algorithm", "run", "error"]
# What a report writes only where it applies, and so must clear away where it no longer does.
_TABLES = ("comparisons", "t-tests", "parameters")
_CURVES = ("convergence", "convergence-best", "convergence-difference")
_FIGURES = (*_CURVES, "control-factor", "k-sweep", "significance", "box-plots", "gantt")
_OPTIONAL_FILES = {
    "failures.csv",
    *(f"tables/{name}{suffix}" for name in _TABLES for suffix in (".csv", ".md", ".tex")),
    *(f"figures/{name}{suffix}" for name in _FIGURES for suffix in (".svg", ".png", ".pdf")),
}


class Report(NamedTuple):
    terminal_tables: list[Table]
    failures: list[list[Any]]


def write_report(folder: Path, executor: Executor | None = None) -> Report:
    """An executor shares out the rendering of figures, which is most of the work."""
    with open_store(folder) as store:
        plan = store.plan()
        findings = Findings(plan, planned_runs(plan, store))
        tables = all_tables(findings)
        failures = findings.runs.loc[findings.runs["error"].notna(), _FAILURE_COLUMNS].to_numpy().tolist()
        files: dict[str, str | bytes] = {
            "runs.csv": runs_csv(findings),
            "summary.csv": summary_csv(findings),
            "table.csv": tables["table"].to_csv(),
        }
        if failures:
            files["failures.csv"] = format_delimited([_FAILURE_COLUMNS, *failures])
        for name, table in tables.items():
            files |= {
                f"tables/{name}.csv": table.to_csv(),
                f"tables/{name}.md": table.to_markdown(),
                f"tables/{name}.tex": table.to_latex(),
            }
        pictures, drawn = _draw(findings, store, executor)
    files |= drawn
    files["report.html"] = render_page(
        "report.html",
        plan=plan,
        tables=list(tables.values()),
        figures=pictures,
        images={picture.name: b64encode(drawn[f"figures/{picture.name}.svg"]).decode() for picture in pictures},
        failures=len(failures),
        seconds=findings.runs["seconds"].sum(),
        environments=[
            (json.loads(text), count) for text, count in findings.runs["environment"].value_counts().items() if text
        ],
        most_rows=_ROWS_ON_THE_PAGE,
    )
    for name, content in files.items():
        write_file(folder / name, content)
    for name in _OPTIONAL_FILES - files.keys():
        (folder / name).unlink(missing_ok=True)
    return Report([tables[name] for name in ("means", "overview", "comparisons") if name in tables], failures)


def _traced_seeds(runs: Any) -> list[int]:
    """Those of a cell's first runs, and of its best."""
    best = runs.loc[runs["value"].idxmin(), "seed"]
    return [int(seed) for seed in dict.fromkeys([*runs["seed"][:_TRACED_RUNS], best])]


def _draw(findings: Findings, store: Store, executor: Executor | None) -> tuple[list[Picture], dict[str, bytes]]:
    plan = findings.plan
    focus = next(instance for instance in plan.instances if instance.name == plan.focus)
    instance = unpack_instance(store.packed_instance(focus.fingerprint))
    complete = findings.metric["best"].loc[plan.focus].dropna().index
    cells = {
        cell.algorithm.label: cell for cell in plan.cells if cell.instance == focus and cell.algorithm.label in complete
    }
    runs = dict(list(findings.runs[findings.runs["instance"] == plan.focus].groupby("algorithm")))
    traces = {label: [store.trace(cell, seed) for seed in _traced_seeds(runs[label])] for label, cell in cells.items()}

    def charts() -> Iterator[Picture]:
        if plan.reference in cells:
            own = runs[plan.reference]
            schedule = store.schedule(cells[plan.reference], int(own.loc[own["value"].idxmin(), "seed"]))
            if violations := check(instance, schedule):
                raise InputError(f"the store is damaged: a schedule in it fails the check: {violations[0]}")
            figure = gantt_figure(instance, schedule, plan.focus)
            yield Picture(
                "gantt", "Gantt chart", f"The best schedule of {plan.reference}. Batches are outlined.", figure
            )

    names = [plan.focus, *findings.labels, *names_in(instance)]
    with paper_style(names):
        pictures = [
            *figures.convergence_figures(findings, traces),
            *figures.control_figures(findings, traces),
            *figures.k_sweep_figures(findings),
            *figures.significance_figures(findings),
            *figures.box_figures(findings),
            *charts(),
        ]
    rendered = (executor.map if executor else map)(partial(render_every_way, names), [p.figure for p in pictures])
    by_picture = zip(pictures, rendered, strict=True)
    return pictures, {f"figures/{p.name}{suffix}": data for p, forms in by_picture for suffix, data in forms.items()}
