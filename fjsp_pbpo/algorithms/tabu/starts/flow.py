"""An order of the jobs, for shops in which they all pass one set of machines before another.

As in Johnson's rule for two machines, the late machines must be fed from the start, and the early ones must end well
before them. Annealing finds the order that does so for every pair of an early machine and a late one.
"""

import math
from typing import NamedTuple

import numpy as np

from ....kernels.compiling import Array, entry, inline, kernel
from ....kernels.randomness import Stream, below, uniform
from ....kernels.vectors import copy, fill
from .routes import Plan, Routes, fastest_machines, shortest_times

# The machines' mean places along the routes, from 0 to 1, must spread at least so much.
_STAGED = 0.18
_FEWEST_TRIES_PER_JOB = 20
_CELLS_PER_MOVE = 660
# Tasks that queue pass each other, so only a part of a job's own route counts.
_LAG, _LAG_BY_MACHINE = 0.7, 0.5
_QUEUEING = 1.5  # a job takes about so many times its own work
# In mean times of a task
_SOFTNESS, _TEMPERATURE = 1.5, 0.03


class _Flow(NamedTuple):
    """Machines are numbered with the early ones first."""

    load: Array  # by job and machine, like `offset`
    offset: Array  # what a path through that job adds to the work on either side of it
    total: Array  # by machine, like `done`
    done: Array
    early: int


class FlowOrder:
    replans, effort = False, 1.0

    def __init__(self, routes: Routes, random: np.random.Generator, stream: Stream, halt: Array, moves: int) -> None:
        self._routes, self._random, self._stream, self._halt = routes, random, stream, halt
        self._tries = self._tries_in(routes, moves)
        times, places = shortest_times(routes), _places(routes)
        self._unit = times.mean()
        self._middle = routes.head + times / 2
        cell = routes.job, np.argsort(np.argsort(places))[fastest_machines(routes)]
        load, middle = np.zeros((2, len(routes.release), len(routes.ready)))
        np.add.at(load, cell, times / self._unit)
        middle[cell] = self._middle / self._unit
        early = int((places < 0.5).sum())
        is_early = np.arange(len(places)) < early
        before, after = load[:, :early].sum(axis=1)[:, None], load[:, early:].sum(axis=1)[:, None]
        lead = np.where(is_early, before / 2 - middle, middle - before - after / 2) * (load > 0)
        offset = _LAG * np.where(is_early, before, after) + _LAG_BY_MACHINE * lead
        self._flow = _Flow(load, offset, load.sum(axis=0), np.zeros(len(places)), early)

    @staticmethod
    def _tries_in(routes: Routes, moves: int) -> int:
        return moves * _CELLS_PER_MOVE // (len(routes.release) * len(routes.ready))

    @classmethod
    def suits(cls, routes: Routes, moves: int) -> bool:
        if len(routes.machine) > len(routes.task) or not routes.duration.any():
            return False
        places = _places(routes)
        is_staged = places.std() > _STAGED and places.min() < 0.5 <= places.max()
        return is_staged and cls._tries_in(routes, moves) >= _FEWEST_TRIES_PER_JOB * len(routes.release)

    def plan(self, parent: Plan | None, bound: int) -> Plan:
        routes, order = self._routes, self._random.permutation(len(self._routes.release))
        _anneal(self._flow, self._stream, self._halt, self._tries, order, order.copy())
        spacing = self._flow.total.mean() / len(order) * self._unit
        starts = np.maximum(np.argsort(order) * spacing, routes.release)
        return Plan(starts[routes.job] + _QUEUEING * self._middle, routes.first_choice[:-1])


def _places(routes: Routes) -> Array:
    """How far along their routes each machine's tasks lie, on average."""
    machine = fastest_machines(routes)
    weights = routes.head + shortest_times(routes) / 2, routes.head + routes.rest
    middles, lengths = (np.bincount(machine, values, len(routes.ready)) for values in weights)
    return np.where(lengths > 0, middles / np.maximum(lengths, 1), 0.5)


@kernel
def _length(flow: _Flow, order: Array) -> float:
    """A soft maximum, over the jobs, of the early work up to that job, its own route, and the late work after it."""
    fill(flow.done, 0.0)
    longest, weight = -np.inf, 0.0
    for job in order:
        before = after = -np.inf
        for machine in range(flow.early):
            before = max(before, flow.done[machine] + flow.load[job, machine] / 2 + flow.offset[job, machine])
        for machine in range(flow.early, len(flow.done)):
            left = flow.total[machine] - flow.done[machine] - flow.load[job, machine] / 2
            after = max(after, left + flow.offset[job, machine])
        for machine in range(len(flow.done)):
            flow.done[machine] += flow.load[job, machine]
        smaller = math.exp(-abs(before + after - longest) / _SOFTNESS)
        weight = weight * smaller + 1 if before + after > longest else weight + smaller
        longest = max(longest, before + after)
    return longest + _SOFTNESS * math.log(weight)


@inline
def _shift(order: Array, source: int, target: int) -> None:
    step = 1 if target > source else -1
    for place in range(source, target, step):
        order[place], order[place + step] = order[place + step], order[place]


@entry
def _anneal(flow: _Flow, stream: Stream, halt: Array, tries: int, order: Array, trial: Array) -> None:
    length = _length(flow, order)
    for tried in range(tries):
        if halt[0]:
            return
        copy(order, trial)
        _shift(trial, below(stream, len(order)), below(stream, len(order)))
        new_length = _length(flow, trial)
        if new_length < length - _TEMPERATURE * (1 - tried / tries) * math.log(1 - uniform(stream)):
            length = new_length
            copy(trial, order)
