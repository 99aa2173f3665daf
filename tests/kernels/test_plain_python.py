"""Every algorithm on small cases. `make coverage` runs these with NUMBA_DISABLE_JIT=1."""

import json
import os
import subprocess
import sys
from dataclasses import replace

import pytest

from fjsp_pbpo import replan, solve
from fjsp_pbpo.algorithms.registry import ALGORITHMS, find_algorithm
from fjsp_pbpo.instances.generator import Shape, generate
from fjsp_pbpo.instances.lab_generator import LabShape, with_lab_rules
from fjsp_pbpo.kernels.compiling import COMPILED
from fjsp_pbpo.model.parts import OBJECTIVES
from fjsp_pbpo.model.rules import rules_of
from tests.support.data import ROOT
from tests.support.starts import planned_makespans, staged_shop
from tests.support.week import small_week

INSTANCES = [generate(Shape(5, 3, 20), 1), generate(Shape(4, 3, 12, min_time=0, families=3, max_release=9), 2)]
LAB = LabShape(due_factor=1.1, max_weight=3, capacity=3, max_size=2, links=3, max_wait=2)
SHARING = with_lab_rules(generate(Shape(6, 3, 20, min_time=2, max_time=3, families=2), 3), LAB, 3)
INSTANCES += [SHARING, replace(SHARING, objective="tardiness")]
INSTANCES += [
    replace(with_lab_rules(INSTANCES[0], LabShape(links=2, max_wait=3), 4), objective=o) for o in OBJECTIVES[::2]
]
STAGED = staged_shop(jobs=26, seed=1)
READINGS = [
    ("ewaoa", {"equations": "program", "crossover": "job_subset", "replacement": "own_parent"}),
    ("ewaoa", {"best_update": "each_iteration", "crossover": "one_point", "control": "prose"}),
    ("ga", {"ec": 15}),
    ("pso", {"greedy": True}),
]


def results():
    """`solve` raises unless the schedule passes the checker."""
    found = []
    for name, params in [*((name, {}) for name in ALGORITHMS), *READINGS]:
        if ALGORITHMS[name].module.startswith("population"):
            options = {"iterations": 8, "params": {"population": 6} | params}
        else:
            options = {"evaluations": 1000}
        for instance in INSTANCES + [small_week()] * (name in ("auto", "cpsat", "ewaoa")):
            if rules_of(instance).isdisjoint(find_algorithm(name).lacks):
                result = solve(instance, name, **options)
                found.append([name, result.objective.value, result.evaluations])
    for instance in SHARING, small_week():
        result = replan(instance, solve(instance, "ewaoa", iterations=1).schedule, "anneal", now=2, evaluations=500)
        found.append(["anneal", result.objective.value, result.evaluations])
    return found + [["tabu", makespan, 0] for makespan in planned_makespans(STAGED, moves=30)]


def test_every_algorithm_gives_a_checked_schedule():
    assert {name for name, makespan, _ in results() if makespan > 0} == set(ALGORITHMS)


@pytest.mark.skipif(not COMPILED, reason="there is no compiled code to compare with")
def test_plain_python_takes_the_same_course_as_compiled_code():
    code = f"import json, runpy; print(json.dumps(runpy.run_path({__file__!r})['results']()))"
    plain = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    printed = subprocess.check_output([sys.executable, "-W", "error::RuntimeWarning", "-c", code], env=plain, cwd=ROOT)
    assert json.loads(printed) == results()
