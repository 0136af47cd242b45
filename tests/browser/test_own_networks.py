"""Getting a network in and results out."""

import io
import json
import struct
from base64 import b64encode

import networkx
import openpyxl
from playwright.sync_api import expect

from bicrit_core import generate, solve
from bicrit_core.formats import parse
from tests.browser.driver import PLACE
from tests.core.formats.spreadsheets import test_chains
from tests.support import brute_front, make

ROWS = [
    ["from", "to", "upper", "cost", "CO₂", "supply"],
    ["<b>x</b>", "@y", 3, 0.9, 5],
    ["<b>x</b>", "@y", 3, 2, 1],
    ["<b>x</b>", None, None, None, None, 3],
    ["@y", None, None, None, None, -3],
]
TABBED = "\n".join("\t".join("" if cell is None else str(cell) for cell in row) for row in ROWS)
PASTE = """text => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
}"""
DROP = """files => {
    const dataTransfer = new DataTransfer();
    for (const [name, data] of Object.entries(files)) {
        dataTransfer.items.add(new File([Uint8Array.from(atob(data), c => c.charCodeAt(0))], name));
    }
    document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
}"""


def test_a_network_is_built_from_nothing_solved_downloaded_and_reopened(newcomer):
    author = newcomer().visit().click("Open").click("Draw from nothing")
    for x, y in ((80, 260), (300, 60), (520, 260)):
        author.page.mouse.click(*author.page.evaluate(PLACE, ["network", x, y]))
        author.idle()
    author.type("name of the selected node", "Évora").type("supply of the selected node", "-2")
    assert "total supply is 0 but total demand is 2" in author.text()
    author.click("Select").click_on("network", "node 1").type("supply of the selected node", "2")
    assert "Infeasible" in author.text()
    assert "#cc1236" in [node["fill"] for node in author.layer("network.nodes")]

    author.click("Add arcs").click_on("network", "node 1").click_on("network", "node 2")
    author.click_on("network", "node 2").click_on("network", "node Évora")
    author.drag(author.place("network", "node 1"), author.place("network", "node Évora"))
    assert "no trade-off" in author.text("summary")
    author.type("cost 1 of (1,Évora)", "4.5")
    assert author.text("summary") == "3 non-dominated points"
    assert "no trade-off" in author.click("Undo").text("summary")
    assert author.click("Redo").text("summary") == "3 non-dominated points"
    x, y = author.click("Select").place("network", "node 2")
    assert author.drag((x, y), (x + 60, y + 40)).place("network", "node 2")[0] > x + 50

    saved = parse(author.download("Network: JSON"))
    assert saved.nodes == ("1", "2", "Évora") and len(saved.arcs) == 3
    assert [point["y"] for point in json.loads(author.download("Front: JSON"))["points"]] == [
        [4, 4],
        [6.5, 3],
        [9, 2],
    ]
    link = author.click("Close").click("Done").click("Next").page.url
    reader = newcomer(at=link).visit()
    assert (reader.text(), reader.labels("flow")) == (author.text(), author.labels("flow"))

    author.follow("#example=figure3").page.reload()
    author.ready().page.get_by_label("Example", exact=True).select_option(label="My network")
    assert parse(author.idle().download("Network: JSON")) == saved


def test_a_workbook_opens_and_its_names_stay_text(visitor):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in ROWS:
        book.active.append(row)
    book.save(file)
    chooser = visitor.click("Open").page.get_by_label("A file")
    chooser.set_input_files({"name": "roads.xlsx", "mimeType": "application/zip", "buffer": file.getvalue()})
    visitor.click("Open the network").page.wait_for_selector("text=4 non-dominated points")
    assert "(2.7, 15)" in visitor.idle().text() and 'from "<b>x</b>"' in visitor.region("details")
    assert "(<b>x</b>,@y)" in visitor.click("Arcs").region("details")
    visitor.page.mouse.move(*visitor.place("network", "node <b>"))
    assert (
        visitor.page.locator(".bk-tooltip-content").inner_text().strip().startswith("node <b>x</b>, supply 3")
    )
    assert visitor.page.locator("b", has_text="x").count() == 0


def drop(visitor, files):
    visitor.page.evaluate(DROP, {name: b64encode(data).decode() for name, data in files.items()})


def test_cells_are_pasted_and_files_dropped_anywhere(visitor):
    visitor.page.evaluate("text => navigator.clipboard.writeText(text)", TABBED)
    assert visitor.press("Control+v").click("Open the network").text("summary") == "4 non-dominated points"
    arcs, nodes = "from;to;upper;a;c\nÉ;ü;1;1,5;2", "node,supply\nÉ,1\nü,-1"
    drop(visitor, {"old.csv": arcs.encode("cp1252"), "nodes.csv": nodes.encode()})
    visitor.page.wait_for_selector("text=Windows-1252")
    assert "(1.5, 2)" in visitor.click("Open the network").text() and "node É" in visitor.tags(
        "network.nodes"
    )


def test_an_unbalanced_pair_of_matrices_is_pasted_corrected_and_solved(visitor):
    text = "cost,X,Y,On hand\nP,2,5,4\nQ,4,3,3\ndemand,2,3,\n\ntime,X,Y\nP,7,1\nQ,2,6".replace(",", "\t")
    visitor.page.evaluate("text => navigator.clipboard.writeText(text)", text)
    assert '"On hand" is not in the other matrix' in visitor.press("Control+v").region("dialog")
    assert visitor.page.get_by_label("Role of time in table 2").input_value() == "cost2"
    said = visitor.choose("Role of On hand in table 1", "supply").region("dialog")
    assert "4 nodes, 4 arcs; total supply 7, total demand 5" in said and "Supply and demand differ" in said
    visitor.page.get_by_role("list", name="Doubts").get_by_role("button", name="Unbalanced").click()
    assert "Supply and demand differ" not in visitor.idle().region("dialog")
    visitor.click("Open the network")

    # P sends x to X and y to Y, and Q sends the rest.
    plans = [(x, y, 2 - x, 3 - y) for x in range(3) for y in range(4) if 2 <= x + y <= 4]
    images = {(2 * a + 5 * b + 4 * c + 3 * d, 7 * a + b + 2 * c + 6 * d) for a, b, c, d in plans}
    front = sorted(y for y in images if not any(z != y and z[0] <= y[0] and z[1] <= y[1] for z in images))
    assert visitor.text("summary") == f"{len(front)} non-dominated points"
    assert [tuple(point["y"]) for point in json.loads(visitor.download("Front: JSON"))["points"]] == front
    visitor.click("Close")


def test_graphml_opens_between_two_nodes(visitor):
    graph = networkx.DiGraph([("a", "b", {"km": 1, "toll": 5}), ("a", "c", {"km": 1, "toll": 0})])
    graph.add_edge("c", "b", km=1, toll=1)
    drop(visitor, {"roads.graphml": "".join(networkx.generate_graphml(graph)).encode()})
    visitor.type("Source", "a").type("Sink", "b")
    assert visitor.click("Open the network").text("summary") == "2 non-dominated points"


def test_reading_a_large_file_shows_progress_and_can_be_cancelled(visitor):
    before = visitor.text("summary")
    drop(visitor, {"large.csv": b"from,to,cost,time\n" + b"a,b,1,2\n" * 500_000})
    visitor.page.wait_for_function("document.querySelector('dialog progress')?.value > 0")
    visitor.page.get_by_role("dialog").get_by_role("button", name="Cancel").click()
    assert visitor.idle().text("summary") == before and not visitor.page.locator("dialog[open]").count()


def test_bad_text_is_explained_and_kept(visitor):
    text = "p min 2 1\na 1 2 0.5 2 1 1"
    visitor.click("Open").page.get_by_label("Network as text").fill(text)
    visitor.page.keyboard.press("Escape")
    visitor.page.get_by_label("Network as text").wait_for(state="detached")
    assert visitor.click("Open").page.get_by_label("Network as text").input_value() == text
    alert = visitor.click("Read the text").page.get_by_role("dialog").get_by_role("alert").inner_text()
    assert "ine 2" in alert and "whole" in alert
    assert visitor.page.get_by_label("Network as text").input_value() == text
    assert visitor.click("Close").text("summary") == "5 non-dominated points"


def test_the_generator_agrees_with_the_command_line_and_pictures_download(visitor):
    visitor.click("Open").choose("Kind of network", "transport").page.get_by_label("Size").fill("3")
    count = len(brute_front(generate("transport", 3, 1)))
    assert visitor.click("Generate").text("summary") == f"{count} non-dominated points"
    picture = visitor.download("Criterion space: PNG")
    assert picture[1:4] == b"PNG" and struct.unpack(">I", picture[16:20])[0] > 1500 and len(picture) > 20_000
    assert visitor.download("Handout: Every step, to print").count(b"<section") > 5
    visitor.click("Close")


def test_a_large_network_gets_the_scatter_tables_and_a_warning_about_its_link(visitor):
    network = generate("random", 150, 3, arcs=600)
    points = solve(network).points
    assert visitor.follow(network).text("summary") == f"{len(points)} non-dominated points"
    assert len(visitor.layer("network.nodes")) == 150
    assert len(visitor.layer("scatter.points")) == len(points)
    assert visitor.click("Last").rows()[-1][1:] == [*map(str, points[-1].y), "supported extreme"]
    assert "Send the file instead" in visitor.click("Copy link").region("dialog")
    assert parse(visitor.download("Download the network")) == network
    visitor.click("Close")


def test_a_long_solve_streams_stays_steppable_and_can_be_cancelled(visitor):
    visitor.follow(generate("assignment", 100, 1, max_cost=10**4), wait=False)
    visitor.page.wait_for_function("/Solving: [1-9][\\d,]+ points/.test(summary.textContent)")
    visitor.button("Next").click()
    visitor.page.wait_for_function("/^point 2 of [\\d,]+\\+/.test(timeline.innerText)")
    assert visitor.page.get_by_label("Progress").is_visible()
    summary = visitor.click("Cancel").text("summary")
    assert summary.startswith("Cancelled") and "a partial front" in summary
    front = json.loads(visitor.download("Front: JSON"))
    assert front["complete"] is False and f" {len(front['points']):,} points" in summary
    visitor.click("Close")


def test_a_huge_delta_gets_a_slider(visitor):
    amount = 10**9
    visitor.follow(make([amount, -amount], [(1, 2, 0, None, 1, 5), (1, 2, 0, None, 4, 3)]), wait=False)
    visitor.page.wait_for_selector("text=step 1 of 8")
    visitor.press("ArrowRight", 4).page.get_by_label("δ", exact=True).fill("1000")
    assert visitor.idle().labels("flow")["(1,2)#2"] == "999\u202f999\u202f999/∞"
    assert "(1 000 000 021, 4 999 999 986)" in visitor.type("Exact δ", "7").text()
    assert "partial" in visitor.text("summary")


def test_a_drag_that_the_browser_takes_away_moves_nothing(visitor):
    start = visitor.follow("#example=figure2&method=edit").place("network", "node 3")
    visitor.page.mouse.move(*start)
    visitor.page.mouse.down()
    visitor.page.mouse.move(start[0] + 60, start[1] - 60, steps=3)
    assert visitor.idle().place("network", "node 3") != start
    visitor.page.dispatch_event("[data-picture=network]", "pointercancel")
    visitor.page.mouse.up()
    assert visitor.idle().place("network", "node 3") == start


def test_a_pasted_chain_with_warehouse_capacities_gets_its_front(visitor):
    visitor.follow("#example=figure2")
    visitor.page.evaluate(PASTE, test_chains.SAME["matrices by stage"].replace("hub,capacity", "hub,trucks"))
    expect(visitor.page.get_by_label("Doubts")).to_contain_text('"trucks" is not used')
    visitor.click("“trucks”: upper bound")
    expect(visitor.page.get_by_role("dialog").get_by_label("The problem")).to_contain_text(
        'at most "trucks" (between 2 and 3) at "H" and "K"'
    )
    visitor.click("Open the network")
    assert visitor.text("summary") == "2 non-dominated points" and "(17, 21) is extreme" in visitor.text()
    assert visitor.labels("load") == {"H": "load 2 of 2", "K": "load 2 of 3"}
    assert "added up over the arcs" in visitor.region("details")
