"""The leaders that GWO and WO keep through a run."""

from typing import NamedTuple

import numpy as np

from ...encoding.compiling import Array, inline
from ...encoding.vectors import copy
from ..herd import Herd, start_uniformly


class Leaders(NamedTuple):
    x: Array
    cost: Array


def start_with_leaders(count: int, herd: Herd, parameters: object) -> Leaders:
    start_uniformly(herd)
    return Leaders(np.zeros((count, len(herd.best)), np.float32), np.full(count, np.inf))


@inline
def elect(herd: Herd, leaders: Leaders) -> None:
    """As in the authors' programs, a displaced leader is dropped and a tie changes nothing."""
    for i in range(len(herd.x)):
        for k in range(len(leaders.cost)):
            if herd.cost[i] < leaders.cost[k]:
                leaders.cost[k] = herd.cost[i]
                copy(herd.x[i], leaders.x[k])
            if herd.cost[i] <= leaders.cost[k]:
                break
