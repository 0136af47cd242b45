"""Derivations, first STSs, names, terms and lessons: what they say is checked by doing the arithmetic."""

import re
from fractions import Fraction
from itertools import islice, pairwise

import pytest

from bicrit_app.lessons import LESSONS
from bicrit_app.methods.parts.names import names_of
from bicrit_app.narration.terms import TERMS, split_terms
from bicrit_core import generate
from bicrit_core.examples import EXAMPLES
from bicrit_core.formats.link import encode
from tests.app.audit.truth import answers_for, weighted
from tests.app.networks import NETWORKS
from tests.app.session import Session
from tests.app.shown import numbers, tables
from tests.support import all_flows, brute_front, is_feasible, make

NUMBER = r"−?[0-9]+(?:\.[0-9]+)?"
#: Two sides of an equals sign that hold nothing but numbers.
EQUATION = re.compile(r"= ([−0-9(][−0-9 ()×+/.,]*) = (\([−0-9./, ]*\)|−?[0-9]+(?:[./][0-9]+)?)")


def evaluated(text, criterion):
    text = re.sub(rf"\(({NUMBER}), ({NUMBER})\)", rf"(\{criterion + 1})", text)
    text = re.sub(r"[0-9.]+", r"Fraction('\g<0>')", text.replace("−", "-").replace("×", "*"))
    return eval(text, {"Fraction": Fraction})


def check_arithmetic(text):
    """Return how many sums the text holds."""
    sums = EQUATION.findall(text)
    for left, right in sums:
        assert [evaluated(left, k) for k in (0, 1)] == [evaluated(right, k) for k in (0, 1)], text
    return len(sums)


@pytest.mark.parametrize("name", ["figure2", "seed34", "two-parts"])
@pytest.mark.parametrize("method", ["parametric", "slope", "primal"])
def test_each_number_is_derived_from_those_before_it(name, method):
    network, weight = NETWORKS[name], Fraction(2, 7)
    session = Session(network).send("method", method).send("weight", "2/7").send("detail", "sums")
    potentials, arcs = [], []
    for frame in islice(session.steps(), 30):
        marks, sts = frame.network, answers_for(network).sts(frame.network.states)
        if "STS" in frame.heading or "lexicographic" in frame.heading:
            assert not any(marks.potentials) and not any(marks.reduced)
            potentials, arcs = [], []
        if frame.heading.startswith("The potential"):
            potentials.append(marks.chosen_node)
            assert [node for node, text in enumerate(marks.potentials) if text] == sorted(potentials)
            assert all(set(network.arcs[arc][:2]) <= set(potentials) for arc in marks.roles)
            pair, sums = sts.potentials[marks.chosen_node], len(marks.roles)
        elif frame.heading.startswith("The reduced cost"):
            arcs += marks.roles
            assert len(potentials) == len(network.nodes)
            assert [row["c̄¹"] != "" for row in tables(frame)["reduced"]].count(True) == len(arcs)
            pair, sums = sts.reduced[arcs[-1]], 1
        else:
            assert not potentials or arcs == [arc for arc, state in enumerate(sts.states) if state != "T"]
            continue
        said = numbers(frame.heading.partition(" is ")[2])
        assert said == ((weighted(pair, weight),) if method == "primal" else pair)
        assert check_arithmetic(frame.text) >= sums


@pytest.mark.parametrize("method", ["parametric", "slope", "primal", "weights", "adjacency", "algorithm2"])
def test_every_number_in_the_table_leads_to_its_arithmetic(method):
    session = Session(f"#example=figure5&method={method}&weight=2/7&step=1&tab=reduced")
    before, buttons = (
        session.text(),
        re.findall('"why" data-value="(.*?)".*?>(.*?)<', session.regions["details"]),
    )
    assert len(buttons) > 10
    for value, shown in buttons:
        text = session.send("why", value).text()
        assert check_arithmetic(text) and shown.split()[-1] in text
    assert session.send("escape").text() == before


def test_a_click_on_the_picture_shows_arithmetic_until_the_next_step():
    session = Session("#example=figure2").send("arc", "2")
    assert "it is in J₁. Its ratio is −c̄²/(c̄¹ − c̄²) = −22/(−2 − 22) = 11/12." in session.text()
    assert Session(session.link).text() == session.text()
    assert "π(3) = π(1) − c = (0, 0) − (4, 1)" in session.send("node", "2").text()
    assert "lexicographic optimum" in session.send("node", "2").text()
    assert "Eligible as λ falls" in session.send("node", "2").send("go", "next").text()
    assert "damaged" in Session("#example=figure2&why=arc,7").store.message


def test_a_new_run_of_algorithm_1_skips_intermediate_solutions_and_a_link_does_not():
    def unfolds(session):
        return any("Intermediate" in frame.heading for frame in session.steps())

    assert unfolds(Session("#example=figure2&method=primal"))
    assert not unfolds(Session("#example=figure2").send("method", "primal"))
    assert not unfolds(Session("#example=figure2&detail=pivots"))


FORBIDDEN = make([2, 3, -2, -3], [(1, 3, 0, None, 1, 0), (1, 4, 0, None, 5, 0), (2, 3, 0, None, 2, 0)])


@pytest.mark.parametrize("way", ["artificial", "corner", "cheapest"])
@pytest.mark.parametrize("network", [generate("transport", 3, 1), generate("assignment", 3, 2)])
def test_each_way_ends_at_a_feasible_sts_that_algorithm_1_takes(network, way):
    session = Session(network).send("method", "start").send("way", way)
    *_, last = session.steps()
    assert last.heading == "A feasible STS" and is_feasible(network, last.network.flow)
    query = re.search('"begin" data-value="(.*?)"', session.regions["controls"])[1].replace("&amp;", "&")
    assert session.send("begin", query).store.frame.network.states == last.network.states
    assert session.send("go", "last").store.frame.scatter.current[0] == brute_front(network)[0][0][0]


def test_supply_that_a_forbidden_pair_strands_is_placed_by_phase_1():
    network = make([3, 2, -2, -3], [(1, 3, 0, 9, 1, 0), (1, 4, 0, 9, 5, 0), (2, 3, 0, 9, 2, 0)])
    frames = list(Session(network).send("method", "start").send("way", "corner").steps())
    assert "Artificial arcs make a start" in [frame.heading for frame in frames]
    assert [frames[-1].network.flow] == all_flows(network)


@pytest.mark.parametrize("way", ["artificial", "corner"])
def test_an_infeasible_network_ends_at_its_cut(way):
    session = Session(FORBIDDEN)
    assert "phase 1" in session.text("controls")
    session.send("method", "start").send("way", way).send("go", "last")
    assert "nodes 2 and 3 have a net supply of 1, but no arc leads out" in session.text()
    assert session.store.frame.network.faulty_nodes == (1, 2)


def test_a_tree_clicked_together_is_told_its_faults():
    session = Session("#example=one-cost&method=start&way=own")
    assert "No tree arc joins node C to the rest" in session.send("arc", "0").text()
    assert "through (A,B), (A,C) and (B,C)" in session.send("arc", "1").send("arc", "2").text()
    session.send("arc", "2").send("arc", "2").send("arc", "4")
    assert "(A,C) would have to carry 7, above its upper bound 6" in session.text()
    assert "its flow costs 48" in session.send("arc", "3").send("arc", "3").text()


def test_one_cost_shows_no_second():
    network = EXAMPLES["one-cost"].network
    for method in ("start", "primal", "parametric", "flows", "adjacency", "weights", "epsilon", "algorithm2"):
        session = Session(network).send("method", method)
        for frame in islice(session.steps(), 12):
            shown = f"{session.text()} {session.text('controls')} {tables(frame)}"
            assert not re.search(r"[0-9], 0\)|c̄²|cost 2|y₂", shown), (method, shown)


@pytest.mark.parametrize("network", [EXAMPLES["figure5"].network, generate("assignment", 4, 1)])
def test_a_name_means_one_thing_in_every_view(network):
    structures, flows = {}, {}
    for view in ("adjacency", "adjacency&scope=optimal", "adjacency&scope=point", "algorithm2", "misses"):
        method, _, scope = view.partition("&scope=")
        session = Session(network).send("method", method).send("scope", scope or "efficient")
        for frame in islice(session.steps(), 12):
            if found := re.match(r"(?:STS|Examine) (\S+?),? ", frame.heading):
                assert structures.setdefault(found[1], frame.network.states) == frame.network.states
            elif found := re.match(r"Flow (\S+) ", frame.heading):
                assert flows.setdefault(found[1], frame.network.flow) == frame.network.flow
    assert len(set(structures.values())) == len(structures) > 3
    names = names_of(Session(network).store.study)
    assert flows and all(names.flow(flow) == name for name, flow in flows.items())


def test_breakpoints_are_those_of_the_hull():
    corners = [y for y, kind in brute_front(EXAMPLES["transport"].network) if kind == "extreme"]
    steps = [(b[0] - a[0], a[1] - b[1]) for a, b in pairwise(corners)]
    weights = tuple(Fraction(down, across + down) for across, down in steps)
    session = Session("#example=transport&method=slope&step=14")
    assert "the point will stay" in session.text() and "breakpoint" not in session.text()
    assert numbers(session.send("go", "last").store.frame.text.partition("breakpoints")[2]) == weights
    frames = Session("#example=transport&method=weights").steps()
    assert tuple(numbers(frame.heading)[0] for frame in frames if "breakpoint" in frame.heading) == weights


def test_the_filter_for_supported_flows_takes_in_the_extreme_ones():
    def count(kind):
        return Session(f"#example=figure3&method=flows&kind={kind}").store.frame.timeline.length

    answers = answers_for(NETWORKS["figure3"])
    kinds = [answers.kind(y) for y in answers.images.values()]
    assert count("supported") == kinds.count("supported")
    assert count("hull") == kinds.count("supported") + kinds.count("extreme")


def test_a_stop_that_was_linked_before_others_were_added_stays():
    stored = encode(
        {"example": "figure5", "lesson": "epsilon", "stop": "4", "method": "epsilon", "step": "9"}, None
    )
    for link in (stored, "#lesson=epsilon&step=4"):
        session = Session(link)
        assert "may lie inside the hull" in session.text() and "(292, 350) is non-dominated" in session.text()
        assert "Done: 14" in session.send("go", "next").text()


def test_the_opening_lessons_quote_the_numbers_that_they_show():
    points = [frame.scatter.current for frame in Session("#lesson=trade-offs").steps()]
    assert points == [(4, 16), (4, 16), (16, 4), (12, 12), (10, 10), (8, 14), (4, 16), (8, 14), (12, 12)]
    kinds = [kind for _, kind in brute_front(EXAMPLES["three-routes"].network)]
    assert kinds == ["extreme", "unsupported", "supported", "unsupported", "extreme"]
    frames = list(Session("#lesson=one-pivot").steps())[:-1]
    assert [frame.scatter.current[0] for frame in frames] == [48] * 8 + [39] * 2
    assert list(frames[4].network.potentials) == ["0", "−2", "−6", "−8"]
    assert [frames[6].network.reduced[arc] for arc in (2, 3)] == ["−3", "−4"]
    assert sum(check_arithmetic(stop.words) for stop in LESSONS["one-pivot"].stops) >= 4


def test_terms_are_marked_once_and_leave_the_text_as_it_is():
    session = Session("#example=figure2")
    frame, marked = session.store.frame, re.findall('class="term".*?>(.*?)<', session.regions["narration"])
    assert marked == ["lexicographic", "y₁", "STS", "L", "U", "λ"]
    assert session.text() == f"{frame.heading} {frame.text}"
    for term in TERMS:
        assert [found for _, found in split_terms(f"the {term.name.split(',')[0]} is") if found] == [term]


def test_a_pivot_by_hand_after_going_back_replaces_the_later_ones():
    def after_pivots(session, *arcs):
        for arc in arcs:
            step = session.send("arc", str(arc)).store.state.step
            for _ in range(20):
                if session.store.state.step == step:
                    session.send("go", "next")
            assert session.store.state.step == step + 1
        return session

    start = "#example=figure2&method=hand&start=TUUTTUT"
    changed = after_pivots(after_pivots(Session(start), 1, 2).send("undo"), 4)
    assert changed.link == after_pivots(Session(start), 1, 4).link


def test_a_setting_that_restarts_the_run_leaves_the_lesson():
    session = Session("#lesson=one-pivot")
    assert session.store.state.lesson and not session.send("rule", "bland").store.state.lesson
