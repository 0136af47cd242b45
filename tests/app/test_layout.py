"""Layouts and routes, judged by geometry that shares no code with them."""

import subprocess
import sys
from dataclasses import replace
from itertools import combinations
from math import dist, isfinite
from shutil import which

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.drawing.geometry.layout import board_positions, known_layout, lay_out, layout_of
from app.drawing.geometry.routes import trace
from benchmarks.drawing_networks import chain, families, grid, production, streets
from benchmarks.layout import bicrit_routes, crossings, dot_routes
from bicrit_core.examples import EXAMPLES
from tests.support import ROOT, make

FAMILIES = families(seed=7)


def places(network, width=1200, height=520):
    return layout_of(network).fitted(40, 40, width, height).places


@pytest.mark.parametrize("family", ["street maps", "grids", "production plans"])
def test_planar_families_have_no_crossing(family):
    assert [crossings(network, bicrit_routes(network)) for network in FAMILIES[family].values()] == [0] * 4


def test_a_large_street_map_has_no_crossing():
    network = streets(24, 20, seed=3, closed=0.3)
    assert crossings(network, bicrit_routes(network)) == 0


def test_there_are_no_more_crossings_than_graphviz_has():
    if not which("dot"):
        pytest.skip("Graphviz is not on PATH")
    networks = [n for family in ("chains", "random networks") for n in list(FAMILIES[family].values())[:3]]
    ours, theirs = (sum(crossings(n, routes(n)) for n in networks) for routes in (bicrit_routes, dot_routes))
    assert 0 < ours <= theirs


@pytest.mark.parametrize("skips", [0, 3])
def test_the_tiers_of_a_chain_are_columns_in_order(skips):
    network = chain((3, 4, 5, 6), 2, seed=2, skips=skips)
    columns = {(x, name.split()[0]) for name, (x, _) in zip(network.nodes, places(network), strict=True)}
    assert [tier for _, tier in sorted(columns)] == ["Plant", "Hub", "Depot", "Store"]


@pytest.mark.parametrize("network", [grid(7, 5, 1), streets(8, 4, 1), production(4, 2, 1)])
def test_flow_runs_from_left_to_right(network):
    assert sum(supply * x for supply, (x, _) in zip(network.supplies, places(network), strict=True)) < 0


@pytest.mark.parametrize("family", FAMILIES)
def test_nodes_keep_apart_and_clear_of_other_arcs(family):
    for network in list(FAMILIES[family].values())[:3]:
        centres = places(network)
        assert min(dist(a, b) for a, b in combinations(centres, 2)) > 35
        for arc, route in zip(network.arcs, bicrit_routes(network), strict=True):
            others = [centre for node, centre in enumerate(centres) if node not in arc[:2]]
            assert min(dist(point, centre) for point in trace(route, 8) for centre in others) > 12


@pytest.mark.parametrize("seed", [2, 3])
def test_nodes_do_not_merge_to_hide_crossings(seed):
    network = families(seed)["random networks"]["random-20-60"]
    assert min(dist(a, b) for a, b in combinations(places(network), 2)) > 35


def test_a_long_path_is_folded_so_that_its_arcs_have_room():
    network = make([1, *[0] * 38, -1], [(node, node + 1, 0, 1, 1, 1) for node in range(1, 40)])
    assert min(dist(a, b) for a, b in combinations(places(network), 2)) > 70
    assert crossings(network, bicrit_routes(network)) == 0


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.integers(1, 9), st.lists(st.tuples(st.integers(0, 8), st.integers(0, 8)), max_size=12))
def test_any_graph_gets_distinct_places_and_routes_between_them(count, ends):
    network = make([0] * count, [(a % count + 1, b % count + 1, 0, 1, 1, 1) for a, b in ends])
    centres = places(network)
    assert all(39 < x < 1241 and 39 < y < 561 for x, y in centres)
    assert all(dist(a, b) > 20 for a, b in combinations(centres, 2))
    for arc, route in zip(network.arcs, bicrit_routes(network), strict=True):
        assert all(isfinite(x + y) for x, y in route)
        assert dist(route[0], centres[arc.tail]) < 21 > dist(route[-1], centres[arc.head])


def test_a_map_keeps_its_proportions_and_a_diagram_fills_the_pane():
    figure = EXAMPLES["figure2"].network
    assert board_positions(figure) == figure.positions
    assert places(figure, 100, 900)[::3] == [(40, 940), (115, 40)]
    for unit in (1, 10**400):
        square = replace(
            figure, positions=[(x * unit, y * unit) for x, y in ((0, 0), (4, 0), (4, 4), (0, 4), (1, 1))]
        )
        assert places(square) == [(380, 40), (900, 40), (900, 560), (380, 560), (510, 170)]


def test_a_layout_reports_progress_and_can_be_abandoned():
    network, shares = streets(20, 15, seed=11), []
    work = lay_out(network, shares.append)
    assert [next(work) for _ in range(30)] == [None] * 30
    work.close()
    assert known_layout(network) is None
    shares.clear()
    assert sum(1 for _ in lay_out(network, shares.append)) > 100
    assert shares == sorted(shares) and shares[0] >= 0 and 0.5 <= shares[-1] <= 1
    assert known_layout(replace(network, title="The same graph")) is not None


def test_another_process_finds_the_same_layout():
    code = (
        "from app.drawing.geometry.layout import layout_of; from benchmarks.drawing_networks import families;"
        "print(layout_of(families(7)['random networks']['random-12-36']).places)"
    )
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True)
    assert printed.strip() == str(layout_of(FAMILIES["random networks"]["random-12-36"]).places)
