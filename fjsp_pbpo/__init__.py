"""Flexible job shop scheduling with operations that must run together.

The names in `__all__` are the public API. Every submodule is private and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ._version import __version__

if TYPE_CHECKING:
    from .algorithms.population.plugins import Problem
    from .algorithms.replanning import replan
    from .algorithms.solving import solve
    from .formats.schedule_reader import read_schedule
    from .instances.reading import read
    from .model.checker import check
    from .model.errors import InputError, SolveError
    from .model.instance import Instance
    from .model.parts import Batch, Job, Machine, Need, Operation, Resource
    from .model.schedule import Result, Schedule, ScheduledOperation
    from .report.schedule.outputs import save

__all__ = [
    "Batch",
    "InputError",
    "Instance",
    "Job",
    "Machine",
    "Need",
    "Operation",
    "Problem",
    "Resource",
    "Result",
    "Schedule",
    "ScheduledOperation",
    "SolveError",
    "__version__",
    "check",
    "read",
    "read_schedule",
    "replan",
    "save",
    "solve",
]

# Imported on first use, so that `fjsp --help` and `fjsp check` do not wait for Numba.
_HOMES = {
    "algorithms.population.plugins": ["Problem"],
    "algorithms.replanning": ["replan"],
    "algorithms.solving": ["solve"],
    "formats.schedule_reader": ["read_schedule"],
    "instances.reading": ["read"],
    "model.checker": ["check"],
    "model.errors": ["InputError", "SolveError"],
    "model.instance": ["Instance"],
    "model.parts": ["Batch", "Job", "Machine", "Need", "Operation", "Resource"],
    "model.schedule": ["Result", "Schedule", "ScheduledOperation"],
    "report.schedule.outputs": ["save"],
}


def __getattr__(name: str) -> object:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{home}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
