"""From an instance to a checked result."""

from collections.abc import Callable, Mapping, Set
from functools import partial
from typing import Any, NamedTuple

from ..kernels.cache import compiling
from ..model import limits
from ..model.checker import check
from ..model.errors import InputError, SolveError, at, quoted
from ..model.instance import Instance, check_is_instance, tasks_of
from ..model.objectives import value_of, with_notes, with_objective
from ..model.parts import COMPLETION, MAKESPAN, Job, Machine, Operation, StartedMachine
from ..model.rules import Rule, rules_of
from ..model.schedule import Result, Schedule, Score, Trace, counted_from
from ..model.times import Time
from ..shop.arrays import blank_solution
from ..shop.decoding import evaluated
from ..shop.translation import Translator
from .budget import Budget, check_count, default_workers
from .parameters import parse_parameters
from .registry import canonical_name, find_algorithm
from .run import Algorithm, Run
from .supervision import at_first_ctrl_c, supervise

_compiled: set[tuple[str, frozenset[Rule]]] = set()


class _Progress(NamedTuple):
    seconds: float
    makespan: Time
    lower_bound: Time


class Progress(_Progress):
    """It unpacks into three, as it always has."""

    objective: Score


def progress_of(seconds: float, span: Score, score: Score) -> Progress:
    progress = Progress(seconds, span.value, span.lower_bound)
    progress.objective = score
    return progress


def solve(
    instance: Instance,
    algorithm: str = "auto",
    *,
    seed: int = 1,
    time_limit: float | None = None,
    iterations: int | None = None,
    evaluations: int | None = None,
    workers: int | None = None,
    params: Mapping[str, object] | None = None,
    initial: Schedule | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    objective: str | None = None,
) -> Result:
    """Search for a good schedule until the first limit is reached. The schedule returned has been checked.

    With no limit, a metaheuristic runs 250 iterations, and the other solvers 10 seconds.
    Ctrl-C returns the best schedule so far, with `interrupted` set.

    Args:
        instance: The problem.
        algorithm: A name from `fjsp list algorithms`, or your own optimiser as `module:function`.
        seed: From 0 up. With one worker and a limit other than time, it always gives the same schedule.
        time_limit: In seconds, counted after compiling.
        iterations: Of a metaheuristic. For the other solvers, each stands for 1,000 evaluations.
        evaluations: Schedules evaluated, or moves made.
        workers: Threads. Left out, every usable core, or one under a limit other than time.
        params: The algorithm's parameters, by name.
        initial: A valid schedule to continue from, for `auto`, `tabu`, `anneal`, `cpsat` and `mip`.
        on_progress: Called about ten times a second, with the `seconds`, `makespan` and `lower_bound` so far,
            and the `objective` as a result has it.
        objective: `makespan`, `tardiness` or `completion`, in place of the instance's own.
    """
    name, method = canonical_name(algorithm), find_algorithm(algorithm)
    check_is_instance(instance)
    instance = with_objective(instance, objective)
    refuse_unmodelled(name, instance)
    parameters = parameters_for(name, params or {}, len(tasks_of(instance)))
    budget = Budget(iterations, evaluations, time_limit)
    budget = method.default_budget if budget == Budget() else budget
    workers = default_workers(budget) if workers is None else workers
    check_count("the seed", seed, 0, 2**63 - 1)
    check_count("workers", workers, 1, limits.WORKERS)
    if initial is not None:
        _check_initial(instance, initial, name, method)

    warm_up(name, rules_of(instance))
    translator = Translator(instance, method.needs_lab)
    run = Run(translator.shop, budget, int(seed), int(workers), *translator.simple_bounds())
    scores = partial(_scores, instance, translator, run, run.tie_bound)
    if initial is not None:
        run.improve(*evaluated(run.shop, translator.solution(counted_from(instance.start, initial))))

    def show() -> None:
        if on_progress and run.best:
            on_progress(progress_of(run.elapsed, *scores()))

    with at_first_ctrl_c(run.interrupt):
        supervise(run, lambda: method.search(run, parameters), show)
        return _checked_result(instance, name, translator, run, scores)


def refuse_unmodelled(name: str, instance: Instance) -> None:
    lacks = find_algorithm(name).lacks
    if lacking := lacks and sorted(rule.value for rule in rules_of(instance).intersection(lacks)):
        raise InputError(f"{name} does not model {', nor '.join(lacking)}; auto, anneal, cpsat and ewaoa do")


def parameters_for(name: str, given: Mapping[str, object], tasks: int) -> Any:
    with at(name):
        parameters = parse_parameters(find_algorithm(name).parameters, given)
        if isinstance(population := getattr(parameters, "population", None), int):
            limits.refuse_above(limits.POPULATION_CELLS, 2 * tasks * population, "keys (2 x tasks x population)")
    return parameters


def warm_up(name: str, rules: Set[Rule]) -> None:
    """Compile or load the kernels for instances with these rules, by a tiny run, before any clock starts."""
    if (key := (name, frozenset(rules))) in _compiled:
        return
    method = find_algorithm(name)
    with compiling(name):
        instance = miniature(rules)
        translator = Translator(instance, method.needs_lab)
        shop, blank = translator.shop, blank_solution(translator.shop)
        translator.solution(translator.schedule(blank))
        (method.warm_up or method.search)(Run(shop, Budget(iterations=1)), method.parameters())
    _compiled.add(key)


def miniature(rules: Set[Rule]) -> Instance:
    first = Operation({"A": 1, "B": 2}, wait=int(Rule.ORDER_AND_WAITS in rules))
    jobs = [Job(job, [first, Operation({"A": 2}, family="F")]) for job in "12"]
    closed = [(1, 2)] * (Rule.PEOPLE_AND_CLOSED_TIME in rules)
    machines = [Machine("A", capacity=2 if Rule.SHARED_RUNS in rules else None, closed=closed)]
    if Rule.LEFT_IN_A_FAMILY in rules:
        machines.append(StartedMachine("B", setups={"F": {"F": 1}}, left_in="F"))
    return Instance(jobs, machines=machines, objective=COMPLETION if Rule.WEIGHTED_OBJECTIVE in rules else MAKESPAN)


def _check_initial(instance: Instance, initial: Schedule, name: str, method: Algorithm) -> None:
    if not method.takes_initial:
        raise InputError(f"{quoted(name)} cannot continue from a schedule; auto, tabu, anneal, cpsat and mip can")
    if initial.now is not None:
        raise InputError("the initial schedule is a replan, whose past would be lost; replan it again instead")
    if violations := check(instance, initial):
        raise InputError(f"the initial schedule is not valid for this instance: {violations[0]}")


def _scores(instance: Instance, translator: Translator, run: Run, simple_bound: int) -> tuple[Score, Score]:
    """The best schedule's makespan and objective. The tie bound holds only among the best, so it is not shown."""
    with run.lock:
        assert run.best is not None
        score = Score(instance.objective, translator.value(run.best.value), translator.value(run.bound))
        bound = score.lower_bound if instance.objective == MAKESPAN else translator.time(simple_bound)
        return Score(MAKESPAN, translator.time(run.best.makespan), bound), score


def _checked_result(
    instance: Instance, name: str, translator: Translator, run: Run, scores: Callable[[], tuple[Score, Score]]
) -> Result:
    with run.lock:
        if run.best is None:
            raise SolveError(f"{name} found no schedule")
        solution, (span, score), points, seconds = run.best.solution, scores(), list(run.trace), run.elapsed
    schedule = translator.schedule(solution)
    if violations := check(instance, schedule) or _misjudged(instance, schedule, span, score):
        raise SolveError(f"{name} gave a schedule that fails the check, which is a bug: {violations[0]}")
    trace = Trace(
        evaluations=[used for used, _, _ in points],
        makespan=[translator.time(ticks) for _, _, ticks in points],
        control=list(run.control),
        value=[translator.value(value) for _, value, _ in points] if instance.objective != MAKESPAN else [],
    )
    effort = run.evaluations, seconds, trace, run.interrupted
    return Result(instance.name, name, run.seed, with_notes(instance, schedule), span.lower_bound, *effort, score)


def _misjudged(instance: Instance, schedule: Schedule, span: Score, score: Score) -> list[str]:
    return [
        f"its {name} is {actual}, but the solver has {value} and a lower bound of {bound}"
        for (name, value, bound), actual in ((span, schedule.makespan), (score, value_of(instance, schedule)))
        if not bound <= value == actual
    ]
