"""The small tables that go with a plan. A new one is a function and a line in SIDE_TABLES."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...model.errors import InputError, quoted
from .account import Account
from .cells import shown
from .headings import words_of
from .lengths import Lengths
from .plan_facts import PlanFacts
from .points import beginning
from .sections import Kinds, Record, Section
from .synonyms import LENGTHS
from .week_tables import WEEK_HEADERS, WEEK_KINDS, groups_named, tables_in_force


def _read_setups(records: Sequence[Record], facts: PlanFacts, lengths: Lengths) -> None:
    machine = None
    if records and not records[0].section.indices("duration", "setup"):
        raise InputError(f"{records[0].section.place}: a table of setups needs the column setup")
    for record in records:
        machine = record.text("machine") or machine or record.required_text("machine")
        facts.add_machine(record, machine, beginning(lengths, record, "ready"))
        pair = record.required_text("from"), record.required_text("to")
        time = lengths.length(record, "duration" if "duration" in record.section.columns else "setup")
        what = f"the setup of {quoted(machine)} from {quoted(pair[0])} to {quoted(pair[1])}"
        facts.state(record, "setups", machine, pair, time, what)


def _read_batches(records: Sequence[Record], facts: PlanFacts, lengths: Lengths) -> None:
    for record in records:
        batch = record.required_text("batch")
        facts.state(record, "batches", None, batch, True, "")
        facts.state(record, "batch", batch, "family", record.label("family"), f"the family of batch {quoted(batch)}")
        if record.cell("machine") is not None or record.cell("duration") is not None:
            machine = record.required_text("machine")
            facts.add_machine(record, machine, beginning(lengths, record, "ready"))
            what = f"the time of batch {quoted(batch)} on {quoted(machine)}"
            facts.state(record, "batch times", batch, machine, lengths.length(record, "duration"), what)


def _read_machines(records: Sequence[Record], facts: PlanFacts, lengths: Lengths) -> None:
    for record in records:
        column = "ready" if "ready" in record.section.columns else "release"
        facts.add_machine(record, record.required_text("machine"), beginning(lengths, record, column))


def _read_jobs(records: Sequence[Record], facts: PlanFacts, lengths: Lengths) -> None:
    for record in records if records and "release" in records[0].section.columns else ():
        facts.check_job(record, job := record.required_text("job"))
        facts.add_release(record, job, beginning(lengths, record, "release"))


class SideTable(NamedTuple):
    kind: str
    columns: set[str]  # those that make its header
    read: Callable[[Sequence[Record], PlanFacts, Lengths], None]


SIDE_TABLES = [
    SideTable("setups", {"machine", "from", "to"}, _read_setups),
    SideTable("batches", {"batch", "machine", "duration"}, _read_batches),
    SideTable("machines", {"machine", "ready"}, _read_machines),
    SideTable("jobs", {"job", "release"}, _read_jobs),
    SideTable("machines", {"machine", "release"}, _read_machines),
    SideTable("machines", {"machine", "capacity"}, _read_machines),
    *(SideTable("jobs", {"job", column}, _read_jobs) for column in ("due", "weight", "size")),
]
SIDE_HEADERS: Kinds = [
    *((table.kind, table.columns) for table in SIDE_TABLES),
    ("settings", {"setting", "value"}),
    *WEEK_HEADERS,
]


def side_tables_of(plan: Section, sections: Sequence[Section], account: Account) -> list[Section]:
    """Those on the plan's sheet, and on visible sheets that neither hold another plan nor are named after one."""
    others = {s.sheet.name for s in sections if s.kind == "plan" and s.rows} - {plan.sheet.name}
    kinds, sides = {kind for kind, _ in SIDE_HEADERS}, []
    for section in sections:
        name = section.sheet.name
        if section.kind not in kinds or name in others:
            continue
        if section.sheet is plan.sheet:
            sides.append(section)
        elif section.sheet.hidden:
            account.warn(f"hidden {name}", f"sheet {quoted(name)} is hidden, so its {section.kind} are not used.")
        elif _named_after(name, plan.sheet.name) or not any(_named_after(name, other) for other in others):
            sides.append(section)
    return tables_in_force(plan, sides, account)


def _named_after(name: str | None, plan: str | None) -> bool:
    return bool(re.search(rf"\b{' '.join(words_of(plan))}\b", " ".join(words_of(name))))


def length_columns(section: Section) -> list[int]:
    """A table of jobs or machines may list hours that are none of our business."""
    if section.kind in (*WEEK_KINDS, "settings"):
        return []
    return section.indices(*(("release", "ready") if section.kind in ("jobs", "machines") else sorted(LENGTHS)))


def machines_named(sections: Sequence[Section]) -> set[str]:
    """And their groups."""
    tables = [section for section in sections if section.kind not in ("resources", "closed", "holidays")]
    names = {shown(cell) for table in tables for index in table.indices("machine") for cell in table.cells_under(index)}
    return names - {""} | groups_named(tables)


def read_side_table(section: Section, facts: PlanFacts, lengths: Lengths) -> None:
    if read := next((table.read for table in SIDE_TABLES if table.kind == section.kind), None):
        read(list(section.records(length_columns(section))), facts, lengths)
