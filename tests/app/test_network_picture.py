"""The picture of networks of any size, and of all that a frame can mark on one."""

import re
from dataclasses import replace
from itertools import combinations, islice, pairwise, product
from random import Random

import pytest

from benchmarks.drawing_networks import chain, families, grid, streets
from benchmarks.labels import MOST_FOR_ALL, SIZE, faults_of, first_steps
from bicrit_app.drawing.geometry.labels import Rect
from bicrit_app.drawing.pictures import chart
from bicrit_app.drawing.pictures.network import Display, NetworkMarks, draw_in_full, draw_network
from bicrit_core import Arc, Network, generate, link, read
from tests.app.session import Session
from tests.app.shown import Picture
from tests.support import make

DIAMOND = make(
    [3, 0, 0, -3], [(1, 2, 0, 4, 1, 2), (1, 3, 0, 4, 3, 1), (2, 4, 0, 3, 1, 1), (3, 4, 0, 4, 2, 2)]
)


def check_labelled(network, steps):
    for marks in islice(first_steps(network), *steps):
        faults = faults_of(draw_network(network, marks, *SIZE), network, marks)
        assert not any(faults if len(network.arcs) <= MOST_FOR_ALL else faults._replace(others_missing=[]))


def legend(scene):
    return [key.label for key in scene.keys]


@pytest.mark.parametrize("name", ["chain-16", "streets-24", "grid-5x4", "production-8x3", "random-20-60"])
def test_labels_are_there_and_plainly_their_own(name):
    check_labelled(next(family[name] for family in families(7).values() if name in family), (1, 4))


@pytest.mark.parametrize("name", ["chain-15.tsv", "chain-30.min", "production-8.min", "streets-36.min"])
def test_other_peoples_networks_are_labelled(instances, name):
    check_labelled(read(instances / "drawing" / name), (3, 4))


def test_a_small_pane_keeps_the_steps_labels_and_an_export_has_all():
    network = chain((3, 5, 8, 10), 2, 3)
    marks = next(marks for marks in first_steps(network) if marks.cycles)
    small, full = draw_network(network, marks, 640, 340), draw_in_full(network, marks, 640, 340)
    faults = faults_of(small, network, marks)
    assert faults.others_missing and not faults.covering and not faults.astray
    assert all(Picture(small).texts(f"sign {network.arc_names[arc]}") for arc, _ in marks.cycles[0])
    assert full.width > 640 and not any(faults_of(full, network, marks))


def test_a_role_keeps_the_numbers_and_empty_texts_are_left_out():
    marks = NetworkMarks((3, 0, 3, 0), "TLTT", ("0", "", "", ""), ("", "3", "", ""), roles={1: "enters"})
    picture = Picture(draw_network(DIAMOND, replace(marks, needs="reduced"), 640, 392))
    said = [picture.texts(f"{row} (1,3)") for row in ("role", "flow", "note", "reduced")]
    assert said == [["enters"], ["0/4"], ["(3, 1)"], ["c̄ 3"]]
    assert picture.texts("beside 1") == ["supply 3", "π 0"] and picture.texts("beside 2") == []


def test_the_legend_lists_only_what_is_shown():
    marks = NetworkMarks((2, 1, 2, 1))
    assert legend(draw_network(DIAMOND, marks, 640, 392)) == ["free", "flow/capacity", "(c¹, c²)"]
    assert legend(draw_network(DIAMOND, marks, 640, 392, Display("costs"))) == ["free", "(c¹, c²)"]
    crowded = draw_network(network := grid(30, 30, 1), NetworkMarks([0] * len(network.arcs)), 640, 392)
    assert legend(crowded) == ["at lower"] and len(crowded.lines) == len(network.arcs)


def test_one_cost_has_no_second():
    network = replace(DIAMOND, arcs=tuple(arc._replace(cost2=0) for arc in DIAMOND.arcs))
    scene = draw_network(network, NetworkMarks((3, 0, 3, 0)), 640, 392)
    assert Picture(scene).texts("note (1,3)") == ["(3)"] and "(cost)" in legend(scene)


def test_two_flows_are_compared_by_what_moves():
    scene = draw_network(DIAMOND, NetworkMarks((1, 2, 1, 2), compared=(3, 0, 3, 0)), 640, 392)
    assert [Picture(scene).texts(f"change {name}") for name in DIAMOND.arc_names] == [["−2"], ["+2"]] * 2
    assert {"more", "less"} <= set(legend(scene))


def test_artificial_parts_look_different_and_leave_the_users_nodes_in_order():
    larger = replace(
        DIAMOND,
        nodes=(*DIAMOND.nodes, "root"),
        supplies=(*DIAMOND.supplies, 0),
        arcs=(*DIAMOND.arcs, Arc(0, 4, 0, None, 1, 0), Arc(4, 3, 0, None, 1, 0)),
    )
    marks = NetworkMarks((0, 0, 0, 0, 3, 3), network=larger, artificial_nodes=[4], artificial_arcs=[4, 5])
    scene, plain = (draw_network(DIAMOND, shown, 640, 392) for shown in (marks, NetworkMarks()))
    assert [line.part.position for line in scene.lines if line.stroke.colour == "artificial"] == [4, 5]
    assert [node.edge == "artificial" for node in scene.nodes] == [False] * 4 + [True]
    assert "artificial" in legend(scene)
    assert all(
        (a.x < b.x) == (c.x < d.x) and (a.y < b.y) == (c.y < d.y)
        for a, c in zip(scene.nodes, plain.nodes, strict=False)
        for b, d in zip(scene.nodes, plain.nodes, strict=False)
    )


def test_beyond_the_limit_the_arcs_that_carry_flow_are_drawn(monkeypatch):
    monkeypatch.setattr(chart, "MOST_DRAWN", 3)
    marks = NetworkMarks((0, 3, 0, 3), roles={2: "enters"}, clickable_arcs=True)
    scene = draw_network(DIAMOND, marks, 641, 392)
    assert sorted(line.part.position for line in scene.lines) == [1, 2, 3]
    assert {target.value for target in scene.targets if target.tip.startswith("(3,4)")} == {"3"}
    assert Picture(scene).texts("role (2,4)") == ["enters"] and "empty arcs hidden" in legend(scene)


@pytest.mark.parametrize(
    ("network", "tangled"), [(generate("random", 30, 1, arcs=110), True), (streets(8, 8, 1), False)]
)
def test_arcs_off_a_cycle_are_pale_only_in_a_tangled_network(network, tangled):
    steps = list(islice(first_steps(network), 8))
    assert {bool(marks.cycles) for marks in steps} == {True, False}
    for marks in steps:
        lines = draw_network(network, marks, *SIZE).lines
        strong = {line.part.position for line in lines if line.stroke.colour == "tree"}
        tree = {arc for arc, state in enumerate(marks.states) if state == "T"}
        cycle = {arc for cycle in marks.cycles for arc, _ in cycle}
        assert strong == (tree & cycle if tangled and cycle else tree)


def tall_two_way_map(gap):
    """Five towns from north to south, and a sixth that lies `gap` to the east of the last."""
    places = (*((300 * (town % 2), 1000 * town) for town in range(5)), (gap, 4000))
    roads = [*pairwise(range(6)), (0, 2), (1, 3), (2, 4), (3, 5)]
    arcs = tuple(Arc(*ends, 0, 9, 10 + a, 20 + b) for a, b in roads for ends in ((a, b), (b, a)))
    return Network(tuple("ABCDEF"), (3, 0, 0, 0, 0, -3), arcs, positions=places)


def test_an_export_of_a_tall_map_is_tall_and_has_all_its_numbers():
    network = tall_two_way_map(250)
    scene = draw_in_full(network, next(first_steps(network)), 800, 400)
    assert scene.height > scene.width and "no room" not in " ".join(legend(scene))
    for name, arc in zip(network.arc_names, network.arcs, strict=True):
        assert Picture(scene).texts(f"flow {name}")[0].endswith("/9")
        assert Picture(scene).texts(f"note {name}") == [f"({arc.cost1}, {arc.cost2})"]


def test_an_export_that_lacks_numbers_says_so_and_has_all_the_others():
    network = tall_two_way_map(1)
    scene = draw_in_full(network, next(first_steps(network)), 800, 400)
    costed = [name for name in network.arc_names if Picture(scene).texts(f"note {name}")]
    assert len(costed) < len(network.arcs) and "no room" in " ".join(legend(scene))
    far = [name for name in network.arc_names if "E" not in name and "F" not in name]
    assert all(Picture(scene).texts(f"flow {name}")[0].endswith("/9") and name in costed for name in far)


def test_a_long_layout_shows_progress_and_can_be_cancelled(counted_clock):
    counted_clock.tick = 0.005
    session = Session().exchange([["link", link(streets(45, 40, 5))]])
    assert re.fullmatch(r"Placing 1,800 nodes: \d+%", session.scenes["network"].description)
    assert "Press Resume" in session.send("cancel").scenes["network"].description
    session.exchange([["resume", ""]]).store.study.front.cancelled = True
    assert len(session.send("dismiss").scenes["network"].nodes) == 1800


def test_a_transport_problem_opens_as_a_tableau_if_it_has_many_arcs():
    few, many = Session(generate("assignment", 3, 1)), Session(generate("assignment", 6, 1))
    assert few.scenes["network"].heads and not few.send("tableau", "on").scenes["network"].heads
    assert not many.scenes["network"].heads and many.send("tableau", "off").scenes["network"].heads
    assert "Tableau" not in Session("#example=figure2").text("network-legend")


@pytest.mark.parametrize("seed", range(12))
def test_odd_networks_are_drawn_with_no_label_on_another(seed):
    """Loops, twins, lone nodes, nodes on one spot, long names, and numbers of any size."""
    random = Random(seed)
    count, huge = random.choice((1, 2, 5, 30)), random.choice((9, 10**30))
    ends = [(random.randrange(count), random.randrange(count)) for _ in range(random.choice((0, 3, 25)))]
    arcs = tuple(Arc(*pair, -1, random.choice((None, huge)), huge, -1) for pair in ends)
    names = tuple(random.choice(("", "Distribution centre ")) + str(node) for node in range(count))
    places = tuple((random.randrange(4) * huge, random.randrange(4)) for _ in names)
    network = Network(names, (0,) * count, arcs, positions=random.choice((None, places)))
    flow = [random.choice((-1, 0, huge)) for _ in arcs]
    marks = NetworkMarks(flow, cycles=[[(arc, 1) for arc in range(len(arcs))[:2]]], board=seed % 4 == 0)
    scene = draw_network(network, marks, 400, 300, Display(width_by_flow=bool(seed % 2)))
    assert (sum(not line.tag.endswith("leader") for line in scene.lines), len(scene.nodes)) == (
        len(arcs),
        count,
    )
    labels, nodes = ([Rect(*box[:4]) for box in boxes] for boxes in (scene.boxes, scene.nodes))
    assert not any(a.overlap(b) for a, b in (*combinations(labels, 2), *product(labels, nodes)))
