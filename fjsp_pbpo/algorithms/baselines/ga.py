"""Real-coded genetic algorithm: simulated binary crossover and polynomial mutation (Deb et al.)."""

from typing import Annotated, NamedTuple

from numpy import float32

from ...encoding.compiling import Array, entry, inline, kernel, view
from ...encoding.randomness import below, other_than, uniform
from ...encoding.vectors import copy
from ..herd import Clock, Herd, keep_best_of_both, start_uniformly, uniforms
from ..loop import PopulationSearch
from ..parameters import Population, ranged
from ..run import Algorithm
from .power import power

ONE, TWO, HALF = float32(1), float32(2), float32(0.5)


class GaParameters(NamedTuple):
    population: Population = 200
    pc: Annotated[float, ranged(0, 1, "crossover probability")] = 0.9
    pm: Annotated[float | None, ranged(0, 1, "mutation probability of a coordinate; unset, 1/D")] = None
    ec: Annotated[float, ranged(0, 1000, "distribution index of the crossover")] = 15.0
    em: Annotated[float, ranged(0, 1000, "distribution index of the mutation")] = 20.0


def start(herd: Herd, parameters: GaParameters) -> GaParameters:
    start_uniformly(herd)
    return parameters._replace(pm=1 / len(herd.best)) if parameters.pm is None else parameters


@view
def _tournament(herd: Herd) -> Array:
    one = below(herd.stream, len(herd.x))
    other = other_than(herd.stream, len(herd.x), one)
    # Both are drawn at random, so giving a tie to the first settles it at random.
    return herd.x[one if herd.cost[one] <= herd.cost[other] else other]


@inline
def _spread(room: float32, gap: float32, w: float32, order: float32) -> float32:
    wa = w * (TWO - power(ONE + TWO * room / gap, -order))
    return power(wa if wa <= ONE else ONE / (TWO - wa), ONE / order)


@inline
def _cross(herd: Herd, c: Array, d: Array, order: float32) -> None:
    chosen, w, swap = uniforms(herd, 0), uniforms(herd, 1), uniforms(herd, 2)
    lower, upper = herd.scratch[3], herd.scratch[4]
    for j in range(len(c)):
        lo, hi = min(c[j], d[j]), max(c[j], d[j])
        lower[j] = max(herd.low, HALF * (lo + hi - (hi - lo) * _spread(lo - herd.low, hi - lo, w[j], order)))
        upper[j] = min(herd.high, HALF * (lo + hi + (hi - lo) * _spread(herd.high - hi, hi - lo, w[j], order)))
    for j in range(len(c)):
        p, q, one, other = c[j], d[j], lower[j], upper[j]
        crossed, swapped = (chosen[j] <= HALF) & (abs(p - q) > float32(1e-14)), swap[j] <= HALF
        c[j] = (other if swapped else one) if crossed else p
        d[j] = (one if swapped else other) if crossed else q


@kernel
def _mutation(share: float, w: float, order: float) -> float:
    """`share` is the coordinate's place in the box, from 0 to 1."""
    if w <= 0.5:
        return (2 * w + (1 - 2 * w) * (1 - share) ** order) ** (1 / order) - 1
    return 1 - (2 * (1 - w) + (2 * w - 1) * share**order) ** (1 / order)


@entry
def step(herd: Herd, parameters: GaParameters, clock: Clock) -> None:
    width = herd.high - herd.low
    for first in range(0, len(herd.x), 2):
        copy(_tournament(herd), herd.trials[first])
        copy(_tournament(herd), herd.trials[first + 1])
        if uniform(herd.stream) <= parameters.pc:
            _cross(herd, herd.trials[first], herd.trials[first + 1], float32(parameters.ec + 1))
    for i in range(len(herd.x)):
        child, chosen = herd.trials[i], uniforms(herd, 0)
        for j in range(len(child)):
            if chosen[j] < parameters.pm:
                child[j] += width * _mutation((child[j] - herd.low) / width, uniform(herd.stream), parameters.em + 1)
    keep_best_of_both(herd)


GA = Algorithm(GaParameters, PopulationSearch(step, start))
