"""People, fixtures and closed time in the CP-SAT model. Of a shared run, only the leader takes a crew."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import product
from math import prod
from typing import Any

from ortools.sat.python.cp_model import Domain, LinearExpr

from ...shop.arrays import ANYONE, NEVER, rows_of
from ..run import Run
from .cp_calendars import OpenTimes
from .cp_sharing import SharedRuns
from .layout import Layout

# A task with more mixes of calendars than this may take any time from its duration up. The bound stays true.
_MIXES = 60


class Staffing:
    """`times` has each task's start, size and end."""

    def __init__(
        self,
        model: Any,
        layout: Layout,
        runs: SharedRuns,
        times: Sequence[tuple[Any, Any, Any]],
        cut_off: int,
        latest: int,
    ) -> None:
        rota = layout.shop.rota
        assert rota is not None
        self._model, self._layout, self._runs, self._times = model, layout, runs, times
        self._latest = latest
        self._open = OpenTimes(rota.calendars, cut_off)
        self._needs = rows_of(rota.first_need, rota.pool)
        self._first_need, self._length = rota.first_need.tolist(), rota.length.tolist()
        self._pools = list(map(frozenset, rows_of(rota.first_candidate, rota.candidates)))
        self._calendar, self._machine_calendar = rota.resource_calendar.tolist(), rota.machine_calendar.tolist()
        self._serves: dict[int, dict[int, Any]] = {}  # by need, then by resource
        self._holds: dict[int, list[Any]] = defaultdict(list)  # by resource
        self._draws: dict[frozenset[int], list[Any]] = defaultdict(list)  # by pool
        self._alike = self._alike_pools()

    def _alike_pools(self) -> set[frozenset[int]]:
        """Those whose members nothing tells apart, so that counting them is enough."""
        timeless = {self._pools[p] for t in self._layout.tasks if not self._layout.shortest[t] for p in self._needs[t]}
        pools = set(self._pools)
        return {
            pool
            for pool in pools - timeless
            if not any(self._calendar[resource] for resource in pool) and all(map(pool.isdisjoint, pools - {pool}))
        }

    def add_all(self, run: Run) -> None:
        for task in self._layout.tasks:
            if run.stopped:
                return
            # Where runs are not modelled, members would each take a crew, and the bound would be too high.
            if self._runs.is_exact or not self._runs.may_share(task):
                self._add_task(task)
        for intervals in self._holds.values():
            self._model.add_no_overlap(intervals)
        for pool in self._draws:
            intervals = [interval for other, own in self._draws.items() if other <= pool for interval in own]
            if len(pool) > 1 or pool in self._alike:
                self._model.add_cumulative(intervals, [1] * len(intervals), len(pool))

    def _add_task(self, task: int) -> None:
        layout, model, leads = self._layout, self._model, self._runs.leads
        options, start = layout.options[task], self._times[task][0]
        leading = True
        if self._runs.may_share(task):
            model.add((leading := model.new_bool_var("")) == sum(leads[option] for option in options))
        for option in options:
            if calendar := self._machine_calendar[layout.machine[option]]:
                unbroken = 0 if layout.pauses[task] else layout.duration[option]
                self._confine(start, self._open.starts(calendar, unbroken), leads[option])
        needs = range(self._first_need[task], self._first_need[task + 1])
        for need, pool in zip(needs, self._needs[task], strict=True):
            self._add_need(task, need, self._pools[pool], leading)
        for resource in {resource for need in needs[1:] for resource in self._serves.get(need, ())}:
            model.add_at_most_one(self._serves[n][resource] for n in needs if resource in self._serves.get(n, ()))
        if layout.pauses[task]:
            self._add_pauses(task, [need for need in needs if need in self._serves and self._length[need] == NEVER])

    def _confine(self, start: Any, allowed: Domain, *conditions: Any) -> None:
        self._model.add_linear_expression_in_domain(start, allowed).only_enforce_if(*conditions)

    def _add_need(self, task: int, need: int, pool: frozenset[int], leading: Any) -> None:
        layout, model, length = self._layout, self._model, self._length[need]
        options, (start, size, end) = layout.options[task], self._times[task]
        spans = [min(length, layout.duration[option]) for option in options]
        if length != NEVER and len(set(spans)) == 1:
            size, end = spans[0], start + spans[0]
        elif length != NEVER:
            size, end = model.new_int_var(0, max(spans), ""), model.new_int_var(0, self._latest, "")
            model.add(size == LinearExpr.weighted_sum([self._runs.leads[option] for option in options], spans))
        self._draws[pool].append(model.new_optional_interval_var(start, size, end, leading, ""))
        if pool in self._alike:
            return
        self._serves[need] = serves = {resource: model.new_bool_var("") for resource in sorted(pool)}
        model.add(sum(serves.values()) == leading)
        for resource, flag in serves.items():
            self._holds[resource].append(model.new_optional_interval_var(start, size, end, flag, ""))
            if not (calendar := self._calendar[resource]):
                continue
            if layout.pauses[task] and length == NEVER:
                self._confine(start, self._open.starts(calendar, 0), flag)
                continue
            self._confine(start, self._open.starts(calendar, min(spans)), flag)
            for option, span in zip(options, spans, strict=True):
                if span > min(spans):
                    self._confine(start, self._open.starts(calendar, span), flag, self._runs.leads[option])

    def _add_pauses(self, task: int, throughout: Sequence[int]) -> None:
        """One flag for each machine, mix of calendars and time from start to end that the task can have."""
        layout, model, (start, size, _) = self._layout, self._model, self._times[task]
        calendars = [sorted({self._calendar[resource] for resource in self._serves[need]}) for need in throughout]
        if prod(map(len, calendars)) > _MIXES:
            return
        with_calendar = defaultdict(list)
        for option in layout.options[task]:
            flags, work = [], layout.duration[option]
            for mix in product(*calendars):
                held = frozenset((self._machine_calendar[layout.machine[option]], *mix))
                for span, starts in self._open.spans(held, work).items() if work else [(0, None)]:
                    flags.append(flag := model.new_bool_var(""))
                    model.add(size == span).only_enforce_if(flag)
                    if starts is not None:
                        self._confine(start, starts, flag)
                    for key in zip(throughout, mix, strict=True):
                        with_calendar[key].append(flag)
            model.add(sum(flags) == self._runs.leads[option])
        for (need, calendar), flags in with_calendar.items():
            model.add(sum(flags) == sum(f for r, f in self._serves[need].items() if self._calendar[r] == calendar))

    def hint(self, crew: Sequence[int], leaders: set[int]) -> None:
        for task in self._layout.tasks:
            is_leader = not leaders.isdisjoint(self._layout.options[task])
            for need in range(self._first_need[task], self._first_need[task + 1]):
                for resource, flag in self._serves.get(need, {}).items():
                    self._model.add_hint(flag, is_leader and resource == crew[need])

    def crew_in(self, values: Any) -> list[int]:
        crew = [ANYONE] * len(self._length)
        for need, serves in self._serves.items():
            crew[need] = next((resource for resource, flag in serves.items() if values.value(flag)), ANYONE)
        for leader, rider in self._runs.riders_in(values):
            first, stop, own = self._first_need[leader], self._first_need[leader + 1], self._first_need[rider]
            crew[own : own + stop - first] = crew[first:stop]
        return crew
