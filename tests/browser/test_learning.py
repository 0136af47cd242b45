"""What a beginner meets: the tour, terms that explain themselves, and clickable numbers."""

from playwright.sync_api import expect

from bicrit_core import generate
from tests.app.session import Session

VIEW_MADE = "window.bicritView.then(() => {})"


def test_only_a_first_visit_to_the_bare_address_gets_the_tour_and_it_needs_no_python(newcomer):
    visitor = newcomer(
        first_visit=True, has_touch=True, viewport={"width": 390, "height": 760}, service_workers="block"
    )
    page = visitor.page
    visitor.context.route(
        "**/worker.js", lambda route: route.fulfill(body="", content_type="text/javascript")
    )
    for rest in ("?present", "?embed", "#example=figure3"):
        with visitor.context.new_page() as other:
            other.goto(visitor.address + rest)
            other.evaluate(VIEW_MADE)
            assert other.get_attribute("body", "data-tour") != "true"
    page.goto(visitor.address)
    expect(page.get_by_test_id("narration")).to_contain_text("Bicrit shows how to ship goods")
    assert page.get_by_role("heading", name="Bicrit", exact=True).bounding_box()["width"] > 30
    for stop in range(2, 7):
        visitor.button("Next").tap()
        expect(page.get_by_test_id("step")).to_have_text(f"stop {stop} of 6")
        assert page.locator(".slot svg").filter(visible=True).count() == 1
        assert page.locator("#narration").bounding_box()["y"] + 150 < page.locator("#bar").bounding_box()["y"]
    assert "the 13 red ones lie on no edge" in visitor.text()
    visitor.button("Next").tap()
    expect(page.get_by_test_id("narration")).to_contain_text("A plan for two loads")
    page.goto("about:blank")
    page.goto(visitor.address)
    assert "The lexicographic optimum" in visitor.text()


def test_the_hooks_hold_in_the_tour_and_one_click_leaves_it(visitor):
    page = visitor.follow("#lesson=tour").page
    assert visitor.text("summary") == "7 non-dominated points" and visitor.text("message") == ""
    assert all(
        visitor.button(name).is_visible() for name in ("First", "Back", "Play", "Next", "Last", "Copy link")
    )
    for point in ("(6, 24)", "(12, 18)", "(12, 18)", "(18, 12)", "(16, 16)"):
        assert f"current point is {point}" in page.get_attribute("[data-picture=scatter]", "aria-label")
        assert Session("#" + page.url.partition("#")[2]).text() == visitor.text()
        visitor.press("ArrowRight")
    assert "The lexicographic optimum" in visitor.press("Home").click("Skip the tour").text()


def test_the_main_screen_has_few_controls(visitor):
    """The release had 26, not counting the numbers and the terms that explain themselves."""
    controls = visitor.page.locator("button:not(.number), select, input, summary, a").filter(visible=True)
    assert controls.count() <= 25
    assert "recovered from the paper's tables" not in visitor.page.inner_text("body")
    assert "recovered from" in visitor.click("Where this network and its costs come from").region("dialog")
    visitor.click("Close")


def test_a_term_explains_itself_on_hover_and_focus(visitor):
    page, text = visitor.follow("#example=figure2&step=1").page, visitor.text()
    term, tip = page.locator("#narration .term", has_text="J₁"), page.get_by_role("tooltip")
    term.hover()
    assert "become eligible as λ falls" in tip.inner_text() and visitor.text() == text
    box = tip.bounding_box()
    assert box["x"] >= 0 and box["y"] + box["height"] <= term.bounding_box()["y"]
    page.locator("h1").hover()
    tip.wait_for(state="hidden")
    term.focus()
    assert term.get_attribute("aria-describedby") == tip.get_attribute("id")
    page.keyboard.press("Escape")
    assert tip.is_hidden()
    page.keyboard.press("Tab")
    assert tip.is_visible()
    assert "enters" in visitor.press("ArrowRight").text() and tip.is_hidden()


def test_a_number_shows_its_arithmetic_from_the_table_and_from_the_picture(visitor):
    assert "−22/(−2 − 22) = 11/12" in visitor.click("J₁: 11/12").text()
    assert "π(3) = π(1) − c" in visitor.click_on("network", "node 3").text()
    assert "The reduced cost of (3,4) is (0, 5)" in visitor.click_on("network", "(3,4)").text()
    assert "lexicographic optimum" in visitor.click("Close the arithmetic").text()
    assert "The potential of node 1" in visitor.choose("Detail", "sums").click("Next").text()


def test_the_north_west_corner_leads_on_to_algorithm_1(visitor):
    visitor.follow(generate("transport", 3, 1)).choose("Method", "start").choose("By", "corner")
    assert "a degenerate tie" in visitor.click("Next").text()
    assert "Cell (S2,D1) gets 0" in visitor.click("Next").text()
    assert "A feasible STS to start from" in visitor.click("Last").click("Algorithm 1 from here").text()
