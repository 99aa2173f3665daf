"""The tabu search's parameters, and their values for a budget."""

from typing import Annotated, NamedTuple

import numpy as np

from ...shop.arrays import Shop, task_count
from ..parameters import ranged
from ..run import Run

# With more tasks than this, a move costs more in proportion.
_TYPICAL_TASKS = 250
_MOVES_PER_SECOND = 600_000
_LARGE_JOB_SHOP = 500
_PLANNING_SHARE = 1 / 150
_LONGEST_PLANNING = 270_000
# In a smaller one walks soon do as well, and planning would hold up the proof.
_SMALL_SHOP = 100


class TabuParameters(NamedTuple):
    population: Annotated[int | None, ranged(2, 1000, "population size; unset, it grows with the budget")] = None
    patience: Annotated[int | None, ranged(1, 10**9, "moves without gain that end a walk; unset, likewise")] = None
    diversity: Annotated[float, ranged(0, 1, "least distance between members, as a share of the founders'")] = 0.3


def is_job_shop(shop: Shop) -> bool:
    return len(shop.machine) == task_count(shop) and not shop.has_setups


def _moves_in_budget(run: Run) -> float:
    """In a typical shop."""
    return run.budget.steps if run.budget.is_counted else run.budget.effort * _MOVES_PER_SECOND * run.workers


def moves_per_plan(run: Run) -> int:
    """The time that a builder has for one start, as the moves that a walk in a typical shop would make in it."""
    moves = min(_PLANNING_SHARE * _moves_in_budget(run), _LONGEST_PLANNING)
    return int(moves * min(1, task_count(run.shop) / _SMALL_SHOP) ** 2)


def size_and_patience(run: Run, parameters: TabuParameters) -> tuple[int, int]:
    tasks = task_count(run.shop)
    moves = _moves_in_budget(run) * (1 if run.budget.is_counted else min(1, _TYPICAL_TASKS / tasks))
    # A job shop does better with few members and long walks, and a large one only improves by drifting far.
    breadth, depth = (0.45, 10 * max(1, tasks / _LARGE_JOB_SHOP) ** 2) if is_job_shop(run.shop) else (0.9, 2)
    size = parameters.population or int(np.clip(breadth * (moves / tasks) ** (1 / 3), 2, 40))
    patience = parameters.patience or int(depth * tasks * np.clip((moves / tasks) ** 0.5 / 20, 1, 30))
    return size, patience
