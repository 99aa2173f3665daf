"""What each machine does, in order, according to a schedule."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from .instance import Instance, task_of_step
from .parts import Machine
from .schedule import Schedule
from .tasks import Task
from .times import Time, thousandths

_SEARCH_STATES = 20_000


class Visit(NamedTuple):
    """One task on one machine."""

    task: Task
    start: Time
    end: Time


def timelines(instance: Instance, schedule: Schedule) -> dict[str, list[Visit]]:
    """Each machine's visits by time. Entries that name no operation or machine are left out."""
    task_of = task_of_step(instance)
    found: dict[str, dict[tuple[int, Time, Time], Visit]] = {m.name: {} for m in instance.machines}
    for entry in schedule.operations:
        task = task_of.get((entry.job, entry.step))
        if task and entry.machine in found:
            found[entry.machine].setdefault((id(task), entry.start, entry.end), Visit(task, entry.start, entry.end))
    lines = {}
    for machine in instance.machines:
        visits = sorted(found[machine.name].values(), key=_span)
        lines[machine.name] = _settle_ties(machine, visits) if machine.setups else visits
    return lines


def leaves_room(machine: Machine, before: Visit, after: Visit) -> bool:
    setup = machine.setup(before.task.family, after.task.family)
    return thousandths(before.end) + thousandths(setup) <= thousandths(after.start)


def _span(visit: Visit) -> tuple[int, int]:
    return thousandths(visit.start), thousandths(visit.end)


def _settle_ties(machine: Machine, visits: list[Visit]) -> list[Visit]:
    """Tasks that take no time can share an instant. Find an order of them that suits the setups, if any."""
    groups = [list(group) for _, group in groupby(visits, key=_span)]
    if all(len(group) == 1 or group[0].start != group[0].end for group in groups):
        return visits
    # Depth first, listed order first. A state is (group, its members placed, the last visit and its past).
    stack: list[tuple[int, frozenset[int], tuple | None]] = [(0, frozenset(), None)]
    seen: set[object] = set()
    while stack and len(seen) < _SEARCH_STATES + 2 * len(visits):
        number, placed, past = stack.pop()
        if number == len(groups):
            return list(_unwind(past))[::-1]
        state = (number, placed, past[0].task.family if past else None)
        if state in seen:
            continue
        seen.add(state)
        group = groups[number]
        for index in reversed(_free_to_go(group, placed)):
            if past is None or leaves_room(machine, past[0], group[index]):
                done = len(placed) + 1 == len(group)
                stack.append((number + done, frozenset() if done else placed | {index}, (group[index], past)))
    return visits


def _free_to_go(group: Sequence[Visit], placed: frozenset[int]) -> list[int]:
    """The unplaced visits that wait for no earlier step of their jobs in this group."""
    waiting = [index for index in range(len(group)) if index not in placed]
    first_step: dict[str, int] = {}
    for index in waiting:
        for job, step in group[index].task.members:
            first_step[job] = min(step, first_step.get(job, step))
    return [i for i in waiting if all(first_step[job] == step for job, step in group[i].task.members)]


def _unwind(past: tuple | None) -> Iterator[Visit]:
    while past:
        visit, past = past
        yield visit
