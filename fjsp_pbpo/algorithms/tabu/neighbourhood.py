"""Moves of critical tasks, each scored by the longest path that it would create.

Within a machine the estimate is that of Balas and Vazacopoulos; across machines, of Mastrolilli and Gambardella.
"""

import numpy as np

from ...kernels.compiling import inline, kernel, signed, unsigned
from ...kernels.randomness import below, uniform
from ...shop.arrays import NEVER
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
            if before.path[before.tasks[arc]] + before.waits[arc] == start:
                ties += 1
                cause = before.tasks[arc] if ties == 1 or below(walk.stream, ties) == 0 else cause
        task = cause
    return length


@inline
def _gap_along(graph: Graph, machine: int, one: int, next_one: int, later: bool) -> int:
    return gap_between(graph, machine, one if later else next_one, next_one if later else one)


@inline
def _shift(walk: Walk, task: int, stop: int, anywhere: bool, later: bool) -> None:
    """Carry the task past its machine's others, later or earlier, as far as `stop`. The two ways mirror each other."""
    graph, status = walk.graph, walk.status[0]
    back, ahead = (graph.before, graph.after) if later else (graph.after, graph.before)
    machine, job_back, job_ahead = graph.shop.machine[graph.option[task]], job_path(back, task), job_path(ahead, task)
    passed, coming = back.on_machine[task], ahead.on_machine[task]
    path_back, longest, tabu = back.path[passed], 0, False
    while passed != stop and (
        ahead.path[coming] > job_ahead
        or (may_follow(graph, task, coming) if later else may_precede(graph, task, coming))
    ):
        path_back += _gap_along(graph, machine, passed, coming, later)
        path_back = max(path_back, job_path(back, coming)) + graph.duration[coming]
        longest = max(longest, path_back + job_path(ahead, coming))
        if longest > status.score:
            return
        passed, coming = coming, ahead.on_machine[coming]
        tabu |= walk.arc_free_at[arc_slot(walk, passed, task) if later else arc_slot(walk, task, passed)] > status.clock
        if anywhere or passed == stop:
            through = max(job_back, path_back + _gap_along(graph, machine, passed, task, later)) + graph.duration[task]
            through += max(job_ahead, _gap_along(graph, machine, task, coming, later) + ahead.path[coming])
            estimate, move = max(longest, through), (task, graph.option[task], passed if later else coming)
            consider(walk, move, estimate, 0.0, tabu and estimate >= status.best_makespan)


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
            _shift(walk, task, last, setups or leads, True)
        if task != first and (start_matters or trails):
            _shift(walk, task, first, setups or trails, False)


@inline
def _first_place_ending_after(graph: Graph, machine: int, time: int) -> int:
    place = signed(graph.line_start[machine])
    count = signed(graph.line_stop[machine]) - place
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
    shortest, behind = NEVER, graph.none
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
        if around < NEVER:
            tabu = walk.option_free_at[option] > status.clock
            consider(walk, (task, option, behind), around + duration, surcharge, tabu)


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
