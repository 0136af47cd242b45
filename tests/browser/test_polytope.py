"""The polytope turns in the browser, as Python would draw it."""

import pytest

from bicrit_core.formats.link import decode

TETRAHEDRON = "#example=figure5&step=5&polytope=on"


def picture(visitor, name="scatter"):
    """What the browser and Python must agree on."""
    markers = [
        (round(m["x"], 2), round(m["y"], 2), round(m["size"], 2), m["shape"], m["fill"])
        for m in visitor.layer(f"{name}.points")
    ]
    lines = {
        layer: sorted(
            (*(round(v, 2) for v in (*shape["xs"], *shape["ys"])), shape.get("edge") or shape["fill"])
            for shape in visitor.layer(f"{name}.{layer}")
            if shape["tag"] in ("edge", "facet")
        )
        for layer in ("areas", "backdrop", "lines")
    }
    return markers, lines


def turn_in_link(visitor):
    return decode(visitor.page.url)[0].get("turn")


@pytest.mark.parametrize(
    ("link", "name"), [(TETRAHEDRON, "scatter"), ("#example=figure3&tab=map", "diagram")]
)
def test_a_drag_turns_it_without_python_and_python_then_draws_the_same(visitor, link, name):
    page, before = visitor.follow(link).page, picture(visitor, name)
    box = page.locator(f"[data-picture={name}]").bounding_box()
    page.mouse.move(box["x"] + 60, box["y"] + 60)
    page.mouse.down()
    page.mouse.move(box["x"] + 190, box["y"] + 100, steps=3)
    during = picture(visitor, name)
    assert during != before and turn_in_link(visitor) is None and len(during[0]) == len(before[0])
    page.mouse.up()
    assert picture(visitor.idle(), name) == during and all(
        shape["tag"] for shape in visitor.layer(f"{name}.points")
    )
    around, above = map(int, turn_in_link(visitor).split(","))
    assert (
        turn_in_link(visitor.press("Shift+ArrowLeft", 2).press("Shift+ArrowUp"))
        == f"{around + 20},{above - 10}"
    )


def test_a_click_shows_a_flow_and_the_button_turns_it_to_criterion_space(visitor):
    visitor.follow(TETRAHEDRON).click_on("scatter", "flow 177:")
    assert "Flow 177 is non-intermediate" in visitor.text() and len(visitor.layer("scatter.points")) == 35
    slot = visitor.page.locator("[data-picture=scatter]")
    note = "() => (slot.glided ||= Boolean(slot.dataset.turning))"
    slot.evaluate(f"slot => new MutationObserver({note}).observe(slot, {{attributes: true}})")
    visitor.click("Turn to criterion space").page.wait_for_selector(
        "[data-picture=scatter]:not([data-turning])"
    )
    assert slot.evaluate("slot => slot.glided") and len({marker[:2] for marker in picture(visitor)[0]}) == 5
    assert {"15 flows", "y₁: cost 1"} <= {text["text"] for text in visitor.layer("scatter.texts")}
    assert "current point is (290, 356)" in slot.get_attribute("aria-label")
    assert "(290, 356) extreme" in visitor.click("Close the map").tags("scatter.points")
