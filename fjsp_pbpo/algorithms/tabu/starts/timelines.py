"""Whole jobs, one after another, each task in the first gap that fits it. Time may run backwards from the end."""

from typing import NamedTuple

import numpy as np

from ....kernels.compiling import Array, inline, kernel, signed, unsigned
from ....shop.arrays import NEVER, Index
from .routes import Routes


class Timelines(NamedTuple):
    first: Array  # by machine: its stretch of `starts` and `ends`, which is used up to `stop`
    stop: Array
    starts: Array
    ends: Array
    start: Array  # by step, as last placed, like `choice`
    choice: Array


def new_timelines(routes: Routes) -> Timelines:
    """Before each machine's stretch lies an entry that ends before time begins."""
    room = np.bincount(routes.machine, minlength=len(routes.ready)) + 1
    first, steps = (np.cumsum(room) - room + 1).astype(Index), len(routes.task)
    starts, ends = np.zeros(room.sum(), np.int64), np.full(room.sum(), -NEVER, np.int64)
    return Timelines(first, first.copy(), starts, ends, np.zeros(steps, np.int64), np.zeros(steps, Index))


@inline
def busy_until(lines: Timelines, machine: int) -> int:
    return max(0, lines.ends[unsigned(lines.stop[machine] - 1)])


@inline
def first_gap(lines: Timelines, machine: int, ready: int, duration: int) -> tuple[int, int]:
    """The start, and the place in the machine's line."""
    place = signed(lines.stop[machine])
    while lines.ends[unsigned(place - 1)] > ready:
        place -= 1
    while place < lines.stop[machine] and ready + duration > lines.starts[unsigned(place)]:
        ready, place = lines.ends[unsigned(place)], place + 1
    return ready, place


@inline
def occupy(lines: Timelines, machine: int, place: int, start: int, end: int) -> None:
    for later in range(signed(lines.stop[machine]), place, -1):
        lines.starts[unsigned(later)] = lines.starts[unsigned(later - 1)]
        lines.ends[unsigned(later)] = lines.ends[unsigned(later - 1)]
    lines.starts[unsigned(place)], lines.ends[unsigned(place)] = start, end
    lines.stop[machine] += 1


@kernel
def place_job(
    routes: Routes, lines: Timelines, is_fixed: Array, fixed: Array, job: int, backwards: int, thrift: int
) -> None:
    """A step that is not fixed goes where it ends first, with its own time counted `thrift` times."""
    first, last = signed(routes.first_step[job]), signed(routes.first_step[job + 1]) - 1
    ready = 0 if backwards else routes.release[job]
    for done in range(last - first + 1):
        step = unsigned(last - done if backwards else first + done)
        ready += routes.wait[step] * backwards
        begin = fixed[step] if is_fixed[step] else routes.first_choice[step]
        stop = unsigned(begin + 1) if is_fixed[step] else routes.first_choice[unsigned(step + 1)]
        least, best, best_start, best_place = NEVER, begin, ready, signed(0)
        for candidate in range(begin, stop):
            choice = unsigned(candidate)
            machine, duration = routes.machine[choice], routes.duration[choice]
            if ready + thrift * duration >= least:
                break
            earliest = ready if backwards else max(ready, routes.ready[machine])
            start, place = first_gap(lines, machine, earliest, duration)
            if start + thrift * duration < least:
                least, best, best_start, best_place = start + thrift * duration, choice, start, place
        ready = best_start + routes.duration[best]
        occupy(lines, routes.machine[best], best_place, best_start, ready)
        lines.start[step], lines.choice[step] = best_start, best
        ready += routes.wait[step] * (1 - backwards)
