"""Teaching-learning-based optimisation (Rao, Savsani and Vakharia)."""

from ...encoding.compiling import entry
from ...encoding.randomness import below
from ...encoding.vectors import column_means, copy, index_of_least
from ..herd import Clock, Herd, try_move, uniforms
from ..loop import PopulationSearch
from ..parameters import PopulationOnly
from ..run import Algorithm
from .peers import learn_from_peer


@entry
def step(herd: Herd, parameters: PopulationOnly, clock: Clock) -> None:
    v, teacher, mean = herd.scratch[0], herd.scratch[2], herd.scratch[3]
    copy(herd.x[index_of_least(herd.cost[: len(herd.x)])], teacher)
    column_means(herd.x, mean)
    for i in range(len(herd.x)):
        factor = 1.0 + below(herd.stream, 2)
        x, u = herd.x[i], uniforms(herd, 1)
        for j in range(len(x)):
            v[j] = x[j] + u[j] * (teacher[j] - factor * mean[j])
        try_move(herd, i, v)
    for i in range(len(herd.x)):
        learn_from_peer(herd, i, 1.0, v)
        try_move(herd, i, v)


TLBO = Algorithm(PopulationOnly, PopulationSearch(step))
