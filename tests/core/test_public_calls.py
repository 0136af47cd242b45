"""Every public name is documented, refuses what is no network, and gives results that are whole."""

import inspect
import sys

import pytest

import bicrit_app
import bicrit_core
from bicrit_core import InputError, choose, flows, generate, restate, solve, structures

PUBLIC = {name: getattr(bicrit_core, name) for name in bicrit_core.__all__}
NETWORK = generate("transport", 2)


@pytest.mark.parametrize("thing", [*PUBLIC.values(), bicrit_app.Explorer, bicrit_app.explore])
def test_each_has_a_docstring_with_an_example(thing):
    assert ">>> " in thing.__doc__


def takes_a_network(thing):
    return inspect.isfunction(thing) and next(iter(inspect.signature(thing).parameters)) == "network"


@pytest.mark.parametrize("call", [*filter(takes_a_network, PUBLIC.values())])
def test_the_name_of_a_file_in_place_of_a_network_is_refused(call, tmp_path):
    others = {"write": [tmp_path / "out.min"], "plan": [()], "leftovers": [()], "records": [None]}
    with pytest.raises(InputError, match="A Network is needed, not a str"):
        call("roads.csv", *others.get(call.__name__, ()), **({"y1": 1} if call is choose else {}))


@pytest.mark.parametrize("stated", [{}, {"maximise": 1}, {"undirected": True}, {"assignment": True}])
def test_every_attribute_of_every_result_can_be_read(stated):
    network = restate(NETWORK, **stated)
    front, listed, optimal = solve(network), flows(network), structures(network)
    points = [*front.points, choose(network, near=(0, 0))]
    for result in (front, listed, optimal, *points, *listed.flows, *optimal.structures):
        for name in dir(result):
            assert name.startswith("_") or hasattr(result, name)
    assert all(point.whole == point.y for point in points)


def test_without_networkx_the_error_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "networkx", None)
    with pytest.raises(InputError, match="pip install networkx"):
        bicrit_core.to_networkx(NETWORK)


def test_likely_slips_in_keywords_are_explained():
    with pytest.raises(InputError, match="by role"):
        bicrit_core.from_tables([("a", "b", 1, 2)], columns="supply=Stock")
    with pytest.raises(InputError, match="two names"):
        bicrit_core.from_matrices([[1]], criteria="toll")
    with pytest.raises(InputError, match="takes a NetworkX graph"):
        bicrit_core.from_networkx("roads.graphml")


def test_a_time_limit_that_ends_while_the_greatest_amount_is_sought_gives_a_partial_answer():
    network = bicrit_core.restate(bicrit_core.generate("grid", 40), source="1", sink="1600", amount="max")
    front = bicrit_core.solve(network, time_limit=0)
    assert not front.complete and not front.points


def test_a_plan_of_whole_flows_refuses_fractions():
    with pytest.raises(InputError, match="whole number"):
        bicrit_core.plan(NETWORK, [0.5] * len(NETWORK.arcs))
