"""How a walk searches. No one style suits every shop, so each child inherits a parent's, with variation."""

from typing import NamedTuple

import numpy as np


class Style(NamedTuple):
    work_weight: float  # the charge on a move for each tick of work that it adds
    tenure: float  # the least number of moves for which a reordering may not be undone
    machine_share: float  # of the steps, those that also try other machines


_VARIATION = 0.15
_TENURES, _JOB_SHOP_TENURES = (2, 6), (4, 14)


class Styles:
    """With no machine to choose, only a longer tenure keeps a walk from going round in circles."""

    def __init__(self, random: np.random.Generator, is_job_shop: bool) -> None:
        shortest, longest = _JOB_SHOP_TENURES if is_job_shop else _TENURES
        self._random = random
        self._least, self._most = np.log(Style(0.15, shortest, 0.15)), np.log(Style(3, longest, 1))

    def any(self) -> Style:
        return Style(*np.exp(self._random.uniform(self._least, self._most)))

    def like(self, style: Style) -> Style:
        step = self._random.normal(0, _VARIATION, len(style)) * (self._most - self._least)
        return Style(*np.exp(np.clip(np.log(style) + step, self._least, self._most)))
