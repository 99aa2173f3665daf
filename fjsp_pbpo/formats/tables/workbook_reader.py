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
from ...model.errors import InputError
from .cells import Cell, Row, Sheet, Unreadable, tidy

_LAST_ROW = 1_048_576
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+[0-9]+:[A-Z]+[0-9]+)""")
# A formula that no spreadsheet program has worked out yet has no value, which must not pass for an empty cell.
_UNCALCULATED = re.compile(rb"<c ([^<>]*)><f[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>")


def parse_workbook(data: bytes) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            _check_expansion(archive)
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            budget = _CellBudget()
            return [_read_sheet(sheet, archive.read(sheet._worksheet_path), budget) for sheet in book.worksheets]
    except InputError:
        raise
    except Exception as error:  # openpyxl lets every kind of error out of a damaged file
        raise InputError(f"this is not a readable .xlsx workbook; it may be cut short or protected ({error})") from None


def _check_expansion(archive: zipfile.ZipFile) -> None:
    limits.refuse_above(limits.WORKBOOK_BYTES, sum(m.file_size for m in archive.infolist()), "bytes once unpacked")
    tags = 0
    for member in archive.infolist():
        with archive.open(member) as part:
            # Never more than the size declared, which is what the limit above has seen.
            while chunk := part.read(2**20):
                if b"<!DOCTYPE" in chunk.replace(b"\0", b""):
                    raise InputError("the workbook declares XML entities, which no spreadsheet program does")
                tags += chunk.count(b"<")
                limits.refuse_above(4 * limits.VALUES, tags, "XML tags in the workbook")


class _CellBudget:
    used = 0

    def spend(self, cells: int) -> None:
        self.used += cells
        limits.refuse_above(limits.TABLE_CELLS, self.used, "cells, empty and merged ones included")


def _read_sheet(sheet: Any, xml: bytes, budget: _CellBudget) -> Sheet:
    sheet.reset_dimensions()
    rows: dict[int, list[Cell]] = {}
    for number, cells in enumerate(sheet.iter_rows(), start=1):
        limits.refuse_above(_LAST_ROW, number, "rows")
        if cells:
            budget.spend(len(cells))
            rows[number] = [None if cell.value is None else _value_of(cell) for cell in cells]
    for column, number in _uncalculated(xml):
        _put(
            rows[number],
            column,
            Unreadable("its formula has no stored value; open the workbook and save it again"),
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


def _uncalculated(xml: bytes) -> Iterator[tuple[int, int]]:
    for attributes in _UNCALCULATED.findall(xml):
        if b't="str"' not in attributes and (address := re.search(rb'\br="([A-Z]+[0-9]+)"', attributes)):
            yield range_boundaries(address[1].decode())[:2]


def _value_of(cell: Any) -> Cell:
    value = cell.value
    if cell.data_type == "e":
        return Unreadable(f"the cell holds the error {value}")
    if isinstance(value, datetime.time | datetime.timedelta):
        return Unreadable(f"{value} is a clock time, which could be hours or minutes; write a plain number such as 1.5")
    if isinstance(value, datetime.date):
        return Unreadable(
            f"the spreadsheet has made this cell a date ({value:%Y-%m-%d}); format it as text and retype it"
        )
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int) and re.fullmatch("00+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    return tidy(value) if isinstance(value, str) else value
