"""The parts that an instance is made of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from .errors import quoted
from .times import Time

Step = tuple[str, int]
"""An operation's address: the job's name, and the step counted from 1."""
OBJECTIVES = MAKESPAN, TARDINESS, COMPLETION = "makespan", "tardiness", "completion"
Period = tuple[Time, Time]
"""From its first moment up to, but without, its second."""


@dataclass(frozen=True)
class Need:
    """A resource that an operation holds. Where that is from start to end, the name alone will do.

    Args:
        name: Of a resource, or of a group, which stands for any one of its members.
        length: It is held only this long from the start, or for the operation's time if that is shorter.
    """

    name: str
    length: Time | None = None


@dataclass(frozen=True)
class Operation:
    """One step of a job.

    Args:
        machines: Its time on each machine, or group of machines, that can run it. A member of a batch that has its
            own may leave this empty.
        name: What charts and work lists call it.
        family: What decides the setups before and after it, and with whom it may share a run.
        after: Steps of other jobs that must end first, each as a job's name and a step counted from 1.
        wait: The least time from its end to the start of whatever follows it, in its job or by `after`.
        size: The room that it takes in a machine with a capacity. Left out, its job's.
        needs: The people and fixtures that it holds, a different one for each entry.
        pausable: Whether it may stop for closed time, and resume.
    """

    machines: Mapping[str, Time] = field(default_factory=dict)
    name: str | None = None
    family: str | None = None
    after: Sequence[Step] = ()
    wait: Time = 0
    size: Time | None = None
    needs: Sequence[str | Need] = ()
    pausable: bool = False


@dataclass(frozen=True)
class Job:
    """A chain of operations.

    Args:
        name: Unique among the jobs.
        operations: In the order that they must run. They are steps 1, 2, ...
        release: The time before which none of them starts.
        due: The time by which its last step should end.
        weight: What each unit of its lateness, or of its end, counts in a weighted objective.
        size: The room that each of its operations takes in a machine with a capacity.
    """

    name: str
    operations: Sequence[Operation]
    release: Time = 0
    due: Time | None = None
    weight: Time = 1
    size: Time = 1


@dataclass(frozen=True)
class Batch:
    """Operations of different jobs that start and end together on one machine.

    Args:
        name: Unique among the batches.
        operations: Two or more members, each as a job's name and a step counted from 1.
        machines: Its time on each machine. Left empty, those common to its members, at the longest of their times.
        family: What decides its setups. Left out, the one that its members share.
        needs: What it holds. Left empty, what its members need, which must then agree.
        pausable: Whether it may stop for closed time. Left out, only if all its members may.
    """

    name: str
    operations: Sequence[Step]
    machines: Mapping[str, Time] = field(default_factory=dict)
    family: str | None = None
    needs: Sequence[str | Need] = ()
    pausable: bool | None = None


@dataclass(frozen=True)
class Machine:
    """A machine, which does one run at a time.

    Args:
        name: As the operations know it.
        ready: The time from which it is free.
        setups: `setups[before][after]` is the time needed between neighbours of those families. Other pairs take 0.
        capacity: With this, operations of one family and time may share a run, if their sizes add up to no more.
        groups: Further names, each of which stands for any one of the machines that have it.
        closed: Periods in which it does no work, each as its start and end.
        hours: In a dated instance, a weekly pattern outside which it is closed: `Mon-Fri 08:00-12:00, 13:00-17:00`.
    """

    name: str
    ready: Time = 0
    setups: Mapping[str, Mapping[str, Time]] = field(default_factory=dict)
    capacity: Time | None = None
    groups: Sequence[str] = ()
    closed: Sequence[Period] = ()
    hours: str | None = None

    def setup(self, before: str | None, after: str | None) -> Time:
        """The time needed between a task of the family `before` and one of the family `after`."""
        if before is None or after is None:
            return 0
        return self.setups.get(before, {}).get(after, 0)


@dataclass(frozen=True)
class StartedMachine(Machine):
    """In a replan, one whose last run ended at `ready` and left it in a family."""

    left_in: str | None = None


@dataclass(frozen=True)
class Resource:
    """A person, a fixture or a tool, which serves one run at a time.

    Args:
        name: Unique among the resources and the machines.
        groups: Its skills or pools. In `needs`, each stands for any one of the resources that have it.
        closed: Periods in which it does no work, each as its start and end.
        hours: In a dated instance, a weekly pattern outside which it is closed: `Mon-Thu 07:00-15:00; Fri 07:00-12:00`.
    """

    name: str
    groups: Sequence[str] = ()
    closed: Sequence[Period] = ()
    hours: str | None = None


def needs_of(work: Operation | Batch) -> tuple[Need, ...]:
    return tuple(need if isinstance(need, Need) else Need(need) for need in work.needs)


def by_kind(
    machines: Sequence[Machine], resources: Sequence[Resource]
) -> list[tuple[str, Sequence[Machine | Resource]]]:
    """Each list with its key in a file."""
    return [("machines", machines), ("resources", resources)]


def members_by_name(parts: Sequence[Machine] | Sequence[Resource]) -> dict[str, list[str]]:
    """What each name and each group's name stands for."""
    members = {part.name: [part.name] for part in parts}
    for part in parts:
        for group in dict.fromkeys(part.groups):
            if group != part.name:
                members.setdefault(group, []).append(part.name)
    return members


def size_of(job: Job, operation: Operation) -> Time:
    return job.size if operation.size is None else operation.size


def describe_step(step: Step) -> str:
    return f"job {quoted(step[0])} step {step[1]}"
