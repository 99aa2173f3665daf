"""New starting points for searches. A child is a time and an option for each task; sorting by time gives its order."""

import numpy as np

from ...kernels.compiling import Array, entry
from ...shop.arrays import Index, Shop, Solution, fastest_options
from .pool import Member

# Parents this close would only give themselves again.
_TWINS = 4
_MOST_SHAKEN = 6


@entry
def _respect_precedence(shop: Shop, times: Array) -> None:
    for task in range(len(times)):
        for arc in range(shop.first_predecessor[task], shop.first_predecessor[task + 1]):
            if times[task] < times[shop.predecessors[arc]]:
                times[task] = times[shop.predecessors[arc]]


def solution_by_times(shop: Shop, times: Array, option: Array) -> Solution:
    _respect_precedence(shop, times)
    return Solution(np.argsort(times, kind="stable").astype(Index), option)


class Breeder:
    """`blends` says how many children are blends, for each one made in another way."""

    def __init__(self, shop: Shop, random: np.random.Generator, blends: int = 1) -> None:
        self._ways = [*[self._blend] * blends, self._splice, self._share_jobs, self._move_job]
        self._shop, self._random = shop, random
        self._job = shop.jobs[shop.first_job[:-1]]
        self._fastest = fastest_options(shop)
        self._shortest_first = np.argsort(np.bincount(self._job, shop.duration[self._fastest]), kind="stable")

    @property
    def ways(self) -> int:
        return len(self._ways)

    def child(self, one: Member, other: Member, distance: float, way: int | None = None) -> Solution:
        if distance <= _TWINS:
            return solution_by_times(self._shop, *self._shake(one, other))
        make = self._ways[self._random.integers(self.ways) if way is None else way]
        return solution_by_times(self._shop, *make(one, other))

    def _blend(self, one: Member, other: Member) -> tuple[Array, Array]:
        """Halfway between the parents, keeping every order that they share."""
        from_one = self._random.random(len(one.middle)) < 0.5
        return one.middle + other.middle, np.where(from_one, one.solution.option, other.solution.option)

    def _splice(self, one: Member, other: Member) -> tuple[Array, Array]:
        """One parent up to some moment, and the other for the rest."""
        early = one.middle < one.makespan * self._random.uniform(0.2, 0.8)
        times = np.where(early, one.middle - one.makespan, other.middle)
        return times, np.where(early, one.solution.option, other.solution.option)

    def _share_jobs(self, one: Member, other: Member) -> tuple[Array, Array]:
        from_one = (self._random.random(len(self._shortest_first)) < 0.5)[self._job]
        times = np.where(from_one, one.middle, other.middle)
        return times, np.where(from_one, one.solution.option, other.solution.option)

    def _move_job(self, parent: Member, _: Member) -> tuple[Array, Array]:
        """Send a job, more often a short one, to the very start or end on its fastest machines.

        A search moves one task at a time, and so can hardly change which jobs open and close a busy shop.
        """
        times, option = parent.middle.copy(), parent.solution.option.copy()
        job = self._shortest_first[int(len(self._shortest_first) * self._random.random() ** 3)]
        tasks = np.flatnonzero(self._job == job)
        option[tasks] = self._fastest[tasks]
        durations = self._shop.duration[option[tasks]]
        offset = -durations if self._random.random() < 0.5 else parent.makespan - durations.sum()
        times[tasks] = np.cumsum(durations) + offset
        return times, option

    def _shake(self, parent: Member, _: Member) -> tuple[Array, Array]:
        """A few tasks get any time and any machine."""
        random, first = self._random, self._shop.first_option
        times, option = parent.middle.copy(), parent.solution.option.copy()
        tasks = random.integers(len(times), size=random.integers(1, _MOST_SHAKEN + 1))
        times[tasks] = random.uniform(-0.1, 1.1, len(tasks)) * parent.makespan
        option[tasks] = random.integers(first[tasks], first[tasks + 1])
        return times, option
