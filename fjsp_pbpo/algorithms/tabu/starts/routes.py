"""A shop whose jobs never meet, numbered so that each job's steps lie side by side."""

from typing import NamedTuple

import numpy as np

from ....kernels.compiling import Array
from ....kernels.references import by_reference
from ....shop.arrays import Index, Shop, Solution, task_count
from ...memetic.breeding import solution_by_times
from ...memetic.pool import Member

# Builders keep tables of jobs by machines.
_MOST_TASKS = 5_000


class Routes(NamedTuple):
    """A choice is one machine for one step. Each step's choices come fastest first."""

    first_step: Array
    release: Array  # by job
    ready: Array  # by machine
    # By step
    task: Array
    job: Array
    first_choice: Array
    wait: Array  # after it
    head: Array  # the least time from its job's start to its own
    rest: Array  # and from its start to its job's end
    # By choice
    step: Array
    option: Array
    machine: Array
    duration: Array


class Plan(NamedTuple):
    """By step. The times need only give an order."""

    middle: Array
    choice: Array


def has_routes(shop: Shop) -> bool:
    return task_count(shop) <= _MOST_TASKS and not (shop.has_setups or shop.is_junction.any())


def routes_of(shop: Shop) -> Routes:
    task = np.argsort(shop.job, kind="stable")
    job = shop.job[task].astype(Index)
    first_step = _firsts(job)
    step_of_option = np.repeat(np.argsort(task), np.diff(shop.first_option))
    option = np.lexsort((shop.duration, step_of_option))
    step, duration = step_of_option[option].astype(Index), shop.duration[option]
    first_choice = _firsts(step)
    wait = np.zeros(task_count(shop), np.int64)
    wait[shop.predecessors] = shop.waits
    wait = wait[task]
    before = np.concatenate([[0], np.cumsum(duration[first_choice[:-1]] + wait)])
    head, rest = before[:-1] - before[first_step[job]], before[first_step[job + 1]] - before[:-1]
    by_step = task, job, first_choice, wait, head, rest
    by_choice = step, option.astype(Index), shop.machine[option], duration
    return by_reference(Routes(first_step, shop.release, shop.ready, *by_step, *by_choice))


def _firsts(owners: Array) -> Array:
    return np.concatenate([[0], np.cumsum(np.bincount(owners))]).astype(Index)


def shortest_times(routes: Routes) -> Array:
    return routes.duration[routes.first_choice[:-1]]


def fastest_machines(routes: Routes) -> Array:
    return routes.machine[routes.first_choice[:-1]]


def plan_of(routes: Routes, member: Member) -> Plan:
    choice = np.argsort(routes.option)[member.solution.option[routes.task]]
    return Plan(member.middle[routes.task], choice.astype(Index))


def solution_of(shop: Shop, routes: Routes, plan: Plan) -> Solution:
    step = np.argsort(routes.task)
    return solution_by_times(shop, plan.middle[step], routes.option[plan.choice[step]])
