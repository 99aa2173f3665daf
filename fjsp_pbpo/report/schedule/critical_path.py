"""The runs that the chart marks as critical."""

from itertools import pairwise

from ...model.instance import Instance, roster_of, tasks_of
from ...model.parts import Step
from ...model.times import thousandths
from ...model.usage import Slot, WorkLists, resource_lists


def critical_path(instance: Instance, lists: WorkLists) -> list[Slot]:
    """A chain of runs that ends at the makespan. Each starts once the one before allows, or when next it can work."""
    tasks, may_idle = tasks_of(instance), roster_of(instance).has_closed_time
    placed = {member: slot for slots in lists.values() for slot in slots for member in slot.members}
    freed_by: dict[Step, list[tuple[int, Slot]]] = {slot.members[0]: [] for slot in placed.values()}
    for name, slots in *lists.items(), *resource_lists(instance, lists).items():
        for before, slot in pairwise(slots):
            free = thousandths(before.held[name]) if name in before.held else thousandths(before.end + slot.setup)
            freed_by[slot.members[0]].append((free, before))
    path: dict[Step, Slot] = {}
    slot = max(placed.values(), key=lambda slot: slot.end)
    while (first := slot.members[0]) not in path:
        path[first] = slot
        arcs = (arc for task in slot.tasks for arc in zip(task.predecessors, task.waits, strict=True))
        in_jobs = ((placed[tasks[before].members[0]], wait) for before, wait in arcs)
        causes = [(thousandths(before.end + wait), before) for before, wait in in_jobs] + freed_by[first]
        free, cause = max(causes, key=lambda cause: cause[0], default=(-1, slot))
        slot = cause if may_idle or free == thousandths(slot.start) else slot
    return list(path.values())[::-1]
