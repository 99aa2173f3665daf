"""One tabu walk: make the best allowed move, again and again, until it stops improving."""

from ...encoding.compiling import entry, inline, signed
from ...encoding.randomness import below
from ...encoding.shop import Solution
from ...encoding.vectors import copy
from .graph import load
from .memory import Walk, arc_slot
from .neighbourhood import choose_move
from .relocation import relocate


@inline
def _keep_as_best(walk: Walk) -> None:
    status = walk.status[0]
    status.best_makespan, status.best_work, status.improved_at = status.makespan, status.work, status.clock
    copy(walk.graph.order, walk.best.order)
    copy(walk.graph.option, walk.best.option)


@entry
def begin(walk: Walk, solution: Solution) -> None:
    status = walk.status[0]
    status.clock += 1 << 20  # past every earlier ban
    status.makespan, status.work = load(walk.graph, solution), 0
    for task in range(len(solution.order)):
        status.work += walk.graph.duration[task]
    _keep_as_best(walk)


@inline
def _ban_end(walk: Walk, tenure: int) -> int:
    return walk.status[0].clock + tenure + below(walk.stream, tenure + 1)


@inline
def _forbid_undoing(walk: Walk, task: int, option: int, behind: int) -> None:
    graph, status = walk.graph, walk.status[0]
    if option != graph.option[task]:
        walk.option_free_at[graph.option[task]] = _ban_end(walk, status.machine_tenure)
        return
    until, old = _ban_end(walk, status.order_tenure), signed(graph.place[task])
    new = signed(graph.line_start[graph.shop.machine[option]]) if behind == graph.none else graph.place[behind] + 1
    for place in range(old + 1, new):
        walk.arc_free_at[arc_slot(walk, task, graph.line[place])] = until
    for place in range(new, old):
        walk.arc_free_at[arc_slot(walk, graph.line[place], task)] = until


@entry
def advance(walk: Walk, moves: int, bound: int) -> int:
    """Make up to this many moves, and return how many. Fewer means that the walk is over."""
    graph, status = walk.graph, walk.status[0]
    for made in range(moves):
        exhausted = status.clock - status.improved_at > status.patience or status.best_makespan <= bound
        if exhausted or walk.halt[0] or not choose_move(walk):
            return made
        task, option, behind = status.task, status.option, status.behind
        status.clock += 1
        status.work += graph.shop.duration[option] - graph.duration[task]
        _forbid_undoing(walk, task, option, behind)
        status.makespan = relocate(graph, task, option, behind)
        # Among equal makespans, less work leaves more room for the next gain.
        if (status.makespan, status.work) < (status.best_makespan, status.best_work):
            _keep_as_best(walk)
    return moves
