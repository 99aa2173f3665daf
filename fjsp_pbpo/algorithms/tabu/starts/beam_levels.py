"""The levels of a beam search: partial schedules grow one task at a time, always on the machine that can start first.

Those go on that have wasted the least machine time and left no job far behind.
"""

from typing import NamedTuple

from ....kernels.compiling import Array, entry, inline, kernel, signed, unsigned
from ....kernels.randomness import Stream, uniform
from ....kernels.vectors import argsort, copy, fill
from ....shop.arrays import NEVER
from .routes import Plan, Routes

_OVERRUN = 6  # the charge for a tick past the target
_HASH_MASK = 2**40 - 1


class Nodes(NamedTuple):
    """Partial schedules, a row for each, in two halves: this level's and the next's."""

    free: Array  # by machine
    step: Array  # by job: its next
    ready: Array
    work: Array  # what is left, at its least price
    key: Array  # equal for those with the same steps done and the same machine times


class Children(NamedTuple):
    score: Array
    parent: Array
    choice: Array
    ranked: Array
    scratch: Array
    seen: Array  # keys, hashed


class Outlook(NamedTuple):
    """Of one partial schedule, by machine: when its first two jobs can be there, and which is the first."""

    first: Array
    second: Array
    job: Array
    on_it: Array  # by job: its choice for the machine that is to be filled


class Taste(NamedTuple):
    """No one setting suits every shop, so each search draws its own."""

    target: float  # a makespan to aim at
    pace: float  # a job is behind if it needs more than this share of the time left
    haste: float  # the charge for that
    noise: float
    snug: float  # a machine that ends this near below the target is rewarded: a smaller gap could not be filled


class Beam(NamedTuple):
    routes: Routes
    stream: Stream
    halt: Array
    price: Array  # of a tick on each machine
    cost: Array  # by step: its least price
    salt: Array  # by step, then by machine
    nodes: Nodes
    children: Children
    outlook: Outlook
    came_from: Array  # by level and place in the beam, like `came_by`
    came_by: Array


@inline
def _look_ahead(beam: Beam, node: int) -> tuple[int, int]:
    """Fill the outlook, and return the machine that can start first, and when."""
    routes, nodes, outlook = beam.routes, beam.nodes, beam.outlook
    fill(outlook.first, NEVER)
    fill(outlook.second, NEVER)
    for job in range(len(routes.release)):
        step, ready = nodes.step[node, job], nodes.ready[node, job]
        if step < routes.first_step[job + 1]:
            for choice in range(routes.first_choice[step], routes.first_choice[unsigned(step + 1)]):
                machine = routes.machine[unsigned(choice)]
                first = outlook.first[machine]
                outlook.job[machine] = job if ready < first else outlook.job[machine]
                outlook.first[machine] = min(first, ready)
                outlook.second[machine] = min(outlook.second[machine], max(first, ready))
    chosen, now = signed(0), NEVER
    for machine in range(len(routes.ready)):
        start = max(outlook.first[machine], nodes.free[node, machine])
        chosen, now = machine if start < now else chosen, min(start, now)
    return chosen, now


@inline
def _earliest_ends(beam: Beam, node: int, machine: int) -> tuple[int, int, int, int]:
    """Of any waiting task on this machine; then the first two on other machines, and the job of the first."""
    routes, nodes = beam.routes, beam.nodes
    here, first, second, first_job = NEVER, NEVER, NEVER, signed(-1)
    for job in range(len(routes.release)):
        step, ready, elsewhere, on_it = nodes.step[node, job], nodes.ready[node, job], NEVER, signed(-1)
        if step < routes.first_step[job + 1] and ready < max(here, second):
            for choice in range(routes.first_choice[step], routes.first_choice[unsigned(step + 1)]):
                other = routes.machine[unsigned(choice)]
                end = max(ready, nodes.free[node, other]) + routes.duration[unsigned(choice)]
                on_it = signed(choice) if other == machine else on_it
                here = min(here, end if other == machine else NEVER)
                elsewhere = min(elsewhere, NEVER if other == machine else end)
        beam.outlook.on_it[job] = on_it
        first_job = job if elsewhere < first else first_job
        first, second = min(first, elsewhere), min(second, max(first, elsewhere))
    return here, first, second, first_job


@inline
def _delay_charge(taste: Taste, now: int, end: int) -> float:
    """For a job that can end no sooner than this."""
    left = max(1.0, taste.target - now)
    return taste.haste * max(0.0, end - now - taste.pace * left) ** 2 / left + max(0.0, end - taste.target)


@inline
def _machine_time(beam: Beam, taste: Taste, node: int, choice: int, end: int, news: int) -> float:
    """The price of all the time that is used or lost once this choice is made. `news` is when another task can come."""
    routes, outlook, step = beam.routes, beam.outlook, beam.routes.step[choice]
    job, total = routes.job[step], 0.0
    following = unsigned(step + 1)
    stop = routes.first_choice[unsigned(following + 1)] if following < routes.first_step[job + 1] else unsigned(0)
    for machine in range(len(routes.ready)):
        arrival = outlook.second[machine] if outlook.job[machine] == job else outlook.first[machine]
        free = end if machine == routes.machine[choice] else beam.nodes.free[node, machine]
        if min(arrival, news) > max(free, end):
            for later in range(routes.first_choice[following], stop):
                arrival = min(arrival, end + routes.wait[step]) if routes.machine[later] == machine else arrival
        total += beam.price[machine] * max(free, min(arrival, news))
        total += _OVERRUN * max(0.0, free - taste.target) + min(max(0.0, taste.target - free), taste.snug)
    return total


@kernel
def _branch(beam: Beam, taste: Taste, node: int, count: int) -> int:
    """Add the node's children to the first `count`, and return how many there now are."""
    routes, nodes, children = beam.routes, beam.nodes, beam.children
    machine, now = _look_ahead(beam, node)
    here, first, second, first_job = _earliest_ends(beam, node, machine)
    score = nodes.work[node]
    for job in range(len(routes.release)):
        if nodes.step[node, job] < routes.first_step[job + 1]:
            score += _delay_charge(taste, now, max(now, nodes.ready[node, job]) + routes.rest[nodes.step[node, job]])
    for job in range(len(routes.release)):
        choice, start = beam.outlook.on_it[job], max(now, nodes.ready[node, job])
        if choice < 0 or (start > now and start >= min(here, first)) or count == len(children.score):
            continue
        step, end = nodes.step[node, job], start + routes.duration[choice]
        after = routes.rest[step] - routes.duration[routes.first_choice[step]]
        news = min(second if job == first_job else first, signed(taste.target))
        own = score - beam.cost[step] - _delay_charge(taste, now, start + routes.rest[step])
        own += _delay_charge(taste, now, end + after) + _machine_time(beam, taste, node, choice, end, news)
        children.score[count] = own + taste.noise * uniform(beam.stream)
        children.parent[count], children.choice[count] = node, choice
        count += 1
    return count


@inline
def _end_of(beam: Beam, node: int, choice: int) -> int:
    routes, nodes = beam.routes, beam.nodes
    ready = nodes.ready[node, routes.job[routes.step[choice]]]
    return max(ready, nodes.free[node, routes.machine[choice]]) + routes.duration[choice]


@inline
def _advance(beam: Beam, node: int, choice: int, end: int) -> None:
    routes, nodes, step = beam.routes, beam.nodes, beam.routes.step[choice]
    nodes.free[node, routes.machine[choice]] = end
    nodes.step[node, routes.job[step]], nodes.ready[node, routes.job[step]] = step + 1, end + routes.wait[step]


@kernel
def _select(beam: Beam, level: int, count: int) -> int:
    """Make the next level of the best children, leaving out twins. Returns its size."""
    routes, nodes, children, width = beam.routes, beam.nodes, beam.children, beam.came_by.shape[1]
    argsort(children.score[:count], children.ranked, children.scratch)
    fill(children.seen, -1)
    size = signed(0)
    for rank in range(count):
        parent, choice = children.parent[children.ranked[rank]], children.choice[children.ranked[rank]]
        step, machine, end = routes.step[choice], routes.machine[choice], _end_of(beam, parent, choice)
        added = beam.salt[len(routes.task) + machine] * ((end - nodes.free[parent, machine]) & _HASH_MASK)
        key = (nodes.key[parent] + beam.salt[step] + added) & _HASH_MASK
        slot = key % len(children.seen)
        if children.seen[slot] == key:
            continue
        node = (level + 1) % 2 * width + size
        copy(nodes.free[parent], nodes.free[node])
        copy(nodes.step[parent], nodes.step[node])
        copy(nodes.ready[parent], nodes.ready[node])
        _advance(beam, node, choice, end)
        nodes.work[node] = nodes.work[parent] - beam.cost[step]
        children.seen[slot] = nodes.key[node] = key
        beam.came_from[level, size], beam.came_by[level, size] = parent % width, choice
        size += 1
        if size == width:
            break
    return size


@entry
def search_levels(beam: Beam, taste: Taste, plan: Plan) -> None:
    """Write the shortest schedule found into the plan. If the run stops, only the best node goes on."""
    routes, nodes, size = beam.routes, beam.nodes, signed(1)
    levels, width = beam.came_by.shape
    for level in range(levels):
        count = signed(0)
        for place in range(1 if beam.halt[0] else size):
            count = _branch(beam, taste, level % 2 * width + place, count)
        size = _select(beam, level, count)
    best, shortest = signed(0), NEVER
    for place in range(size):
        makespan = signed(0)
        for free in nodes.free[levels % 2 * width + place]:
            makespan = max(makespan, free)
        best, shortest = place if makespan < shortest else best, min(makespan, shortest)
    for level in range(levels - 1, -1, -1):
        choice, best = beam.came_by[level, best], signed(beam.came_from[level, best])
        plan.choice[routes.step[choice]], plan.middle[routes.step[choice]] = choice, shortest + level
