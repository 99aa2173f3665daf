"""How a walk searches. No one style suits every shop, so each child inherits a parent's, with variation."""

from typing import NamedTuple

import numpy as np


class Style(NamedTuple):
    work_weight: float  # the charge on a move for each tick of work that it adds
    tenure: float  # the least number of moves for which a reordering may not be undone
    machine_share: float  # of the steps, those that also try other machines


_LEAST, _MOST = np.log(Style(0.15, 2, 0.15)), np.log(Style(3, 6, 1))
_VARIATION = 0.15


def random_style(random: np.random.Generator) -> Style:
    return Style(*np.exp(random.uniform(_LEAST, _MOST)))


def varied(style: Style, random: np.random.Generator) -> Style:
    step = random.normal(0, _VARIATION, len(style)) * (_MOST - _LEAST)
    return Style(*np.exp(np.clip(np.log(style) + step, _LEAST, _MOST)))
