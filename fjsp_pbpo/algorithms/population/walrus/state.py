"""What a walrus run keeps beside the positions."""

from typing import NamedTuple

import numpy as np

from ....kernels.compiling import Array, inline
from ....kernels.references import by_reference
from ....shop.arrays import Index, Solution
from ..members import Population, try_move
from ..objective import copy_solution
from .crossover import job_groups
from .parameters import EwaoaParameters


class Variant(NamedTuple):
    levy_feeding: bool = False
    adaptive_migration: bool = False
    arctangent_fleeing: bool = False
    gathering: bool = False


class Reading(NamedTuple):
    """The parameters for the open details, in a form that kernels take."""

    levy_scale: np.float32
    by_program: bool
    job_subset: bool
    one_point: bool
    own_parent: bool
    by_prose: bool


class Walruses(NamedTuple):
    variant: Variant
    reading: Reading
    threshold: float
    strongest: Array  # the best position itself or, if it is updated only once an iteration, a copy
    # Integer forms: a row for each walrus, then two for the children of a pair.
    orders: Array
    options: Array
    marks: Array  # scratch for the crossover
    groups: Array  # for the job-subset crossover


def new_walruses(variant: Variant, herd: Population, parameters: EwaoaParameters) -> Walruses:
    reading = Reading(
        levy_scale=np.float32(parameters.levy_scale),
        by_program=parameters.equations == "program",
        job_subset=parameters.crossover == "job_subset",
        one_point=parameters.crossover == "one_point",
        own_parent=parameters.replacement == "own_parent",
        by_prose=parameters.control == "prose",
    )
    shape = _, tasks = len(herd.x) + 2, len(herd.best) // 2
    walruses = Walruses(
        variant=variant,
        reading=reading,
        threshold=parameters.threshold,
        strongest=herd.best if parameters.best_update == "at_once" else herd.best.copy(),
        orders=np.zeros(shape, Index),
        options=np.zeros(shape, Index),
        marks=np.zeros(tasks, Index),
        groups=job_groups(herd.objective.shop) if reading.job_subset else np.zeros(0, Index),
    )
    return by_reference(walruses)


@inline
def integer_form(walruses: Walruses, row: int) -> Solution:
    return Solution(walruses.orders[row], walruses.options[row], walruses.marks[:0])


@inline
def try_position(herd: Population, walruses: Walruses, walrus: int, candidate: Array) -> None:
    if try_move(herd, walrus, candidate):
        copy_solution(herd.objective.latest, integer_form(walruses, walrus))
