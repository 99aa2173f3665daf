"""What is left to plan, as an instance of its own, so that no solver needs to know of facts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from .holding import holdings
from .instance import Instance, counted_jobs
from .parts import MAKESPAN, Job, Machine, Operation, Resource, StartedMachine, Step
from .schedule import Schedule, ScheduledOperation
from .timeline import timelines
from .times import Time, from_millionths, from_thousandths, thousandths
from .visits import Visit, span


class Remainder:
    """Its times are the plan's. A job's steps count from the first that has not begun.

    A marker is a job of one instant on a machine of its own. It stands for a fact that others must wait for.
    """

    def __init__(self, whole: Instance, facts: Schedule, dropped: Sequence[ScheduledOperation]) -> None:
        assert facts.now is not None
        self._whole, self._facts, self._dropped, self._now = whole, facts, dropped, facts.now
        self._end = {entry[:2]: entry.end for entry in facts.operations}
        self._done = {job.name: 0 for job in whole.jobs} | dict(sorted(self._end))
        self._markers: dict[Time, str] = {}
        taken = {part.name for parts in (whole.jobs, whole.machines, whole.resources) for part in parts}
        taken |= {group for machine in whole.machines for group in machine.groups}
        self._unused = (name for number in count(1) if (name := f"Marker {number}") not in taken)
        self.instance = self._build() if len(self._end) < len(whole.operations) else None

    def _build(self) -> Instance:
        whole, lines = self._whole, timelines(self._whole, self._facts)
        jobs = [self._job(job) for job in whole.jobs if self._done[job.name] < len(job.operations)]
        if self._facts.makespan > self._now:
            self._marker(self._facts.makespan)
        place = next(self._unused)
        jobs += [Job(name, [Operation({place: 0})], time, weight=0) for time, name in self._markers.items()]
        batches = [
            replace(batch, operations=[self._renumbered((job, step)) for job, step in batch.operations])
            for batch in whole.batches
            if tuple(batch.operations[0]) not in self._end
        ]
        machines = [self._machine(machine, lines[machine.name]) for machine in whole.machines]
        resources = list(self._resources([visit for line in lines.values() for visit in line]))
        return replace(whole, jobs=jobs, batches=batches, machines=machines, resources=resources)

    def _renumbered(self, step: Step) -> Step:
        return step[0], step[1] - self._done[step[0]]

    def _free_after(self, fact: Step) -> Time:
        return from_thousandths(thousandths(self._end[fact]) + thousandths(self._whole.operations[fact].wait))

    def _marker(self, time: Time) -> Step:
        if time not in self._markers:
            self._markers[time] = next(self._unused)
        return self._markers[time], 1

    def _job(self, job: Job) -> Job:
        done, operations = self._done[job.name], []
        release = max([job.release, self._now, *(self._free_after((job.name, step + 1)) for step in range(done))])
        for operation in job.operations[done:]:
            links = [(name, step) for name, step in operation.after]
            after = [self._renumbered(link) for link in links if link not in self._end]
            after += [
                self._marker(free) for link in links if link in self._end and (free := self._free_after(link)) > release
            ]
            operations.append(replace(operation, after=after) if links else operation)
        return replace(job, operations=operations, release=release)

    def _machine(self, machine: Machine, visits: Sequence[Visit]) -> Machine:
        busy_until = max([machine.ready, *(entry.end for entry in self._dropped if entry.machine == machine.name)])
        if not visits:
            return replace(machine, ready=busy_until)
        last = sorted(visits, key=lambda visit: span(visit)[1])[-1]
        ready, family = max(busy_until, last.end), last.task.family
        if family is None or not any((row := machine.setups.get(family, {})).values()):
            return replace(machine, ready=ready)
        # Its setups from here are a family of their own, less the time that has passed since the run ended.
        left_in, passed = self._unused_family(), thousandths(ready) - thousandths(last.end)
        first = {after: from_thousandths(max(0, thousandths(time) - passed)) for after, time in row.items()}
        left = {"setups": {**machine.setups, left_in: first}, "left_in": left_in} if passed else {"left_in": family}
        return StartedMachine(**{**vars(machine), "ready": ready, **left})

    def _unused_family(self) -> str:
        whole = self._whole
        taken = {operation.family for operation in whole.operations.values()} | {b.family for b in whole.batches}
        return next(name for name in self._unused if name not in taken)

    def _resources(self, visits: Sequence[Visit]) -> Iterator[Resource]:
        held = holdings(self._facts, visits)
        for resource in self._whole.resources:
            ends = [from_thousandths(holding.end) for holding in held.get(resource.name, ())]
            until = max([0, *ends, *(entry.end for entry in self._dropped if resource.name in entry.resources)])
            yield replace(resource, closed=[*resource.closed, (0, until)]) if until > self._now else resource

    def entries_in(self, old: Sequence[ScheduledOperation]) -> list[ScheduledOperation]:
        """Those of a schedule for the whole that are no facts, under the remainder's step numbers."""
        return [entry._replace(step=self._renumbered(entry[:2])[1]) for entry in old if entry[:2] not in self._end]

    def whole_schedule(self, rest: Schedule) -> Schedule:
        entries = (e._replace(step=e.step + self._done[e.job]) for e in rest.operations if e.job in self._done)
        return replace(self._facts, operations=(*self._facts.operations, *entries))

    def whole_value(self, value: Time) -> Time:
        """The objective's, with the jobs that have no step left."""
        if self._whole.objective == MAKESPAN:
            return max(value, self._facts.makespan)
        over = [(job, due) for job, due in counted_jobs(self._whole) if self._done[job.name] == len(job.operations)]
        lateness = ((job, self._end[job.name, len(job.operations)] - due) for job, due in over)
        return from_millionths(
            round(value * 10**6) + sum(thousandths(j.weight) * max(0, thousandths(by)) for j, by in lateness)
        )
