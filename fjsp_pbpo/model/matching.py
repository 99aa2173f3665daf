"""Which step of today's plan each entry of an old schedule is, when the plan may have gained or lost some."""

import logging
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from . import limits
from .errors import InputError, quoted
from .instance import Instance, task_of_step
from .names import loosely
from .parts import Job, Step, describe_step
from .schedule import Schedule, ScheduledOperation, is_fact
from .tasks import Task
from .times import thousandths

_LOG = logging.getLogger("fjsp_pbpo")
# Evidence that an entry is a step. Two different names rule it out, and a name outweighs the rest.
_SAME_NAME, _SAME_MACHINE, _SAME_TIME = 8, 2, 1


class _Old(NamedTuple):
    entry: ScheduledOperation
    name: str | None
    place: int  # in its file
    is_placed: bool
    is_fact: bool


def match_steps(instance: Instance, schedule: Schedule) -> tuple[Schedule, list[ScheduledOperation]]:
    """The schedule with the plan's step numbers, and apart from it the facts that the plan no longer has."""
    by_job: dict[str, dict[int, _Old]] = defaultdict(dict)
    for entries, is_placed in (schedule.notes.unplaced, False), (schedule.operations, True):
        for place, entry in enumerate(entries):
            if is_placed and entry.step in by_job[entry.job] and by_job[entry.job][entry.step].is_placed:
                raise InputError(f"{describe_step(entry[:2])} is in the schedule twice")
            fact = is_placed and is_fact(schedule, entry.start)
            by_job[entry.job][entry.step] = _Old(entry, schedule.notes.names.get(entry[:2]), place, is_placed, fact)
    jobs, task_of = {job.name: job for job in instance.jobs}, task_of_step(instance)
    _refuse_other_jobs(jobs, by_job)
    matched: list[_Old] = []
    dropped = []
    for name, by_step in by_job.items():
        olds = [by_step[step] for step in sorted(by_step)]
        steps = _Route(jobs[name], olds, task_of).steps() if name in jobs else [None] * len(olds)
        for old, step in zip(olds, steps, strict=True):
            if step is not None:
                matched.append(old._replace(entry=old.entry._replace(step=step)))
            elif old.is_fact:
                dropped.append(old.entry)
    placed = sorted((old for old in matched if old.is_placed), key=lambda old: old.place)
    notes = replace(schedule.notes, names={}, unplaced=[old.entry for old in matched if not old.is_placed])
    return replace(schedule, operations=tuple(old.entry for old in placed), notes=notes), dropped


def _refuse_other_jobs(jobs: Mapping[str, Job], by_job: Mapping[str, Mapping[int, _Old]]) -> None:
    """A job whose name was retyped would be done again from its first step."""
    if by_job and jobs.keys().isdisjoint(by_job):
        raise InputError("the schedule has none of the plan's jobs; check that they belong together, or use solve")
    new = {loosely(name): name for name in jobs if name not in by_job}
    for name in (name for name, olds in by_job.items() if name not in jobs and any(o.is_fact for o in olds.values())):
        if twin := new.get(loosely(name)):
            raise InputError(f"job {quoted(name)} has begun, but the plan now has {quoted(twin)}; spell them alike")


class _Route:
    def __init__(self, job: Job, olds: Sequence[_Old], task_of: Mapping[Step, Task]) -> None:
        self._job, self._olds = job, olds
        self._tasks = [task_of[job.name, step] for step in range(1, len(job.operations) + 1)]

    def steps(self) -> list[int | None]:
        """The numbers stand unless the evidence is against them. A fact's own length is none: it may have overrun."""
        numbers = [old.entry.step if 0 < old.entry.step <= len(self._tasks) else None for old in self._olds]
        as_numbered = [self._evidence(index, step - 1, False) if step else None for index, step in enumerate(numbers)]
        is_unchanged = len(self._olds) == len(self._tasks)
        if None not in as_numbered and all(e == self._most(i) for i, e in enumerate(as_numbered)) and is_unchanged:
            return numbers
        limits.refuse_above(limits.MATCHED_PAIRS, len(self._olds) * len(self._tasks), "steps to match in one job")
        if None not in as_numbered and sum(as_numbered) == self._table(False)[0][0]:  # type: ignore[arg-type]
            self._warn_if_times_differ(numbers)
            return numbers
        if None in as_numbered and is_unchanged and self._is_only_renamed():
            _LOG.warning("Job %s has steps with new names, which are matched by their numbers.", quoted(self._job.name))
            return numbers
        choices = self._best_choices()
        steps = [next(iter(found)) if len(found) == 1 else None for found in choices]
        for index, (old, found) in enumerate(zip(self._olds, choices, strict=True)):
            could_be = found if found != {None} else {None, *self._strangers_like(index, steps)}
            if old.is_fact and len(could_be) > 1:
                could = " or ".join(f"step {step}" if step else "no step" for step in sorted(s or 0 for s in could_be))
                raise InputError(
                    f"{describe_step(old.entry[:2])} has begun, but the job's steps have changed, and it could now be "
                    f"{could}; give the step one name of its own, in the plan and in the schedule's column operation"
                )
        return steps

    def _is_only_renamed(self) -> bool:
        names = [operation.name for operation in self._job.operations]
        return all(
            old.entry.step == step
            and old.entry.machine in task.machines
            and (old.name == name or old.name not in names)
            for step, (old, task, name) in enumerate(zip(self._olds, self._tasks, names, strict=True), start=1)
        )

    def _strangers_like(self, index: int, steps: Sequence[int | None]) -> list[int]:
        """Unmatched steps in the entry's place that can use its machine. It may be one of them, renamed."""
        first = max(filter(None, steps[:index]), default=0) + 1
        stop = min(filter(None, steps[index:]), default=len(self._tasks) + 1)
        machine, names = self._olds[index].entry.machine, {old.name for old in self._olds} - {None}
        new = (step for step in range(first, stop) if self._job.operations[step - 1].name not in names)
        return [step for step in new if machine in self._tasks[step - 1].machines]

    def _most(self, index: int) -> int:
        old = self._olds[index]
        return _SAME_NAME * bool(old.name) + _SAME_MACHINE + _SAME_TIME * (old.is_placed and not old.is_fact)

    def _evidence(self, index: int, place: int, trusts_facts: bool) -> int | None:
        old, task, name = self._olds[index], self._tasks[place], self._job.operations[place].name
        if old.name and name and old.name != name:
            return None
        lasts, takes = thousandths(old.entry.end - old.entry.start), task.machines.get(old.entry.machine)
        fits = takes is not None and (lasts >= thousandths(takes) if task.pausable else lasts == thousandths(takes))
        counts = old.is_placed and (trusts_facts or not old.is_fact)
        return (
            _SAME_NAME * bool(old.name and name) + _SAME_MACHINE * (takes is not None) + _SAME_TIME * (fits and counts)
        )

    def _table(self, trusts_facts: bool, backwards: bool = False) -> list[list[int]]:
        """The most evidence for matching, in order, the entries and the steps from each pair of places on."""
        olds, steps = len(self._olds), len(self._tasks)
        best = [[0] * (steps + 1) for _ in range(olds + 1)]
        for i in reversed(range(olds)):
            for j in reversed(range(steps)):
                evidence = self._evidence(*((olds - 1 - i, steps - 1 - j) if backwards else (i, j)), trusts_facts)
                best[i][j] = max(
                    best[i + 1][j], best[i][j + 1], -1 if evidence is None else evidence + best[i + 1][j + 1]
                )
        return best

    def _best_choices(self) -> list[set[int | None]]:
        """For each entry, what it is under the matchings with the most evidence."""
        ahead, behind, olds, steps = self._table(True), self._table(True, True), len(self._olds), len(self._tasks)
        choices: list[set[int | None]] = [set() for _ in self._olds]
        for i in range(olds):
            for j in range(steps + 1):
                before, evidence = behind[olds - i][steps - j], self._evidence(i, j, True) if j < steps else None
                if evidence is not None and before + evidence + ahead[i + 1][j + 1] == ahead[0][0]:
                    choices[i].add(j + 1)
                if before + ahead[i + 1][j] == ahead[0][0]:
                    choices[i].add(None)
        return choices

    def _warn_if_times_differ(self, numbers: Sequence[int | None]) -> None:
        for old, step, found in zip(self._olds, numbers, self._best_choices(), strict=True):
            if old.is_fact and step not in found:
                _LOG.warning(
                    "%s is matched by its number, though its time is that of another step. If a step was inserted "
                    "before it, give the steps names.",
                    describe_step(old.entry[:2]).replace("job", "Job", 1),
                )
                return
