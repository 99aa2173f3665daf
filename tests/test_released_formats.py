"""Files stored by earlier releases must open, whole. Add to tests/released; never rewrite what is there."""

import shutil
from datetime import date, datetime

import pytest

from fjsp_pbpo import Need, check, read, read_schedule
from fjsp_pbpo.model.objectives import value_of
from tests.support.commands import csv_rows, fjsp
from tests.support.data import ROOT

RELEASED = ROOT / "tests" / "released"


@pytest.mark.parametrize("instance", ["instance-1.yaml", "instance-1.json", "instance-1.csv", "instance-1.xlsx"])
@pytest.mark.parametrize("schedule", ["schedule-1.json", "schedule-1.csv", "schedule-1.xlsx"])
def test_instances_and_schedules(instance, schedule):
    instance, schedule = read(RELEASED / instance), read_schedule(RELEASED / schedule)
    assert (len(instance.batches), instance.jobs[0].release, schedule.makespan) == (1, 2, 20.5)
    assert check(instance, schedule) == []


def test_a_store_is_reported_and_its_runs_are_reused(tmp_path):
    shutil.copy(RELEASED / "store-1.sqlite", tmp_path / "store.sqlite")
    assert "4 stored already, 0 to do" in fjsp("bench", RELEASED / "config-1.yaml", "-o", tmp_path, "--dry-run").stdout
    fjsp("report", tmp_path)
    assert [row["makespan"] for row in csv_rows(tmp_path / "runs.csv")] == ["20.5"] * 4


@pytest.mark.parametrize("instance", ["instance-2.yaml", "instance-2.json", "instance-2.csv", "instance-2.xlsx"])
@pytest.mark.parametrize("schedule", ["schedule-2.json", "schedule-2.csv", "schedule-2.xlsx"])
def test_due_dates_order_and_shared_runs(instance, schedule):
    """A and B share the chamber, and end at 11.5 and 13.5: twice 0.5 late, and 1.5."""
    assert "valid, with weighted tardiness 2.5," in fjsp("check", RELEASED / instance, RELEASED / schedule).stdout


def test_a_store_of_a_weighted_objective(tmp_path):
    shutil.copy(RELEASED / "store-2.sqlite", tmp_path / "store.sqlite")
    assert "2 stored already, 0 to do" in fjsp("bench", RELEASED / "config-2.yaml", "-o", tmp_path, "--dry-run").stdout
    fjsp("report", tmp_path)
    assert [row["value"] for row in csv_rows(tmp_path / "runs.csv")] == ["2.5"] * 2


@pytest.mark.parametrize("suffix", ["yaml", "json", "csv", "xlsx"])
@pytest.mark.parametrize("form", ["json", "csv", "xlsx"])
def test_dates_people_and_replans(suffix, form):
    instance = read(RELEASED / f"week-2.{suffix}")
    assert (instance.start, instance.holidays) == (datetime(2027, 1, 4, 8), (date(2027, 1, 6),))
    assert instance.operations["B", 1].needs == (Need("Technician", 30),)
    for name, now in ("week-schedule-2", None), ("week-replan-2", 1440):
        schedule = read_schedule(RELEASED / f"{name}.{form}")
        assert (check(instance, schedule), schedule.now, value_of(instance, schedule)) == ([], now, 1005)
        assert {entry[:2]: entry.resources for entry in schedule.operations}["A", 1] == ("Tech", "Fixture")


def test_a_store_of_schedules_with_people(tmp_path):
    shutil.copy(RELEASED / "week-store-2.sqlite", tmp_path / "store.sqlite")
    config = RELEASED / "week-config-2.yaml"
    assert "2 stored already, 0 to do" in fjsp("bench", config, "-o", tmp_path, "--dry-run").stdout
    fjsp("report", tmp_path)
    assert [row["value"] for row in csv_rows(tmp_path / "runs.csv")] == ["1005"] * 2
