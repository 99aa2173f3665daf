"""The `tabu` algorithm: each worker breeds a start, walks from it and adds the result to the shared pool."""

from collections.abc import Callable

import numpy as np

from ...kernels.randomness import new_stream
from ...model.rules import Rule
from ...shop.arrays import Solution, task_count
from ...shop.construction import construct
from ..budget import PLANNER_BUDGET
from ..memetic.breeding import Breeder
from ..memetic.pool import Member, Pool
from ..run import Algorithm, Run
from .memory import new_walk
from .parameters import TabuParameters, is_job_shop, size_and_patience
from .style import Style, Styles
from .walk import advance, begin

# Moves times tasks between two reports to the run: some tens of milliseconds.
_STRETCH = 2_000_000
# Breeding takes about as long as this many moves, so even a walk that cannot move is charged them.
_BREEDING_STEPS = 50
_MACHINE_TENURE_FACTOR = 3


class Worker:
    def __init__(self, run: Run, pool: Pool, patience: int, number: int) -> None:
        self._run, self._pool, self._patience = run, pool, patience
        self._random = np.random.default_rng([run.seed, number])
        self._breeder = Breeder(run.shop, self._random)
        self._styles = Styles(self._random, is_job_shop(run.shop))
        self._walk = new_walk(run.shop, new_stream(run.seed, number), run.halt)

    def work(self, between_stretches: Callable[[], None] = lambda: None) -> None:
        while not self._run.stopped:
            self.walk_once(between_stretches)

    def walk_once(self, between_stretches: Callable[[], None] = lambda: None) -> None:
        run, walk, status = self._run, self._walk, self._walk.status[0]
        start, style = self._next_start()
        status["patience"] = self._patience
        status["work_weight"], status["machine_share"] = style.work_weight, style.machine_share
        status["order_tenure"] = round(style.tenure)
        status["machine_tenure"] = round(style.tenure * _MACHINE_TENURE_FACTOR)
        begin(walk, start)
        while True:
            wanted = int(min(_STRETCH // task_count(run.shop), run.budget.steps - run.evaluations))
            made = advance(walk, wanted, run.bound)
            run.count(max(made, _BREEDING_STEPS))
            run.improve(status["best_makespan"], status["best_makespan"], walk.best)
            between_stretches()
            if made < wanted or run.stopped:
                break
        self._pool.admit(self._result(style))

    def _next_start(self) -> tuple[Solution, Style]:
        pool, random = self._pool, self._random
        with self._run.lock:
            if pool.immigrants:
                return pool.immigrants.pop(), self._styles.any()
        members = pool.members
        if len(members) < pool.size:
            return construct(self._run.shop, self._walk.stream, noise=1.0).solution, self._styles.any()
        one, other = (members[index] for index in random.permutation(len(members))[:2])
        child = self._breeder.child(one, other, _distance(one, other))
        return child, self._styles.like((one if one.cost < other.cost else other).style)

    def _result(self, style: Style) -> Member:
        walk, graph, count = self._walk, self._walk.graph, task_count(self._run.shop)
        begin(walk, walk.best)
        cost = int(walk.status[0]["best_makespan"]), int(walk.status[0]["best_strain"])
        middle = graph.before.path[:count] - graph.duration[:count] / 2
        traits = np.concatenate([graph.option, graph.after.on_machine[:count]])
        return Member(cost, cost[0], walk.best.copy(), middle, traits, style)


def _distance(one: Member, other: Member) -> int:
    """A member's traits are each task's machine, and its successor there."""
    return int(np.count_nonzero(one.traits != other.traits))


class TabuSearch:
    """Once it is made the run has a schedule, however soon it is stopped."""

    def __init__(self, run: Run, parameters: TabuParameters) -> None:
        size, self._patience = size_and_patience(run, parameters)
        self._run, self.pool = run, Pool(run, size, parameters.diversity, _distance)
        first = construct(run.shop, new_stream(run.seed))
        self.pool.immigrants.insert(0, first.solution)
        run.improve(*first)

    def worker(self, number: int) -> Worker:
        return Worker(self._run, self.pool, self._patience, number)


def search(run: Run, parameters: TabuParameters) -> None:
    tabu = TabuSearch(run, parameters)
    run.on_each_worker(lambda number: tabu.worker(number).work())


def warm_up(run: Run, parameters: TabuParameters) -> None:
    """Two founders and a child reach every kernel."""
    worker = TabuSearch(run, TabuParameters(population=2)).worker(0)
    for _ in range(3):
        worker.walk_once()


TABU = Algorithm(
    TabuParameters,
    search,
    version="2",
    default_budget=PLANNER_BUDGET,
    warm_up=warm_up,
    takes_initial=True,
    lacks=tuple(rule for rule in Rule if rule is not Rule.ORDER_AND_WAITS),
)
