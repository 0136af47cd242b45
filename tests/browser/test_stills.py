"""What the page shows before Bokeh and Panel are there, and how the live view takes over."""

import pytest

from benchmarks.drawing_networks import grid
from bicrit_core.examples import EXAMPLES
from bicrit_core.formats.link import encode, pack_network
from tests.app.session import Session
from tests.browser.driver import FRAMES, PLACE

#: Each text of a still, with the pixel at its middle.
TEXTS = """name => [...document.querySelectorAll(`#${name}-preview text`)].map(text => {
    const {x, y, width, height} = text.getBoundingClientRect();
    return [text.textContent, x + width / 2, y + height / 2];
})"""


def holding(visitor, pattern):
    """Hold back the requests for some files. Return a function that lets them go."""
    held = []
    visitor.context.route(pattern, lambda route: held.append(route))

    def release():
        for route in held:
            route.continue_()
        visitor.context.unroute(pattern)

    return release


def shows(visitor, step):
    visitor.page.get_by_test_id("step").filter(has_text=step, visible=True).wait_for(timeout=90_000)
    return visitor


def drawn(visitor, name="network"):
    return sorted(text for text, _, _ in visitor.page.evaluate(TEXTS, name))


def expected(fragment, name="network"):
    return sorted(text.text for text in Session(fragment).scenes[name].texts)


@pytest.mark.parametrize(
    "fragment",
    [
        encode({"example": "figure5", "method": "parametric", "step": "2"}, None),
        encode({"method": "parametric", "step": "2"}, pack_network(grid(3, 3, 1))),
        "#example=cities&method=parametric&step=2",
    ],
    ids=["an example", "a network to lay out", "a view that follows the pivot"],
)
def test_a_links_step_shows_without_bokeh_and_the_live_view_takes_over_in_place(newcomer, fragment):
    student, asked = newcomer(), []
    release = holding(student, "**/{panel.bin,bokeh.min.js}")
    student.page.on("request", lambda request: asked.append(request.url))
    student.page.goto(student.address + fragment, wait_until="commit")
    shows(student, "step 3 of").page.keyboard.press("ArrowRight")
    said = shows(student, "step 4 of").idle().text()
    # The QR code needs parts of Python that would otherwise come with Panel.
    assert student.press("q").page.is_visible(".qr svg") and not student.press("q").page.is_visible("#dialog")
    assert student.page.get_attribute("body", "data-state") == "loading" and "Flow rises" in said
    still = student.page.evaluate(TEXTS, "network")
    release()
    assert student.ready().text() == said and not student.page.locator(".preview svg").count()
    live = [
        (text["text"], *student.page.evaluate(PLACE, ["network", text["x"], text["y"]]))
        for text in student.layer("network.texts")
    ]
    # `PLACE` ignores the plot's border of one pixel, and a text's box is not quite centred on its place.
    assert len(still) > 20
    for text, x, y in still:
        assert any(other == text and abs(x - a) < 3 and abs(y - b) < 3 for other, a, b in live), text


def test_an_example_and_a_lesson_show_and_step_with_no_python(newcomer):
    student = newcomer()
    release = holding(student, "**/worker.js")
    student.page.goto(student.address + "#example=figure5", wait_until="commit")
    assert shows(student, "step 1 of").text("summary") == "14 non-dominated points"
    assert drawn(student) == expected("#example=figure5")

    student.page.evaluate("location.hash = '#lesson=epsilon&step=2'")
    shows(student, "stop 3 of")
    for key in ("ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"):
        student.page.keyboard.press(key)
    student.page.wait_for_url(student.address + Session("#lesson=epsilon").send("step", "4").link)
    said = shows(student, "stop 5 of").text()
    assert "(871/3, 355)" in drawn(student, "scatter") and "root" in drawn(student, "diagram")
    release()
    assert student.ready().text("step") == "stop 5 of 10" and student.text() == said


@pytest.mark.parametrize(
    ("fragment", "words"),
    [
        ("#example=figure3&method=slope&step=4", f"step 5 on “{EXAMPLES['figure3'].title}”"),
        (encode({}, pack_network(grid(2, 2, 1))), "the network in this link"),
        (encode({"method": "exercise", "exercise": "1-abc"}, pack_network(grid(2, 2, 1))), "your exercise"),
        ("#example=constructor", "the network in this link"),
    ],
)
def test_a_link_with_no_stored_still_gets_a_cover_and_never_the_still_of_another(newcomer, fragment, words):
    student = newcomer(viewport={"width": 390, "height": 844})
    holding(student, "**/worker.js")
    student.page.goto(student.address + "#example=figure3", wait_until="commit")
    shows(student, "step 1 of").page.evaluate("hash => location.hash = hash", fragment)
    student.page.locator("#cover", has_text=words).wait_for()
    student.page.evaluate(FRAMES)
    assert student.region("cover").startswith("Bicrit Minimum cost flow")
    assert not any(map(student.page.is_visible, ("#narration", "#summary", "#network-preview svg")))
    student.page.close()
    student.faults.clear()


def test_a_reload_shows_the_last_frame_before_python_starts(newcomer):
    student = newcomer(service_workers="block").visit("#example=figure3&method=practice")
    student.choose("Method", "slope").press("ArrowRight", 3).press("?")
    student.page.wait_for_function(
        "JSON.parse(sessionStorage['bicrit.v1.still'] ?? '{}').still?.link === location.hash"
    )
    said, texts = student.text(), sorted(text["text"] for text in student.layer("network.texts"))
    holding(student, "**/worker.js")
    student.page.reload(wait_until="commit")
    assert shows(student, "step 4 of").text() == said and drawn(student) == texts
    assert not student.page.is_visible("#dialog")

    student.page.goto("about:blank")
    student.page.goto(student.address + "#example=figure3&method=practice", wait_until="commit")
    student.page.locator("#cover", has_text="Practice").wait_for()
    assert drawn(student) == []
    student.page.close()
    student.faults.clear()
