"""Reading the rows of a plan, long or wide."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ...model.errors import InputError, quoted
from ...model.times import Time
from .account import Account
from .cells import is_blank, is_no_time, is_no_value, shown
from .headings import words_of
from .layouts import Layout
from .lengths import ZERO, Lengths
from .plan_facts import PlanFacts, PlanRow, PlanStep
from .points import beginning
from .routes import Routes
from .sections import Record, Section
from .work_times import WorkTimes

_TOTALS = (["total"], ["totals"], ["grand", "total"], ["sum"])
_OF_JOBS = {"job", "release", "quantity"}


class _Work(NamedTuple):
    """One row."""

    record: Record
    step: PlanStep
    first: Record  # the first row of this step
    times: dict[str, Time | None]  # None where a machine cannot be used
    zeros: set[str]


def read_plan(plan: Section, layout: Layout, lengths: Lengths, account: Account) -> PlanFacts:
    facts, wide = PlanFacts(layout.machines), layout.name == "wide"
    routes, times = Routes(plan, wide, account), WorkTimes(plan, layout.time_columns, lengths, account)
    rows = []
    for record, job, has_work in _rows_by_job(plan, layout, facts):
        facts.add_release(record, job, beginning(lengths, record, "release"))
        times.note_quantity(record, job)
        if not has_work:
            facts.rows.append(PlanRow(record, job))
        else:
            offers = layout.offers(record)
            offered = {m: None if cell is None else times.of(record, job, index, cell) for m, index, cell in offers}
            place = routes.place(record, job, frozenset(offered))
            first = facts.add_step(record, job, place)
            facts.rows.append(PlanRow(record, job, (job, place), () if wide else [*offered]))
            rows.append(_Work(record, (job, place), first, offered, times.zeros(record, offers)))
    _explain_marks(plan, layout, account)
    unusable = _unusable(rows, layout, account)
    # Steps that are words serve as the operations' names.
    names = "step" if routes.names == "step" and "operation" not in plan.columns else "operation"
    for work in rows:
        work.times.update((machine, None) for machine in work.zeros & unusable.get(work.step, set()))
        ready = beginning(lengths, work.record, "ready")
        for machine in work.times:
            facts.add_machine(work.record, machine, ready)
        _state_work(work, names, wide, facts, account)
        if not is_no_value(work.record.cell("wait")):
            wait = lengths.length(work.record, "wait")
            facts.state(work.record, "wait", None, work.step, wait, "the wait after this step")
    return facts


def _state_work(work: _Work, names: str, wide: bool, facts: PlanFacts, account: Account) -> None:
    record, step, first = work[:3]
    what = f"job {quoted(step[0])} step {shown(record.cell('step')) or step[1][-1]}"
    for label, column in ("operation", names), ("batch", "batch"), ("family", "family"):
        facts.state(record, "labels", step, label, record.label(column), f"the {label} of {what}")
    times = {machine: time for machine, time in work.times.items() if time is not None}
    if wide and first is not record and facts.about("times", step) != times:
        raise InputError(f"{record.place}: {what} has other times here than in {first.place}")
    if first is not record and times and all(facts.has("times", step, machine) for machine in times):
        account.warn("again", f"{record.place}: {what} is listed again, and is counted once.")
    for machine, time in times.items():
        facts.state(record, "times", step, machine, time, f"the time of {what} on {quoted(machine)}")


def _rows_by_job(plan: Section, layout: Layout, facts: PlanFacts) -> Iterator[tuple[Record, str, bool]]:
    """Each row, its job, and whether it holds work. A row with a job's name alone heads the rows below it."""
    job, heading = None, None
    of_work = [*layout.time_columns, *(index for column, index in plan.columns.items() if column not in _OF_JOBS)]
    of_jobs = plan.indices(*_OF_JOBS)
    for record in plan.records([*layout.time_columns, *plan.indices("release", "ready", "setup", "wait")]):
        has_work = any(record.cell(index) is not None for index in of_work)
        if not has_work and all(record.cell(index) is None for index in of_jobs):
            continue
        if heading and record.text("job") not in (None, job):
            break
        job = record.text("job") or job or record.required_text("job")
        if record.row is plan.rows[-1] and not facts.has_job(job) and words_of(job) in _TOTALS:
            raise InputError(f"{record.place}: this looks like a row of totals; delete it, or rename the job")
        heading = None if has_work else record
        yield record, job, has_work
    if heading:
        raise InputError(
            f"{heading.place}: {quoted(job)} is read as a job, but has no steps; if it is a note, delete it"
        )


def _explain_marks(plan: Section, layout: Layout, account: Account) -> None:
    cells = {cell for index in layout.time_columns for cell in plan.cells_under(index)}
    if marks := sorted(quoted(cell) for cell in cells if is_no_time(cell) and not is_blank(cell)):
        account.lines.append(f"A machine cannot be used where its time is {' or '.join(marks)}.")


def _unusable(rows: list[_Work], layout: Layout, account: Account) -> dict[PlanStep, set[str]]:
    """A 0 means "cannot be used" where every operation has a number for every machine."""
    offered: dict[PlanStep, set[str]] = defaultdict(set)
    zeros: dict[PlanStep, set[str]] = defaultdict(set)
    for work in rows:
        offered[work.step].update(machine for machine, time in work.times.items() if time is not None)
        zeros[work.step].update(work.zeros)
    if not (first := next((work.record for work in rows if work.zeros), None)):
        return {}
    machines = {machine for work in rows for machine in work.times}.union(layout.machines)
    choices = {step: zero for step, zero in zeros.items() if zero and zero != offered[step]}
    if all(len(names) == len(machines) for names in offered.values()):
        if choices:
            account.lines.append(f"A 0 means that the machine cannot be used; for a time of 0, write {ZERO!r}.")
        for work in rows:
            if work.zeros and work.step not in choices:
                account.warn("zeros", f"{work.record.place}: every time here is 0, so the step takes no time.")
        return choices
    if choices or layout.machines:
        account.warn(
            "zeros",
            f"{first.place}: a 0 is taken as a time of zero, since the plan leaves other choices blank. "
            "If the machine cannot be used, write a dash.",
        )
    return {}
