"""Write the seeded emk* and syn* instances, the planner's templates and the tables of bounds. Needs FJSP_DATA."""

import csv
import hashlib
from pathlib import Path
from random import Random

from fjsp_pbpo import Batch, Instance, read
from fjsp_pbpo.formats.documents.instance_writer import batch_to_document
from fjsp_pbpo.formats.documents.writer import dump_yaml
from fjsp_pbpo.formats.file_writer import write_file
from fjsp_pbpo.formats.instance_writer import format_instance
from fjsp_pbpo.instances.best_known import fingerprint
from fjsp_pbpo.instances.generator import Shape, generate, random_batches
from fjsp_pbpo.instances.public import FURTHER_SETS, data_folder
from fjsp_pbpo.instances.variants import with_due_dates, with_operators

FOLDER = Path(__file__).parent.parent / "instances"
PAPERS_EMK02 = [
    Batch("B1", [("J3", 4), ("J9", 3)], {"M2": 4, "M5": 2, "M6": 3}),
    Batch("B2", [("J8", 2), ("J10", 3)], {"M4": 5, "M6": 3}),
]


def shape_of(instance: Instance) -> Shape:
    offers = [operation.machines for operation in instance.operations.values()]
    times = [int(time) for offer in offers for time in offer.values()]
    return Shape(
        len(instance.jobs),
        len(instance.machines),
        len(offers),
        len(times) / len(offers),
        min(times),
        max(times),
    )


def write_pair(stem: str, base: str, batches: list[Batch], origin: str) -> None:
    for suffix, count in ("s", 1), ("d", 2):
        document = {"format": "fjsp-instance/1", "name": stem + suffix, "base": base}
        text = dump_yaml(document | {"batches": [batch_to_document(batch) for batch in batches[:count]]})
        write_file(FOLDER / stem[:3] / f"{stem}{suffix}.yaml", f"# {origin}\n{text}")


def write_emk_and_syn(number: int) -> None:
    base = read(f"mk{number:02}")
    shape = shape_of(base)
    if number == 2:
        write_pair("emk02", "mk02", PAPERS_EMK02, "The batches are the paper's (Lv et al. 2025).")
    else:
        machines, times = [machine.name for machine in base.machines], (shape.min_time, shape.max_time)
        batches = random_batches(Random(number), base.jobs, machines, times, count=2, size=2)
        write_pair(f"emk{number:02}", base.name, batches, "The batches are ours, drawn by scripts/make_instances.py.")
    synthetic, jobs_file = generate(shape, seed=number), f"jobs/syn{number:02}.fjs"
    write_file(FOLDER / "syn" / jobs_file, format_instance(Instance(synthetic.jobs, (), synthetic.machines), ".fjs"))
    write_pair(f"syn{number:02}", jobs_file, list(synthetic.batches), f"Ours: generated in the shape of {base.name}.")


def rows_of(bounds: str, prefix: str = "") -> list[dict[str, str]]:
    """A table of the data folder, with each file's path, fingerprint and checksum."""
    rows = list(csv.DictReader((data_folder() / prefix / bounds).read_text().splitlines()))
    for row in rows:
        row["file"] = prefix + row["file"]
        path = data_folder() / row["file"]
        row |= {"fingerprint": fingerprint(read(path)), "sha256": hashlib.sha256(path.read_bytes()).hexdigest()}
    return rows


def write_table(name: str, header: str, rows: list[dict[str, str]]) -> None:
    lines = [",".join(row.get(column, "") for column in header.split(",")) for row in rows]
    write_file(FOLDER / name, "\n".join([header, *lines]) + "\n")


def write_public_tables() -> None:
    """Needs the data folder's tables of bounds, which `fjsp fetch` does not supply."""
    flexible = rows_of("bounds.csv") + rows_of("bounds.csv", "setup/")
    write_table("public.csv", "file,fjsplib_name,lower,upper,fingerprint,sha256", flexible)
    for name in FURTHER_SETS:
        write_table(f"{name}.csv", "file,lower,upper,fingerprint,sha256,upstream", rows_of("bounds.csv", f"{name}/"))
    for row in (variants := rows_of("tardiness.csv", "jobshop/")):
        row["fingerprint"] = fingerprint(with_due_dates(read(data_folder() / row["file"]), row["factor"]))
    write_table("tardiness.csv", "file,factor,lower,upper,upper_without_gpu,fingerprint", variants)
    for row in (variants := rows_of("operators.csv", "jobshop/")):
        row["fingerprint"] = fingerprint(with_operators(read(data_folder() / row["file"]), row["operators"]))
    write_table("operators.csv", "file,operators,lower,upper,fingerprint", variants)
    reported = [row | {"evidence": "second hand"} for row in rows_of("bounds-reported-2026-11.csv")]
    write_table("reported.csv", "file,lower,upper,reported_by,evidence,fingerprint", reported)


def write_templates() -> None:
    for name, wide in ("lab-long", False), ("lab-wide", True):
        for suffix in ".csv", ".xlsx":
            write_file(FOLDER / "templates" / (name + suffix), format_instance(read("lab"), suffix, wide=wide))
    for suffix in ".csv", ".xlsx":
        write_file(FOLDER / "templates" / f"lab-week{suffix}", format_instance(read("lab-week"), suffix))


if __name__ == "__main__":
    if (data_folder() / "bounds.csv").exists():
        write_public_tables()
    for number in range(1, 16):
        write_emk_and_syn(number)
    write_templates()
