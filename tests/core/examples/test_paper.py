"""What Eusébio and Figueira (2006) state about their three networks."""

from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest

from bicrit_core import flows, structures
from bicrit_core.examples import EXAMPLES
from bicrit_core.listing import Reach, adjacency, optimal_structures, structures_at, structures_of
from bicrit_core.simplex.algorithm2 import METHODS, trace
from bicrit_core.simplex.parametric import lexicographic_optimum, ranges, walk
from bicrit_core.simplex.structure import Structure
from tests.core.brute import items

TWO, THREE, FIVE = (EXAMPLES[f"figure{n}"] for n in (2, 3, 5))
FIRST, SECOND = Fraction(11, 12), Fraction(15, 17)


def numbered(example):
    return {example.number(record.flow): record for record in flows(example.network).flows}


def names(structure, arcs):
    return " ".join(structure.network.arc_names[arc] for arc in arcs)


def numbers(example, found):
    return [example.number(item.flow) for item in found]


def passed(example, graph):
    """{the flows at the ends of a pivot: those between}, all by number."""
    return {
        frozenset(numbers(example, (graph.nodes[edge.source], graph.nodes[edge.target]))): {
            example.number(edge.pivot.flow_at(amount)) for amount in range(1, edge.delta)
        }
        for edge in graph.edges
    }


def test_table_1_and_figure_12():
    optimal = items(optimal_structures(TWO.network, 1))
    assert sorted((TWO.number(s.flow), names(s, s.L), names(s, s.U)) for s in optimal) == [
        (20, "", "(1,3) (2,3) (3,5)"),
        (24, "", "(1,3) (2,3) (4,5)"),
        (75, "(3,4)", "(2,3) (3,5)"),
        (91, "(1,3) (3,4)", "(2,3)"),
        (91, "(3,4)", "(1,2) (2,3)"),
        (93, "", "(1,2) (2,3) (4,5)"),
        (93, "(1,3)", "(2,3) (4,5)"),
    ]
    assert numbers(TWO, [s for s in optimal if s.efficient]) == [91, 91]
    graph = adjacency(optimal)
    assert sorted(map(sorted, passed(TWO, graph))) == [[20, 24], [20, 75], [24, 93], [75, 91], [91, 93]]
    assert len(graph.edges) == 8


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("opening", "phase", "examined"),
    [("list", "list", [20, 75, 24, 91, 91, 93, 93]), ("pivot", "improve", [20, 75])],
)
def test_example_4_2(method, opening, phase, examined):
    start = Structure.of(TWO.network, TWO.start)
    assert (start.flow, start.reduced[1]) == ((5, 5, 4, 1, 3, 6, 4), (0, 12))
    visits = items(trace(TWO.network, method, opening, start))
    assert numbers(TWO, [v.structure for v in visits if v.phase == phase]) == examined
    assert numbers(TWO, visits[-6].S2) == [91, 91]
    assert [
        (TWO.number(v.structure.flow), names(start, v.choice.candidates), v.choice.weight, numbers(TWO, v.S2))
        for v in visits
        if v.phase == "main"
    ] == [
        (91, "(2,3)", FIRST, [91, 89]),
        (91, "(2,3)", FIRST, [89, 89]),
        (89, "(1,3)", SECOND, [89, 47]),
        (89, "(1,2)", SECOND, [47]),
        (47, "", 0, []),
    ]


def test_the_walk_on_figure_2():
    assert lexicographic_optimum(TWO.network).flow == (10, 0, 4, 6, 0, 4, 6)
    assert [(TWO.number(m.after.flow), m.weight) for m in items(walk(TWO.network))] == [
        (89, FIRST),
        (47, SECOND),
    ]
    assert [(r.low, r.high) for r in items(ranges(TWO.network))] == [(FIRST, 1), (SECOND, FIRST), (0, SECOND)]
    assert numbers(TWO, structures(TWO.network).structures) == [91, 91, 89, 89, 47]


def test_the_counts_of_figure_3():
    table = numbered(THREE)
    assert list(table) == list(range(1, 94))
    kinds = Counter({record.y: record.kind for record in table.values()}.values())
    assert (kinds["extreme"], kinds["supported"], kinds["unsupported"]) == (4, 5, 11)
    assert len(flows(THREE.network, efficient=True).flows) == 72
    assert len(structures(THREE.network).structures) == 10


def test_the_named_flows_of_figure_3():
    table = numbered(THREE)
    assert {(table[n].kind, table[n].flow_class) for n in (47, 90)} == {("supported", "basic")}
    assert all(table[n].kind == "extreme" and table[n].flow_class != "basic" for n in (46, 65, 79, 88))
    assert all(table[n].kind == "unsupported" and table[n].flow_class != "basic" for n in (6, 8))
    assert {(table[n].kind, table[n].flow_class) for n in (9, 14, 19)} == {("supported", "intermediate")}
    assert passed(THREE, adjacency(structures(THREE.network).structures))[frozenset((24, 4))] == {9, 14, 19}
    assert table[4].y == table[48].y
    assert numbers(THREE, flows(THREE.network, at=table[5].y).flows) == [5]


def test_one_of_the_five_corners_of_figure_3_is_dominated():
    kinds = {record.y: record.kind for record in flows(THREE.network).flows}
    corners = set()
    for sign in (1, -1):
        chain = []
        for x, y in sorted(kinds, reverse=sign < 0):
            while chain[1:] and (
                (chain[-1][0] - chain[-2][0]) * (y - chain[-2][1])
                <= (chain[-1][1] - chain[-2][1]) * (x - chain[-2][0])
            ):
                chain.pop()
            chain.append((x, y))
        corners.update(chain)
    assert len(corners) == 5
    assert {y: kinds[y] for y in corners if kinds[y] != "extreme"} == {(456, 484): "dominated"}


def test_the_counts_of_figure_5():
    efficient = flows(FIVE.network, efficient=True).flows
    assert len(flows(FIVE.network).flows) == 260
    assert len({record.y for record in efficient}) == 14
    assert len(structures(FIVE.network).structures) == 60
    basic = [record for record in efficient if record.flow_class == "basic"]
    assert sorted(numbers(FIVE, [r for r in basic if r.kind != "unsupported"])) == [1, 3, 22, 61, 109, 256]
    assert sum(record.kind == "unsupported" for record in basic) == 3


def test_example_5_3():
    there = flows(FIVE.network, at=(290, 356)).flows
    assert Counter(record.flow_class for record in there) == {
        "basic": 3,
        "intermediate": 9,
        "non-intermediate": 3,
    }
    counts = {}
    for record in there:
        if found := items(structures_of(FIVE.network, record.flow)):
            counts[FIVE.number(record.flow)] = len(found), sum(not s.eligible(1) for s in found)
    assert counts == {256: (4, 3), 61: (4, 2), 22: (12, 5)}
    reach = Reach(adjacency(structures(FIVE.network).structures))
    missed = [record for record in there if not reach.has_flow(record.flow)]
    assert numbers(FIVE, missed) == [106, 177, 92]
    assert {record.flow_class for record in missed} == {"non-intermediate"}


def test_tables_2_to_4_and_figure_7():
    there = items(structures_at(FIVE.network, (290, 356)))
    graph = adjacency(s for s in there if not s.eligible(1))
    assert (len(there), len(graph.nodes)) == (20, 10)
    assert {ends: between for ends, between in passed(FIVE, graph).items() if between} == {
        frozenset((256, 61)): {236, 189, 121},
        frozenset((256, 22)): {229, 163, 79},
        frozenset((61, 22)): {48, 40, 29},
    }
    links = nx.Graph((graph.nodes[edge.source], graph.nodes[edge.target]) for edge in graph.edges)
    around = {names(s, s.L) + " | " + names(s, s.U): sorted(numbers(FIVE, links[s])) for s in graph.nodes}
    assert around["(2,5) (3,4) | (1,2) (2,4) (4,5)"] == [22, 22, 22, 256]
    assert FIVE.number((6, 2, 2, 0, 2, 0, 3, 1, 1, 5)) == 40, "Table 3 prints this row as 256"
