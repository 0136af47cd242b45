from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import networkx
import numpy
import pytest
from hypothesis import given

from bicrit_core.errors import InputError
from bicrit_core.formats import ReadingWarning
from bicrit_core.formats.networkx_graphs import from_networkx, to_networkx
from bicrit_core.network import Arc
from tests.core.formats.helpers import odd_networks
from tests.support import make


def edge(**data):
    return networkx.DiGraph([("a", "b", data)])


@given(odd_networks())
def test_round_trip_with_arcs_in_the_order_of_the_edges(network):
    graph = to_networkx(network)
    arcs = [network.arcs[key] for *_, key in graph.edges]
    assert len(arcs) == len(network.arcs)
    assert from_networkx(graph) == replace(network, arcs=arcs)


def test_networkx_solves_what_it_is_given():
    network = make([5, -5], [(1, 2, 0, 2, 1, 9), (1, 2, 0, None, 4, 2)])
    graph = to_networkx(network)
    assert networkx.network_simplex(graph) == (14, {"1": {"2": {0: 2, 1: 3}}, "2": {}})
    assert networkx.network_simplex(graph, weight="weight2")[0] == 10


def test_conventions():
    graph = edge(toll=2, hours=3, capacity=4.0)
    graph.add_edge("b", (1, 2), toll=1, capacity=float("inf"))
    networkx.set_node_attributes(graph, {"a": -4, (1, 2): numpy.int64(4)}, "demand")
    network = from_networkx(graph, "toll", "hours")
    assert (network.nodes, network.supplies) == (("a", "b", "(1, 2)"), (4, 0, -4))
    assert network.arcs == (Arc(0, 1, 0, 4, 2, 3), Arc(1, 2, 0, None, 1, 0))
    assert network.criteria == ("toll", "hours")


@pytest.mark.parametrize(
    "value", [0.9, numpy.float64(0.9), numpy.float32(0.9), Decimal("0.9"), Fraction(9, 10)]
)
def test_a_float_is_the_decimal_that_was_typed(value):
    assert from_networkx(edge(weight=value)).arcs[0][4:] == (Fraction(9, 10), 0)


def test_a_layout_is_scaled_and_turned_the_right_way_up():
    graph = edge(weight=1)
    networkx.set_node_attributes(graph, {"a": numpy.array([0.0, 0.0]), "b": (0.5, 0.25)}, "pos")
    assert from_networkx(graph).positions == ((0, 0), (1000, -500))


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (edge(weight=1, time=2), "'weight2'.*'time'"),
        (edge(weight=float("nan")), "from a to b, weight"),
        (edge(weight=1, lower=2.5), "not a whole number"),
        (edge(weight=Fraction(1, 3)), "finite decimal"),
        (networkx.DiGraph([(1, "1")]), "Two nodes are named 1"),
    ],
)
def test_refusals(graph, message):
    with pytest.raises(InputError, match=message):
        from_networkx(graph)


@pytest.mark.parametrize("keyword", ["demand", "capacity", "lower"])
def test_an_attribute_name_that_matches_nothing_is_refused(keyword):
    with pytest.raises(InputError, match=f"attribute 'absent'.*{keyword}="):
        from_networkx(edge(weight=1), **{keyword: "absent"})


def test_an_attribute_that_may_have_been_meant_is_warned_of():
    graph = edge(weight=1, weight2=2, cap=3)
    graph.nodes["a"]["supply"] = 1
    with pytest.warns(ReadingWarning) as caught:
        from_networkx(graph)
    assert [str(warning.message).rpartition(" ")[2] for warning in caught] == ["'cap'.", "'supply'."]


def test_a_stated_problem_and_a_fractional_capacity():
    graph, notes = networkx.Graph([("a", "b", {"weight": 1, "capacity": 2.5})]), []
    network = from_networkx(graph, source="b", sink="a", amount="max", warn=notes.append)
    assert network.statement.undirected and network.arcs[0].upper == 2 and "2.5 to 2" in notes[0]
    assert from_networkx(to_networkx(network)) == network


def test_a_capacity_that_is_no_number_is_refused_with_its_edge():
    graph = networkx.DiGraph([("a", "b", {"capacity": "wide", "weight": 1, "weight2": 2})])
    with pytest.raises(InputError, match="The edge from a to b"):
        from_networkx(graph, "weight", "weight2")
