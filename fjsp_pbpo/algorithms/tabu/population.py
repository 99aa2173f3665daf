"""A small population of walks' results, recombined, and kept diverse for as long as the budget allows."""

from typing import NamedTuple

import numpy as np

from ...encoding.compiling import Array
from ...encoding.decoding import end_times
from ...encoding.randomness import new_stream
from ...encoding.shop import Index, Shop, Solution, task_count
from ..budget import PLANNER_BUDGET
from ..construction import construct
from ..run import Algorithm, Run
from .memory import new_walk
from .walk import advance, begin


class TabuParameters(NamedTuple):
    size: int = 10
    patience: float = 20.0
    ot: int = 4
    mt: int = 8
    w: float = 1.0
    cross: int = 0
    div: float = 0.5
    noise: float = 1.0


class Member(NamedTuple):
    cost: tuple[int, int]  # makespan, then total work
    solution: Solution
    middle: Array  # of each task, in time
    successor: Array  # on its machine


def member_of(shop: Shop, solution: Solution) -> Member:
    ends, durations = end_times(shop, solution), shop.duration[solution.option]
    by_machine = solution.order[np.argsort(shop.machine[solution.option[solution.order]], kind="stable")]
    successor = np.empty_like(by_machine)
    successor[by_machine] = np.roll(by_machine, -1)
    return Member((int(ends.max()), int(durations.sum())), solution.copy(), ends - durations / 2, successor)


def distance(one: Member, other: Member) -> int:
    return int(
        np.count_nonzero(one.solution.option != other.solution.option)
        + np.count_nonzero(one.successor != other.successor)
    )


class Population:
    def __init__(self, run: Run, parameters: TabuParameters) -> None:
        self.run, self.parameters = run, parameters
        self.members: list[Member] = []
        self.founders = 0
        self.spread = 0.0

    @property
    def progress(self) -> float:
        run = self.run
        return run.evaluations / run.budget.steps if run.budget.is_counted else run.elapsed / (run.budget.seconds or 1)

    def admit(self, newcomer: Member) -> None:
        with self.run.lock:
            members = sorted([newcomer, *self.members], key=lambda member: member.cost)
            if len(members) > self.parameters.size:
                if not self.spread:
                    self.spread = float(np.mean([distance(members[0], other) for other in members[1:]]))
                least = max(1, self.parameters.div * self.spread * (1 - self.progress / 0.9))
                pairs = [(distance(members[i], members[j]), -j) for j in range(len(members)) for i in range(j)]
                closest, worse = min(pairs)
                members.pop(-worse if closest < least else -1)
            self.members = members


class Lane:
    def __init__(self, population: Population, number: int) -> None:
        self.population, self.run = population, population.run
        self.walk = new_walk(self.run.shop, new_stream(self.run.seed, number), self.run.halt)
        self.rng = np.random.default_rng([self.run.seed, number])

    def child(self) -> Solution:
        p, shop = self.population.parameters, self.run.shop
        with self.run.lock:
            members = self.population.members
            self.population.founders += 1
            founders = self.population.founders
        if founders <= p.size or len(members) < 2:
            built = construct(shop, self.walk.stream, p.noise if founders > 1 else 0.0)
            self.run.improve(*built)
            return built.solution
        a, b = (members[i] for i in self.rng.choice(len(members), 2, replace=False))
        n = task_count(shop)
        kind = p.cross if p.cross < 3 else self.rng.integers(3)
        if kind == 0:
            keys, mask = a.middle + b.middle, self.rng.random(n) < 0.5
        elif kind == 1:
            mask = a.middle < a.cost[0] * self.rng.uniform(0.2, 0.8)
            keys = np.where(mask, a.middle - a.cost[0], b.middle)
        else:
            share = self.rng.uniform(0.1, 0.4)
            keys, mask = (1 - share) * a.middle + share * b.middle, self.rng.random(n) > share
        return Solution(
            np.argsort(keys, kind="stable").astype(Index),
            np.where(mask, a.solution.option, b.solution.option),
        )

    def improve(self, solution: Solution, pause) -> None:
        run, walk, p = self.run, self.walk, self.population.parameters
        status = walk.status[0]
        status["patience"] = p.patience * task_count(run.shop)
        status["order_tenure"], status["machine_tenure"], status["work_weight"] = p.ot, p.mt, p.w
        begin(walk, solution)
        stretch = 2_000_000 // task_count(run.shop)
        while True:
            wanted = int(min(stretch, run.budget.steps - run.evaluations))
            made = advance(walk, wanted, run.bound)
            run.count(max(made, 200))
            run.improve(status["best_makespan"], walk.best)
            pause()
            if made < wanted or run.stopped:
                break
        self.population.admit(member_of(run.shop, walk.best))

    def work(self, pause=lambda: None) -> None:
        while True:
            self.improve(self.child(), pause)
            if self.run.stopped:
                return


def search(run: Run, parameters: TabuParameters) -> None:
    population = Population(run, parameters)
    run.on_each_worker(lambda number: Lane(population, number).work())


warm_up = search
TABU = Algorithm(TabuParameters, search, default_budget=PLANNER_BUDGET, takes_initial=True)
