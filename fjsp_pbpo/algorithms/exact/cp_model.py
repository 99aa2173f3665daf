"""The CP-SAT model: variables, then constraints."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from ortools.sat.python import cp_model

from ...shop.arrays import Incumbent, is_weighted, open_horizon
from ...shop.decoding import timetable
from ..run import Run
from .cp_objective import WeightedSum
from .cp_rota import Staffing
from .cp_sharing import SharedRuns, interval_on
from .layout import Layout

# Past this many ordered pairs the setups are left out. The bound stays true, and schedules are decoded with them.
_SETUP_PAIRS = 100_000


def _weighted(flags: Sequence[Any], weights: Sequence[int], options: Sequence[int]) -> Any:
    return cp_model.LinearExpr.weighted_sum([flags[o] for o in options], [weights[o] for o in options])


class Assignment:
    """Machine choices and the makespan, tied by load alone. By itself this is a relaxation.

    It admits no makespan above `most`, and no value of what it minimises above `ceiling`.
    """

    def __init__(self, layout: Layout, least: int, most: int) -> None:
        self.layout, self.most, self.ceiling = layout, most, most
        least = min(least, most)  # another thread may just have closed the gap
        self.model = model = cp_model.CpModel()
        self.makespan = model.new_int_var(least, most, "")
        self.chosen = [model.new_bool_var("") for _ in layout.duration]
        for options in layout.options:
            model.add_exactly_one(self.chosen[option] for option in options)
        for options in filter(None, layout.on_machine):
            wait = min(map(layout.earliest, options)) + min(layout.tail[layout.task_of[o]] for o in options)
            # An idle machine has no wait, so the wait counts only as far as the known bound.
            model.add(_weighted(self.chosen, layout.load, options) + min(wait, least) <= self.makespan)
        model.minimize(self.makespan)

    def report_bound(self, run: Run, bound: int) -> None:
        run.raise_bound(bound)

    def options_in(self, values: Any) -> list[int]:
        return [
            next(option for option in options if values.value(self.chosen[option])) for options in self.layout.options
        ]


class Scheduling(Assignment):
    """The whole problem, for schedules no worse than `best`. It is left unfinished if the run stops meanwhile.

    Under a weighted objective it minimises that or, once `best` is proved least, the makespan of those as good.
    """

    def __init__(self, layout: Layout, run: Run, best: Incumbent, must_beat: bool) -> None:
        weighted, bound = is_weighted(layout.shop), run.bound
        self.breaks_ties = weighted and best.value <= bound
        cut_off = _cut_off(layout, best)
        latest = cut_off + open_horizon(layout.shop)
        if weighted and not self.breaks_ties:
            super().__init__(layout, 0, latest)
        else:
            super().__init__(layout, run.tie_bound if weighted else bound, best.makespan - must_beat)
        self.start: list[Any] = []
        self.end: list[Any] = []
        self.size: list[Any] = []
        self.intervals: list[Any] = []
        self.arcs: dict[tuple[int, int], Any] = {}
        self.rank = {task: self.model.new_int_var(0, len(layout.ranked), "") for task in layout.ranked}
        for task in layout.tasks:
            if run.stopped:
                return
            self._add_task(task)
            self._add_precedences(task)
        times = list(zip(self.start, self.size, self.end, strict=True))
        self.runs = SharedRuns(self.model, layout, times, self.chosen, self.intervals)
        self.staffing = None
        if layout.shop.rota is not None:
            self.staffing = Staffing(self.model, layout, self.runs, times, min(cut_off, self.most + 1), self.most)
            self.staffing.add_all(run)
        with_setups = layout.pair_count(setups_only=True) <= _SETUP_PAIRS and self.runs.is_exact
        for machine, options in enumerate(layout.on_machine):
            self.model.add_no_overlap(self.runs.intervals_of(options))
            if with_setups and layout.has_setups[machine] and options and not run.stopped:
                self._add_setups(machine)
        self.weighted_sum = None
        if weighted:
            most = best.value - (must_beat and not self.breaks_ties)
            self.weighted_sum = WeightedSum(self.model, layout, self.end, latest, min(bound, most), most)
            if not self.breaks_ties:
                self.ceiling = most
                self.model.minimize(self.weighted_sum.value)

    def report_bound(self, run: Run, bound: int) -> None:
        run.raise_bound(*((0, bound) if self.breaks_ties else (bound,)))

    def _add_task(self, task: int) -> None:
        layout, model, options = self.layout, self.model, self.layout.options[task]
        latest_end = self.most - layout.tail[task]
        start = model.new_int_var(layout.head[task], latest_end - layout.shortest[task], "")
        durations = sorted({layout.duration[option] for option in options})
        if layout.pauses[task]:
            size = model.new_int_var(durations[0], max(durations[0], latest_end - layout.head[task]), "")
            end = model.new_int_var(layout.head[task] + durations[0], latest_end, "")
            model.new_interval_var(start, size, end, "")
            model.add(size >= _weighted(self.chosen, layout.duration, options))
        elif len(durations) == 1:
            size, end = durations[0], start + durations[0]
        else:
            size = model.new_int_var_from_domain(cp_model.Domain.from_values(durations), "")
            end = model.new_int_var(layout.head[task] + durations[0], latest_end, "")
            model.new_interval_var(start, size, end, "")
            model.add(size == _weighted(self.chosen, layout.duration, options))
        for option in options:
            chosen = self.chosen[option]
            self.intervals.append(interval_on(model, layout, option, (start, size, end), chosen))
            if layout.earliest(option) > layout.head[task]:
                model.add(start >= layout.earliest(option)).only_enforce_if(chosen)
        self.start.append(start)
        self.size.append(size)
        self.end.append(end)

    def _add_precedences(self, task: int) -> None:
        first_successor = self.layout.shop.first_successor
        if first_successor[task] == first_successor[task + 1]:
            self.model.add(self.end[task] <= self.makespan)
        for before, wait in self.layout.arcs[task]:
            self.model.add(self.end[before] + wait <= self.start[task])
            if task in self.rank and before in self.rank:
                self.model.add(self.rank[before] < self.rank[task])

    def _add_setups(self, machine: int) -> None:
        """A circuit through the machine's runs, so that a setup applies between neighbours alone."""
        layout, model, options = self.layout, self.model, self.layout.on_machine[machine]
        node = {option: number for number, option in enumerate(options, start=1)}
        idle = model.new_bool_var("")
        circuit, follows, setups = [(0, 0, idle)], [], []
        for option, number in node.items():
            circuit += [
                (number, number, ~self.runs.leads[option]),
                (0, number, is_first := model.new_bool_var("")),
                (number, 0, model.new_bool_var("")),
            ]
            if setup := layout.first_setup(option):
                model.add(self.start[layout.task_of[option]] >= layout.ready[machine] + setup).only_enforce_if(is_first)
            model.add_implication(idle, ~self.runs.leads[option])
        for first, second, setup in layout.neighbours(machine):
            u, v = layout.task_of[first], layout.task_of[second]
            if (
                layout.earliest(first) + layout.duration[first] + setup + layout.duration[second] + layout.tail[v]
                > self.most
            ):
                continue
            self.arcs[first, second] = arc = model.new_bool_var("")
            circuit.append((node[first], node[second], arc))
            follows.append(arc)
            setups.append(setup)
            end = self.end[u] if layout.pauses[u] else self.start[u] + layout.duration[first]
            model.add(end + setup <= self.start[v]).only_enforce_if(arc)
            if u in self.rank and v in self.rank:
                model.add(self.rank[u] < self.rank[v]).only_enforce_if(arc)
        model.add_circuit(circuit)
        work = _weighted(self.runs.leads, layout.duration, options)
        model.add(work + cp_model.LinearExpr.weighted_sum(follows, setups) <= self.makespan)

    def hint(self, incumbent: Incumbent) -> None:
        layout, model = self.layout, self.model
        starts, ends, crew = (part.tolist() for part in timetable(layout.shop, incumbent.solution))
        options = incumbent.solution.option.tolist()
        model.add_hint(self.makespan, incumbent.makespan)
        for task, (end, picked) in enumerate(zip(ends, options, strict=True)):
            model.add_hint(self.start[task], starts[task])
            if not isinstance(self.size[task], int):
                model.add_hint(self.size[task], end - starts[task])
                model.add_hint(self.end[task], end)
            for option in layout.options[task]:
                model.add_hint(self.chosen[option], option == picked)
        if self.weighted_sum:
            self.weighted_sum.hint(ends, incumbent.value)
        leaders = self.runs.hint(options, ends)
        if self.staffing:
            self.staffing.hint(crew, leaders)
        in_order = [options[task] for task in incumbent.solution.order if options[task] in leaders]
        in_order.sort(key=layout.machine.__getitem__)
        neighbours = set(pairwise(in_order))
        for pair, arc in self.arcs.items():
            model.add_hint(arc, pair in neighbours)

    def submit(self, run: Run, values: Any) -> None:
        ranks = {task: values.value(rank) for task, rank in self.rank.items()}
        crew = self.staffing.crew_in(values) if self.staffing else ()
        self.layout.submit(run, self.options_in(values), list(map(values.value, self.start)), ranks, crew)


def _cut_off(layout: Layout, best: Incumbent) -> int:
    """Calendars are modelled well past the best schedule. Taking all as open from then on keeps the bound true."""
    if layout.shop.rota is None:
        return 0
    calendars = layout.shop.rota.calendars
    return int(best.makespan + 2 * calendars.week if calendars.week else min(calendars.settled, 3 * best.makespan + 1))
