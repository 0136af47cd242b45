"""The tables under the pictures, each read by its headings."""

import re
from itertools import pairwise

from tests.app.audit.claims.flows import efficient_flows, filtered
from tests.app.audit.claims.starts import rows_and_columns, unsent
from tests.app.audit.claims.structures import graph_neighbours, graph_nodes
from tests.app.audit.questions import Question
from tests.app.audit.truth import KIND_NAMES, has_one_cost, weighted
from tests.app.shown import diagrams, number, numbers

SET_NAMES = {"T": "tree", "L": "L", "U": "U"}
SIGNS = {1: "+", -1: "−", 0: ""}


def check_tables(s):
    for key, rows in s.tables.items():
        (_edges if rows and "edge" in rows[0] else _CHECKS[key])(s, rows)


def _typed(text):
    """The editor's fields hold the minus sign of a keyboard."""
    return number(text.replace("-", "−"))


def _kind_name(s, y):
    kind = s.answers.kind(y)
    return ("optimal" if kind == "extreme" else "not optimal") if s.one_cost else KIND_NAMES[kind]


def _arcs(s, rows):
    network = s.stated if s.method == "edit" else s.network
    assert [row["arc"] for row in rows] == list(network.arc_names)
    for i, (row, arc) in enumerate(zip(rows, network.arcs, strict=True)):
        assert (_typed(row["lower"]), _typed(row["upper"])) == arc.bounds
        costs = tuple(_typed(row[name]) for name in network.criteria if name in row)
        assert (
            costs == (arc.costs if s.method == "edit" else s.shown(arc.costs)) or s.view.get("way") == "own"
        )
        assert numbers(row.get("flow", "")) == (() if s.flow is None else (s.flow[i],))
        assert row.get("set") == (s.states and SET_NAMES[s.states[i]])
        assert row.get("cycle", "") == SIGNS[s.signs.get(i, 0)]


def _nodes(s, rows):
    network = s.stated if s.method == "edit" else s.network
    assert [row.get("node", row.get("name")) for row in rows] == list(network.nodes)
    for node, row in enumerate(rows):
        supply = row.get("supply", row.get("supply (negative: demand)"))
        assert "role" in row or _typed(supply) == network.supplies[node]
        if row.get("potential π") or (s.marks.potentials and not s.withholds):
            assert numbers(row["potential π"]) == s.priced(s.sts.potentials[node])


def _edges(s, rows):
    flow = s.flow and s.user_flow(s.solved_flow)
    for i, (row, edge) in enumerate(zip(rows, s.stated.arcs, strict=True)):
        assert (row["edge"], number(row["upper"])) == (s.stated.arc_names[i], edge.upper)
        assert tuple(number(row[name]) for name in s.stated.criteria) == edge.costs
        assert not flow or number(row["flow"]) == flow[i]


def _points(s, rows):
    names = s.stated.criteria[: 1 if has_one_cost(s.solved) else 2]
    for place, (row, y) in enumerate(zip(rows, s.answers.front, strict=True), 1):
        assert (int(row["no."]), *(number(row[name]) for name in names)) == (
            place,
            *s.for_user(y)[: len(names)],
        )
        assert row["kind"] == (KIND_NAMES[s.answers.kind(y)] if len(names) == 2 else "optimal")


def _last_column(s, arc):
    """What each column by which arcs may be judged would say of an arc."""
    sts = s.sts
    side = "J₁" if arc in sts.J1 else "J₂" if arc in sts.J2 else ""
    marked = sts.J1 if s.question and s.question.topic == "weight" else s.arcs_that("in J₁")
    return {
        "ratio": side and f"{side}: {sts.ratio(arc)}",
        "slope": f"J₃: {sts.slope(arc)}".replace("-", "−") if arc in sts.J3 else "",
        "in J₁": "yes" if arc in marked else "",
    }


def _reduced_costs(s, rows):
    sts = s.sts
    for arc, row in zip(sorted(sts.L + sts.U), rows, strict=True):
        assert (row.pop("arc"), row.pop("set")) == (s.network.arc_names[arc], sts.states[arc])
        if s.withholds and set(row.values()) in ({""}, {"?"}):
            continue
        first, second = sts.reduced[arc]
        values = {"c̄": first, "c̄¹": first, "c̄²": second}
        values["c̄(λ)"] = None if s.weight is None else weighted((first, second), s.weight)
        assert list(row)[: len(s.shown((0, 0)))] == (["c̄"] if s.one_cost else ["c̄¹", "c̄²"])
        for head, text in row.items():
            if head in values:
                assert number(text) == values[head]
            else:
                assert text == _last_column(s, arc)[head]


def _flows(s, rows):
    if s.point_is_open:
        expected = s.user_flows(s.answers.flows_at(s.option("point")))
    else:
        expected = efficient_flows(s) if s.method == "misses" else filtered(s)
    named = {s.answers.flow_names[flow]: flow for flow in expected}
    assert sorted(row["flow"] for row in rows) == sorted(named)
    for row in rows:
        flow = named[row["flow"]]
        y = s.answers.images[flow]
        assert tuple(number(row[name]) for name in s.stated.arc_names) == s.user_flow(flow)
        assert row["class"] == s.answers.flow_class(flow)
        if not s.point_is_open:
            heads = ("y₁", "y₂") if s.user_signs == (1, 1) and not s.one_cost else s.shown(s.stated.criteria)
            assert tuple(number(row[head]) for head in heads) == s.shown(s.for_user(y))
            assert row["kind"] == _kind_name(s, y)
        if s.method == "misses" and not s.point_is_open:
            assert row["pivots"] == ("reach it" if s.answers.is_reached(flow) else "miss it")


def _plan(s, rows):
    nodes, shipments = s.stated.nodes, []
    for arc, amount in zip(s.stated.arcs, s.user_flow(s.solved_flow), strict=True):
        way = -1 if amount < 0 and s.stated.statement.undirected else 1
        shipments += [(*(nodes[end] for end in arc.ends[::way]), way * amount)] if amount else []
    assert [(row["from"], row["to"], number(row["amount"])) for row in rows] == shipments


def _moves(s, rows):
    pairs = zip(s.network.arc_names, s.marks.compared, s.flow, strict=True)
    expected = [(name, old, new, new - old, new > old) for name, old, new in pairs if old != new]
    assert expected == [
        (
            row["arc"],
            number(row["pinned"]),
            number(row["this plan"]),
            *numbers(row["change"]),
            "+" in row["change"],
        )
        for row in rows
    ]


def _cycle(s, rows):
    names = s.network.arc_names
    if "your sign" in rows[0]:
        marked = {arc: role[0] for arc, role in s.marks.roles.items() if role != "enters"}
        expected = [(names[i], SET_NAMES[s.states[i]], marked.get(i, "")) for i in (s.entering, *s.sts.tree)]
        assert [tuple(row.values()) for row in rows] == expected
        return
    listed = {
        row["arc"]: (row["sign"], *(number(row[h]) for h in ("flow", "lower", "upper"))) for row in rows
    }
    assert listed == {
        names[i]: (SIGNS[sign], s.flow[i], *s.network.arcs[i].bounds) for i, sign in s.cycle.items()
    }


def sts_with(s, lower, upper):
    """The STS whose sets L and U are named in two texts."""
    sides = {
        name: side
        for side, text in (("L", lower), ("U", upper))
        for name in re.findall(r"\(.*?\)(?:#[0-9]+)?", text)
    }
    return s.answers.sts("".join(sides.get(name, "T") for name in s.solved.arc_names))


def _point_cell(s, row):
    return numbers(row[s.solved.criteria[0] if s.one_cost else "point"])


def _ranges(s, rows):
    spans = [numbers(row["λ"]) for row in rows]
    assert spans[0][1] == 1 and spans[-1][0] == 0 and all(a[0] == b[1] for a, b in pairwise(spans))
    for row, span in zip(rows, spans, strict=True):
        sts = sts_with(s, *row["an optimal STS"].split(" and "))
        assert (span, _point_cell(s, row)) == (sts.interval, s.shown(sts.y))


def _structures(s, rows):
    in_graph = s.method == "adjacency"
    expected = (
        graph_nodes(s) if in_graph else [sts for sts in s.answers.structures if sts.flow == s.solved_flow]
    )
    listed = [s.answers.named[row["STS"]] for row in rows]
    assert set(listed) == set(expected) and len(listed) == len(expected)
    for sts, row in zip(listed, rows, strict=True):
        if s.one_cost:
            assert row["optimal"] == ("no" if sts.eligible(1) else "yes")
        else:
            assert numbers(row["optimal for λ in"]) == (sts.interval or ())
        if in_graph:
            near = {s.answers.named[name] for name in row["neighbours"].replace(",", " ").split()}
            assert (_point_cell(s, row), near) == (s.shown(sts.y), set(graph_neighbours(s, sts)))
        else:
            assert sts_with(s, row["L"], row["U"]) is sts


def _branches(s, rows):
    names, nodes = s.network.arc_names, s.memory["nodes"]
    for place, (row, (bounds, _, outcome)) in enumerate(zip(rows, nodes, strict=True), 1):
        bound = (
            f"{names[bounds[-1][0]]} {bounds[-1][1]} {bounds[-1][2]}".replace("-", "−") if bounds else "root"
        )
        assert (int(row["node"]), row["bound"], row["outcome"]) == (place, bound, outcome)
        assert not bounds or nodes[int(row["parent"]) - 1][0] == bounds[:-1]
    assert diagrams(s.frame)["tree"].items() == [f"{row['bound']}: {row['outcome']}" for row in rows]


def _left_to_ship(s, rows):
    left, (origins, _) = unsent(s, s.flow), rows_and_columns(s)
    for node, (row, name) in enumerate(zip(rows, s.solved.nodes, strict=True)):
        line, sign = ("row", 1) if node in origins else ("column", -1)
        expected = f"{line} {name}", sign * s.solved.supplies[node], sign * left[node]
        assert (row["line"], number(row["total"]), number(row["left"])) == expected
        assert row["state"] == "open" or node in s.memory["closed"]
    assert sum(row["state"] == "crossed out" for row in rows) == s.states.count("T")


def _answers(s, rows):
    """The newest answer comes first. The memory holds each as (question, answer, wrong tries, hints)."""
    answered = [row for row in rows if row["answer"]]
    for row, (asked, answer, wrong, hints) in zip(answered, s.memory["answers"][::-1], strict=False):
        assert Question.of(s, row["question"]) == asked and asked.read(s, row["answer"]) == answer
        credit = {0: 1, 1: 0.5}.get(wrong + hints, 0)
        assert (int(row["wrong"]), int(row["hints"]), number(row["marks"])) == (wrong, hints, credit)
    assert len(answered) == len(s.memory["answers"])


#: By the key of the tab. A table that is not here fails the audit.
_CHECKS = {
    "arcs": _arcs,
    "nodes": _nodes,
    "points": _points,
    "reduced": _reduced_costs,
    "flows": _flows,
    "plan": _plan,
    "moves": _moves,
    "cycle": _cycle,
    "ranges": _ranges,
    "structures": _structures,
    "branches": _branches,
    "left": _left_to_ship,
    "answers": _answers,
}
