"""Uniform random search: what an optimiser has to beat at an equal number of evaluations."""

from ..herd import Clock, Herd, start_uniformly
from ..loop import PopulationSearch
from ..parameters import PopulationOnly
from ..run import Algorithm


def step(herd: Herd, parameters: PopulationOnly, clock: Clock) -> None:
    start_uniformly(herd)


RANDOM = Algorithm(PopulationOnly, PopulationSearch(step))
