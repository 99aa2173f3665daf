"""Reading the rows that say who is there and when: groups, hours, closed periods, holidays, needs and pauses."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from ...model.errors import InputError, at, did_you_mean, quoted
from ...model.hours import parse_hours
from ...model.parts import Machine, Resource, members_by_name
from ...model.typos import doubt_about_unlisted
from ...model.week_validation import check_period
from ..clock import days_from
from .cells import Cell, is_date, is_no_value, shown
from .date_cells import required_date
from .lengths import Lengths
from .name_lists import parse_names
from .need_lists import lengths_in, parse_needs, parse_yes_or_no
from .plan_facts import PlanFacts
from .points import is_date_alone, point
from .sections import Record, Section
from .week_tables import (
    CLOSED_HEADINGS,
    ROSTERS,
    name_column,
    names_listed,
    needable_names,
    period_columns,
    staffing_columns,
)


def week_lengths(plan: Section, sides: Sequence[Section]) -> Iterator[Cell]:
    """Those in the needs and the closed periods, which may carry units too."""
    tables = [side for side in sides if side.kind == "resources"]
    known = needable_names(tables)
    for table in plan, *sides:
        for index in table.week_indices("+needs") if tables else ():
            for cell in set(table.cells_under(index)):
                try:
                    yield from lengths_in(shown(cell), known)
                except InputError:  # refused, with its place, when its row is read
                    continue
        for index in period_columns(table) or ():
            yield from table.cells_under(index)


def read_week(plan: Section, sides: Sequence[Section], facts: PlanFacts, lengths: Lengths) -> None:
    for side in sides:
        if side.kind in ROSTERS:
            _read_open_time(side, facts, lengths)
    _doubt_unlisted_machines(sides, facts, lengths)
    for side in sides:
        if side.kind == "closed" or period_columns(side):
            _read_closed(side, facts, lengths)
        elif side.kind == "holidays":
            _read_holidays(side, facts, lengths)
    known = members_by_name(facts.resources())
    for row in facts.rows:
        if row.step:
            _read_staffing(row.record, plan.columns, row.step, known, facts, lengths)
    for side in (side for side in sides if side.kind == "batches"):
        columns = staffing_columns(side, sides)
        for record in side.records([]):
            _read_staffing(record, columns, record.required_text("batch"), known, facts, lengths)


def _doubt_unlisted_machines(sides: Sequence[Section], facts: PlanFacts, lengths: Lengths) -> None:
    tables = [side for side in sides if side.kind in ROSTERS and side.is_of_week]
    names = names_listed(tables)
    listed = [machine for machine in facts.machines() if machine.name in names] if tables else []
    for name, record in facts.first_mentions().items() if listed else ():
        with at(record.place if record else tables[0].place):
            if doubt := doubt_about_unlisted(name, listed):
                lengths.account.warn(f"unlisted {name}", doubt)


def _read_open_time(table: Section, facts: PlanFacts, lengths: Lengths) -> None:
    if not table.is_of_week:
        for index in table.week_indices("+hours"):
            if any(":" in shown(cell) for cell in table.cells_under(index)):
                lengths.account.warn("hours", f"{table.place}: hours are not used, as the plan has no start.")
        return
    group_columns, hours_column = table.week_indices("+groups"), table.week_index("+hours")
    _refuse_unknown_hours(table, hours_column, lengths)
    for record in table.records([]):
        name = record.required_text(name_column(table))
        if table.kind != "resources" or facts.has_machine(name):
            facts.list_machine(record, name)
        else:
            facts.state(record, "resources", None, name, True, "")
        groups = tuple(group for index in group_columns for group in parse_names(record.label(index)))
        if any(map(is_date, groups)):
            raise InputError(f"{record.place}: a date is no group; closed periods need {CLOSED_HEADINGS}")
        facts.state(record, "week", name, "groups", groups or None, f"the list of groups of {quoted(name)}")
        if hours_column is not None and not is_no_value(record.cell(hours_column)):
            hours = record.required_text(hours_column)
            with record.at(hours_column):
                parse_hours(hours)
                if lengths.clock.start is None:
                    raise InputError("hours need a start; add a table with the headings setting and value")
            facts.state(record, "week", name, "hours", hours, f"the working week of {quoted(name)}")


def _refuse_unknown_hours(table: Section, hours_column: int | None, lengths: Lengths) -> None:
    """Under a heading that we do not know, they would leave everyone working round the clock."""
    used = {hours_column, name_column(table), *table.week_indices("+groups"), *table.indices("ready", "release")}
    used |= {*table.lab_columns("capacity"), *(period_columns(table) or ())}
    for index in set(range(len(table.header.cells))) - used:
        cells = [cell for cell in table.cells_under(index) if not is_no_value(cell)]
        if hours_column is None and any(":00" in shown(cell) or shown(cell) == "?" for cell in cells):
            raise InputError(
                f"{table.place}: column {quoted(table.heading(index))} seems to hold working hours; put them in one "
                "column headed 'hours', as in 'Mon-Fri 08:00-17:00'"
            )
        if cells:
            lengths.account.ignored.append(f"column {quoted(table.heading(index))} of the {table.kind}")
        if any(map(is_date, cells)):
            lengths.account.warn(
                f"dates of the {table.kind}",
                f"{table.place}: the dates under {quoted(table.heading(index))} are not used; "
                f"closed periods need {CLOSED_HEADINGS}.",
            )


def _read_closed(table: Section, facts: PlanFacts, lengths: Lengths) -> None:
    if not (columns := period_columns(table)):
        raise InputError(f"{table.place}: closed periods need {CLOSED_HEADINGS}")
    (start, end), members = columns, defaultdict(list)
    if start in table.week_indices("+away"):
        first, second = (quoted(table.heading(index)) for index in columns)
        lengths.account.lines.append(f"{first} and {second} at {table.place} are taken as closed time.")
    for part in _parts(facts):
        for name in part.name, *part.groups:
            members[name].append(part.name)
    for record in table.records([start, end]):
        if table.kind in ROSTERS and all(is_no_value(record.cell(index)) for index in columns):
            continue
        text = record.required_text(name_column(table))
        # One date, with no end beside it, is that day.
        last = start if record.cell(end) is None and is_date_alone(lengths, record, start) else end
        period = point(lengths, record, start), point(lengths, record, last, is_end=True)
        with record.at(end):
            check_period(*period, lengths.clock.start)
        for name in [text] if text in members else parse_names(text):
            if name not in members:
                hint = did_you_mean(name, members)
                fault = f"{record.place}: there is no machine or resource {quoted(name)}{hint}"
                # A list of leave that was not made for us may cover the whole firm.
                if hint or start not in table.week_indices("+away"):
                    raise InputError(fault)
                lengths.account.warn(f"absent {name}", f"{fault}, so this row is not used.")
            for member in members.get(name, ()):
                facts.state(record, "closed", member, period, True, "")


def _parts(facts: PlanFacts) -> list[Machine | Resource]:
    return [*facts.machines(), *facts.resources()]


def _read_holidays(table: Section, facts: PlanFacts, lengths: Lengths) -> None:
    """The dates are under `holiday`, unless that holds the names."""
    dated = [index for index, cell in enumerate(table.header.cells) if shown(cell).lower() in ("date", "day")]
    first, last = next(iter(dated + table.week_indices("+from")), table.header.indent), table.week_index("+to")
    for record in table.records([]):
        with record.at(first):
            if lengths.clock.start is None:
                raise InputError("holidays need a start; add a table with the headings setting and value")
            cells = record.cell(first), record.cell(first if last is None or record.cell(last) is None else last)
            days = days_from(*(required_date(cell, lengths.clock.dates) for cell in cells))
        for day in days:
            facts.state(record, "holidays", None, day, True, "")


def _read_staffing(
    record: Record,
    columns: dict[str, int],
    owner: object,
    known: dict[str, list[str]],
    facts: PlanFacts,
    lengths: Lengths,
) -> None:
    """`owner` is a step, or the name of a batch."""
    if "needs" in columns and not is_no_value(record.cell(columns["needs"])):
        text = record.required_text(columns["needs"])
        with record.at(columns["needs"]):
            needs = parse_needs(text, known, partial(lengths.within, record))
        facts.state(record, "needs", None, owner, needs, "what it needs")
    if "pausable" in columns and not is_no_value(record.cell(columns["pausable"])):
        with record.at(columns["pausable"]):
            pausable = parse_yes_or_no(record.cell(columns["pausable"]))
        facts.state(record, "pausable", None, owner, pausable, "whether it may pause")
