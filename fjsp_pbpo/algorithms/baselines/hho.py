"""Harris hawks optimisation (Heidari et al.)."""

from ...encoding.compiling import Array, entry, inline
from ...encoding.randomness import below, uniform
from ...encoding.vectors import column_means, copy
from ..herd import Clock, Herd, draws, evaluate, try_move, uniforms
from ..loop import PopulationSearch
from ..parameters import PopulationOnly
from ..run import Algorithm


@inline
def _explore(herd: Herd, x: Array, prey: Array, mean: Array, by_family: bool) -> None:
    r3, r4 = uniform(herd.stream), uniform(herd.stream)
    if by_family:
        other = herd.x[below(herd.stream, len(herd.x))]
        for j in range(len(x)):
            x[j] = other[j] - r3 * abs(other[j] - 2 * r4 * x[j])
    else:
        for j in range(len(x)):
            x[j] = prey[j] - mean[j] - r3 * (herd.low + r4 * (herd.high - herd.low))


@inline
def _besiege(x: Array, prey: Array, energy: float, jump: float) -> None:
    if abs(energy) >= 0.5:
        for j in range(len(x)):
            x[j] = prey[j] - x[j] - energy * abs(jump * prey[j] - x[j])
    else:
        for j in range(len(x)):
            x[j] = prey[j] - energy * abs(prey[j] - x[j])


@inline
def _dive(herd: Herd, i: int, prey: Array, origin: Array, energy: float, jump: float) -> None:
    y, z = herd.scratch[0], herd.scratch[1]
    for j in range(len(y)):
        y[j] = z[j] = prey[j] - energy * abs(jump * prey[j] - origin[j])
    if not try_move(herd, i, y):
        u, levy = uniforms(herd, 2), draws(herd, herd.stream.levy, 3)
        for j in range(len(z)):
            z[j] += u[j] * levy[j]
        try_move(herd, i, z)


@entry
def step(herd: Herd, parameters: PopulationOnly, clock: Clock) -> None:
    prey, mean, old, dived = herd.scratch[4], herd.scratch[5], herd.scratch[6], herd.indices[0]
    copy(herd.best, prey)
    column_means(herd.x, mean)
    weight = 1 / len(herd.x)
    for i in range(len(herd.x)):
        x = herd.x[i]
        copy(x, old)
        energy = 2 * (1 - clock.before) * (2 * uniform(herd.stream) - 1)
        jump = 2 * (1 - uniform(herd.stream))
        low_draw = uniform(herd.stream) < 0.5
        dived[i] = abs(energy) < 1 and low_draw
        if abs(energy) >= 1:
            _explore(herd, x, prey, mean, low_draw)
        elif low_draw:
            _dive(herd, i, prey, old if abs(energy) >= 0.5 else mean, energy, jump)
        else:
            _besiege(x, prey, energy, jump)
        for j in range(len(x)):
            mean[j] += (x[j] - old[j]) * weight
    for i in range(len(herd.x)):
        if not dived[i]:
            herd.cost[i] = evaluate(herd, herd.x[i])


HHO = Algorithm(PopulationOnly, PopulationSearch(step))
