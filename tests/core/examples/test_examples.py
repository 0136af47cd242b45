"""What the examples claim, and the sequences that stored links rely on."""

from hashlib import sha256
from itertools import combinations, groupby
from math import dist

import pytest

from bicrit_core import flows, solve, structures
from bicrit_core.examples import EXAMPLES, exponential
from bicrit_core.listing import Reach, adjacency
from bicrit_core.simplex import parametric, slope
from bicrit_core.simplex.algorithm1 import primal
from bicrit_core.simplex.algorithm2 import METHODS, OPENINGS, trace
from bicrit_core.simplex.first_structure import first_structure
from bicrit_core.simplex.pivot_rules import RULES
from tests.core.brute import brute_records, items, random_network
from tests.support import brute_front


@pytest.mark.parametrize("name", [name for name in EXAMPLES if name != "cities"])
def test_an_example_can_be_projected(name):
    network = EXAMPLES[name].network
    assert len(network.nodes) <= 8 and len(network.arcs) <= 14
    assert all(0 <= x <= 1000 and 0 <= y <= 600 for x, y in network.positions)
    ends = [(network.positions[arc.tail], network.positions[arc.head]) for arc in network.arcs]
    labels = [((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in ends]
    assert min(dist(*pair) for pair in combinations([*labels, *network.positions], 2)) >= 100
    assert items(primal(network)), "Algorithm 1 should have work to do"


def test_the_hidden_point_has_only_a_non_intermediate_flow():
    network = EXAMPLES["hidden-point"].network
    known = brute_records(network)
    assert [row[2:] for row in known if row[1] == (19, 13)] == [("supported", "non-intermediate")]
    reach = Reach(adjacency(structures(network).structures))
    missed = [(y, kind) for y, kind in brute_front(network) if not reach.has_point(y)]
    assert missed == [((13, 20), "unsupported"), ((19, 13), "supported")]


def test_the_stall_lasts_three_pivots():
    network = EXAMPLES["stall"].network
    for moves in (primal(network), parametric.walk(network)):
        runs = [(delta, len(list(run))) for delta, run in groupby(move.pivot.delta for move in items(moves))]
        assert runs[-2:] == [(0, 3), (2, 1)]
    assert all(set(r.flow) <= {0, 2} for r in flows(network).flows if r.flow_class == "basic")


@pytest.mark.parametrize("levels", range(1, 8))
def test_each_level_doubles_the_hull_edges(levels):
    network, total = exponential(levels), 2**levels
    assert len(network.nodes) == 2 * levels + 2
    points = [(k * k, total - k) for k in range(total + 1)]
    assert list(dict.fromkeys(r.structure.y for r in items(parametric.ranges(network)))) == points
    if levels <= 3:
        assert brute_front(network) == [(y, "extreme") for y in points]


def test_the_transport_example_has_every_kind_of_point():
    network = EXAMPLES["transport"].network
    assert sum(supply for supply in network.supplies if supply > 0) == 12
    assert {kind for _, kind in brute_front(network)} == {"extreme", "supported", "unsupported"}


def test_figueiras_network_is_the_published_one(instances):
    lines = (instances / "flows" / "figueira-5node.front").read_text().splitlines()
    assert [f"{a} {b} {kind}" for (a, b), kind in brute_front(EXAMPLES["figueira"].network)] == lines


def fingerprint(networks):
    steps = []
    for network in networks:
        steps.append(first_structure(network).states)
        runs = [primal(network, weight, rule=rule) for weight in (0, 1) for rule in RULES]
        for moves in (*runs, parametric.walk(network), slope.walk(network)):
            steps.append([(m.pivot.cycle, m.leaving, m.after.states) for m in items(moves)])
        for method, opening in zip(METHODS, OPENINGS, strict=True):
            for visit in items(trace(network, method, opening)):
                met = [n.structure.states for branch in visit.branches for n in branch.neighbours]
                steps.append(
                    (visit.phase, visit.structure.states, met, [s.structure.states for s in visit.swaps])
                )
    return sha256(repr(steps).encode()).hexdigest()[:12]


PINNED = {
    "figure2": "5ac8232f1950",
    "figure3": "e9c8d3a6b6ad",
    "figure5": "33b2336d5b46",
    "figueira": "cdd83da3a039",
    "hidden-point": "668ea3c645f0",
    "stall": "0b08201e7683",
    "exponential": "dd2ce77fe04a",
    "transport": "2cd1688e7343",
    "random": "af3a33dd760b",
}


@pytest.mark.parametrize("name", PINNED)
def test_steps_keep_their_numbers(name):
    """Links store step numbers. If this fails, old links open at other steps: do not just change the pin."""
    networks = map(random_network, range(20)) if name == "random" else [EXAMPLES[name].network]
    assert fingerprint(networks) == PINNED[name]


def test_the_cities_lie_at_their_true_distances_and_have_a_rich_front():
    network = EXAMPLES["cities"].network
    at = dict(zip(network.nodes, network.positions, strict=True))
    assert 30 <= len(at) <= 50 and "made up" in EXAMPLES["cities"].description
    for a, b, kilometres in (("New York", "Los Angeles", 3940), ("Chicago", "Houston", 1515)):
        assert dist(at[a], at[b]) == pytest.approx(kilometres, rel=0.02)
    kinds = [point.kind for point in solve(network).points]
    assert min(map(kinds.count, ("extreme", "supported", "unsupported"))) > 10
