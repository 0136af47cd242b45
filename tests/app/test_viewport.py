"""Following the pivot, and the labels of zoomed and dense views, as a live browser is sent them."""

import json
from dataclasses import replace
from itertools import combinations, pairwise
from math import dist

import pytest

from benchmarks.drawing_networks import grid, streets
from benchmarks.labels import faults_of
from bicrit_app.drawing.geometry.labels import Rect, text_width
from bicrit_app.drawing.geometry.routes import trace
from bicrit_app.drawing.geometry.sight import WHOLE, Sight, part_within
from bicrit_app.drawing.pictures.chart import make_chart
from bicrit_app.drawing.pictures.network import Display, NetworkMarks, draw_chart
from bicrit_app.model.scenes import fit, network_in_view, network_picture, scene_of
from bicrit_app.model.store import Store, Surface
from bicrit_app.views.feed import Feed
from bicrit_app.views.stills import layout_named
from bicrit_core import link
from bicrit_core.formats import parse
from tests.app.session import Session

TRANSPORT = (
    "cost,W,X,Y,Z,supply\nA,8,6,10,9,35\nB,9,12,13,7,50\nC,14,9,16,5,40\ndemand,45,20,30,30,\n\n"
    "time,W,X,Y,Z\nA,3,9,2,6\nB,7,1,4,8\nC,2,6,1,9\n"
)


class Browser:
    """Keeps the parts of the network's picture that a feed has sent."""

    def __init__(self, fragment):
        self.store, self.parts = Store(), {}
        self.feed = Feed(self.store, layout_named("page"), Surface(), self.take)
        self.send(["size", {"network": [800, 400]}], ["link", fragment], ["method", "parametric"])
        self.store.study.front.cancelled = True
        while self.store.study.working:
            self.send()

    def take(self, text):
        message = json.loads(text)
        assert not message["reply"]["traceback"] and not message["reply"]["refused"]
        self.parts |= message["contents"]["pictures"]["network"]["parts"] if message["contents"] else {}

    def send(self, *events):
        self.feed.answer(json.dumps(events))
        return self

    def report(self, sight=None, moves=None):
        sight, moves = sight or self.sight, self.parts["move"]["moves"] if moves is None else moves
        return self.send(["sight", {"sight": sight._asdict(), "moves": str(moves), "found": "-1"}])

    @property
    def sight(self):
        return Sight(*self.parts["labels"]["sight"])

    @property
    def texts(self):
        return {text[-1]: text[2] for label in self.parts["labels"]["labels"] for text in label[4]}

    @property
    def scene(self):
        picture = network_picture(self.store, *fit(self.store, self.store.surface, "network")[:2])
        return draw_chart(network_in_view(self.store, picture))


@pytest.mark.parametrize("network", [grid(16, 12, 1), streets(12, 10, 2)], ids=["grid", "streets"])
def test_in_a_dense_view_the_steps_labels_come_first_and_none_is_ever_out_of_date(network):
    browser, gained = Browser(link(network)), 0
    for _ in range(24):
        hurried = browser.send(["go", "next"]).texts
        assert browser.parts["labels"]["hurried"]
        marks, names = browser.store.frame.network, network.arc_names
        for arc in (arc for arc, role in marks.roles.items() if role == "enters"):
            assert hurried[f"role {names[arc]}"] == "enters"
        full = browser.report().texts
        assert not browser.parts["labels"]["hurried"] and hurried.keys() <= full.keys()
        gained += len(full) > len(hurried)
        for texts in (hurried, full):
            flows = {tag[5:]: text for tag, text in texts.items() if tag.startswith("flow ")}
            assert all(int(text.split("/")[0]) == marks.flow[names.index(arc)] for arc, text in flows.items())
        faults = faults_of(browser.scene, network, marks)
        # Only a label with a leader may hide a node, and only among many dots.
        led = tuple(line.tag.removesuffix(" leader") for line in browser.scene.lines if "leader" in line.tag)
        assert all(pair.startswith("node ") and pair.endswith(led) for pair in faults.covering)
    assert gained


@pytest.mark.parametrize("sight", [Sight(0.3, 0.4, 2.5), Sight(0.8, 0.7, 4), Sight(0.5, 0.5, 7)])
def test_a_zoomed_view_labels_its_flows_plainly_and_within_its_edges(sight):
    browser = Browser(link(network := grid(16, 12, 1))).report(sight)
    scene, marks = browser.scene, browser.store.frame.network
    faults = faults_of(scene, network, marks)
    assert browser.sight == sight and (faults.covering, faults.astray, faults.small) == ([], [], [])
    view = Rect(scene.width / 2, scene.height / 2, scene.width, scene.height)
    assert len(scene.boxes) > 3 and all(Rect(*box[:4]).within(view) for box in scene.boxes)
    inside = {line.tag[:-2] for line in scene.lines if all(view.holds(point) for point in line.points)}
    assert inside and inside.isdisjoint(faults.flows_missing)


def test_a_step_that_is_drawn_again_keeps_its_labels():
    browser = Browser("#example=cities").send(*[["go", "next"]] * 3).report()
    labels = browser.parts["labels"]
    assert browser.send(["dialog", "keys"]).parts["labels"] is labels and not labels["hurried"]
    browser.feed.close()
    browser.feed = Feed(browser.store, layout_named("page"), browser.store.surface, browser.take)
    assert browser.send(["dialog", ""]).parts["labels"] == labels


def test_a_label_whose_number_changes_is_measured_again():
    chart = make_chart(network := grid(16, 12, 1), NetworkMarks([1] * len(network.arcs)), 800, 400, Display())
    before = chart.seen_from(Sight(0.5, 0.5, 3))
    longer = make_chart(network, NetworkMarks([100_000] * len(network.arcs)), 800, 400, Display())
    after = replace(longer.seen_from(Sight(0.5, 0.5, 3)), earlier=before.labelling.labels)
    scene = draw_chart(after)
    widths = {box.part: box.width for box in scene.boxes if box.part.kind == "label"}
    assert widths and all(
        text_width(t.text, t.size) < widths[t.part] for t in scene.texts if t.part in widths
    )


def test_an_edit_keeps_the_view_and_a_blank_network_does_not():
    browser = Browser("#example=figure2").send(["method", "edit"]).report(sight := Sight(0.5, 0.5, 3))
    assert browser.send(["add-node", ""]).sight == sight
    assert browser.send(["blank", ""]).send(["add-node", ""]).sight == WHOLE


def test_following_brings_the_cycle_into_view_and_outranks_a_report_that_crossed_it():
    browser = Browser("#example=cities")
    before = browser.parts["move"]["moves"]
    sight = browser.send(*[["go", "next"]] * 3).sight
    scene = browser.scene
    view = Rect(scene.width / 2, scene.height / 2, scene.width, scene.height)
    cycle = [line for line in scene.backdrop if line.tag.startswith("cycle")]
    assert sight.zoom > 1 and cycle and all(view.holds(point) for line in cycle for point in line.points)
    assert browser.report(Sight(0.2, 0.2, 3), moves=before).sight == sight
    assert browser.report(WHOLE).send(["size", {"network": [800, 380]}]).sight == WHOLE
    assert browser.send(["follow", "off"], ["go", "back"], ["go", "next"]).sight == WHOLE


def test_a_scene_of_a_crowded_network_has_leaders_from_the_steps_arcs_to_their_labels():
    store = Browser(link(streets(30, 30, 1))).send(["step", "3"]).store
    scene = scene_of(store, "network", 800, 400)
    boxes = {box.tag: Rect(*box[:4]) for box in scene.boxes if box.part.kind == "label"}
    leaders = {line.tag.removesuffix(" leader"): line.points for line in scene.lines if "leader" in line.tag}
    assert sorted(text.text for text in scene.texts if text.tag.startswith("role")) == ["blocks", "enters"]
    assert leaders.keys() == boxes.keys() and not any(
        a.overlap(b) for a, b in combinations(boxes.values(), 2)
    )
    for arc, (start, end) in leaders.items():
        band = next(line.points for line in scene.backdrop if line.tag == f"cycle {arc}")
        assert min(dist(start, point) for point in trace(band, 0.2)) < 0.5 and boxes[arc].holds(end)


def test_an_arc_whose_role_label_lies_over_other_arcs_has_a_band():
    session, covering = Session(parse(TRANSPORT)).send("method", "parametric"), 0
    for frame, _ in zip(session.steps(), range(30), strict=False):
        scene = session.scenes["network"]
        for box in (
            box for box in scene.boxes if box.part.kind == "label" and frame.network.roles.get(box.part[1])
        ):
            inner = Rect(*box[:4]).grown(-7)
            others = (line for line in scene.lines if not line.tag.startswith(box.tag))
            if any(inner.holds(point) for line in others for point in trace(line.points, 2)):
                covering += 1
                assert f"role {box.tag}" in [line.tag for line in scene.backdrop]
    assert covering


def test_a_caption_keeps_clear_of_the_ring_of_another_point():
    session, checked, led = Session("#lesson=epsilon"), 0, False
    for _ in session.steps():
        scene = session.scenes["scatter"]
        current = [marker[:2] for marker in scene.markers if marker.tag == "current"]
        for ring in (marker for marker in scene.markers if marker.tag == "ringed"):
            if all(dist(ring[:2], place) > 20 for place in current):
                checked += 1
                room = Rect(ring.x, ring.y, ring.symbol.size, ring.symbol.size).grown(8)
                assert not any(room.overlap(Rect(*box[:4])) for box in scene.boxes)
                led |= any(
                    dist(line.points[0], current[0]) < 14 for line in scene.lines if line.tag == "leader"
                )
    assert checked and led


def test_the_part_of_a_route_within_a_view_is_its_longest_stretch():
    route = ((-5, 1), (2, 1), (2, -3), (4, -3), (4, 5), (20, 5))
    assert part_within(route, 10, 8) == ((4, 0), (4, 5), (10, 5))
    assert all(part_within(ends, 10, 8) == () for ends in pairwise(((-1, 3), (-1, 9), (30, 9))))


def test_a_node_that_was_looked_for_is_named_in_a_dense_view():
    browser = Browser(link(grid(30, 30, seed=1)))
    report = {"sight": WHOLE._asdict(), "moves": str(browser.parts["move"]["moves"]), "found": "77"}
    browser.send(["sight", report])
    picture = network_picture(browser.store, *fit(browser.store, browser.store.surface, "network")[:2])
    assert network_in_view(browser.store, picture).subjects.pivotal[0] == 77
