"""Phase 1, the rules for the tableau and the diagnosis of an STS, against all the flows of small networks."""

from dataclasses import replace
from itertools import product

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bicrit_core.errors import InputError
from bicrit_core.simplex.diagnosis import diagnose
from bicrit_core.simplex.phase_one import PhaseOne, unsent
from bicrit_core.simplex.transport_starts import is_transport, least_cost, north_west_corner
from tests.support import all_flows, make, networks


@st.composite
def perhaps_infeasible(draw, **size):
    network = draw(networks(**size))
    supplies, node = list(network.supplies), st.integers(0, len(network.nodes) - 1)
    amount = draw(st.integers(0, 2))
    supplies[draw(node)] += amount
    supplies[draw(node)] -= amount
    return replace(network, supplies=tuple(supplies))


@st.composite
def transport_problems(draw):
    """Up to 3 by 3, with ties, empty lines, forbidden pairs, and bounds that may leave no flow."""
    rows, columns = draw(st.integers(1, 3)), draw(st.integers(1, 3))
    supplies, arcs = [0] * (rows + columns), []
    for row, column in product(range(rows), range(rows, rows + columns)):
        amount = draw(st.integers(0, 2))
        supplies[row] += amount
        supplies[column] -= amount
        lower, upper = draw(st.sampled_from([(0, 6), (0, 6), (0, 6), (0, 1), (1, 3), (0, 0)]))
        if not arcs or draw(st.integers(0, 4)):
            arcs.append((row + 1, column + 1, lower, upper, draw(st.integers(0, 4)), 0))
    return make(supplies, draw(st.permutations(arcs)))


def check_phase_one(phase):
    network, last = phase.network, phase.start
    for move in filter(None, phase.moves()):
        assert move.before == last and move.after.y[0] <= last.y[0] != 0
        last = move.after
    flows = all_flows(network)
    assert bool(flows) == (last.y[0] == 0)
    if flows:
        assert phase.feasible_structure(last).flow == last.flow[: len(network.arcs)] in flows
        return
    cut = phase.cut(last)
    most = sum(arc.upper for arc in network.arcs if arc.tail in cut.nodes and arc.head not in cut.nodes)
    least = sum(arc.lower for arc in network.arcs if arc.head in cut.nodes and arc.tail not in cut.nodes)
    supply = sum(network.supplies[node] for node in cut.nodes)
    assert (cut.supply, cut.most_out, cut.least_in) == (supply, most, least) and supply + least > most


@settings(max_examples=150)
@given(perhaps_infeasible())
def test_phase_one_ends_at_a_flow_or_at_a_cut(network):
    check_phase_one(PhaseOne.of(network))


@settings(max_examples=150)
@given(transport_problems(), st.sampled_from([north_west_corner, least_cost]))
def test_a_rule_fills_a_forest_that_phase_one_completes(network, rule):
    assert is_transport(network)
    flow, forest, closed = [arc.lower for arc in network.arcs], [], set()
    for fill in rule(network):
        left, arc = unsent(network, flow), network.arcs[fill.arc]
        key = (lambda cell: cell[:2]) if rule is north_west_corner else (lambda cell: (cell.cost1, cell[:2]))
        able = [
            cell
            for cell, amount in zip(network.arcs, flow, strict=True)
            if amount < cell.upper and left[cell.tail] > 0 > left[cell.head]
        ]
        assert closed.isdisjoint(arc[:2]) and all(key(arc) <= key(cell) for cell in able)
        assert fill.amount == min(left[arc.tail], -left[arc.head], arc.upper - arc.lower) >= 0
        flow[fill.arc] += fill.amount
        if fill.closes:
            forest.append(fill.arc)
            closed.add(arc.tail if fill.closes == "row" else arc.head)
    phase = PhaseOne.of(network, tuple(flow), forest)
    assert phase.start.flow[: len(flow)] == tuple(flow)
    check_phase_one(phase)


def test_a_degenerate_tableau_gets_cells_with_0_and_a_whole_tree():
    costs = {
        (1, 4): 5,
        (1, 5): 1,
        (1, 6): 4,
        (2, 4): 2,
        (2, 5): 6,
        (2, 6): 7,
        (3, 4): 8,
        (3, 5): 9,
        (3, 6): 3,
    }
    network = make([2, 3, 4, -2, -3, -4], [(*ends, 0, None, cost, 0) for ends, cost in costs.items()])

    def filled(rule):
        return [(network.arc_names[fill.arc], fill.amount) for fill in rule(network)]

    assert filled(north_west_corner) == [("(1,4)", 2), ("(2,4)", 0), ("(2,5)", 3), ("(3,5)", 0), ("(3,6)", 4)]
    assert filled(least_cost) == [("(1,5)", 2), ("(2,4)", 2), ("(3,6)", 4), ("(2,5)", 1), ("(2,6)", 0)]


def test_a_network_with_a_through_node_or_parallel_arcs_is_no_transport_problem():
    assert not is_transport(make([1, 0, -1], [(1, 2, 0, 1, 1, 1), (2, 3, 0, 1, 1, 1)]))
    assert not is_transport(make([1, -1], [(1, 2, 0, 1, 1, 1), (1, 2, 0, 1, 2, 1)]))


def graph_of(network, arcs):
    graph = nx.MultiGraph([network.arcs[arc][:2] for arc in arcs])
    graph.add_nodes_from(range(len(network.nodes)))
    return graph


@settings(max_examples=25)
@given(perhaps_infeasible(max_nodes=4, max_arcs=4))
def test_the_diagnosis_of_every_choice_is_true(network):
    arcs, flows = network.arcs, all_flows(network)
    parts = nx.number_connected_components(graph_of(network, range(len(arcs))))
    for states in map("".join, product("TLU", repeat=len(arcs))):
        found, tree = diagnose(network, states), [at for at, state in enumerate(states) if state == "T"]
        graph = graph_of(network, tree)
        held = {at: arcs[at][2 if state == "L" else 3] for at, state in enumerate(states) if state != "T"}
        fitting = [flow for flow in flows if all(flow[at] == amount for at, amount in held.items())]
        if not nx.is_forest(graph):
            degrees = {degree for _, degree in graph_of(network, found.arcs).degree}
            assert found.fault == "cycle" and set(found.arcs) <= set(tree) and degrees - {0} == {2}
        elif nx.number_connected_components(graph) > parts:
            assert found.fault == "apart" and set(found.nodes) in nx.connected_components(graph)
            crossing = [at for at, a in enumerate(arcs) if (a.tail in found.nodes) != (a.head in found.nodes)]
            assert list(found.arcs) == crossing != []
        elif fitting:
            assert (found.fault, [found.flow]) == ("", fitting)
        elif found.fault == "unbalanced":
            assert sum(network.supplies[node] for node in found.nodes) and not flows
        else:
            assert found.fault == "bounds" and not any(unsent(network, found.flow))
            broken = [at for at, arc in enumerate(arcs) if not arc.lower <= found.flow[at] <= arc.upper]
            assert list(found.arcs) == broken != []
            assert [at for at in tree if len(set(arcs[at][:2]) & set(found.nodes)) == 1] == broken[:1]


def test_the_diagnosis_refuses_u_without_a_bound_and_a_wrong_length():
    network = make([1, -1], [(1, 2, 0, None, 1, 1), (1, 2, 0, 1, 2, 1)])
    assert diagnose(network, "UT")[:2] == ("uncapacitated", (0,))
    with pytest.raises(InputError, match="each of the 2 arcs"):
        diagnose(network, "T")


def test_a_column_with_no_demand_still_gets_a_cell_in_the_tree():
    network = make([2, 0, -2], [(1, 2, 0, 5, 1, 1), (1, 3, 0, 5, 1, 1)])
    assert len(list(north_west_corner(network))) == 2
