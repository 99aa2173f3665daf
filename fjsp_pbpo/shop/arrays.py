"""The instance as arrays, which is all that a solver sees. Times are whole ticks."""

from collections.abc import Callable
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from ..kernels.compiling import Array

# Unsigned, so that Numba leaves out its test for negative indices.
Index = np.uint32
SEVERAL = ANYONE = 2**32 - 1
# Later than any schedule ends. A kernel that asked np.iinfo instead would load SciPy at every start.
NEVER = 2**62


class Lab(NamedTuple):
    """The rules beyond the paper's. Its nodes are the tasks, then one for each machine, then time 0."""

    # Order and waits: a task starts no sooner than each of its arcs' lag after that arc's source ends.
    first_arc: Array
    source: Array
    lag: Array
    family: Array  # by node
    # Shared runs
    shares: bool
    kind: Array  # by option. Tasks of one kind may share a run, and 0 shares with none.
    capacity: Array  # by machine
    size: Array  # by task
    # The objective, unless it is the makespan: the sum of weight x max(0, end - due). These are by job.
    is_weighted: bool
    last_task: Array
    weight: Array
    due: Array


class Calendars(NamedTuple):
    """Open stretches. Calendar 0 is always open. A table of equal buckets finds a stretch at once, in any unit."""

    opens: Array
    closes: Array
    bucket: Array  # the first stretch that closes after the bucket begins
    header: Array  # a record for each calendar
    week: int  # or 0, if none repeats
    settled: int  # from then on, every calendar repeats


class Rota(NamedTuple):
    """People, fixtures and closed time. A task's needs come in the order in which the decoder staffs them."""

    calendars: Calendars
    machine_calendar: Array
    resource_calendar: Array
    pausable: Array  # by task
    first_need: Array
    length: Array  # by need, like `pool`: for how long from the start it is held, or NEVER for throughout
    pool: Array
    first_candidate: Array  # by pool
    candidates: Array
    first_sure: Array  # by option: where in `sure` a crew begins that can do it in any ordinary week
    sure: Array


class Shop(NamedTuple):
    """Tasks are numbered in topological order. An option is one machine that one task may use.

    A `first_*` array cuts the array after it into one stretch for each task.
    """

    first_option: Array
    machine: Array
    duration: Array
    job: Array  # a task's one job, or SEVERAL
    first_job: Array
    jobs: Array
    first_predecessor: Array
    predecessors: Array
    first_successor: Array
    successors: Array
    release: Array  # by job
    ready: Array  # by machine
    family: Array  # by task; 0 is none
    setup: Array  # by machine, family before and family after
    has_setups: bool
    waits: Array  # beside `predecessors`
    is_junction: Array  # by task
    lab: Lab | None  # kernels are compiled apart for None, so that a plain shop pays nothing for a lab's rules
    rota: Rota | None  # likewise; a shop with a rota has a lab too


class Solution(NamedTuple):
    """The integer form: the tasks in a feasible order, each task's option, and who serves each need."""

    order: Array
    option: Array
    crew: Array = np.zeros(0, Index)  # where it is empty or ANYONE, the decoder chooses

    def copy(self) -> "Solution":
        return Solution(self.order.copy(), self.option.copy(), self.crew.copy())


class Incumbent(NamedTuple):
    value: int  # of the objective
    makespan: int
    solution: Solution

    @property
    def cost(self) -> tuple[int, int]:
        """Between equal values the shorter makespan wins."""
        return self.value, self.makespan


def is_weighted(shop: Shop) -> bool:
    return shop.lab is not None and shop.lab.is_weighted


def horizon(shop: Shop) -> int:
    """No decoded schedule ends later, unless its crews are slower than they need be."""
    if shop.rota is None:
        return open_horizon(shop)
    calendars = shop.rota.calendars
    paused = np.maximum.reduceat(shop.duration, shop.first_option[:-1].astype(np.int64))[shop.rota.pausable]
    # An hour's work a week is slow enough.
    idle = calendars.week * (task_count(shop) + len(paused)) + 168 * int(paused.sum()) * bool(calendars.week)
    return int(calendars.settled + idle + open_horizon(shop))


def open_horizon(shop: Shop) -> int:
    """No decoded schedule ends later if nothing is ever closed."""
    longest = np.maximum.reduceat(shop.duration, shop.first_option[:-1].astype(np.int64))
    waits = np.zeros(len(longest), np.int64)
    np.maximum.at(waits, shop.predecessors, shop.waits)
    latest = max(shop.release.max(), shop.ready.max())
    return int(latest + longest.sum() + waits.sum() + len(longest) * shop.setup.max())


def task_count(shop: Shop) -> int:
    return len(shop.family)


def need_count(shop: Shop) -> int:
    return 0 if shop.rota is None else len(shop.rota.pool)


def blank_solution(shop: Shop) -> Solution:
    """Tasks in their numbered order, each on its first machine."""
    return Solution(np.arange(task_count(shop), dtype=Index), shop.first_option[:-1].copy())


def fastest_options(shop: Shop) -> Array:
    owner = np.repeat(np.arange(task_count(shop)), np.diff(shop.first_option))
    return np.lexsort((shop.duration, owner))[shop.first_option[:-1]].astype(Index)


def stretches(rows: list[list[int]]) -> tuple[Array, Array]:
    first = np.array([0, *accumulate(map(len, rows))], Index)
    return first, np.array([item for row in rows for item in row], Index)


def rows_of(first: Array, items: Array) -> list[list[int]]:
    """The inverse of `stretches`."""
    flat = items.tolist()
    return [flat[start:stop] for start, stop in pairwise(first.tolist())]


def arcs_into(shop: Shop, release_arc: Callable[[int], tuple[int, int]] | None = None) -> list[list[tuple[int, int]]]:
    """Each task's predecessors with their waits and, at a job's first task, the arc that stands for its release."""
    sources, waits = (rows_of(shop.first_predecessor, values) for values in (shop.predecessors, shop.waits))
    arcs = [list(zip(*row, strict=True)) for row in zip(sources, waits, strict=True)]
    started: set[int] = set()
    for row, jobs in zip(arcs, rows_of(shop.first_job, shop.jobs), strict=True):
        row += [release_arc(job) for job in jobs if job not in started] if release_arc else []
        started.update(jobs)
    return arcs
