"""The task graph: each batch, and each operation in no batch, is one task."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from .errors import InputError, at, quoted
from .names import natural_key
from .parts import Batch, Job, Step
from .times import Time


@dataclass(frozen=True)
class Task:
    members: tuple[Step, ...]
    machines: Mapping[str, Time]
    family: str | None
    batch: str | None
    predecessors: tuple[int, ...]


def build_tasks(jobs: Sequence[Job], batches: Sequence[Batch], has_setups: bool) -> tuple[Task, ...]:
    """Tasks in a topological order that depends on the jobs' names, not on the order they were typed in.

    Jobs with no batch come first, and a job's operations between two of its batches are adjacent.
    """
    job_named = {job.name: job for job in jobs}
    tasks: list[Task] = []
    last_task: dict[str, int] = {}
    steps_done = dict.fromkeys(job_named, 0)

    def add(members: Sequence[Step], machines: Mapping[str, Time], family: str | None, batch: str | None) -> None:
        before = sorted({last_task[job] for job, _ in members if job in last_task})
        for job, step in members:
            last_task[job], steps_done[job] = len(tasks), step
        tasks.append(Task(tuple(members), machines, family, batch, tuple(before)))

    def add_operations(job: str, up_to: int) -> None:
        for step in range(steps_done[job] + 1, up_to + 1):
            operation = job_named[job].operations[step - 1]
            add([(job, step)], operation.machines, operation.family, None)

    batched = {job for batch in batches for job, _ in batch.operations}
    for name in sorted(job_named.keys() - batched, key=natural_key):
        add_operations(name, len(job_named[name].operations))
    for index in _batch_order(batches):
        batch = batches[index]
        members = sorted(batch.operations, key=_step_key)
        for job, step in members:
            add_operations(job, step - 1)
        with at(f"batch {quoted(batch.name)}", ("batches", index)):
            add(members, _machines(batch, job_named), _family(batch, job_named, has_setups), batch.name)
    for name in sorted(batched, key=natural_key):
        add_operations(name, len(job_named[name].operations))
    return tuple(tasks)


def _step_key(step: Step) -> tuple[tuple[list[str | int], str], int]:
    return natural_key(step[0]), step[1]


def _batch_order(batches: Sequence[Batch]) -> list[int]:
    graph: TopologicalSorter[int] = TopologicalSorter()
    visits = [(step, index) for index, batch in enumerate(batches) for step in batch.operations]
    visits.sort(key=lambda visit: _step_key(visit[0]))
    for _, index in visits:
        graph.add(index)
    for (earlier_step, earlier), (later_step, later) in pairwise(visits):
        if earlier_step[0] == later_step[0]:
            graph.add(later, earlier)
    try:
        return list(graph.static_order())
    except CycleError as error:
        cycle = error.args[1]
        names = " -> ".join(quoted(batches[index].name) for index in cycle)
        message = f"these batches form a cycle, each having to wait for the one before: {names}"
        raise InputError(message, ("batches", cycle[0])) from None


def _machines(batch: Batch, jobs: Mapping[str, Job]) -> Mapping[str, Time]:
    if batch.machines:
        return batch.machines
    offers = [jobs[job].operations[step - 1].machines for job, step in batch.operations]
    common = [machine for machine in offers[0] if all(machine in offer for offer in offers)]
    if not common:
        raise InputError("it has no usable machine: no machine can run all of its operations")
    return {machine: max(offer[machine] for offer in offers) for machine in common}


def _family(batch: Batch, jobs: Mapping[str, Job], has_setups: bool) -> str | None:
    if batch.family is not None:
        return batch.family
    families = {jobs[job].operations[step - 1].family for job, step in batch.operations} - {None}
    if len(families) > 1 and has_setups:
        listed = " and ".join(sorted(map(quoted, families)))
        raise InputError(f"its operations are of different families ({listed}); give the batch one family")
    return families.pop() if len(families) == 1 else None
