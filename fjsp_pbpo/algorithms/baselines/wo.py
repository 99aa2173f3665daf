"""Walrus optimiser (Han et al.), which is not WaOA. The anchor G is the best position so far."""

import math
from typing import Annotated, NamedTuple

from ...encoding.compiling import entry, inline
from ...encoding.randomness import fill_permutation, uniform
from ...encoding.vectors import copy, fill
from ..herd import Clock, Herd, draws, evaluate_all, uniforms
from ..loop import PopulationSearch
from ..parameters import Population, ranged
from ..run import Algorithm
from .leaders import Leaders, elect, start_with_leaders


class WoParameters(NamedTuple):
    population: Population = 200
    males: Annotated[float, ranged(0.01, 0.5, "share of males, and of females")] = 0.4


class Colony(NamedTuple):
    males: int
    leaders: Leaders


def start(herd: Herd, parameters: WoParameters) -> Colony:
    males = max(1, int(parameters.males * len(herd.x) + 0.5))
    return Colony(males, start_with_leaders(2, herd, parameters))


@inline
def _halton(index: int) -> float:
    value, weight = 0.0, 1.0
    while index:
        weight /= 7
        value += weight * (index % 7)
        index //= 7
    return value


@inline
def _migrate(herd: Herd, beta: float) -> None:
    size = len(herd.x)
    length = beta * uniform(herd.stream) ** 2
    p, q = herd.indices[0, :size], herd.indices[1, :size]
    fill_permutation(herd.stream, p)
    fill_permutation(herd.stream, q)
    for i in range(size):
        copy(herd.x[i], herd.trials[i])
    for i in range(size):
        x, plus, minus = herd.x[i], herd.trials[p[i]], herd.trials[q[i]]
        for j in range(len(x)):
            x[j] += length * (plus[j] - minus[j])


@inline
def _roost(herd: Herd, males: int, alpha: float) -> None:
    last_male = herd.x[males - 1]
    for i in range(len(herd.x)):
        x = herd.x[i]
        if i < males:
            fill(x, herd.low + _halton(i + 1) * (herd.high - herd.low))
        elif i < 2 * males:
            for j in range(len(x)):
                x[j] = alpha * last_male[j] + (1 - alpha) * herd.best[j]
        else:
            r, levy = uniform(herd.stream), draws(herd, herd.stream.levy, 0)
            for j in range(len(x)):
                x[j] = r * (herd.best[j] + x[j] * levy[j] - x[j])


@inline
def _flee(herd: Herd, swing: float) -> None:
    for i in range(len(herd.x)):
        x, r = herd.x[i], uniform(herd.stream)
        for j in range(len(x)):
            x[j] = swing * x[j] - r * r * abs(herd.best[j] - x[j])


@inline
def _gather(herd: Herd, leaders: Leaders, beta: float) -> None:
    mean = herd.scratch[2]
    for i in range(len(herd.x)):
        x = herd.x[i]
        fill(mean, 0)
        for k in range(2):
            leader, u, tangent = leaders.x[k], uniforms(herd, 0), draws(herd, herd.stream.tangent, 1)
            for j in range(len(x)):
                mean[j] += 0.5 * (leader[j] - beta * (u[j] - 1) * tangent[j] * abs(leader[j] - x[j]))
        copy(mean, x)


@entry
def step(herd: Herd, colony: Colony, clock: Clock) -> None:
    elect(herd, colony.leaders)
    alpha, beta = 1 - clock.before, 1 - 1 / (1 + math.exp(5 - 10 * clock.before))
    swing = 2 * uniform(herd.stream) - 1
    danger, safety = abs(2 * alpha * swing), uniform(herd.stream)
    if danger >= 1:
        _migrate(herd, beta)
    elif safety >= 0.5:
        _roost(herd, colony.males, alpha)
    elif danger >= 0.5:
        _flee(herd, swing)
    else:
        _gather(herd, colony.leaders, beta)
    evaluate_all(herd)


WO = Algorithm(WoParameters, PopulationSearch(step, start))
