"""People, fixtures and closed time in the decoder, the checker and the solvers, against a walk of the clock."""

import os
import subprocess
import sys
from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fjsp_pbpo import InputError, Instance, Job, Operation, Resource, Schedule, check, read, solve
from fjsp_pbpo.algorithms.registry import ALGORITHMS
from fjsp_pbpo.kernels.randomness import new_stream
from fjsp_pbpo.model.bounds import lower_bound, objective_bound
from fjsp_pbpo.model.instance import task_of_step
from fjsp_pbpo.shop.construction import construct
from fjsp_pbpo.shop.translation import Translator
from tests.support.data import ROOT
from tests.support.week import MONDAY, Walker, bench_work, office, small_week, week_instances, week_optimum


def decoded(instance, seed):
    translator = Translator(instance)
    return translator, construct(translator.shop, new_stream(seed), noise=1.0).solution


def work_of(walker, entry):
    needs, pausable = walker.rules_of([entry[:2]])
    held = tuple(zip(entry.resources, (length for _, length in needs), strict=True))
    return entry.machine, task_of_step(walker.instance)[entry[:2]].machines[entry.machine], held, pausable


@settings(max_examples=300)
@given(week_instances(max_tasks=7), st.integers(0, 9))
def test_the_decoder_starts_each_run_at_its_first_moment(instance, seed):
    translator, solution = decoded(instance, seed)
    schedule, walker = translator.schedule(solution), Walker(instance)
    assert check(instance, schedule) == []
    entries, machines = {entry[:2]: entry for entry in schedule.operations}, {m.name: m for m in instance.machines}
    release, free, last = {job.name: job.release for job in instance.jobs}, {}, {}
    for task in (translator.tasks[number] for number in solution.order):
        entry = entries[task.members[0]]
        machine, time, held, _ = work = work_of(walker, entry)
        before, family = last.get(machine, (None, None))
        last[machine] = entry, task.family
        if before and time and before[3:5] == entry[3:5]:
            continue  # it joined that run
        arcs = zip(task.predecessors, task.waits, strict=True)
        ready = max(
            before.end + machines[machine].setup(family, task.family) if before else machines[machine].ready,
            *(release[job] for job, _ in task.members),
            *(entries[translator.tasks[earlier].members[0]].end + wait for earlier, wait in arcs),
            *(free.get(name, 0) for name, _ in held),
        )
        assert (entry.start, entry.end) == walker.first_fit(ready, *work)
        free |= {name: entry.end if length is None else entry.start + min(length, time) for name, length in held}


@settings(max_examples=300)
@given(week_instances(), st.data())
def test_the_checker_accepts_exactly_the_times_that_the_walk_does(instance, data):
    """One operation, with nothing else in the plan, at any start and with an end that is right or nearly so."""
    step = data.draw(st.sampled_from(sorted(instance.operations)))
    operation = replace(instance.operations[step], after=(), size=0)
    try:
        machines = [replace(machine, ready=0) for machine in instance.machines]
        instance = replace(instance, jobs=[Job("J", [operation])], batches=(), machines=machines, objective="makespan")
    except InputError:  # it had only its batch's machines and needs
        return
    translator, solution = decoded(instance, 0)
    [entry], walker = translator.schedule(solution).operations, Walker(instance)
    work = work_of(walker, entry)
    for start in range(0, 60 * walker.tick, walker.tick):
        end = walker.end_from(start, *work)
        for tried in {start + work[1], *(max(start, (end or start) + off * walker.tick) for off in (-1, 0, 1))}:
            assert (check(instance, Schedule([entry._replace(start=start, end=tried)])) == []) == (tried == end)


@settings(max_examples=150)
@given(week_instances())
def test_every_solver_agrees_with_brute_force(instance):
    optimum, makespan = week_optimum(instance)
    assert objective_bound(instance) <= optimum
    assert lower_bound(instance) <= week_optimum(replace(instance, objective="makespan"))[1]
    for name in "auto", "cpsat":
        result = solve(instance, name, iterations=100_000)
        assert (name, result.objective.value, result.makespan, result.status) == (name, optimum, makespan, "optimal")
    assert solve(instance, "anneal", iterations=5).objective.value >= optimum


@settings(max_examples=60)
@given(week_instances())
def test_ewaoa_keeps_every_rule(instance):
    """`solve` raises unless the schedule passes the checker, with the value that the decoder gave it."""
    result = solve(instance, "ewaoa", iterations=2, params={"population": 8})
    assert result.objective.value >= objective_bound(instance)


def test_every_metaheuristic_plans_a_week():
    """As plain Python, which is far quicker than compiling each of them once more."""
    names = [name for name, entry in ALGORITHMS.items() if entry.module.startswith("population")]
    code = (
        "from fjsp_pbpo import solve; from tests.support.week import small_week\n"
        f"print({{solve(small_week(), name, iterations=2).objective.value for name in {names}}})"
    )
    plain = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    printed = subprocess.check_output([sys.executable, "-c", code], env=plain, cwd=ROOT, text=True)
    assert printed == "{1005}\n"


@pytest.mark.parametrize(
    ("instance", "times"),
    [
        (office(bench_work(4, pausable=False)), (0, 4)),  # an end exactly at closing time
        (office(bench_work(8)), (0, 9)),
        (office(bench_work(9), holidays=[date(2027, 1, 5)]), (0, 49)),
        (office(bench_work(8, pausable=False), hours="22:00-06:00"), (14, 22)),
        (office(bench_work(8, pausable=False), hours="22:00-06:00", holidays=[date(2027, 1, 5)]), (62, 70)),
        (office(bench_work(40 * 52)), (0, 51 * 168 + 4 * 24 + 9)),  # the hours repeat without end
    ],
)
def test_work_goes_round_closed_time(instance, times):
    [entry] = solve(instance, iterations=10).schedule.operations
    assert (entry.start / 60, entry.end / 60, entry.resources) == (*times, ("Tech",))


def test_a_crew_is_found_where_choosing_need_by_need_fails():
    """Early is free first, and meets nobody of the second group."""
    people = [("Early", "A", "06:00-10:00"), ("Late", "A", "14:00-20:00"), ("X", "B", "18:00-22:00")]
    people += [("Y", "B", "Sat 18:00-19:00"), ("Z", "B", "Sun 18:00-19:00")]
    resources = [Resource(name, [group], hours=hours) for name, group, hours in people]
    instance = Instance([Job("J", [Operation({"M": 90}, needs=["B", "A"])])], resources=resources, start=MONDAY)
    [entry] = solve(instance, "ewaoa", iterations=1).schedule.operations
    assert (entry.start, entry.resources) == (600, ("X", "Late"))


def test_a_finer_unit_needs_no_larger_calendar():
    coarse, fine = (Translator(office(bench_work(1), Operation({"Other": time}))).shop.rota for time in (60, 0.001))
    assert len(coarse.calendars.opens) == len(fine.calendars.opens)
    assert len(fine.calendars.bucket) <= 2 * len(coarse.calendars.bucket)
    assert np.array_equal(fine.calendars.opens, 60_000 * coarse.calendars.opens)


@pytest.mark.parametrize("name", ["tabu", "mip"])
def test_a_solver_without_these_rules_refuses(name):
    with pytest.raises(InputError, match=f"{name} does not model people, fixtures or closed time"):
        solve(office(bench_work(1)), name)


def test_a_search_continues_from_a_schedule_with_its_crews():
    instance = read("lab-week")
    first = solve(instance, "anneal", evaluations=20_000)
    again = solve(instance, "anneal", evaluations=1, initial=first.schedule)
    assert again.objective.value <= first.objective.value < solve(instance, "anneal", evaluations=1).objective.value
    assert solve(instance, "anneal", evaluations=20_000).schedule == first.schedule


def test_an_entry_still_unpacks_into_six_and_keeps_its_resources():
    entry = solve(small_week(), iterations=100).schedule.operations[0]
    assert (len(entry), entry.resources, entry._replace(end=0).resources) == (6, ("Tech", "Fixture"), entry.resources)
    assert entry != entry._replace(resources=("Fixture", "Tech"))
