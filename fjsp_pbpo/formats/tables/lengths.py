"""Lengths of time in a table: bare numbers, or with a unit as in `2h`, `90 min` and `1:30`."""

import math
from collections.abc import Iterable
from contextlib import suppress

from ...model import limits
from ...model.dates import MINUTES, UNITS, format_moment
from ...model.errors import InputError, quoted
from ...model.times import Time, exact_time, from_thousandths
from ..clock import Clock
from ..durations import minutes_in
from .account import Account
from .cells import Cell, NumberStyle, Unreadable, is_no_time, shown
from .headings import unit_of, without_brackets
from .sections import Record, Section

ZERO = "zero"  # a time of 0 that cannot be taken for "cannot be used"
_ANY_STYLE = NumberStyle((), None)


def minutes_of(cell: Cell, style: NumberStyle) -> float | None:
    """None unless the cell carries its own unit."""
    if not isinstance(cell, str) or cell.isdigit():
        return cell.minutes if isinstance(cell, Unreadable) else None
    return minutes_in(cell, style.read)


def is_clock(cell: Cell) -> bool:
    return cell.minutes is not None if isinstance(cell, Unreadable) else ":" in shown(cell)


def _says_mm_ss(heading: str) -> bool:
    return "m:ss" in heading.lower() and "h:m" not in heading.lower()


def unit_in(cell: Cell, heading: str) -> str | None:
    """In words, if the cell carries a unit."""
    with suppress(InputError):  # a faulty number is refused, with its place, when its row is read
        if not minutes_of(cell, _ANY_STYLE):
            return None
    if isinstance(cell, Unreadable):
        return "there are time cells"
    clock = "minutes and seconds" if _says_mm_ss(heading) else "hours and minutes"
    return f"{quoted(cell)} is read as {clock}" if is_clock(cell) else f"{quoted(cell)} carries a unit"


def _heading_unit(section: Section, index: int) -> float | None:
    """A machine's own name is no unit, though it be `Oven H` or `Day shift`."""
    heading = section.heading(index)
    if index in section.columns.values():
        return unit_of(heading)
    brackets = heading[len(without_brackets(heading).rstrip()) :]
    return unit_of(brackets) if len(brackets.strip()) > 3 or "h" in brackets else None


class Lengths:
    """Reads every length of a plan in one unit: minutes if it is dated, a cell has a unit or the headings differ.

    `elsewhere` are lengths that have no column of their own.
    """

    def __init__(
        self, columns: Iterable[tuple[Section, int]], elsewhere: Iterable[Cell], clock: Clock, account: Account
    ) -> None:
        self.account, self.clock = account, clock
        self._units: dict[tuple[int, int], float | None] = {}
        units = (unit_in(cell, "") for cell in elsewhere)
        self.reason = "the plan has a start" if clock.start else next(filter(None, units), None)  # for minutes
        self.setting = UNITS.get(clock.unit or "")
        headed: dict[float | None, str] = {}
        for section, index in columns:
            unit = self._units[id(section), index] = _heading_unit(section, index) or self.setting
            cells = [cell for cell in dict.fromkeys(section.cells_under(index)) if not is_no_time(cell)]
            if any(cell not in (0, "0") for cell in cells):
                headed.setdefault(unit, quoted(section.heading(index)))
            self.reason = self.reason or next(filter(None, (unit_in(c, section.heading(index)) for c in cells)), None)
        bare = headed.pop(None, None)
        if len(headed) > 1:
            self.reason = self.reason or f"the headings {' and '.join(headed.values())} differ in unit"
        self.minutes_in_unit = 1 if self.reason else next(iter(headed), None)
        is_as_set = self.minutes_in_unit in (None, self.setting)
        self.kept_unit = MINUTES if self.reason else clock.unit if is_as_set else None
        if clock.start:
            numbers = f" Plain numbers are {clock.unit}." if clock.unit else ""
            account.lines.append(f"The plan starts on {clock.start:%A} {format_moment(clock.start)}.{numbers}")
        elif self.reason:
            account.lines.append(f"Times are kept in minutes, as {self.reason}.")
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
        unit = self._units.get((id(record.section), index), self.setting)
        if cell == ZERO:
            return 0
        if (length := minutes_of(cell, record.style)) is None:
            length = record.style.read(cell)
            if self.reason and length:
                if unit is None:
                    raise InputError(
                        f"{quoted(cell)} has no unit, though {self.reason}; write one here or in the heading, "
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

    def within(self, record: Record, text: str) -> Time:
        """A length inside a cell of needs, where a bare number has the unit of the row's duration."""
        return self.rounded(self._read(record, record.section.columns.get("duration", -1), text), record)
