"""A shop as plain lists, from which the exact models are built."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import permutations

import numpy as np

from ...shop.arrays import Shop, arcs_into, rows_of, task_count
from ...shop.decoding import evaluated
from ...shop.ordering import solution_from_starts
from ..run import Run


class Layout:
    def __init__(self, shop: Shop) -> None:
        self.shop, self.tasks = shop, range(task_count(shop))
        self.options = rows_of(shop.first_option, np.arange(len(shop.machine)))
        self.arcs = arcs_into(shop)  # each predecessor, with its wait
        self.duration: list[int] = shop.duration.tolist()
        self.machine: list[int] = shop.machine.tolist()
        self.ready: list[int] = shop.ready.tolist()
        self.task_of = [task for task in self.tasks for _ in self.options[task]]
        self.on_machine: list[list[int]] = [[] for _ in self.ready]
        for option, machine in enumerate(self.machine):
            self.on_machine[machine].append(option)
        self.has_setups: list[bool] = shop.setup.any(axis=(1, 2)).tolist()
        self.shortest = [min(self.duration[option] for option in options) for options in self.options]
        self.pauses: list[bool] = shop.rota.pausable.tolist() if shop.rota else [False] * len(self.tasks)
        self.groups = self._sharing_groups()
        self.load = self._loads()
        self.head, self.tail = self._heads_and_tails()
        # Times alone cannot order tasks that take none, and with setups their order matters.
        self.ranked = [task for task in self.tasks if shop.has_setups and self.shortest[task] == 0]

    def _sharing_groups(self) -> list[list[int]]:
        """The options of each kind of run."""
        groups = defaultdict(list)
        for option, kind in enumerate(self.shop.lab.kind.tolist() if self.shop.lab else ()):
            if kind:
                groups[kind].append(option)
        return list(groups.values())

    def size_and_capacity(self, option: int) -> tuple[int, int]:
        assert self.shop.lab is not None
        return int(self.shop.lab.size[self.task_of[option]]), int(self.shop.lab.capacity[self.machine[option]])

    def _loads(self) -> list[int]:
        """The least of its machine's time that each option takes: in a full run, only its share."""
        loads = list(self.duration)
        for option in (option for group in self.groups for option in group):
            size, capacity = self.size_and_capacity(option)
            loads[option] = loads[option] * size // capacity
        return loads

    def _heads_and_tails(self) -> tuple[list[int], list[int]]:
        """The least time before each task can start, and after it ends."""
        head, tail = [0] * len(self.tasks), [0] * len(self.tasks)
        for task, jobs in enumerate(rows_of(self.shop.first_job, self.shop.jobs)):
            ready = min(self.ready[self.machine[option]] for option in self.options[task])
            arrivals = (head[before] + self.shortest[before] + wait for before, wait in self.arcs[task])
            head[task] = max(ready, int(self.shop.release[jobs].max()), *arrivals)
        for task in reversed(self.tasks):
            for before, wait in self.arcs[task]:
                tail[before] = max(tail[before], wait + self.shortest[task] + tail[task])
        return head, tail

    def earliest(self, option: int) -> int:
        return max(self.head[self.task_of[option]], self.ready[self.machine[option]])

    def first_setup(self, option: int) -> int:
        """From the family that its machine was left in."""
        lab, machine = self.shop.lab, self.machine[option]
        left_in = lab.family[len(self.tasks) + machine] if lab else 0
        return int(self.shop.setup[machine, left_in, self.shop.family[self.task_of[option]]])

    def pair_count(self, *, setups_only: bool) -> int:
        lines = zip(self.on_machine, self.has_setups, strict=True)
        return sum(
            len(line) * (len(line) - 1) // (1 if setups else 2) for line, setups in lines if setups or not setups_only
        )

    def neighbours(self, machine: int) -> Iterator[tuple[int, int, int]]:
        """Each ordered pair of a machine's options, with the setup between them."""
        table, family = self.shop.setup[machine].tolist(), self.shop.family.tolist()
        for first, second in permutations(self.on_machine[machine], 2):
            yield first, second, table[family[self.task_of[first]]][family[self.task_of[second]]]

    def submit(
        self,
        run: Run,
        option: Sequence[int],
        starts: Sequence[float],
        ranks: dict[int, float],
        crew: Sequence[int] = (),
    ) -> None:
        """Hand a solver's values to the run. Only their order is trusted: the times are decoded afresh."""
        solution = solution_from_starts(
            self.shop, option, [*map(round, starts)], [ranks.get(t, 0) for t in self.tasks], crew
        )
        run.improve(*evaluated(self.shop, solution))
