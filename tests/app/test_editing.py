import csv
import json
from fractions import Fraction

import pytest

from bicrit_core import formats, restate
from bicrit_core.examples import EXAMPLES
from tests.app.session import Session
from tests.core.stating.definitions import feasible_flows, net_outflows, non_dominated
from tests.support import brute_front, make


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


TRANSPORT = make(
    [2, 1, -1, -2], [(1, 3, 0, 2, 2, 7), (1, 4, 0, 2, 5, 1), (2, 3, 0, 2, 4, 2), (2, 4, 0, 1, 3, 6)]
)


def exported_front(session):
    return [tuple(point["y"]) for point in json.loads(session.download("front.json"))["points"]]


def test_each_control_restates_the_problem_and_links_storage_and_files_keep_it():
    session = Session(TRANSPORT).send("method", "edit").send("tab", "names")
    for event, value, stated in [
        ("sense2", "maximise", {"maximise": (False, True)}),
        ("amounts", "assignment", {"assignment": True}),
        ("sense2", "minimise", {"maximise": (False, False)}),
        ("amounts", "terminals", {"terminals": (0, 3, 2), "assignment": False}),
        ("direction", "undirected", {"undirected": True}),
        ("cell", {"cell": "amount:0", "text": "max"}, {"terminals": (0, 3, None)}),
        ("cell", {"cell": "sink:0", "text": "2"}, {"terminals": (0, 1, None)}),
        ("terminal", "source,1", {"terminals": (1, 0, None)}),
    ]:
        network = session.send(event, value).store.study.stated
        assert {
            name: getattr(network.statement, name) for name in stated
        } == stated and network.arcs == TRANSPORT.arcs
        assert exported_front(session) == non_dominated(network, feasible_flows(network))
        assert Session(session.link).store.study.stated == network
        assert formats.parse(session.download("network.json")) == network
    later = Session().send("saved", session.stored()).send("network", f"saved:{next(iter(session.stored()))}")
    assert later.store.study.stated == network


def test_unequal_totals_are_one_click_and_the_plan_says_who_goes_short():
    session = cell(Session(TRANSPORT).send("method", "edit"), "supply:3", "-5")
    assert session.store.frame.heading == "Unbalanced" and "Allow unequal totals" in "".join(
        session.regions.values()
    )
    network = session.send("totals", "unequal").store.study.stated
    best = non_dominated(network, feasible_flows(network))
    assert exported_front(session) == best
    session.send("method", "front").send("point", ",".join(map(str, best[0])))
    rows = list(csv.DictReader(session.download("plan.csv").splitlines()))
    moved = {f"({row['from']},{row['to']})": int(row["amount"]) for row in rows if not row["note"]}
    flow = [moved.get(name, 0) for name in network.arc_names]
    short = {row["to"]: int(row["amount"]) for row in rows if row["note"] == "short"}
    assert network.image(flow) == best[0]
    assert [
        sent - short.get(node, 0) for node, sent in zip("1234", net_outflows(network, flow), strict=True)
    ] == [2, 1, -1, -5]


def test_a_statement_that_the_arcs_rule_out_is_refused_with_the_reason():
    session = Session(restate(TRANSPORT, undirected=True)).send("method", "edit")
    assert "there and back" in cell(session, "cost1:0", "-1").text("message")
    assert "there and back" in session.send("sense1", "maximise").text("message")
    assert session.store.study.stated == restate(TRANSPORT, undirected=True)


def test_the_source_and_sink_stay_at_their_nodes_when_another_is_removed():
    session = Session(restate(TRANSPORT, source=2, sink=4)).send("method", "edit").send("remove", "node,0")
    assert session.store.study.stated.statement.terminals == (0, 2, 1)
    assert session.send("remove", "node,2").store.study.stated.statement.plain
    assert session.send("undo").store.study.stated.statement.terminals == (0, 2, 1)


def test_a_partial_front_is_exported_with_its_gap(monkeypatch):
    monkeypatch.setattr("bicrit_app.model.study.MOST_POINTS", 20)
    session = Session(make([999, -999], [(1, 2, 0, 999, 1, 5), (1, 2, 0, 999, 4, 3)]))
    answer = json.loads(session.download("front.json"))
    assert not answer["complete"] and 1 / (2 * len(answer["points"])) <= answer["gap"] < 0.2
    assert {float(row["gap"]) for row in csv.DictReader(session.download("front.csv").splitlines())} == {
        answer["gap"]
    }


def test_delete_removes_the_arc_that_is_selected():
    session, at = Session("#example=figure2&method=edit"), {"x": 1, "y": 1, "event": "arc", "value": "1"}
    arcs = session.store.study.stated.arcs
    session.send("press", {"start": at, "end": at}).send("remove")
    assert session.store.study.stated.arcs == (arcs[0], *arcs[2:])
