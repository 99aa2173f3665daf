"""The checker's rules for one machine: one run at a time, what a run may hold, and setups."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from .dates import TimeText
from .errors import quoted
from .parts import Machine
from .schedule import Schedule, is_fact
from .tasks import in_any_order
from .times import from_thousandths, thousandths
from .visits import Visit, describe_visit, leaves_room, span

CLASHES_PER_TASK = 20


def check_machine(machine: Machine, visits: Sequence[Visit], schedule: Schedule, text: TimeText) -> list[str]:
    planned = [visit for visit in visits if not is_fact(schedule, visit.start)]
    # Of the facts, only the one that ends last can be in the way.
    line = sorted(visits[: len(visits) - len(planned)], key=lambda visit: span(visit)[1])[-1:] + planned
    faults = [
        *_overlaps(line, text),
        *_shared_runs(machine, planned, text),
        *_early_starts(machine, planned, text),
        *_setups(machine, line, text),
    ]
    return [f"on {quoted(machine.name)}, {fault}" for fault in faults]


def _overlaps(visits: Sequence[Visit], text: TimeText) -> Iterator[str]:
    for index, visit in enumerate(visits):
        # Capped, or a schedule with everything at time 0 would give a line for every pair.
        for later in visits[index + 1 : index + 1 + CLASHES_PER_TASK]:
            if thousandths(later.start) >= thousandths(visit.end):
                break
            if later.task is not visit.task:
                yield f"{describe_visit(visit, text)} overlaps {describe_visit(later, text)}"


def _shared_runs(machine: Machine, visits: Sequence[Visit], text: TimeText) -> Iterator[str]:
    for visit in visits:
        if len(visit.tasks) == 1 or machine.capacity is None:
            continue
        run, families = describe_visit(visit, text), {task.family for task in visit.tasks}
        if None in families:
            yield f"{run} holds an operation without a family, which cannot share a run"
        elif len(families) > 1:
            yield f"{run} mixes the families {' and '.join(sorted(map(quoted, families)))}"
        if len({(in_any_order(task.needs), task.pausable) for task in visit.tasks}) > 1:
            yield f"{run} mixes operations that differ in their needs, or in whether they may pause"
        if (size := sum(thousandths(task.size) for task in visit.tasks)) > thousandths(machine.capacity):
            yield f"{run} has size {from_thousandths(size)} in all, above the capacity of {machine.capacity}"


def _early_starts(machine: Machine, visits: Sequence[Visit], text: TimeText) -> Iterator[str]:
    for visit in visits:
        if machine.ready and thousandths(visit.start) < thousandths(machine.ready):
            yield f"{describe_visit(visit, text)} starts before the machine is ready at {text.moment(machine.ready)}"


def _setups(machine: Machine, visits: Sequence[Visit], text: TimeText) -> Iterator[str]:
    for before, after in pairwise(visits):
        setup = machine.setup(before.task.family, after.task.family)
        if setup and not leaves_room(machine, before, after):
            yield (
                f"the setup from {quoted(before.task.family)} to {quoted(after.task.family)} takes "
                f"{text.length(setup)}, which does not fit between {describe_visit(before, text)} "
                f"and {describe_visit(after, text)}"
            )
