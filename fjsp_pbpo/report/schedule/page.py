"""The interactive Gantt chart: one page that works offline and prints."""

from datetime import UTC
from itertools import groupby
from typing import Any

from ...model.changes import Changes, changes_in
from ...model.dates import TimeText
from ...model.instance import Instance, roster_of
from ...model.lateness import explain_lateness
from ...model.objectives import has_due_dates, job_ends
from ...model.parts import MAKESPAN
from ...model.schedule import Result
from ...model.usage import Duty, Slot, WorkLists, duties, resource_lists, uses, work_lists
from ..html import render_page
from .closed_time import closed_periods, staffed_time
from .critical_path import critical_path
from .job_styles import job_colours, short_names
from .wording import OBJECTIVE_NAMES, extent_of, optimal_means, value_text


def gantt_page(instance: Instance, result: Result) -> str:
    schedule, text, (name, value, bound) = result.schedule, TimeText(instance.start), result.objective
    lists = work_lists(instance, schedule)
    by_resource = resource_lists(instance, lists)
    changes = changes_in(instance, result)
    ends = sorted(job_ends(instance, schedule), key=lambda end: -end.lateness) if has_due_dates(instance) else []
    return render_page(
        "gantt.html",
        instance=instance,
        result=result,
        text=text,
        chart=_chart(instance, result, lists, by_resource, changes),
        lists=lists,
        days={name: _by_day(name, slots, text) for name, slots in by_resource.items() if slots},
        uses={
            "Machine": uses(instance, lists, result.makespan),
            "Resource": uses(instance, by_resource, result.makespan),
        },
        has_closed_time=roster_of(instance).has_closed_time,
        has_setups=any(slot.setup for slots in lists.values() for slot in slots),
        ends=ends,
        why={late.job.name: late for late in explain_lateness(instance, schedule, lists)},
        changes=changes,
        extent=changes and extent_of(changes),
        objective=OBJECTIVE_NAMES[name],
        value=value_text(instance, name, value),
        bound=value_text(instance, name, bound),
        makespan=value_text(instance, MAKESPAN, result.makespan),
        optimal_means=optimal_means(result),
    )


def _by_day(resource: str, slots: list[Slot], text: TimeText) -> list[tuple[str, list[Duty]]]:
    days = groupby(duties(resource, slots), lambda duty: text.day(duty.start) if text.start else "")
    return [(day, list(listed)) for day, listed in days]


def _chart(
    instance: Instance, result: Result, lists: WorkLists, by_resource: WorkLists, changes: Changes | None
) -> Any:
    colours, short = job_colours(instance), short_names(instance)
    job_number = {job.name: number for number, job in enumerate(instance.jobs)}
    resource_number = {name: number for number, name in enumerate(by_resource)}
    critical = {slot.members[0] for slot in critical_path(instance, lists)}
    moved = {move.new[:2]: move.old for move in (changes.moves if changes else ()) if move.is_reassigned}
    ready, calendars = {machine.name: machine.ready for machine in instance.machines}, {staffed_time(instance): 0}

    def row(name: str) -> dict[str, object]:
        calendar = roster_of(instance).calendar(name)
        return {"name": name, "from": ready.get(name, 0), "calendar": calendars.setdefault(calendar, len(calendars))}

    def task(machine: int, slot: Slot) -> dict[str, object]:
        old = next((moved[member] for member in slot.members if member in moved), None)
        return {
            "machine": machine,
            "start": slot.start,
            "end": slot.end,
            "setup": slot.setup,
            "setupStart": slot.setup_start,
            "family": slot.family,
            "batch": slot.label,
            "shared": len(slot.tasks) > 1,
            "critical": slot.members[0] in critical,
            "members": [[job_number[job], step, instance.operations[job, step].name] for job, step in slot.members],
            "held": [[resource_number[name], until] for name, until in slot.held.items()],
            "pauses": slot.pauses,
            "was": old and [old.machine, *old.resources],
        }

    return {
        "origin": instance.start and instance.start.replace(tzinfo=UTC).timestamp() * 1000,
        "now": result.schedule.now,
        "makespan": result.makespan,
        "bound": result.lower_bound,
        "jobs": [
            {
                "name": job.name,
                "short": short[job.name],
                "colour": colours[job.name],
                "from": job.release,
                "due": job.due,
                "end": end,
                "late": lateness,
            }
            for job, end, lateness in job_ends(instance, result.schedule)
        ],
        "machines": list(map(row, lists)),
        "resources": list(map(row, by_resource)),
        "closed": [closed_periods(calendar, result.makespan) for calendar in calendars],  # the first: nobody is in
        "tasks": [task(machine, slot) for machine, slots in enumerate(lists.values()) for slot in slots],
    }
