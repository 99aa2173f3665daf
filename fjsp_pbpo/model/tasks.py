"""The task graph: each batch, and each operation in no batch, is one task."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from . import limits
from .errors import InputError, at, quoted
from .junctions import junctions_in_order
from .names import natural_key
from .parts import Batch, Job, Machine, Need, Operation, Step, describe_step, members_by_name, needs_of, size_of
from .staffing import Roster
from .times import Time, thousandths


@dataclass(frozen=True)
class Task:
    members: tuple[Step, ...]
    # With groups spelt out, and without those that it is too large for or can never be staffed on.
    machines: Mapping[str, Time]
    family: str | None
    batch: str | None
    size: Time
    needs: tuple[Need, ...]
    pausable: bool
    predecessors: tuple[int, ...]
    waits: tuple[Time, ...]  # after each predecessor
    is_junction: bool  # a batch, or either end of an `after`


class _Work(NamedTuple):
    machines: Mapping[str, Time]
    family: str | None
    batch: str | None
    size: Time
    needs: tuple[Need, ...]
    pausable: bool


def build_tasks(
    jobs: Sequence[Job], batches: Sequence[Batch], machines: Sequence[Machine], roster: Roster
) -> tuple[Task, ...]:
    """Tasks in a topological order that depends on the jobs' names, not on the order they were typed in.

    Jobs with no junction come first, and a job's operations between two of its junctions are adjacent.
    """
    graph, junctions = _Graph(jobs, machines, roster), junctions_in_order(jobs, batches)
    tied = {job for junction in junctions for job, _ in junction.members}
    for name in sorted(graph.jobs.keys() - tied, key=natural_key):
        graph.add_operations(name, len(graph.jobs[name].operations))
    for members, index in junctions:
        for job, step in members:
            graph.add_operations(job, step - 1)
        if index is None:
            graph.add(members, graph.work_of(members[0]), is_junction=True)
        else:
            with at(f"batch {quoted(batches[index].name)}", ("batches", index)):
                graph.add(members, graph.work_of_batch(batches[index]), is_junction=True)
    for name in sorted(tied, key=natural_key):
        graph.add_operations(name, len(graph.jobs[name].operations))
    return tuple(graph.tasks)


class _Graph:
    def __init__(self, jobs: Sequence[Job], machines: Sequence[Machine], roster: Roster) -> None:
        self._roster = roster
        self._groups = members_by_name(machines) if any(machine.groups for machine in machines) else {}
        self._choices = 0
        self.jobs = {job.name: job for job in jobs}
        self.tasks: list[Task] = []
        self._task_of: dict[Step, int] = {}
        self._steps_done = dict.fromkeys(self.jobs, 0)
        self._has_setups = any(machine.setups for machine in machines)
        self._capacity = {m.name: thousandths(m.capacity) for m in machines if m.capacity is not None}

    def _operation(self, step: Step) -> Operation:
        return self.jobs[step[0]].operations[step[1] - 1]

    def add(self, members: Sequence[Step], work: _Work, is_junction: bool) -> None:
        waits: dict[int, Time] = {}
        for job, step in members:
            in_job = [(job, step - 1)] if step > 1 else []
            for name, number in *in_job, *self._operation((job, step)).after:
                before = self._task_of[name, number]
                waits[before] = max(waits.get(before, 0), self._operation((name, number)).wait)
            self._task_of[job, step], self._steps_done[job] = len(self.tasks), step
        earlier = tuple(sorted(waits))
        self.tasks.append(Task(tuple(members), *work, earlier, tuple(map(waits.__getitem__, earlier)), is_junction))

    def add_operations(self, job: str, up_to: int) -> None:
        for step in range(self._steps_done[job] + 1, up_to + 1):
            self.add([(job, step)], self.work_of((job, step)), is_junction=False)

    def work_of(self, step: Step) -> _Work:
        operation = self._operation(step)
        try:
            size = size_of(self.jobs[step[0]], operation)
            machines = self._large_enough(self._spelt_out(operation.machines), size)
            return self._doable(_Work(machines, operation.family, None, size, needs_of(operation), operation.pausable))
        except InputError:
            with at(describe_step(step), ("jobs", list(self.jobs).index(step[0]), "operations", step[1] - 1)):
                raise

    def work_of_batch(self, batch: Batch) -> _Work:
        members = [self._operation(member) for member in batch.operations]
        family = batch.family if batch.family is not None else _common_family(members, self._has_setups)
        machines = self._spelt_out(batch.machines) or _common_machines([self._spelt_out(m.machines) for m in members])
        pausable = all(member.pausable for member in members) if batch.pausable is None else batch.pausable
        return self._doable(_Work(machines, family, batch.name, 0, needs_of(batch) or _common_needs(members), pausable))

    def _spelt_out(self, offers: Mapping[str, Time]) -> Mapping[str, Time]:
        """A machine's own time wins over its group's."""
        if not self._groups:
            return offers
        times: dict[str, Time] = {}
        for name, time in offers.items():
            for machine in self._groups.get(name, [name]):
                if times.setdefault(machine, offers.get(machine, time)) != time and machine not in offers:
                    raise InputError(f"its groups give {quoted(machine)} two times; give that machine its own")
        self._choices += len(times)
        limits.refuse_above(limits.MACHINE_CHOICES, self._choices, "machine choices")
        return times

    def _large_enough(self, offers: Mapping[str, Time], size: Time) -> Mapping[str, Time]:
        if not self._capacity:
            return offers
        room = thousandths(size)
        if machines := {name: time for name, time in offers.items() if room <= self._capacity.get(name, room)}:
            return machines
        raise InputError(
            f"its size of {size} is above the capacity of each of its machines "
            f"({', '.join(map(quoted, offers))}); split the job, or give it a larger machine"
        )

    def _doable(self, work: _Work) -> _Work:
        roster, rules = self._roster, (work.needs, work.pausable)
        if not (work.needs or roster.has_hours):
            return work
        if crews := roster.sure_crews(work.machines, *rules):
            return work._replace(machines={name: work.machines[name] for name in crews})
        machine, time = min(work.machines.items(), key=lambda offer: offer[1])
        where = f" on {quoted(machine)} or elsewhere" * (len(work.machines) > 1)
        raise InputError(f"it can never be done{where}: {roster.obstacle(machine, time, *rules)}")


def _common_needs(members: Sequence[Operation]) -> tuple[Need, ...]:
    stated = [needs_of(member) for member in members if member.needs]
    if len(set(map(in_any_order, stated))) > 1:
        raise InputError("its operations have different needs; give the batch its own")
    return stated[0] if stated else ()


def in_any_order(needs: Sequence[Need]) -> tuple[tuple[str, int], ...]:
    """Equal for the same needs."""
    return tuple(sorted((need.name, thousandths(need.length or 0)) for need in needs))


def _common_machines(offers: Sequence[Mapping[str, Time]]) -> Mapping[str, Time]:
    common = [machine for machine in offers[0] if all(machine in offer for offer in offers)]
    if not common:
        raise InputError("it has no usable machine: no machine can run all of its operations")
    return {machine: max(offer[machine] for offer in offers) for machine in common}


def _common_family(members: Sequence[Operation], has_setups: bool) -> str | None:
    families = {member.family for member in members} - {None}
    if len(families) > 1 and has_setups:
        listed = " and ".join(sorted(map(quoted, families)))
        raise InputError(f"its operations are of different families ({listed}); give the batch one family")
    return families.pop() if len(families) == 1 else None
