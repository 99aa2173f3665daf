"""A schedule, and the result of a run that found one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from .dates import minutes_until, moment_at
from .parts import MAKESPAN, Step
from .times import Time, from_thousandths, thousandths

if TYPE_CHECKING:
    import pandas as pd


class _Placing(NamedTuple):
    job: str
    step: int
    machine: str
    start: Time
    end: Time
    batch: str | None = None


class ScheduledOperation(_Placing):
    """Where and when one operation runs. As a tuple it has six items, without the resources.

    Args:
        job: The job's name.
        step: The operation's place in its job, from 1.
        machine: The machine's name.
        start: In the instance's unit.
        end: Likewise.
        batch: The name of its batch, or a label that it has in common with the others of a shared run.
        resources: Who and what it holds, in the order of its needs.
    """

    resources: tuple[str, ...] = ()

    def __new__(
        cls,
        job: str,
        step: int,
        machine: str,
        start: Time,
        end: Time,
        batch: str | None = None,
        resources: Sequence[str] = (),
    ) -> Self:
        entry = tuple.__new__(cls, (job, step, machine, start, end, batch))
        if resources:
            entry.resources = tuple(resources)
        return entry

    def _asdict(self) -> dict[str, Any]:  # type: ignore[misc]
        return super()._asdict() | ({"resources": self.resources} if self.resources else {})

    def _replace(self, **changes: Any) -> Self:  # type: ignore[misc, override]
        resources = changes.pop("resources", self.resources)
        return type(self)(**super()._replace(**changes)._asdict(), resources=resources)

    def __eq__(self, other: object) -> bool:
        return tuple.__eq__(self, other) is True and self.resources == getattr(other, "resources", ())

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __repr__(self) -> str:
        return super().__repr__()[:-1] + (f", resources={self.resources!r})" if self.resources else ")")

    __hash__ = tuple.__hash__
    __replace__ = _replace  # type: ignore[misc, assignment]


@dataclass(frozen=True)
class Notes:
    names: Mapping[Step, str] = field(default_factory=dict)  # of the operations
    unplaced: Sequence[ScheduledOperation] = ()  # entries whose start was blanked; it is taken as their end, or 0
    late: Sequence[str] | None = None  # the jobs that were late when it was made, if that is known


@dataclass(frozen=True)
class Schedule:
    """Where and when everything runs. `check` says whether it is valid.

    Args:
        operations: One entry for every operation, members of batches included.
        start: In a dated schedule, the date and time from which its minutes count.
        now: In a replan, the moment before which entries are facts, which need not obey the plan.
        notes: What else its file or its solver knew, which helps `replan`.
    """

    operations: Sequence[ScheduledOperation]
    start: datetime | None = None
    now: Time | None = None
    notes: Notes = field(default_factory=Notes, repr=False, compare=False)

    @property
    def makespan(self) -> Time:
        """The last end."""
        return max((entry.end for entry in self.operations), default=0)

    def to_frame(self) -> "pd.DataFrame":
        """A pandas table with a row for each operation. Dated, it has the dates too, under `from` and `to`."""
        import pandas as pd

        frame = pd.DataFrame(list(map(tuple, self.operations)), columns=ScheduledOperation._fields)
        if any(entry.resources for entry in self.operations):
            frame["resources"] = [entry.resources for entry in self.operations]
        for column, times in (("from", "start"), ("to", "end")) if self.start else ():
            frame[column] = [moment_at(self.start, time) for time in frame[times].tolist()]  # type: ignore[arg-type]
        return frame


def is_fact(schedule: Schedule, start: Time) -> bool:
    """Whether work with this start had begun when the schedule was made."""
    return schedule.now is not None and thousandths(start) < thousandths(schedule.now)


def counted_from(start: datetime | None, schedule: Schedule) -> Schedule:
    """A dated schedule keeps its dates when its plan's start is moved."""
    if start is None or schedule.start in (None, start):
        return schedule if start in (None, schedule.start) else replace(schedule, start=start)
    assert schedule.start is not None
    shift = thousandths(minutes_until(start, schedule.start))

    def moved(time: Time) -> Time:
        return from_thousandths(thousandths(time) + shift)

    entries, unplaced = (
        tuple(entry._replace(start=moved(entry.start), end=moved(entry.end)) for entry in listed)
        for listed in (schedule.operations, schedule.notes.unplaced)
    )
    now = None if schedule.now is None else moved(schedule.now)
    return Schedule(entries, start, now, replace(schedule.notes, unplaced=unplaced))


@dataclass(frozen=True)
class Trace:
    """The course of a run: the best makespan after each iteration, the start being iteration 0.

    Solvers without a population add a point for each improvement. `control` holds eWaOA's A.
    Under another objective, `value` holds the best of that, and `makespan` is that of the same schedules.
    """

    evaluations: list[int] = field(default_factory=list)
    makespan: list[Time] = field(default_factory=list)
    control: list[float] = field(default_factory=list)
    value: list[Time] = field(default_factory=list)


class Score(NamedTuple):
    """How a schedule does under an objective."""

    name: str
    value: Time
    lower_bound: Time

    @property
    def gap(self) -> float:
        return 100 * (self.value - self.lower_bound) / self.value if self.value else 0.0


@dataclass(frozen=True)
class Result:
    """A checked schedule, how good it is and how it was found.

    Args:
        instance: The instance's name.
        algorithm: The name of the algorithm that found it.
        seed: The seed that it ran with.
        schedule: The best that it found.
        lower_bound: No schedule has a shorter makespan.
        evaluations: Schedules evaluated, or moves made.
        seconds: The search time, without loading and compiling.
        trace: The lists `evaluations` and `makespan` of the best so far, its `value` under another objective,
            and `control`, which holds eWaOA's A.
        interrupted: Whether Ctrl-C ended the search.
        objective: The `name` of what was minimised, the schedule's `value`, and a `lower_bound` on that.
        previous: In a replan, the old schedule, with its steps numbered as the plan now has them.
    """

    instance: str
    algorithm: str
    seed: int
    schedule: Schedule = field(repr=False)
    lower_bound: Time
    evaluations: int
    seconds: float
    trace: Trace = field(default_factory=Trace, repr=False)
    interrupted: bool = False
    objective: Score = field(default=Score(MAKESPAN, 0, 0))
    previous: Schedule | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        if self.objective.name == MAKESPAN:
            object.__setattr__(self, "objective", Score(MAKESPAN, self.makespan, self.lower_bound))

    @property
    def makespan(self) -> Time:
        """The schedule's last end."""
        return self.schedule.makespan

    @property
    def status(self) -> str:
        """`optimal` when no schedule has a lower value of the objective, else `feasible`."""
        return "optimal" if self.objective.value == self.objective.lower_bound else "feasible"

    @property
    def gap(self) -> float:
        """The most that a better schedule could save, in per cent of the objective's value."""
        return self.objective.gap
