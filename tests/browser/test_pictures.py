"""Moving round a network, its tableau, and motion."""

import re
from itertools import combinations
from math import dist

import pytest

from benchmarks.drawing_networks import grid, streets
from bicrit_app.drawing.geometry.labels import Rect
from bicrit_app.drawing.geometry.routes import trace
from bicrit_core import Arc, Network, generate, link
from tests.app.session import Session
from tests.browser.driver import FRAMES

VIEW = """() => {
    const {x_range: x, y_range: y} = Bokeh.documents.at(-1).get_model_by_name("network");
    return [x.start, y.end, x.end - x.start, y.start - y.end];
}"""
#: Holds back all messages to Python, until `releasePython()` is called.
HOLD_PYTHON = """() => {
    const post = Worker.prototype.postMessage, held = [];
    Worker.prototype.postMessage = function (message) { held.push(() => post.call(this, message)); };
    window.releasePython = () => { Worker.prototype.postMessage = post; held.forEach((send) => send()); };
}"""
#: Holds each animation at its start, and gives the class of what it moves.
HOLD = """() => {
    const animate = (window.plainAnimate ??= Element.prototype.animate);
    window.moved = [];
    Element.prototype.animate = function (...how) {
        const animation = animate.apply(this, how);
        animation.pause();
        window.moved.push(animation);
        return animation;
    };
}"""
MOVED = "() => moved.map((animation) => animation.effect.target.getAttribute('class'))"
#: The centre of each element of a class, once its animation has run for a share of a lap.
CENTRES = """([name, share]) => moved.filter(({effect}) => effect.target.matches(name)).map((animation) => {
    animation.currentTime = share * animation.effect.getTiming().duration;
    const {x, y, width, height} = animation.effect.target.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
})"""
RELEASE = (
    "() => { Element.prototype.animate = plainAnimate; moved.forEach((animation) => animation.finish()); }"
)


def view(visitor):
    return visitor.page.evaluate(VIEW)


def middle(visitor):
    box = visitor.page.locator("[data-picture=network]").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def in_view(visitor, layer, tag):
    left, top, width, height = view(visitor)
    shape = next(shape for shape in visitor.layer(f"network.{layer}") if shape["tag"] == tag)
    return left < shape["x"] < left + width and top < shape["y"] < top + height


def assert_leaders_join_arcs_to_their_labels(visitor, least=1):
    """Each leader starts on its own arc's band and ends beneath its own label, and no label hides another."""
    boxes = {
        box["tag"]: Rect(box["x"], box["y"], box["width"], box["height"])
        for box in visitor.layer("network.boxes")
    }
    assert not any(a.overlap(b) for a, b in combinations(boxes.values(), 2))
    lines = {
        line["tag"]: list(zip(line["xs"], line["ys"], strict=True))
        for layer in ("network.lines", "network.backdrop")
        for line in visitor.layer(layer)
    }
    led = [tag.removesuffix(" leader") for tag in lines if tag.endswith(" leader")]
    assert len(led) >= least
    for arc in led:
        start, end = lines[f"{arc} leader"]
        band = next(points for tag, points in lines.items() if tag.endswith(f" {arc}"))
        assert min(dist(start, point) for point in trace(band, 0.2)) < 0.5
        assert [tag for tag, box in boxes.items() if box.holds(end)] == [arc]


def test_wheel_drag_and_keys_move_the_view_without_python_and_labels_follow(visitor):
    network = grid(16, 12, 1)
    whole = view(visitor.follow(network).choose("Method", "parametric"))
    few = len(visitor.labels("note"))
    visitor.page.evaluate(HOLD_PYTHON)
    try:
        x, y = middle(visitor)
        visitor.page.mouse.move(x, y)
        for _ in range(4):
            visitor.page.mouse.wheel(0, -120)
            visitor.page.evaluate(FRAMES)
        closer = view(visitor)
        assert closer[2] < whole[2] / 2 and closer[2] / closer[3] == pytest.approx(whole[2] / whole[3])
        visitor.page.mouse.down()
        visitor.page.mouse.move(x - 60, y - 30, steps=4)
        visitor.page.mouse.up()
        dragged = view(visitor)
        assert dragged[0] > closer[0] and dragged[1] > closer[1] and dragged[2] == pytest.approx(closer[2])
        visitor.page.keyboard.press("Shift+ArrowLeft")
        assert view(visitor)[0] < dragged[0]
        visitor.page.keyboard.press("+")
        assert view(visitor)[2] < dragged[2] and len(visitor.labels("note")) == few
    finally:
        visitor.page.evaluate("releasePython()")

    costs = {
        name: f"({arc.cost1}, {arc.cost2})" for name, arc in zip(network.arc_names, network.arcs, strict=True)
    }
    shown = visitor.idle().labels("note")
    assert len(shown) > max(10, few) and shown.items() <= costs.items()
    shapes = [*visitor.layer("network.boxes"), *visitor.layer("network.nodes")]
    rects = [Rect(shape["x"], shape["y"], shape["width"], shape["height"]) for shape in shapes]
    assert not any(a.overlap(b) for a, b in combinations(rects, 2))
    assert "(c¹, c²)" in visitor.region("network-legend")
    assert view(visitor.click("Whole network")) == whole and visitor.text("step").startswith("step 1 of")


def test_the_zoom_that_following_chose_ends_with_the_method_and_the_users_does_not(visitor):
    whole = view(visitor.follow("#example=cities&method=parametric"))
    assert view(visitor.press("ArrowRight", 3))[2] < whole[2]
    assert view(visitor.choose("Method", "front")) == whole
    chosen = view(visitor.press("+"))
    assert view(visitor.choose("Method", "parametric")) == chosen != whole


def test_the_ring_of_the_current_point_is_centred_on_its_marker(visitor):
    """The marker's place is read from Bokeh's own frame, which is smaller than its slot."""
    centre = """() => {
        const plot = Bokeh.documents.at(-1).get_model_by_name("scatter"), view = Bokeh.index.find_one(plot);
        const {x, y} = Bokeh.documents.at(-1).get_model_by_name("scatter.markers").data;
        const {left, top} = view.canvas_view.el.getBoundingClientRect();
        return [left + view.frame.x_scale.compute(x[0]), top + view.frame.y_scale.compute(y[0])];
    }"""
    visitor.page.emulate_media(reduced_motion="reduce")
    try:
        for key in ("Home", "End"):
            box = visitor.press(key).page.locator(".current").first.bounding_box()
            ring = [box["x"] + box["width"] / 2, box["y"] + box["height"] / 2]
            assert ring == pytest.approx(visitor.page.evaluate(centre), abs=0.5)
    finally:
        visitor.page.emulate_media(reduced_motion="no-preference")


def test_the_whole_view_is_the_picture_that_is_exported(visitor):
    fragment = link(streets(4, 3, 1))
    visitor.follow(fragment).choose("Method", "parametric").press("Home").press("ArrowRight", 3).press("0")
    size = visitor.page.locator("[data-picture=network]").evaluate(
        "slot => [slot.clientWidth, slot.clientHeight]"
    )
    scene = Session(visitor.page.evaluate("location.hash")).send("size", {"network": size}).scene("network")
    texts, heads = visitor.layer("network.texts"), visitor.layer("network.heads")
    assert [(text["tag"], text["text"]) for text in texts] == [(text.tag, text.text) for text in scene.texts]
    places = [text[axis] for text in texts for axis in "xy"]
    assert places == pytest.approx([length for text in scene.texts for length in text[:2]], abs=0.1)
    corners = [head[axis][1] for head in heads for axis in ("xs", "ys")]
    assert corners == pytest.approx([length for head in scene.heads for length in head.points[1]], abs=0.2)


def test_the_view_follows_the_cycle_and_finds_a_node(visitor):
    whole = view(visitor.follow("#example=cities&method=parametric"))
    visitor.press("ArrowRight", 3)
    cycle = {
        tag.removeprefix("cycle ") for tag in visitor.tags("network.backdrop") if tag.startswith("cycle")
    }
    assert view(visitor)[2] < whole[2] and set(visitor.labels("sign")) == cycle
    assert all(in_view(visitor, "texts", f"sign {arc}") for arc in cycle)
    named = {text["text"] for text in visitor.layer("network.texts") if text["tag"] == "node"}
    assert named >= {name for arc in cycle for name in arc[1:-1].split(",")}

    visitor.press("0").press("/").page.keyboard.type("tampa\n")
    left, top, width, height = view(visitor.idle())
    assert width < whole[2] and in_view(visitor, "nodes", "node Tampa")
    visitor.press("/").page.keyboard.type("Atlantis\n")
    assert "No node is named “Atlantis”" in visitor.region("notice")
    assert view(visitor) == [left, top, width, height]
    visitor.click("Follow the pivot").press("Escape").press("0").press("ArrowLeft").press("ArrowRight")
    assert view(visitor) == whole


def test_a_tip_gives_an_arcs_numbers_with_names_as_text(visitor):
    visitor.follow(Network(("<b>a</b>", "b"), (2, -2), (Arc(0, 1, 0, 3, 4, 5),)))
    # The pointer arrives from outside the picture in a single move.
    visitor.page.mouse.move(0, 0)
    visitor.page.mouse.move(*visitor.place("network", "(<b>"))
    assert visitor.tip() == "(<b>a</b>,b): flow 2, bounds [0, 3], costs (4, 5)"
    visitor.follow("#example=figure3").page.locator(".bk-tooltip-content").wait_for(state="hidden")


def test_the_display_menu_chooses_what_is_shown_and_links_keep_it(visitor):
    visitor.page.get_by_text("Display").click()
    visitor.choose("Arcs say", "reduced")
    assert visitor.labels("reduced")["(2,3)"] == "c̄ (−2, 22)" and visitor.labels("flow") == {}
    visitor.click("Hide empty arcs").click("Width by flow").press("Escape")
    widths = {line["tag"]: line["weight"] for line in visitor.layer("network.lines")}
    assert "(3,4) L" not in widths and widths["(1,2) U"] > widths["(2,4) T"] > widths["(2,3) U"]
    kept = visitor.page.evaluate("location.hash")
    assert len(visitor.follow("#example=figure2").layer("network.lines")) == 7
    assert len(visitor.follow(kept).layer("network.lines")) == 6


def test_the_tableau_pivots_by_a_click_and_is_magnified(visitor):
    visitor.follow(generate("assignment", 3, 1)).choose("Method", "hand")
    flows, outside = visitor.labels("flow"), visitor.arcs_in("L")[0]
    visitor.page.get_by_text("Display").click()
    visitor.click("Tableau").press("Escape")
    assert visitor.layer("network.heads") == [] and len(visitor.labels("cost")) == len(flows) == 9
    signs = visitor.click_on("network", outside).labels("sign")
    assert signs[outside] == "+" and sorted(signs.values()).count("−") == len(signs) / 2
    before = float(visitor.layer("network.texts")[0]["font_size"][:-2])
    assert float(visitor.press("+").layer("network.texts")[0]["font_size"][:-2]) == pytest.approx(
        1.5 * before, abs=0.1
    )


def test_a_zoomed_tableau_keeps_its_headings_and_finds_a_row(visitor):
    network = generate("assignment", 16, 1)
    visitor.follow(network).choose("Method", "parametric").page.get_by_text("Display").click()
    whole = view(visitor.click("Tableau").press("Escape").press("0"))
    assert visitor.page.locator(".headings b").count() == 0

    def heading(strip, name):
        return visitor.page.locator(
            f".headings .{strip} > div", has=visitor.page.get_by_text(name, exact=True)
        )

    arc = network.arcs[9 * 16 + 10]
    row, column = network.nodes[arc.tail], network.nodes[arc.head]
    for name in (row, column):
        visitor.press("/").page.keyboard.type(f"{name}\n")
    assert view(visitor.idle())[2] < whole[2]
    x, y = visitor.place("network", f"({row},{column})")
    across, down = heading("rows", row).bounding_box(), heading("columns", column).bounding_box()
    assert [down["x"] + down["width"] / 2, across["y"] + across["height"] / 2] == pytest.approx([x, y], abs=2)
    tip = next(t["tip"] for t in visitor.layer("network.targets") if t["tip"].startswith(f"node {row},"))
    assert tip.endswith(heading("rows", row).locator("span").inner_text())

    assert view(visitor.press("0").press("ArrowRight", 2))[2] < whole[2]
    visitor.page.get_by_text("Display").click()
    visitor.click("Follow the pivot").press("Escape").press("0").press("ArrowLeft").press("ArrowRight")
    assert view(visitor) == whole


def test_long_names_of_arcs_are_whole_in_the_table(visitor):
    names = ("Rotterdam Maasvlakte Terminal", "Nürnberg Güterverkehrszentrum")
    visitor.follow(Network(names, (2, -2), (Arc(0, 1, 0, 3, 4, 5), Arc(0, 1, 0, 3, 5, 4)))).click("Arcs")
    cells = visitor.page.locator("#details td:first-child")
    assert (
        cells.evaluate_all("cells => cells.map(cell => cell.scrollWidth <= cell.clientWidth)") == [True] * 2
    )


def test_the_editor_drags_nodes_and_pans_elsewhere_when_zoomed_in(visitor):
    zoomed = view(visitor.follow("#example=figure2&method=edit").press("+").press("Shift+ArrowDown"))
    x, y = visitor.place("network", "node 3")
    assert visitor.drag((x, y), (x + 50, y - 40)).place("network", "node 3") == pytest.approx(
        [x + 50, y - 40], abs=7
    )
    assert view(visitor) == zoomed
    edited = visitor.page.url
    assert (
        view(visitor.drag((x - 70, y + 30), (x - 120, y + 30)))[0] > zoomed[0] and visitor.page.url == edited
    )


def test_units_travel_the_way_of_their_signs_and_the_point_glides(visitor):
    visitor.page.emulate_media(reduced_motion="no-preference")
    visitor.press("ArrowRight", 3).page.evaluate(HOLD)
    try:
        visitor.press("ArrowRight")
        # The plot has the step's numbers while all motion is held at its start.
        assert visitor.labels("flow")["(2,4)"] == "7/7" and visitor.page.evaluate(MOVED).count("flash") == 4
        nodes = {name: visitor.place("network", f"node {name}") for name in "2345"}

        def nearest(point):
            return min(nodes, key=lambda name: abs(complex(*nodes[name]) - complex(*point)))

        starts, ends = (map(nearest, visitor.page.evaluate(CENTRES, [".unit", share])) for share in (0, 0.99))
        assert set(map("".join, zip(starts, ends, strict=True))) == {"32", "24", "45", "53"}
        for share, point in ((0, "(52, 128)"), (1, "(54, 106)")):
            centre = visitor.page.evaluate(CENTRES, [".current", share])[0]
            assert centre == pytest.approx(visitor.place("scatter", point), abs=1.5)
    finally:
        visitor.page.evaluate(RELEASE)


def test_units_go_round_the_cycle_of_a_tableau_from_cell_to_cell(visitor):
    visitor.page.emulate_media(reduced_motion="no-preference")
    costs = {(0, 2): (1, 5), (0, 3): (4, 1), (1, 2): (4, 1), (1, 3): (1, 5)}
    arcs = tuple(Arc(*ends, 0, 20, *pair) for ends, pair in costs.items())
    visitor.follow(Network(("a", "b", "c", "d"), (5, 4, -3, -6), arcs)).choose("Method", "hand")
    outside = visitor.arcs_in("L")[0]
    visitor.page.get_by_text("Display").click()
    visitor.click("Tableau").press("Escape").page.evaluate(HOLD)
    try:
        signs = visitor.click_on("network", outside).labels("sign")
        cells = {arc: complex(*visitor.place("network", arc)) for arc in signs}

        def nearest(point):
            return min(cells, key=lambda arc: abs(cells[arc] - complex(*point)))

        starts, ends = (map(nearest, visitor.page.evaluate(CENTRES, [".unit", share])) for share in (0, 0.99))
        legs = dict(zip(starts, ends, strict=True))
        assert legs.keys() == set(legs.values()) == signs.keys()
        # More flow into a destination means less from another origin, which then sends more elsewhere.
        for start, end in legs.items():
            shared = 1 if signs[start] == "+" else 0
            assert signs[start] != signs[end] and start.split(",")[shared] == end.split(",")[shared]
    finally:
        visitor.page.evaluate(RELEASE)


def test_no_unit_travels_in_a_degenerate_pivot(visitor):
    visitor.page.emulate_media(reduced_motion="no-preference")
    arcs = Arc(0, 1, 0, 5, 1, 1), Arc(1, 2, 0, 5, 1, 1), Arc(0, 2, 0, 5, 3, 3), Arc(0, 3, 0, 5, 1, 1)
    visitor.follow(Network(("a", "b", "c", "d"), (2, 0, 0, -2), arcs)).choose("Method", "hand")
    outside = visitor.arcs_in("L")[0]
    visitor.page.evaluate(HOLD)
    try:
        assert len(visitor.click_on("network", outside).labels("sign")) == 3
        assert "unit" not in visitor.page.evaluate(MOVED)
    finally:
        visitor.page.evaluate(RELEASE)


def test_a_cycle_that_leaves_a_dense_map_has_its_numbers(visitor):
    visitor.follow(streets(30, 30, 1)).choose("Method", "start").press("ArrowRight", 3)
    # Phase 1 closes its first cycle through the root, which lies outside the map.
    assert len(visitor.layer("network.nodes")) > 300 and visitor.labels("sign") and visitor.labels("flow")
    assert sorted(visitor.labels("role").values()) == ["blocks", "enters"]
    assert visitor.labels("flow").keys() >= visitor.labels("role").keys()
    assert_leaders_join_arcs_to_their_labels(visitor)


@pytest.mark.parametrize("network", [streets(30, 30, 1), grid(50, 40, 1)], ids=["crowded", "packed"])
def test_the_whole_view_of_a_dense_map_has_the_numbers_that_the_narration_uses(visitor, network):
    visitor.follow(network).choose("Method", "parametric").press("ArrowRight", 3).press("0")
    entering, blocking = re.search(r"\(\+\) on (\S+\)).* But (\S+) is at", visitor.text()).groups()
    roles, flows = visitor.labels("role"), visitor.labels("flow")
    assert (roles[entering], roles[blocking]) == ("enters", "blocks")
    for name in (entering, blocking):
        arc = network.arcs[network.arc_names.index(name)]
        assert flows[name] in (f"0/{arc.upper}", f"{arc.upper}/{arc.upper}")
        assert visitor.labels("note")[name] == f"({arc.cost1}, {arc.cost2})"
    assert_leaders_join_arcs_to_their_labels(visitor)
    assert all(key in visitor.region("network-legend") for key in ("flow/capacity", "zoom in for more"))


def test_leaders_give_a_short_cycle_on_a_two_way_map_all_its_numbers(visitor):
    visitor.follow(streets(12, 10, 2)).choose("Method", "parametric").choose("Detail", "pivots")
    cycles = 0
    for _ in range(30):
        if 0 < len(signs := visitor.press("ArrowRight").labels("sign")) <= 8:
            cycles += 1
            assert visitor.labels("flow").keys() >= signs.keys()
            assert_leaders_join_arcs_to_their_labels(visitor, least=0)
    assert cycles > 2


def test_a_key_press_ends_the_motion_of_the_last_step(visitor):
    visitor.page.emulate_media(reduced_motion="no-preference")
    visitor.press("ArrowRight", 3).page.evaluate(HOLD)
    try:
        assert visitor.press("ArrowRight").page.locator(".unit, .flash").count() == 8
        assert visitor.press("Shift").page.locator(".unit, .flash").count() == 0
        box = visitor.page.locator(".current").first.bounding_box()
        centre = [box["x"] + box["width"] / 2, box["y"] + box["height"] / 2]
        assert centre == pytest.approx(visitor.place("scatter", "(54, 106)"), abs=1.5)
    finally:
        visitor.page.evaluate(RELEASE)


def test_nothing_moves_for_those_who_ask_for_less_motion(visitor):
    visitor.page.emulate_media(reduced_motion="reduce")
    visitor.page.evaluate(HOLD)
    try:
        assert visitor.press("ArrowRight", 4).page.evaluate(MOVED) == []
        box = visitor.page.locator(".current").first.bounding_box()
        centre = [box["x"] + box["width"] / 2, box["y"] + box["height"] / 2]
        assert centre == pytest.approx(visitor.place("scatter", "(54, 106)"), abs=1.5)
    finally:
        visitor.page.evaluate(RELEASE)
        visitor.page.emulate_media(reduced_motion="no-preference")
