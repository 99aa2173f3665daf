"""The parts that an instance is made of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from .errors import quoted
from .times import Time

Step = tuple[str, int]
"""An operation's address: the job's name, and the step counted from 1."""


@dataclass(frozen=True)
class Operation:
    """One step of a job. `machines` gives its time on each machine that can run it."""

    machines: Mapping[str, Time] = field(default_factory=dict)
    name: str | None = None
    family: str | None = None


@dataclass(frozen=True)
class Job:
    """A chain of operations, none of which starts before `release`."""

    name: str
    operations: Sequence[Operation]
    release: Time = 0


@dataclass(frozen=True)
class Batch:
    """Operations of different jobs that start and end together on one machine.

    Without `machines` it may use those common to its members, at the longest of their times.
    Without `family` it has the one that its members share.
    """

    name: str
    operations: Sequence[Step]
    machines: Mapping[str, Time] = field(default_factory=dict)
    family: str | None = None


@dataclass(frozen=True)
class Machine:
    """Free from `ready`. `setups[before][after]` is the time needed between neighbours of those families."""

    name: str
    ready: Time = 0
    setups: Mapping[str, Mapping[str, Time]] = field(default_factory=dict)

    def setup(self, before: str | None, after: str | None) -> Time:
        if before is None or after is None:
            return 0
        return self.setups.get(before, {}).get(after, 0)


def describe_step(step: Step) -> str:
    return f"job {quoted(step[0])} step {step[1]}"
