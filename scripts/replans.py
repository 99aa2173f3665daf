"""A day's breakdown and a rush job in a lab: what a steady replan costs, and how much it moves, beside a free one."""

from dataclasses import replace

from fjsp_pbpo import Instance, Result, Schedule, replan
from fjsp_pbpo.model.changes import changes_between

DAY = 96  # the labs count quarters of an hour
NOW = 2 * DAY


def disrupted(lab: Instance, schedule: Schedule) -> Instance:
    """The machine with the most work tomorrow is down for that day, and a copy of the longest job is wanted soon."""
    tomorrow = [entry for entry in schedule.operations if NOW <= entry.start < NOW + DAY]
    load = {m.name: sum(entry.end - entry.start for entry in tomorrow if entry.machine == m.name) for m in lab.machines}
    broken = max(load, key=load.__getitem__)
    machines = [replace(m, closed=[*m.closed, (NOW, NOW + DAY)]) if m.name == broken else m for m in lab.machines]
    longest = max(lab.jobs, key=lambda job: len(job.operations))
    rush = replace(longest, name="Rush", release=NOW, due=NOW + 2 * DAY, weight=max(job.weight for job in lab.jobs))
    return replace(lab, jobs=[*lab.jobs, rush], machines=machines)


def moved_share(lab: Instance, result: Result) -> float:
    changes = changes_between(lab, result.previous, result.schedule)
    return 100 * changes.reassigned / changes.waiting


def compare_replans(lab: Instance, schedule: Schedule, **options: object) -> dict[str, float]:
    today = disrupted(lab, schedule)
    steady, free = (replan(today, schedule, now=NOW, **options, **own) for own in ({}, {"steadiness": 0}))
    return {
        "replan": steady.objective.value,
        "replan_moved": round(moved_share(today, steady), 1),
        "free_replan": free.objective.value,
        "free_replan_moved": round(moved_share(today, free), 1),
    }
