"""What a schedule means for its jobs, and its value under each objective."""

from dataclasses import replace
from typing import NamedTuple

from .errors import InputError
from .instance import Instance, counted_jobs
from .parts import MAKESPAN, TARDINESS, Job
from .schedule import Notes, Schedule
from .times import Time, from_millionths, from_thousandths, thousandths


class JobEnd(NamedTuple):
    job: Job
    end: Time
    lateness: Time  # 0 for a job that is on time, or has no due date


def job_ends(instance: Instance, schedule: Schedule) -> list[JobEnd]:
    ends = {(entry.job, entry.step): entry.end for entry in schedule.operations}
    found = []
    for job in instance.jobs:
        end = ends[job.name, len(job.operations)]
        late = 0 if job.due is None else max(0, thousandths(end) - thousandths(job.due))
        found.append(JobEnd(job, end, from_thousandths(late)))
    return found


def late_jobs(instance: Instance, schedule: Schedule) -> list[JobEnd]:
    """The latest first."""
    return sorted((end for end in job_ends(instance, schedule) if end.lateness), key=lambda end: -end.lateness)


def with_notes(instance: Instance, schedule: Schedule) -> Schedule:
    names = {step: operation.name for step, operation in instance.operations.items() if operation.name}
    return replace(schedule, notes=Notes(names, late=[end.job.name for end in late_jobs(instance, schedule)]))


def has_due_dates(instance: Instance) -> bool:
    return any(job.due is not None for job in instance.jobs)


def value_of(instance: Instance, schedule: Schedule) -> Time:
    """Of a valid schedule, under the instance's objective."""
    if instance.objective == MAKESPAN:
        return schedule.makespan
    end_of = {job.name: thousandths(end) for job, end, _ in job_ends(instance, schedule)}
    terms = (thousandths(j.weight) * max(0, end_of[j.name] - thousandths(due)) for j, due in counted_jobs(instance))
    return from_millionths(sum(terms))


def with_objective(instance: Instance, objective: str | None) -> Instance:
    """For an objective that a user asks for, over the instance's own."""
    if objective == TARDINESS and not has_due_dates(instance):
        raise InputError("the objective tardiness needs due dates, and no job has one")
    return instance if objective is None or objective == instance.objective else replace(instance, objective=objective)
