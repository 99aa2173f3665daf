"""Why a job is late.

Each step's delay is split. What it would have lost to closed time even with its machine and crew free goes to closed
time. The rest goes to those that were busy while it waited, in proportion to how long they were.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from .alone import Alone
from .calendars import Stretch, merged
from .fitting import first_fit
from .instance import Instance, roster_of, task_of_step, tasks_of
from .objectives import late_jobs
from .parts import Job
from .schedule import Schedule
from .tasks import Task
from .times import Time, thousandths
from .usage import Slot, WorkLists, resource_lists

CLOSED_TIME, OVERRUN, NOTHING = "closed time", "a step that ran long", "nothing"


class Lateness(NamedTuple):
    job: Job
    end: Time
    lateness: Time
    alone: bool | None  # whether it could have been on time with the lab to itself
    waited_for: str

    @property
    def on_time_alone(self) -> str:
        return {True: "yes", False: "no", None: "perhaps"}[self.alone]


def explain_lateness(
    instance: Instance, schedule: Schedule, lists: WorkLists, most: int | None = None
) -> list[Lateness]:
    """The latest first. `lists` are the schedule's work lists."""
    if not (late := late_jobs(instance, schedule)[:most]):
        return []
    alone, delays = Alone(instance, schedule), _Delays(instance, lists)
    verdicts = [alone.could_be_on_time(job) for job, _, _ in late]
    return [
        Lateness(*end, verdict, delays.chief_cause(end.job, verdict))
        for end, verdict in zip(late, verdicts, strict=True)
    ]


class _Delays:
    def __init__(self, instance: Instance, lists: WorkLists) -> None:
        self._tasks, self._task_of, self._roster = tasks_of(instance), task_of_step(instance), roster_of(instance)
        ready = {m.name: thousandths(m.ready) for m in instance.machines}
        self._slot_of = {member: slot for slots in lists.values() for slot in slots for member in slot.members}
        self._busy = {
            name: merged(
                [(0, ready.get(name, 0))]
                + [(thousandths(s.start), thousandths(s.held.get(name, s.end))) for s in slots]
                + [
                    (thousandths(s.setup_start), thousandths(s.setup_start + s.setup))
                    for s in slots
                    if s.machine == name
                ]
            )
            for name, slots in (lists | resource_lists(instance, lists)).items()
        }

    def chief_cause(self, job: Job, could_be_on_time: bool | None) -> str:
        """Closed time is not to blame for a job that could have been on time in spite of it."""
        delays, free = Counter[str](), thousandths(job.release)
        for step, operation in enumerate(job.operations, start=1):
            slot = self._slot_of[job.name, step]
            for cause, delay in self._causes(self._task_of[job.name, step], slot, free):
                delays[cause] += delay
            free = thousandths(slot.end) + thousandths(operation.wait)
        causes = [cause for cause, _ in (+delays).most_common()]
        return min(causes, key=lambda cause: bool(could_be_on_time) and cause == CLOSED_TIME, default=NOTHING)

    def _causes(self, task: Task, slot: Slot, free: int) -> Iterator[tuple[str, int]]:
        ready, start = free, thousandths(slot.start)
        for before, wait in zip(task.predecessors, task.waits, strict=True):
            member = self._tasks[before].members[0]
            if (arrival := thousandths(self._slot_of[member].end + wait)) > ready:
                yield f"job {member[0]}", arrival - ready
                ready = arrival
        duration = thousandths(task.machines.get(slot.machine, slot.end - slot.start))
        unhindered, as_started = (self._end_from(task, slot, duration, time) for time in (min(ready, start), start))
        yield CLOSED_TIME, unhindered - min(ready, start) - duration
        yield OVERRUN, thousandths(slot.end) - as_started
        busy = {name: _overlap(self._busy[name], ready, start) for name in (slot.machine, *slot.held)}
        for name, time in busy.items() if any(busy.values()) else ():
            yield name, (as_started - unhindered) * time // sum(busy.values())
        if not any(busy.values()):
            yield "the others in its run" if len(slot.members) > 1 else "a late start", as_started - unhindered

    def _end_from(self, task: Task, slot: Slot, duration: int, ready: int) -> int:
        is_known = self._roster.calendars.keys() >= {slot.machine, *slot.held}
        is_as_planned = is_known and len(slot.held) == len(task.needs)
        holds = self._roster.holds(slot.machine, task.needs, list(slot.held)) if is_as_planned else None
        fit = first_fit(holds, duration, task.pausable, max(0, ready)) if holds else None
        return min(fit[1] if fit else ready + duration, thousandths(slot.end))


def _overlap(stretches: list[Stretch], start: int, end: int) -> int:
    total = 0
    for index in range(bisect_right(stretches, start, key=lambda stretch: stretch[1]), len(stretches)):
        if stretches[index][0] >= end or start >= end:
            break
        total += min(end, stretches[index][1]) - max(start, stretches[index][0])
    return total
