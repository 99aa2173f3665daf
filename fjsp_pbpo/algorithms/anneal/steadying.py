"""Annealing for the objective plus the price of every change, from the old schedule and from a free replan."""

from collections.abc import Sequence

from ...kernels.randomness import new_stream
from ...shop.arrays import Solution, is_weighted, task_count
from ..run import Run
from .cooling import Cooler, heat_for
from .home import Home, cost_with_unrest

# The coolings from each start get this share of the budget, and then the best one has the rest.
_FIRST_SHARE = 0.55
# A small plan is done long before the budget is.
_MOVES_PER_SQUARED_TASK = 300


def steady(run: Run, home: Home, starts: Sequence[Solution]) -> None:
    """The run's values are costs, in which a step of the objective counts STEP."""
    for start in starts:
        run.improve(*cost_with_unrest(run.shop, home, start), start)
    tasks = task_count(run.shop)

    def work(number: int) -> None:
        cooler = Cooler(run, new_stream(run.seed, number), home)
        own = starts[number % len(starts) :: run.workers]
        shares = [_FIRST_SHARE * turn / len(own) for turn in range(1, len(own) + 1)]
        for start, share in zip([*own, None], [*shares, 1], strict=True):
            assert run.best is not None
            effort = min(share * run.budget.effort - run.effort, _MOVES_PER_SQUARED_TASK * tasks**2 / cooler.speed)
            heat = heat_for(max(0, effort) * cooler.speed / tasks)
            if not run.stopped and effort > 0:
                cooler.cool(start or run.best.solution, run.effort + effort, heat, not is_weighted(run.shop))

    run.on_each_worker(work)
