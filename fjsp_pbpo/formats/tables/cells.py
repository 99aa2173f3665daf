"""Cells and sheets, whichever kind of file they came from."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple

from ...model.errors import InputError, quoted
from ..moments import Moment
from ..numbers import parse_number


class Unreadable(NamedTuple):
    """A cell that is an error only if its column is used."""

    reason: str
    minutes: float | None = None  # a spreadsheet's time cell can still serve as a length
    moment: Moment | None = None  # and its date cell as a moment


Cell = str | int | float | Unreadable | None
Written = str | int | float | date | None


class Row(NamedTuple):
    number: int
    cells: Sequence[Cell]

    def cell(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else None

    @property
    def indent(self) -> int:
        return next((index for index, cell in enumerate(self.cells) if cell is not None), 0)


class Sheet(NamedTuple):
    name: str | None  # a CSV file's one sheet has none
    rows: Sequence[Row]  # empty ones left out
    delimiter: str | None = None
    hidden: bool = False

    def place(self, row: int) -> str:
        return f"sheet {quoted(self.name)}, row {row}" if self.name else f"row {row}"


def tidy(text: str) -> str | None:
    """Without stray spaces, and with a line break inside the cell read as a space."""
    text = text.strip().strip("\u200b\ufeff").strip()
    if not text.isprintable():
        text = re.sub(r"[\t\n\r]+", " ", text).replace("\xa0", " ")
    return unicodedata.normalize("NFC", text) or None


def is_blank(cell: Cell) -> bool:
    return cell in (None, "-", "\u2013", "\u2014")


_NOT_APPLICABLE = {"n/a", "n.a.", "n.a", "na", "nan", "none", "null", "--", "---", "\u2212", "inf", "\u221e"}
_DATE = re.compile(r"[0-9]{1,4}(?:([-/])\w{1,3}\1[0-9]{1,4}|\.[0-9]{1,2}\.[0-9]{2,4})([ T].*)?")
_MINUS_ONE = re.compile(r"[-\u2212\u2013]1([.,]0{1,2})?")


def is_no_value(cell: Cell) -> bool:
    return is_blank(cell) or (isinstance(cell, str) and cell.lower() in _NOT_APPLICABLE)


def is_no_time(cell: Cell) -> bool:
    """How people write that a machine cannot be used. A zero depends on the rest of the plan."""
    return is_no_value(cell) or cell == -1 or (isinstance(cell, str) and bool(_MINUS_ONE.fullmatch(cell)))


def looks_numeric(cell: Cell) -> bool:
    return cell is not None and (not isinstance(cell, str) or bool(re.match(r"[+\-~=]?[.,]?\d", cell)))


def is_date(cell: Cell) -> bool:
    return bool(cell.moment if isinstance(cell, Unreadable) else isinstance(cell, str) and _DATE.fullmatch(cell))


def shown(cell: Cell) -> str:
    """For comparing cells and naming them, where an unreadable one is no error."""
    return "?" if isinstance(cell, Unreadable) else text_of(cell) or ""


def text_of(cell: Cell) -> str | None:
    if isinstance(cell, Unreadable):
        raise InputError(cell.reason)
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return None if cell is None else str(cell)


_THOUSANDS_OR_DECIMALS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_DECIMALS = re.compile(r"[+-]?[0-9]*([.,])[0-9]+")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([., '\u2019\u202f])[0-9]{3}(\1[0-9]{3})*((?!\1)[.,][0-9]+)?")


class NumberStyle:
    """Reads 1,5 and 1.5 alike. 1,500 and 1.500 are read only where the table shows what its mark means."""

    def __init__(self, cells: Iterable[Cell], delimiter: str | None) -> None:
        texts = (cell for cell in cells if isinstance(cell, str) and not _THOUSANDS_OR_DECIMALS.fullmatch(cell))
        seen = {match[1] for text in texts if (match := _DECIMALS.fullmatch(text))}
        self._decimal_marks = seen or {"," if delimiter == ";" else "."}

    def read(self, cell: Cell) -> int | float:
        if not isinstance(cell, str):
            return parse_number(text_of(cell) if isinstance(cell, Unreadable) else cell)
        if unclear := _THOUSANDS_OR_DECIMALS.fullmatch(cell):
            if self._decimal_marks != {unclear[1]}:
                plain, decimal = cell.replace(unclear[1], ""), cell.replace(",", ".")
                raise InputError(f"{quoted(cell)} could mean {plain} or {float(decimal)}; write {plain} or {cell}0")
        elif grouped := _GROUPED.fullmatch(cell):
            return parse_number(cell.replace(grouped[1], "").replace(",", "."))
        return parse_number(
            cell.replace(",", ".") if re.fullmatch(r"[+-]?[0-9]*,[0-9]+([eE][+-]?[0-9]+)?", cell) else cell
        )
