"""Plain statements of the method and of the problem, to compare the compiled code with."""

from fractions import Fraction
from functools import cache

import numpy as np

from fjsp_pbpo.model.instance import tasks_of


def convert(instance, position):
    """The segmented conversion, as (first member of the task, machine) for each place."""
    tasks, n = tasks_of(instance), len(instance.jobs)
    batch_at = {member: slot for slot, task in enumerate(tasks) if task.batch for member in task.members}
    batched_jobs = {job for job, _ in batch_at}
    single = [slot for slot, task in enumerate(tasks) if not task.batch]
    free = [slot for slot in single if tasks[slot].members[0][0] not in batched_jobs]
    batches = sorted(set(batch_at.values()))
    tied = sorted(set(single) - set(free), key=lambda slot: (int(tasks[slot].members[0][0][1:]), slot))
    key = dict(zip(free + batches + tied, map(float, position), strict=False))

    def squeeze(slot, lo, hi):
        return min(max(float(np.float32(lo + (key[slot] + n) * (0.5 / n) * (hi - lo))), lo), hi)

    def batch_keys(job, step, later):
        return [key[s] for (j, k), s in batch_at.items() if j == job and k != step and (k > step) == later]

    for slot in reversed(batches):
        key[slot] = squeeze(slot, -n, min([n, *(k for m in tasks[slot].members for k in batch_keys(*m, True))]))
    for slot in tied:
        member = tasks[slot].members[0]
        key[slot] = squeeze(slot, max([-n, *batch_keys(*member, False)]), min([n, *batch_keys(*member, True)]))

    task_at = {member: task for task in tasks for member in task.members}
    done, placed = dict.fromkeys((job.name for job in instance.jobs), 0), []
    for place, slot in enumerate(sorted(key, key=lambda slot: (key[slot], slot))):
        job = tasks[slot].members[0][0]
        task = tasks[slot] if tasks[slot].batch else task_at[job, done[job] + 1]
        done.update(task.members)
        machines = sorted(task.machines, key=lambda name: int(name[1:]))
        index = int((float(position[len(tasks) + place]) + n) * len(machines) / (2 * n))
        placed.append((task, machines[min(index, len(machines) - 1)]))
    return placed


def decode(instance, placed):
    """The start of every operation in the semi-active schedule."""
    job_free = {job.name: job.release for job in instance.jobs}
    machines = {machine.name: machine for machine in instance.machines}
    last = {name: (machine.ready, None) for name, machine in machines.items()}
    starts = {}
    for task, name in placed:
        free, family = last[name]
        start = max(free + machines[name].setup(family, task.family), *(job_free[job] for job, _ in task.members))
        last[name] = start + task.machines[name], task.family
        for member in task.members:
            starts[member], job_free[member[0]] = start, last[name][0]
    return starts


def brute_force(instance):
    """The shortest makespan over every order and every choice of machines."""

    def exact(time):
        return Fraction(str(time))

    jobs = [job.name for job in instance.jobs]

    @cache
    def best(done, job_free, machine_state):
        found = []
        for task in tasks_of(instance):
            if any(done[jobs.index(job)] != step - 1 for job, step in task.members):
                continue
            mine = [jobs.index(job) for job, _ in task.members]
            for index, machine in enumerate(instance.machines):
                if machine.name in task.machines:
                    free, family = machine_state[index]
                    start = max(free + exact(machine.setup(family, task.family)), *(job_free[j] for j in mine))
                    end = start + exact(task.machines[machine.name])
                    found.append(
                        best(
                            tuple(count + (j in mine) for j, count in enumerate(done)),
                            tuple(end if j in mine else time for j, time in enumerate(job_free)),
                            (*machine_state[:index], (end, task.family), *machine_state[index + 1 :]),
                        )
                    )
        return min(found, default=max(job_free))

    releases = tuple(exact(job.release) for job in instance.jobs)
    return float(best((0,) * len(jobs), releases, tuple((exact(m.ready), None) for m in instance.machines)))
