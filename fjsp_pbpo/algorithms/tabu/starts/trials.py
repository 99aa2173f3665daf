"""Which builder a search takes its starts from: the one whose founders turn out best, if it beats plain dispatch."""

from collections import Counter, defaultdict
from statistics import fmean

from ...run import Run
from .beam import BeamSearch
from .bottleneck import BottleneckBuilder
from .flow import FlowOrder

Builder = BeamSearch | BottleneckBuilder | FlowOrder
"""Each says whether it `suits` a shop, whether it `replans` a parent too, and its `effort` beside the others."""
BUILDERS = BeamSearch, BottleneckBuilder, FlowOrder
Kind = type[Builder] | None
"""None stands for plain dispatch."""

_MEMBERS_FOR_A_SECOND_TRIAL = 6
# Further above the bound, sequence decides and not packing, so a beam must lead dispatch clearly.
_PACKED, _CLEAR_LEAD = 1.025, 0.985
# The bottleneck's builder pays most by reworking members, which a trial of founders does not show.
_HEAD_START = 0.99


class Trials:
    """Workers share it, under the run's lock."""

    def __init__(self, run: Run, builders: list[type[Builder]], pool_size: int) -> None:
        self._kinds: list[Kind] = [*builders, None]
        self._trials_each = bool(builders) * (1 + (pool_size >= _MEMBERS_FOR_A_SECOND_TRIAL))
        self._run, self._pool_size = run, pool_size
        self._begun = Counter[Kind]()
        self._makespans: dict[Kind, list[int]] = defaultdict(list)

    @property
    def winner(self) -> Kind:
        means = {kind: fmean(makespans) for kind, makespans in self._makespans.items()}
        if means.get(BeamSearch, 0) > max(_PACKED * self._run.bound, _CLEAR_LEAD * means.get(None, 0)):
            del means[BeamSearch]
        if BottleneckBuilder in means:
            means[BottleneckBuilder] *= _HEAD_START
        return min(means, key=means.__getitem__, default=None)

    @property
    def is_on(self) -> bool:
        return bool(self._untried())

    @property
    def wants_founders(self) -> bool:
        """Until each kind has been tried, and a builder that wins has made a whole pool."""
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
