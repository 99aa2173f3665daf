"""A lab's rules as arrays."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from ..kernels.compiling import Array
from ..kernels.references import by_reference
from ..model.instance import Instance, counted_jobs, task_number_of_step, tasks_of, weight_step_of
from ..model.parts import MAKESPAN, Job, Machine
from ..model.rules import sharing_groups
from ..model.times import Time, thousandths
from .arrays import Index, Lab, Shop, arcs_into, rows_of, stretches


def build_lab(
    instance: Instance,
    shop: Shop,
    jobs: Sequence[Job],
    machines: Sequence[Machine],
    ticks: Callable[[Time], int],
    left_in: Sequence[int],
) -> Lab:
    """`jobs` and `machines` are in the order in which the shop numbers them. `left_in` has each machine's family."""
    tasks = tasks_of(instance)
    arcs = arcs_into(shop, lambda job: (len(tasks) + len(machines), int(shop.release[job])))
    kind = _kinds(instance, shop, machines)
    sizes = [thousandths(task.size) for task in tasks]
    capacities = [thousandths(machine.capacity or 0) for machine in machines]
    size_step = math.gcd(*sizes, *capacities) or 1
    task_of = task_number_of_step(instance)
    due_of, weight_step = {job.name: due for job, due in counted_jobs(instance)}, weight_step_of(instance)
    lab = Lab(
        *stretches([[source for source, _ in row] for row in arcs]),
        lag=np.array([lag for row in arcs for _, lag in row], np.int64),
        family=np.concatenate([shop.family, np.array([*left_in, 0], Index)]),
        shares=bool(kind.any()),
        kind=kind,
        capacity=np.array(capacities, np.int64) // size_step,
        size=np.array(sizes, np.int64) // size_step,
        is_weighted=instance.objective != MAKESPAN,
        last_task=np.array([task_of[job.name, len(job.operations)] for job in jobs], Index),
        weight=np.array([thousandths(j.weight) // weight_step if j.name in due_of else 0 for j in jobs], np.int64),
        due=np.array([ticks(due_of.get(job.name, 0)) for job in jobs], np.int64),
    )
    return by_reference(lab)


def _kinds(instance: Instance, shop: Shop, machines: Sequence[Machine]) -> Array:
    number = {machine.name: index for index, machine in enumerate(machines)}
    offered, kind = rows_of(shop.first_option, shop.machine), np.zeros(len(shop.machine), Index)
    for group, (machine, members) in enumerate(sharing_groups(instance), start=1):
        for task in members:
            kind[int(shop.first_option[task]) + offered[task].index(number[machine])] = group
    return kind
