"""What a valid schedule means for its machines and resources: work lists, duties and use."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from .calendars import when_all_open
from .holding import held_lengths
from .instance import Instance, roster_of
from .names import natural_key
from .parts import Machine, Period, Step
from .schedule import Schedule
from .tasks import Task
from .timeline import timelines
from .times import Time, from_thousandths, thousandths
from .visits import Visit, span


class Slot(NamedTuple):
    tasks: tuple[Task, ...]  # several in a shared run
    label: str | None  # of a batch or a shared run
    machine: str
    start: Time
    end: Time
    setup: Time  # needed since the task before
    setup_start: Time  # the end of the task before: a setup is shown as early as it can run
    held: dict[str, Time]  # its resources, each with the time until which it is held
    pauses: list[Period]

    @property
    def members(self) -> list[Step]:
        return [member for task in self.tasks for member in task.members]

    @property
    def family(self) -> str | None:
        return self.tasks[0].family

    def worked(self, resource: str | None = None) -> list[Period]:
        """The stretches between its pauses, or the part of them for which it holds a resource."""
        if resource is not None and self.held[resource] < self.end:
            return [(self.start, self.held[resource])]
        edges = [self.start, *(edge for pause in self.pauses for edge in pause), self.end]
        return list(zip(edges[::2], edges[1::2], strict=True))


WorkLists = dict[str, list[Slot]]
"""By machine, or by resource."""


class Use(NamedTuple):
    name: str
    tasks: int
    busy: Time
    setups: Time
    percent: float  # of its open time up to the makespan, setups and pauses left out


def work_lists(instance: Instance, schedule: Schedule) -> WorkLists:
    """By machine. After the instance's come any that only a replan's facts name."""
    lines = timelines(instance, schedule)
    label_of = _run_labels(instance, lines)
    machines = {machine.name: machine for machine in instance.machines}
    resources_of = {entry[:2]: entry.resources for entry in schedule.operations if entry.resources}
    lists: WorkLists = {}
    for name, line in lines.items():
        machine, lists[name] = machines.get(name) or Machine(name), []
        family, free = None, machine.ready
        for visit in line:
            label, setup = label_of[id(visit)], machine.setup(family, visit.task.family)
            staffing = _held_and_pauses(instance, visit, resources_of.get(visit.task.members[0], ()))
            lists[name].append(Slot(visit.tasks, label, name, visit.start, visit.end, setup, free, *staffing))
            family, free = visit.task.family, visit.end
    return lists


def _held_and_pauses(
    instance: Instance, visit: Visit, resources: tuple[str, ...]
) -> tuple[dict[str, Time], list[Period]]:
    if not (resources or visit.task.pausable):
        return {}, []
    (start, end), lengths = span(visit), dict(held_lengths(visit.task, visit.machine, resources))
    held = {name: from_thousandths(end if n is None else min(end, start + n)) for name, n in lengths.items()}
    throughout = [visit.machine, *(name for name, length in lengths.items() if length is None)]
    working = when_all_open(frozenset(roster_of(instance).calendar(name) for name in throughout))
    # A fact may have begun or ended in closed time, which is no pause.
    closed = working.closed_within(max(0, start), end) if visit.task.pausable else ()
    return held, [(from_thousandths(a), from_thousandths(b)) for a, b in closed if max(0, start) < a and b < end]


def resource_lists(instance: Instance, lists: WorkLists) -> WorkLists:
    found: WorkLists = {resource.name: [] for resource in instance.resources}
    for slot in sorted(
        (slot for slots in lists.values() for slot in slots if slot.held), key=lambda s: (s.start, s.end)
    ):
        for name in slot.held:
            found.setdefault(name, []).append(slot)
    return found


class Duty(NamedTuple):
    """One unbroken stretch of a person's work."""

    start: Time
    end: Time
    slot: Slot
    remark: str


def duties(resource: str, slots: Iterable[Slot]) -> Iterator[Duty]:
    for slot in slots:
        stretches = slot.worked(resource)
        for number, (start, end) in enumerate(stretches, start=1):
            part = f"part {number} of {len(stretches)}" * (len(stretches) > 1)
            yield Duty(start, end, slot, "the start only" if slot.held[resource] < slot.end else part)


def _run_labels(instance: Instance, lines: dict[str, list[Visit]]) -> dict[int, str | None]:
    """By each visit's id."""
    visits, taken = [visit for line in lines.values() for visit in line], {batch.name for batch in instance.batches}
    shared = sorted((v for v in visits if len(v.tasks) > 1), key=lambda v: (v.start, natural_key(v.machine)))
    labels = (label for number in count(1) if (label := f"Run {number}") not in taken)
    return {id(visit): visit.task.batch for visit in visits} | dict(zip(map(id, shared), labels, strict=False))


def with_run_labels(instance: Instance, schedule: Schedule) -> Schedule:
    """The members of each shared run get a common label."""
    labels = _run_labels(instance, lines := timelines(instance, schedule))
    label_of = {member: labels[id(visit)] for line in lines.values() for visit in line for member in visit.members}
    entries = tuple(entry._replace(batch=label_of[entry.job, entry.step]) for entry in schedule.operations)
    return replace(schedule, operations=entries)


def uses(instance: Instance, lists: WorkLists, makespan: Time) -> list[Use]:
    """Of the machines or the resources whose lists these are."""
    found = []
    for name, slots in lists.items():
        stretches = (part for slot in slots for part in slot.worked(name if name in slot.held else None))
        busy = sum(max(0, thousandths(end)) - max(0, thousandths(start)) for start, end in stretches)
        setups = sum(thousandths(slot.setup) for slot in slots if slot.machine == name)
        available = roster_of(instance).calendar(name).open_time(0, thousandths(makespan))
        percent = 100 * busy / available if available else 0
        found.append(Use(name, len(slots), from_thousandths(busy), from_thousandths(setups), percent))
    return found
