"""Seeded random instances."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from ..model import limits
from ..model.errors import InputError
from ..model.instance import Instance
from ..model.parts import Batch, Job, Machine, Operation
from ..model.times import Time


@dataclass(frozen=True)
class Shape:
    jobs: int = 10
    machines: int = 6
    operations: int = 60  # in all
    flexibility: float = 2.0  # mean number of machines that an operation may use
    min_time: int = 1
    max_time: int = 20
    batches: int = 2
    batch_size: int = 2
    families: int = 0  # with setups between them, of up to max_time
    max_release: int = 0

    def __post_init__(self) -> None:
        limits.refuse_above(limits.OPERATIONS, self.operations, "operations")
        limits.refuse_above(limits.MACHINES, self.machines, "machines")
        limits.refuse_above(limits.VALUES // 2, self.machines * self.families**2, "setups")
        rules = {
            "every job needs an operation": 1 <= self.jobs <= self.operations,
            "flexibility must lie between 1 and the number of machines": 1 <= self.flexibility <= self.machines,
            "the least time must lie between 0 and the greatest": 0 <= self.min_time <= self.max_time,
            "counts cannot be negative": min(self.batches, self.families, self.max_release) >= 0,
            "a batch takes from 2 operations to one of each job": not self.batches or 2 <= self.batch_size <= self.jobs,
            "the batches need more operations than there are": self.batches * self.batch_size <= self.operations,
        }
        for rule, holds in rules.items():
            if not holds:
                raise InputError(rule)
        limits.refuse_above(limits.MACHINE_CHOICES, self.operations * self.flexibility, "machine choices")


def generate(shape: Shape, seed: int, name: str = "generated") -> Instance:
    random = Random(seed)
    names = [f"M{number}" for number in range(1, shape.machines + 1)]
    families = [f"F{number}" for number in range(1, shape.families + 1)]
    times = shape.min_time, shape.max_time
    choices = iter(_share_out(random, round(shape.operations * shape.flexibility), shape.operations, shape.machines))

    def operation() -> Operation:
        family = random.choice(families) if families else None
        return Operation(_offer(random, names, next(choices), times), family=family)

    lengths = _share_out(random, shape.operations, shape.jobs, -(-5 * shape.operations // (4 * shape.jobs)))
    jobs = [
        Job(f"J{number}", tuple(operation() for _ in range(length)), random.randint(0, shape.max_release))
        for number, length in enumerate(lengths, start=1)
    ]
    machines = [
        Machine(machine, setups={a: {b: random.randint(*times) for b in families if b != a} for a in families})
        for machine in names
    ]
    batches = random_batches(random, jobs, names, times, shape.batches, shape.batch_size)
    return Instance(jobs, batches, machines, name)


def _share_out(random: Random, total: int, parts: int, most: int) -> list[int]:
    """`parts` numbers from 1 to `most` that add up to `total`."""
    shares, with_room = [1] * parts, list(range(parts))
    for _ in range(total - parts):
        place = random.randrange(len(with_room))
        shares[with_room[place]] += 1
        if shares[with_room[place]] == most:
            with_room[place] = with_room[-1]
            with_room.pop()
    return shares


def _offer(random: Random, machines: Sequence[str], count: int, times: tuple[int, int]) -> dict[str, Time]:
    return {machines[m]: random.randint(*times) for m in sorted(random.sample(range(len(machines)), count))}


def random_batches(
    random: Random, jobs: Sequence[Job], machines: Sequence[str], times: tuple[int, int], count: int, size: int
) -> list[Batch]:
    """Batches on two or three machines. Every job meets its batches in one common order, so there is no cycle."""
    room = [len(job.operations) for job in jobs]
    open_jobs = list(range(len(jobs)))
    batches_of: list[list[int]] = [[] for _ in jobs]
    for batch in random.sample(range(count), count):
        if len(open_jobs) < size:
            raise InputError("too few jobs have operations left for that many batches")
        for job in random.sample(open_jobs, size):
            batches_of[job].append(batch)
            if len(batches_of[job]) == room[job]:
                open_jobs.remove(job)
    members: list[list[tuple[Job, int]]] = [[] for _ in range(count)]
    for owner, joined in zip(jobs, batches_of, strict=True):
        for batch, step in zip(joined, _steps(random, len(owner.operations), len(joined)), strict=True):
            members[batch].append((owner, step))
    return [
        Batch(
            f"B{number}",
            tuple((job.name, step) for job, step in group),
            _offer(random, machines, min(len(machines), random.randint(2, 3)), times),
            group[0][0].operations[group[0][1] - 1].family,
        )
        for number, group in enumerate(members, start=1)
    ]


def _steps(random: Random, length: int, count: int) -> list[int]:
    return sorted(random.sample(range(1, length + 1), count))
