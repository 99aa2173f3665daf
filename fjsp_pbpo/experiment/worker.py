"""One run, as a worker does it. A request holds all that it needs: no shared disk, no data folder."""

import json
import platform
from contextlib import suppress
from functools import cache, lru_cache
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

from .._version import __version__
from ..algorithms.budget import usable_cores
from ..algorithms.population.plugins import look_for_plugins_in
from ..algorithms.registry import find_algorithm
from ..algorithms.solving import solve
from ..algorithms.supervision import wait_for_straggler
from ..formats.documents.document import Document
from ..formats.documents.instance_reader import instance_from_document
from ..kernels.cache_folders import source_digest
from ..model.errors import InputError
from ..model.instance import Instance
from ..model.parts import MAKESPAN
from .store import Outcome, pack, unpack


class Request(NamedTuple):
    release: str
    instance: bytes
    algorithm: str
    version: str
    params: dict[str, Any]
    limits: dict[str, Any]
    seed: int
    plugin_folders: list[str]


class VersionMismatch(InputError):
    pass


def release() -> str:
    """The version, and a digest of the solvers' source: two checkouts can share a version number."""
    return f"{__version__}+{source_digest()}"


@cache
def environment() -> str:
    processor = platform.processor() or platform.machine()
    with suppress(OSError, StopIteration):
        lines = Path("/proc/cpuinfo").read_text(errors="replace").splitlines()
        processor = next(line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    libraries = {name: version(name) for name in ("numpy", "numba", "ortools")}
    machine = f"{processor}, {usable_cores()} cores, {platform.system()} {platform.machine()}"
    return json.dumps({"fjsp": release(), "python": platform.python_version(), **libraries, "machine": machine})


def _no_base(name: str) -> Instance:
    raise InputError("a stored instance cannot have a base")


@lru_cache(maxsize=4)
def unpack_instance(packed: bytes) -> Instance:
    return instance_from_document(Document(unpack(packed)), "instance", _no_base)


def perform(request: Request) -> Outcome:
    """A run that fails gives an outcome with an error. Only a worker of another version raises."""
    if request.release != release():
        raise VersionMismatch(f"a worker has fjsp {release()}, but this is {request.release}; install the same on both")
    try:
        return _solve(request)
    except VersionMismatch:
        raise
    except (Exception, SystemExit) as error:
        return Outcome(environment(), error=f"{type(error).__name__}: {error}")
    finally:
        wait_for_straggler()


def _solve(request: Request) -> Outcome:
    for folder in request.plugin_folders:
        look_for_plugins_in(folder)
    if find_algorithm(request.algorithm).version != request.version:
        raise VersionMismatch(f"a worker has another version of {request.algorithm}")
    result = solve(
        unpack_instance(request.instance),
        request.algorithm,
        seed=request.seed,
        time_limit=request.limits["seconds"],
        iterations=request.limits["iterations"],
        evaluations=request.limits["evaluations"],
        workers=1,
        params=request.params,
    )
    name, value, bound = result.objective
    trace = {key: points for key, points in vars(result.trace).items() if points or key != "value"}
    figures = result.makespan, bound, result.evaluations, result.seconds
    details = (
        pack([[*entry, *[entry.resources] * bool(entry.resources)] for entry in result.schedule.operations]),
        pack(trace),
    )
    return Outcome(environment(), *figures, *details, value=None if name == MAKESPAN else value)
