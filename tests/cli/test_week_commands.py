"""The planner's loop: a template, a schedule in dates, corrections and a replan."""

import json
from datetime import datetime, timedelta

import openpyxl
import pytest

from fjsp_pbpo import read_schedule
from fjsp_pbpo.formats.instance_writer import format_instance
from tests.support.commands import csv_rows, fjsp
from tests.support.week import small_week

QUICK = "--evaluations", 20_000


@pytest.fixture
def monday(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    fjsp("convert", "lab-week", "plan.xlsx")
    return fjsp("solve", "plan.xlsx", *QUICK, "-o", "monday.xlsx").stdout


def rows(sheet):
    header, *below = sheet.iter_rows(values_only=True)
    return [dict(zip(header, row, strict=True)) for row in below]


def test_the_summary_and_the_workbook_say_who_does_what_and_why_jobs_are_late(monday):
    """Phone 5 has two days of salt mist, and is due on the second day."""
    assert "Phone 5 Tue 2027-01-05 24:00" in " ".join(monday.split())
    assert "Phone 5 no " in " ".join(monday.split())
    book = openpyxl.load_workbook("monday.xlsx")
    assert next(row for row in rows(book["Jobs"]) if row["job"] == "Phone 5")["on time alone"] == "no"
    duties = [row for row in rows(book["By person"]) if row["person"] == "Technician 3"]
    assert all(
        "12:00" <= row["from"] < row["to"] <= "20:00" and row["day"].weekday() in (0, 1, 2, 3, 4) for row in duties
    )
    assert len(duties) > 5
    assert "valid, with weighted tardiness" in fjsp("check", "plan.xlsx", "monday.xlsx").stdout


def test_the_next_morning(monday):
    now, book = datetime(2027, 1, 5, 8), openpyxl.load_workbook("monday.xlsx")
    last = max((row for row in book["By job"].iter_rows(min_row=2) if row[4].value < now), key=lambda row: row[5].value)
    last[5].value += timedelta(hours=30)
    book.save("monday.xlsx")
    plan = openpyxl.load_workbook("plan.xlsx")
    plan["closed"].append(["Benches", "5 Jan 2027", None])
    plan["plan"].append(["Rush", 1, "Check", "Bench 1", "20 min", "Technician", None, None, None, "2027-01-05"])
    plan.save("plan.xlsx")
    outputs = [part for suffix in ("xlsx", "csv", "json", "html", "svg") for part in ("-o", f"tuesday.{suffix}")]
    said = fjsp("replan", "plan.xlsx", "monday.xlsx", "--now", "2027-01-05 08:00", *QUICK, *outputs).stdout
    assert "Replanned from Tue 2027-01-05 08:00." in said
    assert "Rush" in said.partition("Now late: ")[2]
    changes = rows(openpyxl.load_workbook("tuesday.xlsx")["Changes"])
    assert [row["job"] for row in changes if row["change"] == "new"] == ["Rush"]
    assert any(row["old start"] and row["old start"] < row["new start"] for row in changes)
    for suffix in "xlsx", "csv", "json":
        assert "taken as it stands" in fjsp("check", "plan.xlsx", f"tuesday.{suffix}").stdout
        again = json.loads(fjsp("replan", "plan.xlsx", f"tuesday.{suffix}", "--now", "72", *QUICK, "--json").stdout)
        assert (again["format"], again["now"], len(again["operations"])) == ("fjsp-schedule/2", 4320, 126)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--now", "2027-01-05", "-o", "./monday.xlsx"], "this is the old schedule itself"),
        (["--now", "05/01/2027", "-o", "new.xlsx"], "now: '05/01/2027' could be 2027-01-05 or 2027-05-01"),
        (["--now", "2027-01-05", "--steadiness", "-1", "-o", "new.xlsx"], "the steadiness must be from 0"),
    ],
)
def test_a_failed_replan_loses_nothing(monday, tmp_path, arguments, message):
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert message in fjsp("replan", "plan.xlsx", "monday.xlsx", *arguments, status=2).stderr
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_schedule_given_as_the_plan_is_called_one(monday):
    assert "this is a schedule" in fjsp("replan", "monday.xlsx", "plan.xlsx", "--now", 24, status=2).stderr


def test_a_new_template_does_not_cost_the_one_that_was_filled_in(tmp_path):
    (tmp_path / "plan.csv").write_text("my work")
    assert "plan-2.csv" in fjsp("convert", "lab-week", tmp_path / "plan.csv").stderr
    assert (tmp_path / "plan-2.csv").read_text() == "my work"
    assert (tmp_path / "plan.csv").read_text().startswith("job,step")


def test_a_plan_without_dates_is_replanned_too(tmp_path):
    fjsp("solve", "lab", "--evaluations", 1, "-o", tmp_path / "old.csv")
    fjsp("replan", "lab", tmp_path / "old.csv", "--now", 10, "--steadiness", 0, *QUICK, "-o", tmp_path / "new.csv")
    old, new = (read_schedule(tmp_path / name) for name in ("old.csv", "new.csv"))
    assert (new.now, new.makespan < old.makespan) == (10, True)
    assert {e for e in old.operations if e.start < 10} == {e for e in new.operations if e.start < 10}
    assert "has no `start`" in fjsp("replan", "lab", tmp_path / "old.csv", "--now", "now", status=2).stderr


def test_an_experiment_stores_and_reports_a_week(tmp_path):
    (tmp_path / "week.yaml").write_text(format_instance(small_week(), ".yaml"))
    (tmp_path / "config.yaml").write_text(
        "instances: [week.yaml]\nalgorithms: [ewaoa]\nruns: 2\nstop: {iterations: 2}\n"
    )
    fjsp("bench", tmp_path / "config.yaml", "-o", tmp_path / "out", "--workers", 1)
    assert [row["value"] for row in csv_rows(tmp_path / "out" / "runs.csv")] == ["1005"] * 2
