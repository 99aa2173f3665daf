"""Schedules as CSV and XLSX, and reading back one that a planner has edited."""

from collections import defaultdict
from collections.abc import Sequence

from ...model.errors import InputError
from ...model.instance import Instance
from ...model.parts import Step, describe_step
from ...model.schedule import Result, Schedule, ScheduledOperation
from ...model.usage import machine_uses, work_lists
from ..numbers import parse_signed_time, parse_whole
from ..schedule_document import FORMAT, check_schedule_format
from .cells import Cell, Sheet
from .sections import Section, find_sections, no_header_error

_COLUMNS = ["job", "step", "machine", "start", "end"]
# A hidden copy, which tells which of the two lists a planner has changed.
_ORIGINAL = "As solved"
_Entries = dict[Step, list[ScheduledOperation]]


def format_schedule_workbook(instance: Instance, result: Result) -> bytes:
    from .workbook_writer import format_workbook

    lists = work_lists(instance, result.schedule)
    has_setups = any(machine.setups for machine in instance.machines)
    rows: dict[Step, dict[str, Cell]] = {}
    for machine, slots in lists.items():
        for slot in slots:
            for job, step in slot.task.members:
                rows[job, step] = {
                    "job": job,
                    "step": step,
                    "operation": instance.operations[job, step].name,
                    "machine": machine,
                    "start": slot.start,
                    "end": slot.end,
                    "batch": slot.task.batch,
                    "family": slot.task.family,
                    "setup before": slot.setup or None,
                }

    def listing(steps: Sequence[Step], columns: Sequence[str]) -> list[Sequence[Cell]]:
        return [columns, *([rows[step][column] for column in columns] for step in steps)]

    last = ["batch", "family", "setup before"] if has_setups else ["batch"]
    sheets = {
        "Summary": _summary(instance, result),
        "By machine": listing([*rows], ["machine", "start", "end", "job", "step", "operation", *last]),
        "By job": listing([*instance.operations], ["job", "step", "operation", "machine", "start", "end", *last]),
        _ORIGINAL: listing([*rows], [*_COLUMNS, "batch"]),
    }
    return format_workbook(sheets, hidden=[_ORIGINAL])


def _summary(instance: Instance, result: Result) -> list[Sequence[Cell]]:
    facts: dict[str, Cell] = {
        "instance": result.instance,
        "makespan": result.makespan,
        "lower bound": result.lower_bound,
        "gap (%)": round(result.gap, 2),
        "status": result.status,
        "algorithm": result.algorithm,
        "seed": str(result.seed) if result.seed > 2**53 else result.seed,
        "seconds": round(result.seconds, 2),
        "format": FORMAT,
    }
    uses = {f"use of {use.machine} (%)": round(use.percent, 1) for use in machine_uses(instance, result.schedule)}
    return [*facts.items(), *uses.items()]


def schedule_from_sheets(sheets: Sequence[Sheet]) -> Schedule:
    for sheet in sheets:
        for row in sheet.rows if sheet.name == "Summary" else ():
            if row.cells[0] == "format" and len(row.cells) > 1:
                check_schedule_format(row.cells[1], sheet.place(row.number))
    sections = [section for sheet in sheets for section in find_sections(sheet, {"schedule": set(_COLUMNS)})]
    lists = [section for section in sections if section.sheet.name != _ORIGINAL]
    if not lists:
        raise no_header_error([sheet for sheet in sheets if sheet.name != _ORIGINAL], "schedule", _COLUMNS)
    original = next((_read(section)[0] for section in sections if section.sheet.name == _ORIGINAL), None)
    entries, places = _read(lists[0])
    for section in lists[1:]:
        other, other_places = _read(section)
        for step in [*entries, *(step for step in other if step not in entries)]:
            if entries[step] == other[step] or (original and other[step] == original[step]):
                continue
            if not original or entries[step] != original[step]:
                here, there = places.get(step, lists[0].place), other_places.get(step, section.place)
                raise InputError(f"{here} and {there} disagree about {describe_step(step)}; make them the same")
            entries[step] = other[step]
    return Schedule(tuple(entry for listed in entries.values() for entry in listed))


def _read(section: Section) -> tuple[_Entries, dict[Step, str]]:
    entries: _Entries = defaultdict(list)
    places = {}
    # Only the column that a list is grouped by may be left blank below its first mention.
    grouped_by, above = min("job", "machine", key=section.columns.__getitem__), None
    for record in section.records(section.indices("start", "end")):
        if all(record.cell(column) is None for column in _COLUMNS):
            continue
        above = record.text(grouped_by) or above or record.required_text(grouped_by)
        job, machine = (
            above if column == grouped_by else record.required_text(column) for column in ("job", "machine")
        )
        step = job, record.number("step", parse_whole)
        times = record.number("start", parse_signed_time), record.number("end", parse_signed_time)
        entries[step].append(ScheduledOperation(*step, machine, *times, record.label("batch")))
        places[step] = record.place
    return entries, places
