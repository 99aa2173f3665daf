"""What a solver is given, and where it reports."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..kernels.compiling import Array
from ..model.rules import Rule
from ..shop.arrays import Incumbent, Shop, Solution, is_weighted
from .budget import STEPS_PER_SECOND, Budget


@dataclass
class Run:
    """One run, in ticks. It holds no name and no best known value. Threads may share it."""

    shop: Shop
    budget: Budget
    seed: int = 1
    workers: int = 1
    bound: int = 0  # on the objective
    tie_bound: int = 0  # on the makespan of the schedules that are best under a weighted objective
    best: Incumbent | None = None
    interrupted: bool = False
    evaluations: int = 0
    improved_at: float = 0.0  # in effort
    trace: list[tuple[int, int, int]] = field(default_factory=list)  # evaluations, and the best's value and makespan
    control: list[float] = field(default_factory=list)
    halt: Array = field(default_factory=lambda: np.zeros(1, np.int64))  # kernels poll this
    started: float = field(default_factory=time.perf_counter)
    lock: threading.RLock = field(default_factory=threading.RLock)

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self.started

    @property
    def effort(self) -> float:
        """How much of `budget.effort` is spent."""
        return self.evaluations / STEPS_PER_SECOND if self.budget.is_counted else self.elapsed

    @property
    def stopped(self) -> bool:
        return bool(self.halt[0])

    def stop(self) -> None:
        self.halt[0] = 1

    def interrupt(self) -> None:
        self.interrupted = True
        self.stop()

    @property
    def is_breaking_ties(self) -> bool:
        """Whether a weighted objective is proved at its least, so that only the makespan can still improve."""
        return is_weighted(self.shop) and self.best is not None and self.best.value <= self.bound

    def offer(self, value: int, makespan: int, solution: Solution) -> bool:
        """Keep a copy of the solution if it is the best so far."""
        with self.lock:
            if self.best is not None and (value, makespan) >= self.best.cost:
                return False
            self.best = Incumbent(int(value), int(makespan), solution.copy())
            self.improved_at = self.effort
            return True

    def mark(self) -> None:
        """Add a point to the convergence trace."""
        with self.lock:
            if self.best is not None:
                self.trace.append((self.evaluations, *self.best.cost))

    def improve(self, value: int, makespan: int, solution: Solution) -> None:
        """Offer a solution, trace it, and stop if it meets the bounds."""
        if self.offer(value, makespan, solution):
            self.mark()
        self.raise_bound(0)

    def raise_bound(self, bound: int, tie_bound: int = 0) -> None:
        with self.lock:
            self.bound, self.tie_bound = max(self.bound, bound), max(self.tie_bound, tie_bound)
            if self.best is not None and self.best.cost <= (self.bound, max(self.tie_bound, self._plain_bound)):
                self.stop()

    @property
    def _plain_bound(self) -> int:
        return 0 if is_weighted(self.shop) else self.bound

    def count(self, evaluations: int) -> None:
        """For solvers with no population, which stop here at a counted limit."""
        with self.lock:
            self.evaluations = int(min(self.evaluations + evaluations, self.budget.steps))
            if self.evaluations == self.budget.steps:
                self.stop()

    def on_each_worker(self, work: Callable[[int], None]) -> None:
        """Call `work(worker)` in one thread for each worker. A failure in one stops them all."""

        def guarded(worker: int) -> None:
            try:
                work(worker)
            except BaseException:
                self.stop()
                raise

        with ThreadPoolExecutor(self.workers, thread_name_prefix="fjsp-worker") as threads:
            list(threads.map(guarded, range(self.workers)))


@dataclass(frozen=True)
class Algorithm:
    """`parameters` is a NamedTuple class whose fields carry their defaults, ranges and descriptions.

    Raise `version` with any change that alters a seed's result: stored runs are reused only under the same one.
    `warm_up` compiles the kernels on a tiny run; without it, `search` itself is tried on that run.
    An instance that uses a rule which it `lacks` is refused. With `needs_lab`, even a plain shop gets a lab's arrays.
    """

    parameters: Any
    search: Callable[[Run, Any], None]
    version: str = "1"
    default_budget: Budget = field(default_factory=lambda: Budget(iterations=250))
    warm_up: Callable[[Run, Any], None] | None = None
    takes_initial: bool = False
    lacks: tuple[Rule, ...] = ()
    needs_lab: bool = False
