import datetime
import zipfile

import pytest

from fjsp_pbpo import InputError, read, solve
from fjsp_pbpo.instances.best_known import fingerprint
from tests.support.data import ROOT
from tests.support.tables import write_workbook

HEADER = "job,step,operation,machine,duration,batch\n"
ROWS = [
    "Gerät,1,Check,Bench,1.5,\n",
    "Gerät,1,Check,Rig,2,\n",
    "Gerät,2,Soak,Oven,8,X\n",
    "007,1,Soak,Oven,6,X\n",
]
CLEAN = HEADER + "".join(ROWS)
WIDE = "job,step,operation,batch,Bench,Rig,Oven\nGerät,1,Check,,1.5,2,-\nGerät,2,Soak,X,,,8\n007,1,Soak,X,,,6\n"
TIMES = {("Gerät", 1): {"Bench": 1.5, "Rig": 2}, ("Gerät", 2): {"Oven": 8}, ("007", 1): {"Oven": 6}}


def read_csv(folder, text, encoding="utf-8", **options):
    (folder / "plan.csv").write_bytes(text.encode(encoding))
    return read(folder / "plan.csv", **options)


def read_workbook(folder, sheets, merges=(), **options):
    return read(write_workbook(folder, sheets, merges=merges), **options)


def assert_is_the_clean_plan(instance):
    assert {step: operation.machines for step, operation in instance.operations.items()} == TIMES
    assert [(b.name, sorted(b.operations)) for b in instance.batches] == [("X", [("007", 1), ("Gerät", 2)])]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("text", [CLEAN, WIDE], ids=["long", "wide"])
def test_encodings(tmp_path, text, encoding):
    assert_is_the_clean_plan(read_csv(tmp_path, text, encoding))


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("Телефон", "cp1251"),
        ("手机样机", "gbk"),
        ("試作スマホ", "cp932"),
        ("Łódź", "cp1250"),
        ("휴대전화 시제품", "cp949"),
        ("Café 5°", "cp1252"),
    ],
)
def test_a_code_page_is_recognised_and_announced(tmp_path, caplog, name, page):
    assert read_csv(tmp_path, CLEAN.replace("Gerät", name), page).jobs[0].name == name
    assert f"read as {page}" in caplog.text


def test_one_stray_byte_does_not_turn_utf8_into_a_code_page(tmp_path):
    (tmp_path / "plan.csv").write_bytes(CLEAN.encode().replace(b"Rig", b"R\xe9g"))
    with pytest.raises(InputError, match="line 3: a character here is not valid utf-8"):
        read(tmp_path / "plan.csv")


def test_a_code_page_can_be_named(tmp_path):
    (tmp_path / "plan.csv").write_bytes(CLEAN.encode("cp850"))
    assert_is_the_clean_plan(read(tmp_path / "plan.csv", encoding="cp850"))


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(",", ";").replace("1.5", "1,5"),
        CLEAN.replace(",", ";").replace("1.5", "1,500"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n"),
        CLEAN.replace("1.5", '"1,5"'),
        CLEAN.replace("1.5", "１．５"),
        CLEAN.replace(HEADER, " JOB , Step,Operation ,MACHINE,Duration (h),batch\n"),
        "sep=,\nWeek 12; draft; v2\n\n" + CLEAN.replace("\n", "\n,,,,,\n"),
        HEADER + "".join(reversed(ROWS)),
        CLEAN.replace(",1,", ",10,").replace(",2,S", ",100,S"),
        HEADER + ROWS[0] + ",,,Rig,2,\n,2,Soak,Oven,8,X\n" + ROWS[3],
        CLEAN + HEADER + ROWS[0],
        WIDE.replace("\n", ",2 samples\n").replace("Oven,2 samples", "Oven,Notes"),
        WIDE.replace("\n", ",Sam\n").replace("Oven,Sam", "Oven,Owner"),
    ],
    ids=range(13),
)
def test_plans_as_people_save_them(tmp_path, text):
    assert_is_the_clean_plan(read_csv(tmp_path, text))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN + "Gerät,1,Check,Rig,3,\n", "row 6.*'3' here, but '2' in row 3"),
        (CLEAN + "007,1,Soak,Rig,3,Y\n", "row 6: the batch.*row 5"),
        (WIDE + "007,1,Soak,X,4,,\n", "row 5.*other times here than in row 4"),
        (CLEAN.replace("1.5", "1:30"), "row 3, column 'duration': '2' has no unit, though '1:30'"),
        (CLEAN.replace("1.5", '"1,500"'), "row 2.*could mean 1500 or 1.5"),
        (CLEAN.replace("1.5", "1,5"), "row 2: it has more cells"),
        (CLEAN.replace("1.5", ""), "row 2, column 'duration': a number is missing"),
        (CLEAN.replace("batch", "bacth"), "row 1.*did you mean 'batch'"),
        (CLEAN.replace("duration", "length"), "row 1.*no duration column"),
        (CLEAN.replace("job", "Auftrag"), "row 1 lacks job"),
        (CLEAN.replace("6,X", "6,Y"), "row 4: batch 'X'.*two or more"),
        (CLEAN.replace("Soak,Oven,8", '"Soak,Oven,8'), "row 4: a quotation mark"),
        (CLEAN + "Printed on Monday\n", "row 6.*has no steps"),
        (WIDE.replace("1.5", "2 shifts"), "row 2, column 'Bench': '2 shifts' is not a number"),
        (WIDE.replace("Rig", "Bench"), "two columns are headed 'Bench'"),
        (WIDE + "Total,4,,,1.5,2,14\n", "row 5.*row of totals"),
        (WIDE.replace("Rig", ""), "names no machine"),
        (WIDE.replace("1.5,2", ","), "row 2: job 'Gerät' step 1: it has no machine"),
    ],
    ids=range(18),
)
def test_an_unclear_plan_is_refused_with_its_row(tmp_path, text, message):
    with pytest.raises(InputError, match=f"plan.csv: .*{message}"):
        read_csv(tmp_path, text)


def test_a_workbook_with_a_cover_sheet_and_merged_cells(tmp_path):
    rows = [
        ["Week 12"],
        ["Job", "Step", "Batch", "Bench", "Rig", "Oven"],
        ["Gerät", 10, None, 1.5, 2],
        [None, 20, "X", None, None, 8],
        ["007", 10, None, None, None, 6],
    ]
    assert_is_the_clean_plan(read_workbook(tmp_path, {"Cover": [["Hello"]], "Plan": rows}, ["A1:F1", "A3:A4", "C4:C5"]))


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        (datetime.date(2026, 5, 1), "a date"),
        ("=1+1", "no stored value"),
        ("#REF!", "#REF!"),
    ],
)
def test_cells_that_hold_no_plain_number_are_refused(tmp_path, cell, message):
    with pytest.raises(InputError, match=f"sheet 'Plan', row 2, column 'Rig': .*{message}"):
        read_workbook(tmp_path, {"Plan": [["job", "step", "Oven", "Rig"], ["A", 1, 2, cell]]})


def test_two_plans_need_a_choice(tmp_path):
    sheets = {name: [["job", "step", "Oven"], [name, 1, 2]] for name in ("May", "June")}
    with pytest.raises(InputError, match=r"'May'.*'June'.*--sheet"):
        read_workbook(tmp_path, sheets)
    assert read_workbook(tmp_path, sheets, sheet="June").jobs[0].name == "June"


def test_releases_ready_times_and_a_sheet_of_setups(tmp_path):
    plan = [
        ["job", "step", "machine", "duration", "family", "release", "ready"],
        ["H", 1, "Chamber", 8, "hot", 5, 4],
        ["C", 1, "Chamber", 2, "cold"],
    ]
    setups = [["Machine", "From", "To", "Setup"], ["Chamber", "hot", "cold", 5], [None, "cold", "hot", 3]]
    assert solve(read_workbook(tmp_path, {"Plan": plan, "Setups": setups}), "tabu", iterations=1).makespan == 17
    with pytest.raises(InputError, match="sheet 'Setups', row 1 lacks"):
        read_workbook(tmp_path, {"Plan": plan, "Setups": [["Chamber", "hot", "cold"]]})


def test_a_workbook_that_unpacks_to_too_much_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "plan.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(129 * 2**20))
    with pytest.raises(InputError, match="once unpacked"):
        read(tmp_path / "plan.xlsx")


@pytest.mark.parametrize("name", ["lab-long.csv", "lab-wide.csv", "lab-long.xlsx", "lab-wide.xlsx"])
def test_the_templates_are_the_lab(name):
    assert fingerprint(read(ROOT / "instances" / "templates" / name)) == fingerprint(read("lab"))


def test_the_order_of_rows_does_not_change_a_seeds_schedule(tmp_path):
    header, *rows = (ROOT / "instances" / "templates" / "lab-long.csv").read_text().splitlines(keepends=True)
    backwards = read_csv(tmp_path, header + "".join(reversed(rows)))
    assert solve(backwards, "ewaoa", iterations=3).schedule == solve(read("lab"), "ewaoa", iterations=3).schedule
