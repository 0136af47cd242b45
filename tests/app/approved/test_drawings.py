"""Layouts, pictures of several sizes, the page's opening and a notebook, against the approved digests."""

import subprocess
from dataclasses import replace
from itertools import product
from pickle import dumps

import pytest

from benchmarks.drawing_networks import chain, families, grid, production, streets
from benchmarks.networks import assignment, transshipment, uniform
from benchmarks.planning import transport
from bicrit_app.drawing.geometry.layout import layout_of
from bicrit_app.hosts.document import render_page
from bicrit_app.model.scenes import PICTURES, fit, scene_of
from bicrit_core.app_process import app_program
from tests.app.approved.transcript import readable
from tests.app.networks import NETWORKS, link_to
from tests.app.session import Session
from tests.approving import digest
from tests.support import make


def _apart(*networks):
    """One network whose connected parts are these."""
    arcs, count = [], 0
    for network in networks:
        arcs += [(arc.tail + count + 1, arc.head + count + 1, *arc[2:]) for arc in network.arcs]
        count += len(network.nodes)
    return make([supply for network in networks for supply in network.supplies], arcs)


SHAPES = {
    "many parts": _apart(
        *(grid(size, 2, seed=1) for size in (2, 3, 4, 6)),
        production(5, 1, seed=1),
        chain((2, 5, 3), 2, seed=1),
        make([0, 0, 0], []),
    ),
    **{
        f"tangle {seed}": transshipment(14 + seed, 22 + 2 * seed, 9, 9, uniform(9), seed) for seed in range(6)
    },
    **{f"tiers {size}": chain((2, size, 2), 1, seed=1) for size in (7, 30)},
    "chain": chain((4, 6, 8, 10), 3, seed=1, skips=3),
    "deep chain": chain((2, 3, 3, 4, 3, 5), 2, seed=4),
    "streets": streets(7, 6, seed=1, diagonals=0.1),
    "large streets": streets(15, 12, seed=2),
    "strip": grid(30, 2, seed=1),
    "production": production(14, 2, seed=1),
    "random": transshipment(22, 44, 10, 9, uniform(9), 3),
    "two rings": make([0] * 11, [(n, n % 5 + 1 + 5 * (n > 5), 0, 1, 1, 1) for n in range(1, 11)]),
}


@pytest.mark.parametrize("name", SHAPES)
def test_the_layout_of(name, approved):
    places = layout_of(SHAPES[name]).fitted(0, 0, 1200, 520).places
    assert " ".join(f"{x:.0f},{y:.0f}" for x, y in places) + "\n" == approved


def _with_long_names(network):
    return replace(network, nodes=tuple(f"{'Warehouse ' * (n % 3)}{n}" for n in range(len(network.nodes))))


PICTURED = {
    **{
        name: network
        for family in families(seed=3).values()
        for name, network in family.items()
        if len(network.arcs) <= 80
    },
    "long names": _with_long_names(chain((2, 3, 3), 2, seed=5)),
    "transport": _with_long_names(transport(4, 6, 20, 1)),
    "assignment": assignment(9, uniform(20), 2),
    "loops": make(
        [3, 0, -3], [(a, b, 0, 2, a + k, 7 - k) for a, b in ((1, 2), (2, 2), (2, 3)) for k in range(4)]
    ),
    **{name: NETWORKS[name] for name in ("figure3", "figure5", "shortage")},
}
VIEWS = (
    {"method": "parametric", "step": "2"},
    {"method": "slope", "step": "1", "says": "all", "tableau": "on"},
    {"method": "epsilon", "step": "25"},
    {"method": "front", "step": "1", "heights": "on"},
)


@pytest.mark.parametrize("name", PICTURED)
def test_the_pictures_of(name, approved):
    session, lines = Session(), []
    for view in VIEWS:
        store = session.send("link", link_to(PICTURED[name], **view)).store
        for size in (330, 170), (520, 610), (1150, 420):
            scenes = (f"{picture} {digest(scene_of(store, picture, *size))}" for picture in PICTURES)
            lines.append(f"{view['method']} at {size}: {', '.join(scenes)}\n")
    assert "".join(lines) == approved


@pytest.mark.parametrize("name", ["figure2", "one-cost", "chain-30"])
def test_the_magnification_of(name, approved):
    session, lines = Session((NETWORKS | PICTURED)[name]), []
    store = session.store
    for look, size in product(("normal", "present"), ([380, 999], [999, 200], [2000, 4000], [4000, 1500])):
        store.surface.look, store.surface.sizes = look, dict.fromkeys(PICTURES, size)
        fits = (tuple(fit(store, store.surface, picture)) for picture in PICTURES)
        lines.append(f"{look} {size}: {' '.join(map(str, fits))}\n")
    assert "".join(lines) == approved


def test_the_page_holds_the_opening_example(approved):
    page = render_page("worker", "scripts/")
    opening = page[page.index('<div data-region="summary"', page.rindex("<template")) :]
    assert "{{" not in page and readable(opening) + "\n" == approved


def test_the_pictures_of_a_notebook(approved):
    command, environment = app_program("bicrit_app.commands.notebook_picture")
    network, lines = NETWORKS["profit"], []
    for arguments in ((network,), (network, [((40, 30), "extreme"), ((50, 35), "extreme")], "time limit")):
        drawn = subprocess.check_output(command, input=dumps(arguments), env=environment).decode()
        lines.append(f"{readable(drawn.replace('svg', 'g').replace('</text>', '|'))} {digest(drawn)}\n")
    assert "".join(lines) == approved
