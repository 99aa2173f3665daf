import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fjsp_pbpo import Batch, Instance, Job, Operation, check
from fjsp_pbpo.algorithms.population.conversion import convert, invert, machine_index, machine_key, new_converter
from fjsp_pbpo.instances.generator import Shape, generate
from fjsp_pbpo.kernels.randomness import new_stream
from fjsp_pbpo.model.instance import tasks_of
from fjsp_pbpo.shop.arrays import blank_solution
from fjsp_pbpo.shop.translation import Translator
from tests.support import reference
from tests.support.kernels import call
from tests.support.strategies import instances


@st.composite
def instances_and_positions(draw):
    instance = draw(instances())
    reach, size = len(instance.jobs), 2 * len(tasks_of(instance))
    key = st.floats(-reach, reach, width=32) | st.sampled_from([-reach, 0, reach])
    keys = draw(st.lists(key, min_size=size, max_size=size) | key.map(lambda same: [same] * size))
    return instance, np.array(keys, np.float32)


def converted(shop, position):
    solution = blank_solution(shop)
    call(convert, shop, new_converter(shop), position, solution)
    return solution


def assert_round_trip(shop, position, seed):
    solution = converted(shop, position)
    call(invert, shop, new_converter(shop), solution, new_stream(seed), position)
    assert abs(position).max() <= len(shop.release)
    np.testing.assert_array_equal(converted(shop, position)[:2], solution[:2])


@settings(max_examples=300)
@given(instances_and_positions())
def test_every_position_decodes_to_the_valid_schedule_of_the_plain_reference(case):
    instance, position = case
    translator = Translator(instance)
    solution = converted(translator.shop, position)
    schedule = translator.schedule(solution)
    assert check(instance, schedule) == []
    placed = reference.convert(instance, position)
    assert {(e.job, e.step): e.machine for e in schedule.operations} == {m: on for t, on in placed for m in t.members}
    assert {(e.job, e.step): e.start for e in schedule.operations} == reference.decode(instance, placed)


@settings(max_examples=200)
@given(instances_and_positions(), st.integers(0, 1000))
def test_conversion_undoes_inverse_conversion(case, seed):
    assert_round_trip(Translator(case[0]).shop, case[1], seed)


def chain_of_batches(length):
    jobs = [Job(name, [Operation({"M1": 1, "M2": 2})] * 2 * length) for name in ("J1", "J2")]
    return Instance(jobs, [Batch(f"B{n}", [("J1", 2 * n), ("J2", 2 * n)]) for n in range(1, length + 1)])


@pytest.mark.parametrize(
    "build", [lambda: chain_of_batches(2000), lambda: generate(Shape(500, 20, 20_000, batches=900), 1)]
)
def test_rounding_swaps_no_keys_in_long_chains_or_large_instances(build):
    shop = Translator(build()).shop
    reach = len(shop.release)
    position = np.random.default_rng(1).uniform(-reach, reach, 2 * len(shop.family)).astype(np.float32)
    assert_round_trip(shop, position, 1)


@pytest.mark.parametrize(("key", "index"), [(-4, 0), (-1.34, 0), (-1.33, 1), (1.33, 1), (1.34, 2), (4, 2)])
def test_eq_16_cuts_the_range_into_equal_parts(key, index):
    assert call(machine_index, np.float32(key), 3.0, np.float32(4)) == index


def test_eq_17_gives_the_middle_of_each_part():
    assert [call(machine_key, index, 4.0, np.float32(4)) for index in range(4)] == [-3, -1, 1, 3]
