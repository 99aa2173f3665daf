"""What one tabu walk remembers: its best schedule, which moves are tabu, and the best move seen so far.

A tabu is a charge on a move's score, and not a ban. Each use of a move adds a tenure to the time for which it is tabu,
and the charge goes with the time that is left. So a move may be undone at once, but a walk that circles is driven out.
"""

from typing import NamedTuple

import numpy as np

from ...kernels.compiling import Array, inline, unsigned
from ...kernels.randomness import Stream, uniform
from ...kernels.references import by_reference
from ...shop.arrays import Index, Shop, Solution, blank_solution, task_count
from .graph import Graph, new_graph

_COUNTS = "clock", "makespan", "best_makespan", "best_strain", "improved_at", "ties"
_FIELDS = [
    *((name, np.int64) for name in (*_COUNTS, "patience", "tenure")),
    *((name, np.float64) for name in ("charge_per_move", "work_weight", "machine_share", "score")),
    *((name, Index) for name in ("slot", "option", "place", "key")),
]
# As a record, its fields are attributes in plain Python too.
_STATUS = np.dtype((np.record, np.dtype(_FIELDS, align=True)))
_PAIR_KEYS = 2**13


class Walk(NamedTuple):
    graph: Graph
    stream: Stream
    halt: Array
    best: Solution
    critical: Array  # the slots of one critical path, last task first
    tabu_until: Array  # by key
    status: Array  # one record


def new_walk(shop: Shop, stream: Stream, halt: Array) -> Walk:
    critical, tabu_until = np.zeros(task_count(shop), Index), np.zeros(_PAIR_KEYS + len(shop.machine), np.int64)
    status = np.zeros(1, _STATUS)
    return by_reference(Walk(new_graph(shop), stream, halt, blank_solution(shop), critical, tabu_until, status))


@inline
def pair_key(graph: Graph, slot: int, other: int) -> int:
    """For either task's passing the other. Pairs share keys, but few are tabu at one time."""
    one, another = graph.task[slot], graph.task[other]
    return unsigned((min(one, another) * unsigned(613) + max(one, another)) & unsigned(_PAIR_KEYS - 1))


@inline
def option_key(option: int) -> int:
    return unsigned(_PAIR_KEYS + option)


@inline
def tabu_charge(walk: Walk, key: int, estimate: int) -> float:
    """There is none on a move that promises a new best."""
    status = walk.status[0]
    return status.charge_per_move * (max(0, walk.tabu_until[key] - status.clock) * (estimate >= status.best_makespan))


@inline
def make_tabu(walk: Walk, key: int) -> None:
    walk.tabu_until[key] = max(walk.tabu_until[key], walk.status[0].clock) + walk.status[0].tenure


@inline
def consider(walk: Walk, move: tuple[int, int, int, int], score: float) -> None:
    """Keep the move with the lowest score, at random among equals."""
    status = walk.status[0]
    if score <= status.score:
        status.ties = status.ties + 1 if score == status.score else 1
        if status.ties == 1 or uniform(walk.stream) * status.ties < 1:
            status.score = score
            status.slot, status.option, status.place, status.key = move
