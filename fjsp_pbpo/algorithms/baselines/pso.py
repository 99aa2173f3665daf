"""Particle swarm optimisation with a global best and falling inertia (Kennedy, Eberhart and Shi)."""

from typing import Annotated, NamedTuple

import numpy as np

from ...encoding.compiling import Array, entry
from ...encoding.vectors import copy
from ..herd import Clock, Herd, evaluate_all, start_uniformly, uniforms
from ..loop import PopulationSearch
from ..parameters import Population, ranged
from ..run import Algorithm


class PsoParameters(NamedTuple):
    population: Population = 200
    c1: Annotated[float, ranged(0, 100, "pull towards the particle's own best")] = 2.0
    c2: Annotated[float, ranged(0, 100, "pull towards the swarm's best")] = 2.0
    w_start: Annotated[float, ranged(0, 10, "inertia at the start")] = 0.9
    w_end: Annotated[float, ranged(0, 10, "inertia at the end")] = 0.4
    v_max: Annotated[float, ranged(0, 10, "speed limit, as a share of the box's width")] = 0.2


class Swarm(NamedTuple):
    parameters: PsoParameters
    velocity: Array
    own_best: Array
    own_cost: Array


def start(herd: Herd, parameters: PsoParameters) -> Swarm:
    start_uniformly(herd)
    return Swarm(parameters, np.zeros_like(herd.x), herd.x.copy(), herd.cost.copy())


@entry
def step(herd: Herd, swarm: Swarm, clock: Clock) -> None:
    _, c1, c2, w_start, w_end, v_max = swarm.parameters
    inertia = w_start + (w_end - w_start) * clock.before
    limit = v_max * (herd.high - herd.low)
    for i in range(len(herd.x)):
        x, velocity, own = herd.x[i], swarm.velocity[i], swarm.own_best[i]
        u1, u2 = uniforms(herd, 0), uniforms(herd, 1)
        for j in range(len(x)):
            v = inertia * velocity[j] + c1 * u1[j] * (own[j] - x[j]) + c2 * u2[j] * (herd.best[j] - x[j])
            v = min(max(v, -limit), limit)
            x[j] += v
            velocity[j] = 0.0 if (x[j] < herd.low) | (x[j] > herd.high) else v
    evaluate_all(herd)
    for i in range(len(herd.x)):
        if herd.cost[i] < swarm.own_cost[i]:
            swarm.own_cost[i] = herd.cost[i]
            copy(herd.x[i], swarm.own_best[i])


PSO = Algorithm(PsoParameters, PopulationSearch(step, start))
