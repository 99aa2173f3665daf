"""Objectives, order and waits, and shared runs, against brute force."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings

from fjsp_pbpo import InputError, Instance, Job, Operation, read, solve
from fjsp_pbpo.algorithms.registry import ALGORITHMS, find_algorithm
from fjsp_pbpo.instances.generator import Shape, generate
from fjsp_pbpo.instances.lab_generator import LabShape, with_lab_rules
from fjsp_pbpo.model.bounds import lower_bound, objective_bound
from fjsp_pbpo.model.rules import rules_of
from tests.support.data import needs_data
from tests.support.lab import chamber_day, lab_instances, lab_optimum

TINY = [json.loads(line) for line in (Path(__file__).parent / "inputs" / "tiny.jsonl").read_text().splitlines()]
SHAPE = LabShape(due_factor=1.2, max_weight=3, capacity=4, max_size=2, links=6, max_wait=3)
BUSY = replace(with_lab_rules(generate(Shape(14, 5, 70, families=2), 1), SHAPE, 1), objective="tardiness")


@settings(max_examples=250)
@given(lab_instances() | lab_instances(max_tasks=5, fractions=True))
def test_every_solver_agrees_with_brute_force(instance):
    optimum, makespan = lab_optimum(instance)
    shortest, _ = lab_optimum(replace(instance, objective="makespan"))
    assert objective_bound(instance) <= optimum
    assert lower_bound(instance) <= shortest
    for name in "auto", "cpsat", "mip", "anneal", "tabu":
        if rules_of(instance).isdisjoint(find_algorithm(name).lacks):
            proves = name in ("auto", "cpsat", "mip")
            result = solve(instance, name, iterations=100_000 if proves else 60)
            assert (name, result.objective.value, result.makespan) == (name, optimum, makespan)
            assert result.lower_bound <= shortest
            assert result.status == "optimal" or not proves


@settings(max_examples=40)
@given(lab_instances())
def test_the_metaheuristics_keep_every_rule(instance):
    """`solve` raises unless the schedule passes the checker, with the value that the decoder gave it."""
    optimum, _ = lab_optimum(instance)
    for name, entry in ALGORITHMS.items():
        if entry.module.startswith("population"):
            assert solve(instance, name, iterations=3, params={"population": 8}).objective.value >= optimum


@pytest.mark.parametrize("name", ["auto", "cpsat"])
def test_the_known_optima_are_proved(name, tmp_path):
    for case in TINY:
        (tmp_path / "case.json").write_text(json.dumps(case["instance"]))
        result = solve(read(tmp_path / "case.json"), name, iterations=100_000)
        assert (result.objective.value, result.status) == (case["optimum"], "optimal")


@pytest.mark.parametrize("name", ["auto", "anneal", "cpsat", "ewaoa", "ga"])
def test_the_solver_chooses_who_shares_a_run(name):
    result = solve(chamber_day(), name, iterations=20)
    labels = {entry.job: entry.batch for entry in result.schedule.operations if entry.step == 1}
    assert (result.objective.value, labels) == (7, {"A": "Run 1", "B": "Run 1", "C": None, "Report": None})
    assert {len(entry) for entry in result.schedule.operations} == {6}


@pytest.mark.parametrize("name", ["tabu", "mip"])
@pytest.mark.parametrize(("objective", "rule"), [("makespan", "shared runs"), ("completion", "the objectives")])
def test_a_rule_that_is_not_modelled_is_refused(name, objective, rule):
    with pytest.raises(InputError, match=f"{name} does not model .*{rule}.*; auto, anneal"):
        solve(chamber_day(objective), name)


@pytest.mark.parametrize("name", ["auto", "anneal"])
def test_a_counted_run_repeats_and_can_be_continued(name):
    first, second = (solve(BUSY, name, iterations=200) for _ in range(2))
    assert (first.schedule, first.trace) == (second.schedule, second.trace)
    assert first.objective.value == first.trace.value[-1] < first.trace.value[0]
    assert solve(BUSY, name, evaluations=1, initial=first.schedule).objective.value <= first.objective.value


def test_with_no_job_late_the_makespan_decides():
    plain = read("syn01d")
    relaxed = replace(plain, jobs=[replace(job, due=10_000) for job in plain.jobs])
    result = solve(relaxed, objective="tardiness", iterations=3000)
    assert (result.objective.value, result.makespan) == (0, solve(plain, iterations=3000).makespan)


def test_a_wait_after_the_last_step_does_not_count():
    assert solve(Instance([Job("A", [Operation({"M": 2}, wait=3), Operation({"M": 1}, wait=50)])])).makespan == 6


@needs_data
@pytest.mark.parametrize(("name", "optimum"), [("dafjs01", 257), ("yfjs03", 347), ("twt-la02-1.3", 1762)])
def test_auto_reaches_published_optima(name, optimum):
    result = solve(read(name), iterations=3000)
    assert result.objective.lower_bound <= result.objective.value == optimum
