"""Solving the integer model with SCIP, and exporting it."""

import math

from ortools.linear_solver import pywraplp

from ...model.instance import Instance
from ...model.rules import Rule
from ...shop.arrays import Incumbent, horizon
from ...shop.decoding import end_times
from ...shop.translation import Translator
from ..budget import PLANNER_BUDGET, STEPS_PER_ITERATION, Budget
from ..parameters import NoParameters
from ..run import Algorithm, Run
from ..solving import refuse_unmodelled
from .control import starting_schedule, stopping_with, warm_up
from .integer_model import IntegerModel
from .layout import Layout

# SCIP computes in floating point, to this tolerance. Past its reciprocal it cannot tell one tick from the next.
_TOLERANCE = 1e-6
# SCIP hands over its schedule only when it has stopped, which must not be after the run has.
_WIND_DOWN_SECONDS = 0.1


def search(run: Run, parameters: NoParameters) -> None:
    start = starting_schedule(run)
    if run.stopped:
        return
    layout = Layout(run.shop)
    model = IntegerModel(layout, start.makespan, run)
    if run.stopped:
        return
    _hint(model, start)
    solver, exact = model.solver, pywraplp.MPSolverParameters()
    exact.SetDoubleParam(exact.RELATIVE_MIP_GAP, 0)
    settings = ["misc/catchctrlc = FALSE", f"randomization/randomseedshift = {run.seed % 2**31}"]
    if run.budget.is_counted:
        settings.append(f"limits/totalnodes = {math.ceil(run.budget.steps / STEPS_PER_ITERATION)}")
    solver.SetSolverSpecificParametersAsString("\n".join(settings))
    if run.budget.seconds:
        solver.SetTimeLimit(max(1, int(1000 * (run.budget.seconds - run.elapsed - _WIND_DOWN_SECONDS))))
    with stopping_with(run, solver.InterruptSolve):
        status = solver.Solve(exact)
    if status not in (solver.OPTIMAL, solver.FEASIBLE):
        return
    option = [max(options, key=lambda o: model.chosen[o].solution_value()) for options in layout.options]
    ranks = {task: rank.solution_value() for task, rank in model.rank.items()}
    layout.submit(run, option, [variable.solution_value() for variable in model.start], ranks)
    if start.makespan * _TOLERANCE < 1:
        run.raise_bound(math.ceil(max(0, solver.Objective().BestBound()) - start.makespan * _TOLERANCE))
    elif status == solver.OPTIMAL:
        _confirm_optimum(run, layout)


def _confirm_optimum(run: Run, layout: Layout) -> None:
    """In whole numbers, so that neither the unit nor one time with decimals decides whether there is a proof."""
    from .cp_model import Scheduling
    from .cpsat import run_solver

    if run.best and not run.stopped:
        effort = max(0.0, run.budget.effort - run.effort)
        run_solver(run, Scheduling(layout, run, run.best, must_beat=True), effort, workers=1)


def _hint(model: IntegerModel, start: Incumbent) -> None:
    layout, picked = model.layout, start.solution.option.tolist()
    ends, place = end_times(layout.shop, start.solution).tolist(), start.solution.order.argsort().tolist()
    hints = [
        (model.makespan, start.makespan),
        *zip(model.end, ends, strict=True),
        *((model.start[u], ends[u] - layout.duration[picked[u]]) for u in layout.tasks),
        *((chosen, picked[layout.task_of[option]] == option) for option, chosen in enumerate(model.chosen)),
        *((y, place[u] < place[v]) for (u, v), y in model.precedes.items()),
    ]
    model.solver.SetHint([variable for variable, _ in hints], [float(value) for _, value in hints])


def export_model(instance: Instance, suffix: str) -> str:
    """The model as .lp or .mps. Times are in ticks, and the objective is in the instance's own unit."""
    refuse_unmodelled("mip", instance)
    translator = Translator(instance)
    shop, layout = translator.shop, Layout(translator.shop)
    model = IntegerModel(layout, horizon(shop), Run(shop, Budget()))
    model.solver.Objective().SetCoefficient(model.makespan, translator.time(1))
    if suffix == ".lp":
        return str(model.solver.ExportModelAsLpFormat(False))
    return str(model.solver.ExportModelAsMpsFormat(False, False))


MIP = Algorithm(
    NoParameters,
    search,
    default_budget=PLANNER_BUDGET,
    warm_up=warm_up,
    takes_initial=True,
    lacks=tuple(rule for rule in Rule if rule is not Rule.ORDER_AND_WAITS),
)
