from fractions import Fraction

import pytest
from hypothesis import given, settings

from bicrit_app.export import offered
from bicrit_core.course.position import Plan, Position
from bicrit_core.examples import EXAMPLES
from bicrit_core.simplex.structure import Structure
from tests.app.answering import give
from tests.app.audit.truth import answers_for, weighted
from tests.app.networks import NETWORKS
from tests.app.session import Session
from tests.support import networks


def limits(network, flow, cycle):
    """How far each arc of a cycle can move."""
    arcs = network.arcs
    return {
        arc: arcs[arc].upper - flow[arc] if sign > 0 else flow[arc] - arcs[arc].lower for arc, sign in cycle
    }


@settings(max_examples=10)
@given(networks())
def test_exactly_the_right_answers_are_accepted(network):
    session = Session(network).send("method", "hand")
    start, practice = session.store.state, session.store.state.but(method="practice")
    for entering, side in enumerate(session.store.frame.network.states):
        session.store.state = start
        arc, before = network.arcs[entering], session.send("arc", str(entering)).store.frame.network
        cycle = before.cycles[0] if side != "T" and arc.lower < arc.upper else []
        gain = sum(sign * network.arcs[position].cost1 for position, sign in cycle)
        gain2 = sum(sign * network.arcs[position].cost2 for position, sign in cycle)
        if gain == 0 > gain2:
            continue  # Such an arc may enter at an optimum, which another test covers.
        session.store.state = practice
        session.send("arc", str(entering))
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
    sts = answers_for(NETWORKS["figure2"]).sts("UTTULTT")
    for arc, costs in sts.unit_costs.items():
        session = Session(f"#example=figure2&method=practice&start={sts.states}&weight={weight}")
        verdict = "Right" if weighted(costs, Fraction(weight)) < 0 else "Not quite"
        assert session.send("arc", str(arc)).text().startswith(verdict)


def test_an_arc_that_does_not_block_is_told_its_remaining_room():
    sts = answers_for(NETWORKS["figure2"]).sts("UTTULTT")
    (delta, blocking), session = sts.blocking(0), Session("#example=figure2&method=practice&start=UTTULTT")
    asked = session.send("weight", "0").send("arc", "0").send("check", {"delta": str(delta)}).store.state
    rooms = limits(sts.network, sts.pushed(0, delta), sts.cycle(0).items())
    assert delta > 0 and rooms.keys() > blocking
    for arc in rooms.keys() - blocking:
        session.store.state = asked
        assert f"still has room for {rooms[arc]} more" in session.send("arc", str(arc)).text()


def test_a_new_visit_follows_the_papers_pivots():
    session = Session("#example=figure2").send("method", "practice")
    assert "Right: J₁ = {(2,3)}" in give(session, "j1", (2,)).text()
    assert "1 − λ₁" in give(session, "weight", (Fraction(1, 12),)).text()
    assert "Right: λ₁ = 11/12" in give(session, "weight", (Fraction(11, 12),)).text()
    assert "Right: (2,3) has the largest ratio" in session.send("arc", "2").text()


def test_the_papers_pivot_is_accepted_at_its_breakpoint():
    session = Session("#example=figure2&method=practice&start=TLUTLTT&weight=11/12")
    assert session.send("arc", "2").text().startswith("Right: (2,3) has c̄(λ) = 0")


def test_a_dominated_optimum_is_called_that_and_can_be_left():
    session = Session("#example=figure2&method=practice&start=TTUTLUT").send("arc", "-1")
    assert "(52, 142) is dominated by (52, 128)" in session.text()
    assert session.send("undo").send("arc", "5").store.frame.heading == "How much can be pushed?"


@pytest.mark.parametrize(
    ("view", "heading", "verdict"),
    [
        ("", "Which arc enters?", ""),
        ("answer=0", "Which arc enters?", "Not quite"),
        ("answer=99", "Which arc enters?", ""),
        ("entering=2", "How much can be pushed?", "Right"),
        ("entering=2&answer=2", "How much can be pushed?", "Not quite. "),
        ("entering=2&delta=1&answer=3", "Which arc leaves?", "Not quite. (2,4) still has room"),
        ("moves=2,5&step=1", "Which arc enters?", "Right: (3,5) was at a bound"),
        ("start=TLUTLTT&answer=-1", "This STS is optimal", "Right"),
    ],
)
def test_released_links_open_at_their_question(view, heading, verdict):
    session = Session(f"#example=figure2&method=practice&{view}")
    assert session.store.frame.heading == heading and session.text().startswith(verdict or heading)


@pytest.mark.parametrize("name", ["figure2", "figure3"])
def test_nothing_that_is_asked_for_is_on_show(name):
    network = EXAMPLES[name].network
    session = Session(f"#example={name}&method=practice&aim=front&level=all")
    front, seen = answers_for(NETWORKS[name]).front, set()
    start = Structure.of(network, session.store.frame.network.states)
    for question in Position(Plan("all", None, front), (start,)).worked():
        frame, topic = session.store.frame, question.topic
        seen |= {question.structure.y} if topic != "point" else set()
        drawn = {y for y, _ in frame.scatter.point_set.front} | {*frame.scatter.extent}
        assert drawn <= seen | {*question.points} and "points" not in frame.tabs
        assert not [name for name in offered(session.store) if name.startswith(("front", "flows"))]
        if topic in ("potential", "reduced"):
            texts = frame.network.potentials if topic == "potential" else frame.network.reduced
            assert texts[question.subject] == "" and "?" in session.text("details") + frame.heading
        assert topic != "signs" or not frame.network.cycles
        assert topic != "kind" or not frame.scatter.point_set.front
        assert topic not in ("j1", "weight") or "ratio" not in session.text("details")
        assert give(session, topic, question.answer).text().startswith("Right")
    assert session.store.frame.heading == "All the extreme points are found"


def test_hints_come_in_stages():
    session = Session("#example=figure2&method=practice&aim=front&level=steps&passed=0,1")
    rule, numbers, answer = (session.send("hint").text() for _ in range(3))
    assert "largest ratio in J₁" in rule and "−22/(−2 − 22)" in numbers and "The answer is 11/12" in answer
    assert "11/12" not in rule + numbers


@pytest.mark.parametrize("method", ["practice", "hand"])
def test_work_outlasts_another_method_and_a_reload(method):
    session = Session(f"#example=figure2&method={method}&moves=2,5&step=1&entering=1")
    before = session.store.state
    session.send("method", "primal").send("weight", "1/3").send("method", "front")
    other = "hand" if method == "practice" else "practice"
    assert Session(session.send("method", other).link).send("method", method).store.state == before


def test_answers_outlast_a_look_at_an_earlier_step():
    session = Session("#example=figure2&method=practice&level=all&moves=2,5&step=1&passed=1,2")
    question = session.text()
    assert session.send("go", "back").text() != question == session.send("go", "next").text()


def test_kept_pivots_that_no_longer_fit_give_a_new_start():
    session = Session("#example=figure2&method=front&kept=hand%3Dmoves%253D0%252C0").send("method", "hand")
    assert session.store.state.method == "hand" and not session.store.message


@pytest.mark.parametrize(
    "typed", ["11/12", " 11 / 12 ", "−22/−24", "-22/(-24)", "+5,5/6", "11 12", "1/0", ""]
)
def test_a_ratio_is_read_as_students_write_it(typed):
    session = Session("#example=figure2&method=practice&aim=front&level=steps&passed=0,1")
    session.send("check", {"weight": typed})
    readable = typed not in ("11 12", "1/0", "")
    assert (
        ("Right: λ₁ = 11/12" in session.text()) == readable != ("must be a number" in session.text("message"))
    )
