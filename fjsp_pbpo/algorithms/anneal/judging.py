"""Decoding a draft no further than is needed to reject it, and learning what there is to know of one that is kept."""

import numpy as np

from ...kernels.compiling import Array, inline, kernel, signed, unsigned
from ...kernels.vectors import copy, fill
from ...shop.decoding import place, start_in
from ...shop.lab_rules import objective_value
from .crews import changes_nothing, keep_crew, resume_crews, start_of
from .home import STEP, Home, unrest
from .state import Chain


@inline
def _resume_at(chain: Chain, first: int) -> None:
    """Give the draft's decoder the state that it had at this place."""
    draft, order, checkpoint = chain.draft, chain.draft.order, first >> chain.spacing
    copy(chain.checkpoints[checkpoint], draft.decoder.last)
    for at in range(unsigned(checkpoint << chain.spacing), unsigned(first)):
        draft.decoder.last[chain.shop.machine[draft.option[order[at]]]] = order[at]
    resume_crews(chain, chain.rota, checkpoint, first)


@inline
def _rise_at(chain: Chain, task: int) -> float:
    """The task's term in the rise of the energy, if the kept schedule's critical paths stay the longest."""
    new, old, cause = chain.draft.decoder.end, chain.decoded.end, chain.decoded.cause[task]
    delay = (new[task] - new[cause]) - (old[task] - old[cause])
    return chain.flow[task] * delay + _rise_in_price(chain, chain.home, task)


@inline
def _drafted_unrest(chain: Chain, home: Home, task: int) -> int:
    decoder, option = chain.draft.decoder, chain.draft.option[task]
    return unrest(
        home, chain.rota, task, option, start_in(chain.shop, chain.rota, decoder, task, option), decoder.staff.crew
    )


@inline
def _rise_in_price(chain: Chain, home: Home | None, task: int) -> float:
    if home is None:
        return 0.0
    kept = unrest(home, chain.rota, task, chain.solution.option[task], start_of(chain, task), chain.solution.crew)
    return chain.status[0].price * (_drafted_unrest(chain, home, task) - kept)


@inline
def _with_price(chain: Chain, home: Home | None, energy: float, value: int) -> tuple[float, int]:
    if home is None:
        return energy, value
    changes = 0
    for task in range(len(chain.draft.order)):
        changes += _drafted_unrest(chain, home, task)
    return energy + chain.status[0].price * changes, STEP * value + home.price * changes


@inline
def _energy(chain: Chain, end: Array) -> tuple[float, int, int]:
    """Of a draft that is decoded to its end. With the objective's value, or a replan's cost, and the makespan."""
    status, target, makespan, overrun = chain.status[0], signed(chain.status[0].target), 0, 0
    for task in chain.lab.last_task:
        makespan, overrun = max(makespan, end[task]), overrun + max(0, end[task] - target)
    value = objective_value(chain.lab, end, makespan)
    energy, value = _with_price(chain, chain.home, status.value_weight * value + status.pull * overrun, value)
    return energy, value, makespan


@kernel
def rise_of_draft(chain: Chain, allowed: float) -> tuple[float, int]:
    """The rise in energy, or some amount that is above `allowed`; and the place at which decoding stopped.

    Past the edited places, a task starts no sooner after its old cause than it did. So the terms there are not
    negative, and their sum so far is a lower bound. With shared runs it is only an estimate, and gets a margin.
    With a rota it is an estimate too, but searches do better without one.
    """
    shop, draft, status = chain.shop, chain.draft, chain.status[0]
    first, edited, rise = status.first, max(status.last, status.reach) + 1, 0.0
    hopeless = allowed + status.temperature * (chain.lab.shares and chain.rota is None)
    _resume_at(chain, first)
    for at in range(unsigned(first), unsigned(edited)):
        place(shop, draft.decoder, draft.order[at], draft.option[draft.order[at]])
    for at in range(unsigned(first), unsigned(edited)):
        rise += _rise_at(chain, draft.order[at])
    if changes_nothing(chain, chain.rota, edited):
        return np.inf, edited
    for at in range(unsigned(edited), unsigned(len(draft.order))):
        if rise > hopeless:
            return rise, signed(at)
        task = draft.order[at]
        place(shop, draft.decoder, task, draft.option[task])
        rise += _rise_at(chain, task)
    return _energy(chain, draft.decoder.end)[0] - status.energy, len(draft.order)


@kernel
def keep_draft(chain: Chain, first: int) -> None:
    """The draft has been decoded from this place to its end."""
    draft, kept, new = chain.draft, chain.decoded, chain.draft.decoder
    for node in new.last:
        chain.following[node] = len(draft.order)
    _resume_at(chain, first)
    between = unsigned((1 << chain.spacing) - 1)
    for at in range(unsigned(first), unsigned(len(draft.order))):
        if at & between == 0:
            copy(new.last, chain.checkpoints[at >> unsigned(chain.spacing)])
        task = draft.order[at]
        chain.solution.order[at], chain.solution.option[task] = task, draft.option[task]
        chain.following[new.previous[task]] = new.last[chain.shop.machine[draft.option[task]]] = task
        kept.end[task], kept.previous[task], kept.cause[task] = new.end[task], new.previous[task], new.cause[task]
        if chain.lab.shares:
            kept.kind[task], kept.room[task] = new.kind[task], new.room[task]
        keep_crew(chain, chain.rota, task, at)
    _trace_flows(chain)
    _note_energy(chain)


@inline
def _trace_flows(chain: Chain) -> None:
    """Follow each job that counts back through what it waited for."""
    shop, lab, kept, flow, status = chain.shop, chain.lab, chain.decoded, chain.flow, chain.status[0]
    fill(flow, 0.0)
    for job in range(len(lab.last_task)):
        task = lab.last_task[job]
        flow[task] += status.value_weight * lab.weight[job] * (kept.end[task] > lab.due[job])
        flow[task] += status.pull * (kept.end[task] > status.target)
    count, critical = len(chain.solution.order), unsigned(0)
    for at in range(count - 1, -1, -1):
        task = chain.solution.order[unsigned(at)]
        cause = kept.cause[task]
        flow[cause] += flow[task]
        waited = (cause == kept.previous[task]) & (cause < count)
        is_flexible = shop.first_option[unsigned(task + 1)] - shop.first_option[task] > 1
        chain.critical[critical] = task
        critical = unsigned(critical + np.uint32((flow[task] > 0) & (waited | is_flexible | (chain.rota is not None))))
    status.critical = critical


@inline
def _note_energy(chain: Chain) -> None:
    status = chain.status[0]
    status.energy, value, makespan = _energy(chain, chain.decoded.end)
    if value < status.best_value or (value == status.best_value and makespan < status.best_makespan):
        status.best_value, status.best_makespan = value, makespan
        copy(chain.solution.order, chain.best.order)
        copy(chain.solution.option, chain.best.option)
        copy(chain.solution.crew, chain.best.crew)
