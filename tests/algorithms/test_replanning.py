"""Replanning: the past stands, the rest is as good as it can be, and work moves only for gain."""

from dataclasses import replace
from datetime import date, datetime
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fjsp_pbpo import Batch, InputError, Instance, Job, Machine, Operation, Schedule, check, read, replan, solve
from fjsp_pbpo import ScheduledOperation as Entry
from fjsp_pbpo.model.changes import changes_between
from fjsp_pbpo.model.objectives import value_of, with_notes
from tests.support.lab import lab_instances
from tests.support.week import MONDAY, WEEK, small_week, week_instances

QUICK = {"iterations": 20}


def places(entries):
    return {entry[:2]: (*entry[2:5], entry.resources) for entry in entries}


def assert_the_past_stands(instance, old, result, now):
    assert check(instance, result.schedule) == []
    assert result.schedule.now == now
    before = (
        places(entry for entry in schedule.operations if entry.start < now) for schedule in (old, result.schedule)
    )
    assert next(before) == next(before)


@settings(max_examples=120)
@given(lab_instances() | week_instances(), st.data())
def test_the_rest_of_a_best_schedule_is_found_again(instance, data):
    """Its facts with its own rest are optimal, so the replan can do no better, and must do as well."""
    best = solve(instance, iterations=100_000)
    now = data.draw(
        st.sampled_from(sorted({time + off for e in best.schedule.operations for time in e[3:5] for off in (0, 1)}))
    )
    facts = Schedule([entry for entry in best.schedule.operations if entry.start < now])
    result = replan(instance, facts, now=now, steadiness=0, iterations=100_000)
    assert_the_past_stands(instance, facts, result, now)
    assert (result.objective.value, result.status) == (best.objective.value, "optimal")
    kept = replan(instance, best.schedule, now=now, **QUICK)
    assert kept.schedule.operations == best.schedule.operations


@settings(max_examples=80)
@given(lab_instances() | week_instances(), st.data())
def test_any_overrun_leaves_a_valid_replan(instance, data):
    old, tick = solve(instance, "anneal", iterations=1).schedule, 60 if instance.start else 1
    now = data.draw(st.integers(0, int(old.makespan) // tick + 1)) * tick
    longer = {entry[2:5]: data.draw(st.integers(0, 5)) * tick for entry in old.operations if entry.start < now}
    old = replace(old, operations=[e._replace(end=e.end + longer.get(e[2:5], 0)) for e in old.operations])
    for algorithm in "auto", "cpsat", "ewaoa":
        assert_the_past_stands(instance, old, replan(instance, old, algorithm, now=now, iterations=2), now)


@pytest.mark.parametrize(
    ("now", "overrun", "start"),
    [
        (270, {0: 420}, 1980 + 2340),  # in a pause: the run is loaded at 15:00, and B has rested by the holiday
        (400, {1: 1830, 2: 1830}, 4320),  # in a shared run: 45 minutes no longer fit before closing time
        (1860, {}, 1920),  # in a wait
    ],
)
def test_a_replan_in_the_middle_of_things(now, overrun, start):
    old = Schedule([entry._replace(end=overrun.get(index, entry.end)) for index, entry in enumerate(WEEK)])
    week = small_week()
    week = replace(week, jobs=[week.jobs[0], replace(week.jobs[1], release=420)]) if 0 in overrun else week
    result = replan(week, old, now=now, **QUICK)
    assert_the_past_stands(week, old, result, now)
    assert places(result.schedule.operations)["B", 2][1] == start


@pytest.mark.parametrize(("now", "ready", "start"), [(3, 0, 7), (8, 0, 8), (3, 5, 7), (3, 9, 9)])
@pytest.mark.parametrize("algorithm", ["auto", "cpsat", "ewaoa"])
def test_a_setup_runs_from_the_end_of_the_last_fact(algorithm, now, ready, start):
    jobs = [Job(name, [Operation({"M": 2}, family=name)]) for name in "ab"]
    instance = Instance(jobs, machines=[Machine("M", ready, {"a": {"b": 5}})])
    result = replan(instance, Schedule([Entry("a", 1, "M", 0, 2)]), algorithm, now=now, iterations=100)
    assert result.schedule.operations[1][3:5] == (start, start + 2)


def test_a_fortnight_of_overruns_breakdowns_and_arrivals():
    random, lab = Random(1), read("lab-week")
    arrivals, lab = list(lab.jobs[12:20]), replace(lab, jobs=lab.jobs[:12])
    schedule, moved = solve(lab, evaluations=20_000).schedule, 0
    for day in range(1, 15):
        now = day * 1440 + random.choice([0, 135, 270])
        running = sorted({entry[2:5] for entry in schedule.operations if entry.start < now <= entry.end + 600})
        longer = {run: random.choice([0, 20, 180]) for run in running}
        entries = [entry._replace(end=entry.end + longer.get(entry[2:5], 0)) for entry in schedule.operations]
        old, broken = replace(schedule, operations=entries), random.choice(lab.machines)
        down = replace(broken, closed=[*broken.closed, (now - 30, now + random.choice([240, 1440]))])
        jobs = [*lab.jobs, *(replace(job, release=now, due=now + 5000) for job in arrivals[day - 1 : day])]
        lab = replace(lab, jobs=jobs, machines=[down if machine is broken else machine for machine in lab.machines])
        result = replan(lab, old, now=now, evaluations=10_000)
        assert_the_past_stands(lab, old, result, now)
        schedule, moved = result.schedule, moved + len(changes_between(lab, result.previous, result.schedule).moves)
    assert moved > 20
    assert places(schedule.operations).keys() == lab.operations.keys()
    assert schedule.makespan < now
    over = replan(lab, schedule, now=now + 1)
    assert (over.schedule.operations, over.status) == (schedule.operations, "optimal")


def test_steadiness_sets_how_much_moves():
    lab = read("lab-week")
    old = solve(lab, evaluations=100_000).schedule
    broken = replace(lab, resources=[replace(lab.resources[0], closed=[(1440, 6000)]), *lab.resources[1:]])
    results = [replan(broken, old, now=1440, steadiness=s, evaluations=100_000) for s in (0, 5, 10_000)]
    free, usual, fixed = (changes_between(broken, r.previous, r.schedule).reassigned for r in results)
    assert free > usual > fixed + 3


def test_a_schedule_with_idle_time_but_nothing_to_gain_is_returned_as_it_was():
    instance = Instance([Job(name, [Operation({"M": 2, "N": 2})], due=50) for name in "AB"], objective="tardiness")
    old = Schedule([Entry("B", 1, "M", 20, 22), Entry("A", 1, "M", 7, 9)])
    assert list(replan(instance, old, now=5, **QUICK).schedule.operations) == old.operations
    assert replan(instance, old, now=5, objective="makespan", **QUICK).makespan == 7


def route(*steps):
    """Each is a name, a machine and a time."""
    return Instance([Job("J", [Operation({machine: time}, name) for name, machine, time in steps])])


CUT, DRILL, PAINT, WASH = ("Cut", "Saw", 2), ("Drill", "Press", 3), ("Paint", "Booth", 4), ("Wash", "Tub", 1)


def nameless(*steps):
    return [(None, *step[1:]) for step in steps]


def replanned(before, after, now=3):
    old = solve(route(*before), iterations=1).schedule
    return [entry[1:5] for entry in replan(route(*after), old, now=now, **QUICK).schedule.operations]


@pytest.mark.parametrize("named", [lambda *steps: steps, nameless])
def test_steps_are_matched_when_the_plan_gains_or_loses_some(named):
    old = named(CUT, DRILL, PAINT)
    gained = [(1, "Saw", 0, 2), (2, "Press", 2, 5), (3, "Tub", 5, 6), (4, "Booth", 6, 10)]
    assert replanned(old, named(CUT, DRILL, WASH, PAINT)) == gained
    assert replanned(old, named(DRILL, PAINT)) == [(1, "Press", 2, 5), (2, "Booth", 5, 9)]
    assert replanned(old, named(CUT, DRILL)) == gained[:2]
    for inserted in named(WASH, CUT, DRILL, PAINT), named(CUT, WASH, DRILL):
        with pytest.raises(InputError, match=r"began at ., but it follows job 'J' step [12].* which has not begun"):
            replanned(old, inserted)


def test_a_match_that_is_in_doubt_is_refused():
    with pytest.raises(InputError, match=r"job 'J' step 1 has begun, .* could now be step 1 or step 2"):
        replanned(nameless(CUT, DRILL), nameless(CUT, CUT, DRILL), now=1)
    with pytest.raises(InputError, match="could now be no step or step 1"):
        replanned([CUT, DRILL], [("Saw up", "Saw", 2), DRILL, PAINT], now=1)
    assert replanned([CUT, DRILL], [("Saw up", "Saw", 2), DRILL], now=1)[0] == (1, "Saw", 0, 2)


def test_a_job_that_is_gone_leaves_but_keeps_its_machine_until_its_end(caplog):
    old = Schedule([Entry("Gone", 1, "M", 0, 9), Entry("J", 1, "M", 9, 11)])
    instance = Instance([Job("J", [Operation({"M": 3})])])
    assert [tuple(e) for e in replan(instance, old, now=4, **QUICK).schedule.operations] == [("J", 1, "M", 9, 12, None)]
    assert "'M' is kept free until 9" in caplog.text
    with pytest.raises(InputError, match="job 'Gone' has begun, but the plan now has 'gone'"):
        replan(replace(instance, jobs=[*instance.jobs, Job("gone", [Operation({"M": 9})])]), old, now=4)


@pytest.mark.parametrize(
    ("closed", "pausable", "end", "warns"),
    [((5, 7), False, 8, True), ((5, 7), True, 8, True), ((5, 7), True, 10, False), ((8, 9), False, 8, False)],
)
def test_running_work_that_a_breakdown_would_stop_is_pointed_out(caplog, closed, pausable, end, warns):
    job = Job("J", [Operation({"Rig": 8}, pausable=pausable)])
    replan(Instance([job], machines=[Machine("Rig", closed=[closed])]), Schedule([Entry("J", 1, "Rig", 0, end)]), now=4)
    assert ("runs until 8, but 'Rig' is closed from 5" in caplog.text, bool(caplog.text)) == (warns, warns)


@pytest.mark.parametrize("end", [8, 9])
def test_a_shared_run_whose_members_end_apart_is_pointed_out(caplog, end):
    jobs = [Job(name, [Operation({"Oven": 8}, family="hot")]) for name in "AB"]
    old = Schedule([Entry("A", 1, "Oven", 0, 8), Entry("B", 1, "Oven", 0, end)])
    replan(Instance(jobs, machines=[Machine("Oven", capacity=2)]), old, now=4)
    assert ("if they are one run, give them one end" in caplog.text) == (end == 9)


def test_a_now_in_the_wrong_year_is_pointed_out(caplog):
    replan(small_week(), Schedule(WEEK), now="2028-01-05")
    assert "all of it counts as done" in caplog.text


def test_facts_that_cannot_be_true_are_refused():
    jobs = [Job("A", [Operation({"M": 2})]), Job("B", [Operation({"M": 2})])]
    a, b = Entry("A", 1, "M", 0, 2), Entry("B", 1, "M", 2, 4)
    follows = replace(jobs[1], operations=[Operation({"M": 2}, after=[("A", 1)])])
    for instance, entries, message in [
        (Instance([jobs[0], follows]), [b], "job 'B' step 1 began at 2, but it follows job 'A' step 1"),
        (Instance(jobs, [Batch("Both", [("A", 1), ("B", 1)])]), [a], "job 'A' step 1 has begun and job 'B' step 1 has"),
        (Instance(jobs), [a, b._replace(machine="m")], "still running with 'm', which the plan lacks; did you mean"),
        (Instance(jobs), [b._replace(end=1)], "ends at 1, before it starts at 2"),
        (Instance(jobs), [a, a], "in the schedule twice"),
        (Instance(jobs), [a._replace(job="X")], "none of the plan's jobs"),
    ]:
        with pytest.raises(InputError, match=message):
            replan(instance, Schedule(entries), now=3)


def test_the_checker_takes_facts_as_they_stand_and_holds_the_rest_to_them():
    facts = [WEEK[0]._replace(machine="Old bench", end=2000), *WEEK[1:3]]
    assert check(small_week(), Schedule([*facts, WEEK[3]._replace(start=4320, end=4365)], now=400)) == []
    assert "'Tech' is held at once" in check(small_week(), Schedule([*facts, WEEK[3]], now=400))[0]
    assert len(check(small_week(), Schedule([*facts, WEEK[3]]))) == 2


@pytest.mark.parametrize("now", [1440, "24h", "2027-01-05 08:00", "5 Jan 2027 8am", datetime(2027, 1, 5, 8)])
def test_now_may_be_written_in_many_ways(now):
    assert replan(small_week(), Schedule(WEEK), now=now, **QUICK).schedule.now == 1440


def test_now_is_the_present_and_dates_survive_a_new_start():
    week = replace(small_week(), start=MONDAY.replace(year=2021), holidays=[date(2021, 1, 6)])
    result = replan(week, Schedule([]), now="now", **QUICK)
    assert result.schedule.now == pytest.approx((datetime.now() - week.start).total_seconds() / 60, abs=5)
    later = replace(small_week(), start=datetime(2027, 1, 5, 8), jobs=[replace(j, release=0) for j in week.jobs])
    moved = replan(later, Schedule(WEEK, start=MONDAY), now=0, **QUICK).schedule
    assert [entry.start for entry in moved.operations] == [-1440, -1080, -1080, 480]


def test_changes_name_the_jobs_whose_lateness_turned():
    jobs = [Job("A", [Operation({"M": 4})], due=4), Job("B", [Operation({"M": 4})], due=7)]
    old = with_notes(Instance(jobs), Schedule([Entry("A", 1, "M", 0, 4), Entry("B", 1, "M", 4, 8)]))
    today = Instance([jobs[0], replace(jobs[1], due=20)], objective="tardiness")
    result = replan(today, replace(old, operations=[Entry("A", 1, "M", 0, 6), old.operations[1]]), now=2, **QUICK)
    changes = changes_between(today, result.previous, result.schedule)
    assert (changes.now_late, changes.no_longer_late, [move.what for move in changes.moves]) == (["A"], ["B"], ["time"])
    assert result.objective.value == value_of(today, result.schedule) == 2
