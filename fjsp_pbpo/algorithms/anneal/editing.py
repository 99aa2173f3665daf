"""The two edits that every move is made of. Each leaves the draft's order feasible."""

from ...kernels.compiling import inline, kernel, signed, unsigned
from .crews import release_crew, restore_crew
from .state import Chain


@inline
def begin_draft(chain: Chain) -> None:
    status = chain.status[0]
    status.first, status.last, status.reach, status.reassigned = len(chain.draft.order), -1, -1, 0


@inline
def _touch(chain: Chain, task: int) -> None:
    """What followed the task on its machine may now gain, so a draft is not judged before that has been decoded."""
    status, count, end = chain.status[0], len(chain.draft.order), chain.decoded.end
    release_crew(chain, chain.rota, task)
    after = chain.following[task]
    while chain.lab.shares and after < count and end[after] == end[task]:
        after = chain.following[after]
    if after < count:
        status.reach = max(status.reach, signed(chain.draft.place[after]))


@kernel
def carry(chain: Chain, task: int, to: int) -> None:
    """Move a task to this place, with whatever it passes that its jobs keep on that side of it."""
    shop, draft, status = chain.shop, chain.draft, chain.status[0]
    start, step = signed(draft.place[task]), 1 if to > draft.place[task] else -1
    first = shop.first_successor if step > 0 else shop.first_predecessor
    tied = shop.successors if step > 0 else shop.predecessors
    status.stamp += 1
    stamp, free, held = status.stamp, start, 0
    draft.marks[task] = stamp
    for at in range(start, to + step, step):
        met = draft.order[unsigned(at)]
        if draft.marks[met] == stamp:
            draft.held[unsigned(held)], held = met, held + 1
            for arc in range(first[met], first[unsigned(met + 1)]):
                draft.marks[tied[arc]] = stamp
        else:
            draft.order[unsigned(free)], draft.place[met], free = met, free, free + step
    for index in range(held):
        met = draft.held[index]
        draft.order[unsigned(free)], draft.place[met], free = met, free, free + step
        _touch(chain, met)
    status.first, status.last = min(status.first, start, to), max(status.last, start, to)


@kernel
def assign(chain: Chain, task: int, option: int) -> None:
    draft, status = chain.draft, chain.status[0]
    if draft.option[task] == chain.solution.option[task] and option != draft.option[task]:
        draft.option[task], draft.reassigned[status.reassigned] = option, task
        status.reassigned += 1
        status.first = min(status.first, signed(draft.place[task]))
        status.last = max(status.last, signed(draft.place[task]))
        _touch(chain, task)


@inline
def discard_draft(chain: Chain, decoded_to: int) -> None:
    draft, status, kept = chain.draft, chain.status[0], chain.decoded
    for at in range(unsigned(status.first), unsigned(status.last + 1)):
        task = chain.solution.order[at]
        draft.order[at], draft.place[task] = task, at
    for index in range(status.reassigned):
        draft.option[draft.reassigned[index]] = chain.solution.option[draft.reassigned[index]]
    for at in range(unsigned(status.first), unsigned(decoded_to)):
        task = draft.order[at]
        draft.decoder.end[task] = kept.end[task]
        if chain.lab.shares:
            draft.decoder.kind[task], draft.decoder.room[task] = kept.kind[task], kept.room[task]
        restore_crew(chain, chain.rota, task)
