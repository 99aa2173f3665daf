"""Shared runs in the CP-SAT model. A run's first option leads it, and alone occupies the machine."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations
from typing import Any

from .layout import Layout

# Past this many pairs only the capacities are modelled. The bound stays true, and schedules are decoded by every rule.
_SHARING_PAIRS = 50_000


def interval_on(model: Any, layout: Layout, option: int, times: tuple[Any, Any, Any], is_present: Any) -> Any:
    """`times` are the task's start, size and end."""
    if layout.pauses[layout.task_of[option]]:
        return model.new_optional_interval_var(*times, is_present, "")
    return model.new_optional_fixed_size_interval_var(times[0], layout.duration[option], is_present, "")


class SharedRuns:
    def __init__(
        self,
        model: Any,
        layout: Layout,
        times: Sequence[tuple[Any, Any, Any]],
        chosen: Sequence[Any],
        intervals: Sequence[Any],
    ) -> None:
        self._model, self._layout = model, layout
        self.leads, self._intervals = list(chosen), dict(enumerate(intervals))
        self._joins: dict[tuple[int, int], Any] = {}
        self.is_exact = sum(len(group) * (len(group) - 1) // 2 for group in layout.groups) <= _SHARING_PAIRS
        self._sharers = {layout.task_of[option] for group in layout.groups for option in group}
        self._add_capacities(intervals)
        for group in layout.groups:
            if self.is_exact:
                self._add_group(group, times, chosen)
            else:
                for option in group:
                    del self._intervals[option]

    def may_share(self, task: int) -> bool:
        return task in self._sharers

    def riders_in(self, values: Any) -> list[tuple[int, int]]:
        """The tasks that lead a run and that ride in it, in pairs."""
        task_of = self._layout.task_of
        return [(task_of[leader], task_of[rider]) for (leader, rider), f in self._joins.items() if values.value(f)]

    def intervals_of(self, options: Sequence[int]) -> list[Any]:
        """Those that cannot overlap on the options' machine."""
        return [self._intervals[option] for option in options if option in self._intervals]

    def _add_capacities(self, intervals: Sequence[Any]) -> None:
        layout = self._layout
        sharing = {option for group in layout.groups for option in group}
        for machine in sorted({layout.machine[option] for option in sharing}):
            options = [option for option in layout.on_machine[machine] if layout.duration[option]]
            capacity = layout.size_and_capacity(options[0])[1]
            demands = [layout.size_and_capacity(option)[0] if option in sharing else capacity for option in options]
            self._model.add_cumulative([intervals[option] for option in options], demands, capacity)

    def _add_group(self, group: Sequence[int], times: Sequence[tuple[Any, Any, Any]], chosen: Sequence[Any]) -> None:
        model, layout = self._model, self._layout
        start, end = ({option: times[layout.task_of[option]][part] for option in group} for part in (0, 2))
        size = {option: layout.size_and_capacity(option)[0] for option in group}
        capacity = layout.size_and_capacity(group[0])[1]
        leaders, riders = defaultdict(list), defaultdict(list)
        for option in group:
            self.leads[option] = leads = model.new_bool_var("")
            self._intervals[option] = interval_on(model, layout, option, times[layout.task_of[option]], leads)
        for leader, rider in combinations(group, 2):
            if size[leader] + size[rider] <= capacity:
                self._joins[leader, rider] = joins = model.new_bool_var("")
                model.add(start[rider] == start[leader]).only_enforce_if(joins)
                if layout.pauses[layout.task_of[rider]]:
                    model.add(end[rider] == end[leader]).only_enforce_if(joins)
                model.add_implication(joins, self.leads[leader])
                leaders[rider].append(joins)
                riders[leader].append(size[rider] * joins)
        for option in group:
            model.add_exactly_one([~chosen[option], self.leads[option], *leaders[option]])
            model.add(sum(riders[option]) <= (capacity - size[option]) * self.leads[option])

    def hint(self, picked: Sequence[int], ends: Sequence[int]) -> set[int]:
        """Takes each task's option and end, and returns the options that lead."""
        layout, leader_of = self._layout, {option: option for option in picked}
        for group in layout.groups if self.is_exact else ():
            first_at: dict[int, int] = {}
            for option in group:
                if option in leader_of:
                    leader_of[option] = first_at.setdefault(ends[layout.task_of[option]], option)
                self._model.add_hint(self.leads[option], leader_of.get(option) == option)
        for (leader, rider), joins in self._joins.items():
            self._model.add_hint(joins, leader_of.get(rider) == leader)
        return set(leader_of.values())
