"""Poor and rich optimisation (Samareh Moosavi and Khatibi Bardsiri), with the poor rule v = u * pattern."""

from typing import Annotated, NamedTuple

from ...encoding.compiling import entry
from ...encoding.vectors import column_means, copy
from ..herd import Clock, Herd, draws, keep_best_of_both, rank, uniforms
from ..loop import PopulationSearch
from ..parameters import Population, ranged
from ..run import Algorithm


class ProParameters(NamedTuple):
    population: Population = 200
    pmut: Annotated[float, ranged(0, 1, "mutation probability of a coordinate")] = 0.06


@entry
def step(herd: Herd, parameters: ProParameters, clock: Clock) -> None:
    size, rich = len(herd.x), len(herd.x) // 2
    ranked, by_wealth, pattern = rank(herd, size), herd.trials[size:], herd.scratch[3]
    for i in range(size):
        copy(herd.x[ranked[i]], by_wealth[i])
    column_means(by_wealth[:rich], pattern)
    for j in range(len(pattern)):
        pattern[j] = (by_wealth[0, j] + pattern[j] + by_wealth[rich - 1, j]) / 3
    best_poor = by_wealth[rich]
    for i in range(size):
        x, v = by_wealth[i], herd.trials[i]
        u, mutated, noise = uniforms(herd, 0), uniforms(herd, 1), draws(herd, herd.stream.normal, 2)
        for j in range(len(x)):
            as_rich, as_poor = x[j] + u[j] * (x[j] - best_poor[j]), u[j] * pattern[j]
            v[j] = (as_rich if i < rich else as_poor) + noise[j] * (mutated[j] < parameters.pmut)
    keep_best_of_both(herd)


PRO = Algorithm(ProParameters, PopulationSearch(step))
