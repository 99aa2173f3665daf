"""Which move to try. Most are aimed at a task that holds up a job which counts."""

import math

from ...kernels.compiling import inline, kernel, signed, unsigned
from ...kernels.randomness import below, uniform
from ...shop.arrays import ANYONE, Rota
from ...shop.lab_rules import arrival
from .crews import start_of
from .editing import assign, carry
from .home import REASSIGNED, Home, unrest
from .moves import change_machine, join_mate, pass_neighbours
from .state import Chain

# The chances of each kind of move, where it applies.
_AIMED, _JOINING, _OTHER_MACHINE = 0.85, 0.4, 0.25
_ON_MACHINES, _HASTEN, _PASS_CAUSE, _OTHER_CREW = 0.3, 0.17, 0.55, 0.25
_HOMEWARD = 0.1
_TRIES = 4


@inline
def propose(chain: Chain, rota: Rota | None, home: Home | None) -> None:
    """Edit the draft by one move, or now and then by none."""
    if home is not None and uniform(chain.stream) < _HOMEWARD:
        _send_home(chain, home, rota)
        return
    stream, critical, count = chain.stream, chain.status[0].critical, len(chain.draft.order)
    later, waited = uniform(stream) < 0.5, True
    if critical and uniform(stream) < _AIMED:
        task = chain.critical[below(stream, critical)]
        cause = chain.decoded.cause[task]
        waited = cause == chain.decoded.previous[task] and cause < count
    else:
        task = cause = unsigned(below(stream, count))
    if rota is not None and _propose_for_crews(chain, rota, task, later):
        return
    task = cause if later and waited else task
    is_flexible = chain.shop.first_option[unsigned(task + 1)] - chain.shop.first_option[task] > 1
    if chain.group[task] and uniform(stream) < _JOINING:
        join_mate(chain, task)
    elif is_flexible and (not waited or uniform(stream) < _OTHER_MACHINE):
        change_machine(chain, task)
    else:
        pass_neighbours(chain, task, later)


@inline
def _propose_for_crews(chain: Chain, rota: Rota, task: int, later: bool) -> bool:
    """Or leave it to the moves on machines."""
    stream, count, cause = chain.stream, len(chain.draft.order), chain.decoded.cause[task]
    if uniform(stream) < _ON_MACHINES:
        return False
    waited = cause < count and cause != arrival(chain.lab, chain.decoded.end, task)[1]
    if waited and later:
        task, cause = cause, task
    if uniform(stream) < _HASTEN:
        _hasten_job(chain, task)
    elif waited and uniform(stream) < _PASS_CAUSE:
        carry(chain, task, signed(chain.draft.place[cause]))
    elif uniform(stream) < _OTHER_CREW:
        _change_crew(chain, rota, task)
    else:
        reach = signed(math.exp(uniform(stream) * math.log(2 * len(chain.decoded.last) + 2)))
        carry(chain, task, min(max(0, signed(chain.draft.place[task]) + (reach if later else -reach)), count - 1))
    return True


@kernel
def _hasten_job(chain: Chain, task: int) -> None:
    """The task and the rest of its job come earlier by one stretch of time."""
    shop, draft, start = chain.shop, chain.draft, chain.decoded.staff.start
    ready = arrival(chain.lab, chain.decoded.end, task)[0]
    gain = signed((start[task] - ready) * min(1.0, 2 * uniform(chain.stream)))
    floor = -1
    while gain > 0:
        to = signed(draft.place[task])
        while to > floor + 1 and start[draft.order[unsigned(to - 1)]] >= start[task] - gain:
            to -= 1
        floor = to
        carry(chain, task, to)
        if shop.first_successor[task] == shop.first_successor[unsigned(task + 1)]:
            return
        task = shop.successors[shop.first_successor[task]]


@kernel
def _send_home(chain: Chain, home: Home, rota: Rota | None) -> None:
    """A task that has moved gets its old machine and crew, and half the time its old place in time too."""
    draft, count = chain.draft, len(chain.draft.order)
    task = unsigned(below(chain.stream, count))
    for _ in range(_TRIES):
        if unrest(home, rota, task, draft.option[task], start_of(chain, task), chain.solution.crew) == REASSIGNED:
            break
        task = unsigned(below(chain.stream, count))
    if home.option[task] == ANYONE:
        return
    to = signed(draft.place[task])
    if home.start[task] >= 0 and uniform(chain.stream) < 0.5:
        while to > 0 and start_of(chain, draft.order[unsigned(to - 1)]) > home.start[task]:
            to -= 1
        while to + 1 < count and start_of(chain, draft.order[unsigned(to + 1)]) < home.start[task]:
            to += 1
    assign(chain, task, home.option[task])
    carry(chain, task, to)


@kernel
def _change_crew(chain: Chain, rota: Rota, task: int) -> None:
    """One of its needs insists on some candidate."""
    first, staff = signed(rota.first_need[task]), chain.draft.decoder.staff
    needs = signed(rota.first_need[unsigned(task + 1)]) - first
    if needs:
        need = unsigned(first + below(chain.stream, needs))
        first, stop = signed(rota.first_candidate[rota.pool[need]]), rota.first_candidate[unsigned(rota.pool[need] + 1)]
        resource = rota.candidates[first + below(chain.stream, signed(stop) - first)]
        if resource != chain.solution.crew[need]:
            carry(chain, task, signed(chain.draft.place[task]))
            staff.wish[need], staff.insists[need] = resource, True
