"""The direct methods, and the kinds of network that they and the table are for."""

from dataclasses import replace
from fractions import Fraction
from itertools import product
from unittest.mock import Mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks import plain_methods
from benchmarks.planning import modes, production, roads, tariff, transport
from bicrit_core import choose
from bicrit_core.engine.network_simplex import artificial_tree
from bicrit_core.errors import Infeasible
from bicrit_core.formats import read
from bicrit_core.front import edges, layers, scheduler, solve, streaming
from bicrit_core.front.direct import narrow, paths
from bicrit_core.front.point import with_kinds
from bicrit_core.heartbeats import TIME_SLICE, Slices, drain
from bicrit_core.network import Arc
from tests.core.known.stored import stored_front, stored_network
from tests.support import all_flows, brute_front, image, is_feasible, make, networks


def checked(network, points):
    for point in points[:: 1 + len(points) * len(network.arcs) // 50_000]:
        assert is_feasible(network, point.flow) and image(network, point.flow) == point.y
    return [(point.y, point.kind) for point in points]


def solved(network, **options):
    front = solve(network, **options)
    assert front.complete
    return checked(network, front.points)


@given(networks(max_nodes=3, max_arcs=6))
def test_one_table_for_a_narrow_network(network):
    front = drain(narrow.narrow_front(network, artificial_tree(network), (1000, 1000)))
    assert checked(network, with_kinds(network, front)) == brute_front(network)


@settings(max_examples=150)
@given(
    st.lists(st.tuples(*[st.integers(1, 4)] * 2, st.integers(0, 9), st.integers(0, 9)), max_size=7),
    st.integers(1, 2),
)
def test_routes_agree_with_brute_force(arcs, units):
    rows = [(tail, head, 0, units if place else 0, *costs) for place, (tail, head, *costs) in enumerate(arcs)]
    network = make([units, 0, 0, -units], rows)
    if not all_flows(network):
        with pytest.raises(Infeasible):
            solve(network)
        return
    expected = brute_front(network)
    assert solved(network) == expected
    assert solved(network, points="supported") == [point for point in expected if point[1] != "unsupported"]
    assert choose(network, y1=expected[len(expected) // 2][0][0]).y == expected[len(expected) // 2][0]


@pytest.mark.parametrize(
    ("module", "name", "value"),
    [(paths, "MOST_UNITS", 0), (paths, "MOST_LABELS", 1), (streaming, "ROUTES_HEAD_START", 0)],
)
def test_the_two_phases_find_the_same_routes(module, name, value, monkeypatch):
    one = roads(12, 1, 3)
    three = replace(roads(7, 3, 3), arcs=[arc._replace(upper=None) for arc in roads(7, 3, 3).arcs])
    expected = solved(one), solved(three)
    assert [y for y, _ in expected[0]] == plain_methods.boa_star(one)
    monkeypatch.setattr(module, name, value)
    assert (solved(one), solved(three)) == expected


@pytest.mark.parametrize("most_arcs", [0, narrow.MOST_ARCS])
def test_small_plans_agree_with_a_plain_table(most_arcs, monkeypatch):
    monkeypatch.setattr(narrow, "MOST_ARCS", most_arcs)
    plans = [production(3, 8, seed, penalty) for seed, penalty in product(range(3), (False, True))]
    for network in *plans, tariff(2, 3, 1), transport(2, 3, 8, 1, penalty=True), modes(3, 1):
        assert [y for y, _ in solved(network)] == plain_methods.table(network)


@pytest.mark.parametrize(
    "name",
    [
        "production-3",
        "production-3-ties",
        "production-4",
        "production-4-penalty",
        "production-6",
        "chicago-path",
        "shifts-24",
        "rotation-30",
    ],
)
def test_the_quick_hard_fronts(name, instances):
    (path,) = instances.glob(f"*/{name}.front")
    expected = [tuple(map(Fraction, line.split()[:2])) for line in path.read_text().splitlines()]
    assert [y for y, _ in solved(read(path.with_suffix(".min")))] == expected


def test_a_common_factor_of_the_costs_only_rescales_the_front():
    network, factor = stored_network("ties-four-prices"), 100_003
    arcs = [arc._replace(cost1=factor * arc.cost1, cost2=factor * arc.cost2) for arc in network.arcs]
    expected = [((factor * y1, factor * y2), kind) for (y1, y2), kind in stored_front("ties-four-prices")]
    assert solved(replace(network, arcs=arcs)) == expected


def slow_but_for_layers(search):
    def delayed():
        yield from [TIME_SLICE] * (0 if search.__name__ == "search_layers" else 20)
        yield from search

    return Slices(delayed())


@pytest.mark.parametrize(("swap", "reverse", "window_steps"), list(product((0, 1), (0, 1), (1, 24))))
def test_layers_of_a_penalty(swap, reverse, window_steps, monkeypatch):
    """The penalty is in either criterion, and on arcs that share either end."""
    for module, name in (narrow, "MOST_ARCS"), (scheduler, "HEAD_START"):
        monkeypatch.setattr(module, name, 0)
    # The other searches would finish such small windows before the layers had had a turn.
    monkeypatch.setattr(scheduler, "Slices", slow_but_for_layers)
    monkeypatch.setattr(layers, "_Layers", made := Mock(wraps=layers._Layers))
    monkeypatch.setattr(edges, "WINDOW_STEPS", window_steps)
    network = transport(2, 4, 6, 2 * swap + reverse, penalty=True)
    arcs = [Arc(*arc[:2][:: 1 - 2 * reverse], *arc[2:4], *arc[4:][:: 1 - 2 * swap]) for arc in network.arcs]
    network = replace(
        network, arcs=arcs, supplies=[(1 - 2 * reverse) * supply for supply in network.supplies]
    )
    front = plain_methods.table(network)
    assert [y for y, _ in solved(network)] == front and made.called
    assert all(choose(network, y2=y[1]).y == choose(network, y1=y[0]).y == y for y in front[::9])
