"""Best known bounds, looked up by an instance's content and never by its name. Only reports use them."""

import csv
import hashlib
import json
from functools import cache
from typing import NamedTuple

from ..model.instance import Instance, tasks_of
from ..model.times import thousandths
from .shipped import shipped_folder


class BestKnown(NamedTuple):
    lower: int
    upper: int


def fingerprint(instance: Instance) -> str:
    """Equal for instances that pose the same problem under the same job, machine and batch names."""
    tasks = [
        [task.members, sorted((m, thousandths(t)) for m, t in task.machines.items()), task.family, task.batch]
        for task in tasks_of(instance)
    ]
    releases = sorted((job.name, thousandths(job.release)) for job in instance.jobs if job.release)
    ready = sorted((machine.name, thousandths(machine.ready)) for machine in instance.machines if machine.ready)
    setups = sorted(
        (machine.name, before, after, thousandths(time))
        for machine in instance.machines
        for before, row in machine.setups.items()
        for after, time in row.items()
    )
    return hashlib.sha256(json.dumps([tasks, releases, ready, setups]).encode()).hexdigest()[:20]


@cache
def _by_fingerprint() -> dict[str, BestKnown]:
    known: dict[str, BestKnown] = {}
    for path in shipped_folder("instances").glob("*.csv"):
        with path.open(encoding="utf-8", newline="") as table:
            known |= {
                row["fingerprint"]: BestKnown(int(row["lower"]), int(row["upper"])) for row in csv.DictReader(table)
            }
    return known


def best_known(content_fingerprint: str) -> BestKnown | None:
    return _by_fingerprint().get(content_fingerprint)
