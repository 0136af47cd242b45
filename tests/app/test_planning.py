"""Limits at nodes, continuous flows, and the description of a table's problem, on the page."""

import json
import re
from dataclasses import replace
from fractions import Fraction
from html import unescape

import pytest

from bicrit_app.drawing.geometry.axes import make_axes
from bicrit_app.methods.listing import ENTRY_OF
from bicrit_core import restate, solve
from bicrit_core.formats import parse
from tests.app.session import Session
from tests.app.shown import Picture, numbers, tables
from tests.core.cli.test_planners import CASES
from tests.core.formats.spreadsheets.test_chains import SAME
from tests.core.stating.definitions import continuous_problem, random_problem
from tests.support import make

CHAIN = SAME["a table for each kind"]
TONNES = replace(
    restate(make([0, 0], [(1, 2, 0, 1, 0, 6), (1, 2, 0, None, 3, 0)]), continuous=True),
    supplies=(Fraction(3, 2), Fraction(-3, 2)),
)


def cell(name, text):
    return {"cell": name, "text": text}


def test_a_pasted_chain_opens_at_its_front_with_each_load_and_the_problem_in_words():
    session = Session().send("paste", {"text": CHAIN})
    assert 'is at most "capacity" (between 2 and 3) at "H" and "K"' in session.text("dialog")
    session.send("reading-accept")
    assert session.text("summary") == "2 non-dominated points" and "added up" in session.text("details")
    picture = Picture(session.scenes["network"])
    assert picture.texts("node") == ["P", "H", "K", "X", "Y"]
    assert picture.texts("load H") + picture.texts("load K") == ["load 2 of 2", "load 2 of 3"]
    assert Picture(session.send("go", "next").scenes["network"]).texts("load K") == ["load 3 of 3"]
    assert "load at H,load at K" in session.download("front.csv")
    assert json.loads(session.download("front.json"))["points"][1]["loads"] == {"H": 1, "K": 3}


def test_the_stepping_views_show_the_nodes_split_and_say_so():
    session = Session(parse(CHAIN)).send("method", "parametric")
    assert Picture(session.scenes["network"]).texts("node") == ["P", "H", "K", "X", "Y", "H′", "K′"]
    assert "split in two, such as H and H′" in session.text("aside")


@pytest.mark.parametrize("way", ["limits zones", "undirected unbalanced limits", "greatest maximise limits"])
@pytest.mark.parametrize("problem", [random_problem, continuous_problem])
def test_every_method_and_export_takes(problem, way):
    for seed in range(3):
        session = Session(network := problem(way, seed))
        for name in ENTRY_OF:
            session.send("method", name).send("go", "next").send("go", "last")
            assert session.store.study.fault or not session.store.message, name
        if not session.store.study.fault:
            session.send("method", "front").send("go", "next")
            assert parse(session.download("network.json")) == network
            points = json.loads(session.download("front.json"), parse_float=Fraction)["points"]
            assert [tuple(point["y"]) for point in points] == [point.y for point in solve(network).points]
            assert "amount" in session.download("plan.csv") and "<svg" in session.download("handout.html")


def test_the_editor_sets_limits_and_they_follow_their_node():
    session = Session(parse(CHAIN)).send("method", "edit").send("cell", cell("node-upper:1", ""))
    session.send("cell", cell("node-cost2:2", "0,5")).send("cell", cell("node-lower:2", "1"))
    assert tables(session.store.frame)["nodes"][2]["co2"] == "0.5"
    assert session.store.study.points[0].y == (13, Fraction(55, 2))
    session.send("transit", "1")
    assert session.store.study.fault and "no transit" in Picture(session.scenes["network"]).texts("load H")
    session.send("remove", "node,1").send("cell", cell("node-upper:1", "4.5"))
    assert "set Flows to continuous" in session.text("message") and "--" not in session.text("message")
    session.send("flows", "continuous").send("cell", cell("node-upper:1", "4.5"))
    assert Picture(session.scenes["network"]).texts("load K") == ["load in [1, 4.5] at (0, 0.5)"]
    (record,) = (json.loads(text) for text in session.stored().values())
    assert record["version"] == 3 and Session(session.link).store.study.stated == session.store.study.stated
    assert Session().send("saved", session.stored()).store.saved.records


def test_a_continuous_front_gives_an_exact_plan_anywhere():
    session = Session(TONNES).send("method", "front")
    assert session.text("summary") == "A continuous front with 2 extreme points"
    assert [row["amount"] for row in tables(session.store.frame)["plan"]] == ["1", "0.5"]
    session.send("choose", "y1").send("aim1", "2.5")
    assert "(2.5, 4) is supported" in session.text()
    assert [row["amount"] for row in tables(session.store.frame)["plan"]] == ["2/3 ≈ 0.67", "5/6 ≈ 0.83"]
    assert Picture(session.scenes["network"]).texts("flow (1,2)#1") == ["(2/3)/1"]
    assert "1,2,=2/3," in session.download("plan.csv")
    assert Session(session.link).text() == session.text()
    assert "stands for 0.5" in session.send("method", "parametric").text("aside")
    assert "(4.5, 0) is extreme" in session.send("point", "9/2,0").text()
    assert "about whole flows" in session.send("method", "misses").text()


def test_both_fronts_together():
    whole = make([1, -1], [(1, 2, 0, 1, 0, 9), (1, 2, 0, 1, 6, 6), (1, 2, 0, 1, 9, 0)])
    session = Session(restate(whole, continuous=True)).send("method", "front").send("whole", "on")
    drawn = [
        numbers(tag) for tag in Picture(session.scenes["scatter"]).tags("points") if tag.endswith("whole")
    ]
    points = solve(whole).points
    assert drawn == [point.y for point in points] and "whole flows" in session.text("scatter-legend")
    off = sum(point.kind == "unsupported" for point in points)
    assert f"{len(points)} non-dominated points: {off} off the line" in session.text("aside") and off
    assert "Whole flows too" not in Session(TONNES).send("method", "front").text("controls")


def test_whole_flows_keep_within_a_fractional_capacity():
    text = "from,to,upper,km,toll,supply\na,b,1.5,0,1,\na,b,2,1,0,\na,,,,,2\nb,,,,,-2\n"
    session = Session(parse(text, continuous=True)).send("method", "front").send("whole", "on")
    tags = Picture(session.scenes["scatter"]).tags("points")
    assert [numbers(tag) for tag in tags if tag.endswith("whole")] == [(1, 1), (2, 0)]


@pytest.mark.parametrize("name", CASES)
def test_a_remedy_is_a_button_that_gives_the_front_that_was_meant(name):
    text, options, words, expected = CASES[name]
    session = Session().send("paste", {"text": text})
    for option, values in re.findall(r"--(\w+) ?([^-]*)", options):
        if option in ("source", "sink", "amount"):
            session.send("reading-terminal", cell(option, values.strip()))
        else:
            session.send("reading-remedy", json.dumps([f"--{option}", *values.split()]))
    assert "--" not in session.text("dialog") + session.text("message")
    items = re.findall('<(?:li|p class="error")[^>]*>(.*?)</(?:li|p)>', session.regions["dialog"])
    item = next(item for item in items if words.replace("do not balance", "differ") in unescape(item))
    session.send("reading-remedy", unescape(re.search('data-value="(.*?)"', item)[1])).send("reading-accept")
    study = session.store.study
    assert sorted(list(study.translation.stated_y(point.y)) for point in study.points) == expected


def test_a_remedy_can_be_taken_back():
    session = Session().send("paste", {"text": CASES["closed roads"][0]})
    session.send("reading-remedy", json.dumps(["--skip-rows", "state=Blocked"]))
    assert "1 arc;" in session.text("dialog") and "Skip rows with state “Blocked”" in session.text("dialog")
    assert "2 arcs;" in session.send("reading-withdraw", "skip_rows").text("dialog")


def test_long_numbers_are_grouped_but_not_for_scripts():
    session = Session(make([1, -1], [(1, 2, 0, 1, 19_000_000, 5), (1, 2, 0, 1, 9, 1_234_567_890)]))
    session.send("method", "front")
    assert "(9, 1\u202f234\u202f567\u202f890)" in session.text()
    assert "current point is (9, 1234567890)" in session.scenes["scatter"].description
    picture = Picture(session.scenes["scatter"])
    assert picture.texts("axis") == ["y₁: cost 1", "y₂: cost 2"]
    assert "10\u202f000\u202f000" in picture.texts(
        "tick x"
    ) and "1\u202f000\u202f000\u202f000" in picture.texts("tick y")


@pytest.mark.parametrize(("low", "span", "label"), [(0, 10**20, "4e19"), (10**20, 10, "+4")])
def test_ticks_that_are_too_long_even_in_groups(low, span, label):
    _, scene = make_axes(((low, low + span), (0, 1)), Fraction(1), ("a", "b"), 600, 400)
    assert label in Picture(scene).texts("tick x")
