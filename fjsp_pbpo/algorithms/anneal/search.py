"""The `anneal` algorithm: each worker breeds a start, anneals it and adds the result to the shared pool."""

from collections.abc import Callable
from typing import Annotated, NamedTuple

import numpy as np

from ...kernels.randomness import new_stream
from ...shop.arrays import Incumbent, Shop, Solution, is_weighted, task_count
from ...shop.construction import construct
from ...shop.decoding import timetable
from ..budget import PLANNER_BUDGET
from ..memetic.breeding import Breeder
from ..memetic.pool import Member, Pool
from ..parameters import ranged
from ..run import Algorithm, Run
from .cooling import COLD, Cooler, heat_for
from .home import Home, options_at

# A first cooling, of so many moves for each task but no more of the budget, gives an early schedule and the speed.
_FIRST_MOVES, _FIRST_SHARE = 150, 0.03
# The end of the budget goes to the makespan, which decides between equal values.
_TIE_SHARE = 0.015
# In a replan it goes to a colder end than usual, as the price of a change is far below a usual temperature.
_QUENCH_SHARE, _FROZEN = 0.1, 0.002
_MOVES_PER_SQUARED_TASK, _WITH_A_ROTA = 3, 20
# A blend keeps the parents' order of jobs, which is what a cooling is slowest to find.
_BLENDS = 14


class AnnealParameters(NamedTuple):
    population: Annotated[int | None, ranged(2, 1000, "population size; unset, it grows with the budget")] = None
    diversity: Annotated[float, ranged(0, 1, "least distance between members, as a share of the founders'")] = 0.3


def _distance(one: Member, other: Member) -> float:
    """How far the tasks lie apart in time, in mean durations."""
    return float(np.abs(one.traits - other.traits).sum())


class AnnealSearch:
    """Once it is made the run has a schedule, however soon it is stopped.

    With a `home`, the run must have one already, and its values are costs that count each change from there.
    """

    def __init__(self, run: Run, parameters: AnnealParameters, home: Home | None = None) -> None:
        self.run, self.home = run, home
        if home is None:
            run.improve(*construct(run.shop, new_stream(run.seed)))
        assert run.best is not None
        cooler, tasks = Cooler(run, new_stream(run.seed, run.workers), home), task_count(run.shop)
        brief = min(_FIRST_MOVES * tasks / cooler.speed, _FIRST_SHARE * run.budget.effort)
        heat = heat_for(brief * cooler.speed / tasks)
        cooler.cool(run.best.solution, run.effort + brief, heat, self.is_for_makespan)

        # A cooling needs moves in proportion to the square of the tasks. A large budget buys both more and longer ones.
        moves = (_MOVES_PER_SQUARED_TASK if run.shop.rota is None else _WITH_A_ROTA) * tasks**2
        affordable = run.budget.effort * run.workers * cooler.speed / moves
        coolings = max(run.workers, min(affordable, 50 * (affordable / 50) ** (2 / 3)))
        self.cooling_effort = run.budget.effort * run.workers / coolings
        size = parameters.population or int(np.clip(0.85 * coolings**0.5, 2, 40))
        self.pool = Pool(run, size, parameters.diversity, _distance)
        self.founders_wanted = size

    @property
    def is_for_makespan(self) -> bool:
        return not is_weighted(self.run.shop) or self.run.is_breaking_ties

    def worker(self, number: int) -> "Worker":
        return Worker(self, number)


class Worker:
    def __init__(self, search: AnnealSearch, number: int) -> None:
        self._search, self._run = search, search.run
        self._random = np.random.default_rng([self._run.seed, number])
        self._breeder, self._stream = Breeder(self._run.shop, self._random, _BLENDS), new_stream(self._run.seed, number)
        self._cooler = Cooler(self._run, self._stream, search.home)

    def work(self, between_coolings: Callable[[], None] = lambda: None) -> None:
        while not self._run.stopped:
            self.cool_once()
            between_coolings()

    def cool_once(self) -> None:
        run, search = self._run, self._search
        assert run.best is not None
        last_share = _QUENCH_SHARE if search.home else 0 if search.is_for_makespan else _TIE_SHARE
        left = run.budget.effort * (1 - last_share) - run.effort
        if left <= 0:
            aim = (search.is_for_makespan, _FROZEN) if search.home else (True, COLD)
            self._cooler.cool(run.best.solution, run.budget.effort, COLD, *aim)
            return
        effort = left / max(1, round(left / search.cooling_effort))
        start, heat = self._next_start(), heat_for(effort * self._cooler.speed / task_count(run.shop))
        found = self._cooler.cool(start, run.effort + effort, heat, search.is_for_makespan)
        search.pool.admit(_member(run.shop, found))

    def _next_start(self) -> Solution:
        search, pool = self._search, self._search.pool
        with self._run.lock:
            if pool.immigrants:
                return pool.immigrants.pop()
            search.founders_wanted -= 1
            is_founder, members = search.founders_wanted > 0, pool.members
        if is_founder or len(members) < 2:
            at_home = (options_at(self._run.shop, search.home), search.home.crew) if search.home else ()
            return construct(self._run.shop, self._stream, 1.0, *at_home).solution
        one, other = (members[index] for index in self._random.permutation(len(members))[:2])
        child = self._breeder.child(one, other, _distance(one, other))
        return child._replace(crew=one.solution.crew) if search.home else child


def _member(shop: Shop, found: Incumbent) -> Member:
    start, end, _ = timetable(shop, found.solution)
    middle = (start + end) / 2 if shop.rota is None else start.astype(float)
    return Member(found.cost, found.makespan, found.solution, middle, middle / max(1.0, shop.duration.mean()))


def search(run: Run, parameters: AnnealParameters) -> None:
    annealing = AnnealSearch(run, parameters)
    run.on_each_worker(lambda number: annealing.worker(number).work())


def warm_up(run: Run, parameters: object) -> None:
    """The first cooling and one child reach every kernel."""
    AnnealSearch(run, AnnealParameters())
    assert run.best is not None
    member = _member(run.shop, run.best)
    Breeder(run.shop, np.random.default_rng(0)).child(member, member, 0)


ANNEAL = Algorithm(
    AnnealParameters, search, default_budget=PLANNER_BUDGET, warm_up=warm_up, takes_initial=True, needs_lab=True
)
