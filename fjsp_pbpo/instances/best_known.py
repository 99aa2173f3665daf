"""Best known bounds, looked up by an instance's content and never by its name. Only reports use them."""

import hashlib
import json
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from ..model.instance import Instance, counted_jobs, roster_of, tasks_of
from ..model.rules import has_rota, lab_keys_of
from ..model.times import thousandths
from .shipped import shipped_table

REPORTED = "reported.csv"  # second hand: nobody here has checked those schedules
LISTED = ("public.csv", "jobshop.csv", "graphs.csv", "batching.csv", "tardiness.csv", "operators.csv", "emk-best.csv")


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
    return hashlib.sha256(json.dumps([tasks, releases, ready, setups, *_lab_rules(instance)]).encode()).hexdigest()[:20]


def _lab_rules(instance: Instance) -> list[object]:
    """Nothing where no rule of a lab binds, so that a plan whose due dates were once ignored keeps its stored runs."""
    if not set(lab_keys_of(instance)) - {"due", "weight", "size", "unit"}:
        return []
    tasks = [[t.predecessors, [*map(thousandths, t.waits)], thousandths(t.size)] for t in tasks_of(instance)]
    jobs = sorted((job.name, thousandths(job.weight), thousandths(due)) for job, due in counted_jobs(instance))
    capacities = sorted((m.name, thousandths(m.capacity)) for m in instance.machines if m.capacity is not None)
    return [instance.objective, tasks, jobs, capacities, *_rota(instance)]


def _rota(instance: Instance) -> list[object]:
    if not has_rota(instance):
        return []
    roster = roster_of(instance)
    needs = [
        [
            task.pausable,
            [(need.name, roster.candidates[need.name], thousandths(need.length or 0)) for need in task.needs],
        ]
        for task in tasks_of(instance)
    ]
    return [needs, sorted((name, calendar.opens, calendar.closes) for name, calendar in roster.calendars.items())]


@cache
def _rows_by_fingerprint(table: str) -> dict[str, list[BestKnown]]:
    rows: dict[str, list[BestKnown]] = {}
    for row in shipped_table(table):
        rows.setdefault(row["fingerprint"], []).append(BestKnown(int(row["lower"] or 0), int(row["upper"])))
    return rows


def best_known(content_fingerprint: str, tables: Sequence[str] = (*LISTED, REPORTED)) -> BestKnown | None:
    """The tightest bounds in those tables. One instance may be in several, or in one under two names."""
    found = [bounds for table in tables for bounds in _rows_by_fingerprint(table).get(content_fingerprint, ())]
    return BestKnown(max(b.lower for b in found), min(b.upper for b in found)) if found else None
