"""Writing a result as JSON."""

from typing import Any

from ...model.dates import format_moment, moment_at
from ...model.instance import Instance
from ...model.objectives import has_due_dates, late_jobs
from ...model.schedule import Result, ScheduledOperation
from ..versions import SCHEDULE, needs_version_2
from .writer import dump_json


def format_result(instance: Instance, result: Result, *, ascii_only: bool = False) -> str:
    schedule, is_lab = result.schedule, needs_version_2(instance, result.schedule)
    routes = [[job.name, [step.name for step in job.operations]] for job in instance.jobs]
    document = {
        "format": SCHEDULE.written_as(is_lab),
        **{name: getattr(result, name) for name in ("instance", "algorithm", "seed")},
        "start": instance.start and format_moment(instance.start, "T"),
        "unit": instance.unit,
        "now": schedule.now,
        "makespan": result.makespan,
        "lower_bound": result.lower_bound,
        "objective": result.objective._asdict() if is_lab else None,
        "status": result.status,
        "evaluations": result.evaluations,
        "seconds": round(result.seconds, 3),
        "late": [end.job.name for end in late_jobs(instance, schedule)] if has_due_dates(instance) else None,
        "operations": [_entry(instance, entry) for entry in schedule.operations],
        "routes": routes if is_lab and any(step.name for step in instance.operations.values()) else None,
    }
    return dump_json({key: value for key, value in document.items() if value is not None}, ascii_only=ascii_only)


def _entry(instance: Instance, entry: ScheduledOperation) -> dict[str, Any]:
    keys = entry._asdict() | ({"resources": entry.resources} if instance.resources else {})
    for key, time in (("from", entry.start), ("to", entry.end)) if instance.start else ():
        keys[key] = format_moment(moment_at(instance.start, time), "T")  # type: ignore[arg-type]
    return keys
