"""A schedule as a graph of job arcs and machine arcs, with its longest paths."""

from typing import NamedTuple

import numpy as np

from ...kernels.compiling import Array, inline, kernel, unsigned
from ...kernels.references import by_reference
from ...kernels.vectors import copy
from ...shop.arrays import SEVERAL, Index, Shop, Solution, arcs_into, stretches, task_count


class Side(NamedTuple):
    """The arcs in one direction, and the longest path that way, the task's own duration included."""

    path: Array
    on_machine: Array
    in_job: Array  # SEVERAL at a junction or a wait, whose neighbours are in `first` and `tasks`
    first: Array
    tasks: Array
    waits: Array


class Graph(NamedTuple):
    """Beyond the tasks come a node `none`, whose paths are 0, and for each job a node that ends at its release."""

    shop: Shop
    none: int
    before: Side  # `before.path` is a task's end
    after: Side  # `after.path` is its tail
    option: Array
    duration: Array
    gap: Array  # the setup before a task or, for a machine's first, the ready time
    order: Array  # topological
    rank: Array  # each task's place in `order`
    line: Array  # each machine's tasks in turn, with `none` at both ends
    line_start: Array
    line_stop: Array
    place: Array  # each task's place in `line`
    marked: Array
    held: Array


def _side(shop: Shop, arcs: list[list[tuple[int, int]]], path: Array) -> Side:
    none = task_count(shop)
    in_job = [none if not row else SEVERAL if len(row) > 1 or row[0][1] else row[0][0] for row in arcs]
    neighbours = stretches([[task for task, _ in row] for row in arcs])
    waits = np.array([wait for row in arcs for _, wait in row], np.int64)
    return by_reference(Side(path, np.full(none + 1, none, Index), np.array(in_job, Index), *neighbours, waits))


def new_graph(shop: Shop) -> Graph:
    count = task_count(shop)
    predecessors = arcs_into(shop, lambda job: (count + 1 + job, 0))
    successors: list[list[tuple[int, int]]] = [[] for _ in range(count)]
    for task, row in enumerate(predecessors):
        for before, wait in row:
            if before < count:
                successors[before].append((task, wait))
    ends = np.concatenate([np.zeros(count + 1, np.int64), shop.release])
    room = np.bincount(shop.machine, minlength=len(shop.ready)) + 2
    line_start = (np.cumsum(room) - room + 1).astype(Index)
    graph = Graph(
        shop=shop,
        none=unsigned(count),
        before=_side(shop, predecessors, ends),
        after=_side(shop, successors, np.zeros_like(ends)),
        option=np.zeros(count, Index),
        duration=np.zeros_like(ends),
        gap=np.zeros(count + 1, np.int64),
        order=np.zeros(count, Index),
        rank=np.zeros(len(ends), Index),
        line=np.full(room.sum(), count, Index),
        line_start=line_start,
        line_stop=line_start.copy(),
        place=np.zeros(count, Index),
        marked=np.zeros(len(ends), np.uint8),
        held=np.zeros(count, Index),
    )
    return by_reference(graph)


@kernel
def _longest_of_several(side: Side, task: int) -> int:
    longest = 0
    for arc in range(side.first[task], side.first[task + 1]):
        if side.path[side.tasks[arc]] + side.waits[arc] <= longest:
            continue
        longest = side.path[side.tasks[arc]] + side.waits[arc]
    return longest


@inline
def job_path(side: Side, task: int) -> int:
    """The longest path on this side of a task, through its jobs alone."""
    neighbour = side.in_job[task]
    return side.path[neighbour] if neighbour != SEVERAL else _longest_of_several(side, task)


@inline
def gap_between(graph: Graph, machine: int, first: int, second: int) -> int:
    shop = graph.shop
    if first == graph.none:
        return shop.ready[machine] if second != graph.none else 0
    if shop.has_setups and second != graph.none:
        return shop.setup[machine, shop.family[first], shop.family[second]]
    return 0


@inline
def link(graph: Graph, machine: int, first: int, second: int) -> None:
    graph.after.on_machine[first], graph.before.on_machine[second] = second, first
    graph.gap[second] = gap_between(graph, machine, first, second)


@kernel
def measure(graph: Graph, first_changed: int, last_changed: int) -> int:
    """Bring ends and tails up to date after a change between these two ranks, and return the makespan.

    That is half of them, and about half of those do change: too many for it to pay to follow the changes alone.
    """
    before, after = graph.before, graph.after
    for rank in range(unsigned(first_changed), graph.none):
        task = graph.order[unsigned(rank)]
        machine_free = before.path[before.on_machine[task]] + graph.gap[task]
        before.path[task] = max(job_path(before, task), machine_free) + graph.duration[task]
    for rank in range(np.int64(last_changed), -1, -1):
        task = graph.order[unsigned(rank)]
        following = after.on_machine[task]
        after.path[task] = (
            max(job_path(after, task), after.path[following] + graph.gap[following]) + graph.duration[task]
        )
    makespan = 0
    for machine in range(len(graph.line_stop)):
        makespan = max(makespan, before.path[last_on(graph, machine)])
    return makespan


@inline
def last_on(graph: Graph, machine: int) -> int:
    return graph.line[unsigned(graph.line_stop[machine] - 1)]


@inline
def load(graph: Graph, solution: Solution) -> int:
    copy(solution.order, graph.order)
    copy(solution.option, graph.option)
    copy(graph.line_start, graph.line_stop)
    for rank in range(len(graph.order)):
        task = graph.order[rank]
        machine = graph.shop.machine[graph.option[task]]
        link(graph, machine, last_on(graph, machine), task)
        graph.after.on_machine[task] = graph.none
        graph.rank[task], graph.duration[task] = rank, graph.shop.duration[graph.option[task]]
        graph.place[task] = graph.line_stop[machine]
        graph.line[graph.place[task]] = task
        graph.line_stop[machine] += 1
    for machine in range(len(graph.line_stop)):
        graph.line[graph.line_stop[machine]] = graph.none
    return measure(graph, 0, len(graph.order) - 1)
