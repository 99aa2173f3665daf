"""`auto`: tabu search on every worker, some of which turn to CP-SAT whenever the search stalls."""

import threading

from .budget import PLANNER_BUDGET
from .exact.cp_model import Scheduling
from .exact.cpsat import run_solver
from .exact.layout import Layout
from .run import Algorithm, Run
from .tabu.population import Lane, Population, TabuParameters, warm_up

# In seconds of effort.
_FIRST_ATTEMPT_AT = 0.1
_SHORTEST_ATTEMPT = 0.6
# CP-SAT needs about a second to get going on a model with this many options.
_OPTIONS_PER_SECOND = 1_000


class Prover:
    """Asks CP-SAT for a schedule shorter than the best. If there is none, the best is optimal."""

    def __init__(self, run: Run) -> None:
        self.run, self.workers = run, max(1, run.workers // 2)
        self.busy = threading.Lock()
        self._layout: Layout | None = None
        self._next_attempt = _FIRST_ATTEMPT_AT

    def attempt_if_stalled(self) -> None:
        run, spent = self.run, self.run.effort
        if run.best is None or spent < max(self._next_attempt, 2 * run.improved_at):
            return
        effort = min(max(_SHORTEST_ATTEMPT, spent), run.budget.effort - spent)
        with self.busy:
            if len(run.shop.machine) <= _OPTIONS_PER_SECOND * effort:
                self._layout = self._layout or Layout(run.shop)
                run_solver(run, Scheduling(self._layout, run, run.best.makespan - 1), effort, self.workers)
        self._next_attempt = 2 * run.effort

    def make_room(self) -> None:
        with self.busy:
            pass


def search(run: Run, parameters: TabuParameters) -> None:
    population, prover = Population(run, parameters), Prover(run)
    pauses = [*[prover.make_room] * (prover.workers - 1), prover.attempt_if_stalled]
    pauses = [lambda: None] * (run.workers - len(pauses)) + pauses
    run.on_each_worker(lambda number: Lane(population, number).work(pauses[number]))


AUTO = Algorithm(TabuParameters, search, default_budget=PLANNER_BUDGET, warm_up=warm_up, takes_initial=True)
