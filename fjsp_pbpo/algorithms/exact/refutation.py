"""Raising the bound on the makespan from below. CP-SAT refutes a low target far sooner than one just under the best."""

from ...shop.arrays import Incumbent
from ..run import Run
from .cp_model import Scheduling
from .cpsat import run_solver
from .layout import Layout

# Search alone: no LP, little simplifying before or during it, and branching on the order of tasks.
_BY_SEARCH = {
    "linearization_level": 0,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
    "use_sat_inprocessing": False,
    "use_dynamic_precedence_in_disjunctive": True,
}
# With at most so many options for each task, it pays to reason harder about each machine.
_RIGID = 1.6
# Within this share of the best, halving the gap saves little, and the proof is tried at once.
_LAST_STEP = 0.012
_SHORTEST_TRY = 0.25


class Refuter:
    def __init__(self, layout: Layout, run: Run, workers: int) -> None:
        self._layout, self._run, self._workers = layout, run, workers
        is_rigid = len(layout.machine) <= _RIGID * len(layout.tasks)
        self._settings = _BY_SEARCH | {"use_strong_propagation_in_disjunctive": is_rigid}

    def climb(self, effort: float) -> bool:
        """Halve the gap again and again, and step back from a target that holds out. Whether the bound rose."""
        run, until, too_hard = self._run, self._run.effort + effort, None
        assert run.best is not None
        layout, has_refuted = self._layout, False
        # Below the longest chain some task has no time left to start in, which CP-SAT takes for a faulty model.
        run.raise_bound(max(map(sum, zip(layout.head, layout.shortest, layout.tail, strict=True))))
        while not run.stopped and (left := until - run.effort) > _SHORTEST_TRY / 2:
            bound, ceiling = run.bound, min(run.best.makespan, too_hard or run.best.makespan)
            if ceiling <= bound:
                break
            is_near = too_hard is None and ceiling - bound <= _LAST_STEP * ceiling
            target, began = ceiling - 1 if is_near else (bound + ceiling - 1) // 2, run.effort
            allowed = left if has_refuted and too_hard is None else min(left, max(_SHORTEST_TRY, left / 3))
            if not self._settles(target, allowed):
                too_hard = target
            has_refuted |= run.bound > bound
            if run.effort == began:  # a counted budget must always shrink
                run.count(1)
        return has_refuted

    def _settles(self, target: int, effort: float) -> bool:
        """By a proof that no schedule meets the target, or by one that does."""
        run = self._run
        assert run.best is not None
        problem = Scheduling(self._layout, run, Incumbent(target, target, run.best.solution), must_beat=False)
        problem.model.clear_objective()
        run_solver(run, problem, effort, self._workers, self._settings)
        return run.bound > target or run.best.makespan <= target
