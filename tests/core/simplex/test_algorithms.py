"""Algorithms 1 and 2 against brute force and optimality certificates."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import islice, pairwise

import pytest
from hypothesis import given, settings

from bicrit_core import structures
from bicrit_core.errors import Infeasible, InputError, Unbounded
from bicrit_core.examples import EXAMPLES
from bicrit_core.heartbeats import drain
from bicrit_core.listing import optimal_structures, structures_of
from bicrit_core.simplex import parametric, slope
from bicrit_core.simplex.algorithm1 import primal
from bicrit_core.simplex.algorithm2 import METHODS, OPENINGS, trace
from bicrit_core.simplex.first_structure import first_structure
from bicrit_core.simplex.pivot import Pivot
from bicrit_core.simplex.pivot_rules import RULES
from bicrit_core.simplex.structure import Structure
from tests.core.brute import brute_structures, items, only_efficient, random_network, reduced_costs
from tests.support import all_flows, brute_front, image, is_feasible, make, networks

SEEDS = range(120)


def check_every_efficient_sts(network, known):
    expected = only_efficient(known)
    for method in METHODS:
        found = structures(network, method=method)
        assert found.complete
        assert len(found.structures) == len(expected)
        assert {s.states: (s.flow, s.interval) for s in found.structures} == expected
    for opening, method, states in zip(OPENINGS, METHODS, (min(known), max(known)), strict=True):
        last = items(trace(network, method, opening, Structure.of(network, states)))[-1]
        assert sorted(s.states for s in last.S3) == sorted(expected)
        assert not last.S2


@pytest.mark.parametrize("seed", SEEDS)
def test_algorithm_2_finds_every_efficient_sts(seed):
    network = random_network(seed)
    known = brute_structures(network)
    check_every_efficient_sts(network, known)
    for weight in (0, Fraction(1, 2), 1):
        expected = [key for key, (_, span) in known.items() if span and span[0] <= weight <= span[1]]
        assert sorted(s.states for s in items(optimal_structures(network, weight))) == sorted(expected)


@settings(max_examples=60)
@given(networks(max_arcs=6, max_cost=2))
def test_algorithm_2_on_empty_and_disconnected_networks(network):
    check_every_efficient_sts(network, brute_structures(network))


@pytest.mark.parametrize("seed", range(60))
def test_algorithm_2_with_unlimited_arcs(seed):
    rng, limited = random.Random(seed), random_network(seed, arcs=5, most_room=1)
    arcs = [
        arc._replace(upper=None, cost1=rng.choice([0, 0, 1]), cost2=rng.choice([0, 0, 2]))
        if i % 2 == 0
        else arc
        for i, arc in enumerate(limited.arcs)
    ]
    network = replace(limited, arcs=arcs)
    capped = replace(limited, arcs=[arc._replace(upper=8) if arc.upper is None else arc for arc in arcs])
    check_every_efficient_sts(network, brute_structures(network, all_flows(capped)))


def test_the_papers_rule_alone_misses_other_potentials():
    # Node 3 carries nothing and can hang by either arc, but neither ever has a reduced cost of 0.
    network = make([1, -1, 0], [(1, 2, 0, 2, 1, 1), (1, 3, 0, 2, 5, 5), (3, 2, 0, 2, 5, 5)])
    for opening in OPENINGS:
        visits = items(trace(network, opening=opening))
        assert not any(visit.branches for visit in visits)
        assert [len(visit.swaps) for visit in visits if visit.swaps] == [1]
        assert {s.states for s in visits[-1].S3} == {"TTL", "TLT"}


def test_a_visit_keeps_the_sets_as_they_stood():
    visits = [visit for visit in items(trace(EXAMPLES["figure5"].network)) if visit.phase == "main"]
    met = {visits[0].structure, *visits[0].S2} - {
        n.structure for branch in visits[0].branches for n in branch.neighbours if n.new
    }
    for count, visit in enumerate(visits, 1):
        for neighbour in (n for branch in visit.branches for n in branch.neighbours):
            assert neighbour.new == (neighbour.structure not in met)
            met.add(neighbour.structure)
        assert list(visit.S3) == [earlier.structure for earlier in visits[:count]]
        assert set(visit.S2) == met - set(visit.S3)
        assert list(visit.S3[-1:]) == [visit.structure]


@pytest.mark.parametrize("seed", SEEDS[:40])
def test_every_sts_and_pivot_agrees_with_the_definitions(seed):
    network = random_network(seed, arcs=6)
    known, flows = brute_structures(network), all_flows(network)
    assert first_structure(network).flow == flows[0]
    assert sorted(s.states for flow in flows for s in items(structures_of(network, flow))) == sorted(known)
    for states in sorted(known)[::3]:
        structure = Structure.of(network, states)
        assert (structure.flow, structure.interval) == known[states]
        assert list(structure.reduced) == reduced_costs(network, structure.tree)
        for arc, (first, second) in zip(network.arcs, structure.reduced, strict=True):
            tail, head = structure.potentials[arc.tail], structure.potentials[arc.head]
            assert (first, second) == (arc.cost1 - tail[0] + head[0], arc.cost2 - tail[1] + head[1])
        for entering in structure.L + structure.U:
            pivot = Pivot.of(structure, entering)
            end = pivot.flow_at(pivot.delta)
            assert pivot.y_at(pivot.delta) == image(network, end)
            assert all(known[pivot.after(leaving).states][0] == end for leaving in pivot.blocking)
            signs = dict(pivot.cycle)
            assert not is_feasible(network, [x + signs.get(arc, 0) for arc, x in enumerate(end)])


@pytest.mark.parametrize("rule", RULES)
def test_algorithm_1_ends_with_a_certificate(rule):
    for seed in SEEDS:
        network, weight = random_network(seed, arcs=12), Fraction(seed % 5, 4)
        moves = items(primal(network, weight, rule=rule))
        last = moves[-1].after if moves else first_structure(network)
        assert is_feasible(network, last.flow)
        for arc, x, (a, b) in zip(network.arcs, last.flow, reduced_costs(network, last.tree), strict=True):
            cost = weight * a + (1 - weight) * b
            assert (cost <= 0 or x == arc.lower) and (cost >= 0 or x == arc.upper)
        for move in moves:
            before = move.before
            size = {arc: abs(before.weighted(arc, weight)) for arc in before.eligible(weight)}
            merit = {
                "dantzig": size.get,
                "bland": lambda arc: -arc,
                "greatest": lambda arc, s=size, b=before: s[arc] * Pivot.of(b, arc).delta,
            }[rule]
            assert (move.candidates, move.pivot.entering) == (tuple(size), max(size, key=merit))


def test_blands_rule_takes_over_from_a_rule_that_cycles(monkeypatch):
    """Gassner's assignment problem has a round of twelve degenerate pivots. Make a rule follow it."""
    costs = [[3, 5, 5, 11], [9, 7, 9, 15], [7, 7, 11, 13], [13, 13, 13, 17]]
    cells = [divmod(cell, 4) for cell in (14, 7, 11, 2, 6, 8, 0, 1, 12, 15, 9, 13, 3, 5, 4, 10)]
    network = make([1] * 4 + [-1] * 4, [(i + 1, j + 5, 0, None, costs[i][j], 0) for i, j in cells])
    start = structure = Structure.of(network, "TTLLLTTLLTLLLTLT")
    cycle = {}
    for entering in (4, 12, 2, 7, 3, 11, 10, 8, 0, 14, 5, 1):
        cycle[structure], pivot = entering, Pivot.of(structure, entering)
        structure = pivot.after(min(pivot.blocking))
    assert structure == start
    monkeypatch.setitem(RULES, "dantzig", lambda structure, arc, reduced: (arc != cycle.get(structure),))
    moves = items(islice(primal(network, 1, start), 1000))
    assert [move.reason for move in moves[: len(cycle) + 1]] == ["dantzig"] * len(cycle) + ["fallback"]
    assert not moves[-1].after.eligible(1)


@pytest.mark.parametrize("seed", SEEDS)
def test_both_walks_pass_every_extreme_point(seed):
    network = random_network(seed, arcs=8, most_room=2)
    by_ratio, by_slope = items(parametric.walk(network)), items(slope.walk(network))
    assert [replace(move, reason="slope") for move in by_ratio] == by_slope
    for move in by_ratio:
        before, arc = move.before, move.pivot.entering
        assert move.weight == before.ratio(arc) == max(map(before.ratio, before.J1))
        assert before.slope(arc) == min(map(before.slope, before.J3))
        assert move.after.efficient
    ranges = items(parametric.ranges(network))
    assert (ranges[0].high, ranges[-1].low) == (1, 0)
    assert all(upper.low == lower.high for upper, lower in pairwise(ranges))
    assert all(r.structure.interval[0] <= r.low < r.high <= r.structure.interval[1] for r in ranges)
    extreme = [y for y, kind in brute_front(network) if kind == "extreme"]
    assert list(dict.fromkeys(r.structure.y for r in ranges)) == extreme


def test_no_answer_is_explained():
    endless = make([0, 0], [(1, 2, 0, None, 1, -3), (2, 1, 0, None, 1, 1)])
    assert drain(primal(endless, 1)).flow == (0, 0)
    for work in (primal(endless, 0, rule="greatest"), parametric.walk(endless), trace(endless)):
        with pytest.raises(Unbounded, match="cost 2") as caught:
            drain(work)
        assert sorted(caught.value.arcs) == [0, 1]
    with pytest.raises(Infeasible):
        first_structure(make([2, -2], [(1, 2, 0, 1, 0, 0)]))


def test_bad_arguments_are_named():
    network, other = EXAMPLES["figure2"].network, first_structure(EXAMPLES["figure3"].network)
    for work, word in [
        (primal(network, 2), "λ"),
        (primal(network, 0.5), "λ"),
        (primal(network, rule="best"), "rule"),
        (primal(network, start=other), "another network"),
        (trace(network, method="x"), "method"),
        (trace(network, opening="x"), "opening"),
    ]:
        with pytest.raises(InputError, match=word):
            drain(work)
    pivot = Pivot.of(other, other.L[0])
    with pytest.raises(InputError, match="δ"):
        pivot.flow_at(pivot.delta + 1)
