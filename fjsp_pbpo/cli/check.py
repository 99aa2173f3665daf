import sys
from dataclasses import replace
from pathlib import Path

import click

from ..formats.options import ReadOptions
from .arguments import PATH, instance_argument
from .terminal import FAILED, counted, show


@click.command("check")
@instance_argument
@click.argument("path", metavar="[SCHEDULE]", type=PATH, required=False)
def command(source: str, reading: ReadOptions, path: Path | None) -> None:
    """List everything that is wrong with a schedule (.json, .csv or .xlsx).

    With no schedule, say what was understood of the instance.
    """
    from ..formats.schedule_reader import read_schedule
    from ..instances.reading import read_with
    from ..model.checker import check
    from ..model.dates import TimeText
    from ..model.rules import lab_keys_of
    from ..model.schedule import counted_from
    from ..report.schedule.wording import achievement
    from .summary import show_late_jobs, show_sizes

    if path is None:
        show_sizes(instance := read_with(source, replace(reading, explain=show)))
        if keys := lab_keys_of(instance):
            show(f"The objective is {instance.objective}. It also has: {', '.join(keys)}.")
        return
    instance, schedule = read_with(source, reading), read_schedule(path, encoding=reading.encoding)
    if violations := check(instance, schedule):
        show("\n- ".join([f"{path}: invalid, with {counted(len(violations), 'violation')}", *violations]))
        sys.exit(FAILED)
    schedule = counted_from(instance.start, schedule)
    show(f"{path}: valid, with {achievement(instance, schedule)}")
    if schedule.now is not None:
        show(f"What started before {TimeText(instance.start).with_weekday(schedule.now)} is taken as it stands.")
    show_late_jobs(instance, schedule)
