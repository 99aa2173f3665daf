"""Dates in a table: date cells, text, and the numbers that a spreadsheet keeps behind its dates."""

import re
from collections.abc import Iterable
from datetime import datetime, timedelta

from ...model.errors import InputError
from ..moments import DateStyle, Moment
from .cells import Cell, Unreadable, shown, text_of
from .sections import Section

_EXCEL_EPOCH = datetime(1899, 12, 30)
_COMPACT = re.compile(r"((?:19|20)[0-9]{2})(0[1-9]|1[0-2])([0-3][0-9])")
_SERIAL = re.compile(r"[45][0-9]{4}([.,][0-9]+)?")  # the years 2009 to 2064


def date_style_of(sections: Iterable[Section]) -> DateStyle:
    return DateStyle({cell for section in sections for row in section.rows for cell in row.cells})


def date_in(cell: Cell, style: DateStyle) -> Moment | None:
    if isinstance(cell, Unreadable):
        return cell.moment
    return style.read(cell) if isinstance(cell, str) else None


def date_behind(cell: Cell) -> Moment | None:
    """What a number would mean if it were a date: 20270104, or 46391 as a spreadsheet counts its days."""
    if compact := _COMPACT.fullmatch(text := shown(cell)):
        return DateStyle().read("-".join(compact.groups()))
    if not _SERIAL.fullmatch(text):
        return None
    minutes = round(float(text.replace(",", ".")) * 1440)
    return Moment(_EXCEL_EPOCH + timedelta(minutes=minutes), minutes % 1440 == 0)


def required_date(cell: Cell, style: DateStyle) -> Moment:
    """For a cell that can be nothing else."""
    if moment := date_in(cell, style) or date_behind(cell):
        return moment
    if isinstance(cell, Unreadable) and cell.minutes is not None:
        raise InputError("this time of day needs its date, as in 2027-01-04 08:00")
    if cell is None:
        raise InputError("a date is missing")
    return style.required(text_of(cell) or "")
