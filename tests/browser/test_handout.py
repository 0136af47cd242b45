"""The export dialog's form for a shorter handout."""

from dataclasses import replace

from benchmarks.drawing_networks import chain


def test_a_range_of_pivots_is_downloaded_as_rows(visitor):
    visitor.follow("#example=figure2")
    visitor.click("Export")
    visitor.page.get_by_label("to step").fill("4")
    text = visitor.download("Some steps: Download").decode()
    assert "holds only steps 1 to 4 of 14" in text
    assert "11/12" in text.partition('class="pivots"')[2].partition("</table>")[0]


def test_long_names_push_nothing_off_the_paper(visitor):
    network = chain((2, 3, 3, 4), 2, seed=1)
    names = tuple(f"Rotterdam Maasvlakte Terminal {name}" for name in network.nodes)
    visitor.follow(replace(network, nodes=names)).choose("Method", "parametric").click("Export")
    text = visitor.download("Some steps: Download").decode()
    paper = visitor.context.new_page()
    # The width of A4 within its margins.
    paper.set_viewport_size({"width": 703, "height": 900})
    paper.emulate_media(media="print")
    paper.set_content(text)
    cells = paper.locator(".pivots :is(th, td)")
    edges = cells.evaluate_all("cells => cells.map(cell => cell.getBoundingClientRect().right)")
    paper.close()
    assert len(edges) > 20 and max(edges) <= 703
