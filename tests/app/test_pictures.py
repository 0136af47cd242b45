"""No label covers another, and none is missing or cut off, on any small example at any designed size."""

from fractions import Fraction
from itertools import combinations, islice

import pytest

from bicrit_app.drawing.geometry.axes import make_axes, window_around
from bicrit_app.drawing.geometry.labels import Rect, text_width
from bicrit_app.drawing.geometry.routes import along
from bicrit_app.drawing.pictures.network import NetworkMarks, draw_network
from bicrit_app.drawing.scene import distance
from bicrit_app.methods import METHODS
from bicrit_core.examples import EXAMPLES
from tests.app.session import Session
from tests.app.shown import numbers
from tests.support import make

SCREENS = {
    "1280x720": ("normal", [640, 392], [470, 222]),
    "1280x720, tall foot": ("normal", [640, 343], [810, 222]),
    "1024x768": ("normal", [512, 390], [380, 238]),
    "presenter": ("present", [640, 435], [790, 222]),
    "phone": ("normal", [390, 328], [390, 242]),
}


def extent(text):
    width, height = text_width(text.text, text.size) * 0.95, text.size * 0.9
    if text.upright:
        return Rect(text.x, text.y, height, width)
    return Rect(text.x + {"left": 1, "center": 0, "right": -1}[text.align] * width / 2, text.y, width, height)


def check_legible(scene):
    whole = Rect(scene.width / 2, scene.height / 2, scene.width + 1, scene.height + 1)
    assert [text.text for text in scene.texts if not extent(text).within(whole)] == []
    assert [(a.text, b.text) for a, b in combinations(scene.texts, 2) if extent(a).overlap(extent(b))] == []


@pytest.mark.parametrize("screen", SCREENS)
@pytest.mark.parametrize(
    "name", [name for name, example in EXAMPLES.items() if len(example.network.arcs) <= 16]
)
def test_examples_are_legible(name, screen):
    look, pane, graph = SCREENS[screen]
    session = Session(f"#example={name}")
    session.send("look", {"theme": "light", "look": look})
    session.send("size", {"network": pane, "scatter": pane, "diagram": graph})
    for method in METHODS:
        for frame in islice(
            session.send("method", method).steps(), 8 if method in ("parametric", "epsilon") else 3
        ):
            drawn = session.scene("network")
            for scene in filter(None, (drawn, session.scene("scatter"), session.scene("diagram"))):
                check_legible(scene)
            network, tags = (
                frame.network.network or EXAMPLES[name].network,
                {text.tag for text in drawn.texts},
            )
            # With the artificial arcs of phase 1, a phone may lack room for every label.
            if drawn.description.startswith("A tableau") or (screen == "phone" and len(network.arcs) > 16):
                continue
            assert len(drawn.heads) == len(network.arcs)
            assert {f"flow {arc}" for arc in network.arc_names} <= tags
            noted = zip(network.nodes, network.supplies, strict=True)
            assert {f"beside {node}" for node, supply in noted if supply or frame.network.potentials} <= tags


def test_parallel_and_opposite_arcs_and_loops_keep_apart():
    ends = [(1, 2), (1, 2), (2, 1), (2, 3), (3, 3), (1, 3)]
    network = make([0, 0, 0], [(*pair, 0, 1, 1, 1) for pair in ends])
    scene = draw_network(network, NetworkMarks(), 640, 392)
    middles = [along(line.points, 0.5) for line in scene.lines]
    assert min(distance(a, b) for a, b in combinations(middles, 2)) > 30
    assert len(scene.heads) == len(scene.boxes) == len(ends)
    check_legible(scene)


@pytest.mark.parametrize(
    ("low", "step"), [(2**64, 1), (0, 10**400), (-7, 3), (Fraction(1, 10**30), Fraction(1, 10**30))]
)
def test_axes_part_neighbours_of_any_size(low, step):
    points = [(low + k * step, low - k * step) for k in range(4)]
    grain = min(Fraction(1), Fraction(step))
    axes, scene = make_axes(window_around(points, grain), grain, ("a", "b"), 640, 392)
    xs = [axes.place(point)[0] for point in points]
    assert xs[1] - xs[0] == pytest.approx(xs[3] - xs[2]) and xs[1] - xs[0] > 100
    assert len({text.text for text in scene.texts if text.tag == "tick x"}) > 1
    check_legible(scene)


def test_a_tick_stands_where_its_value_does():
    base = 2**64
    axes, scene = make_axes(((base, base + 9), (0, 5)), Fraction(1), ("a", "b"), 640, 392)
    (offset,) = numbers(next(text.text for text in scene.texts if "from" in text.text))
    for tick in (text for text in scene.texts if text.tag == "tick x"):
        assert tick.x == axes.x.place(offset + int(tick.text))


def test_the_axes_of_decimal_costs_have_ticks_between_whole_numbers():
    lanes = [(1, 2, 0, 3, Fraction(1, 10), Fraction(3, 10)), (1, 2, 0, 3, Fraction(3, 10), Fraction(1, 10))]
    texts = [text.text for text in Session(make([3, -3], lanes)).scenes["scatter"].texts]
    assert texts.count("0.6") == 2
