"""From an instance to arrays, and from a solution back to a schedule."""

from collections.abc import Sequence

import numpy as np

from ..kernels.compiling import Array
from ..kernels.references import by_reference
from ..model.bounds import lower_bound, task_windows, weighted_bound
from ..model.instance import Instance, roster_of, tasks_of, tick_of, weight_step_of
from ..model.names import natural_key
from ..model.rules import has_rota, rules_of
from ..model.schedule import Schedule, ScheduledOperation
from ..model.times import Time, from_millionths, from_thousandths, thousandths
from ..model.usage import with_run_labels
from .arrays import ANYONE, SEVERAL, Index, Shop, Solution, is_weighted, stretches
from .decoding import timetable
from .lab_arrays import build_lab
from .ordering import solution_from_starts
from .rota_arrays import build_rota, staffing_order


class Translator:
    """Between an instance's names and units and a shop's numbers and ticks.

    `as_lab` gives the shop a lab's arrays even if it uses none of a lab's rules.
    """

    def __init__(self, instance: Instance, as_lab: bool = False) -> None:
        self._instance = instance
        self.tasks = tasks_of(instance)
        self.tick = tick_of(instance)
        # Numbered by name, so that the order of rows in a file cannot change a seed's result.
        self.jobs = sorted(instance.jobs, key=lambda job: natural_key(job.name))
        self.machines = sorted(instance.machines, key=lambda machine: natural_key(machine.name))
        self.resources = sorted((resource.name for resource in instance.resources), key=natural_key)
        self._resource_number = {name: index for index, name in enumerate(self.resources)}
        self._left_in = [getattr(machine, "left_in", None) for machine in self.machines]
        in_use = set(filter(None, [*(task.family for task in self.tasks), *self._left_in]))
        families = sorted(in_use) if any(machine.setups for machine in self.machines) else []
        self._family_number: dict[str | None, int] = {name: index for index, name in enumerate(families, start=1)}
        shop = self._build_shop()
        if as_lab or rules_of(instance):
            left_in = [self._family_number.get(family, 0) for family in self._left_in]
            shop = shop._replace(lab=build_lab(instance, shop, self.jobs, self.machines, self.ticks, left_in))
        if has_rota(instance):
            shop = shop._replace(rota=build_rota(instance, self.machines, self.resources, self.tick))
        self.shop = by_reference(shop)
        self._value_step = self.tick * weight_step_of(instance)  # in millionths

    def ticks(self, time: Time) -> int:
        return thousandths(time) // self.tick

    def time(self, ticks: int) -> Time:
        return from_thousandths(int(ticks) * self.tick)

    def value(self, steps: int) -> Time:
        """Of the objective, which a solver counts in ticks times the least step of the weights."""
        return from_millionths(int(steps) * self._value_step)

    def steps(self, value: Time) -> int:
        """The inverse of `value`."""
        return round(value * 10**6) // self._value_step

    def simple_bounds(self) -> tuple[int, int]:
        """On the objective and on the makespan."""
        makespan = self.ticks(lower_bound(self._instance, windows := task_windows(self._instance)))
        if not is_weighted(self.shop):
            return makespan, makespan
        return weighted_bound(self._instance, windows) // self._value_step, makespan

    def schedule(self, solution: Solution) -> Schedule:
        entries, (starts, ends, crew) = [], timetable(self.shop, solution)
        for number in solution.order.tolist():
            task, machine = self.tasks[number], self.machines[self.shop.machine[solution.option[number]]].name
            placing = machine, self.time(starts[number]), self.time(ends[number]), task.batch
            entries += [
                ScheduledOperation(job, step, *placing, self._resources_of(number, crew)) for job, step in task.members
            ]
        entries.sort(key=lambda entry: (entry.start, entry.end))
        schedule = Schedule(tuple(entries), self._instance.start)
        return with_run_labels(self._instance, schedule) if self.shop.lab and self.shop.lab.shares else schedule

    def _resources_of(self, number: int, crew: Array) -> list[str]:
        if self.shop.rota is None:
            return []
        places = staffing_order(roster_of(self._instance), self.tasks[number])
        staffed = zip(places, crew[self.shop.rota.first_need[number] :], strict=False)
        return [self.resources[resource] for _, resource in sorted(staffed)]

    def option_on(self, number: int, machine: str) -> int:
        return int(self.shop.first_option[number]) + sorted(self.tasks[number].machines, key=natural_key).index(machine)

    def crew_of(self, number: int, resources: Sequence[str]) -> list[int]:
        """A task's, with ANYONE where the resource named cannot serve."""
        task, roster = self.tasks[number], roster_of(self._instance)
        named = list(resources) if len(resources) == len(task.needs) else [""] * len(task.needs)
        return [
            self._resource_number[named[place]] if named[place] in roster.candidates[task.needs[place].name] else ANYONE
            for place in staffing_order(roster, task)
        ]

    def solution(self, schedule: Schedule) -> Solution:
        """The integer form of a valid schedule."""
        listed = {(entry.job, entry.step): (place, entry) for place, entry in enumerate(schedule.operations)}
        option, starts, places, crew = [], [], [], []
        for number, task in enumerate(self.tasks):
            place, entry = listed[task.members[0]]
            option.append(self.option_on(number, entry.machine))
            starts.append(thousandths(entry.start))
            places.append(place)
            crew += self.crew_of(number, entry.resources)
        return solution_from_starts(self.shop, option, starts, places, crew)

    def _build_shop(self) -> Shop:
        job_number = {job.name: number for number, job in enumerate(self.jobs)}
        machine_number = {machine.name: number for number, machine in enumerate(self.machines)}
        options = [
            sorted((machine_number[name], self.ticks(time)) for name, time in task.machines.items())
            for task in self.tasks
        ]
        successors: list[list[int]] = [[] for _ in self.tasks]
        for number, task in enumerate(self.tasks):
            for before in task.predecessors:
                successors[before].append(number)
        family, setup = self._setups()
        return Shop(
            *stretches([[machine for machine, _ in row] for row in options]),
            np.array([duration for row in options for _, duration in row], np.int64),
            np.array([SEVERAL if task.batch else job_number[task.members[0][0]] for task in self.tasks], Index),
            *stretches([[job_number[job] for job, _ in task.members] for task in self.tasks]),
            *stretches([list(task.predecessors) for task in self.tasks]),
            *stretches(successors),
            np.array([self.ticks(job.release) for job in self.jobs], np.int64),
            np.array([self.ticks(machine.ready) for machine in self.machines], np.int64),
            family,
            setup,
            bool(setup.any()),
            np.array([self.ticks(wait) for task in self.tasks for wait in task.waits], np.int64),
            np.array([task.is_junction for task in self.tasks]),
            None,
            None,
        )

    def _setups(self) -> tuple[Array, Array]:
        number = self._family_number
        setup = np.zeros((len(self.machines), len(number) + 1, len(number) + 1), np.int64)
        for table, machine in zip(setup, self.machines, strict=True):
            for before, row in machine.setups.items():
                for after, time in row.items():
                    if before in number and after in number:
                        table[number[before], number[after]] = self.ticks(time)
        return np.array([number.get(task.family, 0) for task in self.tasks], Index), setup
