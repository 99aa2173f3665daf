"""Reading a schedule file of any format."""

import os
from pathlib import Path

from ..model.errors import at
from ..model.schedule import Schedule
from .files import read_bytes
from .instance_files import TABLES
from .schedule_document import schedule_from_tree
from .tables.schedule_tables import schedule_from_sheets
from .tables.sheets import parse_sheets
from .trees import read_tree


def read_schedule(path: str | os.PathLike[str], *, encoding: str | None = None) -> Schedule:
    """The schedule in a .json, .csv or .xlsx file. It has not been checked."""
    path = Path(path)
    with at(path):
        if path.suffix.lower() in (*TABLES, ".txt"):
            return schedule_from_sheets(parse_sheets(read_bytes(path), path.suffix, encoding))
        return schedule_from_tree(read_tree(path, encoding))
