"""Each method, view and lesson shows what the paper says."""

from collections import Counter

import pytest


def names(visitor, look):
    return sorted(tag.split()[0] for tag in visitor.tags("diagram.boxes") if tag.endswith(look))


def test_algorithm_1_takes_a_weight_a_rule_and_a_start(visitor):
    visitor.choose("Method", "primal").type("λ", "0").choose("Rule", "bland").choose("Start", "TUUTTUT")
    assert "Flow 20 is at" in visitor.text()
    assert "Bland" in visitor.click("Next").click("Next").text()
    assert "The value of cost 2 is 61" in visitor.click("Last").text()
    assert "from 0 to 1" in visitor.type("λ", "2").text("message")


def test_algorithm_2_shows_its_sets_and_graph(visitor):
    visitor.follow("#example=figure2&method=algorithm2&start=TUUTTUT&step=7")
    assert "Of the 7 STSs optimal at λ = 1" in visitor.text()
    assert "S₂ = {91a, 91b}" in visitor.region("aside")
    assert "J₁ = {(2,3)} gives λ₁ = 11/12, and J₂ = {} gives λ₂ = 1" in visitor.click("Next").text()
    assert "5 efficient STSs" in visitor.click("Last").text()
    assert names(visitor, "filled") == ["47", "89a", "89b", "91a", "91b"]
    assert "20 is optimal at λ = 1, but not efficient" in visitor.choose("Opening", "pivot").text()


def test_the_slope_technique_draws_its_directions(visitor):
    visitor.follow("#example=figure5&method=slope&step=2")
    assert "−25/3 is the steepest in J₃" in visitor.text()
    assert visitor.tags("scatter.heads") == ["ray (1,2): −25/3", "ray (4,5): −3", "ray (3,4): −1/2"]


def test_epsilon_shows_its_line_cycle_tree_and_order(visitor):
    visitor.follow("#example=figure5&method=epsilon&step=4")
    assert "ε = 355" in [text["text"] for text in visitor.layer("scatter.texts")]
    fractional = {arc for arc, text in visitor.labels("flow").items() if "." in text}
    assert fractional == set(visitor.labels("sign")) == {"(1,2)", "(1,3)", "(2,5)", "(3,5)"}
    assert "Pruned by its bound" in visitor.press("ArrowRight", 4).text()
    assert Counter(tag.split(": ")[1] for tag in visitor.tags("diagram.boxes")) == {
        "fractional": 2,
        "whole": 2,
        "no better": 1,
    }
    proven = [tag for tag in visitor.click("Next").tags("scatter.points") if "dominated" not in tag]
    assert sorted(proven) == ["(290, 356) extreme", "(292, 350) unsupported"]
    assert "14 non-dominated points" in visitor.click("Last").text()


def test_the_weight_slider_sticks_to_breakpoints_and_never_finds_an_unsupported_point(visitor):
    visitor.follow("#example=figure3&method=weights")
    assert visitor.page.locator(".ruler i").evaluate_all("ticks => ticks.map(t => t.title)") == [
        "8/9",
        "28/33",
        "5/6",
    ]
    slider = visitor.page.get_by_label("λ, from 1 down to 0")
    slider.fill("151")
    assert "λ = 28/33, a breakpoint" in visitor.idle().text() and "costs 4/11 more" in visitor.text()
    assert visitor.tags("scatter.markers").count("ringed") == 4
    slider.fill("600")
    assert "λ = 0.4" in visitor.idle().text() and "(459, 460)" in visitor.text()
    assert visitor.arcs_in("U") == ["(1,3)", "(3,5)"]


def test_flows_177_106_and_92_are_two_choices_away(visitor):
    visitor.choose("Example", "example:figure5").click_on("scatter", "(290, 356)")
    assert "15 flows: 3 basic, 9 intermediate and 3 non-intermediate" in visitor.text()
    assert [row[:2] for row in visitor.rows()[:3]] == [[n, "non-intermediate"] for n in ("177", "106", "92")]
    assert "cycle A" in visitor.region("network-legend") and len(visitor.layer("network.backdrop")) == 7
    assert visitor.click("Map").tags("diagram.lines").count("edge") == 3
    height = {box["tag"].split(":")[0][5:]: box["y"] for box in visitor.layer("diagram.boxes")}
    assert height["22"] < height["92"] < height["106"] == pytest.approx(height["177"])
    assert height["177"] < height["61"] == pytest.approx(height["256"])
    assert "12 STSs" in visitor.click_on("diagram", "flow 22:").text()
    assert sum(row[-1].endswith(", 1]") for row in visitor.click("STSs of this flow").rows()) == 5
    assert "20 STSs at (290, 356), over 3 flows. 10 of them" in visitor.click("Graph of its STSs").region(
        "aside"
    )


def test_the_adjacency_graph_is_figure_12_and_drives_both_pictures(visitor):
    visitor.choose("Method", "adjacency").choose("Show", "optimal")
    assert names(visitor, "filled") == ["91a", "91b"]
    assert names(visitor, "hollow") == ["20", "24", "75", "93a", "93b"]
    assert "One pivot leads to 24 and 75" in visitor.click_on("diagram", "20:").text()
    assert visitor.arcs_in("U") == ["(1,3)", "(2,3)", "(3,5)"]
    assert visitor.labels("caption", "scatter")[""] == "(52, 178)"


def test_what_pivoting_misses(visitor):
    visitor.follow("#example=figure5&method=misses")
    missed = [tag for tag in visitor.tags("diagram.boxes") if tag.endswith("missed") and "F" not in tag]
    assert sorted(tag.split(":")[0] for tag in missed) == ["flow 106", "flow 177", "flow 92"]
    assert sum(tag.endswith("unsupported, missed") for tag in visitor.tags("scatter.points")) == 4
    assert "Flow 106 is non-intermediate, and missed" in visitor.click_on("diagram", "flow 106:").text()
    assert "(19, 13) supported, missed" in visitor.choose("Example", "example:hidden-point").tags(
        "scatter.points"
    )


def test_the_table_of_flows_is_table_5_and_filters(visitor):
    visitor.follow("#example=figure3&method=flows")
    assert len(visitor.rows()) == 93
    assert visitor.rows()[46] == [
        "47",
        "basic",
        "445",
        "536",
        "supported non-extreme",
        "7",
        "3",
        "0",
        "7",
        "0",
        "3",
        "7",
    ]
    assert len(visitor.choose("Kind", "efficient").rows()) == 72
    assert len(visitor.choose("Kind", "hull").choose("Class", "basic").rows()) == 8
    assert [row[0] for row in visitor.choose("Kind", "supported non-extreme").rows()] == ["47", "90"]
    assert visitor.click("90").labels("caption", "scatter")[""] == "(437, 588)"
    assert visitor.labels("flow")["(1,2)"] == "10/10"


def test_pivoting_by_hand_with_a_tie_and_undo(visitor):
    visitor.follow("#example=figure2&method=hand&start=TUUTTUT").click_on("network", "(1,3)").click(
        "(3,4) leaves"
    )
    assert "Flow 75" in visitor.text()
    visitor.click_on("network", "(3,5)").page.get_by_label("δ", exact=True).fill("1")
    assert "δ = 1 of 2" in visitor.idle().text() and visitor.labels("flow")["(3,5)"] == "5/6"
    assert visitor.button("(1,3) leaves").is_visible()
    assert visitor.click("(1,2) leaves").arcs_in("U") == ["(1,2)", "(2,3)"]
    assert "Flow 75" in visitor.click("Undo").text()
    assert "Flow 75" in visitor.click("Algorithm 1 from here").text()


def test_practice_explains_wrong_answers(visitor):
    visitor.follow("#example=figure2&method=practice")
    assert (
        "(3,4) is in L, so its flow can only rise. With c̄ = 0" in visitor.click_on("network", "(3,4)").text()
    )
    assert "Right" in visitor.click("(2,3)").text()
    assert "would take (3,5) to 7, past its upper bound 6" in visitor.type("Δ =", "2").text()
    assert "Which arc leaves?" in visitor.type("Δ =", "1").press("Enter").click("Next").text()
    assert "(2,4) still has room for 4 more" in visitor.click_on("network", "(2,4)").text()
    assert "the pivot is made" in visitor.click_on("network", "(3,5)").text()


def test_dragging_zooms_criterion_space(visitor):
    visitor.follow("#example=figure3")
    (left, top), (right, bottom) = (visitor.place("scatter", tip) for tip in ("(440, 564)", "(445, 536)"))
    visitor.drag((left - 9, top - 9), (right + 9, bottom + 9))
    assert len([tag for tag in visitor.tags("scatter.points") if "dominated" not in tag]) == 5
    assert len(visitor.click("Zoom out").tags("scatter.points")) == 24


LESSONS = {
    "Trade-offs and dominance": [
        "A plan for two loads",
        "Each plan is a point",
        "A trade-off",
        "Is the middle way good?",
        "(10, 10) dominates (12, 12)",
        "The front",
        "Drag the slider",
        "What weights miss",
        "What kind of point is",
    ],
    "Example 4.2": [
        "20 is optimal at λ = 1, but not efficient",
        "STS 20 is optimal for λ = 1 only",
        "75 is optimal",
        "λ₁ = 11/12",
        "Flow 89 is at",
        "λ₁ = 15/17",
        "Intermediate solution",
        "STS 47 is",
        "Which arcs are in J₁?",
    ],
    "The kinds of points": [
        "(436, 596) is extreme",
        "Flow 46 is intermediate",
        "Flow 47 is basic",
        "Flow 14 is intermediate",
        "The unsupported point (454, 488)",
        "a breakpoint",
        "misses 51 of 72",
        "What kind of point is",
    ],
    "Example 5.3": [
        "Flow 177 is non-intermediate",
        "Flow 256 is basic",
        "STS 256b",
        "Flow 189 is intermediate",
        "Flow 106 is non-",
        "Flow 92 is non-",
        "These 35 flows",
        "it is criterion space",
        "Pivoting misses",
        "What class of flow is this?",
    ],
    "§6": [
        "(290, 356) is non-dominated",
        "Lower ε to 355",
        "The root: fractional",
        "The branch (1,2) ≤ 5",
        "The branch (1,2) ≥ 6",
        "The LP optimum is (292, 350)",
        "Pruned by its bound",
        "(292, 350) is non-dominated",
        "Done: 14",
        "What kind of point is",
    ],
}


@pytest.mark.parametrize("title", LESSONS)
def test_a_lesson_shows_what_it_says(visitor, title):
    visitor.click("Lessons").page.get_by_role("dialog").get_by_role("button", name=title).click()
    for number, words in enumerate(LESSONS[title], 1):
        assert words in visitor.press("PageDown", number > 1).text()
        assert visitor.text("step") == f"stop {number} of {len(LESSONS[title])}"
    assert not visitor.click("Leave the lesson").text("step").startswith("stop")
