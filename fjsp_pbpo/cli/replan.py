from functools import partial
from pathlib import Path
from typing import Any

import click

from ..formats.options import ReadOptions
from .arguments import PATH, instance_argument
from .searching import search_and_deliver, search_options


@click.command("replan")
@instance_argument
@click.argument("path", metavar="SCHEDULE", type=PATH)
@click.option(
    "--now",
    required=True,
    metavar="WHEN",
    help="What started before this stands. A date and time, the word now, or the time since the plan's start: 30h, "
    "or a number in the plan's unit.",
)
@click.option(
    "--steadiness",
    type=float,
    metavar="PERCENT",
    help="The gain that is worth moving all the waiting work: 0 is free, and 50 very steady. Default: 5.",
)
@search_options
def command(source: str, reading: ReadOptions, path: Path, now: str, steadiness: float | None, **options: Any) -> None:
    """Keep what has begun, and plan the rest again, moving work only for gain.

    In SCHEDULE, first correct the end of what ran long, and blank the start of what has not begun.
    """
    from ..algorithms.replanning import replan
    from ..formats.schedule_reader import read_schedule
    from ..instances.reading import read_with

    instance, schedule = read_with(source, reading), read_schedule(path, encoding=reading.encoding)
    options |= {} if steadiness is None else {"steadiness": steadiness}
    search = partial(replan, instance, schedule, now=now)
    search_and_deliver(instance, search, {"instance": Path(source), "old schedule": path}, **options)
