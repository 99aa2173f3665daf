"""Finding the tables in a sheet by their headers, and reading their rows by column name."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

from ...model.errors import InputError, at, quoted
from .cells import Cell, NumberStyle, Row, Sheet, is_blank, is_date, looks_numeric, shown, text_of
from .headings import GIVEN, Vocabulary, week_column, words_of
from .synonyms import OF_LABS

Value = TypeVar("Value")
Kinds = Sequence[tuple[str, set[str]]]  # each kind of table, and columns that make a header of that kind


@dataclass
class Section:
    """A header and the rows below it, up to the next header."""

    kind: str
    sheet: Sheet
    header: Row
    vocabulary: Vocabulary
    rows: list[Row] = field(default_factory=list)
    machine_columns: set[int] = field(default_factory=set)  # those whose headings a side table names as machines
    is_of_week: bool = False  # whether its columns for groups and hours count

    @property
    def place(self) -> str:
        return self.sheet.place(self.header.number)

    @cached_property
    def candidates(self) -> dict[str, list[int]]:
        """For each of our names, the columns whose headings could mean it, likeliest first."""
        found: dict[str, list[int]] = {}
        for index in sorted(range(len(self.header.cells)), key=self.rank):
            if column := self.vocabulary.meaning(self.header.cells[index]).column:
                found.setdefault(column, []).append(index)
        return found

    @cached_property
    def columns(self) -> dict[str, int]:
        """The likeliest candidates. A plan's are replaced by a choice that has seen the values too."""
        for column, (first, *others) in self.candidates.items():
            if (
                others
                and self.rank(first) == self.rank(others[0])
                and column not in {"ignore", "value", "operation", *OF_LABS}
            ):
                raise InputError(f"{self.place}: two columns are headed {quoted(column)}")
        return {column: indices[0] for column, indices in self.candidates.items() if column not in OF_LABS}

    def lab_columns(self, *names: str) -> list[int]:
        """All that could mean these, or those that the user named. In a plan, `after` is no setup's `to`."""
        found = []
        for name in names:
            indices = list(self.candidates.get(name, ()))
            if name == "after":
                indices += [index for index in self.candidates.get("to", ()) if words_of(self.heading(index)) == [name]]
            found += [index for index in indices if self.rank(index) == GIVEN] or indices
        return [index for index in found if index not in self.machine_columns]

    def week_index(self, *columns: str) -> int | None:
        """Of the first of these columns that it has, such as `+groups`."""
        for column in columns:
            if found := self.week_indices(column):
                if len(found) > 1:
                    one, other = (quoted(self.heading(index)) for index in found[:2])
                    raise InputError(f"{self.place}: {one} and {other} could both be the {column[1:]}; rename one")
                return found[0]
        return None

    def week_indices(self, column: str) -> list[int]:
        cells = enumerate(self.header.cells)
        usual = [index for index, cell in cells if week_column(cell) == column and self.rank(index) != GIVEN]
        return (
            self.candidates.get(column[1:], [])
            if column in ("+needs", "+pausable") and column[1:] in self.candidates
            else usual
        )

    def rank(self, index: int) -> float:
        return self.vocabulary.meaning(self.header.cells[index]).rank

    def is_plain(self, index: int) -> bool:
        return self.vocabulary.meaning(self.header.cells[index]).is_plain

    def heading(self, column: str | int) -> str:
        index = self.columns.get(column) if isinstance(column, str) else column
        return str(column) if index is None else shown(self.header.cell(index))

    def has_number_in(self, row: Row) -> bool:
        """Under one of this table's headings."""
        pairs = zip(self.header.cells, row.cells, strict=False)
        return any(heading is not None and looks_numeric(cell) for heading, cell in pairs)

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
        return None if index is None else self.row.cell(index)

    def at(self, column: str | int) -> AbstractContextManager[None]:
        return at(f"{self.place}, column {quoted(self.section.heading(column))}")

    def text(self, column: str | int) -> str | None:
        cell = self.cell(column)
        if cell is None or isinstance(cell, str):
            return cell
        with self.at(column):
            return text_of(cell)

    def label(self, column: str | int) -> str | None:
        """Optional text, where a dash means none."""
        return None if is_blank(self.cell(column)) else self.text(column)

    def required_text(self, column: str | int) -> str:
        if (text := self.text(column)) is None:
            name = column if isinstance(column, str) else self.section.heading(column)
            raise InputError(f"{self.place}: the {quoted(name)} cell is empty")
        return text

    def number(self, column: str | int, parse: Callable[[object], Value]) -> Value:
        try:
            return parse(self.style.read(self.cell(column)))
        except InputError:
            with self.at(column):
                raise


def find_sections(sheet: Sheet, kinds: Kinds, vocabulary: Vocabulary) -> list[Section]:
    """The first kind that fits a row wins.

    Rows above the first header are titles. A header repeated further down, as on each printed page, is skipped.
    """
    sections: list[Section] = []
    for place, row in enumerate(sheet.rows):
        columns = vocabulary.columns_in(row.cells) | _week_columns(row, _list_column(sheet.rows, place, bool(sections)))
        kind = next((kind for kind, needed in kinds if needed <= columns), None) if columns else None
        if kind and sections and sections[-1].header.cells == row.cells:
            continue
        # A job may be called Part and a machine Station, but then the row holds a number.
        if kind and not (sections and "step" not in columns and sections[-1].has_number_in(row)):
            sections.append(Section(kind, sheet, row, vocabulary))
        elif sections:
            sections[-1].rows.append(row)
    return sections


def _list_column(rows: Sequence[Row], place: int, follows_table: bool) -> int:
    """The column in which a list begins below this row, or 0. Below a table it is a note, unless dated and apart."""
    row = rows[place]
    if place + 1 == len(rows) or (follows_table and rows[place - 1].number == row.number - 1):
        return 0
    below = rows[place + 1]
    is_entry = is_date(below.cell(row.indent)) or not (follows_table or any(below.cells[row.indent + 1 :]))
    return row.indent if below.indent == row.indent and is_entry else 0


def _week_columns(row: Row, indent: int) -> set[str]:
    """A list of resources may have no other column, but a person or a fixture alone in a row is one of its entries."""
    if any(map(looks_numeric, row.cells)):
        return set()
    columns = {column for cell in row.cells if isinstance(cell, str) and (column := week_column(cell))}
    first = row.cell(indent)
    is_list = shown(first).lower() in ("resource", "resources", "people") and not any(row.cells[indent + 1 :])
    is_holidays = "+holiday" in columns and (week_column(first) == "+holiday" or shown(first).lower() == "date")
    return columns | ({"+list"} if is_list else {"+days"} if is_holidays else set())


def closest_header(sheets: Sequence[Sheet], vocabulary: Vocabulary) -> tuple[Sheet, Row] | None:
    """The row with the most known headings or, failing that, the most words."""

    def likeness(found: tuple[Sheet, Row]) -> tuple[int, bool, int]:
        cells = found[1].cells
        words = {cell for cell in cells if cell is not None and not looks_numeric(cell)}
        return len(vocabulary.columns_in(cells)) * (len(words) > 1), len(words) > 1, len(words)

    return max(((sheet, row) for sheet in sheets for row in sheet.rows[:100]), key=likeness, default=None)


def no_header_error(sheets: Sequence[Sheet], what: str, needed: Sequence[str], vocabulary: Vocabulary) -> InputError:
    """Point at the row that comes closest to being the header."""
    message = f"no {what} was found: its header needs the columns {', '.join(needed)}"
    if not (closest := closest_header(sheets, vocabulary)):
        return InputError(message)
    sheet, row = closest
    lacking = [column for column in needed if column not in vocabulary.columns_in(row.cells)]
    return InputError(f"{message}; {sheet.place(row.number)} lacks {', '.join(lacking)}" if lacking else message)
