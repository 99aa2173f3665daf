"""Which way of making a child comes next."""

_PRIOR = 0.5


class Returns:
    """Divides a worker's moves between the ways, by how often for its moves each gave a child that beat its parents.

    No way gets less than `least_share`. With each child, all earlier ones count `memory` times as much.
    """

    def __init__(self, ways: int, least_share: float, memory: float = 1) -> None:
        self._moves, self._gains = [1.0] * ways, [0.0] * ways
        self._least_share, self._memory = least_share, memory

    def next_way(self) -> int:
        rates = [(gains + _PRIOR) / moves for gains, moves in zip(self._gains, self._moves, strict=True)]
        least = self._least_share * sum(rates)
        return min(range(len(rates)), key=lambda way: self._moves[way] / max(rates[way], least))

    def record(self, way: int, moves: int, has_gained: bool) -> None:
        self._moves, self._gains = ([self._memory * value for value in row] for row in (self._moves, self._gains))
        self._moves[way] += moves
        self._gains[way] += has_gained
