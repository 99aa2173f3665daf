"""Moves within a block of critical tasks on one machine, with the estimate of Balas and Vazacopoulos.

Each function serves both directions of time: `step` is 1 or -1, and `back` and `ahead` are the sides as seen that way.
"""

from ...kernels.compiling import address, inline, kernel, signed, unsigned
from ...kernels.randomness import uniform
from .graph import Graph, job_path, setup_between
from .memory import Walk, consider, pair_key, tabu_charge
from .relocation import may_pass

# Of a longer block's inner tasks, about this many are tried, which keeps a step linear in the block's length.
_INNER_TASKS = 24


@inline
def _offer(walk: Walk, slot: int, passed: int, estimate: int) -> None:
    """The move of a task to the far side of another."""
    graph, status, later = walk.graph, walk.status[0], passed > slot
    if estimate > status.score:
        return
    key = pair_key(graph, slot, passed)
    score = estimate + tabu_charge(walk, key, estimate)
    if score <= status.score and may_pass(graph, slot, passed, later):
        consider(walk, (slot, graph.option[graph.task[slot]], unsigned(passed + later), key), score)


@inline
def _replace_edge(walk: Walk, edge: int, others: int, step: int) -> None:
    """The task at a block's edge goes behind each of the others, and each of those goes in front of it.

    The block has no idle time, so a task that is put in front delays all that it passes by the same amount.
    """
    graph = walk.graph
    back, ahead = (graph.before, graph.after) if step > 0 else (graph.after, graph.before)
    free, edge_start = back.path[address(edge - step)], back.path[edge] - graph.duration[edge]
    edge_ahead = job_path(graph, ahead, edge)
    end_without, longest_without, longest_with = free, 0, back.path[edge] + edge_ahead
    for passed in range(1, others + 1):
        slot = unsigned(edge + step * passed)
        job_back, job_ahead, duration = job_path(graph, back, slot), job_path(graph, ahead, slot), graph.duration[slot]
        beyond = ahead.path[address(slot + step)]
        end_without = max(end_without, job_back) + duration
        longest_without = max(longest_without, end_without + job_ahead)
        estimate = max(longest_without, max(edge_start, end_without) + graph.duration[edge] + max(edge_ahead, beyond))
        _offer(walk, edge, slot, estimate)
        end = max(free, job_back) + duration
        delayed = max(0, end - edge_start) + max(longest_with, back.path[slot] - duration + beyond)
        if passed > 1:
            _offer(walk, slot, edge, max(end + job_ahead, delayed))
        longest_with = max(longest_with, back.path[slot] + job_ahead)


@inline
def _setup_along(graph: Graph, machine: int, one: int, next_one: int, step: int) -> int:
    return setup_between(graph, machine, one if step > 0 else next_one, next_one if step > 0 else one)


@inline
def _shift(walk: Walk, slot: int, others: int, step: int) -> None:
    """Carry the task past each of so many others."""
    graph, status = walk.graph, walk.status[0]
    back, ahead = (graph.before, graph.after) if step > 0 else (graph.after, graph.before)
    machine, passed = graph.shop.machine[graph.option[graph.task[slot]]], unsigned(slot - step)
    job_back, job_ahead = job_path(graph, back, slot), job_path(graph, ahead, slot)
    end, longest = back.path[passed], 0
    for distance in range(1, others + 1):
        coming, beyond = unsigned(slot + step * distance), unsigned(slot + step * (distance + 1))
        end += _setup_along(graph, machine, passed, coming, step)
        end = max(end, job_path(graph, back, coming)) + graph.duration[coming]
        passed, longest = coming, max(longest, end + job_path(graph, ahead, coming))
        if longest > status.score:
            return
        through = max(job_back, end + _setup_along(graph, machine, passed, slot, step)) + graph.duration[slot]
        through += max(job_ahead, _setup_along(graph, machine, slot, beyond, step) + ahead.path[beyond])
        _offer(walk, slot, passed, max(longest, through))


@kernel
def _try_every_place(walk: Walk, first: int, last: int) -> None:
    length = signed(last) - signed(first) + 1
    for place in range(length):
        if length <= _INNER_TASKS or place in (0, length - 1) or uniform(walk.stream) * length <= _INNER_TASKS:
            _shift(walk, unsigned(first + place), length - 1 - place, signed(1))
            _shift(walk, unsigned(first + place), place, signed(-1))


@inline
def resequence(walk: Walk, first: int, last: int, is_last_block: bool) -> None:
    """Without setups, only a move that changes a block's first or last task can shorten the path."""
    graph, others = walk.graph, signed(last) - signed(first)
    if graph.shop.has_setups:
        _try_every_place(walk, first, last)
        return
    if graph.before.path[first] > graph.duration[first]:
        _replace_edge(walk, first, others, signed(1))
    if not is_last_block:
        _replace_edge(walk, last, others, signed(-1))
