"""Writing the classic text format."""

from ...model.errors import InputError
from ...model.instance import Instance
from ...model.parts import Machine, Operation
from ...model.rules import lab_keys_of
from ...model.times import Time
from ..numbered_shop import plain_machines

# In a setup matrix, this marks two operations that cannot meet on that machine.
_CANNOT_MEET = 1_000_000


def format_classic(instance: Instance) -> str:
    """Machines count from 1. Anything that the format cannot hold is refused."""
    operations = list(instance.operations.values())
    has_setups = any(machine.setups for machine in instance.machines)
    if lost := _unwritable_parts(instance, has_setups):
        raise InputError(f"the text format cannot hold this instance's {', '.join(lost)}; use .yaml or .json")
    flexibility = sum(len(operation.machines) for operation in operations) / len(operations)
    lines = [f"{len(instance.jobs)} {len(instance.machines)} {round(flexibility, 2):g}"]
    for job in instance.jobs:
        words: list[object] = [len(job.operations)]
        for operation in job.operations:
            words += [
                len(operation.machines),
                *(f"{name[1:]} {time}" for name, time in operation.machines.items()),
            ]
        lines.append(" ".join(map(str, words)))
    for machine in sorted(instance.machines, key=lambda machine: int(machine.name[1:])) if has_setups else ():
        lines += [" ".join(str(_matrix_cell(machine, a, b)) for b in operations) for a in operations]
    return "\n".join(lines) + "\n"


def _matrix_cell(machine: Machine, before: Operation, after: Operation) -> Time:
    can_meet = machine.name in before.machines and machine.name in after.machines
    return machine.setup(before.family, after.family) if can_meet else _CANNOT_MEET


def _unwritable_parts(instance: Instance, has_setups: bool) -> list[str]:
    jobs, machines, operations = instance.jobs, instance.machines, instance.operations
    families = [f"{job}.{step}" if has_setups else None for job, step in operations]
    present = {
        "batches": bool(instance.batches),
        "job names": any(job.name != f"J{number}" for number, job in enumerate(jobs, start=1)),
        "machine names": {m.name for m in machines} != {m.name for m in plain_machines(len(machines))},
        "operation names": any(operation.name for operation in operations.values()),
        "families": [operation.family for operation in operations.values()] != families,
        "release times": any(job.release for job in jobs),
        "ready times": any(machine.ready for machine in machines),
    }
    keys = [key for key in lab_keys_of(instance) if key != "unit"]  # its numbers mean the same without one
    return [part for part, is_present in present.items() if is_present] + [f"`{key}`" for key in keys]
