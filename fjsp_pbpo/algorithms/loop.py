"""The run loop of every population method: budget, best so far, trace and seeding."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from typing import Any

from .herd import Clock, Herd, new_herd, start_uniformly
from .run import Run


def start_plainly(herd: Herd, parameters: Any) -> Any:
    start_uniformly(herd)
    return parameters


@dataclass(frozen=True)
class PopulationSearch:
    """`start` fills and evaluates the herd, and returns the state that each `step` is given.

    A step is one iteration. It may return a control factor for the trace.
    """

    step: Callable[[Herd, Any, Clock], float | None]
    start: Callable[[Herd, Any], Any] = start_plainly

    def __call__(self, run: Run, parameters: Any) -> None:
        herd = new_herd(run, parameters.population)
        state = self.start(herd, parameters)
        report(run, herd)
        for iteration in count(1):
            if run.stopped or run.evaluations >= herd.allowed:
                return
            control = self.step(herd, state, clock_of(run, iteration))
            if control is not None:
                run.control.append(control)
            report(run, herd)
            if iteration == run.budget.iterations:
                return


def clock_of(run: Run, iteration: int) -> Clock:
    now, before = (run.budget.share_used(t, run.evaluations, run.elapsed) for t in (iteration, iteration - 1))
    return Clock(iteration, now, before)


def report(run: Run, herd: Herd) -> None:
    run.evaluations = int(herd.used[0])
    run.offer(herd.objective.best_makespan[0], herd.objective.best)
    run.mark()
