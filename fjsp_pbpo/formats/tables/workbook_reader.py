"""Reading XLSX."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

import openpyxl
from openpyxl.utils.cell import range_boundaries

from ...model import limits
from ...model.dates import midnight
from ...model.errors import InputError
from ..moments import Moment
from .cells import Cell, Row, Sheet, Unreadable, tidy

_LAST_ROW = 1_048_576
_MARCH_1900 = datetime.datetime(1900, 3, 1)
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+[0-9]+:[A-Z]+[0-9]+)""")
_FORMULA = re.compile(
    rb"<(?:\w+:)?c\s([^<>]*)>\s*<(?:\w+:)?f\b[^<>]*(?:/>|>[^<]*</(?:\w+:)?f>)\s*"
    rb"(?:<(?:\w+:)?(?:v|is><(?:\w+:)?t)\b[^<>]*>([^<]*))?"
)
_ASKS_FOR_CALCULATION = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)|calcCompleted=["'](?:0|false)""")
_PICTURE = re.compile(r"(.*/)?media/.*|.*\.svg", re.IGNORECASE)
# Strict Open XML is the same, for our needs, under other names.
_STRICT_NAMES = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"http://purl.oclc.org/ooxml/officeDocument/": b"http://schemas.openxmlformats.org/officeDocument/2006/",
}


def parse_workbook(data: bytes) -> list[Sheet]:
    try:
        content = _plain_copy(data)
        with zipfile.ZipFile(content) as archive, warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(content, read_only=True, data_only=True, keep_links=False)
            settings = (archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
            stale, budget = any(map(_ASKS_FOR_CALCULATION.search, settings)), _CellBudget()
            return [_read_sheet(sheet, archive.read(sheet._worksheet_path), stale, budget) for sheet in book.worksheets]
    except InputError:
        raise
    except Exception as error:  # openpyxl lets every kind of error out of a damaged file
        raise InputError(f"this is not a readable .xlsx workbook; it may be cut short or protected ({error})") from None


def _plain_copy(data: bytes) -> io.BytesIO:
    """The workbook with its pictures emptied and the usual XML names, once it has passed the limits."""
    content, tags = io.BytesIO(), 0
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(content, "w") as copy:
        members = {member.filename: member for member in archive.infolist()}
        limits.refuse_above(limits.WORKBOOK_BYTES, sum(m.file_size for m in members.values()), "bytes once unpacked")
        for name, member in members.items():
            with archive.open(member) as file:
                # Never more than the size declared, which is what the limit above has seen.
                part = b"" if _PICTURE.fullmatch(name) else file.read(member.file_size)
            if b"<!DOCTYPE" in part.replace(b"\0", b""):
                raise InputError("the workbook declares XML entities, which no spreadsheet program does")
            tags += part.count(b"<")
            limits.refuse_above(4 * limits.VALUES, tags, "XML tags in the workbook")
            for strict, usual in _STRICT_NAMES.items():
                part = part.replace(strict, usual, 1000)
            copy.writestr(name, part)
    return content


class _CellBudget:
    used = 0

    def spend(self, cells: int) -> None:
        self.used += cells
        limits.refuse_above(limits.TABLE_CELLS, self.used, "cells, empty and merged ones included")


def _read_sheet(sheet: Any, xml: bytes, stale: bool, budget: _CellBudget) -> Sheet:
    sheet.reset_dimensions()
    rows: dict[int, list[Cell]] = {}
    for number, cells in enumerate(sheet.iter_rows(), start=1):
        limits.refuse_above(_LAST_ROW, number, "rows")
        if cells:
            budget.spend(len(cells))
            rows[number] = [None if cell.value is None else _value_of(cell) for cell in cells]
    for column, number in _uncalculated(xml, stale):
        _put(
            rows[number],
            column,
            Unreadable("its formula has no stored value; open the workbook, recalculate it and save it again"),
        )
    rows = {number: cells for number, cells in rows.items() if any(cell is not None for cell in cells)}
    last = max(rows, default=0)
    for merged in _MERGED.findall(xml):
        left, top, right, bottom = range_boundaries(merged.decode())
        if left <= len(rows.get(top, ())):
            budget.spend((min(bottom, last) - top + 1) * right)
            for number in rows.keys() & range(top, min(bottom, last) + 1):
                for column in range(left, right + 1):
                    _put(rows[number], column, rows[top][left - 1])
    return Sheet(sheet.title, [Row(*row) for row in rows.items()], hidden=sheet.sheet_state != "visible")


def _put(cells: list[Cell], column: int, value: Cell) -> None:
    cells += [None] * (column - len(cells))
    cells[column - 1] = value


def _uncalculated(xml: bytes, stale: bool) -> Iterator[tuple[int, int]]:
    """Formulas that no spreadsheet program has worked out, which must pass neither for empty cells nor for 0.

    A program that cannot calculate stores nothing, or stores 0 and marks the workbook as `stale`.
    """
    for attributes, stored in _FORMULA.findall(xml):
        empty_text = not stale and re.search(rb"""\bt=["']str""", attributes)
        if (not stored.strip() and not empty_text) or (stale and stored.strip() in (b"0", b"0.0")):
            if not (address := re.search(rb"""\br=["']([A-Z]+[0-9]+)""", attributes)):
                raise InputError("a formula has no stored value; open the workbook, recalculate it and save it again")
            yield range_boundaries(address[1].decode())[:2]


def _value_of(cell: Any) -> Cell:
    value = cell.value
    if cell.data_type == "e":
        return Unreadable(f"the cell holds the error {value}")
    if (length := _length_of(value, cell.number_format)) is not None:
        reason = f"{value} is a clock time, which could be hours or minutes; write a plain number such as 1.5"
        return Unreadable(reason, length.total_seconds() / 60)
    if isinstance(value, datetime.date):
        return Unreadable(
            f"the spreadsheet has made this cell a date ({value:%Y-%m-%d}); format it as text and retype it",
            moment=_moment_of(value, cell.number_format),
        )
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int) and re.fullmatch("00+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    return tidy(value) if isinstance(value, str) else value


def _moment_of(value: datetime.date, number_format: str | None) -> Moment:
    """A spreadsheet stores a date alone as midnight, so only what the cell shows can tell the two apart."""
    at = value if isinstance(value, datetime.datetime) else midnight(value)
    shows_time = "h" in re.sub(r'"[^"]*"|\[[^]]*\]|\\.', "", number_format or "").lower()
    return Moment(at, at == midnight(at) and not shows_time)


def _length_of(value: object, number_format: str | None) -> datetime.timedelta | None:
    if isinstance(value, datetime.time):
        return datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    # Under the format h:mm, a day or more arrives as a date early in 1900.
    if isinstance(value, datetime.datetime) and value < _MARCH_1900 and not re.search("[dy]", number_format or ""):
        return value - datetime.datetime(1899, 12, 31)
    return value if isinstance(value, datetime.timedelta) else None
