"""Beam search, for shops whose machines are all but fully loaded: a good schedule there is a tight packing."""

import numpy as np

from ....kernels.compiling import Array
from ....kernels.randomness import Stream
from ....kernels.references import by_reference
from ....shop.arrays import Index
from .beam_levels import Beam, Children, Nodes, Outlook, Taste, search_levels
from .routes import Plan, Routes, shortest_times

_NARROWEST, _WIDEST = 4, 4_000
# A partial schedule's children take the places of this many, on average, before the best are chosen.
_CHILDREN = 16
_PRICING_ROUNDS = 60
# Looking at this many choices takes about as long as one move of a walk.
_CHOICES_PER_MOVE = 330
_UPKEEP = 5  # in choices, for each machine of a partial schedule


class BeamSearch:
    replans, effort = True, 0.375

    def __init__(self, routes: Routes, random: np.random.Generator, stream: Stream, halt: Array, moves: int) -> None:
        self._routes, self._random, self._stream, self._halt = routes, random, stream, halt
        self._nodes = self._nodes_in(routes, moves)
        self._price = _prices(routes)
        self._cost = np.minimum.reduceat(self._price[routes.machine] * routes.duration, routes.first_choice[:-1])
        self._salt = random.integers(2**20, size=len(routes.task) + len(routes.ready))

    @staticmethod
    def _nodes_in(routes: Routes, moves: int) -> int:
        waiting_choices = len(routes.release) * len(routes.machine) / len(routes.task)
        return int(moves * _CHOICES_PER_MOVE / (waiting_choices + _UPKEEP * (10 + len(routes.ready))))

    @classmethod
    def suits(cls, routes: Routes, moves: int) -> bool:
        steps = len(routes.task)
        return len(routes.machine) > steps and cls._nodes_in(routes, moves) >= _NARROWEST * steps

    def plan(self, parent: Plan | None, bound: int) -> Plan:
        """From a parent it keeps all but the last stretch, where a packing is won or lost, and aims just below it."""
        routes, steps = self._routes, len(self._routes.task)
        plan = parent or Plan(np.zeros(steps), routes.first_choice[:-1].copy())
        start = (plan.middle - routes.duration[plan.choice] / 2).astype(np.int64)
        end, kept, target = start + routes.duration[plan.choice], np.zeros(steps, bool), bound
        if parent:
            left = round(self._between(1.5 * len(routes.ready), steps / 2))
            kept = start < np.sort(start)[-np.clip(left, 1, steps)]
            target += round((end.max() - 1 - bound) * self._random.uniform(0.7, 1))
        levels, unit = steps - int(kept.sum()), shortest_times(routes).mean()
        width = max(1, self._nodes // levels // (2 if parent else 1))
        pace, haste = self._between(0.4, 0.7), self._between(0.05, 1.5)
        taste = Taste(float(target), pace, haste, unit * self._between(0.003, 0.06), unit * self._between(0.1, 0.6))
        search_levels(self._new_beam(levels, min(width, _WIDEST), kept, plan.choice, end), taste, plan)
        return plan

    def _between(self, one: float, other: float) -> float:
        return float(one * (other / one) ** self._random.random())

    def _new_beam(self, levels: int, width: int, kept: Array, choice: Array, end: Array) -> Beam:
        routes, room = self._routes, _CHILDREN * width + len(self._routes.release)
        free, ready = routes.ready.copy(), routes.release.copy()
        np.maximum.at(free, routes.machine[choice[kept]], end[kept])
        np.maximum.at(ready, routes.job[kept], (end + routes.wait)[kept])
        step = (routes.first_step[:-1] + np.bincount(routes.job[kept], minlength=len(ready))).astype(Index)
        rows = [np.tile(row, (2 * width, 1)) for row in (free, step, ready)]
        nodes = Nodes(rows[0], rows[1], rows[2], np.zeros(2 * width), np.zeros(2 * width, np.int64))
        parent, by, ranked, scratch = np.zeros((4, room), Index)
        children = Children(np.zeros(room), parent, by, ranked, scratch, np.zeros(4 * width + 1, np.int64))
        outlook = Outlook(free.copy(), free.copy(), free.copy(), ready.copy())
        fixed = routes, self._stream, self._halt, self._price, self._cost, self._salt
        came_from, came_by = np.zeros((2, levels, width), Index)
        return by_reference(Beam(*fixed, nodes, children, outlook, came_from, came_by))


def _prices(routes: Routes) -> Array:
    """The dual of balancing the loads as if tasks could be split, by multiplicative weights. They average 1."""
    price, first = np.ones(len(routes.ready)), routes.first_choice[:-1]
    for _ in range(_PRICING_ROUNDS):
        cost = price[routes.machine] * routes.duration + 1e-9
        appeal = (np.minimum.reduceat(cost, first)[routes.step] / cost) ** 20
        shares = appeal / np.add.reduceat(appeal, first)[routes.step]
        load = np.bincount(routes.machine, shares * routes.duration, len(price)) + routes.ready
        price *= np.exp(0.15 * (load / (load.max() + 1e-9) - 1))
        price /= price.mean()
    return price
