import pytest

from fjsp_pbpo import Instance, Job, Machine, Operation, check
from fjsp_pbpo.model.usage import uses, work_lists
from fjsp_pbpo.report.schedule.critical_path import critical_path
from tests.support.samples import hot_and_cold, schedule_of, two_phones

CHECK, SOAK_A, SOAK_B = (
    ("Phone A", 1, "Bench 1", 0, 3),
    ("Phone A", 2, "Chamber", 3, 12),
    ("Phone B", 1, "Chamber", 3, 12),
)


@pytest.mark.parametrize(
    ("entries", "expected"),
    [
        ([CHECK, SOAK_A, SOAK_B], []),
        ([SOAK_A, SOAK_B], ["job 'Phone A' step 1 is missing"]),
        ([CHECK, CHECK, SOAK_A, SOAK_B], ["scheduled 2 times"]),
        ([CHECK, SOAK_A, SOAK_B, ("Phone B", 2, "Chamber", 20, 21)], ["not in the instance"]),
        ([("Phone A", 1, "Oven", 0, 3), SOAK_A, SOAK_B], ["cannot run on 'Oven'"]),
        ([("Phone A", 1, "Bench 2", 0, 3), SOAK_A, SOAK_B], ["takes 4 on 'Bench 2', but is given 3"]),
        ([("Phone A", 1, "Bench 1", -1, 2), SOAK_A, SOAK_B], ["before time 0"]),
        ([("Phone A", 1, "Bench 1", 0.001, 3.001), SOAK_A, SOAK_B], ["before step 1 ends at 3.001"]),
        ([CHECK, SOAK_A, ("Phone B", 1, "Chamber", 12, 21)], ["must run together"]),
        ([(*CHECK, "Joint soak"), SOAK_A, SOAK_B], ["which it is not in"]),
        ([("Phone A", 1, "Bench 1", 0, float("nan")), SOAK_A, SOAK_B], ["finite"]),
        ([("Phone A", 1, "Bench 2", 1, 4), SOAK_A], ["missing", "takes 4", "before step 1 ends"]),
    ],
)
def test_each_violation_is_named(entries, expected):
    violations = check(two_phones(), schedule_of(*entries))
    assert len(violations) == len(expected)
    assert all(words in violation for words, violation in zip(expected, violations, strict=True))


@pytest.mark.parametrize(
    ("cold", "hot", "message"),
    [
        (4, 9, None),
        (4, 8, "setup from 'cold' to 'hot' takes 3"),
        (3, 9, "ready at 4"),
        (17, 4, "release at 5"),
        (17, 5, "takes 5"),
    ],
)
def test_releases_ready_times_and_setups(cold, hot, message):
    violations = check(
        hot_and_cold(), schedule_of(("C", 1, "Chamber", cold, cold + 2), ("H", 1, "Chamber", hot, hot + 8))
    )
    assert [message in violation for violation in violations] == ([True] if message else [])


def one_machine(setups, **durations):
    jobs = [Job(name, [Operation({"M": time}, family=name)]) for name, time in durations.items()]
    return Instance(jobs, machines=[Machine("M", setups=setups)])


def test_a_long_task_overlaps_every_task_inside_it_even_one_of_no_length():
    schedule = schedule_of(("a", 1, "M", 0, 9), ("b", 1, "M", 1, 2), ("c", 1, "M", 5, 5))
    assert len(check(one_machine({}, a=9, b=1, c=0), schedule)) == 2


def test_a_setup_applies_between_neighbours_alone():
    schedule = schedule_of(("a", 1, "M", 0, 1), ("b", 1, "M", 1, 2), ("c", 1, "M", 2, 3))
    assert check(one_machine({"a": {"c": 100}}, a=1, b=1, c=1), schedule) == []


def test_tasks_at_one_instant_may_be_listed_in_any_order():
    schedule = schedule_of(("a", 1, "M", 0, 0), ("b", 1, "M", 0, 0))
    assert check(one_machine({"a": {"b": 5}}, a=0, b=0), schedule) == []
    assert check(one_machine({"a": {"b": 5}, "b": {"a": 5}}, a=0, b=0), schedule) != []


def test_the_critical_path_and_use_of_a_worked_example():
    schedule = schedule_of(CHECK, SOAK_A, SOAK_B)
    assert [(slot.start, slot.end) for slot in critical_path(two_phones(), work_lists(two_phones(), schedule))] == [
        (0, 3),
        (3, 12),
    ]
    assert [use.percent for use in uses(two_phones(), work_lists(two_phones(), schedule), schedule.makespan)] == [
        25,
        0,
        75,
    ]
