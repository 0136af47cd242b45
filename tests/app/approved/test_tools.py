"""What the editor, the dialogs, the downloads and the page's sizes give, against the approved transcripts."""

from base64 import b64encode

import pytest

from benchmarks.drawing_networks import chain
from benchmarks.networks import assignment, uniform
from bicrit_core import generate, link
from bicrit_core.course.exercises import Homework
from bicrit_core.course.receipts import write_receipt
from bicrit_core.formats.link import pack_network
from tests.app.answering import sent
from tests.app.approved.transcript import Transcript
from tests.app.networks import NETWORKS, link_to
from tests.core.course import handing_in

pytestmark = pytest.mark.usefixtures("fixed_storage")


def pointer(x, y, event="", value=""):
    return {"x": x, "y": y, "event": event, "value": value}


def gesture(start, end=None):
    return {"start": start, "end": end or start}


def cell(name, text):
    return {"cell": name, "text": text}


def sent_file(name, text):
    return {"name": name, "size": len(text), "data": b64encode(text.encode()).decode()}


def test_drawing_a_network(approved):
    first, second = pointer(100, 100, "node", "0"), pointer(400, 200, "node", "1")
    page = Transcript().send("blank").each("press", gesture(pointer(100, 100)), gesture(pointer(400, 200)))
    page.send("add-node").send("tool", "arc").each("press", gesture(first), gesture(second))
    page.send("drag", gesture(second, pointer(9, 9))).send(
        "drop", gesture(second, pointer(9, 9, "node", "2"))
    )
    page.each("add-arc", {"tail": "1", "head": "3"}, {"tail": "1", "head": "x"})
    page.each("cell", cell("supply:0", "3"), cell("supply:2", "-2")).send("totals", "unequal")
    page.each(
        "cell", cell("lower:0", "1"), cell("upper:2", "1"), cell("cost1:2", "7.25"), cell("cost2:1", "4")
    )
    page.each("cell", cell("lower:0", ""), cell("supply:1", " "), cell("name:1", "A long name for a depot"))
    page.send("tool", "move").send("drag", gesture(first, pointer(200, 300))).send("abandon")
    page.send("drop", gesture(first, pointer(200, 900))).send("press", gesture(pointer(1, 1, "arc", "1")))
    page.send("escape").send("tab", "nodes").send("tool", "delete").send("press", gesture(second))
    assert (
        str(page.each("undo", "", "").send("redo").send("remove", "arc,0").send("method", "front"))
        == approved
    )


def test_stating_the_problem(approved):
    page = Transcript(NETWORKS["transport"]).send("method", "edit").send("tab", "names")
    page.each("cell", cell("title:0", " Lanes "), cell("criterion:0", "euros"), cell("criterion:1", ""))
    page.send("sense1", "maximise").send("amounts", "assignment").send("tab", "nodes").send("undo")
    page.send("sense1", "minimise").send("amounts", "terminals").send("direction", "undirected")
    page.each("terminal", "sink,1", "source,3", "source,9").send("tab", "names")
    page.each("cell", cell("source:0", "1"), cell("amount:0", "max"), cell("amount:0", ""))
    page.send("add-arc", {"tail": "1", "head": "2"}).each("remove", "node,2", "node,0")
    assert str(page) == approved


def test_dialogs_and_saved_networks(approved):
    added = {"week-1": ("Week 1", pack_network(NETWORKS["transport"]))}
    page = Transcript("#example=week-1", added).each(
        "dialog", "open", "export", "share", "lessons", "keys", ""
    )
    page.send("copied").send("address", "http://localhost:8642/").send("dialog", "share").send("address", "")
    page.send("copied").send("generate", {"kind": "grid", "size": "", "seed": "2"}).send("method", "slope")
    page.send("generate", {"kind": "random", "size": "x", "seed": "2"}).send("dismiss")
    page.each("network", "example:figure3", "saved:1", "added:week-1", "example:one-cost", "saved:9")
    page.send("dialog", "open").send("forget", "1").send("unsaved").send("lesson", "kinds")
    page.each("link", "#example=absent", "#lesson=absent", "#given=0", "#v1.x", "#example=figure2&step=x")
    page.send("link", link(generate("grid", 20))).send("copied")
    assert str(page) == approved


def test_reading_a_table(approved):
    arcs = "from;to;cap;cost;time;remark\nA;B;3;1,5;4;" + "long " * 9 + "\nA;B;3;2;1;\n"
    page = Transcript().send("dialog", "reading").send("paste", {"text": arcs})
    page.send("add-files", [sent_file("nodes.csv", "node,supply\nA,4\nB,-3\n")])
    page.send("reading-switch", "unbalanced").each("reading-maximise", "2", "2")
    page.each("reading-role", cell("0:2", "ignore"), cell("0:4", "cost1"), cell("0:3", "cost2"))
    page.each("reading-role", cell("1:1", "cost1"), cell("0:4", "cost1"), cell("1:1", "supply"))
    page.each("reading-spelling", cell("decimal", "."), cell("decimal", ""), cell("encoding", "cp1250"))
    page.each("reading-terminal", cell("source", "A"), cell("sink", "B"), cell("amount", "max"))
    page.send("reading-text", arcs.replace("1,5", "7")).send("reading-accept").send("dialog", "open")
    page.send("files", [sent_file("a.min", "p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 3\n")])
    page.each("files", [sent_file("b.min", "p min 2 1\na 1 3 0 1 3\n")], [{"name": "folder", "size": 1}])
    assert str(page.send("paste", {"text": "https://example.org/#example=figure3"})) == approved


def test_setting_and_marking_homework(approved):
    form = {"roster": "s01\ns02\ns03", "seed": "4", "aim": "front", "level": "pivots", "networks": "2"}
    exercise = Homework(4, "front", "pivots", 2).exercise("s01")
    answers = [question.answer for question in exercise.first_position().worked()]
    receipt = write_receipt(exercise, [(-1,), None, *answers])
    page = Transcript().send("dialog", "homework").each("homework-set", {**form, "seed": "x"}, form)
    page.each("homework-paste", {"receipts": "none"}, {"receipts": f"{receipt}\ns02: {receipt}"})
    page.send("homework-files", [sent("x.txt", "bicrit-receipt-1.abc.def.end")])
    page.each(
        "homework-download", "links.csv", "sheets.html", "key.html", "marks.csv", "ledger.csv", "class.json"
    )
    page.send("homework-clear").send("homework-change").send("address", "")
    page.send("homework-set", {**form, "aim": "cost", "networks": "on-screen"})
    assert str(page.each("homework-download", "sheets.html", "key.html")) == approved


def test_homework_from_a_class_list(approved):
    listed = "Name,ID number,Section\nZoë Day,0012345,A\nWei Wang,0012346,B\nWei Wang,0012347,B\n,,C\n"
    form = {"seed": "3", "aim": "front", "level": "short", "networks": "3", "notation": "opposite"}
    homework = Homework(3, level="short")
    done = handing_in.receipt("Zoë Day,0012345,A", homework=homework)
    begun = handing_in.progress_link("Wei Wang,0012347,B", lambda answers: answers[:4], homework)
    page = Transcript().send("dialog", "homework").send("homework-class", [sent("list.csv", listed)])
    page.send("homework-set", form).send("homework-paste", {"receipts": f"{begun}\n{done}\n{done[:-9]}"})
    page.send("homework-files", [sent("0012346.txt", done), sent("Zoë Day.txt", "See the attachment.")])
    page.each("homework-download", "links.csv", "marks.csv", "ledger.csv", "key.html", "class.json")
    page.send("homework-change").send("homework-close-list")
    page.send("link", link_to(NETWORKS["transport"], method="start", way="corner", notation="uv"))
    page.send("go", "last").send("dialog", "homework")
    page.send("homework-set", {**form, "roster": "s01", "notation": "uv", "networks": "on-screen"})
    assert str(page.each("homework-download", "sheets.html", "key.html")) == approved


def test_writing_a_lesson(approved):
    page = Transcript("#example=figure2&step=3").send("dialog", "draft")
    page.each("draft-add", {"heading": " ", "words": ""}, {"heading": "A & B", "words": "50% of λ\n\n# <b>"})
    page.send("link", link_to(NETWORKS["transport"], method="start", way="corner", step="2"))
    page.send("draft-add", {"heading": "Таблица", "words": ""}).send("dialog", "draft")
    page.each("draft-edit", cell("title", "Week 3"), cell("summary", "Pivots"), cell("words,0", "Look."))
    page.each("draft-hand-out", "link", "lesson.md", "slides.html", "slides.tex").send("draft-up", "1")
    page.send("draft-play", "0").walk().send("dialog", "draft").send("draft-retake", "0")
    page.each("draft-delete", "1", "5").send("draft-discard").send("lesson", "tour").send("dialog", "draft")
    page.send("draft-copy").each("dialog", "draft", "lessons").each("draft-hand-out", "slides.tex")
    assert str(page) == approved


@pytest.mark.parametrize("name", ["figure2", "profit", "one-cost"])
def test_downloads(name, approved):
    page = Transcript(link_to(NETWORKS[name], method="primal", step="3")).export()
    page.each("handout", {"form": "rows"}, {"form": "pivots", "first": "2", "last": "9"})
    page.send("method", "misses").export("diagram.svg", "diagram.tex", "plan.csv", "handout.html")
    assert str(page.send("lesson", "kinds").send("handout", {"first": "6"})) == approved


def test_sizes_and_looks(approved):
    page = Transcript("#example=figure5&method=epsilon&step=7")
    for width, height in ((380, 260), (1300, 700), (90, 50)):
        page.send("size", {"network": [width, height], "scatter": [width, height], "diagram": [width, 180]})
    page.send("size", {"network": [900, 500], "scatter": [900, 500], "diagram": [1500, 400]})
    page.send("look", {"theme": "dark", "look": "present"}).send("method", "misses").send("focus", "side")
    assert str(page.send("link", "#example=cities").send("focus", "network").send("escape")) == approved


@pytest.mark.parametrize(
    "network",
    [chain((3, 5, 6), 3, seed=1), generate("grid", 12), assignment(7, uniform(20), 1)],
    ids=["chain", "grid", "assignment"],
)
def test_the_display_of(network, approved):
    page = Transcript(link_to(network, method="parametric", step="3"))
    page.each("says", "flow", "costs", "reduced", "all", "").each("hide-empty", "on", "off")
    page.send("widths", "on").send("follow", "off").each("tableau", "on", "off", "").export("picture.svg")
    page.send("method", "start").walk(3).send("method", "front").send("go", "next")
    first = ",".join(map(str, page.session.store.study.points[0].y))
    assert str(page.send("pinned", first).send("tableau", "on")) == approved
