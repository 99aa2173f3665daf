"""From a valid schedule's times to an order of tasks that decodes to that schedule or an earlier one."""

from collections.abc import Sequence

import numpy as np

from ..kernels.compiling import Array, entry
from .arrays import Index, Lab, Shop, Solution, rows_of
from .decoding import Decoder, place, reset, wishing_decoder
from .lab_rules import arrival


def solution_from_starts(
    shop: Shop, option: Sequence[int], starts: Sequence[int], ranks: Sequence[float], crew: Sequence[int] = ()
) -> Solution:
    """`starts` may be in any unit. Tasks that take no time go by `ranks`, unless that contradicts their jobs."""
    durations, machines = shop.duration[option].tolist(), shop.machine[option].tolist()
    shares = shop.lab is not None and shop.lab.shares
    keys: list[tuple[int, int, float]] = []
    for task, before in enumerate(rows_of(shop.first_predecessor, shop.predecessors)):
        own = starts[task], durations[task], machines[task] if shares and durations[task] else ranks[task]
        keys.append(max([own, *(keys[earlier] for earlier in before)]))
    order = sorted(range(len(keys)), key=keys.__getitem__)
    solution = Solution(np.array(order, Index), np.array(option, Index), np.array(crew, Index))
    if shop.lab is not None and shares:
        first_with: dict[object, int] = {}
        runs = [first_with.setdefault(keys[task] if durations[task] else task, at) for at, task in enumerate(order)]
        _lead_by_latest(shop, shop.lab, wishing_decoder(shop, solution), solution, np.array(runs))
    return solution


@entry
def _lead_by_latest(shop: Shop, lab: Lab, decoder: Decoder, solution: Solution, runs: Array) -> None:
    """A task joins only a run that it is ready for, so of a run's members the one that is ready last goes first."""
    reset(shop, decoder)
    order = solution.order
    for at in range(len(order)):
        for other in range(at + 1, len(order)):
            if runs[other] != runs[at]:
                break
            if arrival(lab, decoder.end, order[other])[0] > arrival(lab, decoder.end, order[at])[0]:
                order[at], order[other] = order[other], order[at]
        place(shop, decoder, order[at], solution.option[order[at]])
