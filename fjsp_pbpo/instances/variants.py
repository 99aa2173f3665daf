"""The job shops with due dates and weights, or with operators, as the literature sets them."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from ..model.instance import Instance
from ..model.parts import TARDINESS, Resource
from .shipped import shipped_table


class Variant(NamedTuple):
    job_shop: str
    setting: str
    make: Callable[[Instance, str], Instance]


@cache
def job_shop_variants() -> dict[str, Variant]:
    """By name, such as `twt-la16-1.3` or `ops-la16-5`."""
    kinds = ("twt", "tardiness.csv", "factor", with_due_dates), ("ops", "operators.csv", "operators", with_operators)
    return {
        f"{prefix}-{job_shop.partition('/')[2]}-{row[column]}": Variant(job_shop, row[column], make)
        for prefix, table, column, make in kinds
        for row in shipped_table(table)
        if (job_shop := row["file"].removesuffix(".txt"))
    }


def with_operators(job_shop: Instance, count: str) -> Instance:
    """Every operation also holds one of so many interchangeable people."""
    jobs = [
        replace(job, operations=[replace(operation, needs=("Operator",)) for operation in job.operations])
        for job in job_shop.jobs
    ]
    people = [Resource(f"Operator {number}", ("Operator",)) for number in range(1, int(count) + 1)]
    return replace(job_shop, jobs=jobs, resources=people)


def with_due_dates(job_shop: Instance, factor: str) -> Instance:
    """A job is due at its total time times the factor. The first fifth weigh 4, the last fifth 1, and the rest 2."""
    count, jobs = len(job_shop.jobs), []
    for index, job in enumerate(job_shop.jobs):
        total = int(sum(time for operation in job.operations for time in operation.machines.values()))
        weight = 4 if index < count // 5 else 1 if index >= count - count // 5 else 2
        jobs.append(replace(job, due=int(Fraction(factor) * total), weight=weight))
    return replace(job_shop, jobs=jobs, objective=TARDINESS)
