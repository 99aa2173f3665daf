"""What each machine does, in order, according to a schedule."""

from collections import defaultdict

from .instance import Instance, task_of_step
from .schedule import Schedule, is_fact
from .tasks import Task
from .ties import settle_ties
from .times import from_thousandths, thousandths
from .visits import Visit, span


def timelines(instance: Instance, schedule: Schedule) -> dict[str, list[Visit]]:
    """Each machine's runs by time. Entries that name no operation or machine are left out, but for facts."""
    task_of = task_of_step(instance)
    lines: dict[str, list[Visit]] = {machine.name: [] for machine in instance.machines}
    with_capacity = {machine.name for machine in instance.machines if machine.capacity is not None}
    runs: dict[tuple[int | None, str, int, int], dict[int, Task]] = defaultdict(dict)
    for job, step, machine, start, end, _ in schedule.operations:
        if (task := task_of.get((job, step))) and (machine in lines or is_fact(schedule, start)):
            lines.setdefault(machine, [])
            times = thousandths(start), thousandths(end)
            is_shared = machine in with_capacity and task.batch is None and times[0] < times[1]
            runs[None if is_shared else id(task), machine, *times][id(task)] = task
    visits = [
        Visit(tuple(tasks.values()), machine, from_thousandths(start), from_thousandths(end))
        for (_, machine, start, end), tasks in runs.items()
    ]
    for visit in settle_ties(instance, sorted(visits, key=span)):
        lines[visit.machine].append(visit)
    return lines
