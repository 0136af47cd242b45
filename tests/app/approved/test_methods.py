"""What each method says and draws, step by step, against the approved transcripts."""

import pytest

from bicrit_app.events.dispatch import SLICE
from bicrit_app.lessons import LESSONS
from bicrit_app.methods.listing import ENTRY_OF
from bicrit_app.narration.terms import TERMS
from bicrit_core import restate
from bicrit_core.course.exercises import Homework
from bicrit_core.examples import EXAMPLES
from tests.app.answering import give
from tests.app.approved.transcript import Transcript
from tests.app.networks import INFEASIBLE, NETWORKS, OTHER_STATED, UNBOUNDED, link_to
from tests.app.test_cancelling import VIEWS
from tests.support import make

LISTED = list(ENTRY_OF)


@pytest.mark.parametrize("method", LISTED)
def test_on_figure_2(method, approved):
    assert str(Transcript(f"#example=figure2&method={method}").walk(14).send("go", "last")) == approved


@pytest.mark.parametrize(
    "name", ["one-cost", "two-parts", "profit", "shortage", "roads", "no-trade-off", *OTHER_STATED]
)
def test_every_method_on(name, approved):
    page = Transcript((NETWORKS | OTHER_STATED)[name])
    for method in LISTED:
        page.send("method", method).walk(2).send("go", "last")
    assert str(page) == approved


@pytest.mark.parametrize("name", LESSONS)
def test_lesson(name, approved):
    assert str(Transcript(f"#lesson={name}").walk().send("go", "back").send("end-lesson")) == approved


def test_the_glossary(approved):
    assert "".join(f"{term.name}: {term.meaning}\n" for term in TERMS) == approved


@pytest.mark.parametrize("view", VIEWS, ids=lambda view: " ".join(view.values()))
def test_while_work_goes_on_in(view, approved, counted_clock):
    page = Transcript("#example=one-cost")
    counted_clock.tick = SLICE
    page.session.exchange([("link", link_to(NETWORKS["figure3"], **view))])
    for slices in range(40):
        counted_clock.tick = SLICE * 0.5**slices
        if slices == 5:
            page.session.exchange([("cancel", "")])
            page.note("cancel").session.exchange([("resume", "")])
        if page.session.store.study.working:
            page.note("a slice of work").session.exchange([])
    assert str(page) == approved


def test_the_names_of_the_examples(approved):
    assert (
        "".join(f"{name}: {item.title}. {item.description}\n" for name, item in EXAMPLES.items()) == approved
    )


def test_pivot_rules_and_arithmetic(approved):
    page = Transcript("#example=figure5&method=primal&detail=sums&weight=2/7").walk(14)
    for rule in ("bland", "greatest"):
        page.send("detail", "pivots").send("rule", rule).walk(7)
    page.each("weight", "0", "2", "0,5").each("node", "0", "3", "3").each("arc", "0", "9").send("escape")
    page.send("why", "pair,2").send("method", "slope").each("arc", *"01234").send("method", "weights")
    page.each("arc", "1", "2").send("link", "#example=stall&method=primal").walk(45)
    assert str(page) == approved


def test_a_slider_for_a_large_delta(approved):
    wide = make([5000, -5000], [(1, 2, 0, 5000, 1, 3), (1, 2, 0, None, 2, 1)])
    page = Transcript(wide).walk(4).send("delta", "17").send("notch", {"cell": "1,4999", "text": "500"})
    page.send("delta", "x").send("method", "hand").send("arc", "0").each("go", "next", "back", "back")
    page.send("link", link_to(make([0, 0], [(1, 2, 0, None, 1, 1), (2, 1, 0, None, 1, 1)]), method="hand"))
    assert str(page.send("arc", "1").send("go", "next").send("delta", "30")) == approved


def test_the_options_of_algorithm_2(approved):
    page = Transcript("#example=figure2&method=algorithm2&start=TUUTTUT").walk(9)
    page.send("opening", "pivot").send("choice", "slope").walk(9)
    page.send("link", link_to(NETWORKS["seed51"], method="algorithm2")).walk(24)
    assert str(page) == approved


@pytest.mark.parametrize("way", ["artificial", "corner", "cheapest"])
def test_first_sts_by(way, approved):
    page = Transcript(link_to(NETWORKS["transport"], method="start", way=way, weight="1/2")).walk(12)
    page.send("go", "last").send("link", link_to(NETWORKS["stranded"], method="start", way=way)).walk(12)
    assert str(page.send("go", "last").send("link", f"#example=figure2&method=start&way={way}")) == approved


def test_a_tree_clicked_together(approved):
    page = Transcript("#example=figure2&method=start&way=own").each("arc", *"01234", "1", "6", "6", "6")
    page.each("sets", "TTLLTLT", "TUUTTUT", "")
    page.send("link", link_to(NETWORKS["roads"], method="start", way="own", sets="UTTLLLLL"))
    assert str(page) == approved


def test_networks_with_no_answer(approved):
    page = Transcript(INFEASIBLE).send("method", "start").send("go", "last").send("method", "edit")
    for network in (UNBOUNDED, make([3, -2], [(1, 2, 0, 5, 1, 1)])):
        page.send("link", link_to(network)).send("method", "start").send("method", "edit")
    assert str(page) == approved


def test_pivots_by_hand(approved):
    page = Transcript("#example=figure2&method=hand&start=TUUTTUT").each("arc", "0", "2")
    page.each("go", "next", "next", "next", "next", "next").send("weight", "1/3").send("arc", "5")
    page.each("undo", "", "").send("go", "last").send("method", "front").send("method", "hand")
    page.each("choose-start", "", "start").send("begin", "method=primal&start=TUUTTUT")
    assert str(page) == approved


def test_points_and_their_flows(approved):
    page = Transcript("#example=figure5&method=front").send("point", "290,356").each("tab", "map", "flows")
    page.each("flow", "6,2,0,4,0,0,1,1,5,1", "6,2,0,2,2,0,1,1,3,3").each("point", "292,350", "1,1", "")
    page.send("begin", "method=adjacency&scope=point&centre=290,356").walk(2).send("point", "291,353")
    page.send("scope", "optimal").send("weight", "1/2").send("method", "flows")
    page.each("kind", "hull", "unsupported", "dominated").send("flow_class", "basic").send("page", "1")
    page.send("method", "misses").send("pivots", "any").each("row", "1", "14", "30", "36", "60")
    assert str(page) == approved


@pytest.mark.parametrize("name", ["figure3", "profit"])
def test_choosing_and_comparing(name, approved):
    page = Transcript(link_to(NETWORKS[name], method="front")).each("choose", "y1", "y2")
    page.send("aim2", "-999").send("aim2", "x").send("choose", "near").send("drag-aim", [300.0, 200.0])
    page.send("choose", "y1").send("drag-aim", [9999.0, 0.0]).send("heights", "on").send("choose", "")
    first, second = (",".join(map(str, point.y)) for point in page.session.store.study.points[:3:2])
    page.send("pinned", first).send("point", second).send("go", "last").send("tab", "plan")
    page.send("zoom", [100.0, 50.0, 400.0, 300.0]).send("choose", "y2").send("heights", "")
    page.send("zoom", [100.0, 50.0, 500.0, 300.0]).send("zoom", [1.0, 1.0, 2.0, 2.0]).send("zoom", [])
    assert str(page) == approved


def test_the_slider_for_the_weight(approved):
    page = Transcript("#example=figure2&method=weights").each("slide", "81", "84", "85", "500", "1000")
    assert str(page.each("exact", "15/17", "0.125", "7").send("row", "1")) == approved


@pytest.mark.parametrize(("aim", "level"), [("front", "all"), ("front", "pivots"), ("cost", "steps")])
def test_an_exercise(aim, level, approved, monkeypatch):
    exercise = Homework(7, aim, level, 2 if aim == "front" else 3).exercise("s01")
    page, met = Transcript(exercise.link), set()
    for question in exercise.first_position().worked():
        if question.topic not in met:
            page.each("hint", "", "", "")
        met.add(question.topic)
        give(page.session, question.topic, question.answer)
        page.note(f"answers {question.answer}")
    assert str(page.each("tab", "answers").each("hand-in", "copy", "download")) == approved


def test_the_settings_of_practice(approved):
    page = Transcript("#example=figure2").send("method", "practice").each("arc", "0", "1", "1")
    page.send("check-marked").each("level", "all", "pivots").send("arc", "-1").send("aim", "cost")
    page.send("weight", "1/2").send("restart-at", "TUUTTUT").send("weight", "1").send("arc", "-1")
    assert str(page.send("undo").send("arc", "2").send("check", {"delta": "1.5"}).send("undo")) == approved


def test_a_maximised_single_cost(approved):
    page = Transcript(restate(EXAMPLES["one-cost"].network, maximise=1)).walk(6).send("method", "front")
    assert str(page.send("point", "-48,0").send("method", "flows").send("kind", "dominated")) == approved


def test_a_continuous_front(approved):
    page = Transcript(link_to(OTHER_STATED["continuous"], method="front")).send("choose", "y2")
    page.send("aim2", "61/2").send("tab", "plan").send("choose", "near").send("drag-aim", [300.0, 200.0])
    assert str(page.export().send("method", "edit").each("tab", "names", "nodes")) == approved


@pytest.mark.parametrize("notation", ["opposite", "uv"])
def test_in_the_notation(notation, approved):
    view = {"notation": notation, "tableau": "on", "detail": "sums"}
    page = Transcript(link_to(NETWORKS["transport"], method="primal", **view)).walk(12)
    page.each("node", "1", "3").send("arc", "2").export("handout.html").send("tableau", "off")
    assert str(page.send("method", "practice").send("level", "all").each("hint", "", "", "")) == approved


@pytest.mark.parametrize("name", ["figure2", "figure3", "figure5", "two-parts", "profit", "roads", "seed34"])
def test_the_map_of(name, approved):
    page = Transcript(link_to(NETWORKS[name], method="parametric", polytope="on")).walk(6)
    page.each("turn", "-70,35", "flat", "").send("method", "front").send("go", "next")
    targets = [target for target in page.session.scenes["scatter"].targets if target.event]
    for target in targets[::5][:3]:
        page.send(target.event.name, target.value)
    assert str(page.send("polytope", "").send("tab", "map").send("method", "misses")) == approved
