"""Layouts, the page's opening and a notebook's pictures, against the approved digests."""

import subprocess
from pickle import dumps

import pytest

from benchmarks.drawing_networks import chain, grid, production, streets
from benchmarks.networks import transshipment, uniform
from bicrit_app.drawing.geometry.layout import layout_of
from bicrit_app.hosts.document import render_page
from bicrit_core.app_process import app_program
from tests.app.approved.transcript import readable
from tests.app.networks import NETWORKS
from tests.approving import digest
from tests.support import make

SHAPES = {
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
