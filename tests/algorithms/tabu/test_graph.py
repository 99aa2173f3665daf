from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings

from fjsp_pbpo.algorithms.tabu.graph import LANES
from fjsp_pbpo.algorithms.tabu.memory import new_walk
from fjsp_pbpo.algorithms.tabu.walk import advance, begin
from fjsp_pbpo.instances.generator import Shape, generate
from fjsp_pbpo.instances.lab_generator import LabShape, with_lab_rules
from fjsp_pbpo.kernels.randomness import new_stream
from fjsp_pbpo.shop.arrays import Solution, rows_of
from fjsp_pbpo.shop.construction import construct
from fjsp_pbpo.shop.decoding import end_times
from fjsp_pbpo.shop.translation import Translator
from tests.support.strategies import instances

LONG_LINES = generate(Shape(40, 3, 240), 1)
LINKED = with_lab_rules(generate(Shape(8, 4, 40, min_time=0, max_release=9), 2), LabShape(links=6, max_wait=5), 2)


def started_walk(shop):
    walk = new_walk(shop, new_stream(1), np.zeros(1, np.int64))
    status = walk.status[0]
    status["patience"], status["tenure"], status["charge_per_move"], status["machine_share"] = 10**6, 50, 0.1, 1
    begin(walk, construct(shop, walk.stream, noise=1.0).solution)
    return walk


def assert_every_move_equals_a_fresh_decoding(instance, moves):
    shop = Translator(instance).shop
    walk = started_walk(shop)
    graph, status = walk.graph, walk.status[0]
    for _ in range(moves):
        advance(walk, 1, -1)
        for task, predecessors in enumerate(rows_of(shop.first_predecessor, shop.predecessors)):
            assert all(graph.rank[graph.slot[before]] < graph.rank[graph.slot[task]] for before in predecessors)
        ends = end_times(shop, Solution(graph.task[graph.order], graph.option))
        assert graph.before.path[graph.slot[: len(ends)]].tolist() == ends.tolist()
        through = (graph.before.path + graph.after.path - graph.duration)[graph.order]
        assert status["makespan"] == ends.max() == through.max()


@settings(max_examples=150)
@given(instances(max_tasks=30))
def test_after_every_tabu_move_the_graph_equals_a_fresh_decoding(instance):
    assert_every_move_equals_a_fresh_decoding(instance, 60)


@pytest.mark.parametrize("instance", [LONG_LINES, replace(LINKED, objective="makespan")], ids=["long lines", "waits"])
def test_so_it_does_with_long_lines_and_with_waits(instance):
    assert_every_move_equals_a_fresh_decoding(instance, 300)


def plain_estimate(graph, ends, tails, machine, line, moved):
    """The longest path through the moved tasks of this new line, with all other ends and tails as they were."""
    first, last = min(map(line.index, moved)), max(map(line.index, moved))
    end, longest = ends[line[first - 1]] if first else 0, 0
    for task in line[first : last + 1]:
        options = range(*graph.shop.first_option[task : task + 2])
        [duration] = (graph.shop.duration[o] for o in options if graph.shop.machine[o] == machine)
        end = max(end, ends[graph.before.neighbour[task]]) + duration
        longest = max(longest, end + tails[graph.after.neighbour[task]])
    return max(longest, end + (tails[line[last + 1]] if last + 1 < len(line) else 0))


def test_each_moves_score_is_the_plain_estimate_and_no_place_on_another_machine_beats_it():
    shop = Translator(LONG_LINES).shop
    walk, kinds = started_walk(shop), set()
    graph, status = walk.graph, walk.status[0]
    assert min(graph.line_stop - graph.line_start) > 2 * LANES
    for _ in range(40):
        status["charge_per_move"] = 1
        advance(walk, 20, -1)
        ends, tails, tasks = graph.before.path[graph.slot], graph.after.path[graph.slot], graph.task.copy()
        lines = [tasks[start:stop].tolist() for start, stop in zip(graph.line_start, graph.line_stop, strict=True)]
        status["charge_per_move"] = 0
        assert advance(walk, 1, -1) == 1
        task, machine = tasks[status["slot"]], shop.machine[status["option"]]
        old, new = lines[machine], graph.task[graph.line_start[machine] : graph.line_stop[machine]].tolist()
        moved = [one for one, other in zip(old, new, strict=True) if one != other] if task in old else [task]
        assert status["score"] == plain_estimate(graph, ends, tails, machine, new, moved)
        kinds.add(task in old)
        for other in shop.machine[slice(*shop.first_option[task : task + 2])]:
            line = lines[other]
            for place in range(len(line) + 1 if task not in line else 0):
                tried = [*line[:place], task, *line[place:]]
                assert status["score"] <= plain_estimate(graph, ends, tails, other, tried, [task])
    assert kinds == {True, False}
