"""Writing XLSX."""

import io
from collections.abc import Sequence
from datetime import date, datetime
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break

from .cells import Written

_HEADER_FONT, _HEADER_FILL = Font(bold=True), PatternFill("solid", fgColor="DDE5F0")
_NOTE_FONT, _LEFT = Font(italic=True, color="596173"), Alignment(horizontal="left", indent=1)
_PORTRAIT_WIDTH = 100


class Worksheet(NamedTuple):
    rows: Sequence[Sequence[Written]]  # the first is the header
    notes: Sequence[str] = ()  # lines above the header
    is_hidden: bool = False
    is_locked: bool = False  # for a view whose edits would not be read. There is no password.
    pages_by: int | None = None  # a new printed page begins wherever this column changes


def format_workbook(sheets: dict[str, Worksheet]) -> bytes:
    book = Workbook(write_only=True)
    for title, content in sheets.items():
        sheet = book.create_sheet(title)
        _lay_out(sheet, content)
        for note in content.notes:
            sheet.append([_cell(sheet, note, font=_NOTE_FONT)])
        sheet.append([_cell(sheet, value, font=_HEADER_FONT, fill=_HEADER_FILL) for value in content.rows[0]])
        for row in content.rows[1:]:
            sheet.append([_cell(sheet, value) for value in row])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _lay_out(sheet: Any, content: Worksheet) -> None:
    rows, header = content.rows, len(content.notes) + 1
    sheet.sheet_state, sheet.protection.sheet = "hidden" if content.is_hidden else "visible", content.is_locked
    sheet.freeze_panes, sheet.print_title_rows = f"A{header + 1}", f"{header}:{header}"
    sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.page_setup.fitToHeight = True, 0
    widths = [min(max(map(_width_of, column)), 50) + 3 for column in zip(*rows[:500], strict=True)]
    for number, width in enumerate(widths, start=1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    if sum(widths) > _PORTRAIT_WIDTH:
        sheet.page_setup.orientation = "landscape"
    for number in range(2, len(rows)) if content.pages_by is not None else ():
        if rows[number][content.pages_by or 0] != rows[number - 1][content.pages_by or 0]:
            sheet.row_breaks.append(Break(id=header + number - 1))


def _width_of(value: Written) -> int:
    return len(_date_format(value) if isinstance(value, date) else "" if value is None else str(value))


def _date_format(value: date) -> str:
    return "ddd yyyy-mm-dd" + ((" hh:mm" + ":ss" * bool(value.second)) if isinstance(value, datetime) else "")


def _cell(sheet: object, value: Written, **style: object) -> object:
    """Text is marked as such, so that it is no formula now and stays text when edited."""
    if not isinstance(value, str | date):
        return value
    cell = WriteOnlyCell(sheet, value)
    cell.alignment = _LEFT  # indented, or a number to its left would run into it
    if isinstance(value, str):
        cell.data_type, cell.number_format = "s", "@"
    else:
        cell.number_format = _date_format(value)
    for name, setting in style.items():
        setattr(cell, name, setting)
    return cell
