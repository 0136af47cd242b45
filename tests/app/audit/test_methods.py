"""The audit, along every method."""

import re
from collections import Counter
from fractions import Fraction
from itertools import product
from random import Random

import pytest

from bicrit_app.methods.listing import ENTRY_OF
from tests.app.audit.auditor import Auditor
from tests.app.audit.claims.flows import efficient_flows, reached_flows
from tests.app.audit.claims.structures import breakpoints, graph_neighbours, graph_nodes
from tests.app.audit.tables import sts_with
from tests.app.audit.truth import KIND_NAMES, answers_for, weighted
from tests.app.networks import INFEASIBLE, NETWORKS, PAPER
from tests.app.shown import diagrams, number, numbers
from tests.core.stating import definitions

WEIGHT = "2/7"
STATED = ["profit", "shortage", "roads"]
SMALL = ["figure2", "seed3", "seed34", "two-parts"]
TRANSPORT = ["transport", "stranded", "profit", "shortage"]


def audited(name, method, most=None, **view):
    return list(Auditor.of(NETWORKS[name], method, **view).walk(most))


@pytest.mark.parametrize("method", list(ENTRY_OF))
@pytest.mark.parametrize("name", NETWORKS)
def test_the_first_steps_of_every_method(name, method):
    view = {"weight": WEIGHT} if method in ("primal", "hand") and name != "one-cost" else {}
    most = 14 if method in ("parametric", "primal", "slope", "algorithm2", "start") else 3
    assert audited(name, method, most, **view)[-1].method == method


@pytest.mark.parametrize("name", STATED)
def test_the_front_that_the_audit_expects_is_that_of_the_problem_as_stated(name):
    (step,) = audited(name, "front", 1)
    front = definitions.non_dominated(step.stated, definitions.feasible_flows(step.stated))
    assert sorted(map(step.for_user, step.answers.front)) == front and len(front) > 1


@pytest.mark.parametrize("name", [*PAPER, "two-parts"])
def test_the_costs_and_bounds_of_every_arc_are_drawn(name):
    (step,) = audited(name, "front", 1)
    for arc, label in zip(step.network.arcs, step.network.arc_names, strict=True):
        assert [numbers(note) for note in step.picture.texts(f"note {label}")] == [arc.costs]
        assert step.picture.texts(f"flow {label}")[0].rstrip("]").endswith(str(arc.upper))


@pytest.mark.parametrize("method", ["parametric", "slope"])
@pytest.mark.parametrize("name", [*SMALL, "transport", "shortage"])
def test_a_whole_run_along_the_hull(name, method):
    assert audited(name, method, detail="pivots")[-1].heading == "Every extreme point is found"


@pytest.mark.parametrize(("weight", "rule"), [(WEIGHT, "dantzig"), ("1", "bland"), ("0", "greatest")])
@pytest.mark.parametrize("name", [*SMALL, "transport"])
def test_a_whole_run_of_algorithm_1(name, weight, rule):
    last = audited(name, "primal", weight=weight, rule=rule, detail="pivots")[-1]
    assert weighted(last.y, last.weight) == min(weighted(y, last.weight) for y in last.answers.front)


@pytest.mark.parametrize("tableau", ["on", "off"])
@pytest.mark.parametrize("name", TRANSPORT)
def test_a_transport_problem_as_a_tableau_and_as_a_network(name, tableau):
    steps = audited(name, "parametric", 8, tableau=tableau) + audited(name, "front", 2, tableau=tableau)
    assert {bool(step.picture.texts("margin")) for step in steps} == {tableau == "on"}


@pytest.mark.parametrize("method", ["parametric", "slope", "primal"])
@pytest.mark.parametrize("name", ["figure2", "seed34", "two-parts", "one-cost", "transport"])
def test_the_steps_that_work_out_every_number(name, method):
    view = {"weight": WEIGHT} if method == "primal" and name != "one-cost" else {}
    headings = [step.heading for step in audited(name, method, 18, detail="sums", **view)]
    assert sum(heading.startswith("The potential") for heading in headings) >= len(NETWORKS[name].nodes)


@pytest.mark.parametrize("method", ["parametric", "slope", "primal", "hand"])
@pytest.mark.parametrize("name", ["figure2", "seed3", "seed34", "two-parts"])
def test_the_arithmetic_of_each_clicked_number(name, method):
    network, view = NETWORKS[name], {"weight": WEIGHT} if method in ("primal", "hand") else {}
    auditor = Auditor.of(network, method, **view)
    subjects = [*product(["node"], range(len(network.nodes))), *product(["arc"], range(len(network.arcs)))]
    for kind, position in [*subjects, ("pair", auditor.step.sts.movable[0])]:
        heading = auditor.send("why", f"{kind},{position}").heading
        assert heading.startswith("The potential" if kind == "node" else "The reduced cost")


@pytest.mark.parametrize(("opening", "choice"), [("list", "parametric"), ("pivot", "slope")])
@pytest.mark.parametrize("name", SMALL)
def test_a_whole_run_of_algorithm_2(name, opening, choice):
    start = {"start": "TUUTTUT"} if name == "figure2" else {}
    assert "efficient STS" in audited(name, "algorithm2", opening=opening, choice=choice, **start)[-1].heading


@pytest.mark.parametrize("name", ["figure2", "figure3", "seed34", "two-parts", "one-cost"])
def test_the_epsilon_tree(name):
    assert any(step.heading.endswith("is non-dominated") for step in audited(name, "epsilon", 45))


@pytest.mark.parametrize("way", ["corner", "cheapest"])
@pytest.mark.parametrize("name", TRANSPORT)
def test_the_rules_for_a_tableau(name, way):
    assert audited(name, "start", way=way, weight=WEIGHT)[-1].heading == "A feasible STS"


def test_phase_1_on_a_network_with_no_flow():
    assert list(Auditor.of(INFEASIBLE, "start").walk())[-1].heading == "No flow is feasible"


@pytest.mark.parametrize("name", ["figure2", "seed3", "transport"])
def test_sets_that_the_user_clicks_together(name):
    network, rng, headings = NETWORKS[name], Random(1), set()
    auditor, feasible = Auditor.of(network, "start", way="own"), answers_for(network).structures[0].states
    for attempt in range(20):
        letters = rng.sample(feasible, len(feasible)) if attempt else feasible
        states = [
            "L" if s == "U" and a.lower == a.upper else s for a, s in zip(network.arcs, letters, strict=True)
        ]
        headings.add(auditor.send("sets", "".join(states).replace("T", "L", attempt % 5 == 4)).heading)
    assert {"A feasible STS", "An STS, but not a feasible one"} < headings


@pytest.mark.parametrize("name", SMALL)
def test_the_slider_for_the_weight(name):
    last = audited(name, "weights")[-1]
    ruler = re.findall('--at:([0-9.]+)" title="(.*?)"', last.session.regions["controls"])
    assert last.weight == 0 and [number(label) for _, label in ruler] == breakpoints(last)
    assert [1 - float(at) for at, _ in ruler] == pytest.approx(breakpoints(last), abs=1e-3)


@pytest.mark.parametrize("scope", ["efficient", "optimal", "point"])
@pytest.mark.parametrize("name", SMALL)
def test_the_adjacency_graph(name, scope):
    last = audited(name, "adjacency", 4, scope=scope)[-1]
    graph, nodes = diagrams(last.frame)["graph"], graph_nodes(last)
    names = {sts: label for label, sts in last.answers.named.items()}
    styles = ("filled" if sts.efficient else "hollow" if sts.interval else "faint" for sts in nodes)
    assert sorted(graph.items()) == sorted(
        f"{names[sts]} {style}" for sts, style in zip(nodes, styles, strict=True)
    )
    edges = {frozenset((a, b)) for a in nodes for b in graph_neighbours(last, a)}
    assert Counter(graph.lines("edge")) == Counter(
        "dashed" if a.flow == b.flow else "solid" for a, b in edges
    )
    for tip in graph.tips():
        label, sets = tip.split(": ")
        assert names[sts_with(last, *sets.split(" and "))] == label


@pytest.mark.parametrize("name", [*PAPER, "seed3", "seed34", "seed51", "two-parts"])
def test_what_pivoting_misses(name):
    auditor = Auditor.of(NETWORKS[name], "misses")
    step, answers, tally = auditor.step, auditor.step.answers, diagrams(auditor.step.frame)["tally"]
    efficient, reached = efficient_flows(step), reached_flows(step)
    assert sorted(tally.items()) == sorted(
        f"flow {answers.flow_names[flow]}: {answers.flow_class(flow)}, "
        + ("reached" if flow in reached else "missed")
        for flow in efficient
    )
    feet = {numbers(tip): tip.partition(") ")[2] for tip in tally.tips() if tip.startswith("(")}
    assert feet == {y: KIND_NAMES[kind] for y, kind in answers.front.items()}
    assert name in PAPER or tally.tally_feet() == list(answers.front)
    cases = {(row["class"], row["kind"]): place for place, row in enumerate(step.tables["flows"], 1)}
    for place in cases.values():
        assert auditor.send("step", str(place)).heading.startswith("Flow")


@pytest.mark.parametrize("name", ["figure3", "seed3", "seed51", "two-parts", "one-cost", *STATED])
def test_a_clicked_point_and_its_flows(name):
    auditor = Auditor.of(NETWORKS[name], "front")
    answers = auditor.step.answers
    points = {
        answers.kind(answers.images[flow]): answers.images[flow]
        for flow in auditor.step.user_flows(answers.images)
    }
    for y in {*list(answers.front)[:2], *points.values()}:
        step = auditor.send("point", f"{y[0]},{y[1]}")
        for flow in {
            answers.flow_class(flow): flow for flow in step.user_flows(answers.flows_at(y))
        }.values():
            assert auditor.send("flow", ",".join(map(str, flow))).solved_flow == flow


@pytest.mark.parametrize("name", ["figure3", "two-parts", *STATED])
def test_choosing_and_comparing_plans(name):
    auditor = Auditor.of(NETWORKS[name], "front")
    front, for_user = list(auditor.step.answers.front), auditor.step.for_user
    middle = front[len(front) // 2]
    auditor.send("pinned", f"{middle[0]},{middle[1]}")
    assert sum("Against the pinned plan" in step.frame.text for step in auditor.walk(3)) >= 1
    auditor.send("pinned", "")
    beyond = front[0][0] - Fraction(1, 2), front[-1][1] - Fraction(1, 2)
    for rule, (goal, k) in product(("y1", "y2", "near"), product((middle, beyond), (0, 1))):
        auditor.session.send("choose", rule)
        if rule in ("near", f"y{k + 1}"):
            step = auditor.send(f"aim{k + 1}", str(for_user(goal)[k]))
            assert (step.flow is None) == (goal is beyond and rule != "near")


@pytest.mark.parametrize("kind", ["", "efficient", "hull", *KIND_NAMES])
def test_the_filters_of_the_table_of_flows(kind):
    auditor = Auditor.of(NETWORKS["seed3"], "flows", kind=kind)
    for flow_class in ("basic", "intermediate", "non-intermediate"):
        assert auditor.send("flow_class", flow_class).heading.endswith((flow_class, "No such flow"))


@pytest.mark.parametrize("name", [*SMALL, "figure5", "seed51", "transport"])
def test_every_pivot_by_hand(name):
    auditor = Auditor.of(NETWORKS[name], "hand", weight=WEIGHT)
    start, sts = auditor.session.store.state, auditor.step.sts
    for entering in sts.movable:
        auditor.session.store.state, auditor.memory["trail"] = start, [sts]
        delta, blocking = sts.blocking(entering)
        auditor.send("arc", str(entering))
        for amount in {min(1, delta), delta}:
            step = auditor.send("delta", str(amount))
            assert step.flow == sts.pushed(entering, amount) and step.marks.roles.keys() >= blocking
        assert auditor.send("arc", str(max(blocking))).sts is sts.after(entering, max(blocking))


def test_with_one_cost_the_slider_does_not_scale_the_arithmetic():
    auditor = Auditor.of(NETWORKS["one-cost"], "weights", step="1")
    assert auditor.step.weight < 1 and auditor.send("why", "node,1").heading.startswith("The potential")
