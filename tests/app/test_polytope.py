"""The Map in the page: which face it shows, and that what is drawn on it is true."""

from collections import Counter
from itertools import combinations, pairwise
from math import dist
from xml.etree import ElementTree

import numpy
import pytest

from bicrit_core import restate
from bicrit_core.examples import EXAMPLES
from tests.app.networks import NETWORKS, link_to
from tests.app.session import Session
from tests.app.shown import Picture, numbers
from tests.core.brute import brute_class, random_network
from tests.support import all_flows, brute_front, image, make


def markers(scene):
    return {tuple(map(int, marker.data[1].split(","))): marker for marker in scene.points}


def drawn(session):
    return markers(session.scenes["scatter"])


def current_place(scene):
    (ring,) = (shape for shape in (*scene.markers, *scene.nodes) if shape.tag == "current")
    return ring[:2]


@pytest.mark.parametrize("seed", range(25))
def test_each_marker_has_its_flows_class_and_standing_and_the_picture_is_an_affine_image(seed):
    network = random_network(seed)
    session, front = Session(link_to(network, method="misses", polytope="on")), dict(brute_front(network))
    flows = drawn(session)
    if not flows:
        assert "more than 3 dimensions" in session.scenes["scatter"].description
        return
    assert flows.keys() <= set(all_flows(network))
    for flow, marker in flows.items():
        shape = {"basic": "square", "intermediate": "circle", "non-intermediate": "triangle"}
        assert marker.symbol.shape == shape[brute_class(network, flow)]
        assert (marker.symbol.fill == "dominated") == (image(network, flow) not in front)
    data, places = (
        numpy.array([(*flow, 1) for flow in flows], float),
        numpy.array([m[:2] for m in flows.values()]),
    )
    assert numpy.allclose(data @ numpy.linalg.lstsq(data, places)[0], places, atol=1e-6)
    scene = session.scenes["scatter"]
    assert all(0 < x < scene.width and 0 < y < scene.height for x, y in places)


@pytest.mark.parametrize(
    ("view", "counts", "what"),
    [
        ("figure2", [12, 26, 55], "All flows"),
        ("figure3&point=436,596", [12, 26, 55], "All flows"),
        ("figure5", [3, 9, 3], "The flows optimal at λ = 1"),
        ("figure5&step=2", [4, 18, 13], "The flows optimal at λ = 25/28"),
        ("figure5&method=slope&step=3", [4, 18, 13], "The flows optimal at λ = 25/28"),
        ("figure5&method=weights&slid=25/28", [4, 18, 13], "The flows optimal at λ = 25/28"),
        ("figure5&method=hand&weight=25/28", [4, 18, 13], "The flows optimal at λ = 25/28"),
        ("figure5&method=misses", [4, 18, 13], "The flows optimal at λ = 25/28"),
        ("figure5&method=front", [3, 9, 3], "The flows at (290, 356)"),
        ("figure5&step=2&point=290,356", [3, 9, 3], "The flows at (290, 356)"),
        ("figure5&point=293,331", [4, 18, 13], "The face of the flows at (293, 331)"),
    ],
)
def test_the_face_is_the_whole_or_the_optimal_one_or_that_of_the_point(view, counts, what):
    session = Session(f"#example={view}&polytope=on")
    classes = Counter(marker.tag.split()[0] for marker in drawn(session).values())
    assert [classes[name] for name in ("basic", "intermediate", "non-intermediate")] == counts
    assert session.scenes["scatter"].description.startswith(f"{what}: a polytope")
    assert f"{counts[2]} of them on no edge" in session.scenes["scatter"].description


@pytest.mark.parametrize(
    ("network", "reason"),
    [
        (make([2, -2], [(1, 2, 0, 2, 1, 1)] * 6), "is optimal at λ = 1 has more than 3 dimensions"),
        (make([9000, -9000], [(1, 2, 0, 9000, 1, 1)] * 2), "more than 1,500 whole flows"),
        (NETWORKS["roads"], "only for whole flows on one-way arcs"),
        (restate(NETWORKS["figure2"], continuous=True), "only for whole flows"),
    ],
)
def test_if_no_face_fits_it_says_why(network, reason):
    session = Session(link_to(network, method="parametric", tab="map"))
    assert reason in session.scenes["diagram"].description and not session.store.message


@pytest.mark.parametrize("name", ["figure2", "figure3", "three-loads"])
@pytest.mark.parametrize("method", ["parametric", "primal"])
def test_a_pivot_walks_along_an_edge_and_a_degenerate_one_stays_put(name, method):
    session, visited = Session(f"#example={name}&method={method}&polytope=on"), []
    for frame in session.steps():
        scene, flow = session.scenes["scatter"], tuple(frame.network.flow)
        places = {flow: marker[:2] for flow, marker in markers(scene).items()}
        assert current_place(scene) == places[flow]
        assert (
            f"current point is ({frame.scatter.current[0]}, {frame.scatter.current[1]})" in scene.description
        )
        if brute_class(EXAMPLES[name].network, flow) == "basic" and flow not in visited:
            visited.append(flow)
        walked = [places[f] for f in dict.fromkeys([*visited, flow])]
        path = [line.points for line in scene.lines if line.tag == "path"]
        assert path == list(pairwise(walked))
        edges = [line.points for line in (*scene.lines, *scene.backdrop) if line.tag == "edge"]
        for segment in [*path, *(line.points for line in scene.lines if line.tag == "ahead")]:
            assert any(all(dist(a, p) + dist(p, b) - dist(a, b) < 1e-6 for p in segment) for a, b in edges)
    assert len(visited) > 1 or method == "primal"


def test_a_pivot_by_hand_is_drawn_too():
    session = (
        Session("#example=figure2&method=hand&start=TUUTTUT&polytope=on").send("arc", "2").send("delta", "1")
    )
    assert [len(Picture(session.scenes["scatter"]).lines(tag)) for tag in ("path", "ahead")] == [1, 1]


@pytest.mark.parametrize("method", ["parametric&step=2", "adjacency&scope=optimal", "misses"])
def test_a_click_on_a_flow_shows_it_on_the_network_and_keeps_the_face(method):
    session = Session(f"#example=figure5&method={method}&polytope=on")
    before = drawn(session)
    for target in session.scenes["scatter"].targets[::6]:
        session.send(target.event.name, target.value)
        flow = session.store.frame.network.flow
        assert before[flow][:2] == target[:2]
        assert drawn(session)[flow][:2] == current_place(session.scenes["scatter"])
        assert numbers(target.tip)[-2:] == session.store.frame.scatter.current
        assert drawn(session).keys() == before.keys() == drawn(Session(session.link)).keys()
    assert len(drawn(session.send("point", "290,356"))) == 15


@pytest.mark.parametrize("name", ["figure2", "figure3", "figure5", "profit"])
def test_turned_to_criterion_space_each_flow_stands_at_its_point(name):
    session = Session(link_to(NETWORKS[name], method="misses", polytope="on", turn="flat"))
    picture, stated = Picture(session.scenes["scatter"]), NETWORKS[name]
    for k, axis in enumerate("xy"):
        (low, start), *_, (high, end) = picture.ticks(axis)
        for flow, marker in drawn(session).items():
            assert (
                abs(start + float((image(stated, flow)[k] - low) / (high - low)) * (end - start) - marker[k])
                < 0.01
            )
    if name == "figure2":
        assert picture.texts("caption") == []
    if name == "figure5":
        assert picture.texts("caption") == ["15 flows", "10 flows", "6 flows", "3 flows"]


def test_from_straight_ahead_the_flows_of_one_point_hide_one_another():
    flows = drawn(Session("#example=figure3&polytope=on&turn=0,0"))
    for (a, first), (b, second) in combinations(flows.items(), 2):
        assert (dist(first[:2], second[:2]) < 1e-6) == (
            image(NETWORKS["figure3"], a) == image(NETWORKS["figure3"], b)
        )


@pytest.mark.parametrize("turn", ["10,20", "100,-40", "-150,60"])
def test_depth_shows_in_hidden_edges_and_in_the_size_of_markers(turn):
    scene = Session(f"#example=figure2&polytope=on&turn={turn}").scenes["scatter"]
    around, above = map(int, turn.split(","))
    behind = Session(f"#example=figure2&polytope=on&turn={around + 180},{-above}").scenes["scatter"]
    hidden, hidden_behind = (
        {line.data for line in s.backdrop if line.tag == "edge"} for s in (scene, behind)
    )
    assert (
        hidden and hidden_behind and not hidden & hidden_behind and len(scene.areas) + len(behind.areas) == 8
    )
    # A vertex all of whose edges are hidden is at the back, so it is smaller than when it is seen from
    # behind.
    in_sight = {end for line in scene.lines if line.tag == "edge" for end in line.data[1].split()}
    back = [
        tuple(map(int, end.split(","))) for _, ends in hidden for end in ends.split() if end not in in_sight
    ]
    assert sum(markers(scene)[f].symbol.size - markers(behind)[f].symbol.size for f in back) < 0


def test_it_exports_as_it_is_turned():
    session = Session("#example=figure5&step=2&polytope=on&turn=40,10")
    root = ElementTree.fromstring(session.download("polytope.svg"))
    centres = {m.get("data-flow"): float(m.get("cx")) for m in root.findall(".//*[@data-flow][@cx]")}
    assert centres == {
        m.data[1]: round(m.x, 1) for m in drawn(session).values() if m.symbol.shape == "circle"
    }
    assert len(centres) == 18 and len(root.findall(".//*[@data-edge]")) == 6
    assert "data-flow" in session.send("polytope", "").send("tab", "map").download("diagram.svg")
