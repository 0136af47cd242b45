"""The graph of STSs, and what its pivots reach, against the definitions."""

from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given

from bicrit_core import flows, structures
from bicrit_core.listing import Reach, adjacency, position_in_pivot
from tests.core.brute import brute_records, random_network
from tests.support import image, make, networks


def between(first, second):
    delta = max(abs(a - b) for a, b in zip(first, second, strict=True))
    return {tuple(a + (b - a) // delta * k for a, b in zip(first, second, strict=True)) for k in range(delta)}


@pytest.mark.parametrize("seed", range(80))
def test_reach_is_the_flows_on_segments_between_adjacent_stss(seed):
    network = random_network(seed)
    graph, known = adjacency(structures(network).structures), brute_records(network)
    moving = {}
    for (i, first), (j, second) in combinations(enumerate(graph.nodes), 2):
        changed = [a + b for a, b in zip(first.states, second.states, strict=True) if a != b]
        exchange = len(changed) == 2 and all("T" in pair for pair in changed)
        if first.flow != second.flow and (exchange or len(changed) == 1):
            moving[i, j] = max(first.lambda1, second.lambda1) <= min(first.lambda2, second.lambda2)
    assert {(e.source, e.target): e.optimal for e in graph.edges if e.delta} == moving
    assert all(edge.pivot.after(edge.leaving) == graph.nodes[edge.target] for edge in graph.edges)
    for short_cuts in (False, True):
        reach, expected = Reach(graph, short_cuts=short_cuts), {node.flow for node in graph.nodes}
        for (i, j), optimal in moving.items():
            if optimal or short_cuts:
                expected |= between(graph.nodes[i].flow, graph.nodes[j].flow)
        assert {flow for flow, *_ in known if reach.has_flow(flow)} == expected
        assert {y for _, y, *_ in known if reach.has_point(y)} == {image(network, flow) for flow in expected}
    on_hull = [row for row in known if row[2] in ("extreme", "supported") and row[3] != "non-intermediate"]
    assert [row for row in known if Reach(graph).has_flow(row[0])] == on_hull


def test_a_short_cut_crosses_the_interior():
    network = make([2, -2], [(1, 2, 0, None, 0, 7), (1, 2, 0, None, 2, 3), (1, 2, 0, None, 7, 0)])
    graph = adjacency(structures(network).structures)
    assert sorted(edge.optimal for edge in graph.edges) == [False, True, True]
    assert not Reach(graph).has_flow((1, 0, 1))
    assert Reach(graph, short_cuts=True).has_flow((1, 0, 1))


def test_a_huge_pivot():
    total = 10**12
    network = make([total, -total], [(1, 2, 0, None, 0, 3), (1, 2, 0, None, 2, 0)])
    reach = Reach(adjacency(structures(network).structures))
    assert reach.through_flow((total - 5, 5))[1] == reach.through_point((10, 3 * total - 15))[1] == 5
    assert not reach.has_point((11, 3 * total - Fraction(33, 2)))
    assert not reach.has_point((2 * total + 2, -3))


@given(networks(max_cost=2))
def test_a_flows_class_and_kind_tell_whether_pivots_reach_it(network):
    reach = Reach(adjacency(structures(network).structures))
    for record in flows(network).flows:
        found, through = position_in_pivot(network, record), reach.through_flow(record.flow)
        assert (found is not None) == reach.has_flow(record.flow)
        if through:
            pivot, amount = through
            assert found in ((amount, pivot.delta), (pivot.delta - amount, pivot.delta))


def test_a_graph_without_structures_reaches_nothing():
    reach = Reach(adjacency([]))
    assert not reach.has_flow((1, 2)) and not reach.has_point((3, 4))
