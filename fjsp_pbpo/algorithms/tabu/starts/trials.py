"""Which planner a search takes its starts from: the one whose founders turn out best, if it beats plain dispatch."""

from collections import Counter, defaultdict
from statistics import fmean

from ...run import Run
from .beam import BeamSearch
from .bottleneck import BottleneckPlanner
from .flow import FlowOrder

Planner = BeamSearch | BottleneckPlanner | FlowOrder
"""Each says whether it `suits` a shop, whether it `replans` a parent too, and its `effort` beside the others."""
PLANNERS = BeamSearch, BottleneckPlanner, FlowOrder
Kind = type[Planner] | None
"""None stands for plain dispatch."""

_MEMBERS_FOR_A_SECOND_TRIAL = 6
# Further above the bound, sequence decides and not packing, so a beam must lead dispatch clearly.
_PACKED, _CLEAR_LEAD = 1.025, 0.985
_LEAST_SHARE, _MOST_SHARE = 0.15, 0.85
_MEMORY = 0.99
_PRIOR = 0.5


class Trials:
    """Workers share it, under the run's lock."""

    def __init__(self, run: Run, planners: list[type[Planner]], pool_size: int) -> None:
        self._kinds: list[Kind] = [*planners, None]
        self._trials_each = bool(planners) * (1 + (pool_size >= _MEMBERS_FOR_A_SECOND_TRIAL))
        self._run, self._pool_size = run, pool_size
        self._begun = Counter[Kind]()
        self._makespans: dict[Kind, list[int]] = defaultdict(list)

    @property
    def winner(self) -> Kind:
        means = {kind: fmean(makespans) for kind, makespans in self._makespans.items()}
        if means.get(BeamSearch, 0) > max(_PACKED * self._run.bound, _CLEAR_LEAD * means.get(None, 0)):
            del means[BeamSearch]
        return min(means, key=means.__getitem__, default=None)

    @property
    def is_on(self) -> bool:
        return bool(self._untried())

    @property
    def wants_founders(self) -> bool:
        """Until each kind has been tried, and a planner that wins has made a whole pool."""
        winner = self.winner
        return self.is_on or (winner is not None and self._begun[winner] < self._pool_size)

    def next_kind(self) -> Kind:
        kind = min(self._untried() or [self.winner], key=self._begun.__getitem__)
        self._begun[kind] += 1
        return kind

    def record(self, kind: Kind, makespan: int) -> None:
        self._makespans[kind].append(makespan)

    def _untried(self) -> list[Kind]:
        return [kind for kind in self._kinds if self._begun[kind] < self._trials_each]


class Returns:
    """Divides a worker's moves between planned children and bred ones, by how often each lately beat its parent."""

    def __init__(self) -> None:
        self._moves, self._gains = [1.0, 1.0], [0.0, 0.0]

    @property
    def favours_planning(self) -> bool:
        bred, planned = ((gains + _PRIOR) / moves for gains, moves in zip(self._gains, self._moves, strict=True))
        share = min(max(planned / (planned + bred), _LEAST_SHARE), _MOST_SHARE)
        return self._moves[True] <= share * sum(self._moves)

    def record(self, was_planned: bool, moves: int, has_gained: bool) -> None:
        self._moves, self._gains = ([_MEMORY * value for value in values] for values in (self._moves, self._gains))
        self._moves[was_planned] += moves
        self._gains[was_planned] += has_gained
