"""When a job could end if it had the lab to itself. Times here are in thousandths."""

from collections.abc import Iterator, Mapping
from itertools import islice, product

from .fitting import first_fit
from .instance import Instance, roster_of, task_number_of_step, tasks_of
from .parts import Job
from .schedule import Schedule, is_fact
from .tasks import Task
from .times import thousandths

_CREWS_TRIED = 300


class Alone:
    """Steps of other jobs that it must follow count too, each at its earliest. A replan's facts stand."""

    def __init__(self, instance: Instance, schedule: Schedule) -> None:
        self._tasks, self._roster = tasks_of(instance), roster_of(instance)
        self._index_of = task_number_of_step(instance)
        self._machines = {machine.name: machine for machine in instance.machines}
        self._release = {job.name: thousandths(max(job.release, schedule.now or 0)) for job in instance.jobs}
        facts = (entry for entry in schedule.operations if is_fact(schedule, entry.start))
        self._facts = {self._index_of[entry[:2]]: thousandths(entry.end) for entry in facts}
        self._ends, self._has_setups = dict(self._facts), any(machine.setups for machine in instance.machines)
        self._is_exhaustive = True

    def could_be_on_time(self, job: Job) -> bool | None:
        """None where we can show neither, as when setups between its own steps decide."""
        last, due = self._index_of[job.name, len(job.operations)], thousandths(job.due or 0)
        if self._end(last, self._ends, None) > due:
            return False if self._is_exhaustive else None
        return not self._has_setups or self._end(last, dict(self._facts), {}) <= due or None

    def _end(self, last: int, ends: dict[int, int], left: dict[str, tuple[int, str | None]] | None) -> int:
        """With `left`, which gets each machine's last end and family, setups count."""
        needed, stack = set(), [last]
        while stack:
            if (index := stack.pop()) not in needed and index not in ends:
                needed.add(index)
                stack += self._tasks[index].predecessors
        for index in sorted(needed):
            task = self._tasks[index]
            arrivals = (ends[before] + thousandths(w) for before, w in zip(task.predecessors, task.waits, strict=True))
            ready = max([*arrivals, *(self._release[job] for job, _ in task.members)])
            ends[index], machine = min(self._ends_on_machines(task, ready, left or {}))
            if left is not None:
                left[machine] = ends[index], task.family
        return ends[last]

    def _ends_on_machines(
        self, task: Task, ready: int, left: Mapping[str, tuple[int, str | None]]
    ) -> Iterator[tuple[int, str]]:
        for name, time in task.machines.items():
            machine, duration = self._machines[name], thousandths(time)
            free, family = left.get(name, (thousandths(machine.ready), None))
            start = max(ready, free + thousandths(machine.setup(family, task.family)))
            if not self._roster.has_closed_time:
                yield start + duration, name
                continue
            for crew in self._crews(task, name):
                if fit := first_fit(self._roster.holds(name, task.needs, crew), duration, task.pausable, start):
                    yield fit[1], name
                    if fit[1] == start + duration:
                        break

    def _crews(self, task: Task, machine: str) -> Iterator[tuple[str, ...]]:
        """Of candidates with the same calendar, as many as there are needs will do."""
        yield self._roster.sure_crews(task.machines, task.needs, task.pausable)[machine][0]
        choices = []
        for need in task.needs:
            alike: dict[object, list[str]] = {}
            for name in self._roster.candidates[need.name]:
                alike.setdefault(self._roster.calendars[name], []).append(name)
            choices.append([name for names in alike.values() for name in names[: len(task.needs)]])
        crews = product(*choices)
        yield from (crew for crew in islice(crews, _CREWS_TRIED) if len(set(crew)) == len(crew))
        self._is_exhaustive &= next(crews, None) is None
