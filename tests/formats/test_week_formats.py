"""Dates, units, people and closed time in instance files, plans and schedules."""

import json
import shutil
import subprocess
from dataclasses import replace
from datetime import date, datetime

import openpyxl
import pytest
from hypothesis import given, settings

from fjsp_pbpo import InputError, Need, Resource, Result, Schedule, check, read, read_schedule, save, solve
from fjsp_pbpo.formats.instance_writer import format_instance
from fjsp_pbpo.formats.moments import DateStyle
from fjsp_pbpo.formats.tables.plan_writer import _meaning
from tests.support.data import ROOT
from tests.support.tables import write_workbook
from tests.support.week import MONDAY, WEEK, small_week, week_instances

YAML = """\
start: 2027-01-04 08:00
unit: hours
holidays: [2027-01-06, [2027-01-18, 2027-01-19]]
machines: [{name: Bench 1, groups: [Benches], closed: [[2027-01-05 08:00, 2027-01-05]]}]
resources: [{name: Tech, groups: [RF], hours: "Mon-Fri 08:00-17:00"}]
jobs:
  - name: A
    release: 2027-01-01
    due: 2027-01-08
    operations:
      - {machines: {Benches: 6}, needs: [{name: RF, for: 20 min}], pausable: true, wait: "1:30"}
"""
CSV = """\
job,step,machine,duration,needs,pausable,release,due,wait
A,1,Benches,6,RF for 20 min,yes,2027-01-01,2027-01-08,1:30

machine,groups
Bench 1,Benches

person,skills,working hours
Tech,RF,Mon-Fri 08:00-17:00

machine,from,to,reason
Bench 1,2027-01-05 08:00,2027-01-05,calibration

holiday,until
2027-01-06,
2027-01-18,2027-01-19

setting,value
start,2027-01-04 08:00
unit,hours
"""


def read_text(tmp_path, text):
    (path := tmp_path / ("plan.csv" if text.startswith("job,") else "plan.yaml")).write_text(text)
    return read(path)


@pytest.mark.parametrize("text", [YAML, CSV])
def test_a_dated_plan_is_kept_in_minutes(tmp_path, text):
    plan = read_text(tmp_path, text)
    [job], [bench], step = plan.jobs, plan.machines, plan.operations["A", 1]
    assert (plan.start, plan.unit, plan.objective) == (MONDAY, "minutes", "tardiness")
    assert (job.release, job.due, bench.closed) == (0, (4 * 24 + 16) * 60, ((1440, 2400),))
    assert (step.machines, step.needs, step.pausable, step.wait) == ({"Benches": 360}, (Need("RF", 20),), True, 90)
    assert [day.day for day in plan.holidays] == [6, 18, 19]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2027-01-08", "08/01/2027", "could be 2027-01-08 or 2027-08-01"),
        ("2027-01-08", "2027-02-30", "is no day of the calendar"),
        ("2027-01-08", "next week", "is not a date"),
        ("2027-01-08", "17:00", "needs its date|is not a date"),
        ("2027-01-05 08:00", "2027-01-07 08:00", "ends before it starts"),
        ("Mon-Fri", "Mon-Fry", "'fry' is not a day of the week"),
        ("RF for", "Rf for", "did you mean 'RF'"),
        ("name: RF, for", "name: Rf, for", "did you mean 'RF'"),
        ("Benches: 6", "Benchs: 6", "no machine or group 'Benchs'; did you mean 'Benches'"),
        ("Benches,6", "benches,6", "no machine or group 'benches'; did you mean 'Benches'"),
        ("2027-01-06", "2027-01-06 12:00", "a holiday is a whole day"),
        ("unit: hours", "", "has no unit"),
        ("unit,hours", "", "has no unit"),
        ("Mon-Fri 08:00-17:00", "Mon-Fri 08:00-08:10", "can never be done: it needs 'RF' for 20 min"),
    ],
)
def test_faults_are_refused_with_their_place(tmp_path, old, new, message):
    texts = [text for text in (YAML, CSV) if old in text]
    assert texts
    for text in texts:
        with pytest.raises(InputError, match=rf"plan\.\w+: (line|row) \d+.*({message})"):
            read_text(tmp_path, text.replace(old, new))


@pytest.mark.parametrize("text", [YAML, CSV])
def test_another_date_settles_which_is_the_month(tmp_path, text):
    for due, other in ("08/01/2027", "18/01/2027"), ("01/08/2027", "01/18/2027"):
        assert read_text(tmp_path, text.replace("2027-01-08", due).replace("2027-01-18", other)).jobs[0].due == 6720


@pytest.mark.parametrize(
    "text",
    [
        *("2027-01-14T17:30:00", "2027/1/14 17:30", "14.01.2027 17:30 Uhr", "14.1.27, 17.30", "14/01/2027 17h30"),
        *("1/14/2027 5:30 PM", "Thu 14 Jan 2027 17:30", "January 14th, 2027 at 5:30pm", "14-Jan-27 17:30"),
        *(
            "jeudi 14 janvier 2027 à 17h30",
            "14 de enero de 2027 17:30",
            "2027年1月14日 17:30",
            "Do., 14. Jänner 2027 17:30",
        ),
    ],
)
def test_dates_are_read_as_people_type_them(text):
    assert DateStyle().read(text) == (datetime(2027, 1, 14, 17, 30), False)


@pytest.mark.parametrize(
    "text", ["04/01/2027", "4-1-2027", "27-01-04", "Fri 2027-01-14", "2027-01-14T17:30Z", "14 jui 2027", "14 Jan"]
)
def test_doubtful_dates_are_refused(text):
    with pytest.raises(InputError):
        DateStyle().required(text)


def test_lengths_carry_units_without_dates_too(tmp_path):
    plan = "jobs: [{name: A, operations: [{machines: {M: 2h}}, {machines: {M: %s}}]}]\n"
    assert [o.machines["M"] for o in read_text(tmp_path, "unit: days\n" + plan % 1).operations.values()] == [120, 1440]
    with pytest.raises(InputError, match="'1' has no unit"):
        read_text(tmp_path, plan % 1)
    kept = read_text(tmp_path, "unit: h\n" + (plan % 1).replace("2h", "2"))
    assert (kept.unit, kept.operations["A", 1].machines) == ("hours", {"M": 2})


def test_needs_may_be_counted_and_listed_in_several_ways(tmp_path):
    text = CSV.replace("Tech,RF,", "Aide,RF,\nJig,,\nTech,RF,")
    for cell in "2 x RF; Jig (0.5)", '"RF, RF + Jig for 0,5"', "RF x2 and Jig for the first 30 min":
        assert read_text(tmp_path, text.replace("RF for 20 min", cell)).operations["A", 1].needs == (
            "RF",
            "RF",
            Need("Jig", 30),
        )
    with pytest.raises(InputError, match="for a choice, give them a common group"):
        read_text(tmp_path, text.replace("RF for 20 min", "Tech or Aide"))


def test_tables_that_a_plan_without_dates_or_needs_always_ignored_stay_ignored(tmp_path, caplog):
    plan = read_text(tmp_path, "job,step,machine,duration\nA,1,M,2\n\nmachine,ready,group,hours\nM,1,Mills,8\n")
    assert (plan.machines[0].groups, plan.machines[0].hours, plan.unit) == ((), None, None)
    assert read_text(tmp_path, "job,step,machine,duration,needs\nA,1,M,2,care\n").operations["A", 1].needs == ()
    assert "column 'needs' is not used" in caplog.text


def test_a_mistyped_skill_and_an_unlisted_machine_are_pointed_out(tmp_path, caplog):
    text = CSV.replace("RF", "Radio").replace("Tech,Radio,", "Aide,Raddio,\nTech,Radio,")
    read_text(tmp_path, text.replace("\n\nmachine,groups", "\nA,2,Oven,1,,,,,\n\nmachine,groups"))
    assert "'Aide' has the group 'Raddio', which no operation names; did you mean 'Radio'" in caplog.text
    assert "'Oven' is not among the machines listed" in caplog.text


@pytest.mark.parametrize("heading", ["Who", "Technician", "staff"])
def test_needs_under_another_heading_are_not_dropped(tmp_path, caplog, heading):
    with pytest.raises(InputError, match=f"if '{heading}' says whom a step needs.* --column ignore={heading}"):
        read_text(tmp_path, CSV.replace("needs", heading))
    assert read(tmp_path / "plan.csv", columns={"needs": heading}).operations["A", 1].needs == (Need("RF", 20),)
    assert "no operation needs any" not in caplog.text
    read(tmp_path / "plan.csv", columns={"ignore": heading})
    assert "no operation needs any" in caplog.text


@pytest.mark.parametrize("cell", ["2 x RF", "Tech x 2", "RF (20 min)", "Tech + RF", "Tech; a ladder"])
def test_needs_under_another_heading_are_known_in_every_spelling(tmp_path, cell):
    text = CSV.replace("needs", "Bring")
    with pytest.raises(InputError, match="if 'Bring' says whom a step needs"):
        read_text(tmp_path, text.replace("RF for 20 min", cell))
    assert read_text(tmp_path, text.replace("RF for 20 min", "call Tech")).operations["A", 1].needs == ()


@pytest.mark.parametrize("text", [YAML, CSV])
def test_dates_in_last_year_are_pointed_out(tmp_path, caplog, text):
    read_text(tmp_path, text)
    assert "check the year" not in caplog.text
    read_text(tmp_path, text.replace("2027-01-08", "2026-01-08").replace("2027-01-05", "2026-01-05"))
    assert "job 'A' is due Thu 2026-01-08 24:00, nearly a year before" in caplog.text
    assert "'Bench 1' is closed until Mon 2026-01-05 24:00, nearly a year before" in caplog.text


PERSON = "person,skills,working hours\nTech,RF,Mon-Fri 08:00-17:00\n"
LEAVE = "2027-01-07,2027-01-08"


@pytest.mark.parametrize("heading", ["Leave from,Leave to", "Absence start,Absence end", "closed from,closed to"])
@pytest.mark.parametrize(
    "tables",
    [
        f"{PERSON}\nname,%s\nTech,{LEAVE}\n",
        f"person,skills,working hours,%s\nAide,RF,,,\nTech,RF,Mon-Fri 08:00-17:00,{LEAVE}\n",
    ],
)
def test_leave_is_read_from_its_own_table_or_the_list_of_people(tmp_path, heading, tables):
    *others, tech = read_text(tmp_path, CSV.replace(PERSON, tables % heading)).resources
    assert (tech.groups, tech.hours, tech.closed) == (("RF",), "Mon-Fri 08:00-17:00", ((64 * 60, 112 * 60),))
    assert not any(other.closed for other in others)


@pytest.mark.parametrize("heading", ["Down from,Down until", "closed from,closed to"])
def test_downtime_is_read_from_the_list_of_machines(tmp_path, heading):
    table = f"machine,groups,hours,{heading}\nBench 1,Benches,Mon-Fri 06:00-22:00,{LEAVE}"
    [bench] = read_text(tmp_path, CSV.replace("machine,groups\nBench 1,Benches", table)).machines
    assert (bench.hours, set(bench.closed)) == ("Mon-Fri 06:00-22:00", {(1440, 2400), (64 * 60, 112 * 60)})


@pytest.mark.parametrize(
    "table",
    [
        f"name,start,end,leave from,leave to\nTech,2020-01-01,2030-01-01,{LEAVE}",
        f"name,closed from,closed to,hours\nTech,{LEAVE},Thu 08:00-17:00",
    ],
)
def test_other_dates_and_hours_beside_leave_are_not_taken_for_it(tmp_path, table):
    [tech] = read_text(tmp_path, CSV.replace(PERSON, f"{PERSON}\n{table}\n")).resources
    assert (tech.hours, tech.closed) == ("Mon-Fri 08:00-17:00", ((64 * 60, 112 * 60),))


def test_a_list_of_leave_may_name_strangers_but_not_misspell(tmp_path, caplog):
    text = CSV.replace(PERSON, f"{PERSON}\nname,leave from,leave to\nGardener,{LEAVE}\n")
    assert read_text(tmp_path, text).resources[0].closed == ()
    assert "no machine or resource 'Gardener', so this row is not used" in caplog.text
    with pytest.raises(InputError, match="did you mean 'Tech'"):
        read_text(tmp_path, text.replace("Gardener", "Teck"))


def test_dates_of_people_under_unknown_headings_are_pointed_out(tmp_path, caplog):
    rows = [line.split(",") for line in CSV.splitlines()]
    read(write_workbook(tmp_path, {"plan": rows, "Phones": [["Tech", "1234"]]}))
    assert not caplog.text.count("not used")
    read(write_workbook(tmp_path, {"plan": rows, "Urlaub": [["Wer", "Tag"], ["Tech", date(2027, 1, 7)]]}))
    assert "sheet 'Urlaub' is not used; if it lists closed time" in caplog.text
    read_text(tmp_path, CSV.replace(PERSON, "person,skills,hours,Urlaub\nTech,RF,Mon-Fri 08:00-17:00,2027-01-07\n"))
    assert "the dates under 'Urlaub' are not used" in caplog.text


def test_hours_under_an_unknown_heading_are_not_dropped(tmp_path):
    with pytest.raises(InputError, match="column 'when' seems to hold working hours"):
        read_text(tmp_path, CSV.replace("working hours", "when"))


@settings(max_examples=40)
@given(week_instances())
def test_convert_is_lossless(tmp_path_factory, instance):
    folder = tmp_path_factory.mktemp("convert")
    for suffix, wide in (".yaml", False), (".json", False), (".csv", False), (".xlsx", True):
        content = format_instance(instance, suffix, wide=wide)
        (path := folder / f"plan{suffix}").write_bytes(content.encode() if isinstance(content, str) else content)
        assert _meaning(read(path)) == _meaning(instance)


def edited(path, sheet, **cells):
    book = openpyxl.load_workbook(path)
    for address, value in cells.items():
        value, book[sheet][address].number_format = value if isinstance(value, tuple) else (value, "General")
        book[sheet][address] = value
    book.save(path)
    return path


@pytest.mark.parametrize(
    ("cell", "due"),
    [
        ((date(2027, 1, 8), "dd/mm/yyyy"), 6720),
        ((datetime(2027, 1, 8), "m/d/yy h:mm"), 5280),
        ((datetime(2027, 1, 8, 12), "d-mmm"), 6000),
        (46395, 6720),
        (20270108, 6720),
        (48, 2880),
    ],
)
def test_dates_are_read_as_a_spreadsheet_stores_them(tmp_path, cell, due):
    path = shutil.copy(ROOT / "instances" / "templates" / "lab-week.xlsx", tmp_path / "plan.xlsx")
    assert read(edited(path, "plan", J7=cell)).jobs[0].due == due


def test_a_sheet_of_holidays_that_cannot_be_read_is_not_passed_over(tmp_path):
    path = shutil.copy(ROOT / "instances" / "templates" / "lab-week.xlsx", tmp_path / "plan.xlsx")
    with pytest.raises(InputError, match="sheet 'holidays' cannot be read: it needs the heading holiday"):
        read(edited(path, "holidays", A2="Feiertag"))
    assert read(edited(path, "holidays", A2="Date", B2="Holiday", B3="Epiphany")).holidays == (date(2027, 1, 6),)


@pytest.mark.parametrize("indent", [1, 9])
def test_holidays_are_read_in_any_column(tmp_path, indent):
    plan = "job,step,machine,duration,,,,,,notes\nA,1,M,3h,,,,,,\n{}\nsetting,value\nstart,2027-01-04 08:00\n"
    rows = "".join(f"{',' * indent}{cell}\n" for cell in ("holiday", "2027-01-06"))
    assert read_text(tmp_path, plan.format("\n" + rows)).holidays == (date(2027, 1, 6),)


@pytest.mark.parametrize("notes", [",,,,holiday\n,,,,2027-01-06", "\n,,,,holiday\n,,,,so no work"])
def test_a_note_is_no_list_of_holidays(tmp_path, notes):
    plan = f"job,step,machine,duration,notes\nA,1,M,3h,\n{notes}\n\nsetting,value\nstart,2027-01-04 08:00\n"
    assert read_text(tmp_path, plan).holidays == ()


@pytest.mark.parametrize("indent", [0, 1, 9])
def test_a_list_of_people_is_read_in_any_column(tmp_path, indent):
    rows = "".join(f"{',' * indent}{cell}\n" for cell in ("Week 2", "people", "Ana", "Ben"))
    (path := tmp_path / "plan.csv").write_text(rows + "\njob,step,machine,duration,needs\nA,1,M,3h,Ana\n")
    assert [resource.name for resource in read(path).resources] == ["Ana", "Ben"]


def test_the_template_explains_itself_and_is_the_example():
    path = ROOT / "instances" / "templates" / "lab-week.xlsx"
    assert _meaning(read(path)) == _meaning(read(path.with_suffix(".csv"))) == _meaning(read("lab-week"))
    book = openpyxl.load_workbook(path)
    assert all(sheet["A1"].font.italic and int(sheet.freeze_panes[1:]) > 2 for sheet in book)
    assert (book["plan"]["J6"].value, book["plan"]["J7"].is_date, book["settings"]["B3"].value) == ("due", True, MONDAY)


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_workbooks_saved_by_libreoffice_read_the_same(tmp_path):
    result = solve(lab := read("lab-week"), evaluations=1)
    save(lab, result, tmp_path / "schedule.xlsx")
    files = ROOT / "instances" / "templates" / "lab-week.xlsx", tmp_path / "schedule.xlsx"
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "out", *files], check=True
    )
    assert _meaning(read(tmp_path / "out" / "lab-week.xlsx")) == _meaning(lab)
    assert set(read_schedule(tmp_path / "out" / "schedule.xlsx").operations) == set(result.schedule.operations)


def saved(path, instance=None, entries=WEEK, now=None):
    schedule = Schedule(entries, MONDAY, now)
    save(instance or small_week(), Result("week", "auto", 1, schedule, 0, 0, 0.0), path)
    return path


@pytest.mark.parametrize("suffix", [".json", ".csv", ".xlsx"])
def test_a_schedule_keeps_its_dates_its_now_and_any_name(tmp_path, suffix):
    name, week = '=1;"x", <b>', small_week()
    week = replace(week, resources=[replace(week.resources[0], name=name), Resource("Fixture")])
    entries = [e._replace(resources=[name, *e.resources[1:]]) for e in WEEK]
    found = read_schedule(saved(tmp_path / f"s{suffix}", week, entries, now=90))
    assert (found.start, found.now, found.notes.names["B", 2]) == (MONDAY, 90, "Final check")
    assert {entry._replace(batch=None) for entry in found.operations} == set(entries)


def test_the_schedule_file_has_minutes_and_dates(tmp_path):
    document = json.loads(saved(tmp_path / "s.json").read_text())
    assert [document[key] for key in ("format", "start", "unit")] == ["fjsp-schedule/2", "2027-01-04T08:00", "minutes"]
    assert document["operations"][0] == WEEK[0]._asdict() | {
        "resources": ["Tech", "Fixture"],
        "from": "2027-01-04T08:00",
        "to": "2027-01-04T14:00",
    }
    assert "2027-01-04 08:00,2027-01-04 14:00,,Tech; Fixture" in saved(tmp_path / "s.csv").read_text()


def test_a_workbook_edited_by_hand_goes_back_through_the_checker(tmp_path):
    path = edited(saved(tmp_path / "s.xlsx"), "By job", E5="7.1.2027 9:00", F5=(datetime(2027, 1, 7, 9, 45), "h:mm"))
    assert (check(small_week(), schedule := read_schedule(path)), schedule.makespan) == ([], 4425)
    unstaffed = read_schedule(edited(path, "By job", G5="Fixture"))
    assert "needs 'Technician' as resource 1" in check(small_week(), unstaffed)[0]
    assert check(small_week(), read_schedule(edited(path, "By job", E5=None))) == ["job 'B' step 2 has no start"]
    with pytest.raises(InputError, match="sheet 'By job', row 5, column 'start': '09:00' is not a date"):
        read_schedule(edited(path, "By job", E5="09:00"))


def test_a_schedule_with_dates_alone_is_counted_from_the_plans_start(tmp_path):
    lines = saved(tmp_path / "s.csv").read_text().splitlines()
    (tmp_path / "s.csv").write_text("\n".join(line.rpartition(",")[0] for line in lines))
    earlier = replace(
        small_week(), start=datetime(2027, 1, 3, 8), machines=[replace(m, closed=()) for m in small_week().machines]
    )
    assert check(earlier, read_schedule(tmp_path / "s.csv")) == []
