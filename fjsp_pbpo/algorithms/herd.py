"""A population of positions in a box, and the steps that its metaheuristics share."""

import sys
from typing import NamedTuple

import numpy as np
from numpy import float32

from ..encoding.compiling import Array, entry, inline, kernel, view
from ..encoding.randomness import Stream, fill_from, fill_uniform, new_stream
from ..encoding.references import by_reference
from ..encoding.shop import task_count
from ..encoding.vectors import argsort, copy
from .objective import Makespan, call_cost, makespan_function, new_makespan
from .run import Run

_SCRATCH_ROWS = 8


class Clock(NamedTuple):
    iteration: int  # t, from 1
    now: float  # t/T
    before: float  # (t - 1)/T


class Herd(NamedTuple):
    x: Array
    cost: Array  # the members', then the trials'
    trials: Array  # twice as many rows as members
    best: Array  # x*
    best_cost: Array
    low: float32
    high: float32
    scratch: Array
    indices: Array  # two scratch rows, as long as `cost`
    stream: Stream
    used: Array  # evaluations so far
    allowed: int
    halt: Array
    objective: Makespan
    cost_function: int


def new_herd(run: Run, size: int, cost_function: int | None = None) -> Herd:
    """The box is [-N, N]. `cost_function` is the address of a function to minimise in place of the makespan."""
    objective = new_makespan(run.shop)
    shape = _, dimension = size, 2 * task_count(run.shop)
    herd = Herd(
        x=np.zeros(shape, float32),
        cost=np.full(2 * size, np.inf),
        trials=np.zeros((2 * size, dimension), float32),
        best=np.zeros(dimension, float32),
        best_cost=np.array([np.inf]),
        low=-objective.converter.reach,
        high=objective.converter.reach,
        scratch=np.zeros((_SCRATCH_ROWS, dimension), float32),
        indices=np.zeros((2, 2 * size), np.int64),
        stream=new_stream(run.seed),
        used=np.zeros(1, np.int64),
        allowed=int(run.budget.evaluations or sys.maxsize),
        halt=run.halt,
        objective=objective,
        cost_function=cost_function or makespan_function(objective),
    )
    return by_reference(herd)


@view
def uniforms(herd: Herd, row: int) -> Array:
    """A scratch row filled with U(0, 1)."""
    fill_uniform(herd.stream, herd.scratch[row])
    return herd.scratch[row]


@view
def draws(herd: Herd, table: Array, row: int) -> Array:
    """A scratch row filled from one of the stream's tables."""
    fill_from(herd.stream, table, herd.scratch[row])
    return herd.scratch[row]


@inline
def scatter(herd: Herd, position: Array) -> None:
    """Eq. 9: a uniform point of the box."""
    fill_uniform(herd.stream, position)
    for j in range(len(position)):
        position[j] = herd.low + position[j] * (herd.high - herd.low)


@inline
def spent(herd: Herd) -> bool:
    """The first evaluation is always allowed, so that every run has a schedule."""
    return herd.used[0] >= herd.allowed or (herd.halt[0] != 0 and herd.used[0] > 0)


@inline
def note_best(herd: Herd, position: Array, cost: float) -> None:
    if cost < herd.best_cost[0]:
        herd.best_cost[0] = cost
        copy(position, herd.best)


@kernel
def evaluate(herd: Herd, position: Array) -> float:
    """Clip the position in place, and return its cost: infinite once the budget is spent."""
    for j in range(len(position)):
        raised = position[j] if position[j] > herd.low else herd.low
        position[j] = raised if raised < herd.high else herd.high
    if spent(herd):
        return np.inf
    herd.used[0] += 1
    copy(position, herd.objective.position)
    cost = call_cost(herd.cost_function, herd.objective)
    note_best(herd, position, cost)
    return cost


@inline
def replace(herd: Herd, member: int, position: Array, cost: float) -> None:
    copy(position, herd.x[member])
    herd.cost[member] = cost


@inline
def try_move(herd: Herd, member: int, candidate: Array) -> bool:
    """Eq. 11, 13 and 15: the candidate replaces the member only when it is strictly better."""
    cost = evaluate(herd, candidate)
    better = cost < herd.cost[member]
    if better:
        replace(herd, member, candidate, cost)
    return better


@inline
def evaluate_all(herd: Herd) -> None:
    for i in range(len(herd.x)):
        herd.cost[i] = evaluate(herd, herd.x[i])


@view
def rank(herd: Herd, count: int) -> Array:
    """The first `count` entries of `cost`, as indices from best to worst."""
    argsort(herd.cost[:count], herd.indices[0], herd.indices[1])
    return herd.indices[0]


@inline
def keep_best_of_both(herd: Herd) -> None:
    """Evaluate one trial for each member. The better half of members and trials survives, sorted."""
    size = len(herd.x)
    for i in range(size):
        herd.cost[size + i] = evaluate(herd, herd.trials[i])
        copy(herd.x[i], herd.trials[size + i])
    ranked = rank(herd, 2 * size)
    costs = herd.indices[1].view(np.float64)
    copy(herd.cost, costs)
    for i in range(size):
        replace(herd, i, herd.trials[(ranked[i] + size) % (2 * size)], costs[ranked[i]])


@entry
def start_uniformly(herd: Herd) -> None:
    for i in range(len(herd.x)):
        scatter(herd, herd.x[i])
        herd.cost[i] = evaluate(herd, herd.x[i])
