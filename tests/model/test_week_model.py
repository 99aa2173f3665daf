"""Refusals, the checker's words, use and lateness, for dates, people and closed time."""

import copy
import pickle
from dataclasses import replace
from datetime import date

import pytest

from fjsp_pbpo import Batch, InputError, Instance, Job, Machine, Need, Operation, Resource, Schedule, check
from fjsp_pbpo import ScheduledOperation as Entry
from fjsp_pbpo.model.hours import parse_hours
from fjsp_pbpo.model.instance import tasks_of
from fjsp_pbpo.model.lateness import explain_lateness
from fjsp_pbpo.model.rules import rules_of
from fjsp_pbpo.model.usage import duties, resource_lists, uses, work_lists
from tests.support.week import MONDAY, WEEK, bench_work, office, small_week


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("Mon 8-16", [(8, 16)]),
        ("tue,Thu 9am – 5:30pm", [(33, 41.5), (81, 89.5)]),
        ("Sun-Mon 22:00-06:00", [(166, 174), (22, 30)]),
        ("Mon: 8h00 to 12h, 13.00-24:00 Wed 01:00-02:00", [(8, 12), (13, 24), (49, 50)]),
        ("weekends", [(120, 144), (144, 168)]),
    ],
)
def test_hours_are_read_as_people_write_them(text, hours):
    assert [(opens / 60, closes / 60) for opens, closes in parse_hours(text)] == hours


@pytest.mark.parametrize(
    "text", ["Mon-Fri 9-5", "Mon-Fri 9:00-5:00", "1-5pm", "Mon 08:00-08:00", "8-25", "Mon 8", "often", "8-12 Mon", ";"]
)
def test_unreadable_or_doubtful_hours_are_refused(text):
    with pytest.raises(InputError, match=r"^resource 'Tech': the hours '.*' cannot be read"):
        office(bench_work(1), hours=text)


def staffed(operation, *resources, **keys):
    return Instance([Job("J", [operation])], resources=resources, **keys)


DAY, NIGHT = Resource("Day", hours="08:00-16:00"), Resource("Night", hours="16:00-08:00")


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: office(bench_work(9, False)), "'J1' step 1: .* 9 h without a break, .* is 4 h; make it pausable"),
        (lambda: staffed(Operation({"M": 1}, needs=["Day", "Night"]), DAY, NIGHT, start=MONDAY), "never meet"),
        (lambda: staffed(Operation({"M": 600}, needs=[Need("Day", 540)]), DAY, start=MONDAY), "shorten its `for`"),
        (lambda: staffed(Operation({"M": 1}, needs=["Day", "Day"]), DAY, start=MONDAY), "there are too few"),
        (lambda: office(Operation({"M": 1}, needs=["Technican"])), "step 1: .*did you mean 'Technician'"),
        (lambda: office(Operation({"M": 1}, needs="Tech")), "needs must be a list"),
        (lambda: office(Operation({"M": 1}, needs=[Need("Tech", 0)])), "for no time"),
        (lambda: office(Operation({"Tech": 1})), "a machine has that name too"),
        (lambda: office(bench_work(10**5)), "could take over 10 years"),
        (lambda: staffed(Operation({"M": 1}), Resource("P", closed=[(5, 2)])), "'P': .* from 5 to 2 ends before"),
        (lambda: staffed(Operation({"M": 1}), DAY), "hours need a `start`"),
        (lambda: staffed(Operation({"M": 1}), holidays=[date(2027, 1, 1)]), "holidays need a `start`"),
        (lambda: staffed(Operation({"M": 1}), start=MONDAY, unit="hours"), "kept in minutes"),
        (lambda: staffed(Operation({"G": 1, "H": 2}), machines=[Machine("M", groups=["G", "H"])]), "two times"),
    ],
)
def test_what_can_never_be_done_is_refused_with_its_place(build, message):
    with pytest.raises(InputError, match=message):
        build()


def test_a_machine_that_can_never_serve_is_left_out_and_its_own_time_wins():
    machines = [Machine("Short", groups=["G"], hours="08:00-09:00"), *(Machine(m, groups=["G"]) for m in "AB")]
    [task] = tasks_of(office(Operation({"G": 120, "B": 90}), machines=machines))
    assert task.machines == {"A": 120, "B": 90}


def test_a_batch_takes_needs_as_it_takes_a_family():
    batch, other = Batch("B", [("J1", 1), ("J2", 1)]), Operation({"Bench": 60}, needs=["Tech"])
    [task] = tasks_of(office(bench_work(1), Operation({"Bench": 60}), batches=[batch]))
    assert (task.needs, task.pausable) == ((Need("Technician"),), False)
    with pytest.raises(InputError, match="different needs; give the batch its own"):
        office(bench_work(1), other, batches=[batch])


def test_the_default_objective_is_tardiness_only_with_dates_and_due_dates():
    assert [office(bench_work(1), due=due).objective for due in (None, 60)] == ["makespan", "tardiness"]
    assert Instance([Job("J", [Operation({"M": 1})], due=0)]).objective == "makespan"


@pytest.mark.parametrize(
    ("index", "changes", "message"),
    [
        (0, {"end": 300}, "takes 5 h on 'Bench 1', but is given 4 h of open time"),
        (0, {"machine": "Bench 2"}, "needs 'Bench 2' at 2027-01-04 08:00, when it is closed"),
        (0, {"resources": ["Tech"]}, "needs 'RF', 'Fixture', but is given 'Tech'"),
        (0, {"resources": ["Fixture", "Tech"]}, "needs 'RF' as resource 1"),
        (0, {"resources": ["RF", "Fixture"]}, "'RF', which is no resource"),
        (3, {"start": 1965, "end": 2010}, "needs 'Tech' at 2027-01-05 17:00, when it is closed, and it may not pause"),
        (3, {"start": 2880, "end": 2925}, "needs 'Tech' at 2027-01-06 08:00, when it is closed"),
        (3, {"start": 380, "end": 425}, "'Tech' is held at once by the run of"),
    ],
)
def test_the_checker_names_each_fault_in_dates(index, changes, message):
    assert check(small_week(), Schedule(WEEK)) == []
    entries = [entry._replace(**changes) if place == index else entry for place, entry in enumerate(WEEK)]
    assert message in "\n".join(check(small_week(), Schedule(entries)))


def test_a_run_has_one_set_of_resources():
    week = small_week()
    week = replace(week, resources=[*week.resources, Resource("Other", ["Technician"])])
    [violation] = check(week, Schedule([*WEEK[:2], WEEK[2]._replace(resources=["Other"]), WEEK[3]]))
    assert violation.endswith("are given different resources")


def test_use_is_measured_against_open_time_and_work_lists_show_pauses():
    """By Tuesday 16:45 the technician has had 15.75 hours, and worked 5, 0.5 and 0.75."""
    people = resource_lists(small_week(), work_lists(small_week(), Schedule(WEEK)))
    assert uses(small_week(), people, 1965)[0][:3] == ("Tech", 3, 375)
    assert uses(small_week(), people, 1965)[0].percent == pytest.approx(100 * 6.25 / 15.75)
    assert [(d.start, d.end, d.remark) for d in duties("Tech", people["Tech"])][:3] == [
        (0, 240, "part 1 of 2"),
        (300, 360, "part 2 of 2"),
        (360, 390, "the start only"),
    ]


def why(instance, *entries):
    assert check(instance, Schedule(entries)) == []
    return [
        (late.job.name, *late[2:])
        for late in explain_lateness(instance, Schedule(entries), work_lists(instance, Schedule(entries)))
    ]


def test_a_late_job_names_the_person_the_machine_or_closed_time():
    elsewhere, alone = Operation({"Desk": 60}, needs=["Tech"]), Operation({"Bench": 60})
    first = Entry("J1", 1, "Bench", 0, 120, None, ["Tech"])
    second = Entry("J2", 1, "Desk", 120, 180, None, ["Tech"])
    assert why(office(bench_work(2), elsewhere, due=120), first, second) == [("J2", 60, True, "Tech")]
    second = Entry("J2", 1, "Bench", 120, 180)
    assert why(office(bench_work(2), alone, due=120), first, second) == [("J2", 60, True, "Bench")]
    assert why(office(bench_work(9), due=600), first._replace(end=1500)) == [("J1", 900, False, "closed time")]
    assert why(office(bench_work(2), due=60), first) == [("J1", 60, False, "nothing")]


def test_setups_between_its_own_steps_leave_the_verdict_open():
    job = Job("J", [Operation({"M": 1}, family="a"), Operation({"M": 1}, family="b")], due=2)
    instance = Instance([job], machines=[Machine("M", setups={"a": {"b": 3}})])
    assert why(instance, Entry("J", 1, "M", 0, 1), Entry("J", 2, "M", 4, 5)) == [("J", 3, None, "M")]


@pytest.mark.parametrize("copied", [copy.deepcopy, lambda thing: pickle.loads(pickle.dumps(thing))])
def test_copies_keep_their_meaning(copied):
    assert rules_of(copied(Instance([Job("J", [Operation({"M": 1})])]))) == set()
    assert check(copied(small_week()), copied(Schedule(WEEK))) == []
