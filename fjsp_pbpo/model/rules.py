"""Which rules of a lab, beyond the paper's problem with its releases and setups, an instance uses."""

from collections import defaultdict
from enum import Enum
from heapq import nsmallest

from .instance import Instance, roster_of, tasks_of
from .parts import MAKESPAN, Machine, Resource, StartedMachine
from .tasks import in_any_order
from .times import thousandths


class Rule(Enum):
    """Those that a solver must model. The value is what messages call it."""

    WEIGHTED_OBJECTIVE = "the objectives tardiness and completion"
    ORDER_AND_WAITS = "`after` and `wait`"
    SHARED_RUNS = "shared runs on a machine with a capacity"
    PEOPLE_AND_CLOSED_TIME = "people, fixtures or closed time"
    LEFT_IN_A_FAMILY = "the setup after work that has begun"


def rules_of(instance: Instance) -> set[Rule]:
    used = {
        Rule.WEIGHTED_OBJECTIVE: instance.objective != MAKESPAN,
        Rule.ORDER_AND_WAITS: any(operation.after or operation.wait for operation in instance.operations.values()),
        Rule.SHARED_RUNS: bool(sharing_groups(instance)),
        Rule.PEOPLE_AND_CLOSED_TIME: has_rota(instance),
        Rule.LEFT_IN_A_FAMILY: any(isinstance(machine, StartedMachine) for machine in instance.machines),
    }
    return {rule for rule, is_used in used.items() if is_used}


def has_rota(instance: Instance) -> bool:
    return roster_of(instance).has_closed_time or any(task.needs for task in tasks_of(instance))


def lab_keys_of(instance: Instance) -> list[str]:
    """The keys that it sets and version 1 of our formats lacks, whether or not they bind a solver."""
    jobs, operations = instance.jobs, instance.operations.values()
    used = {
        "objective": instance.objective != MAKESPAN,
        "due": any(job.due is not None for job in jobs),
        "weight": any(job.weight != 1 for job in jobs),
        "size": any(job.size != 1 for job in jobs) or any(operation.size is not None for operation in operations),
        "after": any(operation.after for operation in operations),
        "wait": any(operation.wait for operation in operations),
        "capacity": any(machine.capacity is not None for machine in instance.machines),
    }
    return [key for key, is_used in used.items() if is_used] + week_keys_of(instance)


def week_keys_of(instance: Instance) -> list[str]:
    """Of the lab's keys, those for dates, people and closed time."""
    parts: list[Machine | Resource] = [*instance.machines, *instance.resources]
    operations, batches = instance.operations.values(), instance.batches
    used = {
        "start": instance.start,
        "unit": instance.unit,
        "holidays": instance.holidays,
        "resources": instance.resources,
        "groups": any(part.groups for part in parts),
        "hours": any(part.hours for part in parts),
        "closed": any(part.closed for part in parts),
        "needs": any(operation.needs for operation in operations) or any(batch.needs for batch in batches),
        "pausable": any(o.pausable for o in operations) or any(batch.pausable is not None for batch in batches),
    }
    return [key for key, is_used in used.items() if is_used]


def sharing_groups(instance: Instance) -> list[tuple[str, list[int]]]:
    """Each machine with tasks that are alike enough to share its runs, two of which at least fit in one."""
    capacity = {machine.name: machine.capacity for machine in instance.machines if machine.capacity is not None}
    tasks, alike = tasks_of(instance), defaultdict(list)
    for index, task in enumerate(tasks if capacity else ()):
        for machine, time in task.machines.items():
            if machine in capacity and time and task.family is not None and task.batch is None:
                alike[machine, task.family, thousandths(time), in_any_order(task.needs), task.pausable].append(index)
    return [
        (machine, members)
        for (machine, *_), members in alike.items()
        if len(members) > 1
        and sum(nsmallest(2, (thousandths(tasks[index].size) for index in members))) <= thousandths(capacity[machine])
    ]
