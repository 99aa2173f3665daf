"""The one kind of move: take a task out, and put it in front of a slot on one of its machines."""

from ...kernels.compiling import address, inline, kernel, signed, unsigned
from .graph import JUNCTION, SPARE, Graph, Side, measure, renew_setup, vacate


@inline
def _surely_no_path(graph: Graph, first: int, second: int) -> bool:
    """A path would show in the ends, the tails and the ranks alike. Strict tests hold with zero times too."""
    if first == second:
        return False
    return (
        graph.rank[second] < graph.rank[first]
        or graph.before.path[second] - graph.duration[second] < graph.before.path[first]
        or graph.after.path[first] - graph.duration[first] < graph.after.path[second]
    )


@kernel
def may_pass(graph: Graph, slot: int, other: int, later: bool) -> bool:
    """Whether putting a task just after the other slot's, or else just before it, is sure to make no cycle."""
    if graph.task[other] == graph.none:
        return True
    side, task = graph.after if later else graph.before, graph.task[slot]
    for arc in range(side.first[task], side.first[task + 1]):
        neighbour = graph.slot[side.nodes[arc]]
        first, second = (neighbour, unsigned(other)) if later else (unsigned(other), neighbour)
        if side.nodes[arc] < graph.none and not _surely_no_path(graph, first, second):
            return False
    return True


@inline
def _carry(graph: Graph, source: int, target: int) -> None:
    """Move a task to a free slot, with all that is known of it."""
    before, after, task, rank = graph.before, graph.after, graph.task[source], graph.rank[source]
    graph.task[target], graph.slot[task], graph.rank[target], graph.order[rank] = task, target, rank, target
    graph.duration[target], graph.setup[target] = graph.duration[source], graph.setup[source]
    before.path[target], after.path[target] = before.path[source], after.path[source]
    earlier, later = before.in_job[source], after.in_job[source]
    before.in_job[target], after.in_job[target] = earlier, later
    after.in_job[earlier] = before.in_job[later] = target


@kernel
def _move_hole(graph: Graph, hole: int, target: int) -> None:
    step = 1 if target > hole else -1
    while hole != target:
        _carry(graph, unsigned(hole + step), unsigned(hole))
        hole += step


@inline
def _depends_on_marked(graph: Graph, side: Side, slot: int, step: int) -> int:
    marked = graph.marked[address(slot - step)]
    if side.in_job[slot] != JUNCTION:
        return marked | graph.marked[side.in_job[slot]]
    for arc in range(side.first[graph.task[slot]], side.first[graph.task[slot] + 1]):
        if graph.marked[graph.slot[side.nodes[arc]]]:
            return graph.marked[graph.slot[side.nodes[arc]]]
    return marked


@inline
def _reorder(graph: Graph, side: Side, start: int, count: int, step: int) -> None:
    """Carry the task of rank `start`, and all that hangs on it, past so many ranks of the topological order."""
    graph.held[0] = graph.order[address(start)]
    graph.marked[graph.held[0]] = 1
    held, free = 1, start
    for passed in range(1, count + 1):
        slot = graph.order[address(start + step * passed)]
        hangs = signed(_depends_on_marked(graph, side, slot, step))
        # Written to both lists and counted in one, as the branch could not be predicted.
        graph.marked[slot], graph.held[address(held)] = hangs, slot
        graph.order[address(free)], graph.rank[slot] = slot, free
        held, free = held + hangs, free + step * (1 - hangs)
    for index in range(held):
        slot = graph.held[index]
        graph.order[address(free)], graph.rank[slot], graph.marked[slot] = slot, free, 0
        free += step


@inline
def _change_slot(graph: Graph, source: int, option: int, place: int) -> int:
    shop, task = graph.shop, graph.task[source]
    old, new = shop.machine[graph.option[task]], shop.machine[option]
    _carry(graph, source, unsigned(SPARE))
    if old == new:
        target, parted = unsigned(place - (place > source)), unsigned(source + (place <= source))
        _move_hole(graph, signed(source), signed(target))
    else:
        target, parted = unsigned(place), source
        graph.line_stop[old] -= 1
        _move_hole(graph, signed(source), signed(graph.line_stop[old]))
        vacate(graph, graph.line_stop[old])
        _move_hole(graph, signed(graph.line_stop[new]), signed(target))
        graph.line_stop[new] += 1
    _carry(graph, unsigned(SPARE), target)
    graph.option[task], graph.duration[target] = option, shop.duration[option]
    if shop.has_setups:
        renew_setup(graph, old, parted)
        renew_setup(graph, new, target)
        renew_setup(graph, new, unsigned(target + 1))
    return target


@kernel
def relocate(graph: Graph, source: int, option: int, place: int) -> int:
    """Make the move, and return the new makespan."""
    slot = _change_slot(graph, source, option, place)
    first = last = signed(graph.rank[slot])
    if graph.rank[address(slot - 1)] > last:
        last = signed(graph.rank[address(slot - 1)])
        _reorder(graph, graph.before, first, last - first, signed(1))
    elif graph.rank[address(slot + 1)] < first:
        first = signed(graph.rank[address(slot + 1)])
        _reorder(graph, graph.after, last, last - first, signed(-1))
    return measure(graph, first, last)
