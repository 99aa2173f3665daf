"""Reading a plan, and the tables that go with it, from a spreadsheet, and saying what was understood."""

import logging
from collections.abc import Sequence

from ...model.errors import InputError, quoted
from ...model.instance import Instance
from ...model.parts import MAKESPAN, TARDINESS
from ..options import ReadOptions
from .account import Account, listed
from .cells import Sheet
from .csv_reader import parse_delimited
from .headings import Vocabulary
from .lab_columns import read_lab_columns
from .layouts import PLAN_HEADERS, find_tables, layout_of
from .lengths import Lengths
from .plan_rows import read_plan
from .sections import Section
from .settings import read_settings
from .sheets import parse_sheets
from .side_tables import length_columns, machines_named, read_side_table
from .week_rows import read_week, week_lengths
from .week_tables import staffing_columns


def holds_plan(text: str, options: ReadOptions) -> bool:
    """Spreadsheets save tab-separated and Unicode text as .txt. A plan has a header, with cells below it."""
    vocabulary = Vocabulary(options.columns)
    lines = [
        line
        for line in text[:10_000].replace('"', "").split("\n")
        if not line.lstrip().startswith("#") or line[1:2] in ",;\t"
    ]
    rows = parse_delimited("\n".join(lines), vocabulary).rows
    for number, row in enumerate(rows):
        columns = vocabulary.columns_in(row.cells)
        if any(needed <= columns for _, needed in PLAN_HEADERS):
            return any(len(below.cells) > 1 for below in rows[number + 1 :])
    return False


def plan_from_text(text: str, name: str, options: ReadOptions) -> Instance:
    vocabulary = _vocabulary(options)
    return _read_aloud([parse_delimited(text, vocabulary)], name, vocabulary, options)


def plan_from_file(data: bytes, suffix: str, name: str, options: ReadOptions) -> Instance:
    vocabulary = _vocabulary(options)
    return _read_aloud(parse_sheets(data, suffix, options.encoding, vocabulary), name, vocabulary, options)


def _vocabulary(options: ReadOptions) -> Vocabulary:
    if options.pick not in (None, 1):
        raise InputError("--pick is for a text file, and a table holds only one instance; --sheet chooses a plan")
    return Vocabulary(options.columns)


def _read_aloud(sheets: Sequence[Sheet], name: str, vocabulary: Vocabulary, options: ReadOptions) -> Instance:
    instance, account = plan_from_sheets(sheets, name, vocabulary, options.sheet, options.objective)
    for line in account.lines:
        options.explain(line)
    for warning in account.warnings.values():
        logging.getLogger("fjsp_pbpo").warning("%s", warning)
    return instance


def plan_from_sheets(
    sheets: Sequence[Sheet], name: str, vocabulary: Vocabulary, wanted: str | None = None, objective: str | None = None
) -> tuple[Instance, Account]:
    account = Account()
    plan, sides = find_tables(sheets, wanted, vocabulary, account)
    introduced = bool(account.lines)  # matrices have no columns to speak of
    own_objective, clock = read_settings(plan, sides, account)
    layout = layout_of(plan, machines_named(sides), staffing_columns(plan, sides), account)
    timed = [(plan, index) for index in layout.time_columns]
    timed += [(table, index) for table in [plan, *sides] for index in length_columns(table)]
    lengths = Lengths(timed, week_lengths(plan, sides), clock, account)
    facts = read_plan(plan, layout, lengths, account)
    for side in sides:
        read_side_table(side, facts, lengths)
        account.lines.append(f"Table of {'machines' if side.kind == 'hours' else side.kind} at {side.place}.")
    read_week(plan, sides, facts, lengths)
    objective = objective or own_objective or (TARDINESS if clock.start else MAKESPAN)
    read_lab_columns(plan, sides, facts, lengths, account, objective)
    instance = facts.instance(name, own_objective, clock, lengths.kept_unit)
    if not introduced:
        account.lines[:0] = [f"Read as a {layout.name} plan, with its header at {plan.place}.", _columns_line(plan)]
    account.lines.append(f"Machines: {listed(quoted(machine.name) for machine in instance.machines)}")
    if instance.resources:
        account.lines.append(f"Resources: {listed(quoted(resource.name) for resource in instance.resources)}")
    if account.ignored:
        account.lines.append(f"Ignored: {listed(account.ignored)}")
    return instance, account


def _columns_line(plan: Section) -> str:
    names = {"ready": "machine ready"}
    columns = sorted(plan.columns, key=plan.columns.__getitem__)
    return "Columns: " + ", ".join(f"{names.get(name, name)} = {quoted(plan.heading(name))}" for name in columns)
