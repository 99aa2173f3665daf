"""The weighted objectives in the CP-SAT model."""

from collections.abc import Sequence
from typing import Any

from ortools.sat.python import cp_model

from .layout import Layout


class WeightedSum:
    """`value`, from `least` to `most`, is at least the sum of weight x max(0, end - due)."""

    def __init__(self, model: Any, layout: Layout, ends: Sequence[Any], latest: int, least: int, most: int) -> None:
        lab = layout.shop.lab
        assert lab is not None
        self._model, self._overruns, weights = model, [], []
        for task, weight, due in zip(lab.last_task.tolist(), lab.weight.tolist(), lab.due.tolist(), strict=True):
            if weight and due < latest:
                overrun = model.new_int_var(0, min(latest - due, most // weight), "")
                model.add(overrun >= ends[task] - due)
                self._overruns.append((overrun, task, due))
                weights.append(weight)
        self.value = model.new_int_var(least, most, "")
        model.add(self.value == cp_model.LinearExpr.weighted_sum([term[0] for term in self._overruns], weights))

    def hint(self, ends: Sequence[int], value: int) -> None:
        self._model.add_hint(self.value, value)
        for overrun, task, due in self._overruns:
            self._model.add_hint(overrun, max(0, ends[task] - due))
