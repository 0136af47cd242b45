"""Every number that a method draws or tables equals an answer worked out from the definitions."""

import re
from collections import Counter
from fractions import Fraction
from itertools import islice, pairwise
from math import ceil, floor

import pytest

from bicrit_app.drawing.palette import ARCS, POINTS
from bicrit_app.methods import METHODS
from bicrit_app.model.scenes import legend_of
from bicrit_app.narration.kinds import LEGEND, NAMES
from bicrit_core.examples import EXAMPLES
from bicrit_core.formats.link import encode, pack_network
from tests.app.answers import NETWORKS, PAPER, Answers, answers_for, weighted
from tests.app.session import Session
from tests.app.shown import Picture, diagrams, number, numbers, tables
from tests.core.brute import brute_structures, only_efficient
from tests.support import image, is_feasible, make

WEIGHT = Fraction(2, 7)
SET_NAMES = {"T": "tree", "L": "L", "U": "U"}
SIGNS = {1: "+", -1: "−", 0: ""}
SMALL = ["figure2", "seed3", "seed34", "two-parts"]


class Step:
    """The present step of a session, as it is shown and as it ought to be."""

    def __init__(self, session, answers):
        self.session, self.answers, self.network = session, answers, answers.network
        self.method, self.frame = session.store.state.method, session.store.frame
        self.marks, self.tables = self.frame.network, tables(self.frame)
        self.picture, self.scatter = (Picture(session.scenes[name]) for name in ("network", "scatter"))
        self.sts = answers.sts(self.marks.states) if self.marks.states else None
        self.signs = dict(self.marks.cycles[0]) if len(self.marks.cycles) == 1 else {}

    @property
    def weight(self):
        return numbers(self.frame.heading)[0] if self.method == "weights" else WEIGHT

    def potential(self, node):
        return self.priced(self.sts.potentials[node])

    def priced(self, pair):
        single = self.method == "primal" and not self.session.store.state.point
        return (weighted(pair, WEIGHT),) if single else pair

    def check(self):
        assert not self.session.store.message
        for check in (check_flow, check_arcs_drawn, check_nodes_drawn, check_legends, check_scatter):
            check(self)
        for key, rows in self.tables.items():
            TABLE_CHECKS[key](self, rows)
        return self


def opened(name, method):
    # A link opens each method with all its steps, where a choice from the list might skip some.
    session = Session(
        encode({"example": name, "method": method}, None)
        if name in PAPER
        else encode({"method": method}, pack_network(NETWORKS[name]))
    )
    # Panes as wide as this have room for every label.
    session.send("size", {"network": [1100, 392], "scatter": [640, 392], "diagram": [640, 225]})
    return session.send("weight", str(WEIGHT)) if method in ("primal", "hand", "practice") else session


def checked_steps(name, method, most=None):
    session = opened(name, method)
    return (Step(session, answers_for(name)).check() for _ in islice(session.steps(), most))


def check_flow(step):
    """The flow is that of the STS, or as far round the entering arc's cycle as the heading says."""
    flow, sts, heading = step.marks.flow, step.sts, step.frame.heading
    if flow is not None:
        assert is_feasible(step.network, flow)
        assert step.frame.scatter.current in (None, image(step.network, flow))
    if not sts:
        for cycle in step.marks.cycles:
            moved = [x + Fraction(dict(cycle).get(i, 0), 10**6) for i, x in enumerate(flow)]
            assert is_feasible(step.network, moved)
        return
    if not step.signs:
        assert flow == sts.flow
        if "optimal for λ in" in (said := f"{heading} {step.frame.text}"):
            assert numbers(re.search(r"optimal for λ in (\[.*?\])", said)[1]) == sts.interval
        return
    (entering,) = (arc for arc in step.signs if sts.states[arc] != "T")
    delta, blocking = sts.blocking(entering)
    amount = abs(flow[entering] - sts.flow[entering])
    assert step.signs == sts.cycle(entering) and flow == sts.pushed(entering, amount)
    assert {arc for arc, role in step.marks.roles.items() if role != "enters"} <= blocking
    assert set(re.findall(r"Δ = ([0-9]+)", f"{heading} {step.frame.text}")) <= {str(delta)}
    if "δ" in heading:
        assert numbers(heading) == (amount, delta) and 0 < amount < delta
    else:
        assert amount == (delta if re.search("leaves|bound flip", heading) else 0) or step.method == "hand"


def check_arcs_drawn(step):
    picture, marks, names = step.picture, step.marks, step.network.arc_names
    styles, tips = picture.arcs(), picture.tips()
    for i, (name, arc) in enumerate(zip(names, step.network.arcs, strict=True)):
        flow = () if marks.flow is None else (marks.flow[i],)
        (amount,), notes = picture.texts(f"flow {name}"), picture.texts(f"note {name}")
        amount = amount if re.search(" (of|in) ", amount) else amount.replace("/", " of ")
        assert numbers(amount) == (*flow, *([arc.lower] if arc.lower else []), arc.upper)
        assert all(numbers(note) == arc[4:] for note in notes)
        assert all(
            numbers(text) == step.priced(step.sts.reduced[i]) for text in picture.texts(f"reduced {name}")
        )
        assert picture.texts(f"sign {name}") == ([SIGNS[step.signs[i]]] if i in step.signs else [])
        (tip,) = (tip.removeprefix(name) for tip in tips if tip.startswith(f"{name}:"))
        data, _, reduced = tip.partition("reduced cost")
        assert numbers(data) == (*flow, *arc[2:])
        assert not reduced or numbers(reduced) == step.priced(step.sts.reduced[i])
        free = {arc.upper: "U", arc.lower: "L"}.get(flow[0], "T") if flow else ""
        assert styles[name] == (marks.states[i] if marks.states else free)
    assert sorted(picture.cycle_arcs()) == sorted(names[i] for cycle in marks.cycles[:2] for i, _ in cycle)


def check_nodes_drawn(step):
    assert step.picture.texts("node") == list(step.network.nodes)
    for node, (name, supply) in enumerate(zip(step.network.nodes, step.network.supplies, strict=True)):
        expected = {"supply" if supply > 0 else "demand": (abs(supply),)} if supply else {}
        expected |= {"π": step.potential(node)} if step.sts else {}
        assert {text.split()[0]: numbers(text) for text in step.picture.texts(f"beside {name}")} == expected


def check_legends(step):
    network, scatter = (dict(legend_of(step.session.store, name)) for name in ("network", "scatter"))
    if step.marks.flow is not None:
        labels = ("tree", "L", "U") if step.sts else ("free", "at lower", "at upper")
        drawn = set(step.picture.arcs().values())
        assert [network.get(label) for label in labels] == [ARCS[s] if s in drawn else None for s in "TLU"]
    for marker in step.scatter.points():
        kind = kind_of(marker)
        assert scatter[LEGEND[kind]] == POINTS[kind] and marker.symbol.shape == POINTS[kind].shape


def kind_of(marker):
    return marker.tag.removesuffix(", missed").split()[-1]


def check_scatter(step):
    """Each point has its kind, and each marker stands where the ticks say that its value is."""
    scatter, marks, answers = step.scatter, step.frame.scatter, step.answers
    drawn = {numbers(marker.tag): marker for marker in scatter.points()}
    assert drawn.keys() <= set(answers.images.values())
    assert all(kind_of(marker) == answers.kind(y) for y, marker in drawn.items())
    assert step.method == "epsilon" or drawn.keys() >= answers.front.keys()
    corners = [y for y, kind in answers.front.items() if kind == "extreme"]
    assert list(step.session.store.point_set().hull) == corners
    assert len(scatter.lines("hull")) == len(corners) - 1
    placed = [*drawn.items(), *zip(marks.ringed, scatter.markers("ringed"), strict=True)]
    if marks.current:
        placed += zip([marks.current], scatter.markers("current"), strict=True)
    for k, axis in enumerate("xy"):
        (low, start), *between, (high, end) = scatter.ticks(axis)
        scale = (end - start) / float(high - low)
        assert scale > 0 if axis == "x" else scale < 0
        for value, place in [*between, *((y[k], getattr(marker, axis)) for y, marker in placed)]:
            assert abs(start + float(value - low) * scale - place) < 0.01
    titles = [f"y{k}: {name}" for k, name in zip("₁₂", step.network.criteria, strict=True)]
    assert scatter.texts("axis") == titles
    for caption in scatter.texts("caption"):
        if caption.startswith("λ"):
            (weight,) = numbers(caption)
            assert weighted(marks.guide.direction, weight) == 0
            assert marks.guide.through == marks.current
            if step.method in ("parametric", "algorithm2"):
                assert weight in step.sts.interval or weight == 1
            elif not step.session.store.state.point:
                assert weight == step.weight
        elif caption.startswith("ε"):
            assert numbers(caption) == marks.guide.through[1:]
        elif caption not in scatter.rays():
            assert numbers(caption) == marks.current
    for label, ray in zip(scatter.rays(), marks.rays, strict=True):
        name, slope = label.split(": ")
        first, second = step.sts.unit_costs()[step.network.arc_names.index(name)]
        assert first > 0 > second and number(slope) == Fraction(second) / first
        assert ray.direction[0] > 0 and ray.direction[1] == number(slope) * ray.direction[0]


def check_arcs_table(step, rows):
    marks, heads = step.marks, ("lower", "upper", *step.network.criteria)
    assert [row["arc"] for row in rows] == list(step.network.arc_names)
    for i, (row, arc) in enumerate(zip(rows, step.network.arcs, strict=True)):
        assert tuple(number(row[head].replace("-", "−")) for head in heads) == arc[2:]
        assert numbers(row.get("flow", "")) == (() if marks.flow is None else (marks.flow[i],))
        assert row.get("set") == (step.sts and SET_NAMES[step.sts.states[i]])
        assert row.get("cycle", "") == SIGNS[step.signs.get(i, 0)]


def check_nodes_table(step, rows):
    name, supply = ("name", "supply (negative: demand)") if step.method == "edit" else ("node", "supply")
    assert [row[name] for row in rows] == list(step.network.nodes)
    for node, row in enumerate(rows):
        assert number(row[supply].replace("-", "−")) == step.network.supplies[node]
        assert numbers(row.get("potential π", "")) == (step.potential(node) if step.sts else ())


def check_points_table(step, rows):
    first, second = step.network.criteria
    listed = [(int(row["no."]), ((number(row[first]), number(row[second])), row["kind"])) for row in rows]
    assert listed == list(enumerate(((y, NAMES[kind]) for y, kind in step.answers.front.items()), 1))


def check_reduced_costs(step, rows):
    sts, unit_costs = step.sts, step.sts.unit_costs()
    outside = [i for i, state in enumerate(sts.states) if state != "T"]
    for i, row in zip(outside, rows, strict=True):
        assert (row["arc"], row["set"]) == (step.network.arc_names[i], sts.states[i])
        assert (number(row["c̄¹"]), number(row["c̄²"])) == sts.reduced[i]
        first, second = unit_costs.get(i, (0, 0))
        if step.method in ("primal", "weights", "hand", "practice"):
            assert number(row["c̄(λ)"]) == weighted(sts.reduced[i], step.weight)
        elif step.method == "slope":
            expected = ("J₃", (Fraction(second) / first,)) if first > 0 > second else ("", ())
            assert (row["slope"][:2], numbers(row["slope"])) == expected
        else:
            side = "J₁" if first >= 0 > second else "J₂" if first < 0 <= second else ""
            ratio = (Fraction(second) / (second - first),) if side else ()
            assert (row["ratio"][:2], numbers(row["ratio"])) == (side, ratio)


def flow_in(step, row):
    return tuple(number(row[name]) for name in step.network.arc_names)


def check_flows_table(step, rows):
    answers, point = step.answers, step.session.store.state.point
    for row in rows:
        flow = flow_in(step, row)
        y = answers.images[flow]
        assert row["class"] == answers.flow_class(flow)
        if point:
            assert y == point
            continue
        assert (number(row["y₁"]), number(row["y₂"]), row["kind"]) == (*y, NAMES[answers.kind(y)])
        if step.method == "misses":
            assert row["pivots"] == ("reach it" if answers.is_reached(flow) else "miss it")


def check_plan_table(step, rows):
    nodes, pairs = step.network.nodes, zip(step.network.arcs, step.marks.flow, strict=True)
    assert [(row["from"], row["to"], number(row["amount"])) for row in rows] == [
        (nodes[arc.tail], nodes[arc.head], amount) for arc, amount in pairs if amount
    ]


def check_cycle_table(step, rows):
    arcs, names = step.network.arcs, step.network.arc_names
    listed = {
        row["arc"]: (row["sign"], *(number(row[h]) for h in ("flow", "lower", "upper"))) for row in rows
    }
    assert listed == {names[i]: (SIGNS[s], step.marks.flow[i], *arcs[i][2:4]) for i, s in step.signs.items()}


def sts_with(step, lower, upper):
    """The STS whose sets L and U are named in two texts."""
    sides = {
        name: side
        for side, text in (("L", lower), ("U", upper))
        for name in re.findall(r"\(.*?\)(?:#[0-9]+)?", text)
    }
    return step.answers.sts("".join(sides.get(name, "T") for name in step.network.arc_names))


def check_ranges_table(step, rows):
    spans = [numbers(row["λ"]) for row in rows]
    assert spans[0][1] == 1 and spans[-1][0] == 0 and all(a[0] == b[1] for a, b in pairwise(spans))
    for row, span in zip(rows, spans, strict=True):
        sts = sts_with(step, *row["an optimal STS"].split(" and "))
        assert (span, numbers(row["point"])) == (sts.interval, sts.y)


def check_structures_table(step, rows):
    """The list of a flow's STSs. That of the adjacency graph needs all the steps, and has its own test."""
    for row in rows if step.method != "adjacency" else ():
        sts = sts_with(step, row["L"], row["U"])
        assert (sts.flow, sts.interval or ()) == (step.marks.flow, numbers(row["optimal for λ in"]))


def check_branches_table(step, rows):
    assert [int(row["node"]) for row in rows] == list(range(1, len(rows) + 1))
    assert diagrams(step.frame)["tree"].items() == [f"{row['bound']}: {row['outcome']}" for row in rows]


#: By the key of the tab. A table that is not here fails its method's test.
TABLE_CHECKS = {
    "arcs": check_arcs_table,
    "nodes": check_nodes_table,
    "points": check_points_table,
    "reduced": check_reduced_costs,
    "flows": check_flows_table,
    "plan": check_plan_table,
    "cycle": check_cycle_table,
    "ranges": check_ranges_table,
    "structures": check_structures_table,
    "branches": check_branches_table,
}


# Phase 1 shows another network than the study's, and has its tests in test_learning.py.
@pytest.mark.parametrize(
    "method", [name for name, method in METHODS.items() if method.listed and name != "start"]
)
@pytest.mark.parametrize("name", NETWORKS)
def test_the_first_steps_of_every_method(name, method):
    most = 14 if method in ("parametric", "primal", "slope", "algorithm2") else 3
    assert [step.method for step in checked_steps(name, method, most)][-1] == method


@pytest.mark.parametrize("name", [*PAPER, "two-parts"])
def test_the_costs_of_every_arc_are_drawn(name):
    (step,) = checked_steps(name, "front", 1)
    drawn = [[numbers(note) for note in step.picture.texts(f"note {arc}")] for arc in step.network.arc_names]
    assert drawn == [[arc[4:]] for arc in step.network.arcs]


@pytest.mark.parametrize("name", SMALL)
def test_the_slider_rings_the_optima_and_says_their_cost(name):
    for step in checked_steps(name, "weights"):
        costs = {y: weighted(y, step.weight) for y in step.answers.front}
        least = min(costs.values())
        assert numbers(step.frame.text)[0] == least == costs[step.sts.y]
        assert list(step.frame.scatter.ringed) == [y for y, cost in costs.items() if cost == least]
    assert step.weight == 0
    ruler = re.findall('--at:([0-9.]+)" title="(.*?)"', step.session.regions["controls"])
    breakpoints = [numbers(a["λ"])[0] for a, b in pairwise(step.tables["ranges"]) if a["point"] != b["point"]]
    assert [number(label) for _, label in ruler] == breakpoints
    assert [1 - float(at) for at, _ in ruler] == pytest.approx(breakpoints, abs=1e-3)


@pytest.mark.parametrize("name", SMALL)
def test_the_adjacency_graph_has_the_efficient_structures_and_their_pivots(name):
    steps = list(checked_steps(name, "adjacency"))
    named, last = {step.frame.heading.split()[1]: step.sts for step in steps}, steps[-1]
    assert {sts.states for sts in named.values()} == only_efficient(brute_structures(last.network)).keys()
    leads = {(a, b) for a in named for b in named if named[b].states in set(named[a].neighbours())}
    for row in last.tables["structures"]:
        sts = named[row["STS"]]
        assert (numbers(row["point"]), numbers(row["optimal for λ in"])) == (sts.y, sts.interval)
        near = {b for b in named if {(row["STS"], b), (b, row["STS"])} & leads}
        assert set(row["neighbours"].replace(",", " ").split()) == near
    graph = diagrams(last.frame)["graph"]
    assert sorted(graph.items()) == sorted(f"{label} filled" for label in named)
    assert Counter(graph.lines("edge")) == Counter(
        "dashed" if named[a].flow == named[b].flow else "solid" for a, b in set(map(frozenset, leads))
    )
    for tip in graph.tips():
        label, sets = tip.split(": ")
        assert sts_with(last, *sets.split(" and ")) is named[label]


@pytest.mark.parametrize("name", ["figure2", "seed34", "two-parts"])
def test_the_epsilon_tree_bounds_and_prunes_rightly(name):
    answers, epsilon, proven, nodes = answers_for(name), None, [], {}
    front = list(answers.front)
    for step in checked_steps(name, "epsilon", 45):
        heading, current = step.frame.heading, step.frame.scatter.current
        if heading.startswith("Lower ε"):
            (epsilon,), nodes = numbers(heading), {}
            assert epsilon == step.frame.scatter.guide.through[1] < proven[-1][1]
            assert not any(epsilon < y[1] < proven[-1][1] for y in answers.images.values())
        elif heading.endswith("is non-dominated"):
            proven.append(numbers(heading))
            assert proven == front[: len(proven)] and current == proven[-1]
        elif heading.startswith("The "):
            row, bounds = step.tables["branches"][-1], []
            if row["parent"]:
                arc, sense, value = row["bound"].split()
                position, (above, flow) = step.network.arc_names.index(arc), nodes[row["parent"]]
                assert number(value) == {"≤": floor, "≥": ceil}[sense](flow[position]) != flow[position]
                bounds = [*above, (position, sense, number(value))]
            nodes[row["node"]] = bounds, step.marks.flow
            assert current == answers.relaxed_optimum(bounds, epsilon)
            if current is None:
                outcome = "infeasible"
            elif any(best <= current for best in step.frame.scatter.ringed):
                outcome = "no better"
            else:
                outcome = "whole" if step.marks.flow in answers.images else "fractional"
            assert row["outcome"] == outcome and heading.endswith(f"{row['bound']}: {outcome}")
        assert {numbers(m.tag) for m in step.scatter.points() if kind_of(m) != "dominated"} == set(proven)
    assert len(proven) > 1


@pytest.mark.parametrize("name", NETWORKS)
def test_the_tally_counts_what_pivoting_misses(name):
    (step,) = checked_steps(name, "misses", 1)
    answers, tally = step.answers, diagrams(step.frame)["tally"]
    efficient = [flow for y in answers.front for flow in answers.flows_at(y)]
    reached = set(filter(answers.is_reached, efficient))
    assert numbers(step.frame.heading) == (len(efficient) - len(reached), len(efficient))
    assert Counter(tag.split(": ")[1] for tag in tally.items()) == Counter(
        f"{answers.flow_class(flow)}, {'reached' if flow in reached else 'missed'}" for flow in efficient
    )
    feet = {numbers(tip): tip.partition(") ")[2] for tip in tally.tips() if tip.startswith("(")}
    assert feet == {y: NAMES[kind] for y, kind in answers.front.items()}
    assert name in PAPER or tally.tally_feet() == list(answers.front)
    missed = {numbers(marker.tag) for marker in step.scatter.points() if marker.tag.endswith("missed")}
    assert missed == answers.front.keys() - {answers.images[flow] for flow in reached}


@pytest.mark.parametrize("name", ["figure3", "seed3", "seed51", "two-parts"])
def test_a_clicked_point_shows_all_its_flows_and_their_structures(name):
    session, answers = opened(name, "front"), answers_for(name)
    for y in [*list(answers.front)[:5], max(answers.images.values())]:
        step = Step(session.send("point", f"{y[0]},{y[1]}"), answers).check()
        flows, rows = answers.flows_at(y), step.tables["flows"]
        assert sorted(flow_in(step, row) for row in rows) == flows
        said = re.match(r"The ([\w -]+) point (\(.*?\)) has ([0-9]+) flows?: (.*?)\.", session.text())
        assert (said[1], numbers(said[2]), int(said[3])) == (NAMES[answers.kind(y)], y, len(flows))
        classes = {word: int(count) for count, word in re.findall(r"([0-9]+) ([\w-]+)", said[4])}
        assert classes == Counter(map(answers.flow_class, flows))
        for plane in diagrams(step.frame).values():
            assert sorted(plane.items()) == sorted(f"flow {row['flow']}: {row['class']}" for row in rows)
        for flow in {answers.flow_class(flow): flow for flow in flows}.values():
            step = Step(session.send("flow", ",".join(map(str, flow))), answers).check()
            assert step.marks.flow == flow and step.frame.heading.endswith(f" is {answers.flow_class(flow)}")
            assert len(step.tables.get("structures", ())) == len(brute_structures(step.network, [flow]))


@pytest.mark.parametrize("name", NETWORKS)
def test_every_pivot_by_hand(name):
    session, answers = opened(name, "hand"), answers_for(name)
    start, sts = session.store.state, Step(session, answers).sts
    eligible = {i for i, costs in sts.unit_costs().items() if weighted(costs, WEIGHT) < 0}
    assert session.store.frame.network.roles == dict.fromkeys(eligible, "eligible")
    for entering in sts.movable:
        session.store.state, (delta, blocking) = start, sts.blocking(entering)
        session.send("arc", str(entering))
        for amount in {0, min(1, delta), delta}:
            step = Step(session.send("delta", str(amount)), answers).check()
            assert step.marks.flow == sts.pushed(entering, amount) and step.marks.roles.keys() >= blocking
        after = Step(session.send("arc", str(min(blocking))), answers).check().sts
        assert after.states in sts.neighbours() and after.flow == sts.pushed(entering, delta)


@pytest.mark.parametrize("name", ["figure2", "figure5", "seed3", "two-parts"])
def test_practice_to_the_optimum(name):
    session, answers = opened(name, "practice"), answers_for(name)
    for _ in range(20):
        sts = Step(session, answers).check().sts
        eligible = [i for i, costs in sts.unit_costs().items() if weighted(costs, WEIGHT) < 0]
        if not eligible:
            break
        delta, blocking = sts.blocking(eligible[0])
        Step(session.send("arc", str(eligible[0])), answers).check()
        assert numbers(session.text().split("c̄ = ")[1])[0] == weighted(sts.reduced[eligible[0]], WEIGHT)
        assert Step(session.send("check", {"delta": str(delta)}), answers).check().tables["cycle"]
        session.send("arc", str(min(blocking)))
    assert session.send("arc", "-1").store.frame.heading == "This STS is optimal"
    assert weighted(sts.y, WEIGHT) == min(weighted(y, WEIGHT) for y in answers.front)


@pytest.mark.parametrize("method", ["parametric", "slope", "primal"])
@pytest.mark.parametrize("name", SMALL)
def test_a_whole_run_draws_the_path_so_far_and_gives_true_reasons(name, method):
    visited = []
    for step in checked_steps(name, method):
        sts, text, marks = step.sts, step.frame.text, step.frame.scatter
        if not visited or visited[-1] is not sts:
            assert not visited or sts.states in visited[-1].neighbours()
            visited.append(sts)
        points = [before.y for before in visited] + ([marks.current] if step.signs else [])
        assert list(marks.path) == list(pairwise(points))
        for value, arc in re.findall(r"(\S+) for (\(\S+\)(?:#[0-9]+)?)", text):
            position = step.network.arc_names.index(arc)
            first, second = map(Fraction, sts.reduced[position])
            if method == "primal":
                assert number(value) == weighted((first, second), WEIGHT)
            else:
                assert number(value) == second / (first if method == "slope" else second - first)
    weight = WEIGHT if method == "primal" else 0
    assert weighted(sts.y, weight) == min(weighted(y, weight) for y in step.answers.front)


@pytest.mark.parametrize("name", SMALL)
def test_algorithm_2_examines_each_efficient_structure_with_its_interval(name):
    examined = [
        step for step in checked_steps(name, "algorithm2") if step.frame.heading.startswith("Examine")
    ]
    efficient = only_efficient(brute_structures(NETWORKS[name]))
    assert sorted(step.sts.states for step in examined) == sorted(efficient)
    for step in examined:
        assert tuple(map(number, re.findall("λ[₁₂] = ([0-9/]+)", step.frame.text))) == step.sts.interval


@pytest.mark.parametrize("kind", ["", "efficient", "extreme", "supported", "unsupported", "dominated"])
def test_the_table_of_flows_holds_just_what_its_filters_pass(kind):
    session, answers = opened("seed3", "flows").send("kind", kind), answers_for("seed3")
    kinds = {"": set(POINTS), "efficient": set(POINTS) - {"dominated"}}.get(kind, {kind})
    for flow_class in ("", "basic", "intermediate", "non-intermediate"):
        step = Step(session.send("flow_class", flow_class), answers).check()
        assert sorted(flow_in(step, row) for row in step.tables.get("flows", ())) == [
            flow
            for flow, y in answers.images.items()
            if answers.kind(y) in kinds and flow_class in ("", answers.flow_class(flow))
        ]


def test_flows_go_by_the_numbers_that_the_paper_gives_them():
    (step,) = checked_steps("figure2", "flows", 1)
    labels = {flow_in(step, row): int(row["flow"]) for row in step.tables["flows"]}
    assert labels == EXAMPLES["figure2"].numbers and len(labels) == len(step.answers.images)


def test_the_map_of_a_point_joins_the_flows_that_a_pivot_joins():
    session, answers, joined = opened("figure3", "front"), answers_for("figure3"), 0
    for y in list(answers.front)[:5]:
        for plane in diagrams(session.send("point", f"{y[0]},{y[1]}").store.frame).values():
            assert len(plane.lines("pivot")) == len(answers.unit_pivots_at(y))
            joined += len(plane.lines("pivot"))
    assert joined


def test_the_map_does_not_join_flows_that_differ_on_two_cycles():
    square = make([1, 0, -1], [(tail, tail + 1, 0, 1, 1, 1) for tail in (1, 1, 2, 2)])
    (plane,) = diagrams(Session(square).send("point", "2,2").store.frame).values()
    assert len(plane.lines("pivot")) == len(Answers(square).unit_pivots_at((2, 2))) == 4
