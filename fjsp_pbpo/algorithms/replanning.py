"""From a plan and yesterday's schedule to a checked schedule for what is left."""

import logging
from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date, datetime
from typing import Any

from ..formats.clock import Clock
from ..model.checker import check
from ..model.dates import MINUTES, TimeText, format_moment
from ..model.errors import InputError, SolveError, at, quoted
from ..model.facts import check_facts
from ..model.hours import DAY
from ..model.instance import Instance, check_is_instance
from ..model.matching import match_steps
from ..model.objectives import value_of, with_notes, with_objective
from ..model.remainder import Remainder
from ..model.schedule import Result, Schedule, Score, counted_from, is_fact
from ..model.times import Time
from ..model.usage import with_run_labels
from .budget import Budget
from .registry import canonical_name, find_algorithm
from .settling import DEFAULT_STEADINESS, settle
from .solving import Progress

_LOG = logging.getLogger("fjsp_pbpo")
_MOST_STEADINESS = 10_000
_LONG_AFTER = 30 * DAY


def replan(
    instance: Instance,
    schedule: Schedule,
    algorithm: str = "auto",
    *,
    now: Time | datetime | date | str,
    steadiness: float = DEFAULT_STEADINESS,
    seed: int = 1,
    time_limit: float | None = None,
    iterations: int | None = None,
    evaluations: int | None = None,
    workers: int | None = None,
    params: Mapping[str, object] | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    objective: str | None = None,
) -> Result:
    """Keep what began before `now`, and plan the rest again. The schedule returned has been checked.

    If the old schedule is still valid and nothing better is found, it is returned as it was.
    `algorithm`, `seed`, `time_limit`, `iterations`, `evaluations`, `workers`, `params`, `on_progress` and `objective`
    are as for `solve`.

    Args:
        instance: The plan as it is today. It may have gained or lost jobs, steps, closed periods and due dates.
        schedule: The old one, with the ends of what ran long corrected, and without what has not begun after all.
        now: A time of the instance, a date and time, or text as in a file. The text `now` is the present.
        steadiness: The per cent by which the objective must fall to be worth moving all the waiting work to other
            machines or people, and in proportion for part of it. 0 ignores the old places.
    """
    check_is_instance(instance)
    instance = with_objective(instance, objective)
    find_algorithm(algorithm)
    is_number = isinstance(steadiness, int | float) and not isinstance(steadiness, bool)
    if not (is_number and 0 <= steadiness <= _MOST_STEADINESS):
        raise InputError(f"the steadiness must be from 0 to {_MOST_STEADINESS:,}, not {quoted(steadiness)}")
    old, dropped = match_steps(instance, _as_of(instance, schedule, now))
    facts = replace(old, operations=tuple(entry for entry in old.operations if is_fact(old, entry.start)))
    check_facts(instance, facts, dropped)
    remainder, budget = Remainder(instance, facts, dropped), Budget(iterations, evaluations, time_limit)
    if remainder.instance is None:
        value = value_of(instance, facts)
        found = Result(instance.name, canonical_name(algorithm), seed, facts, facts.makespan, 0, 0.0)
        return _finished(instance, old, replace(found, objective=Score(instance.objective, value, value)))

    def show(progress: Progress) -> None:
        progress.objective = _whole_score(remainder, progress.objective)
        if on_progress:
            on_progress(progress)

    options: dict[str, Any] = {"seed": seed, "workers": workers, "params": params, "on_progress": show}
    waiting = Schedule(remainder.entries_in(old.operations), now=old.now)
    waiting = replace(waiting, notes=replace(old.notes, unplaced=remainder.entries_in(old.notes.unplaced)))
    found = settle(remainder.instance, waiting, algorithm, budget, steadiness, options)
    new, score = remainder.whole_schedule(found.schedule), _whole_score(remainder, found.objective)
    if not check(instance, old) and _stays(instance, old, new, steadiness):
        new, score = old, Score(score.name, value := value_of(instance, old), min(score.lower_bound, value))
    bound = min(found.lower_bound, new.makespan)
    return _finished(instance, old, replace(found, schedule=new, objective=score, lower_bound=bound))


def _whole_score(remainder: Remainder, score: Score) -> Score:
    return Score(score.name, remainder.whole_value(score.value), remainder.whole_value(score.lower_bound))


def _stays(instance: Instance, old: Schedule, new: Schedule, steadiness: float) -> bool:
    """A shorter makespan alone is worth a change only to those who ask for no steadiness."""
    was, now = ((value_of(instance, schedule), 0 if steadiness else schedule.makespan) for schedule in (old, new))
    return was <= now


def _finished(instance: Instance, old: Schedule, result: Result) -> Result:
    faults = check(instance, result.schedule)
    if not faults and (value := value_of(instance, result.schedule)) != result.objective.value:
        faults = [f"its {instance.objective} is {value}, but the solver has {result.objective.value}"]
    if faults:
        raise SolveError(f"the replan gave a schedule that fails the check, which is a bug: {faults[0]}")
    schedule = result.schedule if result.schedule is old else with_run_labels(instance, result.schedule)
    return replace(result, schedule=with_notes(instance, schedule), previous=old)


def _as_of(instance: Instance, schedule: Schedule, now: object) -> Schedule:
    if schedule.start and not instance.start:
        raise InputError("the schedule has dates, but the plan has no start")
    schedule, text = counted_from(instance.start, schedule), TimeText(instance.start)
    with at("now"):
        time = _time_of(instance, now)
    if schedule.now is not None and time < schedule.now:
        raise InputError(
            f"now is {text.moment(time)}, but this schedule was itself replanned later, at {text.moment(schedule.now)}"
        )
    if time < 0:
        _LOG.warning("Now is before the plan's start, so nothing counts as begun.")
    elif instance.start and schedule.operations and time > schedule.makespan + _LONG_AFTER:
        _LOG.warning("Now is long after the old schedule's last end, so all of it counts as done. Check the date.")
    return replace(schedule, now=max(0, time))


def _time_of(instance: Instance, now: object) -> Time:
    if isinstance(now, str) and now.strip().lower() == "now":
        now = datetime.now().replace(second=0, microsecond=0)
    if isinstance(now, date):
        now = format_moment(now) if isinstance(now, datetime) else now.isoformat()
    unit = instance.unit
    if isinstance(now, str):  # a dated schedule shows no minutes, so a typed number can only be in the plan's own unit
        unit = instance.typed_unit or (None if instance.start else unit)
    clock = Clock(instance.start, unit, instance.unit == MINUTES)
    time = clock.moment(now.strip() if isinstance(now, str) else now)
    if clock.has_met_a_unit and instance.unit != MINUTES:
        raise InputError(f"{quoted(now)} has a unit, but the plan is not kept in minutes; give a plain number")
    if time < 0 and not instance.start:
        raise InputError(f"a time cannot be negative, and this is {time}")
    return time
