"""One tabu walk: make the best move, again and again, until it stops improving."""

from ...kernels.compiling import entry, inline, kernel
from ...shop.arrays import Solution
from .graph import load, store
from .memory import Walk, make_tabu
from .neighbourhood import choose_move
from .relocation import relocate

# A path is near the longest when within one part in this many.
_NEAR = 128


@kernel
def _strain(walk: Walk) -> int:
    """Tells equal makespans apart: the fewer tasks on or near a longest path, the nearer the next gain."""
    graph, makespan, strain = walk.graph, walk.status[0].makespan, 0
    lax = makespan - makespan // _NEAR - 1
    for slot in graph.order:
        strain += max(0, graph.before.path[slot] + graph.after.path[slot] - graph.duration[slot] - lax)
    return strain


@inline
def _keep_if_best(walk: Walk) -> None:
    status, strain = walk.status[0], _strain(walk)
    if status.makespan == status.best_makespan and strain >= status.best_strain:
        return
    status.best_makespan, status.best_strain, status.improved_at = status.makespan, strain, status.clock
    store(walk.graph, walk.best)


@entry
def begin(walk: Walk, solution: Solution) -> None:
    status = walk.status[0]
    status.clock += 1 << 32  # past every earlier tabu
    status.makespan, status.best_makespan = load(walk.graph, solution), -1
    _keep_if_best(walk)


@entry
def advance(walk: Walk, moves: int, bound: int) -> int:
    """Make up to this many moves, and return how many. Fewer means that the walk is over."""
    graph, status = walk.graph, walk.status[0]
    for made in range(moves):
        exhausted = status.clock - status.improved_at > status.patience or status.best_makespan <= bound
        if exhausted or walk.halt[0] or not choose_move(walk):
            return made
        status.clock += 1
        make_tabu(walk, status.key)
        status.makespan = relocate(graph, status.slot, status.option, status.place)
        if status.makespan <= status.best_makespan:
            _keep_if_best(walk)
    return moves
