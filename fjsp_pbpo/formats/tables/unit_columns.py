"""Exports that give each time's unit in a column of its own."""

from ...model.errors import InputError, quoted
from ..durations import MINUTES_IN
from .cells import Cell, Row, is_no_time, shown
from .headings import GIVEN, option, words_of
from .sections import Section
from .synonyms import LENGTHS


def join_units(plan: Section) -> None:
    """Where the units differ, write each behind the time on its left. One unit throughout changes nothing."""
    found = {index: units for index in range(len(plan.header.cells)) if (units := _units_under(plan, index))}
    if len({MINUTES_IN.get(unit) for units in found.values() for unit in units}) < 2:
        return
    for index in found:
        heading = plan.heading(index)
        if index - 1 not in plan.indices(*LENGTHS):
            raise InputError(
                f"{plan.place}: {quoted(heading)} holds units, but no time stands to its left; write each time "
                f"with its unit, as in 90 min, or give {option('ignore', heading)}"
            )
        plan.columns = {name: taken for name, taken in plan.columns.items() if taken != index}  # `Units` is no quantity
        plan.columns[f"unit of {plan.heading(index - 1)}"] = index
    plan.rows = [
        Row(
            row.number, [_joined(cell, row.cell(i + 1)) if i + 1 in found else cell for i, cell in enumerate(row.cells)]
        )
        for row in plan.rows
    ]


def _units_under(plan: Section, index: int) -> set[str]:
    if plan.rank(index) == GIVEN or {"unit", "units", "uom", "un"}.isdisjoint(words_of(plan.heading(index))):
        return set()
    cells = {shown(cell).lower() for cell in plan.cells_under(index) if cell is not None}
    # M alone is metres, as likely as not.
    return cells if (cells - {"m"}) & MINUTES_IN.keys() else set()


def _joined(time: Cell, unit: Cell) -> Cell:
    return time if unit is None or is_no_time(time) else f"{shown(time)} {shown(unit)}"
