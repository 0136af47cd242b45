from fractions import Fraction

import pytest
from hypothesis import given, settings

from tests.app.answers import answers_for, weighted
from tests.app.session import Session
from tests.support import networks


def limits(network, flow, cycle):
    """How far each arc of a cycle can move."""
    arcs = network.arcs
    return {
        arc: arcs[arc].upper - flow[arc] if sign > 0 else flow[arc] - arcs[arc].lower for arc, sign in cycle
    }


@settings(max_examples=25)
@given(networks())
def test_exactly_the_right_answers_are_accepted(network):
    session = Session(network).send("method", "hand")
    start = session.store.state
    for entering, side in enumerate(session.store.frame.network.states):
        session.store.state = start
        arc, before = network.arcs[entering], session.send("arc", str(entering)).store.frame.network
        cycle = before.cycles[0] if side != "T" and arc.lower < arc.upper else []
        gain = sum(sign * network.arcs[position].cost1 for position, sign in cycle)
        session.send("method", "practice").send("arc", str(entering))
        assert session.text().startswith("Right" if gain < 0 else "Not quite")
        if gain >= 0:
            continue
        room = limits(network, before.flow, cycle)
        delta = min(room.values())
        for wrong in (delta - 1, delta + 1):
            assert session.send("check", {"delta": str(wrong)}).text().startswith("Not quite")
        asked = session.send("check", {"delta": str(delta)}).store.state
        for leaving in range(len(network.arcs)):
            session.store.state = asked
            accepted = session.send("arc", str(leaving)).text().startswith("Right")
            assert accepted == (room.get(leaving) == delta)


def test_optimality_must_be_claimed_rightly():
    assert "still eligible" in Session("#example=figure2&method=practice").send("arc", "-1").text()
    assert "is optimal" in Session("#example=figure2&method=practice&start=TUUTTUT").send("arc", "-1").text()


def test_an_answer_that_is_no_number_is_refused_and_keeps_the_question():
    session = Session("#example=figure2&method=practice").send("arc", "2").send("check", {"delta": "four"})
    assert "whole number, not “four”" in session.text("message")
    assert "How much" in session.text()


@pytest.mark.parametrize("weight", ["0", "2/7", "1"])
def test_the_entering_arc_is_judged_at_the_chosen_weight(weight):
    sts = answers_for("figure2").sts("UTTULTT")
    for arc, costs in sts.unit_costs().items():
        session = Session(f"#example=figure2&method=practice&start={sts.states}&weight={weight}")
        verdict = "Right" if weighted(costs, Fraction(weight)) < 0 else "Not quite"
        assert session.send("arc", str(arc)).text().startswith(verdict)


def test_an_arc_that_does_not_block_is_told_its_remaining_room():
    sts = answers_for("figure2").sts("UTTULTT")
    (delta, blocking), session = sts.blocking(0), Session("#example=figure2&method=practice&start=UTTULTT")
    asked = session.send("weight", "0").send("arc", "0").send("check", {"delta": str(delta)}).store.state
    rooms = limits(sts.network, sts.pushed(0, delta), sts.cycle(0).items())
    assert delta > 0 and rooms.keys() > blocking
    for arc in rooms.keys() - blocking:
        session.store.state = asked
        assert f"still has room for {rooms[arc]} more" in session.send("arc", str(arc)).text()
