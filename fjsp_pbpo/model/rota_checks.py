"""The checker's rules for working time, people and fixtures."""

from collections.abc import Iterator, Sequence
from itertools import islice

from .calendars import ALWAYS, when_all_open
from .dates import TimeText
from .errors import did_you_mean, quoted
from .holding import held_lengths, holdings
from .instance import Instance, roster_of
from .machine_checks import CLASHES_PER_TASK
from .schedule import Schedule, ScheduledOperation, is_fact
from .tasks import Task
from .times import from_thousandths, thousandths
from .visits import Visit, describe_visit

# An end that is mistyped by centuries must not be walked to, shift by shift.
_MOST_STRETCHES = 100_000


def check_needs(instance: Instance, task: Task, entry: ScheduledOperation) -> Iterator[str]:
    if len(entry.resources) != len(task.needs):
        needs, given = (", ".join(map(quoted, names)) for names in ([n.name for n in task.needs], entry.resources))
        yield f"needs {needs or 'no resource'}, but is given {given or 'none'}"
        return
    candidates = roster_of(instance).candidates
    for place, (need, name) in enumerate(zip(task.needs, entry.resources, strict=True)):
        if candidates.get(name) != [name] or name not in roster_of(instance).calendars:
            names = [resource.name for resource in instance.resources]
            yield f"is given {quoted(name)}, which is no resource{did_you_mean(name, names)}"
        elif name not in candidates[need.name]:
            able = ", ".join(map(quoted, candidates[need.name][:10]))
            yield f"needs {quoted(need.name)} as resource {place + 1}, not {quoted(name)}; it can have {able}"
        elif name in entry.resources[:place]:
            yield f"is given {quoted(name)} twice, but each need takes a different resource"


def check_working_time(instance: Instance, task: Task, entry: ScheduledOperation, text: TimeText) -> Iterator[str]:
    """It starts at an open moment, works while all that it holds throughout are open, and ends when it is done."""
    calendars, time = roster_of(instance).calendars, task.machines[entry.machine]
    start, end, takes = thousandths(entry.start), thousandths(entry.end), thousandths(time)
    held = [(entry.machine, None), *held_lengths(task, entry.machine, entry.resources)]
    for name, length in held if start >= 0 else ():
        span = max(1, length if length is not None else 0 if task.pausable else min(takes, end - start))
        if closed := calendars[name] is not ALWAYS and next(calendars[name].closed_within(start, start + span), None):
            when, hint = text.moment(from_thousandths(closed[0])), ", and it may not pause" * (length is None)
            yield f"needs {quoted(name)} at {when}, when it is closed" + hint * (closed[0] > start)
            return
    worked = [(start, end)]
    if task.pausable and 0 <= start < end:
        working = when_all_open(frozenset(calendars[name] for name, length in held if length is None))
        worked = list(islice(working.open_within(start, end), _MOST_STRETCHES))
    given, is_paused = sum(closes - opens for opens, closes in worked), worked != [(start, end)]
    if given != takes:
        yield (
            f"takes {text.work(time)} on {quoted(entry.machine)}, but is given {text.work(from_thousandths(given))}"
            f"{' of open time' * is_paused} ({text.moment(entry.start)} to {text.moment(entry.end)})"
        )
    elif worked[-1][1] != end:
        yield f"is done at {text.moment(from_thousandths(worked[-1][1]))}, but its end is {text.moment(entry.end)}"


def check_resources(schedule: Schedule, visits: Sequence[Visit], text: TimeText) -> Iterator[str]:
    """A run has one set of resources, and a resource one run at a time."""
    resources_of = {(entry.job, entry.step): entry.resources for entry in schedule.operations}
    for visit in visits:
        if len(visit.members) > 1 and not is_fact(schedule, visit.start):
            held = (held_lengths(t, visit.machine, resources_of[member]) for t in visit.tasks for member in t.members)
            if len(set(map(frozenset, held))) > 1:
                yield f"the members of {describe_visit(visit, text)} are given different resources"
    for name, line in holdings(schedule, visits).items():
        planned = [holding for holding in line if not is_fact(schedule, holding.visit.start)]
        line = sorted(line[: len(line) - len(planned)], key=lambda holding: holding.end)[-1:] + planned
        for index, holding in enumerate(line):
            for later in line[index + 1 : index + 1 + CLASHES_PER_TASK]:
                if later.start < holding.end and later.visit.task is not holding.visit.task:
                    runs = (describe_visit(held.visit, text) for held in (holding, later))
                    yield f"{quoted(name)} is held at once by {' and '.join(runs)}"
