"""Which columns of a plan are machines, and which are none of our business."""

import logging
import re
from difflib import get_close_matches

from ...model.errors import InputError, at, quoted
from .cells import Cell, is_blank, text_of
from .sections import Section, column_of, heading_key

_NOTES = re.compile(r"(notes?|comments?|remarks?|description|memo)( .*)?")
# Such columns hold numbers, and would otherwise pass for machines.
_NOT_MACHINES = {
    "priority",
    "quantity",
    "qty",
    "due",
    "due date",
    "deadline",
    "total",
    "cost",
    "id",
    "row",
    "#",
}
_OPTIONAL = ["operation", "batch", "family", "release"]
_log = logging.getLogger("fjsp_pbpo")


def is_long(plan: Section) -> bool:
    present = {"machine", "duration"} & plan.columns.keys()
    if len(present) == 1:
        lacking = "duration" if "machine" in present else "machine"
        raise InputError(f"{plan.place}: there is a {present.pop()} column but no {lacking} column")
    return bool(present)


def machine_columns(plan: Section) -> dict[int, str]:
    """The machines of a wide plan, by column. Any column that is left out is announced."""
    long = is_long(plan)
    used = {"job", "step", *_OPTIONAL, *(("machine", "duration", "ready") if long else ())}
    machines: dict[int, str] = {}
    for index in range(max(len(row.cells) for row in [plan.header, *plan.rows])):
        heading = plan.header.cells[index] if index < len(plan.header.cells) else None
        if column_of(heading) in used or _NOTES.fullmatch(heading_key(heading)):
            continue
        cells = [cell for cell in plan.cells_under(index) if not is_blank(cell)]
        with at(f"{plan.place}, column {index + 1}"):
            name = text_of(heading)
            holds_times = not long and (any(map(_looks_like_time, cells)) or not cells)
            if name is None:
                if holds_times and cells and index > plan.columns["job"] and index < len(plan.header.cells):
                    raise InputError("this column holds numbers, but names no machine")
            elif close := get_close_matches(heading_key(name), ["release"] if holds_times else [*used], 1, 0.8):
                raise InputError(f"unknown column {quoted(name)}; did you mean {quoted(close[0])}?")
            elif column_of(name) in ("ready", "setup"):
                raise InputError(f"{quoted(name)} belongs in a table of its own; see docs/planner.md")
            elif name in machines.values():
                raise InputError(f"two columns are headed {quoted(name)}")
            elif holds_times and heading_key(name) not in _NOT_MACHINES:
                machines[index] = name
                continue
        if cells:
            _log.warning("%s: column %s is not used.", plan.place, quoted(name) if name else index + 1)
    if not long and not machines:
        raise InputError(f"{plan.place}: a plan needs the columns machine and duration, or a column for each machine")
    return machines


def _looks_like_time(cell: Cell) -> bool:
    """Generous, so that a machine's column of `2h` or `x` is refused cell by cell, and not dropped."""
    return not isinstance(cell, str) or len(cell) == 1 or bool(re.match(r"[+\-~=]?[.,]?[0-9]", cell))
