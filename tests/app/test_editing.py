from fractions import Fraction

import pytest

from bicrit_core.examples import EXAMPLES
from tests.app.session import Session
from tests.support import brute_front


def cell(session, name, text):
    return session.send("cell", {"cell": name, "text": text})


def test_results_follow_each_edit_and_undo():
    session = Session("#example=figure2&method=edit")
    seen = [session.store.study.network]
    for event in [
        ("cell", {"cell": "cost1:2", "text": "0.9"}),
        ("add-arc", {"tail": "1", "head": "5"}),
        ("cell", {"cell": "upper:7", "text": "2"}),
        ("cell", {"cell": "name:0", "text": "Évora"}),
        ("add-node", ""),
        ("remove", "arc,4"),
    ]:
        seen.append(session.send(*event).store.study.network)
        if all(arc.upper is not None for arc in seen[-1].arcs):
            assert session.store.point_set().front == brute_front(seen[-1])
    assert seen[1].arcs[2].cost1 == Fraction(9, 10) and len(set(seen)) == len(seen)
    assert [session.send("undo").store.study.network for _ in seen[1:]] == seen[-2::-1]
    assert [session.send("redo").store.study.network for _ in seen[1:]] == seen[1:]
    assert len(session.stored()) == 1


def test_removing_a_node_keeps_the_other_arcs_between_their_nodes():
    session = Session("#example=figure2&method=edit").send("remove", "node,1")
    assert session.store.study.network.arc_names == ("(1,3)", "(3,4)", "(3,5)", "(4,5)")
    assert session.store.frame.heading == "Infeasible" and session.store.frame.network.faulty_nodes == (0,)
    assert session.text("message") == ""


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("upper:0", "2.5", "upper bound of arc (1,2)"),
        ("lower:0", "11", "above the upper bound"),
        ("cost2:1", "cheap", "Cost 2 of arc (1,3)"),
        ("supply:0", "1/2", "supply of node 1"),
        ("name:0", "2", "Two nodes are named 2"),
        ("name:0", " ", "needs a name"),
    ],
)
def test_a_bad_entry_is_refused_and_changes_nothing(name, text, said):
    session = cell(Session("#example=figure2&method=edit"), name, text)
    assert said in session.text("message")
    assert session.store.study.network == EXAMPLES["figure2"].network


def test_a_drag_is_one_edit():
    session = Session("#example=figure2&method=edit")
    grip = {"x": 0, "y": 0, "event": "node", "value": "2"}
    scene = session.scene("network")
    for action, x in (("drag", 100), ("drag", 200), ("drop", scene.width / 2)):
        session.send(action, {"start": grip, "end": {"x": x, "y": scene.height / 2}})
    assert session.store.study.network.positions[2] == (500, 300)
    assert session.send("undo").store.study.network == EXAMPLES["figure2"].network


@pytest.mark.parametrize("told", [True, False])
def test_a_drag_that_never_drops_loses_no_later_edit(told):
    session = Session("#example=figure2&method=edit")
    gesture = {"start": {"x": 0, "y": 0, "event": "node", "value": "2"}, "end": {"x": 100, "y": 100}}
    before = session.scene("network").heads
    assert session.send("drag", gesture).scene("network").heads != before
    if told:
        assert session.send("abandon").scene("network").heads == before
    edited = cell(session, "cost1:0", "77").store.study.network
    assert edited.positions == EXAMPLES["figure2"].network.positions
    moved = session.send("drag", gesture).send("drop", gesture).store.study.network
    assert moved.arcs[0].cost1 == 77 and moved.positions != edited.positions
    assert session.send("undo").store.study.network == edited


def test_other_networks_never_overwrite_saved_work():
    session = cell(Session("#example=figure2&method=edit"), "cost1:0", "77")
    mine, first = session.store.study.network, session.stored()
    cell(session.send("link", "#example=figure2&method=edit"), "cost1:0", "88")
    session.send("generate", {"kind": "grid", "size": "2", "seed": "3"}).send("blank").send("add-node")
    assert len(session.stored()) == 4 and first.items() <= session.stored().items()
    later = Session().send("saved", session.stored()).send("network", f"saved:{next(iter(first))}")
    assert later.store.study.network == mine


def test_an_ambiguous_table_can_be_read_again_with_options():
    text = "from,to,upper,toll,time,fuel,supply\na,b,1,1,2,3,\na,,,,,,1\nb,,,,,,-1"
    session = Session().send("paste", {"text": text})
    assert "toll" in session.text("message") and session.store.study.example
    session.send("reread", {"first": "fuel", "second": "toll"})
    assert session.store.point_set().front == [((3, 1), "extreme")]
    assert "no trade-off" in session.text("summary")
