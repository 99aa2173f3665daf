"""The independent checker. It reads only the instance and the schedule, and shares no code with a solver.

In a replan, what started before `now` is a fact: it need obey nothing, but everything else must respect it.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import pairwise

from .dates import TimeText
from .errors import InputError, did_you_mean, quoted
from .instance import Instance, check_is_instance, task_of_step
from .machine_checks import check_machine
from .parts import Step, describe_step
from .rota_checks import check_needs, check_resources, check_working_time
from .schedule import Schedule, ScheduledOperation, counted_from, is_fact
from .timeline import timelines
from .times import exact_time, thousandths

_HINTS = 20
_Entries = Mapping[Step, ScheduledOperation]


def check(instance: Instance, schedule: Schedule) -> list[str]:
    """Every violation, in plain words. Empty when the schedule is valid.

    Args:
        instance: The rules to check against.
        schedule: From any source. Its entries may come in any order.
    """
    check_is_instance(instance)
    if unreadable := list(_unreadable_times(schedule)):
        return unreadable
    if schedule.start and not instance.start:
        return ["the schedule has dates, but the plan has no start"]
    schedule, text = counted_from(instance.start, schedule), TimeText(instance.start)
    entries = {(entry.job, entry.step): entry for entry in schedule.operations}
    violations = [
        *_coverage(instance, schedule),
        *_entries_alone(instance, schedule, text),
        *_releases(instance, schedule, entries, text),
        *_order_and_waits(instance, schedule, entries, text),
        *_batches(instance, schedule, entries, text),
        *_labels(instance, schedule),
    ]
    lines = timelines(instance, schedule)
    for machine in instance.machines:
        violations += check_machine(machine, lines[machine.name], schedule, text)
    if instance.resources:
        violations += check_resources(schedule, [visit for line in lines.values() for visit in line], text)
    return violations


def _unreadable_times(schedule: Schedule) -> Iterator[str]:
    for entry in schedule.operations:
        try:
            exact_time(entry.start, signed=True)
            exact_time(entry.end, signed=True)
        except InputError as error:
            yield f"{describe_step((entry.job, entry.step))}: {error}"


def _coverage(instance: Instance, schedule: Schedule) -> Iterator[str]:
    counts = Counter((entry.job, entry.step) for entry in schedule.operations)
    jobs, blank = {job.name for job in instance.jobs}, {entry[:2] for entry in schedule.notes.unplaced}
    for number, step in enumerate(step for step in counts if step not in instance.operations):
        hint = did_you_mean(step[0], jobs) if step[0] not in jobs and number < _HINTS else ""
        yield f"{describe_step(step)} is not in the instance{hint}"
    for step in instance.operations:
        if counts[step] == 0:
            yield f"{describe_step(step)} " + ("has no start" if step in blank else "is missing from the schedule")
        elif counts[step] > 1:
            yield f"{describe_step(step)} is scheduled {counts[step]} times"


def _entries_alone(instance: Instance, schedule: Schedule, text: TimeText) -> Iterator[str]:
    task_of = task_of_step(instance)
    for entry in schedule.operations:
        task = task_of.get((entry.job, entry.step))
        if task is None:
            continue
        name, machine = describe_step((entry.job, entry.step)), quoted(entry.machine)
        if is_fact(schedule, entry.start):
            if thousandths(entry.end) < thousandths(entry.start):
                yield f"{name} ends at {text.moment(entry.end)}, before it starts at {text.moment(entry.start)}"
        elif entry.machine in task.machines:
            faults = list(check_needs(instance, task, entry))
            yield from (f"{name} {fault}" for fault in faults or check_working_time(instance, task, entry, text))
        elif task.batch is None and _is_too_large(instance, entry, task.size):
            yield f"{name} has size {task.size}, which is above the capacity of {machine}"
        else:
            yield f"{name} cannot run on {machine}; it can use {', '.join(map(quoted, task.machines))}"


def _is_too_large(instance: Instance, entry: ScheduledOperation, size: float) -> bool:
    offered = instance.operations[entry.job, entry.step].machines.keys()
    named = (m for m in instance.machines if m.name == entry.machine and offered & {m.name, *m.groups})
    return any(machine.capacity is not None and size > machine.capacity for machine in named)


def _labels(instance: Instance, schedule: Schedule) -> Iterator[str]:
    """Shared runs go by machine and times, so where there can be any, only the names of fixed batches count."""
    task_of, fixed = task_of_step(instance), {batch.name for batch in instance.batches}
    may_share = any(machine.capacity is not None for machine in instance.machines)
    for job, step, _, start, _, label in schedule.operations:
        task = None if is_fact(schedule, start) else task_of.get((job, step))
        if task and label not in (None, task.batch) and (label in fixed or not may_share):
            yield f"{describe_step((job, step))} is marked as part of batch {quoted(label)}, which it is not in"


def _releases(instance: Instance, schedule: Schedule, entries: _Entries, text: TimeText) -> Iterator[str]:
    for job in instance.jobs:
        steps = [(job.name, step) for step in range(1, len(job.operations) + 1)]
        for entry in (entries[step] for step in steps if step in entries):
            if thousandths(entry.start) < thousandths(job.release) and not is_fact(schedule, entry.start):
                origin = "the plan's start" if instance.start else "time 0"
                earliest = f"the job's release at {text.moment(job.release)}" if job.release else origin
                yield f"{describe_step((job.name, entry.step))} starts at {text.moment(entry.start)}, before {earliest}"


def _order_and_waits(instance: Instance, schedule: Schedule, entries: _Entries, text: TimeText) -> Iterator[str]:
    for job in instance.jobs:
        steps = [(job.name, step) for step in range(1, len(job.operations) + 1) if (job.name, step) in entries]
        links = [((name, number), step) for step in steps for name, number in instance.operations[step].after]
        facts = [step for step in steps if is_fact(schedule, entries[step].start)]
        # Facts may overlap each other, so the first step to come must wait for them all.
        links += [(fact, step) for step in steps[len(facts) : len(facts) + 1] for fact in facts[:-1] if fact < step]
        for earlier, later in *pairwise(steps), *(link for link in links if link[0] in entries):
            end, start, wait = entries[earlier].end, entries[later].start, instance.operations[earlier].wait
            if thousandths(start) >= thousandths(end) + thousandths(wait):
                continue
            if not (is_fact(schedule, start) and is_fact(schedule, entries[earlier].start)):
                is_own = earlier[0] == job.name
                other = f"step {earlier[1]}" if is_own else f"{describe_step(earlier)}, which it follows,"
                rest = f" and its wait of {text.length(wait)} is over" if wait else ""
                yield (
                    f"{describe_step(later)} starts at {text.moment(start)}, "
                    f"before {other} ends at {text.moment(end)}{rest}"
                )


def _batches(instance: Instance, schedule: Schedule, entries: _Entries, text: TimeText) -> Iterator[str]:
    for batch in instance.batches:
        members = [entries[job, step] for job, step in batch.operations if (job, step) in entries]
        if all(is_fact(schedule, member.start) for member in members):
            continue
        if len({(m.machine, thousandths(m.start), thousandths(m.end)) for m in members}) > 1:
            places = "; ".join(
                f"{describe_step((m.job, m.step))} is on {quoted(m.machine)} "
                f"from {text.moment(m.start)} to {text.moment(m.end)}"
                for m in members
            )
            yield f"batch {quoted(batch.name)} must run together on one machine, but {places}"
