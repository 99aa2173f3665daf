"""Search for better schedules of the public and EMK instances, and keep each one that sets a record."""

import argparse
import csv
from pathlib import Path

from measuring import ROOT

from fjsp_pbpo import Instance, Result, read, save, solve
from fjsp_pbpo.formats.file_writer import write_file
from fjsp_pbpo.formats.tables.csv_writer import format_delimited
from fjsp_pbpo.instances.best_known import LISTED, REPORTED, best_known, fingerprint
from fjsp_pbpo.instances.catalogue import expand
from fjsp_pbpo.instances.public import public_files
from fjsp_pbpo.model.parts import MAKESPAN

RECORDS = ROOT / "results" / "records"
WEIGHTED_RECORDS = RECORDS / "weighted"
# Their bounds are no published table, so beating one is no record.
_WITHOUT_PUBLISHED_BOUNDS = ("fattahi_setup", "dafjs", "yfjs", "ops-")
EMK_TABLE = ROOT / "instances" / "emk-best.csv"


def rows_of(table: Path) -> dict[str, dict[str, object]]:
    return {row["instance"]: row for row in csv.DictReader(table.read_text().splitlines())} if table.exists() else {}


def put(table: Path, row: dict[str, object]) -> None:
    rows = sorted((rows_of(table) | {row["instance"]: row}).items())
    write_file(table, format_delimited([list(row), *(list(values.values()) for _, values in rows)]))


def bounds_to_beat(instance: Instance) -> dict[str, object]:
    content = fingerprint(instance)
    listed, reported = best_known(content, LISTED), best_known(content, [REPORTED])
    return {
        "listed_lower": listed.lower,
        "listed_upper": listed.upper,
        "reported_lower": reported.lower if reported else "",
        "reported_upper": reported.upper if reported else "",
    }


def how_found(result: Result, workers: int) -> dict[str, object]:
    return {"algorithm": result.algorithm, "seed": result.seed, "seconds": round(result.seconds, 1), "workers": workers}


def keep_public(instance: Instance, result: Result, workers: int) -> None:
    """A record beats the listed bound, the one reported since, and our own last record."""
    known, table = best_known(fingerprint(instance)), RECORDS / "records.csv"
    name = next(public.aliases[1] for public in public_files() if public.name == instance.name)
    if result.makespan < known.lower:
        raise SystemExit(f"{name}: {result.makespan} is below the known lower bound, so look for a bug")
    ours = rows_of(table).get(name, {}).get("makespan", known.upper)
    if result.makespan < min(known.upper, int(ours)):
        save(instance, result, RECORDS / f"{name}.json")
        put(
            table,
            {"instance": name, **bounds_to_beat(instance), "makespan": result.makespan, **how_found(result, workers)},
        )


def keep_weighted(instance: Instance, result: Result, workers: int) -> None:
    known, table = best_known(fingerprint(instance)), WEIGHTED_RECORDS / "records.csv"
    name, value, _ = result.objective
    if value < min(known.upper, int(rows_of(table).get(instance.name, {}).get("value", known.upper))):
        WEIGHTED_RECORDS.mkdir(exist_ok=True)
        save(instance, result, WEIGHTED_RECORDS / f"{instance.name}.json")
        values = {"objective": name, "published": known.upper, "value": value}
        put(table, {"instance": instance.name, **values, **how_found(result, workers)})


def keep_emk(instance: Instance, result: Result) -> None:
    old = rows_of(EMK_TABLE).get(instance.name)
    if old is None or result.makespan < int(old["upper"]):
        save(instance, result, ROOT / "results" / "emk" / f"{instance.name}.json")
    lower = max(result.lower_bound, int(old["lower"]) if old else 0)
    upper = min(result.makespan, int(old["upper"]) if old else result.makespan)
    status = "optimal" if lower == upper else "open"
    put(
        EMK_TABLE,
        {
            "instance": instance.name,
            "lower": lower,
            "upper": upper,
            "status": status,
            "fingerprint": fingerprint(instance),
        },
    )


def keep(instance: Instance, result: Result, workers: int) -> None:
    if instance.objective != MAKESPAN:
        keep_weighted(instance, result, workers)
    elif instance.name.startswith("emk"):
        keep_emk(instance, result)
    elif not instance.name.startswith(_WITHOUT_PUBLISHED_BOUNDS):
        keep_public(instance, result, workers)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="+", help="instances; those already proved optimal are skipped")
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--algorithm", default="auto")
    options = parser.parse_args()
    for name in (name for pattern in options.patterns for name in expand(pattern, Path())):
        instance = read(name)
        known = best_known(fingerprint(instance))
        if not known or known.lower < known.upper:
            result = solve(
                instance, options.algorithm, seed=options.seed, time_limit=options.seconds, workers=options.workers
            )
            print(name, known, result.objective, flush=True)
            keep(instance, result, options.workers)
