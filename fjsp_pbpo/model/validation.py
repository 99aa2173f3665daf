"""The rules that the parts of an instance must obey."""

from collections.abc import Mapping, Sequence
from datetime import datetime

from . import limits
from .errors import InputError, at, did_you_mean, quoted
from .names import check_name
from .parts import OBJECTIVES, Batch, Job, Machine, Operation, Resource, Step, describe_step, members_by_name
from .times import Time, exact_time
from .week_validation import check_needs, check_open_time


def check_objective(objective: object) -> None:
    if objective not in OBJECTIVES:
        hint = did_you_mean(str(objective), OBJECTIVES) or f"; choose from {', '.join(OBJECTIVES)}"
        raise InputError(f"there is no objective {quoted(objective)}{hint}", ("objective",))


def validate(
    name: str,
    jobs: Sequence[Job],
    batches: Sequence[Batch],
    machines: Sequence[Machine],
    resources: Sequence[Resource],
    start: datetime | None,
) -> None:
    check_name(name)
    if not jobs:
        raise InputError("there are no jobs")
    limits.refuse_above(limits.OPERATIONS, sum(len(job.operations) for job in jobs), "operations")
    _check_names("job", "jobs", [job.name for job in jobs])
    _check_names("batch", "batches", [batch.name for batch in batches])
    _check_names("machine", "machines", [machine.name for machine in machines])
    _check_names("resource", "resources", [resource.name for resource in resources])
    limits.refuse_above(limits.RESOURCES, len(resources), "resources")
    for index, resource in enumerate(resources):
        with at(f"resource {quoted(resource.name)}", ("resources", index)):
            check_open_time(resource, start)

    skills = members_by_name(resources)
    batch_of: dict[Step, Batch] = {}
    lengths = {job.name: len(job.operations) for job in jobs}
    for index, batch in enumerate(batches):
        with at(f"batch {quoted(batch.name)}", ("batches", index)):
            _check_batch(batch, lengths, batch_of)
            check_needs(batch, skills)
    for index, job in enumerate(jobs):
        _check_job(job, index, batch_of, lengths, skills)
    for index, machine in enumerate(machines):
        with at(f"machine {quoted(machine.name)}", ("machines", index)):
            _check_machine(machine)
            check_open_time(machine, start)
    _check_totals(jobs, batches, machines)


def _check_names(kind: str, key: str, names: Sequence[str]) -> None:
    seen: set[str] = set()
    for index, name in enumerate(names):
        with at(f"{kind} {index + 1}", (key, index)):
            check_name(name)
            if name in seen:
                raise InputError(f"there is already a {kind} named {quoted(name)}")
        seen.add(name)


def _check_work(machines: Mapping[str, Time], *labels: str | None) -> None:
    for label in labels:
        if label is not None:
            check_name(label)
    for machine, time in machines.items():
        check_name(machine)
        try:
            exact_time(time)
        except InputError as error:
            raise InputError(f"on {quoted(machine)}: {error}") from None


def _check_job(
    job: Job, index: int, batch_of: Mapping[Step, Batch], lengths: Mapping[str, int], skills: Mapping[str, object]
) -> None:
    with at(f"job {quoted(job.name)}", ("jobs", index)):
        if not job.operations:
            raise InputError("it has no operations")
        with at("release"):
            exact_time(job.release)
        exact_time(job.weight, what="weight")
        exact_time(job.size, what="size")
        if job.due is not None:
            exact_time(job.due, signed=True, what="due date")
    for step, operation in enumerate(job.operations, start=1):
        with at(describe_step((job.name, step)), ("jobs", index, "operations", step - 1)):
            _check_work(operation.machines, operation.name, operation.family)
            batch = batch_of.get((job.name, step))
            if not operation.machines and not (batch and batch.machines):
                raise InputError("it has no machine to run on")
            _check_links(job, operation, lengths)
            if operation.needs != () or operation.pausable is not False:
                check_needs(operation, skills)
            if operation.size is not None:
                exact_time(operation.size, what="size")


def _check_links(job: Job, operation: Operation, lengths: Mapping[str, int]) -> None:
    exact_time(operation.wait, what="wait")
    for link in operation.after:
        with at("after"):
            if _check_step(link, lengths)[0] == job.name:
                raise InputError("it takes steps of other jobs; a job's own steps run in the order listed")


def _check_step(address: Step, lengths: Mapping[str, int]) -> Step:
    if isinstance(address, str) or not isinstance(address, Sequence) or len(address) != 2:
        raise InputError(f"expected a job's name and a step, not {quoted(address)}")
    job, step = address
    if job not in lengths:
        raise InputError(f"there is no job {quoted(job)}{did_you_mean(str(job), lengths)}")
    if step not in range(1, lengths[job] + 1):
        raise InputError(f"job {quoted(job)} has steps 1 to {lengths[job]}, so no step {step}")
    return job, step


def _check_batch(batch: Batch, lengths: Mapping[str, int], batch_of: dict[Step, Batch]) -> None:
    _check_work(batch.machines, batch.family)
    if len(batch.operations) < 2:
        raise InputError("a batch needs two or more operations")
    seen: set[str] = set()
    for job, step in (_check_step(member, lengths) for member in batch.operations):
        if job in seen:
            raise InputError(f"it holds two operations of job {quoted(job)}")
        if (job, step) in batch_of:
            other = quoted(batch_of[job, step].name)
            raise InputError(f"{describe_step((job, step))} is already in batch {other}")
        seen.add(job)
        batch_of[job, step] = batch


def _check_machine(machine: Machine) -> None:
    with at("ready"):
        exact_time(machine.ready)
    if machine.capacity is not None and not exact_time(machine.capacity, what="capacity"):
        raise InputError("a capacity must be above 0; leave it out for a machine that takes one operation at a time")
    for before, row in machine.setups.items():
        with at(f"setups after {quoted(before)}"):
            _check_work(row, before)


def _check_totals(jobs: Sequence[Job], batches: Sequence[Batch], machines: Sequence[Machine]) -> None:
    work = [*(operation for job in jobs for operation in job.operations), *batches]
    offers = [item.machines for item in work]  # type: ignore[attr-defined]
    families = {item.family for item in work}  # type: ignore[attr-defined]
    names = {name for offer in offers for name in offer} | {machine.name for machine in machines}
    limits.refuse_above(limits.MACHINES, len(names), "machines")
    limits.refuse_above(limits.MACHINE_CHOICES, sum(map(len, offers)), "machine choices")
    if any(row for machine in machines for row in machine.setups.values()):
        cells = len(names) * len(families) ** 2
        limits.refuse_above(limits.SETUP_CELLS, cells, "setup cells (machines x families x families)")
    limits.refuse_above(limits.LINKS, sum(len(o.after) for job in jobs for o in job.operations), "entries of `after`")
    if horizon(jobs, batches, machines) > limits.TOTAL_TIME:
        raise InputError(f"the times add up to more than the limit of {limits.TOTAL_TIME:,}; use a larger unit")


def horizon(jobs: Sequence[Job], batches: Sequence[Batch], machines: Sequence[Machine]) -> Time:
    """No schedule ends later, unless it idles for no reason."""
    operations = [operation for job in jobs for operation in job.operations]
    offers = [operation.machines for operation in operations] + [batch.machines for batch in batches]
    setup = max((time for machine in machines for row in machine.setups.values() for time in row.values()), default=0)
    latest = max([job.release for job in jobs] + [machine.ready for machine in machines])
    work = sum(max(offer.values(), default=0) for offer in offers)
    return latest + work + sum(operation.wait for operation in operations) + len(offers) * setup
