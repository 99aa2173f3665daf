"""The facts of a replan: what had begun by `now`. Those that cannot be true are refused, and doubtful ones named."""

import logging
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from .dates import TimeText
from .errors import InputError, did_you_mean, quoted
from .holding import held_lengths, holdings
from .instance import Instance, task_of_step
from .parts import Machine, Resource, Step, describe_step
from .rota_checks import check_working_time
from .schedule import Schedule, ScheduledOperation
from .timeline import timelines
from .times import exact_time, from_thousandths, thousandths
from .visits import describe_visit, span

_LOG = logging.getLogger("fjsp_pbpo")
_WARNINGS_SHOWN = 5
_REMEDY = "blank the start of the one, or give the other its start and end"


def check_facts(instance: Instance, facts: Schedule, dropped: Sequence[ScheduledOperation]) -> None:
    text, begun = TimeText(instance.start), {entry[:2]: entry for entry in facts.operations}
    for entry in *facts.operations, *dropped:
        if thousandths(exact_time(entry.end, signed=True)) < thousandths(exact_time(entry.start, signed=True)):
            times = f"ends at {text.moment(entry.end)}, before it starts at {text.moment(entry.start)}"
            raise InputError(f"{describe_step(entry[:2])} {times}")
    for step in begun:
        for earlier in _before(instance, step):
            if earlier not in begun:
                name = instance.operations[earlier].name
                other = describe_step(earlier) + (f" ({quoted(name)})" if name else "")
                raise InputError(
                    f"{describe_step(step)} began at {text.moment(begun[step].start)}, but it follows {other}, which "
                    f"has not begun; {_REMEDY}. If that step is new, put it after those that have begun"
                )
    for batch in instance.batches:
        members = sorted(((job, step) for job, step in batch.operations), key=begun.__contains__)
        if members[-1] in begun and members[0] not in begun:
            raise InputError(
                f"in batch {quoted(batch.name)}, {describe_step(members[-1])} has begun and "
                f"{describe_step(members[0])} has not; {_REMEDY}, or take it out of the batch"
            )
    unknown = list(_unknown_names(instance, facts))
    for doubts in unknown, _clashes(instance, facts, text), _interruptions(instance, facts, text):
        for doubt in islice(doubts, _WARNINGS_SHOWN):
            _LOG.warning("%s", doubt)
    for doubt in _left_out(facts, dropped, text):
        _LOG.warning("%s", doubt)


def _before(instance: Instance, step: Step) -> list[Step]:
    in_job = [(step[0], step[1] - 1)] * (step[1] > 1)
    return in_job + [(job, number) for job, number in instance.operations[step].after]


def _unknown_names(instance: Instance, facts: Schedule) -> Iterator[str]:
    """Under a mistyped name, running work would leave its real machine looking free."""
    machines, resources = ({part.name for part in parts} for parts in (instance.machines, instance.resources))
    gone = set()
    for entry in facts.operations:
        for name, known in (entry.machine, machines), *((name, resources) for name in entry.resources):
            if name not in known and entry.end > (facts.now or 0):
                raise InputError(
                    f"{describe_step(entry[:2])} is still running with {quoted(name)}, which the plan lacks"
                    + (did_you_mean(name, known) or "; list it in the plan, or correct the end")
                )
            gone |= {name} - known
        needs = instance.operations[entry[:2]].needs
        if needs and not entry.resources and entry.end > (facts.now or 0):
            yield f"{describe_step(entry[:2])} is still running, but names no resources, so it holds none."
    if gone:
        yield f"Work that is over names {', '.join(map(quoted, sorted(gone)))}, which the plan lacks."


def _clashes(instance: Instance, facts: Schedule, text: TimeText) -> Iterator[str]:
    """Often a start that should have been blanked."""
    hint = "Both are kept; if the second has not begun, blank its start."
    begun, lines = {entry[:2]: entry for entry in facts.operations}, timelines(instance, facts)
    for step, entry in begun.items():
        for earlier in _before(instance, step):
            if thousandths(entry.start) < thousandths(begun[earlier].end):
                yield f"{describe_step(earlier)} ends after {describe_step(step)}, which follows it, has begun. {hint}"
    held = holdings(facts, (visit for line in lines.values() for visit in line))
    spans = {name: [(*span(visit), visit) for visit in line] for name, line in lines.items()}
    for name, line in (spans | {name: [(h.start, h.end, h.visit) for h in own] for name, own in held.items()}).items():
        for (first, end, one), (start, _, other) in pairwise(line):
            if start < end and (first < start or name in lines):
                runs = " and ".join(describe_visit(visit, text) for visit in (one, other))
                remedy = hint if first < start else "Both are kept; if they are one run, give them one end."
                yield f"{quoted(name)} has {runs} at once. {remedy}"


def _interruptions(instance: Instance, facts: Schedule, text: TimeText) -> Iterator[str]:
    """A breakdown or sick leave that running work does not allow for. Overtime is taken as meant."""
    parts: list[Machine | Resource] = [*instance.machines, *instance.resources]
    closed, task_of, now = {part.name: part.closed for part in parts}, task_of_step(instance), facts.now or 0
    for entry in (entry for entry in facts.operations if entry.end > now):
        task = task_of[entry[:2]]
        if entry.machine in task.machines and not any(check_working_time(instance, task, entry, text)):
            continue
        for name, length in (entry.machine, None), *held_lengths(task, entry.machine, entry.resources):
            until = entry.end if length is None else entry.start + from_thousandths(length)
            if met := [opens for opens, closes in closed[name] if max(opens, now) < min(closes, until)]:
                yield (
                    f"{describe_step(entry[:2])} runs until {text.moment(entry.end)}, but {quoted(name)} is closed "
                    f"from {text.moment(min(met))}. It is kept; if it must stop, correct its end, and add what is "
                    "left of it to the plan as the job's next step."
                )


def _left_out(facts: Schedule, dropped: Sequence[ScheduledOperation], text: TimeText) -> Iterator[str]:
    if jobs := sorted({entry.job for entry in dropped}):
        named = ", ".join(map(quoted, jobs[:_WARNINGS_SHOWN])) + " and more" * (len(jobs) > _WARNINGS_SHOWN)
        yield f"The plan no longer has work of {named} that had begun, so the new schedule leaves it out."
    for entry in dropped:
        if entry.end > (facts.now or 0):
            yield (
                f"{describe_step(entry[:2])} is still running, so {quoted(entry.machine)} is kept free until "
                f"{text.moment(entry.end)}; if it was stopped, correct its end."
            )
