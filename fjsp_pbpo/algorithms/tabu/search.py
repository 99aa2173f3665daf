"""The `tabu` algorithm: each worker makes a start, walks from it and adds the result to the shared pool."""

import math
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
from .parameters import TabuParameters, is_job_shop, moves_per_plan, size_and_patience
from .starts.routes import has_routes, plan_of, routes_of, solution_of
from .starts.trials import PLANNERS, Kind, Planner, Returns, Trials
from .style import Style, Styles
from .walk import advance, begin

# Moves times tasks between two reports to the run: some tens of milliseconds.
_STRETCH = 2_000_000
# Breeding takes about as long as this many moves, so even a walk that cannot move is charged them.
_BREEDING_STEPS = 50
_MACHINE_TENURE_FACTOR = 3
# A founder on trial walks only for as long as this many plans take.
_TRIAL_IN_PLANS = 1.3


class TabuSearch:
    """Once it is made the run has a schedule, however soon it is stopped."""

    def __init__(self, run: Run, parameters: TabuParameters) -> None:
        size, self.patience = size_and_patience(run, parameters)
        self.run, self.pool = run, Pool(run, size, parameters.diversity, _distance)
        first = construct(run.shop, new_stream(run.seed))
        run.improve(*first)
        self.routes, self.planning = routes_of(run.shop) if has_routes(run.shop) else None, moves_per_plan(run)
        planners = [kind for kind in PLANNERS if self.routes and kind.suits(self.routes, self.moves_for(kind))]
        self.trials = Trials(run, planners, size)
        if not planners:
            self.pool.immigrants.insert(0, first.solution)

    def moves_for(self, planner: type[Planner]) -> int:
        return int(planner.effort * self.planning)

    def worker(self, number: int) -> "Worker":
        return Worker(self, number)


class Worker:
    def __init__(self, search: TabuSearch, number: int) -> None:
        run = search.run
        self._search, self._run, self._pool = search, run, search.pool
        self._random = np.random.default_rng([run.seed, number])
        self._breeder = Breeder(run.shop, self._random)
        self._styles = Styles(self._random, is_job_shop(run.shop))
        self._walk = new_walk(run.shop, new_stream(run.seed, number), run.halt)
        self._planners: dict[Kind, Planner] = {}
        self._returns, self._moves = Returns(), 0
        self._between_stretches: Callable[[], None] = lambda: None

    def work(self, between_stretches: Callable[[], None] = lambda: None) -> None:
        self._between_stretches = between_stretches
        while not self._run.stopped:
            self.walk_once()

    def walk_once(self) -> None:
        pool, trials = self._pool, self._search.trials
        with self._run.lock:
            immigrant = pool.immigrants.pop() if pool.immigrants else None
            is_founding = immigrant is None and (len(pool.members) < pool.size or trials.wants_founders)
            is_trial = trials.is_on
            kind = trials.next_kind() if is_founding else trials.winner
        if immigrant is not None:
            pool.admit(self._walk_from(immigrant, self._styles.any()))
        else:
            pool.admit(self._founder(kind, is_trial) if is_founding else self._child(kind))

    def planned(self, kind: type[Planner], parent: Member | None = None) -> Solution:
        run, routes, moves = self._run, self._search.routes, self._search.moves_for(kind)
        assert routes is not None
        if kind not in self._planners:
            self._planners[kind] = kind(routes, self._random, self._walk.stream, run.halt, moves)
        plan = self._planners[kind].plan(parent and plan_of(routes, parent), run.bound)
        self._count(moves)
        return solution_of(run.shop, routes, plan)

    def _founder(self, kind: Kind, is_trial: bool) -> Member:
        start = self.planned(kind) if kind else construct(self._run.shop, self._walk.stream, noise=1.0).solution
        enough = _TRIAL_IN_PLANS * self._search.planning if is_trial else math.inf
        founder = self._walk_from(start, self._styles.any(), enough)
        if is_trial:
            with self._run.lock:
                self._search.trials.record(kind, founder.makespan)
        return founder

    def _child(self, kind: Kind) -> Member:
        members, moves_before = self._pool.members, self._moves
        one, other = (members[index] for index in self._random.permutation(len(members))[:2])
        better = one if one.cost < other.cost else other
        kind = kind if kind and kind.replans and self._returns.favours_planning else None
        start = self.planned(kind, better) if kind else self._breeder.child(one, other, _distance(one, other))
        child = self._walk_from(start, self._styles.like(better.style))
        self._returns.record(kind is not None, self._moves - moves_before, child.makespan < better.makespan)
        return child

    def _count(self, moves: int) -> None:
        self._moves += moves
        self._run.count(moves)

    def _walk_from(self, start: Solution, style: Style, enough: float = math.inf) -> Member:
        run, walk, status, over_at = self._run, self._walk, self._walk.status[0], self._moves + enough
        status["patience"] = self._search.patience
        status["work_weight"], status["machine_share"] = style.work_weight, style.machine_share
        status["order_tenure"] = round(style.tenure)
        status["machine_tenure"] = round(style.tenure * _MACHINE_TENURE_FACTOR)
        begin(walk, start)
        while True:
            wanted = int(min(_STRETCH // task_count(run.shop), run.budget.steps - run.evaluations))
            made = advance(walk, wanted, run.bound)
            self._count(max(made, _BREEDING_STEPS))
            run.improve(status["best_makespan"], status["best_makespan"], walk.best)
            self._between_stretches()
            if made < wanted or run.stopped or self._moves > over_at:
                return self._result(style)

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


def search(run: Run, parameters: TabuParameters) -> None:
    tabu = TabuSearch(run, parameters)
    run.on_each_worker(lambda number: tabu.worker(number).work())


def warm_up(run: Run, parameters: TabuParameters) -> None:
    """Two founders, a child and a start from each planner reach every kernel."""
    worker = TabuSearch(run, TabuParameters(population=2)).worker(0)
    for _ in range(3):
        worker.walk_once()
    for kind in PLANNERS:
        worker.planned(kind)


TABU = Algorithm(
    TabuParameters,
    search,
    version="3",
    default_budget=PLANNER_BUDGET,
    warm_up=warm_up,
    takes_initial=True,
    lacks=tuple(rule for rule in Rule if rule is not Rule.ORDER_AND_WAITS),
)
