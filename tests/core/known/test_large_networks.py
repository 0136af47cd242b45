"""Code that only large networks reach. Most here are stored ones, with arcs added that change no front."""

from dataclasses import replace
from itertools import pairwise

import networkx
import pytest

from bicrit_core import Arc, generate, solve
from tests.core.known.stored import stored_front, stored_network
from tests.support import image, is_feasible


def padded(network, before):
    """Put so many loops first. Each only adds to both costs, so no efficient flow uses one."""
    count = len(network.nodes)
    loops = [Arc(i % count, i % count, 0, 1, 1000, 1000) for i in range(before)]
    return replace(network, arcs=(*loops, *network.arcs))


def assert_front(network, name, **options):
    front = solve(network, **options)
    assert [(point.y, point.kind) for point in front.points] == stored_front(name)
    for point in front.points[:: 1 + len(network.arcs) // 1000]:
        assert is_feasible(network, point.flow)
        assert image(network, point.flow) == point.y


@pytest.mark.parametrize("name", ["grid", "negative", "parallel", "production-plan"])
def test_flows_that_are_kept_as_moves_from_another(name):
    assert_front(padded(stored_network(name), 900), name)


@pytest.mark.parametrize("before", [19_994, 19_997])
def test_arcs_on_both_sides_of_a_pause_in_pricing(before):
    """Arcs are priced 20,000 at a time."""
    assert_front(padded(stored_network("parallel"), before), "parallel")


@pytest.mark.parametrize(
    ("name", "before"), [("spaced", 100), ("ties-small-costs", 100), ("grid-small", 1000)]
)
def test_the_epsilon_method_with_the_rules_for_many_arcs(name, before):
    assert_front(padded(stored_network(name), before), name, method="epsilon")


@pytest.mark.parametrize("seed", [1, 2])
def test_every_edge_of_a_long_hull_has_a_certificate(seed):
    """A flow is optimal for some weights if no residual cycle pays. Dense networks crowd the pivot queue."""
    network = generate("transport", 20, seed, capacity=50, max_cost=1000)
    points = solve(network, points="extreme").points
    edges = [(p, p.y[1] - q.y[1], q.y[0] - p.y[0]) for p, q in pairwise(points)]
    assert len(edges) > 50
    for point, w1, w2 in [(points[0], 10**9, 1), *edges, (points[-1], 1, 10**9)]:
        assert min(w1, w2) > 0
        assert is_feasible(network, point.flow)
        assert image(network, point.flow) == point.y
        residual = networkx.DiGraph()
        for arc, amount in zip(network.arcs, point.flow, strict=True):
            cost = w1 * arc.cost1 + w2 * arc.cost2
            if amount < arc.upper:
                residual.add_edge(arc.tail, arc.head, weight=cost)
            if amount > arc.lower:
                residual.add_edge(arc.head, arc.tail, weight=-cost)
        assert not networkx.negative_edge_cycle(residual)
