"""Records and gaps are measured against the listed bounds and those reported since."""

import importlib
from statistics import mean
from types import SimpleNamespace

import pytest

from fjsp_pbpo import check, read, read_schedule
from fjsp_pbpo.instances.best_known import LISTED, REPORTED, best_known, fingerprint
from fjsp_pbpo.instances.public import FURTHER_SETS, public_files
from fjsp_pbpo.instances.shipped import shipped_table
from fjsp_pbpo.instances.variants import job_shop_variants
from fjsp_pbpo.model.objectives import value_of
from tests.support.commands import csv_rows
from tests.support.data import ROOT, needs_data

RECORDS = ROOT / "results" / "records"
FINGERPRINTS = {row["file"]: row["fingerprint"] for row in shipped_table("public.csv")}


def test_the_best_known_bounds_are_the_best_of_both_lists():
    mk13 = FINGERPRINTS["brandimarte/mk13.txt"]
    assert (best_known(mk13, LISTED), best_known(mk13)) == ((382, 390), (383, 383))
    for row in shipped_table(REPORTED):
        assert (row["fingerprint"], row["evidence"]) == (FINGERPRINTS[row["file"]], "second hand")
        assert best_known(row["fingerprint"]).lower <= best_known(row["fingerprint"]).upper


@needs_data
def test_every_record_is_valid_and_beats_both_lists():
    rows = csv_rows(RECORDS / "records.csv")
    assert {row["instance"] for row in rows} == {path.stem for path in RECORDS.glob("*.json")}
    for row in rows:
        instance, schedule = read(row["instance"]), read_schedule(RECORDS / f"{row['instance']}.json")
        content = fingerprint(instance)
        assert check(instance, schedule) == []
        assert best_known(content).lower <= schedule.makespan == int(row["makespan"]) < best_known(content).upper
        for kind, tables in ("listed", LISTED), ("reported", [REPORTED]):
            stated = [row[f"{kind}_lower"], row[f"{kind}_upper"]]
            assert stated == list(map(str, best_known(content, tables) or ["", ""]))


@needs_data
@pytest.mark.parametrize(("makespan", "kept"), [(2231, False), (2227, False), (2226, True)])
def test_the_script_keeps_only_what_beats_both_lists(tmp_path, monkeypatch, makespan, kept):
    """On Dauzère's 13a, 2236 is listed and 2227 was reported."""
    monkeypatch.syspath_prepend(ROOT / "scripts")
    records = importlib.import_module("records")
    monkeypatch.setattr(records, "RECORDS", tmp_path)
    monkeypatch.setattr(records, "save", lambda *arguments: None)
    records.keep(read("13a"), SimpleNamespace(makespan=makespan, algorithm="auto", seed=1, seconds=1), 2)
    assert (tmp_path / "records.csv").exists() == kept


def test_the_published_gaps_follow_from_the_stored_makespans():
    rows = csv_rows(ROOT / "results" / "quality.csv")
    by_file = {row["file"]: row["fingerprint"] for name in FURTHER_SETS for row in shipped_table(f"{name}.csv")}
    contents = {public.name: (by_file | FINGERPRINTS)[public.file] for public in public_files()}
    variants = [row["fingerprint"] for table in ("tardiness.csv", "operators.csv") for row in shipped_table(table)]
    contents |= dict(zip(job_shop_variants(), variants, strict=True))
    contents |= {row["instance"]: row["fingerprint"] for row in shipped_table("emk-best.csv")}
    assert [int(row["best_known"]) for row in rows] == [best_known(contents[row["instance"]]).upper for row in rows]
    page = (ROOT / "docs" / "performance.md").read_text(encoding="utf-8").replace("\N{MINUS SIGN}", "-")
    for group in "batching", "tardiness":
        ours, known = (sum(int(row[key]) for row in rows if row["set"] == group) for key in ("auto", "best_known"))
        assert f"| {ours / known - 1:.1%} |" in page
    for group in {row["set"] for row in rows} - {"batching", "tardiness"}:
        gap = mean(int(row["auto"]) / int(row["best_known"]) - 1 for row in rows if row["set"] == group)
        assert f" s | {gap:.2%} |" in page


@needs_data
def test_every_weighted_record_is_valid_and_beats_the_published_value():
    rows = csv_rows(RECORDS / "weighted" / "records.csv")
    assert {row["instance"] for row in rows} == {path.stem for path in (RECORDS / "weighted").glob("*.json")}
    for row in rows:
        instance, schedule = read(row["instance"]), read_schedule(RECORDS / "weighted" / f"{row['instance']}.json")
        assert check(instance, schedule) == []
        assert value_of(instance, schedule) == int(row["value"]) < best_known(fingerprint(instance)).upper
