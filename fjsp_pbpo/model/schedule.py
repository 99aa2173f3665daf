"""A schedule, and the result of a run that found one."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from .times import Time

if TYPE_CHECKING:
    import pandas as pd


class ScheduledOperation(NamedTuple):
    job: str
    step: int
    machine: str
    start: Time
    end: Time
    batch: str | None = None


@dataclass(frozen=True)
class Schedule:
    """One entry for every operation, members of batches included."""

    operations: Sequence[ScheduledOperation]

    @property
    def makespan(self) -> Time:
        return max((entry.end for entry in self.operations), default=0)

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame(list(self.operations), columns=ScheduledOperation._fields)


@dataclass(frozen=True)
class Trace:
    """The course of a run: the best makespan after each iteration, the start being iteration 0.

    Solvers without a population add a point for each improvement. `control` holds eWaOA's A.
    """

    evaluations: list[int] = field(default_factory=list)
    makespan: list[Time] = field(default_factory=list)
    control: list[float] = field(default_factory=list)


@dataclass(frozen=True)
class Result:
    """A checked schedule, how good it is and how it was found. `seconds` is the search time."""

    instance: str
    algorithm: str
    seed: int
    schedule: Schedule = field(repr=False)
    lower_bound: Time
    evaluations: int
    seconds: float
    trace: Trace = field(default_factory=Trace, repr=False)
    interrupted: bool = False

    @property
    def makespan(self) -> Time:
        return self.schedule.makespan

    @property
    def status(self) -> str:
        """`optimal` when proved, else `feasible`."""
        return "optimal" if self.makespan == self.lower_bound else "feasible"

    @property
    def gap(self) -> float:
        return gap_percent(self.makespan, self.lower_bound)


def gap_percent(makespan: Time, bound: Time) -> float:
    """The most that a better schedule could save, in per cent of the makespan."""
    return 100 * (makespan - bound) / makespan if makespan else 0.0
