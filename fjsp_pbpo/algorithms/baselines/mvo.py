"""Multi-verse optimiser (Mirjalili, Mirjalili and Hatamlou)."""

import math
from typing import Annotated, NamedTuple

from ...encoding.compiling import entry
from ...encoding.vectors import copy
from ..herd import Clock, Herd, evaluate_all, rank, uniforms
from ..loop import PopulationSearch
from ..parameters import Population, ranged
from ..run import Algorithm


class MvoParameters(NamedTuple):
    population: Population = 200
    wep_min: Annotated[float, ranged(0, 1, "wormhole existence probability at the start")] = 0.2
    wep_max: Annotated[float, ranged(0, 1, "wormhole existence probability at the end")] = 1.0
    exponent: Annotated[float, ranged(0.01, 100, "exponent of the travelling distance rate")] = 6.0


@entry
def step(herd: Herd, parameters: MvoParameters, clock: Clock) -> None:
    size = len(herd.x)
    wep = parameters.wep_min + (parameters.wep_max - parameters.wep_min) * clock.now
    tdr = 1 - clock.now ** (1 / parameters.exponent)
    ranked, squares = rank(herd, size), 0.0
    for i in range(size):
        squares += herd.cost[i] ** 2
    # No makespan is negative, so the authors' roulette wheel always picks the best member.
    elite = herd.x[0]
    copy(herd.x[ranked[0]], elite)
    for i in range(1, size):
        x = herd.x[i]
        inflation = herd.cost[ranked[i]] / math.sqrt(squares) if squares else 0.0
        white_hole, wormhole, length, side = (
            uniforms(herd, 0),
            uniforms(herd, 1),
            uniforms(herd, 2),
            uniforms(herd, 3),
        )
        for j in range(len(x)):
            travel = tdr * (herd.low + length[j] * (herd.high - herd.low))
            own, given, moved = x[j], elite[j], herd.best[j] + (travel if side[j] < 0.5 else -travel)
            stayed = given if white_hole[j] < inflation else own
            x[j] = moved if wormhole[j] < wep else stayed
    evaluate_all(herd)


MVO = Algorithm(MvoParameters, PopulationSearch(step))
