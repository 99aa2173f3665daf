"""Bounds from refuted targets, against brute force."""

from dataclasses import replace

from hypothesis import given, settings

from fjsp_pbpo.algorithms.budget import Budget
from fjsp_pbpo.algorithms.exact.control import starting_schedule
from fjsp_pbpo.algorithms.exact.layout import Layout
from fjsp_pbpo.algorithms.exact.refutation import Refuter
from fjsp_pbpo.algorithms.run import Run
from fjsp_pbpo.shop.translation import Translator
from tests.support.lab import lab_instances, lab_optimum
from tests.support.strategies import instances
from tests.support.week import week_instances, week_optimum


@settings(max_examples=200)
@given(instances(max_tasks=6) | lab_instances() | week_instances())
def test_climbing_from_zero_ends_at_the_optimum(instance):
    instance = replace(instance, objective="makespan")
    translator = Translator(instance)
    run = Run(translator.shop, Budget(iterations=100_000))
    starting_schedule(run)
    Refuter(Layout(run.shop), run, workers=1).climb(run.budget.effort)
    optimum, _ = (week_optimum if instance.resources else lab_optimum)(instance)
    assert (translator.time(run.bound), translator.time(run.best.makespan)) == (optimum, optimum)
