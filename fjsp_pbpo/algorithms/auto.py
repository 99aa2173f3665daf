"""`auto`: the search that suits the instance on every worker, half of which turn to CP-SAT whenever it stalls."""

import threading
from functools import cached_property

import numpy as np

from ..kernels.randomness import new_stream
from ..shop.arrays import Incumbent, Shop, is_weighted, task_count
from ..shop.construction import construct
from .anneal.search import AnnealParameters, AnnealSearch
from .anneal.search import warm_up as warm_up_annealing
from .budget import PLANNER_BUDGET
from .exact.cp_model import Assignment, Scheduling
from .exact.cpsat import run_solver
from .exact.layout import Layout
from .exact.refutation import Refuter
from .memetic.pool import Pool
from .run import Algorithm, Run
from .tabu.parameters import TabuParameters, is_job_shop
from .tabu.search import TabuSearch
from .tabu.search import warm_up as warm_up_tabu

# In seconds of effort.
_FIRST_ATTEMPT_AT = 0.1
_SHORTEST_ATTEMPT = 0.6
_BALANCING = 0.4
# CP-SAT needs about a second to get going on a scheduling model with this many options.
_OPTIONS_PER_SECOND = 1_000
# On a weighted sum its bound soon stops rising, and only small models are ever proved.
_OPTIONS_PER_SECOND_FOR_A_SUM = 60
# Loads are balanced exactly only where that is quick, and the simple bound leaves a gap worth closing.
_BALANCED_OPTIONS = 4_000
_WIDE_GAP = 1.03
_SEQUENCING_GAP = 1.025
# With so many tasks and such a gap no proof is near, and the search needs the time.
_LARGE, _DISTANT_PROOF = 280, 1.025
# CP-SAT then rests until the effort has grown so many times: longest in a job shop, which has no loads to balance.
_REST, _JOB_SHOP_REST = 4, 16


class _Prover:
    """Asks CP-SAT for a schedule better than the best. If there is none, the best is optimal."""

    def __init__(self, run: Run, pool: Pool) -> None:
        self.workers = max(1, run.workers // 2)
        self._run, self._pool = run, pool
        self._has_tried = False
        self._refuting_pays: bool | None = None  # as far as the last attempt showed
        self._busy = threading.Lock()
        self._next_attempt = _FIRST_ATTEMPT_AT
        has_choices = task_count(run.shop) < len(run.shop.machine) <= _BALANCED_OPTIONS
        self._balancing_is_due = has_choices and not is_weighted(run.shop)

    @cached_property
    def _layout(self) -> Layout:
        return Layout(self._run.shop)

    def take_turn(self) -> None:
        run = self._run
        if run.stopped or run.best is None or run.effort < self._next_attempt:
            return
        with self._busy:
            if self._is_for_refuting(run.best):
                self._refute()
            elif run.effort > 2 * run.improved_at:
                self._try_to_beat(run.best)
                self._next_attempt = 2 * run.effort
            if self._balancing_is_due and run.effort > _SHORTEST_ATTEMPT:
                self._balancing_is_due = False
                self._balance_loads(run.best)
                if self._is_for_refuting(run.best):
                    self._next_attempt = run.effort

    def make_room(self) -> None:
        with self._busy:
            pass

    def _is_for_refuting(self, best: Incumbent) -> bool:
        """Where load explains little, only search can close the gap, and it is several times quicker without the LP."""
        run = self._run
        if self._balancing_is_due or is_weighted(run.shop) or self._refuting_pays is False:
            return False
        return self._refuting_pays or best.value > _SEQUENCING_GAP * run.bound

    def _refute(self) -> None:
        run, best = self._run, self._run.best
        wanted = max(_SHORTEST_ATTEMPT, run.effort * (4 if self._refuting_pays else 1))
        effort = min(wanted, run.budget.effort - run.effort)
        if len(run.shop.machine) > _OPTIONS_PER_SECOND * effort:
            self._next_attempt = 2 * run.effort
            return
        has_risen = Refuter(self._layout, run, self.workers).climb(effort)
        assert run.best is not None
        is_out_of_reach = task_count(run.shop) >= _LARGE and run.best.value > _DISTANT_PROOF * run.bound
        self._refuting_pays = has_risen and not is_out_of_reach
        rest = _JOB_SHOP_REST if is_job_shop(run.shop) else _REST
        self._next_attempt = run.effort * (rest if is_out_of_reach else 1 if has_risen else 2)
        if run.best is not best:
            self._pool.immigrants.append(run.best.solution)

    def _try_to_beat(self, best: Incumbent) -> None:
        run = self._run
        effort = min(max(_SHORTEST_ATTEMPT, run.effort / 2), run.budget.effort - run.effort)
        is_for_a_sum = is_weighted(run.shop) and not run.is_breaking_ties
        pace = _OPTIONS_PER_SECOND_FOR_A_SUM if is_for_a_sum and self._has_tried else _OPTIONS_PER_SECOND
        self._has_tried, self._refuting_pays = True, None
        if len(run.shop.machine) <= pace * effort:
            problem = Scheduling(self._layout, run, best, must_beat=True)
            if run_solver(run, problem, effort, self.workers) and run.best:
                self._pool.immigrants.append(run.best.solution)

    def _balance_loads(self, best: Incumbent) -> None:
        """Machine choice alone gives a bound, and a start that walks would be slow to find."""
        run = self._run
        if best.makespan > _WIDE_GAP * run.bound and not run.stopped:
            assignment = Assignment(self._layout, run.bound, best.makespan - 1)
            if found := run_solver(run, assignment, _BALANCING, self.workers):
                option = np.array(assignment.options_in(found))
                self._pool.immigrants.append(construct(run.shop, new_stream(run.seed), option=option).solution)


def suits_tabu(shop: Shop) -> bool:
    lab = shop.lab
    return lab is None or not (lab.is_weighted or lab.shares or shop.rota or lab.family[task_count(shop) :].any())


def search(run: Run, parameters: TabuParameters) -> None:
    for_annealing = AnnealParameters(parameters.population, parameters.diversity)
    method = TabuSearch(run, parameters) if suits_tabu(run.shop) else AnnealSearch(run, for_annealing)
    prover = _Prover(run, method.pool)
    pauses = [prover.take_turn, *[prover.make_room] * (prover.workers - 1)]
    run.on_each_worker(lambda number: method.worker(number).work(*pauses[number : number + 1]))


def _warm_up(run: Run, parameters: TabuParameters) -> None:
    (warm_up_tabu if suits_tabu(run.shop) else warm_up_annealing)(run, parameters)


AUTO = Algorithm(TabuParameters, search, "4", default_budget=PLANNER_BUDGET, warm_up=_warm_up, takes_initial=True)
