from functools import partial
from pathlib import Path
from typing import Any

import click

from ..formats.options import ReadOptions
from .arguments import PATH, instance_argument
from .searching import search_and_deliver, search_options


@click.command("solve")
@instance_argument
@search_options
@click.option("--initial", type=PATH, metavar="SCHEDULE", help="Continue from a saved schedule.")
def command(source: str, reading: ReadOptions, initial: Path | None, **options: Any) -> None:
    """Find a good schedule. INSTANCE is a file, or a name such as lab-week, syn09d or mk13.

    The first limit reached stops the search. Ctrl-C returns the best schedule so far.
    """
    from ..algorithms.solving import solve
    from ..formats.schedule_reader import read_schedule
    from ..instances.reading import read_with

    instance = read_with(source, reading)
    start = read_schedule(initial, encoding=reading.encoding) if initial else None
    search_and_deliver(instance, partial(solve, instance, initial=start), {"instance": Path(source)}, **options)
