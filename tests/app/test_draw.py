"""`bicrit draw`, and the pictures of a notebook."""

import argparse
import re
import shutil
import subprocess
import sys
from math import dist
from xml.etree import ElementTree

import pytest
from IPython.core.formatters import DisplayFormatter

from benchmarks.drawing_networks import chain
from bicrit_app.commands import draw
from bicrit_core import restate, solve, write
from bicrit_core.cli import run_command
from bicrit_core.examples import EXAMPLES
from tests.core.brute import brute_class
from tests.support import ROOT, brute_front, is_feasible, make, missing

CHAIN = chain((2, 3, 4), 2, seed=1)
TRANSPORT = make(
    [5, 4, -3, -6], [(1, 3, 0, 9, 2, 7), (1, 4, 0, 9, 6, 1), (2, 3, 0, 9, 4, 2), (2, 4, 0, 9, 1, 7)]
)


@pytest.fixture
def run(tmp_path, capsys):
    def call(network, *options, out="out.svg"):
        write(network, tmp_path / "in.json")
        draw.configure(parser := argparse.ArgumentParser())
        args = parser.parse_args([str(tmp_path / "in.json"), "-o", str(tmp_path / out), *options])
        status = run_command(lambda: args.run(args))
        return status, (tmp_path / out).read_text() if (tmp_path / out).exists() else capsys.readouterr().err

    return call


def texts(svg):
    return [text.text for text in ElementTree.fromstring(svg).findall(".//{*}text")]


def drawn_flow(svg):
    groups = {int(g.get("data-label")): g for g in ElementTree.fromstring(svg).findall(".//*[@data-label]")}
    labels = ([text.text for text in groups[arc].findall("{*}text")] for arc in range(len(groups)))
    return tuple(int(next(filter(None, map(re.compile("[0-9]+").match, label)))[0]) for label in labels)


def test_the_command_draws_the_first_extreme_point_with_the_promised_attributes(tmp_path):
    write(CHAIN, tmp_path / "in.csv")
    command = [
        sys.executable,
        "-m",
        "bicrit_core",
        "draw",
        tmp_path / "in.csv",
        "-o",
        "-",
        "--size",
        "1280x600",
    ]
    svg = subprocess.check_output(command, cwd=ROOT, encoding="utf-8")
    root = ElementTree.fromstring(svg)
    assert (root.get("width"), root.get("height")) == ("1280", "600")
    assert CHAIN.image(drawn_flow(svg)) == solve(CHAIN).points[0].y
    assert len(root.findall(".//*[@data-node]")) == len(CHAIN.nodes)
    spots = {t.text: (float(t.get("x")), float(t.get("y"))) for t in root.findall(".//{*}text")}
    paths = root.findall(".//{*}path[@data-arc]")
    assert sorted(int(path.get("data-arc")) for path in paths) == list(range(len(CHAIN.arcs)))
    for path in paths:
        points = [tuple(map(float, point[1:].split(","))) for point in path.get("d").split()]
        ends = [min(CHAIN.nodes, key=lambda name: dist(spots[name], points[end])) for end in (0, -1)]
        assert ends == [CHAIN.nodes[node] for node in CHAIN.arcs[int(path.get("data-arc"))][:2]]


@pytest.mark.parametrize("picture", ["network", "tableau"])
def test_any_point_can_be_drawn(run, picture):
    for y, _ in brute_front(TRANSPORT):
        status, svg = run(TRANSPORT, "--picture", picture, "--at", f"{y[0]},{y[1]}")
        assert status == 0 and TRANSPORT.image(drawn_flow(svg)) == y
        assert f"{TRANSPORT.criteria[0]} = {y[0]}, {TRANSPORT.criteria[1]} = {y[1]}" in texts(svg)


def test_a_stated_problem_is_drawn_in_its_own_terms(run):
    stated = restate(
        make([9, 4, -3, -6], [(a.tail + 1, a.head + 1, *a[2:]) for a in TRANSPORT.arcs]),
        maximise=2,
        unbalanced=True,
    )
    svg = run(stated)[1]
    assert stated.image(drawn_flow(svg)) == solve(stated).points[0].y
    assert any(text.startswith("Stock left") for text in texts(svg)) and "−" not in svg


@pytest.mark.parametrize(
    ("example", "options", "counts", "edges", "hidden"),
    [
        ("figure2", [], [12, 26, 55], 18, True),
        ("figure5", [], [4, 18, 13], 6, None),
        ("figure5", ["--at", "290,356"], [3, 9, 3], 3, False),
    ],
)
def test_a_polytope_has_a_marker_for_each_flow_and_its_intermediate_flows_lie_on_its_edges(
    run, example, options, counts, edges, hidden
):
    network = EXAMPLES[example].network
    status, svg = run(network, "--picture", "polytope", *options)
    root, by_class = ElementTree.fromstring(svg), {"basic": [], "intermediate": [], "non-intermediate": []}
    for marker in root.findall(".//*[@data-flow]"):
        flow = tuple(map(int, marker.get("data-flow").split(",")))
        assert is_feasible(network, flow)
        by_class[brute_class(network, flow)].append(marker)
    lines = root.findall(".//*[@data-edge]")
    assert (status, [*map(len, by_class.values())], len(lines)) == (0, counts, edges)
    assert [{len(m.get("points", "").split()) for m in markers} for markers in by_class.values()] == [
        {4},
        {0},
        {3},
    ]
    assert hidden in (None, any(line.get("stroke-dasharray") for line in lines))
    ends = [[tuple(map(float, end.split(","))) for end in line.get("d")[1:].split(" L")] for line in lines]
    for marker in by_class["intermediate"]:
        centre = float(marker.get("cx")), float(marker.get("cy"))
        assert min(dist(a, centre) + dist(centre, b) - dist(a, b) for a, b in ends) < 0.01


def test_the_point_of_a_polytope_has_the_users_signs(run):
    assert (
        "The flows at (290, 356)"
        in run(restate(EXAMPLES["figure5"].network, maximise=2), "--picture", "polytope", "--at", "290,356")[
            1
        ]
    )


def test_a_partial_front_says_so(run):
    status, svg = run(EXAMPLES["figure3"].network, "--picture", "front")
    assert status == 0 and "unsupported" in svg and "Partial" not in svg
    status, svg = run(CHAIN, "--picture", "front", "--time-limit", "0")
    assert status == 3 and "Partial (time limit)" in svg


@pytest.mark.parametrize(
    ("network", "options", "out", "status", "says"),
    [
        (CHAIN, ["--picture", "tableau"], "a.svg", 2, "Only a transport"),
        (CHAIN, ["--at", "1,1"], "a.svg", 1, "infeasible"),
        (CHAIN, ["--picture", "polytope", "--at", "1,1"], "a.svg", 1, "infeasible"),
        (make([2, -2], [(1, 2, 0, 1, 1, 1)]), ["--picture", "polytope"], "a.svg", 1, "nfeasible"),
        (make([2, -2], [(1, 2, 0, 2, 1, 1)] * 6), ["--picture", "polytope"], "a.svg", 2, "than 3 dimensions"),
        (make([1, -1], [(1, 2, 0, 1, 1, 1)]), ["--picture", "polytope"], "a.svg", 0, "0 dimensions, 1 whole"),
        (CHAIN, [], "nowhere/a.svg", 2, "Cannot write"),
        (make([2, -2], [(1, 2, 0, 1, 1, 1)]), [], "a.svg", 1, "nfeasible"),
        (make([2, -2], [(1, 2, 0, 1, 1, 1)]), ["--no-flows"], "a.svg", 0, "supply 2"),
    ],
)
def test_refusals_give_their_reason(run, network, options, out, status, says):
    answer = run(network, *options, out=out)
    assert answer[0] == status and says in answer[1]


def test_a_tableau_compiles_as_tex(run, tmp_path):
    if not shutil.which("pdflatex"):
        missing("pdflatex is not on PATH")
    assert "[U+" not in run(TRANSPORT, "--picture", "tableau", out="a.tex")[1]
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "a.tex"]
    assert "(1 page" in subprocess.check_output(command, cwd=tmp_path, text=True)


def test_a_notebook_shows_pictures_and_without_the_app_text(monkeypatch):
    network, show = EXAMPLES["transport"].network, DisplayFormatter().format
    assert set(network.nodes) <= set(texts(show(network)[0]["image/svg+xml"]))
    front = show(solve(network, limit=3))[0]["image/svg+xml"]
    assert "emissions" in front and "Partial (point limit)" in front
    monkeypatch.setattr(
        "bicrit_core.app_process.app_program", lambda _: ([sys.executable, "-S", "-m", "absent"], {})
    )
    assert list(show(network)[0]) == ["text/plain"]
