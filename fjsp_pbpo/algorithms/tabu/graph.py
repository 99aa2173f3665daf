"""A schedule as a graph of job arcs and machine arcs, with its longest paths.

Each machine's tasks lie in turn in a line of slots, with an empty slot at both ends. So machine arcs need no storing.
"""

from typing import NamedTuple

import numpy as np

from ...kernels.compiling import Array, address, inline, kernel, signed, unsigned
from ...kernels.references import by_reference
from ...kernels.vectors import copy
from ...shop.arrays import NEVER, Index, Shop, Solution, arcs_into, stretches, task_count

# The first slots: one whose paths are 0, one that stands for the arcs at a junction or a wait, and one for a task on
# its way. After them comes one for each job, which ends at its release, and then the lines.
NOWHERE, JUNCTION, SPARE, _RELEASES = range(4)
_LAST_RANK = 2**32 - 1
# So many empty slots follow each line, so that a search for a place can look at that many at once.
LANES = 32


class Side(NamedTuple):
    """The arcs in one direction."""

    # By slot
    path: Array  # the longest that way, the task's own duration included
    in_job: Array  # the slot of the job's next task that way, or NOWHERE, or JUNCTION
    # By task. Nodes are the tasks, and after them the first slots.
    neighbour: Array  # the node for `in_job`
    first: Array
    nodes: Array
    waits: Array


class Graph(NamedTuple):
    shop: Shop
    none: int  # the task in an empty slot
    is_plain: bool  # without setups, junctions and waits
    before: Side  # `before.path` is a task's end and, in front of a line, the machine's ready time
    after: Side  # `after.path` is its tail
    option: Array  # by task
    slot: Array  # by node
    order: Array  # the tasks' slots, in topological order
    line_start: Array
    line_stop: Array
    # By slot
    task: Array
    duration: Array
    setup: Array  # before the task
    rank: Array  # its place in `order`
    marked: Array
    held: Array


def _side(arcs: list[list[tuple[int, int]]], opposite: list[list[tuple[int, int]]], slots: int) -> Side:
    def neighbour(row: list[tuple[int, int]]) -> int:
        if not row:
            return len(arcs) + NOWHERE
        node, wait = row[0]
        is_chain = len(row) == 1 and not wait and (node >= len(arcs) or len(opposite[node]) == 1)
        return node if is_chain else len(arcs) + JUNCTION

    by_slot = np.zeros(slots, np.int64), np.zeros(slots, Index)
    nodes = stretches([[node for node, _ in row] for row in arcs])
    waits = np.array([wait for row in arcs for _, wait in row], np.int64)
    return by_reference(Side(*by_slot, np.array(list(map(neighbour, arcs)), Index), *nodes, waits))


def new_graph(shop: Shop) -> Graph:
    count, first_slots = task_count(shop), _RELEASES + len(shop.release)
    predecessors = arcs_into(shop, lambda job: (count + _RELEASES + job, 0))
    successors: list[list[tuple[int, int]]] = [[] for _ in range(count)]
    for task, row in enumerate(predecessors):
        for node, wait in row:
            if node < count:
                successors[node].append((task, wait))
    room = np.bincount(shop.machine, minlength=len(shop.ready)) + 1 + LANES
    line_start, slots = (first_slots + np.cumsum(room) - room + 1).astype(Index), first_slots + room.sum()
    before, after = _side(predecessors, successors, slots), _side(successors, predecessors, slots)
    before.path[_RELEASES:first_slots], before.path[first_slots:] = shop.release, NEVER
    rank = np.full(slots, _LAST_RANK, Index)
    before.path[line_start - 1], rank[line_start - 1] = shop.ready, 0
    graph = Graph(
        shop=shop,
        none=unsigned(count),
        is_plain=not (shop.has_setups or count + JUNCTION in before.neighbour),
        before=before,
        after=after,
        option=np.zeros(count, Index),
        slot=np.concatenate([np.zeros(count), np.arange(first_slots)]).astype(Index),
        order=np.zeros(count, Index),
        line_start=line_start,
        line_stop=line_start.copy(),
        task=np.full(slots, count, Index),
        duration=np.zeros(slots, np.int64),
        setup=np.zeros(slots, np.int64),
        rank=rank,
        marked=np.zeros(slots, np.uint8),
        held=np.zeros(count, Index),
    )
    return by_reference(graph)


@kernel
def _longest_at_junction(graph: Graph, side: Side, task: int) -> int:
    longest = 0
    for arc in range(side.first[task], side.first[task + 1]):
        if side.path[graph.slot[side.nodes[arc]]] + side.waits[arc] <= longest:
            continue
        longest = side.path[graph.slot[side.nodes[arc]]] + side.waits[arc]
    return longest


@inline
def job_path(graph: Graph, side: Side, slot: int) -> int:
    """The longest path on this side of a task, through its jobs alone."""
    neighbour = side.in_job[slot]
    return side.path[neighbour] if neighbour != JUNCTION else _longest_at_junction(graph, side, graph.task[slot])


@inline
def setup_between(graph: Graph, machine: int, first: int, second: int) -> int:
    """Were the tasks in these two slots to follow each other."""
    shop = graph.shop
    if shop.has_setups and max(graph.task[first], graph.task[second]) != graph.none:
        return shop.setup[machine, shop.family[graph.task[first]], shop.family[graph.task[second]]]
    return 0


@inline
def renew_setup(graph: Graph, machine: int, slot: int) -> None:
    graph.setup[slot] = setup_between(graph, machine, unsigned(slot - 1), slot)


@inline
def vacate(graph: Graph, slot: int) -> None:
    graph.task[slot], graph.rank[slot], graph.setup[slot] = graph.none, _LAST_RANK, 0
    graph.before.path[slot], graph.after.path[slot] = NEVER, 0


@inline
def _measure_task(graph: Graph, side: Side, rank: int, step: int, is_plain: bool) -> None:
    path, slot = side.path, graph.order[address(rank)]
    in_job, on_machine = path[side.in_job[slot]], path[address(slot - step)]
    if not is_plain:
        in_job, on_machine = job_path(graph, side, slot), on_machine + graph.setup[address(slot + (step < 0))]
    path[slot] = max(in_job, on_machine) + graph.duration[slot]


@inline
def _measure_ranks(graph: Graph, first: int, last: int, is_plain: bool) -> None:
    """Each task waits for the one before, so the processor does better with both directions at once."""
    together = min(len(graph.order) - first, last + 1)
    for done in range(together):
        _measure_task(graph, graph.before, first + done, signed(1), is_plain)
        _measure_task(graph, graph.after, last - done, signed(-1), is_plain)
    for rank in range(first + together, len(graph.order)):
        _measure_task(graph, graph.before, rank, signed(1), is_plain)
    for rank in range(last - together, -1, -1):
        _measure_task(graph, graph.after, rank, signed(-1), is_plain)


@kernel
def measure(graph: Graph, first_changed: int, last_changed: int) -> int:
    """Bring ends and tails up to date after a change between these two ranks, and return the makespan.

    That is half of them, and about half of those do change: too many for it to pay to follow the changes alone.
    """
    # As a constant, the flag gives each case loops of its own.
    if graph.is_plain:
        _measure_ranks(graph, first_changed, last_changed, True)
    else:
        _measure_ranks(graph, first_changed, last_changed, False)
    makespan = 0
    for machine in range(len(graph.line_stop)):
        makespan = max(makespan, end_of_line(graph, machine))
    return makespan


@inline
def end_of_line(graph: Graph, machine: int) -> int:
    """Or -1 if it is empty."""
    stop = graph.line_stop[machine]
    return graph.before.path[address(stop - 1)] | -signed(stop == graph.line_start[machine])


@inline
def load(graph: Graph, solution: Solution) -> int:
    for slot in graph.order:
        if slot != NOWHERE:
            vacate(graph, slot)
    copy(solution.option, graph.option)
    copy(graph.line_start, graph.line_stop)
    for rank in range(len(graph.order)):
        task = solution.order[rank]
        machine = graph.shop.machine[graph.option[task]]
        slot = graph.order[rank] = graph.slot[task] = graph.line_stop[machine]
        graph.task[slot], graph.rank[slot], graph.duration[slot] = task, rank, graph.shop.duration[graph.option[task]]
        renew_setup(graph, machine, slot)
        graph.line_stop[machine] += 1
    for slot in graph.order:
        graph.before.in_job[slot] = graph.slot[graph.before.neighbour[graph.task[slot]]]
        graph.after.in_job[slot] = graph.slot[graph.after.neighbour[graph.task[slot]]]
    return measure(graph, signed(0), len(graph.order) - 1)


@inline
def store(graph: Graph, solution: Solution) -> None:
    copy(graph.option, solution.option)
    for rank in range(len(graph.order)):
        solution.order[rank] = graph.task[graph.order[rank]]
