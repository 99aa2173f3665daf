"""What a chain keeps of people and fixtures. Each function is empty for a shop without a rota.

A task that a move leaves as ready as it was keeps its crew and times. That saves most of the decoding, and makes for
a far better search: if every task chose again, one move would reshuffle everybody. The others choose afresh.
"""

from ...kernels.compiling import inline, unsigned
from ...kernels.randomness import uniform
from ...kernels.vectors import copy
from ...shop.arrays import ANYONE, NEVER, Rota
from ...shop.decoding import start_in
from .home import Home
from .state import Chain

# In a replan, the chance that a task which moves insists on its old crew.
_LOYAL = 0.7


@inline
def release_crew(chain: Chain, rota: Rota | None, task: int) -> None:
    """A task that moves takes whoever suits its new place."""
    if rota is not None:
        chain.draft.decoder.staff.trusted_from[task] = NEVER
        for need in range(rota.first_need[task], rota.first_need[unsigned(task + 1)]):
            chain.draft.decoder.staff.insists[need] = chain.home is not None and uniform(chain.stream) < _LOYAL


@inline
def _wish_of(home: Home | None, need: int) -> int:
    if home is None:
        return unsigned(ANYONE)
    return home.crew[need]


@inline
def resume_crews(chain: Chain, rota: Rota | None, checkpoint: int, first: int) -> None:
    if rota is not None:
        staff = chain.draft.decoder.staff
        copy(chain.free_checkpoints[checkpoint], staff.free)
        copy(chain.holder_checkpoints[checkpoint], staff.holder)
        for at in range(unsigned(checkpoint << chain.spacing), unsigned(first)):
            _replay(chain, rota, chain.draft.order[at])


@inline
def _replay(chain: Chain, rota: Rota, task: int) -> None:
    staff = chain.draft.decoder.staff
    for need in range(rota.first_need[task], rota.first_need[unsigned(task + 1)]):
        if staff.until[need]:
            staff.free[staff.crew[need]], staff.holder[staff.crew[need]] = staff.until[need], task


@inline
def keep_crew(chain: Chain, rota: Rota | None, task: int, at: int) -> None:
    if rota is not None:
        new, kept = chain.draft.decoder.staff, chain.decoded.staff
        if at & unsigned((1 << chain.spacing) - 1) == 0:
            copy(new.free, chain.free_checkpoints[at >> unsigned(chain.spacing)])
            copy(new.holder, chain.holder_checkpoints[at >> unsigned(chain.spacing)])
        _replay(chain, rota, task)
        kept.start[task] = new.start[task]
        kept.trusted_from[task] = new.trusted_from[task] = new.ready[task]
        for need in range(rota.first_need[task], rota.first_need[unsigned(task + 1)]):
            chain.solution.crew[need] = new.crew[need]
            kept.until[need], new.insists[need] = new.until[need], False
            new.wish[need] = _wish_of(chain.home, need)


@inline
def restore_crew(chain: Chain, rota: Rota | None, task: int) -> None:
    if rota is not None:
        new, kept = chain.draft.decoder.staff, chain.decoded.staff
        new.start[task], new.trusted_from[task] = kept.start[task], kept.trusted_from[task]
        for need in range(rota.first_need[task], rota.first_need[unsigned(task + 1)]):
            new.crew[need] = chain.solution.crew[need]
            new.until[need], new.insists[need] = kept.until[need], False
            new.wish[need] = _wish_of(chain.home, need)


@inline
def changes_nothing(chain: Chain, rota: Rota | None, edited: int) -> bool:
    """Many moves only pass tasks that have nothing to do with each other, and are not worth decoding to the end."""
    if rota is None:
        return False
    new, differs = chain.draft.decoder, chain.status[0].reassigned > 0
    for at in range(unsigned(chain.status[0].first), unsigned(edited)):
        task = chain.draft.order[at]
        differs |= new.end[task] != chain.decoded.end[task]
        for need in range(rota.first_need[task], rota.first_need[unsigned(task + 1)]):
            differs |= new.staff.crew[need] != chain.solution.crew[need]
    return not differs


@inline
def start_of(chain: Chain, task: int) -> int:
    """In the kept schedule."""
    return start_in(chain.shop, chain.rota, chain.decoded, task, chain.solution.option[task])
