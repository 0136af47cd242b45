"""Handouts: their data, their forms and their ranges."""

import re
from html import unescape

import pytest

from benchmarks.drawing_networks import chain
from bicrit_core import solve
from tests.app.session import Session

CHAIN = chain((2, 3, 3, 4), 2, seed=1)


def handout(session, **fields):
    session.effects.clear()
    session.send("handout", fields)
    return session.store.message or session.effects[-1]["text"]


def rows(text, kind):
    tables = "".join(re.findall(f'<table class="{kind}">.*?<tbody>(.*?)</tbody>', text))
    return [
        [unescape(re.sub("<.*?>", "", cell)) for cell in re.findall("<td>(.*?)</td>", row)]
        for row in re.findall("<tr>(.*?)</tr>", tables)
    ]


def steps(text):
    return list(map(int, re.findall(r"<small>Step (\d+)</small>", text)))


def test_a_handout_opens_with_the_full_data():
    text = handout(Session(CHAIN), last="1")
    arcs = [[CHAIN.nodes[arc.tail], CHAIN.nodes[arc.head], *map(str, arc[3:])] for arc in CHAIN.arcs]
    pairs = zip(CHAIN.nodes, CHAIN.supplies, strict=True)
    supplies = [[name, str(supply).replace("-", "−")] for name, supply in pairs if supply]
    assert rows(text, "data") == arcs + supplies
    assert all(f"({arc.cost1}, {arc.cost2})" in text.partition("<table")[0] for arc in CHAIN.arcs)


def test_the_rows_of_the_pivots_lead_through_every_extreme_point():
    text = handout(Session(CHAIN), form="rows")
    points = [point.y for point in solve(CHAIN, points="extreme").points]
    y, visited = points[0], [points[0]]
    for count, (number, _, _, enters, _, cycle, delta, leaves, reached) in enumerate(rows(text, "pivots"), 1):
        signs = {name: sign for sign, name in re.findall(r"([+−])\u2060(\(.*?\))", cycle)}
        assert number == str(count) and {enters[:-7], leaves[:-5]} <= set(signs)
        for name, sign in signs.items():
            arc, amount = CHAIN.arcs[CHAIN.arc_names.index(name)], int(delta) * (1 if sign == "+" else -1)
            y = y[0] + amount * arc.cost1, y[1] + amount * arc.cost2
        assert reached == str(y)
        visited.append(y)
    assert set(points) <= set(visited) and len(points) > 3
    assert text.count("<section") == 2 and "partial" not in text and "holds only" not in text


def test_pictures_of_pivots_and_a_limit_on_them(monkeypatch):
    session = Session("#example=figure2")
    assert handout(session, form="pivots").count('class="facts"') == 2
    monkeypatch.setattr("bicrit_app.export.handout.document.MOST_ROWS", 1)
    text = handout(session, form="rows")
    assert len(rows(text, "pivots")) == 1 and "This handout is partial" in text


def test_a_range_holds_its_steps_and_says_which():
    session = Session("#example=figure2&step=5")
    text = handout(session, first="3", last="5")
    assert steps(text) == [3, 4, 5] and "holds only steps 3 to 5 of 14" in text
    assert steps(handout(session, first="13", last="99")) == [13, 14]


@pytest.mark.parametrize(
    ("start", "fields", "says"),
    [
        ("#example=figure2", {"first": "5", "last": "2"}, "comes before its first"),
        ("#example=figure2", {"first": "15"}, "the last is step 14"),
        ("#example=figure2", {"first": "x"}, "A step is a whole number from 1 up"),
        ("#example=figure2&method=front", {"form": "rows"}, "no run of pivots"),
    ],
)
def test_a_request_that_cannot_be_met_is_explained(start, fields, says):
    assert says in handout(Session(start), **fields)


def test_a_handout_of_one_step_says_so():
    assert "steps 2 to" not in (text := handout(Session(CHAIN), first="2", last="2")) and "step 2" in text


@pytest.mark.parametrize(("first", "extent"), [("1", "after 2 steps."), ("2", "after steps 2 to 3.")])
def test_a_partial_handout_says_which_steps_it_holds(first, extent, monkeypatch):
    monkeypatch.setattr("bicrit_app.export.handout.document.MOST_PICTURED", 2)
    assert extent in handout(Session("#example=figure2"), first=first)


def test_the_picture_of_a_pivot_has_the_point_from_which_it_starts():
    # The range begins part of the way through the second pivot.
    text = handout(Session("#example=figure2"), form="pivots", first="11")
    assert re.findall(r"The current point is (\(.*?\))", text)[:2] == ["(58, 76)", "(54, 106)"]
