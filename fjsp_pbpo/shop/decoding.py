"""Semi-active decoding (Algorithm 4): in order, each task starts once its machine and its jobs are free.

Each `if lab is None` or `if rota is None` is settled when a kernel is compiled.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy import uint32

from ..kernels.compiling import Array, entry, inline, kernel
from ..kernels.references import by_reference
from ..kernels.vectors import copy, fill
from .arrays import SEVERAL, Incumbent, Index, Lab, Rota, Shop, Solution, task_count
from .lab_rules import arrival, joins, objective_value
from .staffing import Staff, hold, new_staff, share_crew, staff_afresh, still_holds


class Decoder(NamedTuple):
    end: Array  # the result, by node
    # For a plain shop
    job_free: Array
    machine_free: Array
    last_family: Array
    # For a lab. A machine's whole state is its last node, so decoding can resume from any place in the order.
    last: Array
    previous: Array  # by node, like the rest: the one before it on its machine
    cause: Array  # the one that it last waited for
    kind: Array  # of its run
    room: Array  # left in its run
    staff: Staff


def new_decoder(shop: Shop) -> Decoder:
    end = np.concatenate([np.zeros(task_count(shop), np.int64), shop.ready, [0]])
    by_machine = np.zeros(len(shop.ready), Index), np.zeros(len(shop.ready), Index)
    previous, cause, kind, room = (np.zeros(len(end), dtype) for dtype in (Index, Index, Index, np.int64))
    by_node = previous, cause, kind, room
    return by_reference(Decoder(end, shop.release.copy(), shop.ready.copy(), *by_machine, *by_node, new_staff(shop)))


@inline
def reset(shop: Shop, decoder: Decoder) -> None:
    _reset(shop, shop.lab, decoder)


@inline
def _reset(shop: Shop, lab: Lab | None, decoder: Decoder) -> None:
    if lab is None:
        copy(shop.release, decoder.job_free)
        copy(shop.ready, decoder.machine_free)
        fill(decoder.last_family, 0)
    else:
        for machine in range(len(decoder.last)):
            decoder.last[machine] = len(shop.family) + machine
        fill(decoder.staff.free, 0)


@inline
def _plain_machine_free(shop: Shop, decoder: Decoder, task: int, machine: int) -> int:
    if shop.has_setups:
        return decoder.machine_free[machine] + shop.setup[machine, decoder.last_family[machine], shop.family[task]]
    return decoder.machine_free[machine]


@inline
def _set_up_at(shop: Shop, lab: Lab, decoder: Decoder, task: int, machine: int) -> int:
    last = decoder.last[machine]
    if shop.has_setups:
        return decoder.end[last] + shop.setup[machine, lab.family[last], lab.family[task]]
    return decoder.end[last]


@inline
def _joins_last_run(lab: Lab, decoder: Decoder, task: int, option: int, last: int, ready: int) -> bool:
    """With a rota, where a run may pause, and so its end does not tell its start."""
    return lab.shares and joins(lab, decoder, task, option, last, ready + decoder.end[last] - decoder.staff.start[last])


@inline
def start_if_by(shop: Shop, rota: Rota | None, decoder: Decoder, task: int, option: int, ready: int, by: int) -> int:
    """When a task whose jobs are `ready` would start, or any time after `by` if it is later than that."""
    if rota is None:
        return _earliest_start(shop, shop.lab, decoder, task, option, ready)
    lab: Any = shop.lab
    last = decoder.last[shop.machine[option]]
    if _joins_last_run(lab, decoder, task, option, last, ready):
        return decoder.staff.start[last]
    ready = max(ready, _set_up_at(shop, lab, decoder, task, shop.machine[option]))
    if ready > by:
        return ready
    staff_afresh(decoder.staff, task, option, ready)
    return decoder.staff.start[task]


@inline
def _earliest_start(shop: Shop, lab: Lab | None, decoder: Decoder, task: int, option: int, ready: int) -> int:
    machine = shop.machine[option]
    if lab is None:
        return max(ready, _plain_machine_free(shop, decoder, task, machine))
    last, duration = decoder.last[machine], shop.duration[option]
    if lab.shares and joins(lab, decoder, task, option, last, ready + duration):
        return decoder.end[last] - duration
    return max(ready, _set_up_at(shop, lab, decoder, task, machine))


@inline
def place(shop: Shop, decoder: Decoder, task: int, option: int) -> int:
    """Add one task to the schedule, and return its end."""
    return _place_with(shop, shop.rota, decoder, task, option)


@inline
def _place_with(shop: Shop, rota: Rota | None, decoder: Decoder, task: int, option: int) -> int:
    if rota is None:
        return _place(shop, shop.lab, decoder, task, option)
    return _place_staffed(shop, shop.lab, rota, decoder, task, option)  # type: ignore[arg-type]


@inline
def _place_staffed(shop: Shop, lab: Lab, rota: Rota, decoder: Decoder, task: int, option: int) -> int:
    machine, staff = shop.machine[option], decoder.staff
    (ready, cause), last = arrival(lab, decoder.end, task), decoder.last[machine]
    if _joins_last_run(lab, decoder, task, option, last, ready):
        share_crew(rota, staff, task, last)
        staff.start[task], end, room = staff.start[last], decoder.end[last], decoder.room[last]
        cause = last if staff.start[task] > ready else cause
    else:
        set_up, end, room = _set_up_at(shop, lab, decoder, task, machine), decoder.end[task], lab.capacity[machine]
        ready, cause = max(ready, set_up), last if set_up > ready else cause
        if not still_holds(rota, staff, task, ready):
            end = staff_afresh(staff, task, option, ready)
        cause = hold(rota, staff, task, shop.duration[option], end, ready, cause)
    decoder.kind[task], decoder.room[task], decoder.cause[task] = lab.kind[option], room - lab.size[task], cause
    decoder.end[task], decoder.previous[task], decoder.last[machine] = end, last, task
    return end


@inline
def _place(shop: Shop, lab: Lab | None, decoder: Decoder, task: int, option: int) -> int:
    if lab is None:
        return _place_plainly(shop, decoder, task, option)
    machine, duration = shop.machine[option], shop.duration[option]
    (ready, cause), last = arrival(lab, decoder.end, task), decoder.last[machine]
    start = _earliest_start(shop, lab, decoder, task, option, ready)
    if lab.shares:
        has_joined = start < decoder.end[last]
        decoder.kind[task] = lab.kind[option]
        decoder.room[task] = (decoder.room[last] if has_joined else lab.capacity[machine]) - lab.size[task]
    decoder.cause[task] = last if start > ready else cause
    decoder.end[task], decoder.previous[task], decoder.last[machine] = start + duration, last, task
    return start + duration


@inline
def _place_plainly(shop: Shop, decoder: Decoder, task: int, option: int) -> int:
    machine, job = shop.machine[option], shop.job[task]
    start = _plain_machine_free(shop, decoder, task, machine)
    if job != SEVERAL:
        end = max(start, decoder.job_free[job]) + shop.duration[option]
        decoder.job_free[job] = end
    else:
        end = _place_batch(shop, decoder, task, start, shop.duration[option])
    decoder.machine_free[machine] = decoder.end[task] = end
    if shop.has_setups:
        decoder.last_family[machine] = shop.family[task]
    return end


@inline
def _place_batch(shop: Shop, decoder: Decoder, task: int, start: int, duration: int) -> int:
    member, stop = shop.first_job[task], shop.first_job[task + 1]
    while member != stop:
        start, member = max(start, decoder.job_free[shop.jobs[member]]), uint32(member + 1)
    while member != shop.first_job[task]:
        member = uint32(member - 1)
        decoder.job_free[shop.jobs[member]] = start + duration
    return start + duration


@inline
def start_in(shop: Shop, rota: Rota | None, decoder: Decoder, task: int, option: int) -> int:
    """Of a task that has been placed."""
    if rota is None:
        return decoder.end[task] - shop.duration[option]
    return decoder.staff.start[task]


@kernel
def decode(shop: Shop, decoder: Decoder, solution: Solution) -> int:
    """The makespan."""
    reset(shop, decoder)
    makespan = 0
    for task in solution.order:
        makespan = max(makespan, place(shop, decoder, task, solution.option[task]))
    return makespan


@entry
def _decode_from_python(shop: Shop, decoder: Decoder, solution: Solution) -> tuple[int, int]:
    makespan = decode(shop, decoder, solution)
    return objective_value(shop.lab, decoder.end, makespan), makespan


def wishing_decoder(shop: Shop, solution: Solution) -> Decoder:
    decoder = new_decoder(shop)
    decoder.staff.wish[: len(solution.crew)] = solution.crew
    return decoder


class Timetable(NamedTuple):
    start: Array  # by task
    end: Array
    crew: Array  # by need


def timetable(shop: Shop, solution: Solution) -> Timetable:
    decoder = wishing_decoder(shop, solution)
    _decode_from_python(shop, decoder, solution)
    end = decoder.end[: task_count(shop)]
    start = end - shop.duration[solution.option] if shop.rota is None else decoder.staff.start[: len(end)]
    return Timetable(start, end, decoder.staff.crew)


def end_times(shop: Shop, solution: Solution) -> Array:
    return timetable(shop, solution).end


def evaluated(shop: Shop, solution: Solution) -> Incumbent:
    decoder = wishing_decoder(shop, solution)
    value, makespan = _decode_from_python(shop, decoder, solution)
    return Incumbent(int(value), int(makespan), solution._replace(crew=decoder.staff.crew))
