"""Artificial rabbits optimisation (Wang et al.)."""

import math

from ...encoding.compiling import Array, entry, inline, view
from ...encoding.randomness import below, normal, other_than, uniform
from ..herd import Clock, Herd, scatter, try_move, uniforms
from ..loop import PopulationSearch
from ..parameters import PopulationOnly
from ..run import Algorithm


@view
def _running_operator(herd: Herd, clock: Clock) -> Array:
    """R: one step length on a random set of coordinates, picked by selection sampling."""
    running = uniforms(herd, 1)
    wanted = 1 + below(herd.stream, len(running))
    length = (math.e - math.exp(clock.before**2)) * math.sin(2 * math.pi * uniform(herd.stream))
    for j in range(len(running)):
        picked = int(running[j] * (len(running) - j)) < wanted
        wanted -= picked
        running[j] = length * picked
    return running


@inline
def _forage(herd: Herd, i: int, running: Array, v: Array) -> None:
    x, other = herd.x[i], herd.x[other_than(herd.stream, len(herd.x), i)]
    noise = normal(herd.stream) if uniform(herd.stream) >= 0.95 else 0.0
    for j in range(len(x)):
        v[j] = other[j] + running[j] * (x[j] - other[j]) + noise


@inline
def _hide(herd: Herd, x: Array, running: Array, clock: Clock, v: Array) -> None:
    d = below(herd.stream, len(x))
    burrow = x[d] * (1 + (1 - clock.before) * normal(herd.stream))
    r4 = uniform(herd.stream)
    for j in range(len(x)):
        v[j] = x[j] + running[j] * (r4 * x[j] - x[j])
    v[d] = x[d] + running[d] * (r4 * burrow - x[d])


@entry
def step(herd: Herd, parameters: PopulationOnly, clock: Clock) -> None:
    v, redrawn = herd.scratch[0], herd.scratch[2]
    for i in range(len(herd.x)):
        running = _running_operator(herd, clock)
        if 4 * (1 - clock.now) * -math.log(1 - uniform(herd.stream)) > 1:
            _forage(herd, i, running, v)
        else:
            _hide(herd, herd.x[i], running, clock, v)
        scatter(herd, redrawn)
        for j in range(len(v)):
            kept, fresh = v[j], redrawn[j]
            v[j] = fresh if (kept < herd.low) | (kept > herd.high) else kept
        try_move(herd, i, v)


ARO = Algorithm(PopulationOnly, PopulationSearch(step))
