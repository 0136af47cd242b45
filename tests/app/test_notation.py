"""The lecturer's own textbook: the sign of potentials, u and v, the tableau, and problems with one cost."""

import re
from dataclasses import replace

import pytest

from bicrit_core.course.exercises import Homework
from bicrit_core.course.key import key_sections
from bicrit_core.course.marking import mark_class
from bicrit_core.course.potentials import Notation
from bicrit_core.course.roster import read_roster
from bicrit_core.course.sheets import sheet
from bicrit_core.heartbeats import drain
from tests.app.answering import give
from tests.app.audit.truth import answers_for
from tests.app.networks import NETWORKS, link_to
from tests.app.session import Session
from tests.app.shown import Picture, numbers, tables
from tests.app.test_learning import check_arithmetic
from tests.support import make

CASES = [("figure2", "opposite"), ("two-parts", "opposite"), ("transport", "opposite"), ("transport", "uv")]
#: The signs that the potentials of an arc's tail and head have in its reduced cost.
SIGNS = {"paper": (-1, 1), "opposite": (1, -1), "uv": (-1, -1)}
FORMULAS = {"opposite": "c + π(tail) − π(head)", "uv": "c − u − v"}


def reduced_cost(network, potentials, notation, arc):
    data, (tail, head) = network.arcs[arc], SIGNS[notation]
    return tuple(
        c + tail * p + head * q
        for c, p, q in zip(data.costs, potentials[data.tail], potentials[data.head], strict=True)
    )


@pytest.mark.parametrize(("name", "notation"), CASES)
def test_the_potentials_on_the_page_give_the_reduced_costs_by_the_chosen_formula(name, notation):
    network = NETWORKS[name]
    session = Session(link_to(network, method="parametric", notation=notation, tableau="off"))
    for frame in session.steps():
        rows = tables(frame)["nodes"]
        potentials = [numbers(row.get("potential π") or row["potential"]) for row in rows]
        true = answers_for(network).sts(frame.network.states).reduced
        assert [reduced_cost(network, potentials, notation, arc) for arc in range(len(true))] == list(true)
        notes = [text.text for text in session.scenes["network"].texts if re.match("[πuv] ", text.text)]
        assert notes and {numbers(note) for note in notes} <= set(potentials)
        assert {note[0] for note in notes} == ({"u", "v"} if notation == "uv" else {"π"})
    assert Session(session.link).regions["network-legend"] == session.regions["network-legend"]
    for node, potential in enumerate(potentials):
        text = session.send("why", f"node,{node}").text()
        assert numbers(session.store.frame.heading)[-2:] == potential
        assert check_arithmetic(text) or FORMULAS[notation] in text
    for arc, data in enumerate(network.arcs):
        text = session.send("why", f"pair,{arc}").text()
        tail, head = (network.nodes[node] for node in data.ends)
        formula = f"c − u({tail}) − v({head})" if notation == "uv" else f"c + π({tail}) − π({head})"
        assert f"c̄ = {formula} = " in text and check_arithmetic(text)


def test_a_tableau_has_u_and_v_in_its_margins():
    network = NETWORKS["transport"]
    session = Session(link_to(network, method="primal", notation="uv", tableau="on"))
    cells = {
        key: numbers(text)[0] for key, text in Picture(session.scenes["network"]).cells("potential").items()
    }
    for arc, state in zip(network.arcs, session.store.frame.network.states, strict=True):
        assert (
            state != "T"
            or cells[network.nodes[arc.tail], "u"] + cells["v", network.nodes[arc.head]] == arc.cost1
        )
    assert cells["1", "u"] == 0


def test_the_artificial_node_of_phase_1_keeps_its_own_symbol():
    session, sums = (
        Session(link_to(NETWORKS["stranded"], method="start", way="corner", notation="uv", detail="sums")),
        0,
    )
    for frame in session.steps():
        sums += check_arithmetic(frame.text)
        if frame.network.network and all(frame.network.potentials):
            written = [
                text.text for text in session.scenes["network"].texts if text.tag.startswith("potential")
            ]
            assert sum(text.startswith("π ") for text in written) in (1, 2) and len(written) > 5
    assert sums > 5


def test_a_column_with_no_demand_or_no_arc_is_a_column_too():
    network = replace(NETWORKS["transport"], supplies=(3, 5, -3, -5, 0))
    session = Session(link_to(network, method="start", notation="uv", why="node,4"))
    assert "v(5) = −c − π(R) = " in session.text() and check_arithmetic(session.text())
    assert Notation.of("uv", make([1, -1, -1], [(1, 2, 0, 1, 1, 1)])).symbol(2) == "v"


@pytest.mark.parametrize(("name", "notation"), CASES)
def test_homework_in_another_notation_takes_its_potentials_and_gives_the_same_marks(name, notation):
    network = NETWORKS[name]
    homework = Homework(1, "front", "all", network=network, notation=notation)
    exercise = homework.exercise("Ann")
    session, asked = Session(exercise.link), 0
    for question in exercise.first_position().worked():
        answer = question.answer
        if question.topic == "potential":
            is_head = any(arc.head == question.subject for arc in network.arcs)
            papers = answers_for(network).sts(question.structure.states).potentials[question.subject]
            answer, asked = tuple(-x if notation == "opposite" or is_head else x for x in papers), asked + 1
            assert FORMULAS[notation] in session.text()
        give(session, question.topic, answer)
        assert "Right: " in session.text() and (
            question.topic != "potential" or numbers(session.text())[1:3] == answer
        )
    receipt = session.send("hand-in", "copy").effects[-1]["text"]
    (mark,) = drain(
        mark_class(Homework(1, "front", "all", network=network), read_roster("Ann"), [("", receipt)])
    ).marks
    assert asked > 3 and mark.percent == 100
    assert FORMULAS[notation] in sheet("Ann", exercise, "")
    assert ("c − u(1) − v(" if notation == "uv" else "c + π(") in next(key_sections({"Ann": exercise}))


def test_a_student_with_the_other_book_is_told_so_and_can_switch():
    session = Session("#example=figure2&method=practice&aim=front&level=all")
    assert "choose its notation" in give(session, "potential", (4, 1)).text()
    assert "Notation" in session.regions["details"]
    assert "Right: π(3) = (4, 1)" in give(session.send("notation", "opposite"), "potential", (4, 1)).text()


def test_the_notation_stays_when_another_network_is_picked_and_u_and_v_need_a_tableau():
    session = Session(link_to(NETWORKS["transport"], notation="uv")).send("network", "example:figure2")
    assert "c + π(2) − π(3)" in session.send("why", "pair,2").text()
    assert "uᵢ" not in Session("#example=figure2").regions["network-legend"]


@pytest.mark.parametrize("name", ["transport", "stranded"])
@pytest.mark.parametrize("onward", ["button", "list"])
def test_a_problem_that_was_begun_in_the_tableau_stays_there(name, onward):
    session = Session(link_to(NETWORKS[name], method="start", way="corner")).send("go", "last")
    assert "tableau" in session.scenes["network"].description
    query = re.search('data-event="begin" data-value="([^"]*)"', session.regions["controls"])[1]
    session.send(*(("begin", query.replace("&amp;", "&")) if onward == "button" else ("method", "hand")))
    assert all("tableau" in session.scenes["network"].description for _ in session.steps())
    assert (
        "tableau"
        not in Session(link_to(NETWORKS[name], method="start"))
        .send("method", "primal")
        .scenes["network"]
        .description
    )


def test_with_one_cost_the_summary_gives_the_optimum_unless_it_is_asked_for():
    session = Session("#example=one-cost&method=primal")
    assert (session.text("summary"), session.flags["oneCost"]) == ("One cost: the optimum is 39", "true")
    assert session.send("method", "practice").text("summary") == "One cost"
