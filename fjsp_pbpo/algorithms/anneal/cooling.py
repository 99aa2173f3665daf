"""One cooling. The right temperature differs twentyfold between shops, so it is steered by how often moves climb."""

import math
import time

import numpy as np

from ...kernels.randomness import Stream
from ...shop.arrays import NEVER, Incumbent, Solution, horizon, is_weighted, task_count
from ...shop.decoding import evaluated
from ..budget import STEPS_PER_SECOND
from ..run import Run
from .home import REASSIGNED, STEP, Home
from .metropolis import anneal
from .state import new_chain

# Heat is the share of the uphill moves that are taken.
COLD = 0.017
_TAPER = 0.94
_HEAT = 0.14
# With fewer moves than this for each task, a cooling cannot rebuild what full heat would melt.
_MOVES_FOR_FULL_HEAT = 2_000
# In a replan, the pull beside the makespan itself.
_STEADY_PULL = 0.2
# There are far more ways to leave home than to return, so a price below the temperature would hold nothing there.
# It is capped, at a share of the hottest temperature, or the two would drive each other up.
_PRICE_IN_TEMPERATURES, _MOST_PRICE = 2, 1e-4
# The temperature is corrected at least this often in a cooling.
_STRETCHES = 40
# Moves times tasks between two reports to the run: some tens of milliseconds.
_LONGEST_STRETCH = 5_000_000
_SHORTEST_STRETCH = 50


def heat_for(moves_per_task: float) -> float:
    return max(COLD, _HEAT * min(1.0, moves_per_task / _MOVES_FOR_FULL_HEAT) ** 0.5)


class Cooler:
    """`speed` is this worker's moves for each second of the run's effort."""

    def __init__(self, run: Run, stream: Stream, home: Home | None = None) -> None:
        self._run, self._chain = run, new_chain(run.shop, stream, run.halt, home)
        self._most_moves = max(_SHORTEST_STRETCH, _LONGEST_STRETCH // task_count(run.shop))
        self.speed = STEPS_PER_SECOND / run.workers if run.budget.is_counted else self._most_moves * 20.0
        duration, weights = max(1.0, run.shop.duration.mean()), self._chain.lab.weight
        # By whether the makespan is the aim: the temperature for each unit of heat, as last found.
        self._scale = {True: 3 * duration, False: 10 * duration * max(1.0, weights.mean())}
        # While ties are broken, a step of the objective outweighs any pull and any temperature.
        self._out_of_the_question = 2.0 * horizon(run.shop) * len(weights) + 10_000 * duration
        self._hottest = {aim: 100 * scale for aim, scale in self._scale.items()}

    def cool(self, start: Solution, until: float, heat: float, for_makespan: bool, cold: float = COLD) -> Incumbent:
        """Anneal until the run's effort reaches `until`. The heat falls from `heat` to `cold`."""
        run, status, began = self._run, self._chain.status[0], self._run.effort
        solution = evaluated(run.shop, start.copy()).solution  # with a resource for every need
        status["best_value"], temperature, progress = NEVER, self._scale[for_makespan] * heat, 0.0
        while True:
            wanted = heat * (cold / heat) ** progress
            self._aim(for_makespan, temperature)
            self._stretch(solution, (until - began) / _STRETCHES)
            correction = np.clip((wanted * status["uphill"] + 3) / (status["climbed"] + 3), 0.25, 4)
            before, progress = progress, (run.effort - began) / max(until - began, 1e-9)
            if progress >= 1 or run.stopped or (run.is_breaking_ties and not for_makespan):
                return Incumbent(int(status["best_value"]), int(status["best_makespan"]), self._chain.best.copy())
            temperature *= correction ** min(0.5, 0.05 + 12 * (progress - before))
            temperature *= (cold / heat) ** (0.8 * (progress - before))
            temperature = min(max(temperature, 0.01), self._hottest[for_makespan])
            if progress < 0.2:
                self._scale[for_makespan] = temperature / wanted

    def _aim(self, for_makespan: bool, temperature: float) -> None:
        """Pulling every job below the best makespan gives a slope where the makespan alone has a plateau."""
        run, status = self._run, self._chain.status[0]
        assert run.best is not None
        status["temperature"], status["pull"], status["target"] = temperature, for_makespan, run.best.makespan - 1
        status["value_weight"] = is_weighted(run.shop) * (self._out_of_the_question if for_makespan else 1)
        status["taper"], status["wall"] = (0, self._out_of_the_question / 2) if for_makespan else (_TAPER, math.inf)
        if home := self._chain.home:
            status["value_weight"], status["pull"] = 1, _STEADY_PULL * for_makespan
            felt = min(_PRICE_IN_TEMPERATURES * temperature, _MOST_PRICE * self._hottest[for_makespan])
            status["price"] = max(home.price / STEP, felt / REASSIGNED)

    def _stretch(self, solution: Solution, effort: float) -> None:
        run, status, began = self._run, self._chain.status[0], time.perf_counter()
        wanted = min(max(self.speed * effort, _SHORTEST_STRETCH), self._most_moves, run.budget.steps - run.evaluations)
        made = anneal(self._chain, solution, math.ceil(wanted))
        if made and not run.budget.is_counted:
            self.speed = 0.7 * self.speed + 0.3 * made / max(time.perf_counter() - began, 1e-6)
        run.count(made)
        run.improve(status["best_value"], status["best_makespan"], self._chain.best)
