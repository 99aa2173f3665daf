"""What `solve` and `replan` share: their options, the progress line, and delivering the result."""

import sys
import threading
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..algorithms.registry import ALGORITHMS
from ..model.errors import InputError, quoted
from .arguments import PATH, completing
from .terminal import INTERRUPTED, show, tell

if TYPE_CHECKING:
    from ..algorithms.solving import Progress
    from ..model.instance import Instance
    from ..model.schedule import Result

_OPTIONS = [
    click.option(
        "-a",
        "--algorithm",
        default="auto",
        show_default=True,
        metavar="NAME",
        shell_complete=completing(ALGORITHMS.keys, files=False),
        help="See `fjsp list algorithms`.",
    ),
    click.option("--seed", type=int, default=1, show_default=True),
    click.option(
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help="With no limit: 10 s, or 250 iterations of a metaheuristic.",
    ),
    click.option("--iterations", type=int),
    click.option("--evaluations", type=int),
    click.option("--workers", type=int, help="Threads. Default: all cores, or 1 under a limit other than time."),
    click.option(
        "--param", "settings", multiple=True, metavar="KEY=VALUE", help="Set one of the algorithm's parameters."
    ),
    click.option(
        "-o",
        "--output",
        "outputs",
        type=PATH,
        multiple=True,
        metavar="FILE",
        help="Save as .json, .csv, .xlsx, .html, .png, .svg or .pdf. May be repeated.",
    ),
    click.option("--json", "as_json", is_flag=True, help="Print the schedule file, and nothing else."),
]


def search_options(command: Callable[..., Any]) -> Callable[..., Any]:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def search_and_deliver(
    instance: "Instance",
    search: Callable[..., "Result"],
    inputs: Mapping[str, Path],
    settings: tuple[str, ...],
    outputs: tuple[Path, ...],
    as_json: bool,
    **options: Any,
) -> None:
    """`inputs` are the files that no output may replace, by what to call them."""
    from ..algorithms.population.plugins import look_for_plugins_in
    from ..algorithms.supervision import at_first_ctrl_c
    from ..formats.documents.schedule_writer import format_result
    from ..report.schedule.outputs import check_output
    from .summary import show_result

    for path in outputs:
        for what, source in inputs.items():
            if path.exists() and source.exists() and path.samefile(source):
                raise InputError(f"{path}: this is the {what} itself; save the schedule under another name")
        check_output(path)
    if ":" in options["algorithm"]:
        look_for_plugins_in(Path.cwd())
    ticker = _Ticker(instance)
    try:
        result = search(params=_parse_settings(settings), on_progress=ticker, **options)
    finally:
        ticker.clear()
    # Files first: they must not be lost to a closed pipe, nor the printed result to a full disk.
    ctrl_c = threading.Event()
    with at_first_ctrl_c(ctrl_c.set):
        failures = _save_each(instance, result, outputs)
    if as_json:
        show(format_result(instance, result, ascii_only=True).rstrip())
    else:
        show_result(instance, result)
    if failures:
        raise InputError("\n".join(failures))
    if result.interrupted or ctrl_c.is_set():
        tell("Interrupted: this is the best schedule so far.")
        sys.exit(INTERRUPTED)


def _parse_settings(settings: tuple[str, ...]) -> dict[str, object]:
    from ..formats.documents.reader import scalar_value

    params: dict[str, object] = {}
    for setting in settings:
        key, equals, value = (part.strip() for part in setting.partition("="))
        if not equals or key in params:
            raise InputError(f"--param {quoted(setting)}: " + ("it is given twice" if equals else "expected KEY=VALUE"))
        params[key] = scalar_value(value)
    return params


def _save_each(instance: "Instance", result: "Result", paths: tuple[Path, ...]) -> list[str]:
    from ..report.schedule.outputs import save

    failures = []
    for path in paths:
        try:
            save(instance, result, path)
            tell(f"Saved {path}")
        except InputError as error:
            failures.append(f"{error}{_save_beside(instance, result, path)}")
    return failures


def _save_beside(instance: "Instance", result: "Result", path: Path) -> str:
    """The file may have been opened during the search, which must not cost its result."""
    from ..formats.file_writer import unused_name
    from ..report.schedule.outputs import save

    try:
        save(instance, result, other := unused_name(path))
    except InputError:
        return ""
    return f". It was saved as {other} instead."


class _Ticker:
    """One line that updates on a terminal. Elsewhere, a line for each change, at most one a second."""

    def __init__(self, instance: "Instance") -> None:
        self._instance = instance
        self._live = sys.stderr.isatty()
        self._last: Progress | None = None

    def __call__(self, now: "Progress") -> None:
        from ..report.schedule.wording import value_text

        score = now.objective
        value, bound = (value_text(self._instance, score.name, figure) for figure in score[1:])
        line = f"{now.seconds:5.1f} s  {score.name} {value}  lower bound {bound}  gap {score.gap:.1f}%"
        if self._live:
            click.echo(f"\r{line}\x1b[K", nl=False, err=True)
        elif self._last is None or (score != self._last.objective and now.seconds >= self._last.seconds + 1):
            tell(line)
            self._last = now

    def clear(self) -> None:
        if self._live:
            click.echo("\r\x1b[K", nl=False, err=True)
