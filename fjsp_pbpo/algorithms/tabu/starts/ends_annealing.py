"""Annealing of what decides a bottleneck machine's span: its load, and its idle time at the two ends of the schedule.

Only the first and the last few jobs of an order are timed. All others count by their load alone.
"""

import math
from typing import NamedTuple

import numpy as np

from ....kernels.compiling import Array, entry, inline, kernel, signed, unsigned
from ....kernels.randomness import Stream, below, uniform
from ....kernels.vectors import copy
from .routes import Routes
from .timelines import Timelines, busy_until, place_job

# Of the proposals, those that exchange two jobs. The rest change machines.
_EXCHANGES = 0.15
# Below the target, a span still counts so much.
_PULL = 0.3
# A proposal that is judged by load alone takes this share of the time that timing one end does.
_QUICK = 0.03
# Of the changes of machine, those in which a step there swaps, and those in which it swaps or moves on.
_SWAPS, _PARTNERED, _PARTNER_TRIES = 0.55, 0.7, 12
_ANY_JOB, _WITH_MACHINES, _EACH_MACHINE = 0.7, 0.5, 0.7


class Ends(NamedTuple):
    routes: Routes
    stream: Stream
    halt: Array
    lines: Timelines
    tight: Array  # the bottleneck's machines
    is_fixed: Array  # by step: whether it runs on one of those
    movable: Array  # the steps among these that have a choice
    lead: Array  # by end and machine: how long work takes to get there from the machines at that end
    shortest_first: Array  # jobs
    # The state
    choice: Array
    order: Array
    place: Array  # by job
    load: Array
    idle: Array  # by end and machine, and the same again as proposed
    undo: Array  # how many steps the proposal changed, then each with its old choice


class Cooling(NamedTuple):
    timings: int  # of an end
    timed_jobs: int  # at each end
    hottest: float
    coldest: float
    hope: float  # the most that the ends are thought to make up for in one proposal
    caution: float  # from 0 to 1: whether the untimed jobs begin when the first machine is free, or the average one


@kernel
def time_end(ends: Ends, timed_jobs: int, backwards: int) -> None:
    copy(ends.lines.first, ends.lines.stop)
    for place in range(timed_jobs):
        job = ends.order[len(ends.order) - 1 - place if backwards else place]
        place_job(ends.routes, ends.lines, ends.is_fixed, ends.choice, job, backwards, signed(1))


@kernel
def _measure_idle(ends: Ends, cooling: Cooling, side: int) -> None:
    """A machine also idles if the timed jobs run out before the next one can reach it."""
    time_end(ends, cooling.timed_jobs, side)
    lines, earliest, total, gates = ends.lines, np.inf, 0.0, 0
    for machine in range(len(lines.first)):
        if ends.lead[side, machine] == 0:
            earliest, total = min(earliest, busy_until(lines, machine)), total + busy_until(lines, machine)
            gates += 1
    next_start = earliest + cooling.caution * (total / gates - earliest)
    for machine in ends.tight:
        idle, lead = float(busy_until(lines, machine)), ends.lead[side, machine]
        if lead and (2 * cooling.timed_jobs < len(ends.order) or not idle):
            idle = max(idle, next_start + lead)
        for place in range(lines.first[machine], lines.stop[machine]):
            idle -= lines.ends[unsigned(place)] - lines.starts[unsigned(place)]
        ends.idle[2 + side, machine] = idle


@kernel
def _cost(ends: Ends, target: float) -> tuple[float, float]:
    """Of the proposal, with its longest span."""
    cost = longest = 0.0
    for machine in ends.tight:
        span = ends.load[machine] + ends.idle[2, machine] + ends.idle[3, machine]
        cost, longest = cost + max(0.0, span - target) + _PULL * span, max(longest, span)
    return cost, float(math.ceil(longest))


@inline
def _choose(ends: Ends, step: int, choice: int) -> None:
    routes, old = ends.routes, ends.choice[step]
    ends.load[routes.machine[old]] -= routes.duration[old]
    ends.load[routes.machine[choice]] += routes.duration[choice]
    ends.choice[step] = choice


@kernel
def _propose_choice(ends: Ends, step: int, choice: int) -> None:
    ends.undo[0] += 1
    ends.undo[2 * ends.undo[0] - 1], ends.undo[2 * ends.undo[0]] = step, ends.choice[step]
    _choose(ends, step, choice)


@kernel
def _choice_like(ends: Ends, step: int, other: int) -> int:
    """The step's choice for the machine that the other step is on, or -1."""
    routes = ends.routes
    for choice in range(routes.first_choice[step], routes.first_choice[step + 1]):
        if routes.machine[choice] == routes.machine[ends.choice[other]]:
            return signed(choice)
    return signed(-1)


@inline
def _any_choice(ends: Ends, step: int) -> int:
    first = signed(ends.routes.first_choice[step])
    return first + below(ends.stream, ends.routes.first_choice[step + 1] - first)


@inline
def _change_machine(ends: Ends) -> None:
    """Mostly a step of the machine that is joined makes room, by a swap or by moving on."""
    routes, stream = ends.routes, ends.stream
    step = ends.movable[below(stream, len(ends.movable))]
    choice, way = _any_choice(ends, step), uniform(stream)
    if choice == ends.choice[step]:
        return
    for _ in range(_PARTNER_TRIES if way < _PARTNERED else 0):
        other = ends.movable[below(stream, len(ends.movable))]
        if routes.machine[ends.choice[other]] == routes.machine[choice]:
            away = _choice_like(ends, other, step) if way < _SWAPS else _any_choice(ends, other)
            if away >= 0:
                _propose_choice(ends, other, away)
            break
    _propose_choice(ends, step, choice)


@inline
def _swap_machines(ends: Ends, job: int, other_job: int) -> None:
    first_step = ends.routes.first_step
    for offset in range(min(first_step[job + 1] - first_step[job], first_step[other_job + 1] - first_step[other_job])):
        step, other = signed(first_step[job]) + signed(offset), signed(first_step[other_job]) + signed(offset)
        if ends.is_fixed[step] and ends.is_fixed[other] and uniform(ends.stream) < _EACH_MACHINE:
            choice, other_choice = _choice_like(ends, step, other), _choice_like(ends, other, step)
            if min(choice, other_choice) >= 0:
                _propose_choice(ends, step, choice)
                _propose_choice(ends, other, other_choice)


@inline
def _exchange(ends: Ends, place: int, other: int) -> None:
    ends.order[place], ends.order[other] = ends.order[other], ends.order[place]
    ends.place[ends.order[place]], ends.place[ends.order[other]] = place, other


@inline
def _propose(ends: Ends, timed_jobs: int) -> tuple[int, int]:
    """Returns the two places whose jobs it exchanged. Short jobs are tried more often."""
    stream, last = ends.stream, len(ends.order) - 1
    ends.undo[0] = 0
    if len(ends.movable) and uniform(stream) > _EXCHANGES:
        _change_machine(ends)
        return signed(0), signed(0)
    place, other = below(stream, timed_jobs), below(stream, timed_jobs)
    if uniform(stream) < 0.5:
        place, other = last - place, last - other
    if uniform(stream) < _ANY_JOB:
        other = ends.place[ends.shortest_first[int(len(ends.order) * uniform(stream) ** 2)]]
    if place != other and uniform(stream) < _WITH_MACHINES:
        _swap_machines(ends, ends.order[place], ends.order[other])
    _exchange(ends, place, other)
    return place, other


@inline
def _places_touched(ends: Ends, place: int, other: int) -> tuple[int, int]:
    first, last = (min(place, other), max(place, other)) if place != other else (len(ends.order), signed(-1))
    for change in range(ends.undo[0]):
        changed = ends.place[ends.routes.job[ends.undo[2 * change + 1]]]
        first, last = min(first, changed), max(last, changed)
    return first, last


@entry
def anneal_ends(ends: Ends, cooling: Cooling, best_choice: Array, best_order: Array) -> float:
    """Aims one tick below the shortest longest span so far, which it returns."""
    for side in range(2):
        _measure_idle(ends, cooling, side)
        copy(ends.idle[2 + side], ends.idle[side])
    shortest = _cost(ends, 0.0)[1]
    cost = least = _cost(ends, shortest - 1)[0]
    spent = 0.0
    while spent < cooling.timings and not ends.halt[0]:
        temperature = cooling.hottest + (cooling.coldest - cooling.hottest) * spent / cooling.timings
        limit = cost - temperature * math.log(1 - uniform(ends.stream))
        place, other = _propose(ends, cooling.timed_jobs)
        first, last = _places_touched(ends, place, other)
        new_cost, longest = _cost(ends, shortest - 1)
        spent += _QUICK
        for side in range(2 if new_cost <= limit + cooling.hope else 0):
            if (len(ends.order) - 1 - last if side else first) < cooling.timed_jobs:
                _measure_idle(ends, cooling, side)
                new_cost, longest = _cost(ends, shortest - 1)
                spent += 1
        is_taken = new_cost <= limit
        for side in range(2):
            copy(ends.idle[side + 2 * is_taken], ends.idle[side + 2 - 2 * is_taken])
        if not is_taken:
            _exchange(ends, place, other)
            for change in range(ends.undo[0], 0, -1):
                _choose(ends, ends.undo[2 * change - 1], ends.undo[2 * change])
            continue
        cost = new_cost
        if longest < shortest or (longest == shortest and cost < least):
            shortest = longest
            cost = least = _cost(ends, shortest - 1)[0]
            copy(ends.choice, best_choice)
            copy(ends.order, best_order)
    return shortest
