"""A problem to solve. An Instance that exists is valid."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cached_property

from . import limits
from .calendars import FOREVER, WEEK
from .dates import MINUTES
from .errors import InputError, quoted
from .names import natural_key
from .parts import MAKESPAN, TARDINESS, Batch, Job, Machine, Operation, Resource, Step, describe_step
from .staffing import Roster
from .tasks import Task, build_tasks
from .times import Time, from_thousandths, thousandths
from .validation import check_objective, horizon, validate
from .week_validation import check_dates, check_groups

_YEAR = 365 * 1440


@dataclass(frozen=True)
class Instance:
    """A problem to solve. Times are in any one unit, with up to three decimals. A fault raises InputError.

    Args:
        jobs: One or more.
        batches: The operations that must run together.
        machines: Needed only to say more of them than their names. Those that only operations name are added.
        name: What results and charts call it. No solver sees it.
        objective: `makespan`, or the weighted sum of the jobs' `tardiness` or `completion` times. Left out, it is
            `tardiness` in a dated instance with due dates, and otherwise `makespan`.
        resources: The people and fixtures that operations need.
        start: The date and time of time 0. With it the instance is dated, and all its times are minutes.
        unit: What its times count, if that is known: `minutes`, `hours` or `days`.
        holidays: Days on which everything that has hours is closed.
        typed_unit: What its file's plain numbers counted, and so what one counts in the text of a replan's `now`.
    """

    jobs: Sequence[Job]
    batches: Sequence[Batch] = ()
    machines: Sequence[Machine] = ()
    name: str = "instance"
    objective: str = ""
    resources: Sequence[Resource] = ()
    start: datetime | None = None
    unit: str | None = None
    holidays: Sequence[date] = ()
    typed_unit: str | None = field(default=None, compare=False)
    _roster: Roster = field(init=False, repr=False, compare=False)
    _tasks: tuple[Task, ...] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        def settle(name: str, value: object) -> None:
            object.__setattr__(self, name, value)

        if self.objective in ("", None):
            settle("objective", default_objective(self))
        check_objective(self.objective)
        check_dates(self.start, self.unit, self.holidays)
        validate(self.name, self.jobs, self.batches, self.machines, self.resources, self.start)
        used = {name for times in self._machine_times() for name in times}
        used -= {group for machine in self.machines for group in machine.groups}
        check_groups(self.machines, self.resources, used)
        implied = sorted(used - {machine.name for machine in self.machines}, key=natural_key)
        for name in "jobs", "batches", "resources", "holidays":
            settle(name, tuple(getattr(self, name)))
        settle("machines", (*self.machines, *map(Machine, implied)))
        settle("unit", MINUTES if self.start else self.unit)
        settle("_roster", Roster(self.machines, self.resources, self.start, self.holidays))
        settle("_tasks", build_tasks(self.jobs, self.batches, self.machines, self._roster))
        _check_reach(self)
        _check_weighted_sum(self)

    @cached_property
    def operations(self) -> Mapping[Step, Operation]:
        """Every operation, by job name and step."""
        return {
            (job.name, step): operation for job in self.jobs for step, operation in enumerate(job.operations, start=1)
        }

    def _machine_times(self) -> Iterator[Mapping[str, Time]]:
        yield from (operation.machines for operation in self.operations.values())
        yield from (batch.machines for batch in self.batches)


def check_is_instance(instance: object) -> None:
    if not isinstance(instance, Instance):
        raise InputError(f"expected an Instance, not {quoted(instance)}; `read` gives one for a file or a name")


def default_objective(instance: Instance) -> str:
    return TARDINESS if instance.start and any(job.due is not None for job in instance.jobs) else MAKESPAN


def roster_of(instance: Instance) -> Roster:
    return instance._roster


def tasks_of(instance: Instance) -> tuple[Task, ...]:
    return instance._tasks


def task_of_step(instance: Instance) -> dict[Step, Task]:
    return {member: task for task in tasks_of(instance) for member in task.members}


def task_number_of_step(instance: Instance) -> dict[Step, int]:
    return {member: number for number, task in enumerate(tasks_of(instance)) for member in task.members}


def tick_of(instance: Instance) -> int:
    """The largest number of thousandths that divides every time, and so every time of a best schedule too."""
    times = {time for task in tasks_of(instance) for time in task.machines.values()}
    times.update(job.release for job in instance.jobs)
    times.update(wait for task in tasks_of(instance) for wait in task.waits)
    times.update(due for _, due in counted_jobs(instance))
    for machine in instance.machines:
        times.add(machine.ready)
        times.update(time for row in machine.setups.values() for time in row.values())
    times.update(need.length or 0 for task in tasks_of(instance) for need in task.needs)
    calendars = set(roster_of(instance).calendars.values())
    edges = {edge for c in calendars for edge in (*c.opens, *c.closes, c.repeats_from, WEEK * c.is_weekly)}
    return math.gcd(*map(thousandths, times), *edges - {FOREVER}) or 1000


def counted_jobs(instance: Instance) -> list[tuple[Job, Time]]:
    """The jobs that a weighted objective counts, each with the time from which its end does."""
    if instance.objective == TARDINESS:
        return [(job, job.due) for job in instance.jobs if job.due is not None]
    return [] if instance.objective == MAKESPAN else [(job, 0) for job in instance.jobs]


def weight_step_of(instance: Instance) -> int:
    """The largest number of thousandths that divides every weight that counts."""
    return math.gcd(*(thousandths(job.weight) for job, _ in counted_jobs(instance))) or 1000


def latest_end(instance: Instance) -> Time:
    """Some best schedule ends by then: once the calendars repeat, no task waits more than a week for its crew."""
    roster, idle = roster_of(instance), 0
    for task in tasks_of(instance) if roster.has_hours else ():
        crews = roster.sure_crews(task.machines, task.needs, True).values() if task.pausable else ()
        if (taken := max((length for _, length in crews), default=0)) > limits.PAUSED_YEARS * _YEAR * 1000:
            job, step = task.members[0]
            raise InputError(
                f"{describe_step((job, step))}: with its pauses it could take over {limits.PAUSED_YEARS} years",
                ("jobs", [job.name for job in instance.jobs].index(job), "operations", step - 1),
            )
        idle += WEEK + (taken + WEEK) * task.pausable
    return horizon(instance.jobs, instance.batches, instance.machines) + from_thousandths(roster.settled + idle)


def _check_reach(instance: Instance) -> None:
    if instance.start:
        dues = [abs(job.due) for job in instance.jobs if job.due is not None]
        edges = [abs(edge) for part in (*instance.machines, *instance.resources) for p in part.closed for edge in p]  # type: ignore[attr-defined]
        if max(latest_end(instance), *dues, *edges, 0) > limits.DATED_YEARS * _YEAR:
            raise InputError(f"its times could reach more than {limits.DATED_YEARS:,} years from its start")
    if instance.resources:
        candidates = roster_of(instance).candidates
        choices = sum(len(candidates[need.name]) for task in tasks_of(instance) for need in task.needs)
        limits.refuse_above(limits.RESOURCE_CHOICES, choices, "resource choices")


def _check_weighted_sum(instance: Instance) -> None:
    if counted := counted_jobs(instance):
        end = latest_end(instance)
        largest = sum(thousandths(job.weight) * thousandths(end + abs(due)) for job, due in counted)
        if largest > limits.WEIGHTED_SUM * tick_of(instance) * weight_step_of(instance):
            heaviest = max(range(len(instance.jobs)), key=lambda index: instance.jobs[index].weight)
            raise InputError(
                f"weights times times could add up to more than the limit of {limits.WEIGHTED_SUM:,} of their "
                "smallest step; use smaller weights, a larger unit or fewer decimals",
                ("jobs", heaviest),
            )
