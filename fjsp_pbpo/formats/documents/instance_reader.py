"""Reading our own instance format, as YAML or JSON."""

import logging
from collections.abc import Callable, Iterator
from dataclasses import replace

from pydantic import ConfigDict

from ...model.dates import MINUTES
from ...model.errors import InputError, KeyPath, at
from ...model.instance import Instance, default_objective
from ...model.parts import Batch, Job, Machine, Operation, Resource
from ...model.typos import doubt_about_unlisted, is_near
from ..clock import Clock, parse_unit
from ..moments import DateStyle
from ..versions import INSTANCE
from .document import Document
from .instance_schema import BatchKeys, InstanceKeys, JobKeys, MachineKeys
from .schema import Name, Section, check_format, placed_in, validated


class _Heading(Section):
    """What must be known before any time can be read."""

    model_config = ConfigDict(extra="ignore")

    base: Name | None = None
    start: Name | None = None
    unit: Name | None = None


def instance_from_document(document: Document, name: str, load_base: Callable[[str], Instance]) -> Instance:
    """A base gives its jobs, machines and resources, and all else unless this file has its own."""
    check_format(document, INSTANCE)
    heading, base = validated(document, _Heading), None
    with placed_in(document):
        if heading.base is not None and document.root.get("jobs") is None:
            with at("base", ("base",)):
                base = load_base(heading.base)
        clock = _clock(document, heading, base)
    fields = validated(document, InstanceKeys, clock)
    if clock.has_met_a_unit and not clock.in_minutes:
        fields = validated(document, InstanceKeys, clock := replace(clock, in_minutes=True))
    if (fields.base is None) == (fields.jobs is None):
        raise InputError("give either `jobs` or `base`" + (", not both" if fields.base else ""))
    with placed_in(document):
        jobs, batches = list(map(_job, fields.jobs or ())), _batches(fields.batches or [])
        machines = list(map(_machine, fields.machines))
        resources = [Resource(r.name, tuple(r.groups), tuple(r.closed), r.hours) for r in fields.resources]
        holidays, objective = [day for days in fields.holidays or () for day in days], fields.objective or ""
        if base:
            if (clock.start, clock.kept_unit) != (base.start, base.unit) and (base.unit or clock.in_minutes):
                raise InputError("a file cannot change the start or the unit of its base", ("base",))
            jobs, objective = list(base.jobs), objective or base.objective * (base.objective != default_objective(base))
            batches = list(base.batches) if fields.batches is None else batches
            holidays = list(base.holidays) if fields.holidays is None else holidays
            own = {part.name for part in [*fields.machines, *fields.resources]}
            machines += [machine for machine in base.machines if machine.name not in own]
            resources += [resource for resource in base.resources if resource.name not in own]
        _doubt_unlisted_machines(jobs if base is None else [], machines)
        dating = clock.start, clock.kept_unit, holidays, clock.unit or (base.typed_unit if base else None)
        return Instance(jobs, batches, machines, fields.name or name, objective, resources, *dating)


def _doubt_unlisted_machines(jobs: list[Job], machines: list[Machine]) -> None:
    first_use: dict[str, KeyPath] = {}
    for index, job in enumerate(jobs if machines else ()):
        for place, operation in enumerate(job.operations):
            for name in operation.machines.keys() - first_use.keys():
                first_use[name] = "jobs", index, "operations", place
    for name, path in sorted(first_use.items()):
        with at("machines", path):
            doubt = doubt_about_unlisted(name, machines)
        # A document may list only the machines that it has more to say of.
        if doubt and is_near(name, [machine.name for machine in machines]):
            logging.getLogger("fjsp_pbpo").warning("%s", doubt)


def _clock(document: Document, heading: _Heading, base: Instance | None) -> Clock:
    is_dated = heading.start is not None or bool(base and base.start)
    dates, start, unit = DateStyle(_texts(document.root) if is_dated else ()), base.start if base else None, None
    if heading.start is not None:
        with at("start", ("start",)):
            start = dates.required(heading.start).at
    if heading.unit is not None:
        with at("unit", ("unit",)):
            unit = parse_unit(heading.unit)
    if base and not base.start and base.unit != MINUTES:
        unit = unit or base.unit
    return Clock(start, unit, is_dated or bool(base and base.unit == MINUTES), dates)


def _texts(node: object) -> Iterator[object]:
    """Without the names, which may look like dates and settle nothing."""
    if isinstance(node, dict):
        node = [value for key, value in node.items() if key not in ("name", "operations", "groups")]
    if isinstance(node, list):
        for item in node:
            yield from _texts(item)
    else:
        yield node


def _job(job: JobKeys) -> Job:
    operations = tuple(
        Operation(o.machines, o.name, o.family, tuple(o.after), o.wait, o.size, tuple(o.needs), bool(o.pausable))
        for o in job.operations
    )
    return Job(job.name, operations, job.release, job.due, job.weight, job.size)


def _machine(keys: MachineKeys) -> Machine:
    open_time = tuple(keys.closed), keys.hours
    return Machine(keys.name, keys.ready, keys.setups, keys.capacity, tuple(keys.groups), *open_time)


def _batches(batches: list[BatchKeys]) -> list[Batch]:
    taken = {batch.name for batch in batches}
    named = []
    for number, batch in enumerate(batches, start=1):
        unused = f"B{number}"
        while unused in taken:
            unused += "'"
        rules = batch.family, tuple(batch.needs), batch.pausable
        named.append(Batch(batch.name or unused, tuple(batch.operations), batch.machines, *rules))
    return named
