from hypothesis import given, settings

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
