"""Things in a valid instance that look like slips of the keyboard."""

import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches

from .dates import TimeText
from .errors import InputError, did_you_mean, quoted
from .hours import DAY
from .instance import Instance, tasks_of
from .names import loosely
from .parts import Machine, by_kind, members_by_name


def likely_typos(instance: Instance) -> Iterator[str]:
    tasks = tasks_of(instance)
    in_use = {name for task in tasks for name in task.machines}
    families = {task.family for task in tasks if task.family}
    for kind, names in (
        ("jobs", [job.name for job in instance.jobs]),
        ("machines", in_use),
        ("families", families),
        ("resources or groups", members_by_name(instance.resources)),
    ):
        seen: dict[str, str] = {}
        for name in sorted(names):
            if (twin := seen.setdefault(loosely(name), name)) != name:
                yield f"{quoted(twin)} and {quoted(name)} are taken as two different {kind}"
    for machine in instance.machines:
        if (machine.ready or machine.setups or (machine.capacity or 0) > 1) and machine.name not in in_use:
            yield f"no operation can use machine {quoted(machine.name)}{did_you_mean(machine.name, in_use)}"
    if not families and any((machine.capacity or 0) > 1 for machine in instance.machines):
        yield "a machine has a capacity, but no operation has a family, so none can share a run"
    listed = {name for m in instance.machines for before, row in m.setups.items() for name in (before, *row)}
    for family in sorted(listed - families):
        yield f"the setups name the family {quoted(family)}, which no operation has{did_you_mean(family, families)}"
    needed = {need.name for task in tasks for need in task.needs}
    if instance.resources and not needed:
        yield "resources are listed, but no operation needs any, so their hours do not count; name them under `needs`"
    if instance.start:
        yield from _wrong_years(instance)
    offered = {name for operation in instance.operations.values() for name in operation.machines}
    for (_, parts), used in zip(by_kind(instance.machines, instance.resources), (offered, needed), strict=True):
        for part in parts:
            for group in part.groups:
                if group not in used and is_near(group, used):
                    hint = did_you_mean(group, used)
                    yield f"{quoted(part.name)} has the group {quoted(group)}, which no operation names{hint}"


def _wrong_years(instance: Instance) -> Iterator[str]:
    """Dates that would lie soon after the start, were they a year later."""
    dates = [(f"job {quoted(job.name)} is due", job.due) for job in instance.jobs if job.due is not None]
    for _, parts in by_kind(instance.machines, instance.resources):
        dates += [(f"{quoted(part.name)} is closed until", end) for part in parts for _, end in part.closed]
    for what, time in dates:
        if -366 * DAY <= time <= -300 * DAY:
            yield f"{what} {TimeText(instance.start).due(time)}, nearly a year before the start; check the year"


def is_near(name: str, others: Iterable[str]) -> bool:
    """Names that differ only in their numbers are a series."""
    letters = re.sub("[0-9]", "", name)
    unlike = [other.casefold() for other in others if re.sub("[0-9]", "", other) != letters]
    return bool(get_close_matches(name.casefold(), unlike, 1, 0.85))


def doubt_about_unlisted(name: str, listed: Sequence[Machine]) -> str | None:
    """Where machines have groups or closed time, a mistyped name would be one more machine that is always free."""
    if not any(machine.groups or machine.hours or machine.closed for machine in listed):
        return None
    if name in (known := members_by_name(listed)):
        return None
    groups = {group for machine in listed for group in machine.groups}
    if is_near(name, groups) or name.casefold() in map(str.casefold, known):
        raise InputError(
            f"there is no machine or group {quoted(name)}{did_you_mean(name, known)} If it is one more machine, list it"
        )
    return f"{quoted(name)} is not among the machines listed, so it is taken as one more, which is always open."
