"""The moves along and between machines."""

from ...kernels.compiling import inline, kernel, signed, unsigned
from ...kernels.randomness import below, uniform
from ...shop.lab_rules import arrival
from .crews import start_of
from .editing import assign, carry
from .state import Chain

# The chances of each kind of move, where it applies.
_EVICTION, _EXCHANGE, _RUN_ELSEWHERE = 0.5, 0.4, 0.15
_WHOLE_RUN, _FURTHER = 0.5, 0.25
_MATES_COMPARED = 4


@inline
def _shares_with_previous(chain: Chain, task: int) -> bool:
    decoded, before = chain.decoded, chain.decoded.previous[task]
    return decoded.kind[task] != 0 and decoded.kind[before] != 0 and decoded.end[before] == decoded.end[task]


@kernel
def _end_of_run(chain: Chain, task: int, later: bool) -> int:
    """The first or the last member of the task's run."""
    if later:
        while chain.following[task] < len(chain.draft.order) and _shares_with_previous(chain, chain.following[task]):
            task = chain.following[task]
    else:
        while _shares_with_previous(chain, task):
            task = chain.decoded.previous[task]
    return task


@kernel
def _option_on(chain: Chain, task: int, machine: int) -> int:
    """Or the present one, if the task cannot use that machine."""
    shop = chain.shop
    for option in range(shop.first_option[task], shop.first_option[unsigned(task + 1)]):
        if shop.machine[option] == machine:
            return unsigned(option)
    return chain.draft.option[task]


@kernel
def pass_neighbours(chain: Chain, task: int, later: bool) -> None:
    """Take the task, or its whole run, past the next run on its machine or the next few."""
    count, stream = len(chain.draft.order), chain.stream
    onward, backward = (chain.following, chain.decoded.previous) if later else (chain.decoded.previous, chain.following)
    front = target = _end_of_run(chain, task, later)
    while onward[target] < count:
        target = _end_of_run(chain, onward[target], later)
        if uniform(stream) >= _FURTHER:
            break
    if target == front:
        return
    rear = task
    if chain.decoded.kind[task] and uniform(stream) < _WHOLE_RUN:
        task, rear = front, _end_of_run(chain, task, not later)
    while True:
        if (chain.draft.place[target] > chain.draft.place[task]) == later:
            carry(chain, task, signed(chain.draft.place[target]))
        if task == rear:
            return
        task = backward[task]


@kernel
def _free_place(chain: Chain, task: int) -> int:
    """A place near its own that passes no step of its jobs, more often an earlier one."""
    shop, place = chain.shop, chain.draft.place
    reach = len(shop.ready) + 1
    low, high = max(0, signed(place[task]) - 2 * reach), min(len(place) - 1, signed(place[task]) + reach)
    for arc in range(shop.first_predecessor[task], shop.first_predecessor[unsigned(task + 1)]):
        low = max(low, signed(place[shop.predecessors[arc]]) + 1)
    for arc in range(shop.first_successor[task], shop.first_successor[unsigned(task + 1)]):
        high = min(high, signed(place[shop.successors[arc]]) - 1)
    return low + below(chain.stream, high - low + 1)


@kernel
def change_machine(chain: Chain, task: int) -> None:
    """Alone, with its run, or in exchange for a task that is there at about the same time."""
    shop, draft, stream = chain.shop, chain.draft, chain.stream
    first, old = signed(shop.first_option[task]), shop.machine[draft.option[task]]
    option = first + below(stream, signed(shop.first_option[unsigned(task + 1)]) - first - 1)
    option += option >= draft.option[task]
    machine, way = shop.machine[option], uniform(stream)
    if way < _EXCHANGE:
        step = 1 if uniform(stream) < 0.5 else -1
        at = signed(draft.place[task])
        while 0 <= at < len(draft.order) and shop.machine[draft.option[draft.order[unsigned(at)]]] != machine:
            at += step
        if 0 <= at < len(draft.order):
            _exchange(chain, task, draft.order[unsigned(at)])
    elif chain.decoded.kind[task] and way < _EXCHANGE + _RUN_ELSEWHERE:
        member, last = _end_of_run(chain, task, False), _end_of_run(chain, task, True)
        assign(chain, last, _option_on(chain, last, machine))
        while member != last:
            assign(chain, member, _option_on(chain, member, machine))
            member = chain.following[member]
    else:
        carry(chain, task, _free_place(chain, task))
    if shop.machine[draft.option[task]] == old:
        assign(chain, task, unsigned(option))


@kernel
def _exchange(chain: Chain, task: int, other: int) -> None:
    """Each takes the other's place and, if it can, its machine."""
    draft, machine = chain.draft, chain.shop.machine
    here, there = signed(draft.place[task]), signed(draft.place[other])
    mine, theirs = machine[draft.option[task]], machine[draft.option[other]]
    assign(chain, task, _option_on(chain, task, theirs))
    assign(chain, other, _option_on(chain, other, mine))
    carry(chain, task, there)
    carry(chain, other, here)


@kernel
def join_mate(chain: Chain, task: int) -> None:
    """Into the run of a task of its kind that is near in time, or in exchange for that task."""
    draft, decoded, group = chain.draft, chain.decoded, chain.group[task]
    first, stop = signed(chain.first_mate[group]), signed(chain.first_mate[unsigned(group + 1)])
    mate, nearest = task, len(draft.order)
    for _ in range(1 + below(chain.stream, min(stop - first, _MATES_COMPARED))):
        other = chain.mates[first + below(chain.stream, stop - first)]
        distance = abs(signed(draft.place[other]) - signed(draft.place[task]))
        if distance < nearest and decoded.end[other] != decoded.end[task]:
            mate, nearest = other, distance
    if mate == task:
        return
    if decoded.room[_end_of_run(chain, mate, True)] < chain.lab.size[task] and uniform(chain.stream) < _EVICTION:
        _exchange(chain, task, mate)
        return
    leader = _end_of_run(chain, mate, False)
    assign(chain, task, _option_on(chain, task, chain.shop.machine[draft.option[leader]]))
    # The member that is ready last must lead.
    leads = arrival(chain.lab, decoded.end, task)[0] > start_of(chain, leader)
    is_later = draft.place[task] > draft.place[leader]
    carry(chain, task, signed(draft.place[leader]) + signed(is_later) - signed(leads))
