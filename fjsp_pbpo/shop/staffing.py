"""People and fixtures, as the decoder applies them: who serves each need, and when they can all work."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ..kernels.callbacks import address_of, call_back
from ..kernels.compiling import Array, inline, kernel, signed, unsigned
from ..kernels.references import by_reference
from .arrays import ANYONE, NEVER, Index, Rota, Shop, need_count, task_count
from .open_time import first_open, stretch_at, worked_off

# A later need may put the start off, and an earlier one then choose better.
_PASSES = 2


class Staff(NamedTuple):
    shop: Shop | None  # None without a rota, so that all such shops share one type
    # By need
    wish: Array  # a resource, or ANYONE
    insists: Array  # if not, the wish is granted only where nobody else would be done sooner
    crew: Array  # the result
    until: Array  # when it lets its resource go; 0 for a task that joins a run
    # By resource
    free: Array
    holder: Array  # the task that held it last
    # By node
    start: Array
    ready: Array  # when its jobs, machine and crew were all free
    trusted_from: Array  # if it is ready between this and its start, its crew and times are not worked out again
    # Staffing is called by address, or each of its many callers would take the time to compile it again.
    request: Array  # the task, its option and when it is ready; then the answer, which is its end
    address: Array


def new_staff(shop: Shop) -> Staff:
    if shop.rota is None:
        return _nobody()
    staff = _staff(shop, need_count(shop), len(shop.rota.resource_calendar), task_count(shop) + len(shop.ready) + 1)
    staff.address[0] = address_of(_answer_request, staff)
    return staff


@cache
def _nobody() -> Staff:
    return _staff(None, 0, 0, 0)


def _staff(shop: Shop | None, needs: int, resources: int, nodes: int) -> Staff:
    by_need = np.full(needs, ANYONE, Index), np.ones(needs, bool), np.zeros(needs, Index), np.zeros(needs, np.int64)
    by_resource = np.zeros(resources, np.int64), np.zeros(resources, Index)
    by_node = np.zeros(nodes, np.int64), np.zeros(nodes, np.int64), np.full(nodes, NEVER)
    arrays: tuple[Array, ...] = *by_need, *by_resource, *by_node, np.zeros(4, np.int64), np.zeros(1, np.int64)
    return by_reference(Staff(shop, *arrays))


@inline
def _unbroken(rota: Rota, need: int, duration: int, pausable: bool) -> int:
    """For how long from the start its resource must be open."""
    return 0 if pausable and rota.length[need] == NEVER else min(rota.length[need], duration)


@inline
def _is_taken(staff: Staff, first: int, need: int, resource: int) -> bool:
    while first != need and staff.crew[first] != resource:
        first = unsigned(first + 1)
    return first != need


@inline
def _offer(rota: Rota, resource: int, time: int, unbroken: int, paused_work: int) -> tuple[int, int]:
    """When the resource could start, and that time plus the pauses that it would cause."""
    calendar = rota.resource_calendar[resource]
    if paused_work and calendar:
        start, end = worked_off(rota.calendars, calendar, time, paused_work)
        return start, end - paused_work
    start = first_open(rota.calendars, calendar, time, unbroken)
    return start, start


@inline
def _choose(rota: Rota, staff: Staff, first: int, need: int, time: int, duration: int, pausable: bool) -> int:
    """Whoever would be done first and, of those, has been idle least. Gives their start, or NEVER."""
    unbroken = _unbroken(rota, need, duration, pausable)
    paused_work = 0 if unbroken else duration
    chosen, start, to_beat, idle_since = staff.wish[need], signed(NEVER), signed(NEVER), signed(NEVER)
    if chosen != ANYONE and not _is_taken(staff, first, need, chosen):
        start, to_beat = _offer(rota, chosen, max(time, staff.free[chosen]), unbroken, paused_work)
        if start < NEVER and staff.insists[need]:
            to_beat = time
    if to_beat > time:
        pool = rota.pool[need]
        for at in range(rota.first_candidate[pool], rota.first_candidate[unsigned(pool + 1)]):
            resource = rota.candidates[at]
            free = staff.free[resource]
            if free > to_beat or (to_beat == time and free <= idle_since) or _is_taken(staff, first, need, resource):
                continue
            begins, delayed = _offer(rota, resource, max(time, free), unbroken, paused_work)
            if delayed < to_beat or (delayed == to_beat and free > idle_since):
                chosen, start, to_beat, idle_since = resource, begins, delayed, free
    staff.crew[need] = chosen
    return start


@kernel
def _start_of_crew(shop: Shop, rota: Rota, staff: Staff, task: int, option: int, time: int) -> int:
    """The first moment that suits them all, or NEVER: once all calendars repeat, one week shows that."""
    calendars, duration, pausable = rota.calendars, shop.duration[option], rota.pausable[task]
    first, stop = rota.first_need[task], rota.first_need[unsigned(task + 1)]
    for need in range(first, stop):
        time = max(time, staff.free[staff.crew[need]])
    last_chance = max(time, calendars.settled) + calendars.week
    while time <= last_chance:
        later = first_open(calendars, rota.machine_calendar[shop.machine[option]], time, 0 if pausable else duration)
        for need in range(first, stop):
            calendar = rota.resource_calendar[staff.crew[need]]
            later = first_open(calendars, calendar, later, _unbroken(rota, need, duration, pausable))
        if later == time:
            return time
        time = later
    return signed(NEVER)


@inline
def _staffed_start(shop: Shop, rota: Rota, staff: Staff, task: int, option: int, ready: int) -> int:
    """Choose a crew, and give its first start. Choosing need by need can fail, and then the sure crew serves."""
    calendar = rota.machine_calendar[shop.machine[option]]
    duration, pausable = shop.duration[option], rota.pausable[task]
    first, stop, start = rota.first_need[task], rota.first_need[unsigned(task + 1)], ready
    for turn in range(_PASSES):
        start = agreed = first_open(rota.calendars, calendar, start, 0 if pausable else duration)
        need = first
        while need != stop and start < NEVER:
            start = _choose(rota, staff, first, need, start, duration, pausable)
            agreed, need = start if need == first and calendar == 0 else agreed, unsigned(need + 1)
        if start == agreed and turn == 0 and start < NEVER:
            return start
        if start >= NEVER:
            break
    if start < NEVER:
        start = _start_of_crew(shop, rota, staff, task, option, ready)
    if start >= NEVER:
        for need in range(first, stop):
            staff.crew[need] = rota.sure[rota.first_sure[option] + need - first]
        start = _start_of_crew(shop, rota, staff, task, option, ready)
    return start


@inline
def _end_of_work(shop: Shop, rota: Rota, staff: Staff, task: int, option: int, start: int) -> int:
    """A task that may pause works only while its machine, and all that it holds throughout, are open."""
    work, machine_calendar = shop.duration[option], rota.machine_calendar[shop.machine[option]]
    while rota.pausable[task]:
        opens, closes = start, signed(NEVER)
        if machine_calendar:
            opens, closes = stretch_at(rota.calendars, machine_calendar, start)
        for need in range(rota.first_need[task], rota.first_need[unsigned(task + 1)]):
            calendar = rota.resource_calendar[staff.crew[need]]
            if calendar and rota.length[need] == NEVER:
                opens, own_close = stretch_at(rota.calendars, calendar, opens)
                closes = min(closes, own_close)
        if closes - opens >= work:
            return opens + work
        work, start = work - max(0, closes - opens), max(opens, closes)
    return start + work


def _answer_request(staff: Staff) -> float:
    shop: Any = staff.shop
    task, option = unsigned(staff.request[0]), unsigned(staff.request[1])
    staff.start[task] = _staffed_start(shop, shop.rota, staff, task, option, staff.request[2])
    staff.request[3] = _end_of_work(shop, shop.rota, staff, task, option, staff.start[task])
    return 0.0


@inline
def staff_afresh(staff: Staff, task: int, option: int, ready: int) -> int:
    """Settle the task's crew and start, and give its end."""
    staff.request[0], staff.request[1], staff.request[2] = task, option, ready
    call_back(staff.address[0], staff)
    return staff.request[3]


@inline
def still_holds(rota: Rota, staff: Staff, task: int, ready: int) -> bool:
    need, stop = rota.first_need[task], rota.first_need[unsigned(task + 1)]
    while need != stop:
        ready, need = max(ready, staff.free[staff.crew[need]]), unsigned(need + 1)
    return (staff.trusted_from[task] <= ready) & (ready <= staff.start[task])


@inline
def hold(rota: Rota, staff: Staff, task: int, duration: int, end: int, ready: int, cause: int) -> int:
    """Take the crew. Gives the node that the task last waited for, which may be one that held a member."""
    for need in range(rota.first_need[task], rota.first_need[unsigned(task + 1)]):
        resource = staff.crew[need]
        if staff.free[resource] > ready:
            ready, cause = staff.free[resource], staff.holder[resource]
        until = end if rota.length[need] == NEVER else staff.start[task] + min(rota.length[need], duration)
        staff.free[resource], staff.holder[resource], staff.until[need] = until, task, until
    staff.ready[task] = ready
    return cause


@inline
def share_crew(rota: Rota, staff: Staff, task: int, mate: int) -> None:
    first, staff.ready[task] = rota.first_need[task], NEVER
    for need in range(first, rota.first_need[unsigned(task + 1)]):
        staff.crew[need], staff.until[need] = staff.crew[rota.first_need[mate] + need - first], 0
