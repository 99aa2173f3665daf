"""A good first schedule, quickly: balance the machines' loads, then dispatch the most urgent task first."""

from typing import NamedTuple

import numpy as np

from ..kernels.compiling import Array, entry
from ..kernels.randomness import Stream, below, uniform
from .arrays import NEVER, Incumbent, Index, Lab, Shop, Solution, blank_solution, task_count
from .decoding import Decoder, evaluated, place, reset, start_if_by, wishing_decoder

_SWEEPS = 12
# Only this many ready tasks compete for each place, which keeps the time linear with thousands of jobs.
_CONTENDERS = 512


class _Dispatch(NamedTuple):
    ready: Array  # tasks whose predecessors are all placed; at first, in order of release
    ready_count: int
    waiting_for: Array
    arrival: Array
    urgency: Array


def construct(
    shop: Shop, stream: Stream, noise: float = 0.0, option: Array | None = None, crew: Array = (), urgency: Array = None
) -> Incumbent:
    """`noise`, from 0 to 1, varies the result. The rest fix the machines, the crews, and who goes first in a tie."""
    solution = blank_solution(shop)._replace(crew=np.array(crew, Index))
    if option is None:
        _balance(shop, stream, noise, solution, shop.ready.astype(np.float64))
    else:
        solution.option[:] = option
    waiting_for = np.diff(shop.first_predecessor).astype(np.int64)
    arrival = np.maximum.reduceat(shop.release[shop.jobs], shop.first_job[:-1].astype(np.int64))
    ready = np.lexsort((arrival, waiting_for)).astype(shop.job.dtype)
    if urgency is None:
        _measure_remaining(shop, stream, noise, solution, urgency := np.zeros(task_count(shop)))
        if shop.lab is not None and shop.lab.is_weighted:
            urgency = _weighted_urgency(shop, shop.lab, urgency)
    _dispatch(
        shop,
        wishing_decoder(shop, solution),
        solution,
        _Dispatch(ready, int((waiting_for == 0).sum()), waiting_for, arrival, urgency),
    )
    return evaluated(shop, solution)


def _weighted_urgency(shop: Shop, lab: Lab, remaining: Array) -> Array:
    """A job's weight over the work that it has left, or over the time to its due date if that is longer."""
    job = shop.jobs[shop.first_job[:-1]]
    return lab.weight[job] / np.maximum(remaining + 1, (lab.due - shop.release)[job])


@entry
def _balance(shop: Shop, stream: Stream, noise: float, solution: Solution, load: Array) -> None:
    """Move one task at a time to where it adds least to the sum of the loads' fourth powers."""
    count = len(solution.option)
    for task in range(count):
        first = np.int64(shop.first_option[task])
        solution.option[task] = first + below(stream, shop.first_option[task + 1] - first)
        load[shop.machine[solution.option[task]]] += shop.duration[solution.option[task]]
    for turn in range(_SWEEPS * count):
        task = turn % count
        load[shop.machine[solution.option[task]]] -= shop.duration[solution.option[task]]
        least = np.inf
        for option in range(shop.first_option[task], shop.first_option[task + 1]):
            before = load[shop.machine[option]]
            added = ((before + shop.duration[option]) ** 4 - before**4) * (1 + 0.2 * noise * uniform(stream))
            if added < least:
                least, solution.option[task] = added, option
        load[shop.machine[solution.option[task]]] += shop.duration[solution.option[task]]


@entry
def _measure_remaining(shop: Shop, stream: Stream, noise: float, solution: Solution, remaining: Array) -> None:
    """The longest chain of work from each task on."""
    for task in range(len(remaining) - 1, -1, -1):
        remaining[task] += shop.duration[solution.option[task]] * (1 + 2 * noise * uniform(stream))
        for arc in range(shop.first_predecessor[task], shop.first_predecessor[task + 1]):
            remaining[shop.predecessors[arc]] = max(remaining[shop.predecessors[arc]], remaining[task])


@entry
def _dispatch(shop: Shop, decoder: Decoder, solution: Solution, state: _Dispatch) -> None:
    ready, stop, waiting_for, arrival, urgency = state
    reset(shop, decoder)
    for placed in range(len(ready)):
        pick, earliest = placed, NEVER
        for index in range(placed, min(stop, placed + _CONTENDERS)):
            task = ready[index]
            to_beat = earliest - (urgency[task] <= urgency[ready[pick]])
            start = start_if_by(shop, shop.rota, decoder, task, solution.option[task], arrival[task], to_beat)
            if start <= to_beat:
                pick, earliest = index, start
        task, ready[pick] = ready[pick], ready[placed]
        solution.order[placed] = task
        place(shop, decoder, task, solution.option[task])
        for arc in range(shop.first_successor[task], shop.first_successor[task + 1]):
            after = shop.successors[arc]
            waiting_for[after] -= 1
            if waiting_for[after] == 0:
                for back in range(shop.first_predecessor[after], shop.first_predecessor[after + 1]):
                    arrival[after] = max(arrival[after], decoder.end[shop.predecessors[back]] + shop.waits[back])
                ready[stop] = after
                stop += 1
