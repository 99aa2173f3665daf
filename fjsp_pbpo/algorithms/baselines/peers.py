"""The move that TLBO's learners and OMA's eyepiece share."""

from ...encoding.compiling import Array, inline
from ...encoding.randomness import other_than
from ..herd import Herd, uniforms


@inline
def learn_from_peer(herd: Herd, i: int, scale: float, candidate: Array) -> None:
    """Towards a random other member if it is better, else away from it."""
    k = other_than(herd.stream, len(herd.x), i)
    x, peer, u = herd.x[i], herd.x[k], uniforms(herd, 1)
    pull = scale if herd.cost[k] < herd.cost[i] else -scale
    for j in range(len(x)):
        candidate[j] = x[j] + pull * u[j] * (peer[j] - x[j])
