"""Optical microscope algorithm (Cheng and Sholeh)."""

from typing import Annotated, NamedTuple

import numpy as np

from ...encoding.compiling import Array, entry, inline
from ..herd import Clock, Herd, evaluate, try_move, uniforms
from ..loop import PopulationSearch
from ..parameters import Population, ranged
from ..run import Algorithm
from .peers import learn_from_peer


class OmaParameters(NamedTuple):
    population: Population = 200
    lens: Annotated[float, ranged(0, 100, "magnification of the objective lens")] = 1.4
    eyepiece: Annotated[float, ranged(0, 100, "magnification of the eyepiece")] = 0.55


@entry
def start_logistically(herd: Herd) -> None:
    y = uniforms(herd, 0)
    for i in range(len(herd.x)):
        x = herd.x[i]
        for j in range(len(x)):
            x[j] = herd.low + y[j] * (herd.high - herd.low)
            y[j] *= 1 - y[j]
        herd.cost[i] = evaluate(herd, x)


def start(herd: Herd, parameters: OmaParameters) -> OmaParameters:
    start_logistically(herd)
    return parameters


@inline
def _wrap(herd: Herd, v: Array) -> None:
    width = herd.high - herd.low
    for j in range(len(v)):
        turns_up, turns_down = np.ceil((herd.low - v[j]) / width), np.ceil((v[j] - herd.high) / width)
        v[j] += width * (max(turns_up, 0.0) - max(turns_down, 0.0))


@entry
def step(herd: Herd, parameters: OmaParameters, clock: Clock) -> None:
    v = herd.scratch[0]
    for i in range(len(herd.x)):
        x, u = herd.x[i], uniforms(herd, 1)
        for j in range(len(x)):
            v[j] = x[j] + parameters.lens * u[j] * herd.best[j]
        _wrap(herd, v)
        try_move(herd, i, v)
    for i in range(len(herd.x)):
        learn_from_peer(herd, i, parameters.eyepiece, v)
        _wrap(herd, v)
        try_move(herd, i, v)


OMA = Algorithm(OmaParameters, PopulationSearch(step, start))
