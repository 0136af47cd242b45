"""Choosing and comparing plans, partial fronts, heights and stated problems, against brute force."""

import csv
import io
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest

from bicrit_core import generate, link, solve
from bicrit_core.examples import EXAMPLES
from bicrit_core.stating import restate
from tests.app.session import Session
from tests.app.shown import Picture, number, numbers, rows
from tests.support import all_flows, brute_front, image, make

FIGURE3 = EXAMPLES["figure3"].network
FRONT = [y for y, _ in brute_front(FIGURE3)]


def front_of(network, **view):
    session = Session(network).send("method", "front")
    for name, value in view.items():
        session.send(name, value)
    return session


def current(session):
    return session.store.frame.scatter.current


@pytest.fixture(params=["complete", "partial"])
def extent(request, monkeypatch):
    if request.param == "partial":
        monkeypatch.setattr("bicrit_app.model.study.MOST_POINTS", 5)


@pytest.mark.parametrize(("rule", "k"), [("y1", 0), ("y2", 1)])
def test_a_budget_picks_the_best_plan_within_it(extent, rule, k):
    session, values = front_of(FIGURE3, choose=rule), [y[k] for y in FRONT]
    for bound in range(min(values) - 1, max(values) + 2, 1 + 6 * k):
        session.send(f"aim{k + 1}", str(bound))
        assert current(session) == min(
            (y for y in FRONT if y[k] <= bound), key=lambda y: y[1 - k], default=None
        )
        assert (session.store.frame.heading == "No plan meets this bound") == (bound < min(values))
    assert current(Session(session.link)) == current(session)


def test_a_goal_picks_the_nearest_plan(extent):
    session = front_of(FIGURE3, choose="near")
    ranges = [max(y[k] for y in FRONT) - min(y[k] for y in FRONT) for k in (0, 1)]
    for goal in [(440, 500), (400, 400), (452, 560), (470, 470)]:
        session.send("aim1", str(goal[0])).send("aim2", str(goal[1]))

        def distance(y, goal=goal):
            return max(Fraction(abs(y[k] - goal[k]), ranges[k]) for k in (0, 1))

        assert distance(current(session)) == min(map(distance, FRONT))


def test_dragging_the_budget_line_to_a_point_picks_it():
    session = front_of(FIGURE3, choose="y1")
    for marker in Picture(session.scene("scatter")).points():
        if (y := numbers(marker.tag)) in FRONT:
            assert current(session.send("drag-aim", [marker.x, 100])) == y
            assert [f"cost 1 ≤ {y[0]}"] == [
                t for t in Picture(session.scene("scatter")).texts("caption") if "≤" in t
            ]


def test_a_comparison_gives_the_trade_and_what_moves(extent):
    session = front_of(FIGURE3, pinned="440,564")
    pinned = session.send("choose", "y1").send("aim1", "440").store.frame.network.flow
    flow = session.send("aim1", "449").store.frame.network.flow
    assert (image(FIGURE3, pinned), image(FIGURE3, flow)) == ((440, 564), (449, 516))
    assert "9 more in cost 1 for 48 less cost 2, or about 0.188 a unit" in session.text()
    changes = {row["arc"]: int(row["change"].replace("−", "-")) for row in rows(session.regions["details"])}
    assert changes == {
        name: b - a for name, a, b in zip(FIGURE3.arc_names, pinned, flow, strict=True) if a != b
    }
    assert Session(session.link).text() == session.text()
    assert "32 more in cost 2 for 4 less cost 1, or 8 a unit" in session.send("go", "first").text()


def test_a_pinned_plan_outlasts_another_method():
    session = front_of(FIGURE3, pinned="440,564", choose="y1", aim1="449,5")
    said = session.text()
    assert (
        "cost 1 ≤ 449.5" in said and session.send("method", "weights").send("method", "front").text() == said
    )


def test_on_undirected_edges_the_table_of_moves_agrees_with_the_picture():
    roads = restate(
        make([2, 0, -2], [(2, 1, 0, 2, 1, 4), (3, 2, 0, 2, 1, 4), (1, 3, 0, 2, 5, 1)]), undirected=True
    )
    session = front_of(roads, pinned="4,16", go="next")
    changes = {row["arc"]: row["change"] for row in rows(session.regions["details"])}
    assert changes == {"(1,3)": "+1", "(1,2)": "−1", "(2,3)": "−1"}
    assert all(
        Picture(session.scene("network")).texts(f"change {arc}") == [text] for arc, text in changes.items()
    )


def test_the_plan_is_rows_of_from_to_and_amount():
    session = front_of(FIGURE3, step="7", tab="plan")
    arcs = zip(FIGURE3.arcs, session.store.frame.network.flow, strict=True)
    expected = [
        [FIGURE3.nodes[arc.tail], FIGURE3.nodes[arc.head], str(amount)] for arc, amount in arcs if amount
    ]
    assert [list(row.values()) for row in rows(session.regions["details"])] == expected
    assert [row[:3] for row in csv.reader(io.StringIO(session.download("plan.csv")))][1:] == expected


def test_a_maximised_criterion_keeps_the_users_sign():
    session = front_of(restate(FIGURE3, maximise=["1"]), choose="y1", aim1="450")
    images = {image(FIGURE3, flow) for flow in all_flows(FIGURE3)}
    best = min((y for y in images if y[0] >= 450), key=lambda y: (y[1], -y[0]))
    assert f"({best[0]}, {best[1]})" in session.store.frame.heading and "cost 1 ≥ 450" in session.text()
    scatter = Picture(session.scene("scatter"))
    (low, start), *_, (high, end) = scatter.ticks("x")
    [marker] = scatter.markers("current")
    assert start < end and marker.x == pytest.approx(
        start + (end - start) * float((best[0] - low) / (high - low))
    )
    assert "−cost 1" in session.send("method", "parametric").text("aside")


def test_an_unbalanced_plan_says_who_has_stock_left():
    network = restate(make([3, 2, -4], [(1, 3, 0, 3, 1, 5), (2, 3, 0, 3, 4, 1)]), unbalanced=True)
    session = front_of(network)
    assert "Stock left: 1 at 2" in session.text() and len(session.scene("network").nodes) == 3
    assert len(session.send("method", "parametric").scene("network").nodes) == 4


def inside(polygon, y):
    sides = [
        (b[0] - a[0]) * (y[1] - a[1]) - (b[1] - a[1]) * (y[0] - a[0])
        for a, b in pairwise([*polygon, polygon[0]])
    ]
    return min(sides) >= 0 or max(sides) <= 0


def test_a_partial_front_shades_what_it_lacks_and_fills_in_a_zoom(monkeypatch):
    monkeypatch.setattr("bicrit_app.model.study.MOST_POINTS", 6)
    session = front_of(FIGURE3)
    point_set = session.store.point_set()
    missing = set(FRONT) - {y for y, _ in point_set.front}
    assert missing and all(any(inside(region, y) for region in point_set.unsearched) for y in missing)
    assert "unsearched" in Picture(session.scene("scatter")).tags("areas")
    listed = [y for y, _ in point_set.front]
    true_gap = max(
        min(max(Fraction(a - y[0], 23), Fraction(b - y[1], 136)) for a, b in listed) for y in FRONT
    )
    assert number(session.text("aside").partition("gap is ")[2].partition("%")[0]) >= 100 * true_gap > 0

    session.send("link", link(FIGURE3)).send("begin", "method=front&zoom=441,453,490,570")
    drawn = {numbers(marker.tag) for marker in Picture(session.scene("scatter")).points()}
    assert drawn >= {y for y in FRONT if 441 < y[0] < 453}


def test_a_link_to_a_point_of_a_partial_front_keeps_its_point(monkeypatch):
    monkeypatch.setattr("bicrit_app.model.study.MOST_POINTS", 6)
    session = front_of(FIGURE3).send("go", "next").send("go", "next")
    monkeypatch.setattr("bicrit_app.model.study.MOST_POINTS", 100)
    assert current(Session(session.link)) == current(session) != FRONT[0]
    monkeypatch.setattr("bicrit_app.model.study.MOST_POINTS", 6)
    for step in (1, 9, 19):
        assert current(Session(f"#example=figure3&method=front&step={step}")) == FRONT[step]


def test_heights_are_each_points_distance_from_the_hull():
    scatter = Picture(front_of(FIGURE3, heights="on").scene("scatter"))
    corners = [y for y, kind in brute_front(FIGURE3) if kind == "extreme"]
    (low, start), *_, (high, end) = scatter.ticks("y")
    drawn = {numbers(marker.tag): marker.y for marker in scatter.points()}
    assert drawn.keys() >= set(FRONT) and "triangle" in scatter.tags("areas")
    for y in FRONT:
        height = y[1] - max(
            a[1] + Fraction(b[1] - a[1], b[0] - a[0]) * (y[0] - a[0]) for a, b in pairwise(corners)
        )
        assert drawn[y] == pytest.approx(start + (end - start) * float((height - low) / (high - low)))


@pytest.mark.parametrize("heights", ["", "on"])
def test_a_long_front_is_thinned_to_what_the_picture_can_show(heights):
    network = generate("random", 12, 3, capacity=4000, max_cost=100)
    points = {point.y for point in solve(network).points}
    session = front_of(network, heights=heights)
    drawn = {numbers(marker.tag) for marker in Picture(session.scene("scatter")).points()}
    assert drawn < points and len(points) > 5000 > len(drawn) > 100
    assert drawn >= set(session.store.point_set().hull)


def test_with_one_cost_the_picture_is_cost_against_pivot():
    network = replace(FIGURE3, arcs=tuple(arc._replace(cost2=0) for arc in FIGURE3.arcs))
    session = Session(network).send("method", "primal")
    frames = list(session.steps())
    costs = [image(network, frame.network.flow)[0] for frame in frames if frame.code.current in (0, 6)]
    scatter = Picture(session.scene("scatter"))
    assert scatter.texts("axis") == ["pivots", "cost 1"] and len(costs) > 1
    assert [numbers(marker.tag) for marker in scatter.points()] == list(enumerate(costs))[:-1]
    assert scatter.texts("caption") == [str(min(y[0] for y in FRONT))]
