"""Lower bounds on the makespan that need no search."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from heapq import nsmallest
from itertools import accumulate
from typing import NamedTuple

from .instance import Instance, tasks_of, tick_of
from .times import Time, from_thousandths, thousandths

# Each group costs a pass over the tasks, so only the commonest are tried.
_MACHINE_GROUPS = 40


class Window(NamedTuple):
    """The least time before a task, for it and after it, in thousandths."""

    head: int
    duration: int
    tail: int


def lower_bound(instance: Instance) -> Time:
    """The longest chain of tasks, or the work that some group of machines cannot avoid."""
    tasks, windows = tasks_of(instance), task_windows(instance)
    confined: dict[frozenset[str], list[int]] = defaultdict(list)
    for index, task in enumerate(tasks):
        confined[frozenset(task.machines)].append(index)
    commonest = Counter({group: len(members) for group, members in confined.items() if len(group) > 1})
    shared = [frozenset().union(*confined), *(group for group, _ in commonest.most_common(_MACHINE_GROUPS))]
    groups = {group: members for group, members in confined.items() if len(group) == 1}
    for group in shared:
        groups[group] = [index for other, members in confined.items() if other <= group for index in members]

    ready = {machine.name: thousandths(machine.ready) for machine in instance.machines}
    entry_setups = _entry_setups(instance)
    bound = max(sum(window) for window in windows)
    for group, members in groups.items():
        work = [windows[index] for index in members]
        starts = sorted(ready[machine] for machine in group)
        setups = [
            min(entry_setups.get((machine, family), 0) for machine in group)
            for family in {tasks[index].family for index in members}
        ]
        bound = max(bound, _load_bound(work, starts), _setup_bound(work, starts, setups))
    tick = tick_of(instance)
    return from_thousandths(_divide_up(bound, tick) * tick)


def task_windows(instance: Instance) -> list[Window]:
    tasks = tasks_of(instance)
    release = {job.name: job.release for job in instance.jobs}
    ready = {machine.name: machine.ready for machine in instance.machines}
    durations = [thousandths(min(task.machines.values())) for task in tasks]
    heads: list[int] = []
    for task in tasks:
        free = max(min(ready[name] for name in task.machines), *(release[job] for job, _ in task.members))
        heads.append(max([thousandths(free), *(heads[p] + durations[p] for p in task.predecessors)]))
    tails = [0] * len(tasks)
    for index in reversed(range(len(tasks))):
        for before in tasks[index].predecessors:
            tails[before] = max(tails[before], durations[index] + tails[index])
    return list(map(Window, heads, durations, tails))


def _divide_up(total: int, parts: int) -> int:
    return -(-total // parts)


def _load_bound(work: Sequence[Window], ready: Sequence[int]) -> int:
    """However many of the machines share this work, each has a first task and a last one."""
    load = sum(window.duration for window in work)
    heads = accumulate(map(max, nsmallest(len(ready), (window.head for window in work)), ready))
    tails = accumulate(nsmallest(len(ready), (window.tail for window in work)))
    waits = zip(heads, tails, strict=True)
    return min(_divide_up(head + load + tail, used) for used, (head, tail) in enumerate(waits, start=1))


def _setup_bound(work: Sequence[Window], ready: Sequence[int], setups: Sequence[int]) -> int:
    """Every family needs a setup once, except the one that each machine begins with."""
    load = sum(window.duration for window in work)
    dearest_first = sorted(setups, reverse=True)
    waits = enumerate(accumulate(ready), start=1)
    return min(_divide_up(wait + load + sum(dearest_first[used:]), used) for used, wait in waits)


def _entry_setups(instance: Instance) -> Mapping[tuple[str, str | None], int]:
    """For a machine and a family, the shortest setup from any other family that can run there."""
    families: dict[str, set[str | None]] = defaultdict(set)
    for task in tasks_of(instance):
        for name in task.machines:
            families[name].add(task.family)
    return {
        (machine.name, after): thousandths(
            min((machine.setup(before, after) for before in families[machine.name] - {after}), default=0)
        )
        for machine in instance.machines
        if machine.setups
        for after in families[machine.name]
    }
