import zlib

import networkx
import pytest

from bicrit_core.errors import InputError
from bicrit_core.formats import dumps
from bicrit_core.generate import KINDS, SMALLEST, generate


def has_conflict(network):
    """By NetworkX: the best second cost among the cheapest flows is not the best of all."""

    def optimum(weight):
        graph = networkx.MultiDiGraph()
        graph.add_nodes_from((node, {"demand": -supply}) for node, supply in enumerate(network.supplies))
        for arc in network.arcs:
            graph.add_edge(arc.tail, arc.head, capacity=arc.upper, weight=weight * arc.cost1 + arc.cost2)
        return networkx.network_simplex(graph)[0]

    return optimum(10**9) % 10**9 > optimum(0)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("knobs", [{}, {"capacity": 2, "max_cost": 3}, {"capacity": 50, "max_cost": 4}])
def test_always_feasible_and_conflicting(kind, knobs):
    for extra, seeds in ((0, 40), (1, 30), (3, 15), (12, 2)):
        for seed in range(seeds):
            network = generate(kind, SMALLEST[kind] + extra, seed, **knobs)
            assert has_conflict(network)
            assert all(1 <= cost <= knobs.get("max_cost", 9) for arc in network.arcs for cost in arc[4:])
            assert (network.positions is None) == (kind == "random")


@pytest.mark.parametrize("arcs", [9, 20, 34])
def test_the_number_of_arcs_can_be_chosen(arcs):
    network = generate("random", 8, 5, arcs=arcs)
    assert len({arc[:2] for arc in network.arcs}) == arcs and has_conflict(network)


def test_a_seed_always_names_the_same_network():
    sums = [zlib.crc32(dumps(generate(kind, 5, 7), "dimacs").encode()) for kind in KINDS]
    assert sums == [1425277447, 2003509454, 799262795, 993945636]
    assert all(generate(kind, 5, 7).arcs != generate(kind, 5, 8).arcs for kind in KINDS)


@pytest.mark.parametrize(
    ("kind", "size", "knobs"),
    [
        ("tree", 5, {}),
        ("random", 3, {}),
        ("random", 10**12, {}),
        ("grid", 10**4, {}),
        ("assignment", 10**4, {}),
        ("grid", 3, {"arcs": 9}),
        ("random", 5, {"arcs": 99}),
        ("random", 5, {"max_cost": 1}),
        ("random", 5, {"seed": 2**64}),
    ],
)
def test_impossible_requests(kind, size, knobs):
    with pytest.raises(InputError):
        generate(kind, size, **knobs)
