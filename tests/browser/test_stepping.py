"""The main path: stepping through the paper's networks and sharing a step."""

from collections import Counter


def test_figure_2_passes_its_breakpoints_with_the_right_sets(visitor):
    assert visitor.text("summary") == "5 non-dominated points"
    assert (visitor.arcs_in("L"), visitor.arcs_in("U")) == (["(3,4)"], ["(1,2)", "(2,3)"])
    assert visitor.labels("flow")["(1,2)"] == "10/10" and visitor.labels("note")["(2,3)"] == "(1, 14)"
    assert visitor.labels("beside")["5"] == "π (−6, −11)"
    assert len(visitor.layer("network.heads")) == 7

    assert visitor.click("Next").labels("role")["(2,3)"] == "candidate"
    assert (visitor.labels("note")["(2,3)"], visitor.labels("reduced")["(2,3)"]) == ("(1, 14)", "c̄ (−2, 22)")
    assert "Arc (2,3) enters" in visitor.click("Next").text() and "λ₁ = 11/12" in visitor.text()
    assert ["(2,3)", "U", "−2", "22", "J₁: 11/12"] in visitor.rows()
    signs = visitor.click("Next").labels("sign")
    assert signs == {"(2,3)": "−", "(2,4)": "+", "(4,5)": "+", "(3,5)": "−"}
    assert "Arc (2,4) leaves" in visitor.click("Next").text()
    assert "[15/17, 11/12]" in visitor.click("Next").text()
    assert (visitor.arcs_in("L"), visitor.arcs_in("U")) == (["(3,4)"], ["(1,2)", "(2,4)"])

    assert "λ₁ = 15/17" in visitor.press("ArrowRight", 2).text()
    assert "δ = 1 of 3" in visitor.press("ArrowRight", 2).text()
    assert "(56, 91)" in [text["text"] for text in visitor.layer("scatter.texts")]
    ring = next(marker for marker in visitor.layer("scatter.markers") if marker["tag"] == "current")
    point = next(
        marker for marker in visitor.layer("scatter.points") if marker["tag"] == "(56, 91) supported"
    )
    assert (ring["x"], ring["y"]) == (point["x"], point["y"])
    assert visitor.page.locator("#code [aria-current]").inner_text().startswith("push δ")

    assert "11/12 and 15/17" in visitor.click("Last").text()
    assert (visitor.arcs_in("L"), visitor.arcs_in("U")) == (["(2,3)", "(3,4)"], ["(2,4)"])
    assert visitor.click("Back").text("step") == "step 13 of 14"
    assert visitor.click("First").text("step") == "step 1 of 14"


def test_the_canvas_is_really_painted(visitor):
    """The start of a tree arc is the tree's blue, and turns orange when the arc joins U."""
    colour = """([x, y]) => {
        const plot = Bokeh.index.get_one(Bokeh.documents.at(-1).get_model_by_name("network"));
        const {canvas} = plot.canvas_view.primary, zoom = canvas.width / plot.model.x_range.end;
        const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
        copy.drawImage(canvas, 0, 0);
        const pixels = copy.getImageData(x * zoom - 10, y * zoom, 20, 1).data;
        return Array.from({length: 20}, (_, i) => [...pixels.slice(4 * i, 4 * i + 3)].join());
    }"""
    line = next(line for line in visitor.layer("network.lines") if line["tag"] == "(2,4) T")
    spot = {"x": line["xs"][0] + 20, "y": line["ys"][0]}
    assert "0,104,168" in visitor.page.evaluate(colour, [spot["x"], spot["y"]])
    assert "200,82,0" in visitor.click("Last").page.evaluate(colour, [spot["x"], spot["y"]])


def test_figure_3_has_twenty_points_and_a_click_shows_a_flow(visitor):
    visitor.choose("Example", "example:figure3")
    assert visitor.text("summary") == "20 non-dominated points"
    kinds = Counter((point["tag"].split()[-1], point["shape"]) for point in visitor.layer("scatter.points"))
    assert [kinds["extreme", "square"], kinds["supported", "circle"], kinds["unsupported", "triangle"]] == [
        4,
        5,
        11,
    ]
    assert kinds["dominated", "circle"] == 4
    assert "Flow 5 is basic" in visitor.click_on("scatter", "(459, 460)").text()
    assert list(visitor.labels("flow").values()) == ["5/10", "5/5", "1/4", "4/7", "0/8", "6/6", "4/8"]


def test_ten_quick_presses_land_ten_steps_on_without_history(visitor):
    entries = visitor.page.evaluate("history.length")
    visitor.button("Next").evaluate("button => { for (let i = 0; i < 10; i++) button.click(); }")
    assert visitor.idle().text("step") == "step 11 of 14"
    assert visitor.press("ArrowLeft", 10).text("step") == "step 1 of 14"
    assert visitor.page.evaluate("history.length") == entries


def test_play_runs_to_the_end_and_the_scrubber_jumps(visitor):
    visitor.page.get_by_label("Step", exact=True).fill("11")
    visitor.idle().button("Play").click()
    visitor.page.wait_for_selector("[data-local=play][aria-pressed=false]")
    assert visitor.text("step") == "step 14 of 14"


def test_a_copied_link_opens_at_the_same_step_in_a_fresh_profile(visitor, newcomer):
    visitor.choose("Example", "example:figure5").press("ArrowRight", 5).click("Copy link")
    copied = visitor.page.evaluate("navigator.clipboard.readText()")
    assert copied == visitor.page.url
    student = newcomer(at=copied)
    student.page.goto(copied, wait_until="domcontentloaded")
    assert student.page.locator(".preview svg").count() == 0 and student.text() == ""
    assert student.ready().text() == visitor.text() and student.text("step") == "step 6 of 28"
    assert student.labels("flow") == visitor.labels("flow")


def test_a_cut_off_link_gives_a_message_and_a_way_on(visitor):
    whole = visitor.press("ArrowRight").page.evaluate("location.hash")
    assert "cut off or damaged" in visitor.follow(whole[:-4]).text("message")
    assert visitor.layer("network.nodes") == []
    assert visitor.click("Show an example").text("summary") == "5 non-dominated points"
    assert visitor.text("message") == ""


def test_the_browsers_back_button_returns_to_the_network_before(visitor):
    visitor.press("ArrowRight", 3).choose("Example", "example:figure3")
    visitor.page.go_back()
    visitor.page.wait_for_selector("text=step 4 of 14")
    assert visitor.text("summary") == "5 non-dominated points"
