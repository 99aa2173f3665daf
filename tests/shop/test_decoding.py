from hypothesis import given
from hypothesis import strategies as st

from fjsp_pbpo import check
from fjsp_pbpo.kernels.randomness import new_stream
from fjsp_pbpo.shop.construction import construct
from fjsp_pbpo.shop.decoding import end_times
from fjsp_pbpo.shop.translation import Translator
from tests.support import reference
from tests.support.strategies import instances


@given(instances(), st.integers(0, 99))
def test_a_greedy_start_decodes_as_the_plain_reference_does_and_translates_back(instance, seed):
    translator = Translator(instance)
    shop, (_, makespan, solution) = translator.shop, construct(translator.shop, new_stream(seed), noise=1.0)
    schedule = translator.schedule(solution)
    ends = end_times(shop, solution)
    assert (check(instance, schedule), schedule.makespan) == ([], translator.time(makespan))
    placed = [(translator.tasks[t], translator.machines[shop.machine[solution.option[t]]].name) for t in solution.order]
    assert {(e.job, e.step): e.start for e in schedule.operations} == reference.decode(instance, placed)
    assert end_times(shop, translator.solution(schedule)).tolist() == ends.tolist()
