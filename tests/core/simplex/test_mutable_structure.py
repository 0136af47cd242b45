from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bicrit_core.engine.boundedness import check_bounded
from bicrit_core.engine.feasibility import feasible_tree
from bicrit_core.errors import Infeasible, InputError, Unbounded
from bicrit_core.heartbeats import drain
from bicrit_core.simplex.first_structure import first_structure
from bicrit_core.simplex.mutable_structure import MutableStructure
from tests.support import all_flows, is_feasible, make, networks


@given(networks(max_nodes=6, max_arcs=10), st.randoms(use_true_random=False))
def test_any_pivots_keep_a_feasible_structure(network, random):
    mutable = first_structure(network).mutable.copy()
    costs = [arc.cost1 for arc in network.arcs]
    for _ in range(12):
        states, flow, pi = mutable.states(), mutable.flow(), mutable.potentials(costs)
        assert is_feasible(network, flow)
        assert pi[0] == 0
        rebuilt = MutableStructure.of(network, states)
        assert (rebuilt.flow(), rebuilt.potentials(costs)) == (flow, pi)
        for arc, state, amount in zip(network.arcs, states, flow, strict=True):
            assert {
                "T": arc.cost1 == pi[arc.tail] - pi[arc.head],
                "L": amount == arc.lower,
                "U": amount == arc.upper,
            }[state]
        outside = [arc for arc, state in enumerate(states) if state != "T"]
        if not outside:
            return
        entering = random.choice(outside)
        cycle = mutable.cycle(entering)
        assert cycle[0] == (entering, 1 if states[entering] == "L" else -1)
        ends = [network.arcs[arc][:2][::sign] for arc, sign in cycle]
        assert [end for _, end in ends] == [start for start, _ in ends[1:] + ends[:1]]
        rooms = {
            a: network.arcs[a].upper - flow[a] if s > 0 else flow[a] - network.arcs[a].lower for a, s in cycle
        }
        delta = min(rooms.values())
        before = mutable.copy()
        mutable.pivot(entering, random.choice([arc for arc in rooms if rooms[arc] == delta]))
        assert mutable.flow() == tuple(x + delta * dict(cycle).get(arc, 0) for arc, x in enumerate(flow))
        assert (before.states(), before.flow()) == (states, flow)


@given(networks(max_nodes=4, max_arcs=5))
def test_any_letters_give_a_feasible_flow_or_a_refusal(network):
    accepted = 0
    for letters in product("TLU", repeat=len(network.arcs)):
        try:
            mutable = MutableStructure.of(network, "".join(letters))
        except InputError:
            continue
        accepted += 1
        assert is_feasible(network, mutable.flow())
    assert accepted


@given(networks(max_nodes=6, max_arcs=8), st.integers(0, 5), st.integers(0, 5), st.integers(1, 3))
def test_infeasibility_comes_with_a_violated_cut(network, source, sink, amount):
    supplies = list(network.supplies)
    supplies[source % len(supplies)] += amount
    supplies[sink % len(supplies)] -= amount
    network = replace(network, supplies=supplies)
    if all_flows(network):
        assert is_feasible(network, drain(feasible_tree(network)).flow())
        return
    with pytest.raises(Infeasible, match="infeasible") as caught:
        drain(feasible_tree(network))
    inside = set(caught.value.nodes)
    out = [arc for arc in network.arcs if arc.tail in inside and arc.head not in inside]
    into = [arc for arc in network.arcs if arc.head in inside and arc.tail not in inside]
    least = sum(arc.lower for arc in out) - sum(arc.upper for arc in into)
    most = sum(arc.upper for arc in out) - sum(arc.lower for arc in into)
    assert not least <= sum(supplies[node] for node in inside) <= most


@pytest.mark.parametrize(
    ("supplies", "arcs", "words"),
    [
        ([1, -3, 2], [(1, 2, 0, 9, 1, 1)], "node 3 has a supply of 2, but no arc leaves it"),
        (
            [5, 0, 0, 0, -5],
            [(1, 2, 0, 9, 1, 1), (2, 3, 0, 3, 1, 1), (3, 4, 0, 9, 1, 1), (4, 5, 0, None, 1, 1)],
            "nodes 1, 2 have a net supply of 5, but the arcs leading out carry at most 3",
        ),
        ([0, 0], [(1, 2, 2, 3, 1, 1)], "node 1 has a demand of 0 and lower bounds force 2 more out"),
    ],
)
def test_infeasibility_is_explained(supplies, arcs, words):
    with pytest.raises(Infeasible, match=words):
        drain(feasible_tree(make(supplies, arcs)))


def test_an_unbounded_criterion_is_named_with_its_cycle():
    arcs = [(1, 2, 0, None, 1, 1), (2, 1, 0, None, 1, -3), (2, 3, 0, None, 0, 0), (3, 2, 0, 4, -9, -9)]
    with pytest.raises(Unbounded, match=r"unbounded.*\(1,2\), \(2,1\) lowers cost 2 by 2") as caught:
        drain(check_bounded(make([0, 0, 0], arcs)))
    assert caught.value.arcs == (0, 1)
    with pytest.raises(Infeasible):
        drain(check_bounded(make([0, 0, 0, 1, -1], arcs)))
