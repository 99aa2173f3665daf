"""Writing our own instance format."""

from collections.abc import Mapping
from typing import Any

from ...model.instance import Instance, default_objective
from ...model.names import natural_key
from ...model.parts import Batch, Job, Machine, Operation, Resource, needs_of
from ...model.rules import lab_keys_of
from ...model.times import Time
from ..clock import Writing, as_text
from ..versions import INSTANCE

_UNDATED = Writing(None, None)


def _present(**values: object) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value not in (None, [], {})}


def _unless(default: object, value: object) -> object:
    return None if value == default else value


def _times(times: Mapping[str, Time], writing: Writing) -> dict[str, object]:
    return {name: writing.length(time) for name, time in times.items()}


def _needs(work: Operation | Batch, writing: Writing) -> list[object]:
    return [n.name if n.length is None else {"name": n.name, "for": writing.length(n.length)} for n in needs_of(work)]


def batch_to_document(batch: Batch, writing: Writing = _UNDATED) -> dict[str, Any]:
    return _present(
        name=batch.name,
        family=batch.family,
        operations=[list(member) for member in batch.operations],
        machines=_times(batch.machines, writing),
        needs=_needs(batch, writing),
        pausable=batch.pausable,
    )


def _resource(part: Machine | Resource, writing: Writing) -> dict[str, Any]:
    closed = [[as_text(writing.moment(a)), as_text(writing.moment(b, is_end=True))] for a, b in part.closed]
    return _present(name=part.name, groups=list(part.groups), hours=part.hours, closed=closed)


def _machine(machine: Machine, writing: Writing) -> dict[str, Any]:
    return _resource(machine, writing) | _present(
        ready=as_text(writing.moment(machine.ready)) if machine.ready else None,
        capacity=machine.capacity,
        setups={before: _times(row, writing) for before, row in machine.setups.items()},
    )


def _operation(operation: Operation, writing: Writing) -> dict[str, Any]:
    return _present(
        name=operation.name,
        family=operation.family,
        size=operation.size,
        machines=_times(operation.machines, writing),
        needs=_needs(operation, writing),
        pausable=operation.pausable or None,
        after=[list(step) for step in operation.after],
        wait=writing.length(operation.wait) or None,
    )


def _job(job: Job, writing: Writing) -> dict[str, Any]:
    return _present(
        name=job.name,
        release=as_text(writing.moment(job.release)) if job.release else None,
        due=None if job.due is None else as_text(writing.moment(job.due, is_end=True)),
        weight=_unless(1, job.weight),
        size=_unless(1, job.size),
        operations=[_operation(operation, writing) for operation in job.operations],
    )


def instance_to_document(instance: Instance) -> dict[str, Any]:
    writing = Writing(instance.start, instance.unit)
    machines = [_machine(machine, writing) for machine in instance.machines]
    used = {name for work in [*instance.operations.values(), *instance.batches] for name in work.machines}  # type: ignore[attr-defined]
    implied = machines == [{"name": name} for name in sorted(used, key=natural_key)]
    return _present(
        format=INSTANCE.written_as(bool(lab_keys_of(instance))),
        name=instance.name,
        objective=_unless(default_objective(instance), instance.objective),
        start=instance.start and as_text(instance.start),
        unit=writing.unit,
        holidays=list(map(as_text, instance.holidays)),
        machines=[] if implied else machines,
        resources=[_resource(resource, writing) for resource in instance.resources],
        jobs=[_job(job, writing) for job in instance.jobs],
        batches=[batch_to_document(batch, writing) for batch in instance.batches],
    )
