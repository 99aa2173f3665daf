import pytest

from fjsp_pbpo.algorithms.tabu.returns import Returns


def test_moves_go_to_each_way_by_its_gains_for_a_move():
    """Two ways gain with every child, which takes one of them thrice the moves. The third never gains."""
    returns, spent = Returns(3, least_share=0.1), [0, 0, 0]
    for _ in range(3000):
        way = returns.next_way()
        returns.record(way, moves := [10, 30, 10][way], has_gained=way < 2)
        spent[way] += moves
    assert [moves / spent[0] for moves in spent] == pytest.approx([1, 1 / 3, 0.4 / 3], rel=0.05)
