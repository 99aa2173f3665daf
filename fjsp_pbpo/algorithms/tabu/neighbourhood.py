"""The moves of the tasks on one longest path, each scored by the longest path that it would create."""

import numpy as np

from ...kernels.compiling import inline, kernel, unsigned
from ...kernels.randomness import below, uniform
from .graph import JUNCTION, NOWHERE, end_of_line, job_path
from .memory import Walk
from .reassignment import reassign
from .resequencing import resequence


@inline
def _any_last_task(walk: Walk) -> int:
    slot, ties = unsigned(NOWHERE), 0
    for machine in range(len(walk.graph.line_stop)):
        if end_of_line(walk.graph, machine) == walk.status[0].makespan:
            ties += 1
            if ties == 1 or below(walk.stream, ties) == 0:
                slot = unsigned(walk.graph.line_stop[machine] - 1)
    return slot


@kernel
def _any_cause_at_junction(walk: Walk, slot: int, start: int) -> int:
    graph, before, cause, ties = walk.graph, walk.graph.before, unsigned(NOWHERE), 0
    for arc in range(before.first[graph.task[slot]], before.first[graph.task[slot] + 1]):
        if before.path[graph.slot[before.nodes[arc]]] + before.waits[arc] == start:
            ties += 1
            cause = graph.slot[before.nodes[arc]] if ties == 1 or below(walk.stream, ties) == 0 else cause
    return cause


@kernel
def _resequence_blocks(walk: Walk) -> int:
    """Follow one longest path back from its end, at random where it forks. Returns the number of its tasks."""
    graph, before, length = walk.graph, walk.graph.before, 0
    slot = last = _any_last_task(walk)
    while graph.task[slot] != graph.none:
        walk.critical[length] = slot
        length += 1
        start, cause = before.path[slot] - graph.duration[slot], unsigned(slot - 1)
        waits_for_machine = before.path[cause] + graph.setup[slot] == start
        if job_path(graph, before, slot) == start and (not waits_for_machine or uniform(walk.stream) < 0.5):
            cause = before.in_job[slot]
            cause = _any_cause_at_junction(walk, slot, start) if cause == JUNCTION else cause
        elif graph.task[cause] != graph.none:
            slot = cause
            continue
        if slot != last:
            resequence(walk, slot, last, last == walk.critical[0])
        slot = last = cause
    return length


@inline
def choose_move(walk: Walk) -> bool:
    """Leave the best move in the walk's status. False if there is no move at all."""
    status, has_choices = walk.status[0], len(walk.graph.shop.machine) > walk.graph.none
    status.score, status.ties = np.inf, 0
    length = _resequence_blocks(walk)
    if has_choices and (not status.ties or uniform(walk.stream) < status.machine_share):
        reassign(walk, length)
    return bool(status.ties > 0)
