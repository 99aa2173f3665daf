"""The search of a replan: mend the old schedule, see how good a free one can be, then move only what pays."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..kernels.cache import compiling
from ..kernels.randomness import new_stream
from ..model.instance import Instance, counted_jobs
from ..model.parts import COMPLETION, MAKESPAN, Step
from ..model.rules import rules_of
from ..model.schedule import Result, Schedule, Score, Trace
from ..model.times import thousandths
from ..shop.arrays import ANYONE, NEVER, Solution
from ..shop.construction import construct
from ..shop.decoding import evaluated
from ..shop.ordering import solution_from_starts
from ..shop.translation import Translator
from .anneal.cooling import COLD, Cooler
from .anneal.home import REASSIGNED, STEP, Home, cost_with_unrest, home_of, options_at, priced
from .anneal.search import AnnealParameters, AnnealSearch
from .auto import suits_tabu
from .budget import Budget, default_workers
from .registry import canonical_name, find_algorithm
from .run import Run
from .solving import miniature, progress_of, solve
from .supervision import at_first_ctrl_c, supervise

DEFAULT_STEADINESS = 5
# Of the budget. Where `auto` anneals anyway, the second search does the first one's work too.
_FREE_SHARE, _GLIMPSE = 0.5, 0.1
# For each task squared. A small plan is done long before its budget is.
_SMALL_PLAN_MOVES = 2_000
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
    mendings = list(_mended(translator, home, {entry[:2]: thousandths(entry.start) for entry in entries}))
    mended = min(mendings, key=lambda solution: evaluated(translator.shop, solution).cost)
    anneals_anyway = canonical_name(algorithm) == "anneal" or not suits_tabu(translator.shop)
    first = budget.part(_GLIMPSE if anneals_anyway else _FREE_SHARE) if goes_on else budget
    limits = {"iterations": first.iterations, "evaluations": first.evaluations, "time_limit": first.seconds}
    initial = translator.schedule(mended) if method.takes_initial else None
    free = solve(rest, algorithm, initial=initial, **limits, **options)  # type: ignore[arg-type]

    home = priced(home, _price(translator, rest, home, free, old.now or 0, steadiness))
    starts, bound = [mended, translator.solution(free.schedule)], STEP * translator.steps(free.objective.lower_bound)
    workers = default_workers(budget) if options["workers"] is None else options["workers"]
    left = budget.after(first, free.seconds).within(_SMALL_PLAN_MOVES * len(home.option) ** 2)
    run = Run(translator.shop, left, free.seed, workers, bound, NEVER)
    for start in mendings[0], *starts:
        run.offer(*cost_with_unrest(run.shop, home, start), start)

    def scores() -> tuple[Score, Score]:
        assert run.best is not None
        value, makespan, _ = evaluated(run.shop, run.best.solution)
        span = Score(MAKESPAN, translator.time(makespan), free.lower_bound)
        return span, free.objective._replace(value=translator.value(value))

    def show() -> None:
        options["on_progress"](progress_of(free.seconds + run.elapsed, *scores()))

    if goes_on and not free.interrupted:
        with at_first_ctrl_c(run.interrupt):
            supervise(run, lambda: _steady(run, home, mended), show)
    with run.lock:
        assert run.best is not None
        schedule, (_, score) = translator.schedule(run.best.solution), scores()
    effort = free.evaluations + run.evaluations, free.seconds + run.elapsed
    stopped = free.interrupted or run.interrupted
    return Result(rest.name, free.algorithm, free.seed, schedule, free.lower_bound, *effort, Trace(), stopped, score)


def _steady(run: Run, home: Home, mended: Solution) -> None:
    annealing = AnnealSearch(run, AnnealParameters(), home)
    annealing.pool.immigrants = [mended, *annealing.pool.immigrants]
    run.on_each_worker(lambda number: annealing.worker(number).work())


def _warm_up(rest: Instance, with_steadying: bool) -> None:
    if (key := (frozenset(rules_of(rest)), with_steadying)) in _compiled:
        return
    translator = Translator(miniature(key[0]), as_lab=True)
    home = priced(home_of(translator, [], set()), 1)
    *_, start = _mended(translator, home, {})
    translator.solution(translator.schedule(start))
    if with_steadying:
        run = Run(translator.shop, Budget(evaluations=100))
        run.offer(*cost_with_unrest(run.shop, home, start), start)
        Cooler(run, new_stream(0), home).cool(start, 0, COLD, for_makespan=True)
    _compiled.add(key)


def _mended(translator: Translator, home: Home, old_starts: dict[Step, int]) -> Iterator[Solution]:
    """With the old machines and crews, and for new work its fastest machines.

    The old order keeps a valid schedule, but after a breakdown all queue behind what is stuck. So it is also
    dispatched afresh, by the old starts and by urgency.
    """
    shop, starts = translator.shop, list[int]()
    option = options_at(shop, home)
    release = {job.name: thousandths(job.release) for job in translator.jobs}
    for task in translator.tasks:
        ends = (starts[before] + translator.tick * int(shop.duration[option[before]]) for before in task.predecessors)
        earliest = max([*ends, *(release[job] for job, _ in task.members)])
        starts.append(max(earliest, old_starts.get(task.members[0], 0)))
    yield solution_from_starts(shop, option.tolist(), starts, [0] * len(starts), home.crew.tolist())
    for urgency in -np.array(starts, float), None:
        yield construct(shop, new_stream(0), option=option, crew=home.crew, urgency=urgency).solution


def _price(translator: Translator, rest: Instance, home: Home, free: Result, now: float, steadiness: float) -> int:
    """The per cent is of what is still to come: no plan can change the time that has passed."""
    weights = {MAKESPAN: 1, COMPLETION: sum(job.weight for job, _ in counted_jobs(rest))}.get(rest.objective, 0)
    at_stake = STEP * translator.steps(max(0, free.objective.value - weights * now))
    changes = REASSIGNED * max(1, int((home.option != ANYONE).sum()))
    return max(1, round(steadiness / 100 * at_stake / changes)) if steadiness else 0
