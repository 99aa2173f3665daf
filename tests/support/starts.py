"""Calling the builders of tabu's starts directly."""

import random

from fjsp_pbpo import Instance, Job, Operation, check
from fjsp_pbpo.algorithms.budget import Budget
from fjsp_pbpo.algorithms.run import Run
from fjsp_pbpo.algorithms.tabu.parameters import TabuParameters
from fjsp_pbpo.algorithms.tabu.search import TabuSearch
from fjsp_pbpo.algorithms.tabu.starts.trials import BUILDERS
from fjsp_pbpo.shop.translation import Translator


def staged_shop(jobs, seed):
    """Two machines at the entry, two at the exit, and plenty between them."""
    draw = random.Random(seed)
    stages = [["In 1", "In 2"], [f"Middle {n}" for n in range(6)], ["Out 1", "Out 2"]]
    routes = ([Operation({name: draw.randint(5, 15) for name in stage}) for stage in stages] for _ in range(jobs))
    return Instance([Job(f"J{number}", route) for number, route in enumerate(routes)])


def tabu_search(instance, moves):
    translator = Translator(instance)
    run = Run(translator.shop, Budget(evaluations=10**6), 1, 1, translator.simple_bounds()[0])
    search = TabuSearch(run, TabuParameters(population=2, patience=5))
    search.planning = moves
    return translator, search


def planned_makespans(instance, moves, builders=BUILDERS, times=1):
    """Of checked plans that no walk has improved: from nothing, and then from a parent."""
    translator, search = tabu_search(instance, moves)
    worker, makespans = search.worker(0), []
    for builder in [*builders] * times:
        first = worker.planned(builder)
        for solution in first, worker.planned(builder, worker._walk_from(first, worker._styles.any(), enough=0)):
            schedule = translator.schedule(solution)
            assert check(instance, schedule) == []
            makespans.append(schedule.makespan)
    return makespans
