"""Time mealpy's OriginalWaOA over a plain Python decoder. Runs in mealpy's own environment.

Reads {"jobs": [[[[machine, time], ...], ...], ...], "iterations": n} and prints evaluations and seconds.
"""

import json
import sys
import time

from mealpy import FloatVar
from mealpy.swarm_based.WaOA import OriginalWaOA

request = json.load(sys.stdin)
jobs = request["jobs"]
slots = [job for job, operations in enumerate(jobs) for _ in operations]
machine_count = 1 + max(machine for job in jobs for options in job for machine, _ in options)
reach, tasks, evaluations = len(jobs), len(slots), 0


def makespan(position: object) -> int:
    global evaluations
    evaluations += 1
    keys = position.tolist()
    next_step, job_free, machine_free = [0] * reach, [0] * reach, [0] * machine_count
    for place, slot in enumerate(sorted(range(tasks), key=keys.__getitem__)):
        job = slots[slot]
        options = jobs[job][next_step[job]]
        next_step[job] += 1
        index = int((keys[tasks + place] + reach) * len(options) / (2 * reach))
        machine, duration = options[min(index, len(options) - 1)]
        job_free[job] = machine_free[machine] = max(job_free[job], machine_free[machine]) + duration
    return max(job_free)


bounds = FloatVar(lb=[-reach] * 2 * tasks, ub=[reach] * 2 * tasks)
problem = {"obj_func": makespan, "bounds": bounds, "minmax": "min", "log_to": None}
started = time.perf_counter()
OriginalWaOA(epoch=request["iterations"], pop_size=200).solve(problem, seed=1)
print(json.dumps({"evaluations": evaluations, "seconds": time.perf_counter() - started}))
