"""Differential evolution, rand/1/bin (Storn and Price)."""

from typing import Annotated, NamedTuple

from ...encoding.compiling import entry, inline
from ...encoding.randomness import below
from ..herd import Clock, Herd, evaluate, replace, uniforms
from ..loop import PopulationSearch
from ..parameters import Population, ranged
from ..run import Algorithm


class DeParameters(NamedTuple):
    population: Population = 200
    f: Annotated[float, ranged(0, 2, "differential weight F")] = 0.5
    cr: Annotated[float, ranged(0, 1, "crossover rate CR")] = 0.9


@inline
def _none_of(herd: Herd, i: int, a: int, b: int) -> int:
    pick = i
    while pick == i or pick == a or pick == b:  # noqa: SIM109
        pick = below(herd.stream, len(herd.x))
    return pick


@entry
def step(herd: Herd, parameters: DeParameters, clock: Clock) -> None:
    for i in range(len(herd.x)):
        a = _none_of(herd, i, i, i)
        b = _none_of(herd, i, a, a)
        c = _none_of(herd, i, a, b)
        forced = below(herd.stream, len(herd.best))
        x, base, plus, minus, trial = herd.x[i], herd.x[a], herd.x[b], herd.x[c], herd.trials[i]
        chosen, bounce = uniforms(herd, 0), uniforms(herd, 1)
        chosen[forced] = -1
        for j in range(len(x)):
            v = base[j] + parameters.f * (plus[j] - minus[j])
            bound = min(max(v, herd.low), herd.high)
            kept, bounced = x[j], bound + bounce[j] * (base[j] - bound)
            trial[j] = (v if v == bound else bounced) if chosen[j] < parameters.cr else kept
    for i in range(len(herd.x)):
        cost = evaluate(herd, herd.trials[i])
        if cost <= herd.cost[i]:
            replace(herd, i, herd.trials[i], cost)


DE = Algorithm(DeParameters, PopulationSearch(step))
