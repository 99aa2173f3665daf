"""Points in time in a plan's tables: dates, or lengths since its start."""

import re

from ...model.dates import format_moment, midnight
from ...model.errors import InputError, quoted
from ...model.times import Time, exact_time
from ..clock import since_start
from ..moments import Moment
from .cells import Cell, Unreadable, is_date, is_no_value, shown
from .date_cells import date_behind, date_in, required_date
from .headings import option, unit_of
from .lengths import Lengths, is_clock, minutes_of, unit_in
from .sections import Record

_NO_DATES = (
    "this looks like a date or a clock time, but a plan counts from 0; write the time since its start, "
    "such as 90 min or 2h, or give the plan a start in a table of settings"
)
_YEARS_AROUND = 3
_NO_LENGTH = re.compile(r"[^\W\d].*[^\W\d]|\d[-/]")


def beginning(lengths: Lengths, record: Record, column: str) -> Time | None:
    """A release or a ready time. One that has passed is 0."""
    if is_no_value(cell := record.cell(column)):
        return None
    if lengths.clock.start:
        return max(0, point(lengths, record, record.section.columns[column]))
    if _is_date_or_clock(cell, heading := record.section.heading(column)):
        with record.at(column):
            raise InputError(f"{_NO_DATES}. To leave the column out, give {option('ignore', heading)}")
    return lengths.length(record, column)


def point(lengths: Lengths, record: Record, index: int, is_end: bool = False) -> Time:
    """A due date, or one end of a closed period. It may lie before the start.

    It is in the plan's unit, which a due date has no say in, so that it cannot change the other times.
    """
    cell, heading = record.cell(index), record.section.heading(index)
    with record.at(index):
        if lengths.clock.start and (moment := _date_of(lengths, record, index, is_end)):
            return since_start(lengths.clock.start, moment, is_end)
        if not lengths.clock.start and _is_date_or_clock(cell, heading):
            raise InputError(_NO_DATES)
        number, unit = minutes_of(cell, record.style), 1.0
        if number is None:
            number, unit = record.style.read(cell), unit_of(heading) or lengths.setting or 0
        if number and not unit and lengths.reason:
            raise InputError(f"{quoted(cell)} has no unit, though {lengths.reason}; write one here or in the heading")
        if number and unit:
            if lengths.minutes_in_unit is None:
                raise InputError("it has a unit and the durations have none; give theirs, as in 'duration (h)'")
            number = number * unit / lengths.minutes_in_unit
        return exact_time(round(number, 3), signed=True, what="due date" if is_end else "time")


def is_date_alone(lengths: Lengths, record: Record, index: int) -> bool:
    with record.at(index):
        return bool((moment := date_in(record.cell(index), lengths.clock.dates)) and moment.is_date_alone)


def _is_date_or_clock(cell: Cell, heading: str) -> bool:
    if is_date(cell) or (re.search("date|deadline", heading.lower()) and date_behind(cell)):
        return True
    is_zero = shown(cell).strip("0:") == "" or (isinstance(cell, Unreadable) and cell.minutes == 0)
    return is_clock(cell) and not is_zero


def _date_of(lengths: Lengths, record: Record, index: int, is_end: bool) -> Moment | None:
    """None for a length since the start."""
    cell, heading, clock = record.cell(index), record.section.heading(index), lengths.clock
    place = f"{record.place}, column {quoted(heading)}"
    if moment := date_in(cell, clock.dates):
        if is_end and isinstance(cell, Unreadable) and not moment.is_date_alone and moment.at == midnight(moment.at):
            advice = "the cell shows 00:00, so it is the start of that day; for its end, show the date alone"
            lengths.account.warn("midnight", f"{place}: {advice}.")
        return moment
    if (moment := date_behind(cell)) and clock.start and abs(moment.at.year - clock.start.year) <= _YEARS_AROUND:
        when = format_moment(moment.at)
        if (unit_of(heading) or lengths.setting) == 1:
            raise InputError(f"{shown(cell)} could be minutes or the date {when}; write a date, or add 'min'")
        lengths.account.warn("serial", f"{place}: the number {shown(cell)} is read as the date {when}.")
        return moment
    if is_clock(cell) or (isinstance(cell, str) and _NO_LENGTH.search(cell) and not unit_in(cell, "")):
        return required_date(cell, clock.dates)
    return None
