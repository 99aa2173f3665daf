"""Solve with PyJobShop's defaults. Runs in PyJobShop's own environment.

Reads {"tasks": [{"machines": {name: time}, "predecessors": [...]}], "seconds": s, "workers": n,
"jobs": [{"last": task, "due": time, "weight": w}], "operators": k} and prints each task's machine, start and end, or
nothing if it found no schedule. With jobs it minimises their weighted tardiness, and otherwise the makespan.
With operators, every task also takes one of so many.
"""

import json
import math
import sys

from pyjobshop import Model

request = json.load(sys.stdin)
model = Model()
names = sorted({name for task in request["tasks"] for name in task["machines"]})
machines = {name: model.add_machine() for name in names}
jobs = {job["last"]: model.add_job(weight=job["weight"], due_date=job["due"]) for job in request["jobs"]}
if jobs:
    model.set_objective(weight_total_tardiness=1)
tasks = [model.add_task(jobs.get(index)) for index in range(len(request["tasks"]))]
operators = [model.add_renewable(request["operators"])] if request["operators"] else []
for task, given in zip(tasks, request["tasks"], strict=True):
    for name, duration in given["machines"].items():
        model.add_mode(task, [machines[name], *operators], duration, [0] + [1] * len(operators))
    for before in given["predecessors"]:
        model.add_end_before_start(tasks[before], task)
result = model.solve(time_limit=request["seconds"], num_workers=request["workers"], display=False)
placed = result.best.tasks if math.isfinite(result.objective) else []
print(json.dumps([[names[task.resources[0]], task.start, task.end] for task in placed]))
