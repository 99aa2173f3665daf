"""What one annealing worker keeps: a schedule, what is known about it, and a draft that differs from it by one move."""

from typing import NamedTuple

import numpy as np

from ...kernels.compiling import Array
from ...kernels.randomness import Stream
from ...kernels.references import by_reference
from ...shop.arrays import Index, Lab, Rota, Shop, Solution, blank_solution, need_count, rows_of, stretches, task_count
from ...shop.decoding import Decoder, new_decoder
from .home import Home

# The energy is value_weight x the objective, plus pull x the time by which jobs end after the target,
# plus in a replan price x the changes from the old schedule.
# A rise past the wall is one that no temperature should allow.
_ENERGY = "temperature", "taper", "energy", "value_weight", "pull", "target", "wall", "price"
_DRAFT = "first", "last", "reach", "reassigned", "stamp"
_COUNTS = "best_value", "best_makespan", "critical", "since_sorted", "uphill", "climbed"
_FIELDS = [*((name, np.float64) for name in _ENERGY), *((name, np.int64) for name in (*_DRAFT, *_COUNTS))]
_STATUS = np.dtype((np.record, np.dtype(_FIELDS, align=True)))


class Draft(NamedTuple):
    """It differs in the places from `status.first` to `status.last`, and in `status.reassigned` machines."""

    order: Array
    option: Array
    place: Array  # each task's, in `order`
    reassigned: Array
    decoder: Decoder
    marks: Array
    held: Array


class Chain(NamedTuple):
    shop: Shop
    lab: Lab
    rota: Rota | None
    home: Home | None
    stream: Stream
    halt: Array
    status: Array  # one record
    draft: Draft
    best: Solution
    # The schedule that is kept
    solution: Solution
    decoded: Decoder
    following: Array  # by node: the next on its machine, or the number of tasks
    flow: Array  # by node: how fast the energy grows with its end
    critical: Array  # tasks with some flow, which another place or machine could help
    checkpoints: Array  # each machine's last node, at every 2**spacing places
    free_checkpoints: Array  # likewise, of the resources
    holder_checkpoints: Array
    spacing: int
    # For each task, those that it could share a run with
    group: Array
    first_mate: Array
    mates: Array


def new_chain(shop: Shop, stream: Stream, halt: Array, home: Home | None) -> Chain:
    assert shop.lab is not None
    count, decoded = task_count(shop), new_decoder(shop)
    nodes, spacing = len(decoded.end), max(3, ((len(shop.ready) + len(decoded.staff.free)) // 4).bit_length())

    def indices(length: int = count) -> Array:
        return np.zeros(length, Index)

    def solution() -> Solution:
        return blank_solution(shop)._replace(crew=indices(need_count(shop)))

    def checkpoints(like: Array) -> Array:
        return np.zeros(((count >> spacing) + 1, len(like)), like.dtype)

    draft = Draft(indices(), indices(), indices(), indices(), new_decoder(shop), np.zeros(count, np.int64), indices())
    group, first_mate, mates = _mates(shop, shop.lab)
    chain = Chain(
        shop=shop,
        lab=shop.lab,
        rota=shop.rota,
        home=home,
        stream=stream,
        halt=halt,
        status=np.zeros(1, _STATUS),
        draft=by_reference(draft),
        best=solution(),
        solution=solution(),
        decoded=decoded,
        following=indices(nodes),
        flow=np.zeros(nodes),
        critical=indices(count + 1),
        checkpoints=checkpoints(decoded.last),
        free_checkpoints=checkpoints(decoded.staff.free),
        holder_checkpoints=checkpoints(decoded.staff.holder),
        spacing=spacing,
        group=group,
        first_mate=first_mate,
        mates=mates,
    )
    return by_reference(chain)


def _mates(shop: Shop, lab: Lab) -> tuple[Array, Array, Array]:
    """Tasks are grouped by the kinds of run that they can be in. Group 0, of those with none, is left empty."""
    group_of_kind: dict[int, int] = {}
    groups: list[list[int]] = [[]]
    group = np.zeros(task_count(shop), Index)
    for task, kinds in enumerate(rows_of(shop.first_option, lab.kind)):
        if kinds := [kind for kind in kinds if kind]:
            group[task] = next((group_of_kind[kind] for kind in kinds if kind in group_of_kind), len(groups))
            if group[task] == len(groups):
                groups.append([])
            groups[group[task]].append(task)
            for kind in kinds:
                group_of_kind.setdefault(kind, int(group[task]))
    return group, *stretches(groups)
