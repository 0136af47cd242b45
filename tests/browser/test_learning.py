"""What a beginner meets: the offer of lessons, terms that explain themselves, and clickable numbers."""

from bicrit_core import generate

VIEW_MADE = "window.bicritView.then(() => {})"


def test_a_first_visit_offers_the_lessons_once_and_only_at_the_bare_address(newcomer):
    visitor = newcomer(has_touch=True)
    page, offer = visitor.page, visitor.page.locator("#welcome")
    # The offer does not wait for Python, so neither need these visits.
    with visitor.context.new_page() as other:
        for rest in ("?present", "?embed", "#example=figure3"):
            other.goto(visitor.address + rest)
            other.evaluate(VIEW_MADE)
            assert not other.locator("#welcome").count()
    assert "A plan for two loads" in visitor.visit().click("trade-offs").text()
    assert not offer.count()
    visitor.follow("#example=figure2").page.locator(".term", has_text="STS").tap()
    assert "Spanning tree structure" in page.get_by_role("tooltip").inner_text()
    page.goto(visitor.address)
    page.evaluate(VIEW_MADE)
    assert not offer.count()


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
