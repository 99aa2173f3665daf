"""Solving with OR-Tools CP-SAT."""

import math
from collections.abc import Mapping
from typing import Any

from ortools.sat.python import cp_model

from ...model.errors import SolveError
from ..budget import PLANNER_BUDGET, STEPS_PER_SECOND
from ..parameters import NoParameters
from ..run import Algorithm, Run
from .control import starting_schedule, stopping_with, warm_up
from .cp_model import Assignment, Scheduling
from .layout import Layout

# Under a counted limit CP-SAT goes by its deterministic time, a unit of which takes about this long.
_SECONDS_PER_UNIT = 5


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, run: Run, scheduling: Scheduling) -> None:
        super().__init__()
        self._run, self._scheduling = run, scheduling

    def on_solution_callback(self) -> None:
        self._scheduling.submit(self._run, self)


def run_solver(
    run: Run, problem: Assignment, effort: float, workers: int, own_settings: Mapping[str, float] = {}
) -> Any:
    """Spend up to this much of the run's effort. Returns the solver if it holds a solution.

    The model admits no value above `problem.ceiling`, so it can prove no bound beyond the next.
    """
    if run.stopped:
        return None
    solver = cp_model.CpSolver()
    settings: dict[str, float] = {"num_workers": workers, "random_seed": run.seed % 2**31, "catch_sigint_signal": False}
    settings |= own_settings
    if run.budget.is_counted:
        settings["max_deterministic_time"] = effort / _SECONDS_PER_UNIT
    else:
        settings["max_time_in_seconds"] = effort
    for name, value in settings.items():
        setattr(solver.parameters, name, value)

    def raise_bound(bound: float) -> None:
        problem.report_bound(run, math.ceil(min(bound, problem.ceiling + 1) - 1e-6))

    solver.best_bound_callback = raise_bound
    with stopping_with(run, solver.stop_search):
        status = solver.solve(problem.model, _Listener(run, problem) if isinstance(problem, Scheduling) else None)
    if status == cp_model.MODEL_INVALID:
        raise SolveError(f"CP-SAT refused the model, which is a bug: {problem.model.validate()}")
    raise_bound(math.inf if status == cp_model.INFEASIBLE else solver.best_objective_bound)
    if run.budget.is_counted:
        run.count(math.ceil(solver.deterministic_time * _SECONDS_PER_UNIT * STEPS_PER_SECOND))
    return solver if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None


def search(run: Run, parameters: NoParameters) -> None:
    starting_schedule(run)
    layout, was_breaking_ties = Layout(run.shop), run.is_breaking_ties
    _improve(run, layout)
    if run.is_breaking_ties and not was_breaking_ties:
        _improve(run, layout)


def _improve(run: Run, layout: Layout) -> None:
    start = run.best
    assert start is not None
    effort = run.budget.effort - run.effort
    scheduling = Scheduling(layout, run, start, must_beat=False)
    if not run.stopped:
        scheduling.hint(start)
        run_solver(run, scheduling, max(0.0, effort), run.workers)


CPSAT = Algorithm(NoParameters, search, default_budget=PLANNER_BUDGET, warm_up=warm_up, takes_initial=True)
