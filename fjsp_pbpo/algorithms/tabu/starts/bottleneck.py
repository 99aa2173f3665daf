"""Plans for shops in which some groups of machines are a bottleneck, and the other machines have time to spare.

There the makespan rests on the bottleneck's loads, and on which jobs open and close the schedule.
"""

import numpy as np

from ....kernels.compiling import Array, entry, signed
from ....kernels.randomness import Stream
from ....kernels.references import by_reference
from ....kernels.vectors import copy
from ....shop.arrays import Index
from .ends_annealing import Cooling, Ends, anneal_ends, time_end
from .routes import Plan, Routes, fastest_machines, shortest_times
from .timelines import first_gap, new_timelines, occupy, place_job

# A group is in the bottleneck if it needs this share of the time that the busiest does.
_TIGHT = 0.9
_MOSTLY = 0.75  # of its steps must have a choice, or there are no loads to balance
_TIMED_JOBS = 8, 12
_FEWEST_TIMINGS_PER_JOB = 10
# Placing this many steps takes about as long as one move of a walk.
_STEPS_PER_MOVE = 50
# In mean times of a task
_FOUNDING_HEAT, _REHEAT, _COLDEST, _HOPE, _NOISE = 0.08, 0.07, 0.02, 0.25, 0.25
_JOHNSON = 1.5
_CONTENDERS = 100


class BottleneckBuilder:
    replans, effort = True, 1.0

    def __init__(self, routes: Routes, random: np.random.Generator, stream: Stream, halt: Array, moves: int) -> None:
        self._routes, self._random, self._timings = routes, random, self._timings_in(routes, moves)
        times, (is_tight, lead) = shortest_times(routes), _survey(routes)
        self._unit, jobs, machines = times.mean(), len(routes.release), len(routes.ready)
        is_fixed = is_tight[fastest_machines(routes)]
        ends = Ends(
            routes,
            stream,
            halt,
            new_timelines(routes),
            tight=np.flatnonzero(is_tight).astype(Index),
            is_fixed=is_fixed,
            movable=np.flatnonzero(is_fixed & (np.diff(routes.first_choice) > 1)),
            lead=lead,
            shortest_first=np.argsort(np.bincount(routes.job, times), kind="stable"),
            choice=np.zeros(len(times), Index),
            order=np.zeros(jobs, np.int64),
            place=np.zeros(jobs, np.int64),
            load=np.zeros(machines),
            idle=np.zeros((4, machines)),
            undo=np.zeros(4 * len(times) + 5, np.int64),
        )
        self._ends = by_reference(ends)

    @staticmethod
    def _timings_in(routes: Routes, moves: int) -> int:
        return moves * _STEPS_PER_MOVE * len(routes.release) // (len(routes.task) * _TIMED_JOBS[1])

    @classmethod
    def suits(cls, routes: Routes, moves: int) -> bool:
        jobs = len(routes.release)
        is_affordable = cls._timings_in(routes, moves) >= _FEWEST_TIMINGS_PER_JOB * jobs
        if jobs < 2 or not is_affordable:
            return False
        is_tight = _survey(routes)[0][fastest_machines(routes)]
        return not is_tight.all() and (np.diff(routes.first_choice)[is_tight] > 1).mean() > _MOSTLY

    def plan(self, parent: Plan | None, bound: int) -> Plan:
        routes, random, ends, unit = self._routes, self._random, self._ends, self._unit
        choice = parent.choice if parent else routes.first_choice[:-1].copy()
        order = random.permutation(len(routes.release))
        if parent:
            order = np.argsort(np.bincount(routes.job, parent.middle) / np.bincount(routes.job), kind="stable")
        timed_jobs = min(int(random.integers(*_TIMED_JOBS, endpoint=True)), len(order) // 2)
        heat = _REHEAT if parent else _FOUNDING_HEAT
        cooling = Cooling(self._timings, timed_jobs, heat * unit, _COLDEST * unit, _HOPE * unit, random.random())
        self._set(choice, order)
        makespan = anneal_ends(ends, cooling, choice, order)
        self._order_the_rest(choice, order, timed_jobs)
        self._set(choice, order)
        _time_all(ends, timed_jobs, int(makespan))
        return Plan(ends.lines.start + routes.duration[ends.lines.choice] / 2, ends.lines.choice.copy())

    def _set(self, choice: Array, order: Array) -> None:
        routes, ends = self._routes, self._ends
        ends.choice[:], ends.order[:], ends.place[:] = choice, order, np.argsort(order)
        ends.load[:] = np.bincount(routes.machine[choice], routes.duration[choice], len(routes.ready))

    def _order_the_rest(self, choice: Array, order: Array, timed_jobs: int) -> None:
        """Next comes a job for the machines that are furthest behind or, as Johnson has it, one that is quick early."""
        routes, ends = self._routes, self._ends
        load, uses = np.zeros((2, len(order), len(routes.ready)))
        cells = routes.job[ends.is_fixed], routes.machine[choice[ends.is_fixed]]
        np.add.at(load, cells, routes.duration[choice[ends.is_fixed]])
        uses[cells] = 1
        earliness = (ends.lead[1] - ends.lead[0]) / np.maximum(1, ends.lead.sum(axis=0))
        bias = _JOHNSON * (load * earliness).sum(axis=1)
        progress = ends.idle[0] - ends.lead[0] + load[order[:timed_jobs]].sum(axis=0)
        for place in range(timed_jobs, len(order) - timed_jobs):
            left = order[place : len(order) - timed_jobs][:_CONTENDERS]
            ahead = (uses[left] * (progress - progress[ends.tight].mean())).sum(axis=1)
            pick = (ahead + bias[left] + _NOISE * self._unit * self._random.random(len(left))).argmin()
            left[[0, pick]] = left[[pick, 0]]
            progress += load[left[0]]


def _survey(routes: Routes) -> tuple[Array, Array]:
    """Which machines are in the bottleneck, and each one's lead from either end. No two groups share a step."""
    group, first = np.arange(len(routes.ready)), routes.first_choice[:-1]
    while True:
        of_step = np.minimum.reduceat(group[routes.machine], first)
        if (of_step[routes.step] == group[routes.machine]).all():
            break
        np.minimum.at(group, routes.machine, of_step[routes.step])
        group = group[group]
    times = shortest_times(routes)
    margins = np.array([routes.head, routes.rest - times])
    span, lead = np.zeros(len(group)), np.full((2, len(group)), float(routes.rest.max()))
    for number in np.unique(of_step):
        steps, machines = of_step == number, group == number
        own = np.sort(margins[:, steps])
        span[machines] = (times[steps].sum() + own[:, : machines.sum()].sum()) / machines.sum()
        lead[:, machines] = own[:, [own.shape[1] // 4]]
    return span >= _TIGHT * span.max(), lead - lead.min(axis=1, keepdims=True)


@entry
def _time_all(ends: Ends, timed_jobs: int, makespan: int) -> None:
    """The closing jobs keep their places before the makespan, and the others fill the time up to them."""
    routes, lines, jobs = ends.routes, ends.lines, len(ends.order)
    time_end(ends, timed_jobs, signed(1))
    copy(lines.first, lines.stop)
    for step in range(len(routes.task)):
        if ends.place[routes.job[step]] >= jobs - timed_jobs:
            machine, duration = routes.machine[lines.choice[step]], routes.duration[lines.choice[step]]
            lines.start[step] = makespan - lines.start[step] - duration
            if not ends.is_fixed[step]:
                start, place = first_gap(lines, machine, lines.start[step], duration)
                occupy(lines, machine, place, start, start + duration)
    for place in range(jobs - timed_jobs):
        thrift = signed(1 if place < timed_jobs else 2)
        place_job(routes, lines, ends.is_fixed, ends.choice, ends.order[place], signed(0), thrift)
