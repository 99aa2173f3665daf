"""Writing CSV and its relatives."""

import csv
import io
from collections.abc import Iterable, Sequence

from ..clock import as_text
from .cells import Written
from .csv_reader import FORMULA


def format_delimited(rows: Iterable[Sequence[Written]], delimiter: str = ",") -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    writer.writerows(map(_as_written, row) for row in rows)
    # Excel takes a file without the mark for a legacy code page.
    return text.getvalue() if text.getvalue().isascii() else "\ufeff" + text.getvalue()


def _as_written(cell: Written) -> object:
    if isinstance(cell, str):
        return f"'{cell}" if FORMULA.match(cell) else cell
    return cell and as_text(cell)
