"""What the stepped methods show is checked against brute force, on any network."""

from collections import Counter
from fractions import Fraction
from itertools import islice

import pytest
from hypothesis import given, settings

from bicrit_app.methods.listing import ENTRY_OF
from bicrit_app.narration.words import ungrouped
from bicrit_core.examples import EXAMPLES
from tests.app.session import Session
from tests.support import all_flows, brute_front, image, is_feasible, make, networks


def check_frame(network, frame):
    """The flow drawn is feasible, lies at the point drawn, and agrees with the STS and the cycle drawn."""
    marks = frame.network
    if marks.flow is None:
        return
    network = marks.network or network
    assert is_feasible(network, marks.flow)
    assert frame.scatter.current in (None, image(network, marks.flow))
    moving = {arc for cycle in marks.cycles for arc, _ in cycle}
    for position, state in enumerate(marks.states or ""):
        if state != "T" and position not in moving:
            arc = network.arcs[position]
            assert marks.flow[position] == (arc.lower if state == "L" else arc.upper)
    for cycle in marks.cycles:
        balance = [0] * len(network.nodes)
        for arc, sign in cycle:
            balance[network.arcs[arc].tail] += sign
            balance[network.arcs[arc].head] -= sign
        assert not any(balance)


@settings(max_examples=25)
@given(networks())
def test_every_method_shows_true_numbers(network):
    session, front = Session(network), brute_front(network)
    one_cost = f"One cost: the optimum is {front[0][0][0]}".replace("-", "−")
    assert session.text("summary").startswith(
        one_cost if network.one_cost else f"{len(front)} non-dominated point"
    )
    for method in ENTRY_OF:
        for frame in islice(session.send("method", method).steps(), 14):
            assert not session.store.message
            check_frame(network, frame)
    assert session.send("method", "parametric").send("go", "last").store.frame.scatter.current == front[-1][0]
    assert session.send("method", "epsilon").send("go", "last").store.point_set().front == front
    efficient = [flow for flow in all_flows(network) if image(network, flow) in dict(front)]
    text = session.send("method", "misses").text()
    assert f"of {len(efficient):,} efficient flow" in text


@pytest.mark.parametrize("rule", ["dantzig", "bland", "greatest"])
@pytest.mark.parametrize("weight", ["0", "2/7", "1"])
def test_algorithm_1_ends_at_the_optimum(rule, weight):
    network, share = EXAMPLES["figure5"].network, Fraction(weight)
    session = Session(f"#example=figure5&method=primal&rule={rule}&weight={weight}")
    for frame in session.steps():
        check_frame(network, frame)
    costs = [share * y[0] + (1 - share) * y[1] for y, _ in brute_front(network)]
    assert share * frame.scatter.current[0] + (1 - share) * frame.scatter.current[1] == min(costs)
    assert frame.heading == "Optimal"


def test_a_pivot_unfolds_in_order():
    headings = [frame.heading for frame in Session("#example=figure2&step=6").steps()]
    assert headings == [
        "Eligible as λ falls: J₁ = {(1,2)}",
        "Arc (1,2) enters",
        "The cycle has room for Δ = 3",
        "Intermediate solution δ = 1 of 3",
        "Intermediate solution δ = 2 of 3",
        "Arc (2,3) leaves the tree",
        "The new STS",
        "Every extreme point is found",
    ]


def test_degenerate_pivots_and_bound_flips_are_named():
    assert [f.heading for f in Session("#example=stall").steps()].count("A degenerate pivot") >= 3
    roads = make([5, -5], [(1, 2, 0, 9, 1, 5), (1, 2, 0, 2, 4, 3)])
    assert "A bound flip: (1,2)#2 goes to U" in [frame.heading for frame in Session(roads).steps()]


def test_a_huge_delta_is_one_step_and_stays_exact():
    big = 2**70 + 1
    session = Session(make([3, -3], [(1, 2, 0, 3, 1, 5), (1, 2, 0, 3, 4, 3)]))
    session.exchange(
        [["paste", {"text": f"p min 2 2\nn 1 {big}\nn 2 -{big}\na 1 2 0 inf 1 5\na 1 2 0 inf 4 3"}]]
    )
    session.exchange([["cancel", ""], ["step", "4"], ["delta", str(big - 2)]])
    frame = session.store.frame
    assert frame.timeline.length == 8
    assert frame.network.flow == (2, big - 2)
    assert f"({4 * big - 6}, {3 * big + 4})" in ungrouped(session.text())
    assert f"{big - 2}/∞" in [ungrouped(text.text) for text in session.scene("network").texts]
    session.exchange([["notch", {"cell": f"1,{big - 1}", "text": "1000"}]])
    assert session.store.frame.network.flow == (1, big - 1)


@pytest.mark.parametrize("opening", ["list", "pivot"])
def test_algorithm_2_follows_example_4_2(opening):
    session = Session(f"#example=figure2&method=algorithm2&start=TUUTTUT&opening={opening}")
    examined = [frame.heading for frame in session.steps() if frame.heading.startswith("Examine")]
    assert [heading.split()[1][:2] for heading in examined] == ["91", "91", "89", "89", "47"]
    assert examined[2].endswith("[15/17, 11/12]")
    assert session.store.frame.heading == "5 efficient STSs"


def test_a_partial_front_says_so_until_it_is_whole(monkeypatch):
    monkeypatch.setattr("bicrit_app.model.study.MOST_POINTS", 2000)
    wide = make([10**9, -(10**9)], [(1, 2, 0, None, 1, 5), (1, 2, 0, None, 4, 3)])
    session = Session(wide)
    proven = len(session.store.study.points)
    assert session.text("summary").startswith(f"At the limit: {proven:,} points proven, a partial front")
    assert '"complete": false' in session.download("front.json")


def test_next_carries_a_pivot_by_hand_through():
    session = Session("#example=figure2&method=hand&start=UTTULTT").send("arc", "0")
    points = [session.send("go", "next").store.frame.scatter.current for _ in range(4)]
    assert points == [(56, 91), (58, 76), (60, 61), (60, 61)]
    assert session.store.frame.network.states == "TTLULTT"


def test_waiting_for_a_far_step_can_be_cancelled_and_resumed():
    session = Session("#example=figure2")
    session.exchange([["generate", {"kind": "assignment", "size": "40", "seed": "1"}]])
    session.exchange([["method", "algorithm2"], ["step", "150000"]])
    assert session.store.frame.heading == "Working…" and "Cancel" in session.text("controls")
    assert not session.exchange([["cancel", ""]]).store.study.working
    assert session.store.frame.heading == "Cancelled"
    assert session.exchange([["resume", ""]]).store.study.working


def test_the_short_cuts_reach_what_the_paper_does_and_perhaps_more():
    usual, wider = (Session(f"#example=figure3&method=misses&pivots={kind}") for kind in ("optimal", "any"))
    assert "misses 51 of 72" in usual.text() and "short cut" in wider.text("aside")
    assert wider.store.point_set().missed <= usual.store.point_set().missed != frozenset()


def test_the_table_of_a_partial_front_says_so(monkeypatch):
    assert "Partial" not in Session("#example=figure2&method=front").text("details")
    monkeypatch.setattr("bicrit_app.model.study.MOST_POINTS", 3)
    session = Session("#example=figure2&method=front")
    assert "Partial: the list stops at 3 points" in session.text("details")
    assert "The front is partial" in session.text("aside")


@pytest.mark.parametrize(
    ("view", "regions"),
    [
        ("method=flows", ["aside", "details"]),
        ("method=misses&tab=flows", ["aside", "details"]),
        ("method=weights", ["details"]),
        ("method=front&point={},{}", ["narration", "details"]),
    ],
)
def test_a_list_that_is_cut_short_says_so(view, regions, monkeypatch):
    network = EXAMPLES["figure3"].network
    crowded = Counter(image(network, flow) for flow in all_flows(network)).most_common(1)[0][0]
    link = f"#example=figure3&{view.format(*crowded)}"
    whole = Session(link)
    assert not any("partial" in whole.text(region).lower() for region in regions)
    monkeypatch.setattr("bicrit_app.model.study.Study.list_limit", lambda study, most: 1)
    short = Session(link)
    assert all("partial" in short.text(region).lower() for region in regions)


def test_an_arc_with_equal_bounds_is_said_never_to_be_eligible():
    session = Session(make([2, -2], [(1, 2, 0, 5, 1, 3), (1, 2, 1, 1, 0, 0), (1, 2, 0, 5, 3, 1)]))
    said = [session.send("arc", str(arc)).text() for arc in range(3)]
    assert ["Its bounds are equal, so it is never eligible." in text for text in said] == [False, True, False]


def test_a_plan_can_be_pinned_as_soon_as_there_is_another():
    fronts = ([(1, 2, 0, 1, 1, 3)], [(1, 2, 0, 1, 1, 3), (1, 2, 0, 1, 3, 1)])
    controls = [Session(make([1, -1], arcs)).send("method", "front").text("controls") for arcs in fronts]
    assert ["Pin" in text for text in controls] == [False, True]
