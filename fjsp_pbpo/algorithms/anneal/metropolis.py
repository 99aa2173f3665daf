"""Moves at one temperature."""

from ...kernels.compiling import entry, kernel, unsigned
from ...kernels.randomness import below
from ...kernels.vectors import copy, fill
from ...shop.arrays import NEVER, Solution
from ...shop.decoding import place, reset
from .crews import start_of
from .editing import begin_draft, discard_draft
from .judging import keep_draft, rise_of_draft
from .proposals import propose
from .state import Chain

_MOVES_BETWEEN_SORTS = 60


@kernel
def _decode_afresh(chain: Chain) -> None:
    draft = chain.draft
    fill(draft.decoder.staff.insists, True)
    fill(draft.decoder.staff.trusted_from, NEVER)
    reset(chain.shop, draft.decoder)
    copy(draft.decoder.last, chain.checkpoints[0])
    for at in range(len(draft.order)):
        draft.place[draft.order[at]] = at
        place(chain.shop, draft.decoder, draft.order[at], draft.option[draft.order[at]])
    keep_draft(chain, unsigned(0))


@kernel
def _sort_by_start(chain: Chain) -> None:
    """It changes no time, but keeps neighbours in time near each other in the list, which moves rely on."""
    order, start = chain.draft.order, chain.draft.decoder.end
    copy(chain.solution.crew, chain.draft.decoder.staff.wish)
    for task in range(len(order)):
        start[task] = start_of(chain, task)
    for at in range(1, len(order)):
        task, free = order[at], at
        while free and start[order[free - 1]] > start[task]:
            order[free], free = order[free - 1], free - 1
        order[free] = task
    chain.status[0].since_sorted = 0


@entry
def anneal(chain: Chain, solution: Solution, moves: int) -> int:
    """Try up to this many moves on the solution, which is changed in place, and return how many."""
    status, stream = chain.status[0], chain.stream
    copy(solution.order, chain.draft.order)
    copy(solution.option, chain.draft.option)
    copy(solution.crew, chain.draft.decoder.staff.wish)
    _decode_afresh(chain)
    status.uphill = status.climbed = made = 0
    while made < moves and not chain.halt[0]:
        made += 1
        begin_draft(chain)
        propose(chain, chain.rota, chain.home)
        if status.last < 0:
            continue
        # The threshold is drawn first, so that decoding can stop once the rise passes it.
        allowed = status.temperature * stream.exponential[below(stream, len(stream.exponential))]
        # In a sum, an early task holds up more jobs than a late one, and would freeze first at one temperature.
        allowed *= 1 - status.taper * status.first / len(solution.order)
        rise, decoded_to = rise_of_draft(chain, allowed)
        status.uphill += 0 < rise < status.wall
        if rise > allowed:
            discard_draft(chain, decoded_to)
            continue
        status.climbed += 0 < rise < status.wall
        keep_draft(chain, unsigned(status.first))
        status.since_sorted += 1
        if status.since_sorted > _MOVES_BETWEEN_SORTS:
            _sort_by_start(chain)
            _decode_afresh(chain)
    copy(chain.solution.order, solution.order)
    copy(chain.solution.option, solution.option)
    copy(chain.solution.crew, solution.crew)
    return made
