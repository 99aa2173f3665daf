"""Recognising the tables of resources, hours, closed periods and holidays.

Workbooks have long held sheets like these, which were ignored. So they count only in a plan that has a start or a
column of needs, or if their headings are exactly ours.
"""

from collections.abc import Sequence

from ...model.errors import InputError, quoted
from .account import Account
from .cells import Sheet, is_date, is_no_value, looks_numeric, shown
from .headings import option, words_of
from .name_lists import parse_names
from .need_lists import begins_with_a_need, is_yes_or_no
from .sections import Kinds, Section

_WHO = "+name", "+resource", "machine"
WEEK_HEADERS: Kinds = [
    ("holidays", {"+days"}),
    *(("closed", {who, "+from", "+to"}) for who in _WHO),
    *(("resources", {who, what}) for who in ("+resource", "+name") for what in ("+groups", "+hours")),
    ("resources", {"+list"}),
    ("hours", {"machine", "+groups"}),
    ("hours", {"machine", "+hours"}),
    *(("closed", {who, "+away", end}) for who in _WHO for end in ("+back", "+to")),
]
WEEK_KINDS = {kind for kind, _ in WEEK_HEADERS}
ROSTERS = "machines", "hours", "resources"
CLOSED_HEADINGS = "the headings name, closed from and closed to"
_HEADERS_FOR_SHEETS = {
    "resources people staff shifts": "the headings resource, groups and hours",
    "closed downtime absences leave": CLOSED_HEADINGS,
    "holidays": "the heading holiday",
}


def header_for_sheet(name: str | None) -> str | None:
    """What a sheet needs whose name suggests one of these tables."""
    word = "".join(words_of(name))
    return next((header for names, header in _HEADERS_FOR_SHEETS.items() if word in names.split()), None)


def doubt_dated_names(sheet: Sheet, sides: Sequence[Section], account: Account) -> None:
    """A sheet that is left out may list leave or repairs, under headings that we do not know."""
    names = names_listed([side for side in sides if side.kind in ROSTERS and side.is_of_week])
    for row in () if sheet.hidden else sheet.rows:
        if not names.isdisjoint(shown(cell) for cell in row.cells if cell) and any(map(is_date, row.cells)):
            text = f"sheet {quoted(sheet.name)} is not used; if it lists closed time, it needs {CLOSED_HEADINGS}."
            account.warn(f"sheet {sheet.name}", text)
            return


def tables_in_force(plan: Section, sides: Sequence[Section], account: Account) -> list[Section]:
    is_week = _is_dated(sides) or any(table.week_indices("+needs") for table in [plan, *sides])
    kept = []
    for side in sides:
        if side.kind == "setups" and _holds_periods(side):
            side.kind = "closed"
        elif side.kind == "closed" and _closed_from(side) and _is_roster(side, sides):
            side.kind = "resources"
        if side.kind == "resources" and not side.week_indices("+resource") and "machine" in side.candidates:
            side.kind = "hours"
        side.is_of_week = is_week or _has_our_headings(side)
        if side.kind not in WEEK_KINDS or (side.is_of_week and "job" not in side.candidates):
            kept.append(side)
        else:
            why = "it names jobs" if side.is_of_week else "the plan has neither a start nor a column of needs"
            account.warn(side.place, f"{side.place}: this table is not used, as {why}.")
    return kept


def _is_dated(sides: Sequence[Section]) -> bool:
    tables = (side for side in sides if side.kind == "settings")
    return any("start" in words_of(cell) for table in tables for cell in table.cells_under(table.columns["setting"]))


def _holds_periods(table: Section) -> bool:
    """Under `machine, from, to`, setups have families and a time."""
    cells = [cell for cell in table.cells_under(table.columns["from"]) if cell is not None]
    is_named = "closed" in words_of(table.sheet.name) or not any(shown(cell).isalpha() for cell in cells)
    return bool(cells) and not table.indices("duration", "setup") and is_named and any(map(looks_numeric, cells))


def _is_roster(table: Section, sides: Sequence[Section]) -> bool:
    """Beside a period, `hours` may also be its length, or its part of the day."""
    texts = (shown(cell) for index in table.week_indices("+hours") for cell in table.cells_under(index))
    has_weeks = any(":" in text and text[:1].isalpha() for text in texts)
    return has_weeks and names_listed([table]).isdisjoint(names_listed([s for s in sides if s.kind in ROSTERS]))


def _closed_from(table: Section) -> list[int]:
    return [index for index in table.week_indices("+from") if "closed" in words_of(table.heading(index))]


def period_columns(table: Section) -> tuple[int, int] | None:
    """Of closed time. In a list of people or machines, a plain `from` may mean anything."""
    if table.kind != "closed" and not (table.kind in ROSTERS and table.is_of_week):
        return None
    if table.week_indices("+away") and not _closed_from(table):
        start, end = table.week_index("+away"), table.week_index("+back", "+to")
    elif table.kind == "closed" or _closed_from(table):
        start, end = table.week_index("+from"), table.week_index("+to")
    else:
        return None
    return None if start is None or end is None else (start, end)


def _has_our_headings(table: Section) -> bool:
    words = {word for cell in table.header.cells for word in words_of(cell)}
    return bool({"groups", "closed"} & words) or (table.kind == "closed" and "closed" in words_of(table.sheet.name))


def groups_named(tables: Sequence[Section]) -> set[str]:
    columns = ((table, index) for table in tables if table.is_of_week for index in table.week_indices("+groups"))
    return {name for table, index in columns for cell in table.cells_under(index) for name in parse_names(shown(cell))}


def name_column(table: Section) -> int:
    if table.kind in ("machines", "hours"):
        return table.columns["machine"]
    # Beside `name`, a column such as `operator` says something else of the person.
    found = table.week_indices("+name") + table.week_indices("+resource") + table.indices("machine")
    return min(found) if table.kind == "resources" else found[0]


def names_listed(tables: Sequence[Section]) -> set[str]:
    return {shown(cell) for table in tables for cell in table.cells_under(name_column(table))}


def needable_names(resources: Sequence[Section]) -> set[str]:
    return names_listed(resources) | groups_named(resources)


def staffing_columns(table: Section, sides: Sequence[Section]) -> dict[str, int]:
    """Of a plan or a table of batches. With no resources anywhere, a column of needs is only a note."""
    resources = [side for side in sides if side.kind == "resources"]
    columns, is_week = {}, _is_dated(sides) or bool(resources)
    if (needs := table.week_index("+needs")) is not None and (is_week or "needs" in table.candidates):
        columns["needs"] = needs
    if (pausable := table.week_index("+pausable")) is not None:
        cells = [cell for cell in table.cells_under(pausable) if not is_no_value(cell)]
        if is_week or any(side.kind == "closed" for side in sides) or all(map(is_yes_or_no, cells)):
            columns["pausable"] = pausable
    if table.kind != "batches" and needs is None and any(side.rows for side in resources):
        _refuse_unheaded_needs(table, resources)
    return columns


def _refuse_unheaded_needs(plan: Section, resources: Sequence[Section]) -> None:
    """By its heading, or because each of its cells begins with a resource or a group."""
    known = {name for name in needable_names(resources) if not looks_numeric(name)}
    headed = {*plan.week_indices("+resource"), *plan.week_indices("+groups")}
    for index, heading in enumerate(plan.header.cells):
        if heading is None or plan.vocabulary.meaning(heading).column:
            continue
        texts = {shown(cell) for cell in plan.cells_under(index) if not is_no_value(cell)}
        if index in headed or (texts and all(begins_with_a_need(text, known) for text in texts)):
            raise InputError(
                f"{plan.place}: if {quoted(heading)} says whom a step needs, head it 'needs'; "
                f"if not, leave it out with {option('ignore', shown(heading))}"
            )
