"""An instance as a planner's tables."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...model.errors import InputError
from ...model.instance import Instance, default_objective
from ...model.parts import Batch, Job, Machine, Operation, Resource, needs_of
from ...model.rules import week_keys_of
from ..clock import Writing
from .cells import Written
from .csv_writer import format_delimited
from .headings import Vocabulary
from .lengths import ZERO
from .links import format_links
from .name_lists import format_names
from .need_lists import format_needs
from .plan_notes import NOTES
from .plan_reader import plan_from_sheets
from .sheets import parse_sheets

_Table = list[Sequence[Written]]
# A column is left out if it would hold nothing else.
_USUAL = {"needs": None, "pausable": None, "family": None, "release": 0, "due": None, "weight": 1, "size": 1}
_USUAL |= {"step size": None, "wait": None, "after": None}
_OF_JOBS = "release", "due", "weight", "size"


def format_plan(instance: Instance, suffix: str, wide: bool) -> bytes:
    """Side tables go on sheets of their own or, in CSV, below the plan."""
    try:
        return _format(instance, suffix, wide, explicit=False)
    except InputError:
        return _format(instance, suffix, wide, explicit=True)


def _format(instance: Instance, suffix: str, wide: bool, explicit: bool) -> bytes:
    """`explicit` lists every machine and spells out zeros, so that the reader has nothing to guess."""
    writing, is_week = Writing(instance.start, instance.unit), bool(week_keys_of(instance))
    tables: dict[str, _Table] = {
        "plan": _plan(instance, writing, wide, ZERO if explicit else 0, is_week),
        "batches": _batches(instance, writing),
        "machines": _machines(instance, writing, explicit or is_week),
        "resources": [
            ["resource", "groups", "hours"],
            *((r.name, format_names(r.groups), r.hours) for r in instance.resources),
        ],
        "closed": _closed([*instance.machines, *instance.resources], writing),
        "holidays": [["holiday"], *((day,) for day in instance.holidays)],
        "setups": _setups(instance, writing),
        "settings": _settings(instance, writing),
    }
    tables = {name: table for name, table in tables.items() if len(table) > 1}
    if suffix == ".xlsx":
        from .workbook_writer import Worksheet, format_workbook

        content = format_workbook({name: Worksheet(table, NOTES[name] * is_week) for name, table in tables.items()})
    else:
        rows = [row for table in tables.values() for row in [[], *table]][1:]
        content = format_delimited(rows, "\t" if suffix == ".tsv" else ",").encode()
    _check_reads_back(instance, content, suffix)
    return content


def _plan(instance: Instance, writing: Writing, wide: bool, zero: Written, is_week: bool) -> _Table:
    batch_of = {(job, step): batch.name for batch in instance.batches for job, step in batch.operations}
    jobs = {job.name: job for job in instance.jobs}
    offered = {name: None for operation in instance.operations.values() for name in operation.machines}
    machines = list(offered) if is_week else [machine.name for machine in instance.machines]
    cells = {
        step: _optional_cells(jobs[step[0]], operation, writing) for step, operation in instance.operations.items()
    }
    extra = [column for column, usual in _USUAL.items() if any(own[column] != usual for own in cells.values())]
    extra = (
        ["batch"] * (bool(batch_of) or not is_week)
        + ["needs"] * (bool(instance.resources) and "needs" not in extra)
        + extra
    )

    def row(lead: Sequence[Written], labels: Sequence[Written], times: Sequence[Written]) -> list[Written]:
        times = [zero if time == 0 else time for time in times]
        return [*lead, *labels, *times] if wide else [*lead, *times, *labels]

    table: _Table = [row(["job", "step", "operation"], extra, machines if wide else ["machine", "duration"])]
    for (job, step), operation in instance.operations.items():
        lead: list[Written] = [job, step, operation.name]
        own = cells[job, step] | {"batch": batch_of.get((job, step))}
        times = {name: writing.length(time) for name, time in operation.machines.items()}
        offers: _Table = [[times.get(name) for name in machines]] if wide else [*times.items()] or [(None, None)]
        for number, offer in enumerate(offers):
            if is_week:  # stated once, a job's dates are changed in one place
                own |= {key: None for key in _OF_JOBS if step > 1 or number or own[key] == 0 == _USUAL[key]}
            table.append(row(lead, [own[column] for column in extra], offer))
    return table


def _optional_cells(job: Job, operation: Operation, writing: Writing) -> dict[str, Written]:
    staffing = format_needs(needs_of(operation), writing.length), "yes" if operation.pausable else None
    dates = job.release and writing.moment(job.release), None if job.due is None else writing.moment(job.due, True)
    of_step = operation.size, writing.length(operation.wait) or None, format_links(operation.after)
    return dict(zip(_USUAL, (*staffing, operation.family, *dates, job.weight, job.size, *of_step), strict=True))


def _without_empty(table: _Table, *optional: str) -> _Table:
    kept = [i for i, heading in enumerate(table[0]) if heading not in optional or any(row[i] for row in table[1:])]
    return [[row[index] for index in kept] for row in table]


def _batches(instance: Instance, writing: Writing) -> _Table:
    table: _Table = [["batch", "machine", "duration", "family", "needs", "pausable"]]
    for batch in instance.batches:
        pausable = {None: None, True: "yes", False: "no"}[batch.pausable]
        rules = batch.family, format_needs(needs_of(batch), writing.length), pausable
        table += [[batch.name, machine, writing.length(time), *rules] for machine, time in batch.machines.items()]
        if any(rules) and not batch.machines:
            table.append([batch.name, None, None, *rules])
    return _without_empty(table, "needs", "pausable")


def _machines(instance: Instance, writing: Writing, every: bool) -> _Table:
    """Those that are busy at first or have a capacity, and those that the plan would not mention."""
    named = {name for operation in instance.operations.values() for name in operation.machines}
    table: _Table = [["machine", "groups", "hours", "ready", "capacity"]]
    table += [
        [
            m.name,
            format_names(m.groups),
            m.hours,
            writing.moment(m.ready) if m.ready or not instance.start else None,
            m.capacity,
        ]
        for m in instance.machines
        if every or m.ready or m.capacity or m.name not in named
    ]
    return _without_empty(table, *(["ready"] if instance.start else ["groups", "hours", "capacity"]))


def _closed(parts: Sequence[Machine | Resource], writing: Writing) -> _Table:
    periods = ([p.name, writing.moment(start), writing.moment(end, True)] for p in parts for start, end in p.closed)
    return [["name", "closed from", "closed to"], *periods]


def _setups(instance: Instance, writing: Writing) -> _Table:
    table: _Table = [["machine", "from", "to", "setup"]]
    for machine in instance.machines:
        for before, row in machine.setups.items():
            table += [[machine.name, before, after, writing.length(time)] for after, time in row.items()]
    return table


def _settings(instance: Instance, writing: Writing) -> _Table:
    objective = None if instance.objective == default_objective(instance) else instance.objective
    settings: Mapping[str, Written] = {"start": instance.start, "unit": writing.unit, "objective": objective}
    return [["setting", "value"], *((name, value) for name, value in settings.items() if value)]


def _check_reads_back(instance: Instance, content: bytes, suffix: str) -> None:
    """A name can clash with the layout: a machine called `batch` in a wide plan, say."""
    try:
        read_back, _ = plan_from_sheets(parse_sheets(content, suffix), instance.name, Vocabulary())
        if _meaning(read_back) != _meaning(instance):
            raise InputError("a name would be read differently")
    except InputError as error:
        raise InputError(f"this instance would not read back from such a table ({error}); use .yaml or .json") from None


def _meaning(instance: Instance) -> object:
    """Equal for instances that differ only in the order and the types of their lists."""

    def plain(part: Any) -> Any:
        if isinstance(part, Operation):
            return replace(part, after=[(job, step) for job, step in part.after], needs=needs_of(part))
        if isinstance(part, Batch):
            return replace(part, operations=sorted((job, step) for job, step in part.operations), needs=needs_of(part))
        part = replace(part, groups=tuple(part.groups), closed=set(map(tuple, part.closed)))
        return (
            replace(part, setups={f: row for f, row in part.setups.items() if row})
            if isinstance(part, Machine)
            else part
        )

    return (
        (instance.objective, instance.start, instance.unit, set(instance.holidays)),
        {step: plain(operation) for step, operation in instance.operations.items()},
        {job.name: (job.release, job.due, job.weight, job.size) for job in instance.jobs},
        [
            {part.name: plain(part) for part in parts}
            for parts in (instance.batches, instance.machines, instance.resources)
        ],
    )
