"""Grey wolf optimiser (Mirjalili, Mirjalili and Lewis)."""

from functools import partial

from ...encoding.compiling import entry
from ...encoding.vectors import copy, fill
from ..herd import Clock, Herd, evaluate_all, uniforms
from ..loop import PopulationSearch
from ..parameters import PopulationOnly
from ..run import Algorithm
from .leaders import Leaders, elect, start_with_leaders


@entry
def step(herd: Herd, leaders: Leaders, clock: Clock) -> None:
    elect(herd, leaders)
    a = 2 * (1 - clock.before)
    mean = herd.scratch[2]
    for i in range(len(herd.x)):
        x = herd.x[i]
        fill(mean, 0)
        for k in range(3):
            leader, u1, u2 = leaders.x[k], uniforms(herd, 0), uniforms(herd, 1)
            for j in range(len(x)):
                mean[j] += (leader[j] - a * (2 * u1[j] - 1) * abs(2 * u2[j] * leader[j] - x[j])) * (1 / 3)
        copy(mean, x)
    evaluate_all(herd)


GWO = Algorithm(PopulationOnly, PopulationSearch(step, partial(start_with_leaders, 3)))
