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
from .returns import Returns
from .starts.routes import has_routes, plan_of, routes_of, solution_of
from .starts.trials import BUILDERS, Builder, Kind, Trials
from .style import Style, Styles, mean_time
from .walk import advance, begin

# Moves times tasks between two reports to the run: some tens of milliseconds.
_STRETCH = 2_000_000
# Breeding takes about as long as this many moves, so even a walk that cannot move is charged them.
_BREEDING_STEPS = 50
# A founder on trial walks only for as long as this many plans take.
_TRIAL_IN_PLANS = 1.3


class TabuSearch:
    """Once it is made the run has a schedule, however soon it is stopped."""

    def __init__(self, run: Run, parameters: TabuParameters) -> None:
        size, self.patience = size_and_patience(run, parameters)
        self.run, self.pool = run, Pool(run, size, parameters.diversity, _distance)
        self.mean_time = mean_time(run.shop)
        first = construct(run.shop, new_stream(run.seed))
        run.improve(*first)
        self.routes, self.planning = routes_of(run.shop) if has_routes(run.shop) else None, moves_per_plan(run)
        builders = [kind for kind in BUILDERS if self.routes and kind.suits(self.routes, self.moves_for(kind))]
        self.trials = Trials(run, builders, size)
        if not builders:
            self.pool.immigrants.insert(0, first.solution)

    def moves_for(self, builder: type[Builder]) -> int:
        return int(builder.effort * self.planning)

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
        self._builders: dict[Kind, Builder] = {}
        self._planning_or_not = Returns(2, least_share=0.15, memory=0.99)
        self._ways_of_breeding, self._moves = Returns(self._breeder.ways, least_share=0.03), 0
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

    def planned(self, kind: type[Builder], parent: Member | None = None) -> Solution:
        run, routes, moves = self._run, self._search.routes, self._search.moves_for(kind)
        assert routes is not None
        if kind not in self._builders:
            self._builders[kind] = kind(routes, self._random, self._walk.stream, run.halt, moves)
        plan = self._builders[kind].plan(parent and plan_of(routes, parent), run.bound)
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
        kind = kind if kind and kind.replans and self._planning_or_not.next_way() else None
        way = self._ways_of_breeding.next_way()
        start = self.planned(kind, better) if kind else self._breeder.child(one, other, _distance(one, other), way)
        child = self._walk_from(start, self._styles.like(better.style))
        outcome = self._moves - moves_before, child.makespan < better.makespan
        self._planning_or_not.record(kind is not None, *outcome)
        if kind is None:
            self._ways_of_breeding.record(way, *outcome)
        return child

    def _count(self, moves: int) -> None:
        self._moves += moves
        self._run.count(moves)

    def _walk_from(self, start: Solution, style: Style, enough: float = math.inf) -> Member:
        run, walk, status, over_at = self._run, self._walk, self._walk.status[0], self._moves + enough
        status["patience"] = self._search.patience
        status["work_weight"], status["machine_share"] = style.work_weight, style.machine_share
        status["tenure"] = round(style.tenure)
        status["charge_per_move"] = style.charge * self._search.mean_time / style.tenure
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
        slots = graph.slot[:count]
        middle = graph.before.path[slots] - graph.duration[slots] / 2
        traits = np.concatenate([graph.option, graph.task[slots + 1]])
        return Member(cost, cost[0], walk.best.copy(), middle, traits, style)


def _distance(one: Member, other: Member) -> int:
    """A member's traits are each task's machine, and its successor there."""
    return int(np.count_nonzero(one.traits != other.traits))


def search(run: Run, parameters: TabuParameters) -> None:
    tabu = TabuSearch(run, parameters)
    run.on_each_worker(lambda number: tabu.worker(number).work())


def warm_up(run: Run, parameters: TabuParameters) -> None:
    """Two founders, a child and a start from each builder reach every kernel."""
    worker = TabuSearch(run, TabuParameters(population=2)).worker(0)
    for _ in range(3):
        worker.walk_once()
    for kind in BUILDERS:
        worker.planned(kind)


TABU = Algorithm(
    TabuParameters,
    search,
    version="4",
    default_budget=PLANNER_BUDGET,
    warm_up=warm_up,
    takes_initial=True,
    lacks=tuple(rule for rule in Rule if rule is not Rule.ORDER_AND_WAITS),
)
