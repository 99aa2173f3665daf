"""In a replan: where each task was, and the price of leaving there. Each kernel is empty when there is no home."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...kernels.compiling import Array, inline, unsigned
from ...kernels.references import by_reference
from ...model.schedule import ScheduledOperation
from ...model.times import thousandths
from ...shop.arrays import ANYONE, Index, Rota, Shop, Solution, fastest_options, need_count, task_count
from ...shop.decoding import evaluated, timetable
from ...shop.translation import Translator

# In a cost, a step of the objective counts this much.
STEP = 1024
# Another machine or crew counts as this many changes of time alone.
REASSIGNED = 16


class Home(NamedTuple):
    option: Array  # by task, and ANYONE for new work or a machine that it can no longer use
    start: Array  # or -1
    crew: Array  # by need, and ANYONE likewise
    price: int  # of a change of time, where a step of the objective is STEP


def home_of(translator: Translator, entries: Sequence[ScheduledOperation], placed: set[Any]) -> Home:
    """`placed` are the steps whose old start is known."""
    shop, old = translator.shop, {entry[:2]: entry for entry in entries}
    option, start = np.full(task_count(shop), ANYONE, Index), np.full(task_count(shop), -1)
    crew: list[int] = []
    for number, task in enumerate(translator.tasks):
        entry = next((old[member] for member in task.members if member in old), None)
        crew += translator.crew_of(number, entry.resources if entry else ())
        if entry and entry.machine in task.machines:
            option[number] = translator.option_on(number, entry.machine)
        if entry and entry[:2] in placed and not thousandths(entry.start) % translator.tick:
            start[number] = translator.ticks(entry.start)
    assert len(crew) == need_count(shop)
    return Home(option, start, np.array(crew, Index), 0)


def options_at(shop: Shop, home: Home) -> Array:
    """New work gets its fastest machine."""
    return np.where(home.option == ANYONE, fastest_options(shop), home.option)


def priced(home: Home, price: int) -> Home:
    return by_reference(home._replace(price=price))


@inline
def _has_other_crew(home: Home, rota: Rota | None, crew: Array, task: int) -> bool:
    differs = False
    if rota is not None:
        for need in range(rota.first_need[task], rota.first_need[unsigned(task + 1)]):
            differs |= (crew[need] != home.crew[need]) & (home.crew[need] != ANYONE)
    return differs


@inline
def unrest(home: Home, rota: Rota | None, task: int, option: int, start: int, crew: Array) -> int:
    """How far the task is from home, in changes of time."""
    if home.option[task] != ANYONE and (option != home.option[task] or _has_other_crew(home, rota, crew, task)):
        return REASSIGNED
    return 1 if home.start[task] >= 0 and start != home.start[task] else 0


def cost_with_unrest(shop: Shop, home: Home, solution: Solution) -> tuple[int, int]:
    """And the makespan."""
    (value, makespan, _), (start, _, crew) = evaluated(shop, solution), timetable(shop, solution)
    tasks = range(task_count(shop))
    changes = sum(unrest(home, shop.rota, task, solution.option[task], start[task], crew) for task in tasks)
    return STEP * value + home.price * changes, makespan
