"""When a run stops."""

import math
import os
from dataclasses import dataclass
from pathlib import Path

from ..model.errors import InputError, quoted

STEPS_PER_ITERATION = 1_000
STEPS_PER_SECOND = 200_000
_LARGEST_COUNT = 10**15
_LONGEST_SECONDS = 10**7


@dataclass(frozen=True)
class Budget:
    """The first limit reached stops the run."""

    iterations: int | None = None
    evaluations: int | None = None
    seconds: float | None = None

    def __post_init__(self) -> None:
        for name, count in ("iterations", self.iterations), ("evaluations", self.evaluations):
            if count is not None:
                check_count(name, count, 1, _LARGEST_COUNT)
        seconds = self.seconds
        if seconds is not None and not (isinstance(seconds, int | float) and 0 < seconds <= _LONGEST_SECONDS):
            raise InputError(
                f"the time limit must be above 0 and at most {_LONGEST_SECONDS:,} s, not {quoted(seconds)}"
            )

    @property
    def is_counted(self) -> bool:
        """Whether a limit other than time is set, which makes the run repeatable."""
        return self.iterations is not None or self.evaluations is not None

    @property
    def steps(self) -> float:
        """The counted limit for solvers with no population, where an iteration stands for 1,000 evaluations."""
        return min(self.evaluations or math.inf, (self.iterations or math.inf) * STEPS_PER_ITERATION)

    @property
    def effort(self) -> float:
        """The budget in seconds or, if it is counted, in the seconds that so many steps roughly take."""
        return self.steps / STEPS_PER_SECOND if self.is_counted else self.seconds or math.inf

    def part(self, share: float) -> "Budget":
        evaluations = max(1, int(share * self.steps)) if self.is_counted else None
        return Budget(None, evaluations, self.seconds and share * self.seconds)

    def after(self, part: "Budget", seconds: float) -> "Budget":
        """What is left once a part has taken so long. It is never quite nothing."""
        evaluations = max(1, int(self.steps - part.steps)) if self.is_counted else None
        return Budget(None, evaluations, self.seconds and max(1e-3, self.seconds - seconds))

    def within(self, steps: int) -> "Budget":
        """No more than so many steps would roughly take."""
        if self.is_counted:
            return Budget(None, int(min(self.steps, steps)), self.seconds)
        return Budget(seconds=min(self.effort, steps / STEPS_PER_SECOND))

    def share_used(self, iterations: int, evaluations: int, seconds: float) -> float:
        """The paper's t/T. The clock counts only when it is the sole limit, so that a seed repeats."""
        if not self.is_counted:
            return min(1.0, seconds / (self.seconds or math.inf))
        shares = iterations / (self.iterations or math.inf), evaluations / (self.evaluations or math.inf)
        return min(1.0, max(shares))


def check_count(name: str, count: object, least: int, most: int) -> None:
    if isinstance(count, bool) or not hasattr(count, "__index__") or not least <= count.__index__() <= most:
        raise InputError(f"{name} must be a whole number from {least} to {most:,}, not {quoted(count)}")


PLANNER_BUDGET = Budget(seconds=10)


def default_workers(budget: Budget) -> int:
    """One under a counted limit, so that a seed repeats."""
    return 1 if budget.is_counted else usable_cores()


def usable_cores() -> int:
    """The cores that this process may use, by its affinity and by a container's quota."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    try:
        quota, period = map(int, Path("/sys/fs/cgroup/cpu.max").read_text().split())
    except (OSError, ValueError):
        return cores
    return min(cores, math.ceil(quota / period))
