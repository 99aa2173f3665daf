"""Finding the tables in a sheet by their headers, and reading their rows by column name."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

from ...model.errors import InputError, at, quoted
from .cells import Cell, NumberStyle, Row, Sheet, is_blank, text_of

_SPELLINGS = {
    "job": ["job", "job name"],
    "step": ["step"],
    "operation": ["operation", "operation name"],
    "machine": ["machine", "machine name"],
    "duration": ["duration", "time", "processing time"],
    "batch": ["batch", "batch name"],
    "family": ["family"],
    "release": ["release", "release time"],
    "ready": ["ready", "ready time"],
    "from": ["from", "before", "from family", "family before"],
    "to": ["to", "after", "to family", "family after"],
    "setup": ["setup", "setup time"],
    "start": ["start"],
    "end": ["end"],
}
_COLUMN_SPELT = {spelling: column for column, spellings in _SPELLINGS.items() for spelling in spellings}
Value = TypeVar("Value")


def heading_key(heading: Cell) -> str:
    """`Duration (h)` and ` DURATION ` are both `duration`."""
    text = heading[:100] if isinstance(heading, str) else ""
    return " ".join(re.sub(r"[(\[].*[)\]]|[_:*]", " ", text).casefold().split())


def column_of(heading: Cell) -> str | None:
    return _COLUMN_SPELT.get(heading_key(heading))


def known_columns(cells: Sequence[Cell]) -> set[str]:
    return {column for cell in cells if (column := column_of(cell))}


@dataclass
class Section:
    """A header and the rows below it, up to the next header."""

    kind: str
    sheet: Sheet
    header: Row
    rows: list[Row] = field(default_factory=list)

    @property
    def place(self) -> str:
        return self.sheet.place(self.header.number)

    @cached_property
    def columns(self) -> dict[str, int]:
        found: dict[str, int] = {}
        for index, heading in enumerate(self.header.cells):
            if (column := column_of(heading)) and found.setdefault(column, index) != index:
                raise InputError(f"{self.place}: two columns are headed {quoted(column)}")
        return found

    def cells_under(self, index: int) -> Iterator[Cell]:
        return (row.cells[index] for row in self.rows if index < len(row.cells))

    def records(self, numeric: Sequence[int]) -> Iterator["Record"]:
        """`numeric` are the columns from which the table's decimal mark is learnt."""
        style = NumberStyle((cell for index in numeric for cell in self.cells_under(index)), self.sheet.delimiter)
        width = len(self.header.cells)
        ragged = len({len(row.cells) for row in self.rows}) > 1
        for row in self.rows:
            # In a comma-separated file an unquoted 1,5 is two cells, and shifts the rest of its row.
            spills = any(cell is not None for cell in row.cells[width:])
            if self.sheet.delimiter and (spills or (ragged and len(row.cells) > width and self.sheet.delimiter == ",")):
                raise InputError(
                    f"{self.sheet.place(row.number)}: it has more cells than the header; "
                    f"put a value that holds {self.sheet.delimiter!r} in quotes"
                )
            yield Record(self, row, style)

    def indices(self, *columns: str) -> list[int]:
        return [self.columns[column] for column in columns if column in self.columns]


@dataclass(frozen=True)
class Record:
    """One row. A column is given by its name or its index."""

    section: Section
    row: Row
    style: NumberStyle

    @property
    def place(self) -> str:
        return self.section.sheet.place(self.row.number)

    def cell(self, column: str | int) -> Cell:
        index = self.section.columns.get(column) if isinstance(column, str) else column
        return self.row.cells[index] if index is not None and index < len(self.row.cells) else None

    def _in(self, column: str | int) -> AbstractContextManager[None]:
        return at(
            f"{self.place}, column {quoted(column if isinstance(column, str) else self.section.header.cells[column])}"
        )

    def text(self, column: str) -> str | None:
        cell = self.cell(column)
        if cell is None or isinstance(cell, str):
            return cell
        with self._in(column):
            return text_of(cell)

    def label(self, column: str) -> str | None:
        """Optional text, where a dash means none."""
        return None if is_blank(self.cell(column)) else self.text(column)

    def required_text(self, column: str) -> str:
        if (text := self.text(column)) is None:
            raise InputError(f"{self.place}: the {quoted(column)} cell is empty")
        return text

    def number(self, column: str | int, parse: Callable[[object], Value]) -> Value:
        try:
            return parse(self.style.read(self.cell(column)))
        except InputError:
            with self._in(column):
                raise

    def optional_number(self, column: str | int, parse: Callable[[object], Value]) -> Value | None:
        return None if is_blank(self.cell(column)) else self.number(column, parse)


def find_sections(sheet: Sheet, kinds: Mapping[str, set[str]]) -> list[Section]:
    """`kinds` gives the columns that make a header of each kind; the first that fits wins.

    Rows above the first header are titles. A header repeated further down, as on each printed page, is skipped.
    """
    sections: list[Section] = []
    for row in sheet.rows:
        # Every kind has one of these, and testing for them first keeps long tables quick.
        may_be_header = any(isinstance(c, str) and c[:3].lower() in ("job", "mac") for c in row.cells)
        columns = known_columns(row.cells) if may_be_header else set()
        kind = next((kind for kind, needed in kinds.items() if needed <= columns), None)
        if kind and not (sections and sections[-1].header.cells == row.cells):
            sections.append(Section(kind, sheet, row))
        elif sections and not kind:
            sections[-1].rows.append(row)
    return sections


def no_header_error(sheets: Sequence[Sheet], what: str, needed: Sequence[str]) -> InputError:
    """Point at the row that comes closest to being the header."""
    rows = [(sheet, row) for sheet in sheets for row in sheet.rows[:100]]
    message = f"no {what} was found: its header needs the columns {', '.join(needed)}"
    if not rows:
        return InputError(message)
    sheet, row = max(rows, key=lambda found: len(known_columns(found[1].cells)))
    lacking = [column for column in needed if column not in known_columns(row.cells)]
    return InputError(f"{message}; {sheet.place(row.number)} lacks {', '.join(lacking)}" if lacking else message)
