"""How a walk searches. No one style suits every shop, so each child inherits a parent's, with variation."""

from typing import NamedTuple

import numpy as np

from ...shop.arrays import Shop, fastest_options


class Style(NamedTuple):
    work_weight: float  # the charge on a move for each tick of work that it adds
    tenure: float  # in moves
    charge: float  # on a move that has just been made once, in units of `mean_time`
    machine_share: float  # of the steps, those that also try other machines


_VARIATION = 0.15
_LEAST, _MOST = Style(0.15, 30, 0.1, 0.2), Style(3, 70, 0.6, 1)
_JOB_SHOP_CHARGES = 0.25, 0.8


def mean_time(shop: Shop) -> float:
    """Of a task, with a setup before it and one after."""
    setups = shop.setup[shop.setup > 0]
    return max(1.0, shop.duration[fastest_options(shop)].mean() + 2 * setups.sum() / max(1, len(setups)))


class Styles:
    """With no machine to choose, only a higher charge keeps a walk from going round in circles."""

    def __init__(self, random: np.random.Generator, is_job_shop: bool) -> None:
        least, most = _JOB_SHOP_CHARGES if is_job_shop else (_LEAST.charge, _MOST.charge)
        self._random = random
        self._least, self._most = np.log(_LEAST._replace(charge=least)), np.log(_MOST._replace(charge=most))

    def any(self) -> Style:
        return Style(*np.exp(self._random.uniform(self._least, self._most)))

    def like(self, style: Style) -> Style:
        step = self._random.normal(0, _VARIATION, len(style)) * (self._most - self._least)
        return Style(*np.exp(np.clip(np.log(style) + step, self._least, self._most)))
