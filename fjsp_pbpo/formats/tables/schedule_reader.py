"""Reading a schedule from CSV or XLSX, which a planner may have edited."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from ...model.dates import minutes_until
from ...model.errors import InputError, at, quoted
from ...model.parts import Step, describe_step
from ...model.schedule import Notes, Schedule, ScheduledOperation
from ...model.times import Time
from ..numbers import parse_signed_time, parse_whole
from ..versions import SCHEDULE
from .cells import Cell, NumberStyle, Sheet, is_blank, is_date, shown
from .date_cells import date_style_of, required_date
from .headings import PlainVocabulary
from .name_lists import parse_names
from .sections import Record, Section, find_sections, no_header_error

COLUMNS = ["job", "step", "machine", "start", "end"]
# Rows of the summary or, in CSV, columns.
PLAN_START, NOW = "plan start", "now"
# A hidden copy, which tells which of the two lists a planner has changed.
ORIGINAL_SHEET = "As solved"
VIEWS = BY_PERSON, CHANGES = "By person", "Changes"
_VOCABULARY = PlainVocabulary()


class _Row(NamedTuple):
    entry: ScheduledOperation
    has_start: bool
    operation: str | None


_Rows = dict[Step, list[_Row]]


class _Times:
    """A schedule with dates counts from its plan's start or, if the file lacks that, from its own first moment."""

    def __init__(self, sheets: Sequence[Sheet], sections: Sequence[Section]) -> None:
        self._dates, self.start = date_style_of(sections), None
        stated = {name: found for name in (PLAN_START, NOW) if (found := _stated(name, sheets, sections[0]))}
        if PLAN_START in stated:
            with at(f"{stated[PLAN_START][1]}, {PLAN_START}"):
                self.start = self._date(stated[PLAN_START][0])
        elif any(map(is_date, sections[0].cells_under(sections[0].columns["start"]))):
            self.start = min(self._starts(sections[0]))
        self.now = None
        if NOW in stated:
            with at(f"{stated[NOW][1]}, {NOW}"):
                self.now = self._read(stated[NOW][0], NumberStyle((), sections[0].sheet.delimiter))

    def _date(self, cell: Cell) -> datetime:
        return required_date(cell, self._dates).at

    def _starts(self, section: Section) -> Iterator[datetime]:
        for record in section.records([]):
            if not is_blank(record.cell("start")):
                with record.at("start"):
                    yield self._date(record.cell("start"))

    def _read(self, cell: Cell, style: NumberStyle) -> Time:
        return minutes_until(self.start, self._date(cell)) if self.start else parse_signed_time(style.read(cell))

    def of(self, record: Record, column: str) -> Time:
        with record.at(column):
            return self._read(record.cell(column), record.style)


def _stated(name: str, sheets: Sequence[Sheet], section: Section) -> tuple[Cell, str] | None:
    """A cell and its place."""
    found = [
        (sheet, row, row.cell(1))
        for sheet in sheets
        if sheet.name == "Summary"
        for row in sheet.rows
        if row.cells[0] == name
    ]
    if (index := _column(section, name)) is not None:
        found += [(section.sheet, row, row.cell(index)) for row in section.rows]
    found = [(sheet, row, cell) for sheet, row, cell in found if cell is not None]
    for sheet, row, cell in found[1:]:
        if cell != found[0][2]:
            first = found[0][0].place(found[0][1].number)
            raise InputError(f"{sheet.place(row.number)}: its {quoted(name)} differs from that in {first}")
    return next(((cell, sheet.place(row.number)) for sheet, row, cell in found), None)


def _column(section: Section, heading: str) -> int | None:
    return next((index for index, cell in enumerate(section.header.cells) if shown(cell).lower() == heading), None)


def schedule_from_sheets(sheets: Sequence[Sheet]) -> Schedule:
    for sheet in sheets:
        for row in sheet.rows if sheet.name == "Summary" else ():
            if row.cells[0] == "format" and len(row.cells) > 1:
                SCHEDULE.check(row.cells[1], sheet.place(row.number))
    sections = [
        section for sheet in sheets for section in find_sections(sheet, [("schedule", set(COLUMNS))], _VOCABULARY)
    ]
    lists = [section for section in sections if section.sheet.name != ORIGINAL_SHEET]
    if not lists:
        visible = [sheet for sheet in sheets if sheet.name != ORIGINAL_SHEET]
        raise no_header_error(visible, "schedule", COLUMNS, _VOCABULARY)
    times = _Times(sheets, lists)
    original = next((_read(section, times)[0] for section in sections if section.sheet.name == ORIGINAL_SHEET), None)
    merged = _merged(lists, original, times)
    rows = [row for listed in merged.values() for row in listed]
    # A row that was deleted still says where its work was to go.
    deleted = [row for step, listed in (original or {}).items() if not merged.get(step) for row in listed]
    names = {row.entry[:2]: row.operation for row in (*deleted, *rows) if row.operation}
    unplaced = [row.entry for row in rows if not row.has_start] + [row.entry for row in deleted]
    entries = tuple(row.entry for row in rows if row.has_start)
    return Schedule(entries, times.start, times.now, Notes(names, unplaced, _late_jobs(sheets)))


def _merged(lists: Sequence[Section], original: _Rows | None, times: _Times) -> _Rows:
    """An edit in either list counts."""

    def meaning(rows: _Rows, step: Step) -> list[ScheduledOperation]:
        return [row.entry for row in rows.get(step, ()) if row.has_start]

    rows, places = _read(lists[0], times)
    for section in lists[1:]:
        other, other_places = _read(section, times)
        for step in [*rows, *(step for step in other if step not in rows)]:
            ours, theirs = meaning(rows, step), meaning(other, step)
            if ours == theirs or (original and theirs == meaning(original, step)):
                continue
            if not original or ours != meaning(original, step):
                here, there = places.get(step, lists[0].place), other_places.get(step, section.place)
                raise InputError(f"{here} and {there} disagree about {describe_step(step)}; make them the same")
            rows[step] = other[step]
    return rows


def _read(section: Section, times: _Times) -> tuple[_Rows, dict[Step, str]]:
    rows: _Rows = defaultdict(list)
    places, resources = {}, _column(section, "resources")
    # Only the column that a list is grouped by may be left blank below its first mention.
    grouped_by, above = min("job", "machine", key=section.columns.__getitem__), None
    for record in section.records(section.indices("start", "end")):
        if all(record.cell(column) is None for column in COLUMNS):
            continue
        above = record.text(grouped_by) or above or record.required_text(grouped_by)
        job, machine = (
            above if column == grouped_by else record.required_text(column) for column in ("job", "machine")
        )
        step, has_start = (job, record.number("step", parse_whole)), not is_blank(record.cell("start"))
        start = times.of(record, "start") if has_start else None
        end = times.of(record, "end") if has_start or not is_blank(record.cell("end")) else 0
        held = parse_names(None if resources is None else record.label(resources))
        entry = ScheduledOperation(*step, machine, end if start is None else start, end, record.label("batch"), held)
        name = record.cell("operation")
        rows[step].append(_Row(entry, has_start, shown(name) if isinstance(name, str | int) else None))
        places[step] = record.place
    return rows, places


def _late_jobs(sheets: Sequence[Sheet]) -> list[str] | None:
    for sheet in sheets:
        if sheet.name == "Jobs" and sheet.rows and list(sheet.rows[0].cells[:3]) == ["job", "end", "due"]:
            return [shown(row.cell(0)) for row in sheet.rows[1:] if row.cell(3) not in (None, 0)]
    return None
