"""Moves of a critical task to another machine, with the estimate of Mastrolilli and Gambardella."""

from ...kernels.compiling import address, inline, kernel, signed, unsigned
from ...shop.arrays import NEVER
from .graph import LANES, Graph, job_path, setup_between
from .memory import Walk, consider, option_key, tabu_charge
from .relocation import may_pass

# With setups the best place may lie outside the range that is best without them.
_EXTRA_PLACES = 4


@inline
def _last_place_free_by(graph: Graph, machine: int, time: int, leeway: int) -> int:
    """Or up to `leeway` places before that."""
    place = signed(graph.line_start[machine])
    count = signed(graph.line_stop[machine]) - place
    while count > leeway:
        half = count >> 1
        place += signed(graph.before.path[address(place + half)] <= time) * (count - half)
        count = half
    return place


@inline
def _least_around(graph: Graph, machine: int, head: int, tail: int) -> int:
    """What `_best_place` would find if there were no setups or cycles, in a loop that vectorises."""
    ends, tails = graph.before.path, graph.after.path
    place, shortest = _last_place_free_by(graph, machine, head, signed(LANES - 1)), NEVER
    while True:
        for lane in range(LANES):
            end_before, tail_after = ends[address(place + lane - 1)], tails[address(place + lane)]
            shortest = min(shortest, max(head, end_before) + max(tail, tail_after))
        place += LANES
        if tails[address(place - 1)] <= tail or ends[address(place - 1)] + tail >= shortest:
            return shortest


@inline
def _best_place(graph: Graph, slot: int, machine: int, head: int, tail: int, most: float) -> tuple[int, int]:
    """The shortest path through the task on another machine, less its duration, and the slot that it would take.

    Places from the first task that ends after `head` to the first whose tail is within `tail` make no cycle,
    provided that the task takes some time. Otherwise each place is tested.
    """
    ends, tails = graph.before.path, graph.after.path
    careful = graph.shop.has_setups or graph.duration[slot] == 0
    extra = _EXTRA_PLACES if careful else 0
    earliest = _last_place_free_by(graph, machine, head, signed(0)) - extra
    place = unsigned(max(signed(graph.line_start[machine]), earliest))
    shortest, best = NEVER, place
    while True:
        previous = unsigned(place - 1)
        if not careful or (may_pass(graph, slot, previous, True) and may_pass(graph, slot, place, False)):
            start = max(head, ends[previous] + setup_between(graph, machine, previous, slot))
            length = start + max(tail, setup_between(graph, machine, slot, place) + tails[place])
            best = place if length < shortest else best
            shortest = min(shortest, length)
        extra -= tails[place] <= tail
        if extra < 0 or place == graph.line_stop[machine] or ends[place] + tail > most:
            return shortest, best
        place = unsigned(place + 1)


@kernel
def _offer(walk: Walk, slot: int, option: int, head: int, tail: int, surcharge: float) -> None:
    machine, duration = walk.graph.shop.machine[option], walk.graph.shop.duration[option]
    around, place = _best_place(walk.graph, slot, machine, head, tail, walk.status[0].score - duration - surcharge)
    if around < NEVER:
        estimate, key = around + duration, option_key(option)
        consider(walk, (slot, option, place, key), estimate + surcharge + tabu_charge(walk, key, estimate))


@kernel
def reassign(walk: Walk, length: int) -> None:
    """Extra work is charged on top of the estimate: where load decides, it is what counts in the long run."""
    graph, shop, status = walk.graph, walk.graph.shop, walk.status[0]
    for index in range(length):
        slot = walk.critical[index]
        task, head, tail = graph.task[slot], job_path(graph, graph.before, slot), job_path(graph, graph.after, slot)
        own = graph.option[task]
        for candidate in range(signed(shop.first_option[task]), shop.first_option[address(task + 1)] - 1):
            option = unsigned(candidate + (candidate >= own))  # all but its own, without a branch
            duration = shop.duration[option]
            surcharge = status.work_weight * (duration - graph.duration[slot])
            if head + duration + tail + surcharge > status.score:
                continue
            least = _least_around(graph, shop.machine[option], head, tail) + duration
            if least + surcharge + tabu_charge(walk, option_key(option), least) <= status.score:
                _offer(walk, slot, option, head, tail, surcharge)
