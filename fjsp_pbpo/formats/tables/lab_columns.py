"""Due dates, weights, sizes, capacities and `after`, in a plan or in a table of jobs or machines.

Exports use these headings for other things too. One that cannot be read is refused if the schedule depends on it,
and is otherwise left out with a warning.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from ...model.errors import InputError, quoted
from ...model.parts import MAKESPAN, TARDINESS
from ..numbers import parse_amount
from .account import Account
from .cells import is_no_value, shown
from .headings import GIVEN, option
from .lengths import Lengths
from .links import may_be_link, parse_links
from .plan_facts import PlanFacts, PlanRow
from .points import point
from .sections import Record, Section

_TABLES = {"capacity": "machines", "due": "jobs", "weight": "jobs", "size": "jobs", "step-size": None}


def read_lab_columns(
    plan: Section, sides: Sequence[Section], facts: PlanFacts, lengths: Lengths, account: Account, objective: str
) -> None:
    _read_links(plan, facts, account)
    for name, kind in _TABLES.items():
        sources = [(s, i) for s in [plan, *sides] if s is plan or s.kind == kind for i in s.lab_columns(name)]
        is_needed = {
            "capacity": "family" in plan.columns,
            "due": objective == TARDINESS or lengths.clock.start is not None,
            "weight": objective != MAKESPAN,
        }.get(name, bool(facts.about("capacity", None)))
        try:
            for section, index in sources:
                _read_column(name, section, index, facts, lengths)
                section.columns.setdefault(name, index)
        except InputError as error:
            heading = section.heading(index)
            if is_needed or section.rank(index) == GIVEN:
                raise InputError(f"{error}\nTo leave the column out, give {option('ignore', heading)}") from None
            facts.forget(name)
            plan.columns.pop(name, None)
            account.ignored.append(f"column {quoted(heading)}")
            account.warn(name, f"{error}. So column {quoted(heading)} is not used.")
    if facts.about("capacity", None):
        account.lines.append("On a machine with a capacity, operations of one family and time may share a run.")


def _read_column(name: str, section: Section, index: int, facts: PlanFacts, lengths: Lengths) -> None:
    parse = partial(parse_amount, what=name.removeprefix("step-"))
    stated = [
        (row, point(lengths, record, index, is_end=True) if name == "due" else record.number(index, parse))
        for row in _rows(section, index, facts)
        if not is_no_value((record := row.record).cell(index))
    ]
    of_job = defaultdict(set)
    for row, value in stated:
        of_job[row.job].add(value)
    for row, value in stated:
        if name == "capacity":
            _state_capacity(row, index, value, facts)
        elif row.step and (name == "step-size" or (name == "size" and len(of_job[row.job]) > 1)):
            facts.state(row.record, name, "steps", row.step, value, f"the size of this step of {quoted(row.job)}")
        else:
            facts.check_job(row.record, row.job)
            what = "due date" if name == "due" else name
            facts.state(row.record, name, None, row.job, value, f"the {what} of job {quoted(row.job)}")


def _state_capacity(row: PlanRow, index: int, capacity: float, facts: PlanFacts) -> None:
    if not capacity or not row.machines:
        with row.record.at(index):
            raise InputError("a capacity must be above 0, and beside its machine")
    for machine in row.machines:
        facts.add_machine(row.record, machine, None)
        facts.state(row.record, "capacity", None, machine, capacity, f"the capacity of {quoted(machine)}")


def _rows(section: Section, index: int, facts: PlanFacts) -> Iterator[PlanRow]:
    """With this column's own decimal mark."""
    records = {record.row.number: record for record in section.records([index])}
    if section.kind == "jobs":
        yield from (PlanRow(record, record.required_text("job")) for record in records.values())
    elif section.kind == "machines":
        yield from (PlanRow(record, "", None, [record.required_text("machine")]) for record in records.values())
    else:
        yield from (row._replace(record=records[row.record.row.number]) for row in facts.rows)


def _read_links(plan: Section, facts: PlanFacts, account: Account) -> None:
    for index in plan.lab_columns("after"):
        labels, heading = facts.step_labels(), plan.heading(index)
        rows = [row for row in facts.rows if not is_no_value(row.record.cell(index))]
        if (
            rows
            and plan.rank(index) != GIVEN
            and not any(may_be_link(shown(r.record.cell(index)), labels) for r in rows)
        ):
            account.ignored.append(f"column {quoted(heading)}")
            account.warn(
                "after",
                f"{plan.place}: column {quoted(heading)} is not used, as it does not clearly name other jobs. "
                f"Write a job and its step as in 'Phone A:3', or give {option('after', heading)}.",
            )
            continue
        plan.columns["after"] = index
        for row in rows:
            links = _links_of(row.record, labels)
            facts.state(row.record, "after", None, row.step or facts.first_step(row.job), links, "what it comes after")


def _links_of(record: Record, labels: dict[str, list[str]]) -> object:
    text = record.required_text("after")
    with record.at("after"):
        return parse_links(text, labels)
