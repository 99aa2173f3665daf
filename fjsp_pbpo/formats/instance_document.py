"""Our own instance format, as YAML or JSON."""

from collections.abc import Callable
from typing import Any

from ..model.errors import InputError, at
from ..model.instance import Instance
from ..model.names import natural_key
from ..model.parts import Batch, Job, Machine, Operation
from .schema import Duration, Name, Section, Setups, Times, Whole, check_format, placed_in, validated
from .trees import Tree

_KIND, _VERSION = "fjsp-instance", 1


class _Operation(Section):
    name: Name | None = None
    family: Name | None = None
    machines: Times = {}


class _Job(Section):
    name: Name
    release: Duration = 0
    operations: list[_Operation]


class _Batch(Section):
    name: Name | None = None
    family: Name | None = None
    operations: list[tuple[Name, Whole]]
    machines: Times = {}


class _Machine(Section):
    name: Name
    ready: Duration = 0
    setups: Setups = {}


class _Document(Section):
    format: str | None = None
    name: Name | None = None
    base: Name | None = None
    machines: list[_Machine] = []
    jobs: list[_Job] | None = None
    batches: list[_Batch] | None = None


def instance_from_tree(tree: Tree, name: str, load_base: Callable[[str], Instance]) -> Instance:
    """A base gives its jobs and machines, and its batches unless this file has a `batches` of its own."""
    check_format(tree, _KIND, _VERSION)
    document = validated(tree, _Document)
    if (document.base is None) == (document.jobs is None):
        raise InputError("give either `jobs` or `base`" + (", not both" if document.base else ""))
    with placed_in(tree):
        jobs = [_job(job) for job in document.jobs or ()]
        batches = _batches(document.batches or [])
        machines = [Machine(machine.name, machine.ready, machine.setups) for machine in document.machines]
        if document.base is not None:
            with at("base", ("base",)):
                base = load_base(document.base)
            jobs = list(base.jobs)
            batches = list(base.batches) if document.batches is None else batches
            own = {machine.name for machine in machines}
            machines += [machine for machine in base.machines if machine.name not in own]
        return Instance(jobs, batches, machines, document.name or name)


def _job(job: _Job) -> Job:
    return Job(job.name, tuple(Operation(o.machines, o.name, o.family) for o in job.operations), job.release)


def _batches(batches: list[_Batch]) -> list[Batch]:
    taken = {batch.name for batch in batches}
    named = []
    for number, batch in enumerate(batches, start=1):
        spare = f"B{number}"
        while spare in taken:
            spare += "'"
        named.append(Batch(batch.name or spare, tuple(batch.operations), batch.machines, batch.family))
    return named


def _present(**values: object) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value}


def batch_to_tree(batch: Batch) -> dict[str, Any]:
    members = [list(member) for member in batch.operations]
    return _present(name=batch.name, family=batch.family, operations=members, machines=dict(batch.machines))


def instance_to_tree(instance: Instance) -> dict[str, Any]:
    machines = [
        _present(name=m.name, ready=m.ready, setups={before: dict(row) for before, row in m.setups.items()})
        for m in instance.machines
    ]
    used = {name for work in [*instance.operations.values(), *instance.batches] for name in work.machines}  # type: ignore[attr-defined]
    implied = machines == [{"name": name} for name in sorted(used, key=natural_key)]
    jobs = [
        _present(
            name=job.name,
            release=job.release,
            operations=[_present(name=o.name, family=o.family, machines=dict(o.machines)) for o in job.operations],
        )
        for job in instance.jobs
    ]
    return _present(
        format=f"{_KIND}/{_VERSION}",
        name=instance.name,
        machines=[] if implied else machines,
        jobs=jobs,
        batches=list(map(batch_to_tree, instance.batches)),
    )
