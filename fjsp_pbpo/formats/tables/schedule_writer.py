"""A result as a workbook or as CSV."""

from collections.abc import Sequence

from ...model.changes import Changes, changes_in
from ...model.dates import TimeText, moment_at
from ...model.instance import Instance
from ...model.lateness import explain_lateness
from ...model.objectives import has_due_dates, job_ends, late_jobs
from ...model.parts import MAKESPAN, Step
from ...model.rules import lab_keys_of, week_keys_of
from ...model.schedule import Result, Schedule, ScheduledOperation
from ...model.times import Time
from ...model.usage import WorkLists, duties, resource_lists, uses, work_lists
from ..clock import Writing
from ..versions import SCHEDULE, needs_version_2
from .cells import Written
from .csv_writer import format_delimited
from .name_lists import format_names
from .schedule_reader import BY_PERSON, CHANGES, COLUMNS, NOW, ORIGINAL_SHEET, PLAN_START

_Table = list[Sequence[Written]]
_HOW_TO_EDIT = "Edit machine, start, end and resources in By machine or By job, then run fjsp check or fjsp replan."


def _moment(instance: Instance, time: Time) -> Written:
    return moment_at(instance.start, time) if instance.start else time


def _length(instance: Instance, time: Time) -> Written:
    """In a dated workbook, hours, as its headings say."""
    return round(time / 60, 3) if instance.start else time


def _headed(instance: Instance, length: str) -> str:
    return f"{length} (h)" if instance.start else length


def _stated(instance: Instance, schedule: Schedule) -> dict[str, Written]:
    now = {} if schedule.now is None else {NOW: _moment(instance, schedule.now)}
    return ({PLAN_START: instance.start} if instance.start else {}) | now  # type: ignore[return-value]


def _cells(instance: Instance, entry: ScheduledOperation) -> dict[str, Written]:
    times = {"start": _moment(instance, entry.start), "end": _moment(instance, entry.end)}
    named = {"resources": format_names(entry.resources), "operation": instance.operations[entry[:2]].name}
    return entry._asdict() | times | named


def _staffing(schedule: Schedule, instance: Instance) -> list[str]:
    return ["resources"] * (bool(instance.resources) or any(entry.resources for entry in schedule.operations))


def format_schedule_csv(instance: Instance, schedule: Schedule) -> str:
    stated, is_week = _stated(instance, schedule), schedule.now is not None or set(week_keys_of(instance)) - {"unit"}
    columns = [*ScheduledOperation._fields, *_staffing(schedule, instance), *["operation"] * bool(is_week), *stated]
    rows = (_cells(instance, entry) | stated for entry in schedule.operations)
    return format_delimited([columns, *([row[column] for column in columns] for row in rows)])


def format_schedule_workbook(instance: Instance, result: Result) -> bytes:
    from .workbook_writer import Worksheet, format_workbook

    schedule, setup = result.schedule, _headed(instance, "setup before")
    lists, entries = work_lists(instance, schedule), {entry[:2]: entry for entry in schedule.operations}
    rows = {
        member: _cells(instance, entries[member])
        | {"batch": slot.label, "family": slot.family, setup: _length(instance, slot.setup) or None}
        for slots in lists.values()
        for slot in slots
        for member in slot.members
    }

    def listing(steps: Sequence[Step], columns: Sequence[str]) -> _Table:
        return [columns, *([rows[step][column] for column in columns] for step in steps)]

    staffing = _staffing(schedule, instance)
    last = [*staffing, "batch", *(["family", setup] if any(machine.setups for machine in instance.machines) else [])]
    changes = changes_in(instance, result)
    sheets = {
        "Summary": Worksheet(_summary(instance, result, lists, changes)),
        "By machine": Worksheet(listing([*rows], ["machine", "start", "end", "job", "step", "operation", *last])),
        "By job": Worksheet(
            listing([*instance.operations], ["job", "step", "operation", "machine", "start", "end", *last])
        ),
    }
    if staffing:
        sheets[BY_PERSON] = Worksheet(_by_person(instance, lists), is_locked=True, pages_by=0)
    if lab_keys_of(instance):
        sheets["Jobs"] = Worksheet(_jobs(instance, schedule, lists))
    if changes:
        sheets[CHANGES] = Worksheet(_changes(instance, changes), is_locked=True)
    sheets[ORIGINAL_SHEET] = Worksheet(listing([*rows], [*COLUMNS, "batch", *staffing, "operation"]), is_hidden=True)
    return format_workbook(sheets)


def _by_person(instance: Instance, lists: WorkLists) -> _Table:
    text, start = TimeText(instance.start), instance.start
    table: _Table = [["person", *["day"] * bool(start), "from", "to", "job", "operation", "machine", "with", "remark"]]
    for name, slots in resource_lists(instance, lists).items():
        for begins, ends, slot, remark in duties(name, slots):
            when = [moment_at(start, begins).date(), *text.within_day(begins, ends)] if start else [begins, ends]
            others = format_names(other for other in slot.held if other != name)
            for job, step in slot.members:
                operation = instance.operations[job, step].name or f"step {step}"
                table.append([name, *when, job, operation, slot.machine, others, remark or None])  # type: ignore[list-item]
    return table


def _jobs(instance: Instance, schedule: Schedule, lists: WorkLists) -> _Table:
    why = {late.job.name: (late.on_time_alone, late.waited_for) for late in explain_lateness(instance, schedule, lists)}
    header = "job", "end", "due", _headed(instance, "lateness"), "weight", "on time alone", "mostly waited for"
    table: _Table = [header]
    for job, end, late in job_ends(instance, schedule):
        due: list[Written] = [None, None]
        if job.due is not None:
            due = [Writing(instance.start, None).moment(job.due, True), _length(instance, late)]
        table.append([job.name, _moment(instance, end), *due, job.weight, *why.get(job.name, (None, None))])
    return table if why else [row[:5] for row in table]


def _changes(instance: Instance, changes: Changes) -> _Table:
    columns = ["machine", "start", *["resources"] * bool(instance.resources)]
    table: _Table = [["job", "step", "operation", "change", *(f"{age} {c}" for c in columns for age in ("old", "new"))]]
    for move in changes.moves:
        old, new = _cells(instance, move.old) if move.old else {}, _cells(instance, move.new)
        old |= {} if move.had_start else {"start": None}
        table.append([*move.new[:2], new["operation"], move.what, *(c.get(k) for k in columns for c in (old, new))])
    return table


def _summary(instance: Instance, result: Result, lists: WorkLists, changes: Changes | None) -> _Table:
    (name, value, bound), schedule = result.objective, result.schedule
    facts: dict[str, Written] = {"instance": result.instance, **_stated(instance, schedule)}
    facts |= {"unit": instance.unit} if instance.unit and not instance.start else {}
    facts |= {"makespan": _moment(instance, result.makespan), "lower bound": _moment(instance, result.lower_bound)}
    if name != MAKESPAN:
        facts |= {"objective": name, _headed(instance, name): _length(instance, value)}
        facts[_headed(instance, f"lower bound on {name}")] = _length(instance, bound)
    if has_due_dates(instance):
        facts["late jobs"] = len(late_jobs(instance, schedule))
    if changes:
        facts |= {"now late": format_names(changes.now_late), "no longer late": format_names(changes.no_longer_late)}
        facts |= {"waiting operations": changes.waiting, "with another machine or resource": changes.reassigned}
    facts |= {
        "gap (%)": round(result.gap, 2),
        "status": result.status,
        "algorithm": result.algorithm,
        "seed": str(result.seed) if result.seed > 2**53 else result.seed,
        "seconds": round(result.seconds, 2),
        "format": SCHEDULE.written_as(needs_version_2(instance, schedule)),
    }
    every = uses(instance, lists | resource_lists(instance, lists), result.makespan)
    facts |= {f"use of {use.name} (%)": round(use.percent, 1) for use in every}
    return [*facts.items(), *[(_HOW_TO_EDIT, None)] * bool(instance.start)]
