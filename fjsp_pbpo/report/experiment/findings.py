"""Everything that the tables and figures of an experiment are made from."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import pandas as pd

from ...experiment.metrics import by_algorithm, summarise
from ...experiment.plan import Plan
from ..schedule.wording import OBJECTIVE_NAMES
from .statistics import paired_t_tests


@dataclass
class Findings:
    plan: Plan
    runs: pd.DataFrame

    @cached_property
    def summary(self) -> pd.DataFrame:
        return summarise(self.runs)

    @cached_property
    def metric(self) -> dict[str, pd.DataFrame]:
        """best, av, sd and rpd, each by instance and algorithm."""
        return {name: by_algorithm(values) for name, values in self.summary.items()}

    @cached_property
    def t_tests(self) -> pd.DataFrame:
        return paired_t_tests(self.runs, self.plan.reference)

    @property
    def labels(self) -> list[str]:
        return [algorithm.label for algorithm in self.plan.algorithms]

    @property
    def objective(self) -> str:
        """What the tables call the value."""
        names = {instance.objective for instance in self.plan.instances}
        return OBJECTIVE_NAMES[names.pop()] if len(names) == 1 else "value of the objective"

    @property
    def focus_objective(self) -> str:
        return next(OBJECTIVE_NAMES[i.objective] for i in self.plan.instances if i.name == self.plan.focus)

    @property
    def best_heading(self) -> str:
        return "B" if self.plan.is_weighted else "B(Cmax)"

    @property
    def pairs(self) -> list[tuple[str, str]]:
        """Who is compared with whom."""
        if self.plan.compare == "previous":
            return [(later, earlier) for earlier, later in pairwise(self.labels)]
        return [(self.plan.reference, label) for label in self.labels if label != self.plan.reference]

    @cached_property
    def yardstick(self) -> pd.Series:
        """For each instance the best known value or, failing that, the best lower bound."""
        proved = self.runs.groupby("instance")["lower_bound"].max().fillna(0)
        return pd.Series(
            {i.name: i.best_known or max(i.lower_bound, proved[i.name]) for i in self.plan.instances}, dtype=float
        )

    def gaps(self, metric: str) -> pd.DataFrame:
        """In per cent of the yardstick."""
        excess = self.metric[metric].sub(self.yardstick, axis=0)
        return (100 * excess.div(self.yardstick.where(self.yardstick != 0), axis=0)).mask(excess == 0, 0.0)
