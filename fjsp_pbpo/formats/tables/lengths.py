"""Lengths of time in a table: bare numbers, or with a unit as in `2h`, `90 min` and `1:30`."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress

from ...model import limits
from ...model.dates import MINUTES, UNITS, format_moment, midnight
from ...model.errors import InputError, quoted
from ...model.times import Time, exact_time, from_thousandths
from ..clock import Clock, since_start
from ..durations import minutes_in
from .account import Account
from .cells import Cell, NumberStyle, Unreadable, is_date, is_no_time, is_no_value, shown
from .date_cells import date_behind, date_in, required_date
from .headings import option, unit_of, without_brackets
from .sections import Record, Section

_GIVE_A_START = "give the plan a start in a table of settings"
_YEARS_AROUND = 3
ZERO = "zero"  # a time of 0 that cannot be taken for "cannot be used"
_ANY_STYLE = NumberStyle((), None)
# 20270104, or the years 2009 to 2064 as a spreadsheet counts its days.
_DATE_AS_NUMBER = re.compile(r"(19|20)[0-9]{2}(0[1-9]|1[0-2])[0-3][0-9]|[45][0-9]{4}(\.[0-9]+)?")


def minutes_of(cell: Cell, style: NumberStyle) -> float | None:
    """None unless the cell carries its own unit."""
    if not isinstance(cell, str) or cell.isdigit():
        return cell.minutes if isinstance(cell, Unreadable) else None
    return minutes_in(cell, style.read)


def _is_clock(cell: Cell) -> bool:
    return cell.minutes is not None if isinstance(cell, Unreadable) else ":" in shown(cell)


def _is_date_or_clock(cell: Cell, heading: str) -> bool:
    text = shown(cell)
    dated = is_date(cell) or (re.search("date|deadline", heading.lower()) and _DATE_AS_NUMBER.fullmatch(text))
    midnight = text.strip("0:") == "" or (isinstance(cell, Unreadable) and cell.minutes == 0)
    return bool(dated) or (_is_clock(cell) and not midnight)


def _says_mm_ss(heading: str) -> bool:
    return "m:ss" in heading.lower() and "h:m" not in heading.lower()


def _unit_in(cell: Cell, heading: str) -> str | None:
    """In words, if the cell carries a unit."""
    with suppress(InputError):  # a faulty number is refused, with its place, when its row is read
        if not minutes_of(cell, _ANY_STYLE):
            return None
    if isinstance(cell, Unreadable):
        return "there are time cells"
    clock = "minutes and seconds" if _says_mm_ss(heading) else "hours and minutes"
    return f"{quoted(cell)} is read as {clock}" if _is_clock(cell) else f"{quoted(cell)} carries a unit"


def _heading_unit(section: Section, index: int) -> float | None:
    """A machine's own name is no unit, though it be `Oven H` or `Day shift`."""
    heading = section.heading(index)
    if index in section.columns.values():
        return unit_of(heading)
    brackets = heading[len(without_brackets(heading).rstrip()) :]
    return unit_of(brackets) if len(brackets.strip()) > 3 or "h" in brackets else None


class Lengths:
    """Reads every length of one plan in one unit: minutes if it is dated, a cell carries a unit or the
    headings differ. `elsewhere` are lengths that have no column of their own.
    """

    def __init__(
        self, columns: Iterable[tuple[Section, int]], elsewhere: Iterable[Cell], clock: Clock, account: Account
    ) -> None:
        self.account, self.clock = account, clock
        self._units: dict[tuple[int, int], float | None] = {}
        self._reason = (
            "the plan has a start" if clock.start else next(filter(None, (_unit_in(c, "") for c in elsewhere)), None)
        )
        self._setting = UNITS.get(clock.unit or "")
        headed: dict[float | None, str] = {}
        for section, index in columns:
            unit = self._units[id(section), index] = _heading_unit(section, index) or self._setting
            cells = [cell for cell in dict.fromkeys(section.cells_under(index)) if not is_no_time(cell)]
            if any(cell not in (0, "0") for cell in cells):
                headed.setdefault(unit, quoted(section.heading(index)))
            self._reason = self._reason or next(
                filter(None, (_unit_in(c, section.heading(index)) for c in cells)), None
            )
        bare = headed.pop(None, None)
        if len(headed) > 1:
            self._reason = self._reason or f"the headings {' and '.join(headed.values())} differ in unit"
        self._minutes_in_unit = 1 if self._reason else next(iter(headed), None)
        self.kept_unit = (
            MINUTES if self._reason else clock.unit if self._minutes_in_unit in (None, self._setting) else None
        )
        if clock.start:
            numbers = f" Plain numbers are {clock.unit}." if clock.unit else ""
            account.lines.append(f"The plan starts on {clock.start:%A} {format_moment(clock.start)}.{numbers}")
        elif self._reason:
            account.lines.append(f"Times are kept in minutes, as {self._reason}.")
        elif bare and headed:
            account.warn("units", f"{bare} names no unit, so it is taken to be in that of {min(headed.values())}.")

    def unrounded(self, record: Record, column: str | int, cell: Cell = None) -> float:
        """`cell` stands in for the row's own, of which it is a part."""
        index = record.section.columns.get(column) if isinstance(column, str) else column
        try:
            if index is None:
                raise InputError("there is no such column")
            return self._read(record, index, record.cell(index) if cell is None else cell)
        except InputError:
            with record.at(column):
                raise

    def _read(self, record: Record, index: int, cell: Cell) -> float:
        unit = self._units.get((id(record.section), index), self._setting)
        if cell == ZERO:
            return 0
        if (length := minutes_of(cell, record.style)) is None:
            length = record.style.read(cell)
            if self._reason and length:
                if unit is None:
                    raise InputError(
                        f"{quoted(cell)} has no unit, though {self._reason}; write one here or in the heading, "
                        f"as in {quoted(record.section.heading(index) + ' (min)')}, or give the setting unit"
                    )
                length *= unit
        elif isinstance(cell, str) and cell.count(":") == 1:
            if _says_mm_ss(record.section.heading(index)):
                length /= 60
            elif unit and unit <= 1 and length:
                raise InputError(f"{quoted(cell)} could be h:mm or m:ss under this heading; write it as 90 min or 90 s")
        return length if 0 <= length <= limits.TOTAL_TIME else exact_time(length)

    def rounded(self, length: float, record: Record) -> Time:
        """Up, so that the schedule leaves room for the real time."""
        if length > limits.TOTAL_TIME:
            raise InputError(f"{record.place}: a time is above the limit of {limits.TOTAL_TIME:,}; use a larger unit")
        count = round(length * 1000)
        if not math.isclose(count, length * 1000, rel_tol=1e-14, abs_tol=1e-7):
            count = math.ceil(length * 1000)
            self.account.warn(
                "rounding",
                f"times with more than three decimals are rounded up to thousandths, "
                f"as {length:.10g} to {from_thousandths(count)} in {record.place}.",
            )
        return from_thousandths(count)

    def length(self, record: Record, column: str | int) -> Time:
        return self.rounded(self.unrounded(record, column), record)

    def moment(self, record: Record, column: str) -> Time | None:
        """A release or a ready time, which counts from the start of the plan."""
        if is_no_value(cell := record.cell(column)):
            return None
        if self.clock.start:
            return max(0, self.point(record, record.section.columns[column]))
        if _is_date_or_clock(cell, heading := record.section.heading(column)):
            with record.at(column):
                raise InputError(
                    "this looks like a date or a clock time, but a plan counts from 0; write the time since its start, "
                    f"such as 90 min or 2h, leave the column out with {option('ignore', heading)}, or {_GIVE_A_START}"
                )
        return self.length(record, column)

    def within(self, record: Record, text: str) -> Time:
        """A length inside a cell of needs, where a bare number has the unit of the row's duration."""
        return self.rounded(self._read(record, record.section.columns.get("duration", -1), text), record)

    def is_date_alone(self, record: Record, index: int) -> bool:
        with record.at(index):
            return bool((moment := date_in(record.cell(index), self.clock.dates)) and moment.is_date_alone)

    def _dated(self, record: Record, index: int, is_end: bool) -> Time | None:
        """None for a length from the start."""
        cell, start, place = (
            record.cell(index),
            self.clock.start,
            f"{record.place}, column {quoted(record.section.heading(index))}",
        )
        assert start is not None
        if not (moment := date_in(cell, self.clock.dates)) and (moment := date_behind(cell)):
            when, unit = format_moment(moment.at), unit_of(record.section.heading(index)) or self._setting
            if abs(moment.at.year - start.year) > _YEARS_AROUND:
                return None
            if unit == 1:
                raise InputError(f"{shown(cell)} could be minutes or the date {when}; write a date, or add 'min'")
            self.account.warn("serial", f"{place}: the number {shown(cell)} is read as the date {when}.")
        if moment is None:
            if _is_clock(cell) or (
                isinstance(cell, str) and re.search(r"[^\W\d].*[^\W\d]|\d[-/]", cell) and not _unit_in(cell, "")
            ):
                required_date(cell, self.clock.dates)
            return None
        if is_end and isinstance(cell, Unreadable) and not moment.is_date_alone and moment.at == midnight(moment.at):
            self.account.warn(
                "midnight",
                f"{place}: the cell shows 00:00, so it is the start of that day; for its end, show the date alone.",
            )
        return since_start(start, moment, is_end)

    def point(self, record: Record, index: int, is_end: bool = False) -> Time:
        """A due date, or one end of a closed period. It may lie before the start.

        It is in the plan's unit, which a due date has no say in, so that it cannot change the other times.
        """
        cell, heading = record.cell(index), record.section.heading(index)
        with record.at(index):
            if self.clock.start and (time := self._dated(record, index, is_end)) is not None:
                return time
            if not self.clock.start and _is_date_or_clock(cell, heading):
                raise InputError(
                    "this looks like a date or a clock time, but a plan counts from 0; write the time since its start, "
                    f"or {_GIVE_A_START}"
                )
            minutes = minutes_of(cell, record.style)
            number, unit = (
                (record.style.read(cell), unit_of(heading) or self._setting) if minutes is None else (minutes, 1)
            )
            if number and unit is None and self._reason:
                raise InputError(f"{quoted(cell)} has no unit, though {self._reason}; write one here or in the heading")
            if number and unit is not None:
                if self._minutes_in_unit is None:
                    raise InputError("it has a unit and the durations have none; give theirs, as in 'duration (h)'")
                number = round(number * unit / self._minutes_in_unit, 3)
            return exact_time(round(number, 3), signed=True, what="due date" if is_end else "time")
