"""Moves of critical tasks, each scored by the longest path that it would create.

Within a machine the estimate is that of Balas and Vazacopoulos; across machines, of Mastrolilli and Gambardella.
"""

import numpy as np

from ...encoding.compiling import inline, kernel, signed, unsigned
from ...encoding.randomness import below, uniform
from .graph import Graph, gap_between, job_path, last_on
from .memory import FORBIDDEN, Walk, arc_slot, consider
from .relocation import may_follow, may_precede

# Of a longer block's inner tasks, about this many are tried, which keeps a step linear in the block's length.
_INNER_TASKS = 24
# With setups the best place may lie outside the range that is best without them.
_EXTRA_PLACES = 4


@inline
def _trace_critical_path(walk: Walk) -> int:
    """Pick one longest path at random, and return the number of its tasks."""
    graph, before = walk.graph, walk.graph.before
    task, ties, length = graph.none, 0, 0
    for machine in range(len(graph.line_stop)):
        last = last_on(graph, machine)
        if last != graph.none and before.path[last] == walk.status[0].makespan:
            ties += 1
            task = last if ties == 1 or below(walk.stream, ties) == 0 else task
    while task < graph.none:
        walk.critical[length] = task
        length += 1
        start, cause = before.path[task] - graph.duration[task], before.on_machine[task]
        ties = signed(before.path[cause] + graph.gap[task] == start)
        for arc in range(before.first[task], before.first[task + 1]):
            if before.path[before.tasks[arc]] == start:
                ties += 1
                cause = before.tasks[arc] if ties == 1 or below(walk.stream, ties) == 0 else cause
        task = cause
    return length


@inline
def _shift_later(walk: Walk, task: int, block_end: int, anywhere: bool) -> None:
    graph, status, before, after = walk.graph, walk.status[0], walk.graph.before, walk.graph.after
    machine, head, tail = (
        graph.shop.machine[graph.option[task]],
        job_path(before, task),
        job_path(after, task),
    )
    previous, passed = before.on_machine[task], after.on_machine[task]
    end, longest, tabu = before.path[previous], 0, False
    while previous != block_end and (after.path[passed] > tail or may_follow(graph, task, passed)):
        end = (
            max(job_path(before, passed), end + gap_between(graph, machine, previous, passed)) + graph.duration[passed]
        )
        longest = max(longest, end + job_path(after, passed))
        tabu |= walk.arc_free_at[arc_slot(walk, passed, task)] > status.clock
        previous, passed = passed, after.on_machine[passed]
        if longest > status.score:
            return
        if anywhere or previous == block_end:
            start = max(head, end + gap_between(graph, machine, previous, task))
            rest = max(tail, gap_between(graph, machine, task, passed) + after.path[passed])
            estimate = max(longest, start + graph.duration[task] + rest)
            consider(
                walk,
                (task, graph.option[task], previous),
                estimate,
                0.0,
                tabu and estimate >= status.best_makespan,
            )


@inline
def _shift_earlier(walk: Walk, task: int, block_start: int, anywhere: bool) -> None:
    graph, status, before, after = walk.graph, walk.status[0], walk.graph.before, walk.graph.after
    machine, head, tail = (
        graph.shop.machine[graph.option[task]],
        job_path(before, task),
        job_path(after, task),
    )
    following, passed = after.on_machine[task], before.on_machine[task]
    rest, longest, tabu = after.path[following], 0, False
    while following != block_start and (before.path[passed] > head or may_precede(graph, task, passed)):
        rest = (
            max(job_path(after, passed), rest + gap_between(graph, machine, passed, following)) + graph.duration[passed]
        )
        longest = max(longest, rest + job_path(before, passed))
        tabu |= walk.arc_free_at[arc_slot(walk, task, passed)] > status.clock
        following, passed = passed, before.on_machine[passed]
        if longest > status.score:
            return
        if anywhere or following == block_start:
            start = max(head, before.path[passed] + gap_between(graph, machine, passed, task))
            behind = max(tail, gap_between(graph, machine, task, following) + rest)
            estimate = max(longest, start + graph.duration[task] + behind)
            consider(
                walk,
                (task, graph.option[task], passed),
                estimate,
                0.0,
                tabu and estimate >= status.best_makespan,
            )


@inline
def _reorder_block(walk: Walk, last_index: int, first_index: int) -> None:
    """Without setups, only a move that changes a block's first or last task can shorten the path."""
    graph, setups = walk.graph, walk.graph.shop.has_setups
    first, last = walk.critical[first_index], walk.critical[last_index]
    start_matters = setups or graph.before.path[first] > graph.duration[first]
    end_matters = setups or last_index > 0
    length = first_index - last_index + 1
    for index in range(last_index, first_index + 1):
        task = walk.critical[index]
        if length > _INNER_TASKS and last_index < index < first_index and uniform(walk.stream) * length > _INNER_TASKS:
            continue
        leads, trails = task == first and start_matters, task == last and end_matters
        if task != last and (end_matters or leads):
            _shift_later(walk, task, last, setups or leads)
        if task != first and (start_matters or trails):
            _shift_earlier(walk, task, first, setups or trails)


@inline
def _first_place_ending_after(graph: Graph, machine: int, time: int) -> int:
    place, count = (
        signed(graph.line_start[machine]),
        signed(graph.line_stop[machine]) - signed(graph.line_start[machine]),
    )
    while count > 0:
        half = count >> 1
        early = signed(graph.before.path[graph.line[unsigned(place + half)]] <= time)
        place += early * (count - half)
        count = half
    return place


@inline
def _best_place(graph: Graph, task: int, machine: int, head: int, tail: int, most: float) -> tuple[int, int]:
    """The shortest path through the task on another machine, less its duration, and whom it would follow.

    Places from the first task that ends after `head` to the first whose tail is within `tail` make no cycle,
    provided that the task takes some time. Otherwise each place is tested.
    """
    ends, tails = graph.before.path, graph.after.path
    careful = graph.shop.has_setups or graph.duration[task] == 0
    extra = _EXTRA_PLACES if careful else 0
    place = max(signed(graph.line_start[machine]), _first_place_ending_after(graph, machine, head) - extra)
    shortest, behind = np.iinfo(np.int64).max // 2, graph.none
    previous = graph.line[unsigned(place - 1)]
    while True:
        following = graph.line[unsigned(place)]
        if not careful or (may_follow(graph, task, previous) and may_precede(graph, task, following)):
            start = max(head, ends[previous] + gap_between(graph, machine, previous, task))
            length = start + max(tail, gap_between(graph, machine, task, following) + tails[following])
            behind = previous if length < shortest else behind
            shortest = min(shortest, length)
        extra -= tails[following] <= tail
        if extra < 0 or following == graph.none or ends[following] + tail > most:
            return shortest, behind
        previous, place = following, place + 1


@inline
def _change_machine(walk: Walk, task: int) -> None:
    """Extra work is charged on top of the estimate: where load decides, it is what counts in the long run."""
    graph, shop, status = walk.graph, walk.graph.shop, walk.status[0]
    head, tail = job_path(graph.before, task), job_path(graph.after, task)
    for candidate in range(shop.first_option[task], shop.first_option[unsigned(task + 1)]):
        option = unsigned(candidate)
        duration = shop.duration[option]
        surcharge = status.work_weight * (duration - graph.duration[task])
        if option == graph.option[task] or head + duration + tail + surcharge > status.score:
            continue
        around, behind = _best_place(graph, task, shop.machine[option], head, tail, status.score - duration - surcharge)
        if around < np.iinfo(np.int64).max // 2:
            consider(
                walk,
                (task, option, behind),
                around + duration,
                surcharge,
                walk.option_free_at[option] > status.clock,
            )


@kernel
def _reorder_blocks(walk: Walk, length: int) -> None:
    block_last = signed(0)
    for index in range(length):
        if index + 1 == length or walk.graph.before.on_machine[walk.critical[index]] != walk.critical[index + 1]:
            if index > block_last:
                _reorder_block(walk, block_last, index)
            block_last = index + 1


@kernel
def _change_machines(walk: Walk, length: int) -> None:
    first_option = walk.graph.shop.first_option
    for index in range(length):
        task = walk.critical[index]
        if first_option[unsigned(task + 1)] - first_option[task] > 1:
            _change_machine(walk, task)


@inline
def choose_move(walk: Walk) -> bool:
    """Leave the best move in the walk's status. False if there is no move at all."""
    status = walk.status[0]
    status.score, status.ties = np.inf, 0
    length = _trace_critical_path(walk)
    _reorder_blocks(walk, length)
    if status.score >= FORBIDDEN or uniform(walk.stream) < status.machine_share:
        _change_machines(walk, length)
    return bool(status.ties > 0)
