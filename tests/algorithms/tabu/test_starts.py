import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fjsp_pbpo import Instance, Job, Machine, Operation, read, solve
from fjsp_pbpo.algorithms.tabu.starts.beam import BeamSearch
from fjsp_pbpo.algorithms.tabu.starts.bottleneck import BottleneckBuilder
from fjsp_pbpo.algorithms.tabu.starts.flow import FlowOrder
from fjsp_pbpo.algorithms.tabu.starts.trials import BUILDERS
from tests.support.data import needs_data
from tests.support.starts import planned_makespans, staged_shop, tabu_search

TIMES = st.sampled_from([0, 0, 1, 2, 5, 9, 10**8])
STEPS = st.builds(Operation, st.dictionaries(st.sampled_from("ABCD"), TIMES, min_size=1), wait=TIMES)


@settings(max_examples=200)
@given(st.lists(st.tuples(st.lists(STEPS, min_size=1, max_size=4), TIMES), min_size=2, max_size=7), TIMES)
def test_every_plan_is_a_valid_schedule(routes, ready):
    jobs = [Job(f"J{number}", steps, release) for number, (steps, release) in enumerate(routes)]
    instance = Instance(jobs, machines=[Machine("A", ready), Machine("Spare")])
    search = tabu_search(instance, 60)[1]
    builders = [builder for builder in BUILDERS if builder.suits(search.routes, 60)]
    assert len(planned_makespans(instance, 60, builders)) == 2 * len(builders)


@pytest.mark.parametrize("seed", range(3))
def test_the_beam_finds_a_perfect_packing(seed):
    """Three machines' time up to 60 is cut into short pieces, and each is a job that may go anywhere."""
    draw, pieces = random.Random(seed), []
    for _ in range(3):
        cuts = [0, *(cut + draw.randint(-5, 5) for cut in range(12, 60, 12)), 60]
        pieces += [cuts[n + 1] - cuts[n] for n in range(5)]
    jobs = [Job(f"J{n}", [Operation(dict.fromkeys("ABC", piece))]) for n, piece in enumerate(pieces)]
    assert min(planned_makespans(Instance(jobs), 6000, [BeamSearch], times=5)[::2]) == 60


@pytest.mark.parametrize("seed", range(3))
def test_on_two_machines_the_flow_order_is_near_johnsons(seed):
    draw = random.Random(seed)
    times = [(draw.randint(1, 99), draw.randint(1, 99)) for _ in range(20)]
    early = late = 0
    for first, second in sorted(times, key=lambda pair: pair[0] if pair[0] < pair[1] else 1000 - pair[1]):
        early += first
        late = max(early, late) + second
    jobs = [Job(f"J{n}", [Operation({"A": a}), Operation({"B": b})]) for n, (a, b) in enumerate(times)]
    assert late <= planned_makespans(Instance(jobs), 600, [FlowOrder])[0] <= 1.03 * late


@pytest.mark.parametrize("seed", range(3))
def test_the_bottlenecks_plan_is_near_a_proved_optimum(seed):
    proved = solve(instance := staged_shop(6, seed), "cpsat", iterations=10_000)
    assert proved.status == "optimal"
    assert min(planned_makespans(instance, 900, [BottleneckBuilder], times=2)) <= 1.05 * proved.makespan


@needs_data
@pytest.mark.parametrize(
    ("name", "builder"),
    [("vdata-abz9", BeamSearch), ("lar04_5", BottleneckBuilder), ("dmu62", FlowOrder), ("ta21", None)],
)
def test_the_trial_finds_the_builder_that_suits(name, builder):
    search = tabu_search(read(name), 22_500)[1]
    search.patience, worker = 2000, search.worker(0)
    while search.trials.is_on:
        worker.walk_once()
    assert search.trials.winner is builder
