"""However a table is headed and arranged, it gives the problem that it was made from."""

from random import Random

import pytest

from bicrit_core import formats

from .made_tables import LANES, SINKS, SOURCES, list_of_arcs, matrices


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("make", [list_of_arcs, matrices])
def test_the_problem_is_read_back(make, seed):
    random = Random(seed)
    for _ in range(50):
        text = make(random)
        network = formats.parse(text, warn=lambda _: None)
        names = network.nodes
        supplies = SOURCES | {sink: -demand for sink, demand in SINKS.items()}
        assert dict(zip(names, network.supplies, strict=True)) == supplies, text
        lanes = {(names[a.tail], names[a.head]): (a.upper, a.cost1, a.cost2) for a in network.arcs}
        assert lanes == LANES, text


BESIDE = ",X,Y,supply,,,X,Y\nA,2,5,3,,A,1,9\nB,4,1,2,,B,8,7\ndemand,2,3\n"


@pytest.mark.parametrize(
    "text",
    [
        f"Cost,,,,,Capacity,,,,Updated in May\n{BESIDE}",
        f",,,,,Capacity\n{BESIDE}",
        f"Cost,,,,,,,Capacity\n{BESIDE}",
        f"Cost,,,,,Capacity\n,To,,,,,To\n{BESIDE}",
        f"Cost,,,,,Capacity\nEUR/t,,,,,t\n{BESIDE}",
        "Capacity,,,,,,Rev 3\n,X,Y\nA,1,9\nB,8,7\n\nCost\n,X,Y,supply\nA,2,5,3\nB,4,1,2\ndemand,2,3\n",
        "Cost,,,,,Capacity\nFrom/To,To X,To Y,supply,,,From A,From B\n"
        "From A,2,5,3,,To X,1,8\nFrom B,4,1,2,,To Y,9,7\ndemand,2,3\n",
    ],
    ids=range(7),
)
def test_a_matrix_under_the_word_capacity_is_never_a_cost(text):
    arcs = formats.parse(text, warn=lambda _: None).arcs
    assert [(arc.upper, arc.cost1, arc.cost2) for arc in arcs] == [(1, 2, 0), (9, 5, 0), (8, 4, 0), (7, 1, 0)]


def test_the_stages_of_a_chain_may_stand_side_by_side():
    costs = "Cost,,,,,Cost\n,W,V,supply,,,S\nP,1,2,3,,W,3\n,,,,,V,4\n,,,,,demand,3\n"
    times = "Time,,,,,Time\n,W,V,,,,S\nP,5,6,,,W,7\n,,,,,V,8\n"
    network = formats.parse(f"{costs}\n{times}", warn=lambda _: None)
    lanes = {network.nodes[a.tail] + network.nodes[a.head]: (a.cost1, a.cost2) for a in network.arcs}
    assert lanes == {"PW": (1, 5), "PV": (2, 6), "WS": (3, 7), "VS": (4, 8)}


def test_a_row_of_units_under_the_titles_does_not_name_the_criteria():
    network = formats.parse(f"Price,,,,,Time\nEUR/t,,,,,h\n{BESIDE}", warn=lambda _: None)
    assert network.criteria == ("Price", "Time")


def test_a_summary_beside_a_list_of_arcs_adds_no_node():
    text = "from,to,cost,,Sent,P,Q\nP,X,2,,all,10,20\nQ,X,4\n\nnode,supply\nP,3\nQ,2\nX,-5\n"
    assert formats.parse(text, costs=["cost"], warn=lambda _: None).nodes == ("P", "X", "Q")


def test_degrees_south_of_the_equator_are_projected_as_those_north_of_it():
    def widths(sign):
        places = f"node,supply,x,y\nA,1,10.5,{sign}60.5\nB,0,12.5,{sign}60.5\nC,-1,10.5,{sign}59.5\n"
        a, b, c = formats.parse(f"from,to,cost\nA,B,1\nB,C,1\n\n{places}", warn=lambda _: None).positions
        return (b[0] - a[0]) / abs(c[1] - a[1])

    # At 60°, two degrees of longitude are as long as one of latitude.
    assert [widths(""), widths("-")] == pytest.approx([1, 1], abs=0.02)
