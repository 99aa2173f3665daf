"""What a schedule has its resources do."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from .schedule import Schedule
from .tasks import Task
from .times import thousandths
from .visits import Visit, span


class Holding(NamedTuple):
    start: int  # in thousandths
    end: int
    visit: Visit


def held_lengths(task: Task, machine: str, resources: Sequence[str]) -> Iterator[tuple[str, int | None]]:
    """Each resource, with the thousandths for which it is held from the start, or None for throughout.

    A fact may have resources that the plan no longer asks for.
    """
    lengths = [need.length for need in task.needs] if len(task.needs) == len(resources) else [None] * len(resources)
    for name, length in zip(resources, lengths, strict=True):
        yield name, None if length is None else thousandths(min(length, task.machines.get(machine, length)))


def holdings(schedule: Schedule, visits: Iterable[Visit]) -> dict[str, list[Holding]]:
    """Each resource's, by time. A run holds it once, however many its members."""
    resources_of = {(entry.job, entry.step): entry.resources for entry in schedule.operations}
    found = defaultdict(list)
    for visit in visits:
        start, end = span(visit)
        held = (held_lengths(task, visit.machine, resources_of[m]) for task in visit.tasks for m in task.members)
        for name, length in dict(pair for pairs in held for pair in pairs).items():
            found[name].append(Holding(start, end if length is None else min(end, start + length), visit))
    return {name: sorted(held, key=lambda holding: holding[:2]) for name, held in found.items()}
