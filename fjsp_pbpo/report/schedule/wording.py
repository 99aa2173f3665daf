"""What the terminal and the charts say of an objective."""

from ...model.changes import Changes
from ...model.dates import TimeText
from ...model.instance import Instance
from ...model.objectives import value_of
from ...model.parts import COMPLETION, MAKESPAN, TARDINESS
from ...model.schedule import Result, Schedule
from ...model.times import Time

OBJECTIVE_NAMES = {MAKESPAN: "makespan", TARDINESS: "weighted tardiness", COMPLETION: "weighted completion"}


def value_text(instance: Instance, objective: str, value: Time) -> str:
    """Dated, a makespan is a moment and a weighted sum a length."""
    text = TimeText(instance.start)
    return text.with_weekday(value) if objective == MAKESPAN else text.length(value)


def achievement(instance: Instance, schedule: Schedule) -> str:
    span = ("last end " if instance.start else "makespan ") + value_text(instance, MAKESPAN, schedule.makespan)
    if instance.objective == MAKESPAN:
        return span
    value = value_text(instance, instance.objective, value_of(instance, schedule))
    return f"{OBJECTIVE_NAMES[instance.objective]} {value}, {span}"


def optimal_means(result: Result) -> str:
    name = result.objective.name
    return "no shorter schedule exists" if name == MAKESPAN else f"no schedule has less {OBJECTIVE_NAMES[name]}"


def extent_of(changes: Changes) -> str:
    if not changes.moves:
        return "Nothing has moved."
    new = sum(move.old is None for move in changes.moves)
    retimed = len(changes.moves) - changes.reassigned - new
    return (
        f"Of {changes.waiting:,} waiting operations, {changes.reassigned:,} changed machine or resource, "
        f"and {retimed:,} only their time." + f" New operations: {new:,}." * bool(new)
    )
