"""A researcher's own optimiser, named as `module:function` (docs/own-algorithm.md)."""

import hashlib
import inspect
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, partial
from importlib import import_module
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...kernels.compiling import Array, entry
from ...model.errors import InputError, did_you_mean, quoted
from ..run import Algorithm, Run
from .loop import clock_of, offer_best, report
from .members import Population, evaluate, new_population

_EVALUATIONS_PER_ITERATION = 200


class _BudgetSpent(BaseException):
    """Ends the optimiser from inside `evaluate`. Not an Exception, so that its own handlers let it pass."""


@entry
def _evaluate(population: Population, position: Array) -> float:
    return evaluate(population, position)


class Problem:
    """What your own optimiser is given: minimise `evaluate` over `dimension` numbers from `lower` to `upper`.

    Draw random numbers only from `rng`, and runs repeat.

    Args:
        run: Private. `solve` makes the problem for you.
    """

    def __init__(self, run: Run) -> None:
        self._run, self._population = run, new_population(run, 1)
        self._iteration = 0
        self._counts_iterations = False
        self.dimension = len(self._population.best)
        self.lower, self.upper = float(self._population.low), float(self._population.high)
        self.rng = np.random.default_rng(run.seed)

    @property
    def progress(self) -> float:
        """The share of the budget used: t/T."""
        return clock_of(self._run, self._iteration).now

    def evaluate(self, position: ArrayLike) -> float:
        """The objective of `position`, clipped to the box, in ticks. Once the budget is spent, this ends the run."""
        run, point = self._run, np.array(position, np.float32)
        if point.shape != (self.dimension,) or np.isnan(point).any():
            given = f"has the shape {point.shape}" if point.shape != (self.dimension,) else "holds NaN"
            raise InputError(f"a position is {self.dimension} numbers, none of them NaN, but this one {given}")
        cost = _evaluate(self._population, point)
        if cost == np.inf:
            raise _BudgetSpent
        run.evaluations += 1
        offer_best(run, self._population)
        if not self._counts_iterations and run.evaluations % _EVALUATIONS_PER_ITERATION == 0:
            run.mark()
            self._iteration += 1
            if self._iteration > (run.budget.iterations or np.inf):
                raise _BudgetSpent
        return cost

    def iterations(self) -> Iterator[int]:
        """Yields t = 1, 2, ... until a limit is reached, and traces the best makespan after each."""
        self._counts_iterations = True
        self._run.trace.clear()
        return self._iterate()

    def _iterate(self) -> Iterator[int]:
        for self._iteration in count(1):
            self._run.mark()
            if self._run.stopped or self._iteration > (self._run.budget.iterations or np.inf):
                return
            yield self._iteration


def _search(optimise: Callable[..., object], run: Run, parameters: Any) -> None:
    problem = Problem(run)
    with suppress(_BudgetSpent):
        optimise(problem, **parameters._asdict())
    if run.evaluations and run.evaluations != (run.trace or [(0, 0, 0)])[-1][0]:
        report(run, problem._population)


def _warm_up(run: Run, parameters: Any) -> None:
    problem = Problem(run)
    problem.evaluate(np.zeros(problem.dimension))


def look_for_plugins_in(folder: Path | str) -> None:
    """Last on the path, so that a file there cannot stand in for an installed package."""
    if str(folder) not in sys.path:
        sys.path.append(str(folder))


@cache
def load_plugin(name: str) -> Algorithm:
    module_name, _, function_name = name.partition(":")
    try:
        module = import_module(module_name)
    except Exception as error:
        hint = "; name the module without .py" * module_name.endswith(".py")
        raise InputError(f"cannot import {quoted(module_name)}: {type(error).__name__}: {error}{hint}") from None
    optimise = getattr(module, function_name, None)
    if not callable(optimise):
        hint = did_you_mean(function_name, vars(module))
        raise InputError(f"{quoted(module_name)} has no function {quoted(function_name)}{hint}")
    source = Path(str(module.__file__)).read_bytes() if getattr(module, "__file__", None) else b""
    version = f"{getattr(module, '__version__', '')}+{hashlib.sha256(source).hexdigest()[:12]}"
    return Algorithm(_declared_parameters(name, optimise), partial(_search, optimise), version, warm_up=_warm_up)


def _declared_parameters(name: str, optimise: Callable[..., object]) -> Any:
    """The function's arguments after the first, each of the type of its default."""
    arguments = list(inspect.signature(optimise).parameters.values())
    options = [a for a in arguments[1:] if a.kind not in (a.VAR_POSITIONAL, a.VAR_KEYWORD)]
    if not arguments or any(a.default is a.empty or a.name.startswith("_") for a in options):
        raise InputError(f"{quoted(name)} must take a problem, then only public arguments that have defaults")
    fields = [(a.name, type(a.default) if isinstance(a.default, int | float | str) else Any) for a in options]
    declared: Any = NamedTuple("PluginParameters", fields)  # type: ignore[misc]
    declared.__new__.__defaults__ = tuple(a.default for a in options)
    return declared
