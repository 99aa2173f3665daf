"""Recognising the tables of a spreadsheet, and the layout of its plan: long, wide or two matrices."""

from collections.abc import Sequence

from ...model.errors import InputError, did_you_mean, quoted
from .account import Account, header_error
from .cells import Sheet
from .headings import Vocabulary, option, words_of
from .long_layout import LongLayout
from .matrix_layout import find_matrices, plan_of_matrices
from .plan_columns import MACHINE_COLUMNS, choose_columns
from .routes import by_job
from .schedule_reader import ORIGINAL_SHEET, VIEWS
from .sections import Kinds, Section, closest_header, find_sections, no_header_error
from .side_tables import SIDE_HEADERS, side_tables_of
from .unit_columns import join_units
from .week_tables import doubt_dated_names, header_for_sheet
from .wide_layout import WideLayout

Layout = LongLayout | WideLayout
PLAN_HEADERS: Kinds = [
    ("schedule", {"job", "step", "start", "end"}),
    ("plan", {"job", "step"}),
    ("plan", {"job", "machine", "duration"}),
    ("plan", {"job", "operation"}),
]


def find_tables(
    sheets: Sequence[Sheet], wanted: str | None, vocabulary: Vocabulary, account: Account
) -> tuple[Section, list[Section]]:
    """The plan, and the side tables that belong to it."""
    names = [sheet.name for sheet in sheets if sheet.name]
    if wanted is not None and wanted not in names:
        hint = did_you_mean(wanted, names) if names else "; --sheet is for workbooks"
        raise InputError(f"there is no sheet {quoted(wanted)}{hint}")
    sections = [
        section for sheet in sheets for section in find_sections(sheet, [*PLAN_HEADERS, *SIDE_HEADERS], vocabulary)
    ]
    if ORIGINAL_SHEET in names:  # a saved schedule, whose views have a plan's headings
        sections = [section for section in sections if section.sheet.name not in VIEWS]
    used: list[Sheet] = []
    if not (plan := _the_plan(sections, wanted, account)):
        if (matrices := find_matrices(sheets)) and wanted is None and not vocabulary.given:
            plan, used = plan_of_matrices(*matrices, account), list(matrices)
            sections = [section for section in sections if all(section.sheet is not sheet for sheet in used)]
        else:
            plan, sections = _plan_without_steps([s for s in sheets if wanted in (None, s.name)], sections, vocabulary)
    sides = side_tables_of(plan, sections, account)
    read = {sheet.name for sheet in [*used, plan.sheet, *(side.sheet for side in sides)]}
    for sheet in sheets:
        if sheet.rows and sheet.name not in read:
            _leave_out(sheet, sections, vocabulary, account)
            _doubt_by_name(sheet, any(side.is_of_week for side in sides), account)
            if ORIGINAL_SHEET not in names and all(section.sheet is not sheet for section in sections):
                doubt_dated_names(sheet, sides, account)
    if vocabulary.given:
        _refuse_unused_options(plan, sides, sheets)
    return plan, sides


def _refuse_unused_options(plan: Section, sides: Sequence[Section], sheets: Sequence[Sheet]) -> None:
    """A heading that is ignored may have been all that made a side table, so it can be anywhere."""
    nowhere = plan.vocabulary.missing_from(cell for sheet in sheets for row in sheet.rows for cell in row.cells)
    for name, heading in plan.vocabulary.missing_from(cell for table in [plan, *sides] for cell in table.header.cells):
        if name != "ignore" or (name, heading) in nowhere:
            raise header_error(f"{plan.place}: no column is headed {quoted(heading)}.", plan.header, [name])


def layout_of(plan: Section, declared: set[str], staffing: dict[str, int], account: Account) -> Layout:
    """`staffing` has the columns for needs and pauses."""
    choose_columns(plan, declared, account)
    plan.columns |= staffing
    join_units(plan)
    machine, time = plan.indices(*MACHINE_COLUMNS), plan.indices("duration", "per-piece")
    if machine and time:
        return LongLayout(plan, declared, account)
    if machine or time:
        has, lacks = ("machine", "duration") if machine else ("duration", "machine")
        heading = plan.heading([*machine, *time][0])
        message = (
            f"{plan.place}: there is a {has} column but no {lacks} column. (In a plan with a column for each machine, "
            f"give {option('machines', heading)} or {option('ignore', heading)}.)"
        )
        raise header_error(message, plan.header, [lacks])
    layout = WideLayout(plan, declared, account)
    if not plan.indices("step", "operation") and max(map(len, by_job(plan, 0))) == 1 and len(layout.machines) > 1:
        message = (
            f"{plan.place} lacks step: with one row for each job, its machines could be alternatives or a route. "
            "Give each operation a row, and number the rows in a step column."
        )
        raise header_error(message, plan.header, ["step"])
    return layout


def _the_plan(sections: Sequence[Section], wanted: str | None, account: Account) -> Section | None:
    sections = [section for section in sections if section.rows and wanted in (None, section.sheet.name)]
    plans = [section for section in sections if section.kind == "plan"]
    # An export may give planned dates beside each duration.
    plans = plans or [s for s in sections if s.kind == "schedule" and {"duration", "per-piece"} & s.candidates.keys()]
    plans = [plan for plan in plans if not plan.sheet.hidden] or plans
    plain = [plan for plan in plans if all(_is_plain(plan, column) for column in ("job", "step"))]
    if len(plans) > 1 and len(plain) == 1 and sum(plan.sheet is plain[0].sheet for plan in plans) == 1:
        other = next(plan for plan in plans if plan is not plain[0])
        account.warn("plans", f"{other.place} may be a plan too, and is not used; --sheet chooses one.")
        return plain[0]
    if len(plans) > 1:
        remedy = "keep one" if plans[0].sheet is plans[1].sheet else "choose one with --sheet"
        raise InputError(f"there is a plan at {plans[0].place} and another at {plans[1].place}; {remedy}")
    return plans[0] if plans else None


def _is_plain(plan: Section, column: str) -> bool:
    return any(map(plan.is_plain, plan.candidates.get(column, ())))


def _plan_without_steps(
    sheets: Sequence[Sheet], sections: Sequence[Section], vocabulary: Vocabulary
) -> tuple[Section, list[Section]]:
    """The last resort: a header in which only the job is known. Failing that, the reason why there is no plan."""
    for section in sections:
        if section.kind == "schedule":
            raise InputError(f"{section.place}: this is a schedule, with start and end, not a plan")
        if section.kind == "plan" and not section.rows:
            raise InputError(f"{section.place}: there are no rows below the header")
    if not (closest := closest_header(sheets, vocabulary)):
        raise InputError("no plan was found: there are no rows")
    sheet, header = closest
    found = vocabulary.columns_in(header.cells)
    if "job" in found and len(set(header.cells) - {None}) > 1 and sum(bool(s.rows) for s in sheets) == 1:
        below = [s for s in sections if s.sheet is not sheet or s.header.number > header.number]
        end = min((s.header.number for s in below if s.sheet is sheet), default=sheet.rows[-1].number + 1)
        if rows := [row for row in sheet.rows if header.number < row.number < end and row.cells != header.cells]:
            return Section("plan", sheet, header, vocabulary, rows), below
    lacking = [column for column in ("job", "step", "machine", "duration") if column not in found]
    message = (
        "no plan was found: its header needs the columns job, step, machine, duration, or job, step and one for each "
        f"machine; {sheet.place(header.number)} lacks {', '.join(lacking)}."
    )
    if len(sheets) > 1:
        message += " Two matrices are read from sheets named Machines and Times."
    raise header_error(message, header, lacking or ["NAME"])


def _leave_out(sheet: Sheet, sections: Sequence[Section], vocabulary: Vocabulary, account: Account) -> None:
    named_setups = "".join(words_of(sheet.name)) in ("setup", "setups", "setuptimes")
    if named_setups and not sheet.hidden and all(section.sheet is not sheet for section in sections):
        raise no_header_error([sheet], "table of setups", ["machine", "from", "to", "setup"], vocabulary)
    account.ignored.append(f"sheet {quoted(sheet.name)}")


def _doubt_by_name(sheet: Sheet, is_week: bool, account: Account) -> None:
    if not sheet.hidden and len(sheet.rows) > 1 and (header := header_for_sheet(sheet.name)):
        if is_week:
            raise InputError(f"sheet {quoted(sheet.name)} cannot be read: it needs {header}. To leave it out, hide it")
        account.warn(f"sheet {sheet.name}", f"sheet {quoted(sheet.name)} is not used; to count, it needs {header}.")
