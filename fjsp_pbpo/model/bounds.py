"""Lower bounds that need no search."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from heapq import nsmallest
from itertools import accumulate
from typing import NamedTuple

from .fitting import first_fit
from .instance import Instance, counted_jobs, roster_of, task_number_of_step, tasks_of, tick_of, weight_step_of
from .parts import MAKESPAN
from .rules import sharing_groups
from .tasks import Task
from .times import Time, from_millionths, from_thousandths, thousandths

# Each group costs a pass over the tasks, so only the commonest are tried.
_MACHINE_GROUPS = 40


class Window(NamedTuple):
    """The least time before a task, for it and after it, in thousandths."""

    head: int
    duration: int
    tail: int
    load: int  # of its machine's time: less than the duration if it can share a run
    end: int  # its earliest, which pauses put beyond the head and the duration


def objective_bound(instance: Instance) -> Time:
    return lower_bound(instance) if instance.objective == MAKESPAN else from_millionths(weighted_bound(instance))


def lower_bound(instance: Instance, windows: Sequence[Window] = ()) -> Time:
    """On the makespan: the longest chain of tasks, or the work that a group of machines or resources cannot avoid."""
    tasks, windows = tasks_of(instance), windows or task_windows(instance)
    ready = {machine.name: thousandths(machine.ready) for machine in instance.machines}
    entry_setups = _entry_setups(instance)
    bound = max(window.end + window.tail for window in windows)
    for group, members in _machine_groups(instance).items():
        work = [windows[index] for index in members]
        starts = sorted(ready[machine] for machine in group)
        setups = [
            min(entry_setups.get((machine, family), 0) for machine in group)
            for family in {tasks[index].family for index in members}
        ]
        bound = max(bound, _load_bound(work, starts), _setup_bound(work, starts, setups))
    for size, work in _resource_pools(instance, windows):
        bound = max(bound, _load_bound(work, [0] * size))
    tick = tick_of(instance)
    return from_thousandths(_divide_up(bound, tick) * tick)


def weighted_bound(instance: Instance, windows: Sequence[Window] = ()) -> int:
    """In millionths: each job with the shop to itself, or the best order of the work on some group of machines."""
    tasks, windows = tasks_of(instance), windows or task_windows(instance)
    index_of = task_number_of_step(instance)
    terms: dict[str, tuple[int, int]] = {}  # weight and due date
    alone: dict[str, int] = {}
    rest: dict[tuple[str, int], int] = {}  # the least time from a step's end to its job's
    for job, due in counted_jobs(instance):
        weight, last = thousandths(job.weight), windows[index_of[job.name, len(job.operations)]]
        terms[job.name] = weight, thousandths(due)
        alone[job.name] = weight * max(0, last.end - thousandths(due))
        rest[job.name, len(job.operations)] = 0
        for step in range(len(job.operations) - 1, 0, -1):
            following = windows[index_of[job.name, step + 1]].duration + rest[job.name, step + 1]
            rest[job.name, step] = thousandths(job.operations[step - 1].wait) + following
    gain = 0
    for group, members in _machine_groups(instance).items():
        load, tail = Counter[str](), dict[str, int]()
        # A batch's work is charged to one of its jobs. Tasks come in each job's order, so its last one sets the tail.
        for index in sorted(members):
            if (member := tasks[index].members[0]) in rest and terms[member[0]][0]:
                load[member[0]] += windows[index].load
                tail[member[0]] = rest[member]
        head, total, done = min(windows[index].head for index in members), 0, 0
        for name in sorted(load, key=lambda name: Fraction(load[name], terms[name][0])):  # Smith's rule
            done += load[name]
            total += terms[name][0] * (head + done // len(group) + tail[name] - terms[name][1]) - alone[name]
        gain = max(gain, total)
    unit = tick_of(instance) * weight_step_of(instance)
    return _divide_up(sum(alone.values()) + gain, unit) * unit


def _machine_groups(instance: Instance) -> dict[frozenset[str], list[int]]:
    """Groups of machines, each with the tasks that can run nowhere else."""
    confined: dict[frozenset[str], list[int]] = defaultdict(list)
    for index, task in enumerate(tasks_of(instance)):
        confined[frozenset(task.machines)].append(index)
    commonest = Counter({group: len(members) for group, members in confined.items() if len(group) > 1})
    shared = [frozenset().union(*confined), *(group for group, _ in commonest.most_common(_MACHINE_GROUPS))]
    groups = {group: members for group, members in confined.items() if len(group) == 1}
    for group in shared:
        groups[group] = [index for other, members in confined.items() if other <= group for index in members]
    return groups


def _resource_pools(instance: Instance, windows: Sequence[Window]) -> Iterator[tuple[int, list[Window]]]:
    """How many resources each has, and the holds that nobody else can take."""
    candidates = roster_of(instance).candidates
    holds: dict[str, list[Window]] = defaultdict(list)
    shares = _least_shares(instance) if candidates else {}
    for index, (task, window) in enumerate(zip(tasks_of(instance), windows, strict=True)):
        for need in task.needs:
            held = window.duration if need.length is None else min(window.duration, thousandths(need.length))
            holds[need.name].append(window._replace(load=int(held * shares.get(index, 1))))
    pools = {name: frozenset(candidates[name]) for name in sorted(holds, key=lambda name: -len(holds[name]))}
    for pool in {*list(pools.values())[:_MACHINE_GROUPS], *[frozenset().union(*pools.values())] * bool(pools)}:
        yield len(pool), [window for name in holds if pools[name] <= pool for window in holds[name]]


def _least_shares(instance: Instance) -> dict[int, Fraction]:
    """Of a full run, for each task that can share one."""
    tasks, capacity = tasks_of(instance), {machine.name: machine.capacity or 0 for machine in instance.machines}
    shares: dict[int, Fraction] = {}
    for machine, members in sharing_groups(instance):
        for index in members:
            share = Fraction(thousandths(tasks[index].size), thousandths(capacity[machine]))
            shares[index] = min(share, shares.get(index, share))
    return shares


def _earliest_fit(instance: Instance, task: Task, duration: int, ready: int) -> tuple[int, int]:
    """As if its machines, and the candidates for each need, could take over from each other at any moment."""
    roster = roster_of(instance)
    holds = [
        (roster.any_of(tuple(task.machines)), None),
        *((roster.any_of(need.name), need.length and thousandths(need.length)) for need in task.needs),
    ]
    return first_fit(holds, duration, task.pausable, ready) or (ready, ready + duration)  # type: ignore[arg-type]


def task_windows(instance: Instance) -> list[Window]:
    tasks = tasks_of(instance)
    release = {job.name: job.release for job in instance.jobs}
    ready = {machine.name: machine.ready for machine in instance.machines}
    durations = [thousandths(min(task.machines.values())) for task in tasks]
    heads: list[int] = []
    ends: list[int] = []
    is_ever_closed = roster_of(instance).has_closed_time
    for task, duration in zip(tasks, durations, strict=True):
        free = max(min(ready[name] for name in task.machines), *(release[job] for job, _ in task.members))
        arcs = zip(task.predecessors, task.waits, strict=True)
        head = max([thousandths(free), *(ends[before] + thousandths(wait) for before, wait in arcs)])
        head, end = _earliest_fit(instance, task, duration, head) if is_ever_closed else (head, head + duration)
        heads.append(head)
        ends.append(end)
    tails = [0] * len(tasks)
    for index in reversed(range(len(tasks))):
        for before, wait in zip(tasks[index].predecessors, tasks[index].waits, strict=True):
            tails[before] = max(tails[before], thousandths(wait) + durations[index] + tails[index])
    loads, capacity = list(durations), {machine.name: machine.capacity or 0 for machine in instance.machines}
    for machine, members in sharing_groups(instance):
        for index in members:
            share = thousandths(tasks[index].machines[machine]) * thousandths(tasks[index].size)
            loads[index] = min(loads[index], share // thousandths(capacity[machine]))
    return list(map(Window, heads, durations, tails, loads, ends))


def _divide_up(total: int, parts: int) -> int:
    return -(-total // parts)


def _load_bound(work: Sequence[Window], ready: Sequence[int]) -> int:
    """However many of the machines share this work, each has a first task and a last one."""
    load = sum(window.load for window in work)
    heads = accumulate(map(max, nsmallest(len(ready), (window.head for window in work)), ready))
    tails = accumulate(nsmallest(len(ready), (window.tail for window in work)))
    waits = zip(heads, tails, strict=True)
    return min(_divide_up(head + load + tail, used) for used, (head, tail) in enumerate(waits, start=1))


def _setup_bound(work: Sequence[Window], ready: Sequence[int], setups: Sequence[int]) -> int:
    """Every family needs a setup once, except the one that each machine begins with."""
    load = sum(window.load for window in work)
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
