"""The search of a replan: mend the old schedule, see how good a free one can be, then move only what pays."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..kernels.cache import compiling
from ..model.instance import Instance, counted_jobs
from ..model.objectives import value_of
from ..model.parts import COMPLETION, MAKESPAN
from ..model.rules import rules_of
from ..model.schedule import Result, Schedule, Score
from ..model.times import thousandths
from ..shop.arrays import ANYONE, NEVER, Solution, blank_solution, fastest_options
from ..shop.ordering import solution_from_starts
from ..shop.translation import Translator
from .anneal.home import REASSIGNED, STEP, Home, cost_with_unrest, home_of, priced
from .anneal.steadying import steady
from .budget import Budget, default_workers
from .registry import canonical_name, find_algorithm
from .run import Run
from .solving import miniature, progress_of, solve
from .supervision import stopping_at_ctrl_c, supervise

DEFAULT_STEADINESS = 6
# Of the budget. Where `auto` anneals anyway, the second search does the first one's work too.
_FREE_SHARE = 0.4
_STEADYING = "auto", "anneal"
_compiled: set[object] = set()


def settle(
    rest: Instance, old: Schedule, algorithm: str, budget: Budget, steadiness: float, options: dict[str, Any]
) -> Result:
    """`old` has what the old schedule said of the work that is left. `options` are for `solve`."""
    method, goes_on = find_algorithm(algorithm), bool(steadiness) and canonical_name(algorithm) in _STEADYING
    budget = method.default_budget if budget == Budget() else budget
    with compiling("replan"):
        _warm_up(rest, goes_on)
    translator = Translator(rest, as_lab=True)
    entries = [*old.operations, *old.notes.unplaced]
    home = home_of(translator, entries, {entry[:2] for entry in old.operations})
    mended = _mended(translator, home, {entry[:2]: thousandths(entry.start) for entry in entries})
    first = budget.part(_FREE_SHARE) if goes_on else budget
    limits = {"iterations": first.iterations, "evaluations": first.evaluations, "time_limit": first.seconds}
    initial = translator.schedule(mended) if method.takes_initial else None
    free = solve(rest, algorithm, initial=initial, **limits, **options)  # type: ignore[arg-type]

    home = priced(home, _price(translator, rest, home, free, old.now or 0, steadiness))
    starts, bound = [mended, translator.solution(free.schedule)], STEP * translator.steps(free.objective.lower_bound)
    workers = default_workers(budget) if options["workers"] is None else options["workers"]
    run = Run(translator.shop, budget.after(first, free.seconds), free.seed, workers, bound, NEVER)
    for start in starts:
        run.offer(*cost_with_unrest(run.shop, home, start), start)
    if goes_on and not free.interrupted:
        with stopping_at_ctrl_c(run):
            seconds = free.seconds
            supervise(run, lambda: steady(run, home, starts), lambda: options["on_progress"](progress_of(free, seconds + run.elapsed)))
    assert run.best is not None
    schedule = translator.schedule(run.best.solution)
    return replace(
        free,
        schedule=schedule,
        objective=Score(rest.objective, value_of(rest, schedule), free.objective.lower_bound),
        evaluations=free.evaluations + run.evaluations,
        seconds=free.seconds + run.elapsed,
        interrupted=free.interrupted or run.interrupted,
    )


def _warm_up(rest: Instance, with_steadying: bool) -> None:
    if (key := (frozenset(rules_of(rest)), with_steadying)) in _compiled:
        return
    translator = Translator(miniature(key[0]), as_lab=True)
    start, home = blank_solution(translator.shop), priced(home_of(translator, [], set()), 1)
    translator.solution(translator.schedule(start))
    if with_steadying:
        steady(Run(translator.shop, Budget(evaluations=100)), home, [start])
    _compiled.add(key)


def _mended(translator: Translator, home: Home, old_starts: dict[Any, int]) -> Solution:
    """The old order, machines and crews. New work goes first where it can, on its fastest machines."""
    shop = translator.shop
    option = np.where(home.option == ANYONE, fastest_options(shop), home.option).tolist()
    release = {job.name: thousandths(job.release) for job in translator.jobs}
    starts: list[int] = []
    for task in translator.tasks:
        arcs = zip(task.predecessors, task.waits, strict=True)
        arrivals = [starts[before] + translator.tick * int(shop.duration[option[before]]) + thousandths(w) for before, w in arcs]
        known = [old_starts[member] for member in task.members if member in old_starts]
        earliest = max(*arrivals, *(release[job] for job, _ in task.members), 0)
        starts.append(known[0] if known and all(old_starts.get(translator.tasks[b].members[0]) is not None for b in task.predecessors) else max(earliest, *known, 0))
    return solution_from_starts(shop, option, starts, [0] * len(starts), home.crew.tolist())


def _price(translator: Translator, rest: Instance, home: Home, free: Result, now: float, steadiness: float) -> int:
    """The per cent is of what is still to come: no plan can change the time that has passed."""
    weights = {MAKESPAN: 1, COMPLETION: sum(job.weight for job, _ in counted_jobs(rest))}.get(rest.objective, 0)
    at_stake = STEP * translator.steps(max(0, free.objective.value - weights * now))
    changes = REASSIGNED * max(1, int((home.option != ANYONE).sum()))
    return max(1, round(steadiness / 100 * at_stake / changes)) if steadiness else 0
