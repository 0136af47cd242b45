"""Limits and costs at nodes, and chains of matrices, in the layouts that planners use."""

from fractions import Fraction

import pytest

from bicrit_core import InputError, from_tables, solve
from bicrit_core.formats import parse, parse_files
from bicrit_core.stating.steps.node_limits import limits_of
from tests.core.formats.helpers import by_name, noted

LANES = "from,to,cost,co2\nP,H,1,4\nP,K,3,1\nH,X,1,4\nH,Y,2,5\nK,X,3,1\nK,Y,4,2\n"
IN, OUT = "{},H,K\nP,{}\n", "{},X,Y\nH,{}\nK,{}\n"
COST_IN, CO2_IN = IN.format("cost", "1,3"), IN.format("co2", "4,1")
COST_OUT, CO2_OUT = OUT.format("cost", "1,2", "3,4"), OUT.format("co2", "4,5", "1,2")
AMOUNTS = "plant,supply\nP,4\n\nshop,demand\nX,3\nY,1\n"
HUBS = "hub,capacity\nH,2\nK,3\n"
SAME = {
    "one table of nodes": f"{LANES}\nnode,supply,upper\nP,4,\nH,,2\nK,,3\nX,-3,-\nY,-1,\n",
    "a table for each kind": f"{LANES}\n{AMOUNTS}\n{HUBS}",
    "max throughput": f"{LANES}\n{AMOUNTS}\n{HUBS.replace('capacity', 'Max throughput (t)')}",
    "one column of capacities": f"{LANES}\nsite,capacity,demand\nP,4,\nH,2,\nK,3,\nX,,3\nY,,1",
    "matrices by stage": "\n".join([COST_IN, CO2_IN, COST_OUT, CO2_OUT, AMOUNTS, HUBS]),
    "matrices by criterion": "\n".join([AMOUNTS, HUBS, COST_IN, COST_OUT, CO2_IN, CO2_OUT]),
    "criteria in another order": "\n".join([COST_IN, CO2_IN, CO2_OUT, COST_OUT, AMOUNTS, HUBS]),
    "longer names": "\n".join([f"inbound {COST_IN}", CO2_IN, f"outbound {COST_OUT}", CO2_OUT, AMOUNTS, HUBS]),
    "capacities in the margins": "\n".join(
        [
            "cost,H,K,Capacity\nP,1,3,4\n",
            CO2_IN,
            "cost,X,Y,Capacity\nH,1,2,2\nK,3,4,3\nDemand,3,1,\n",
            CO2_OUT,
        ]
    ),
    "capacities below the first stage": "\n".join(
        ["cost,H,K,supply\nP,1,3,4\ncapacity,2,3,\n", CO2_IN, f"{COST_OUT}demand,3,1\n", CO2_OUT]
    ),
    "hubs in the rows of both stages": "\n".join(
        ["cost,P\nH,1\nK,3\n", "co2,P\nH,4\nK,1\n", COST_OUT, CO2_OUT, AMOUNTS, HUBS]
    ),
}


def named_limits(network):
    return {network.nodes[node]: tuple(limits) for node, limits in limits_of(network).items()}


@pytest.mark.parametrize("name", SAME)
def test_layouts_of_a_chain(name):
    network, notes = noted(SAME[name])
    supplies, arcs = by_name(network)
    assert (supplies, sorted(arcs)) == ({"P": 4, "X": -3, "Y": -1}, sorted(by_name(parse(LANES))[1]))
    assert named_limits(network) == {"H": (0, 2, 0, 0, True), "K": (0, 3, 0, 0, True)}
    assert network.criteria == ("cost", "co2") and "(--" not in notes
    assert [point.y for point in solve(network).points] == [(17, 21), (21, 15)]


@pytest.mark.parametrize(
    ("heading", "costs"),
    [
        *(("cost", (0.5, 0)), ("CO2", (0, 0.5)), ("Handling cost", (0.5, 0)), ("co2 per unit", (0, 0.5))),
        *(("fixed cost", None), ("cost (k€)", None), ("cost of closing", None)),
    ],
)
def test_a_column_named_like_a_criterion_is_a_cost_at_the_node(heading, costs):
    network, notes = noted(f"{LANES}\n{AMOUNTS}\nhub,{heading}\nH,0.5\n")
    assert named_limits(network) == ({"H": (0, None, *costs, True)} if costs else {})
    assert (f'"{heading}" is not used' in notes) == (costs is None)


def test_a_criterion_may_exist_only_at_nodes():
    network = parse(f"{LANES}\n{AMOUNTS}\nhub,risk\nH,2\n", costs=("cost", "risk"))
    assert network.criteria == ("cost", "risk") and not network.one_cost
    assert [point.y for point in solve(network).points][::4] == [(9, 8), (25, 0)]


@pytest.mark.parametrize(
    "text",
    [
        "from,to,cost\nP,X,1\nP,Y,5\n\nnode,supply\nP,4\n\nshop,min demand,max demand\nX,0,4\nY,1,3\n",
        "from,to,cost\nP,X,1\nP,Y,5\n\nnode,supply\nP,4\n\nshop,Minimum,Maximum\nX,,4\nY,1,3\n",
        "cost,X,Y,supply\nP,1,5,4\nMin demand,0,1,\nMax demand,4,3,\n",
    ],
)
def test_a_customers_minimum(text):
    assert [point.flow for point in solve(parse(text, unbalanced=True)).points] == [(3, 1)]


def test_a_workers_least_and_most_load_in_the_margins():
    text = "cost,J1,J2,J3,Min,Max\nAnn,1,1,2,1,3\nBo,5,6,4,1,3\nDemand,1,1,1,,\n"
    assert solve(parse(text, unbalanced=True)).points[0].y == (6, 0)
    loads = "from,to,cost\nAnn,J1,1\n\nworker,max\nAnn,3\n"
    assert "takes part just once" in noted(loads, assignment=True)[1]


def test_frames_take_limits_and_fractions():
    nodes = [{"node": "a", "supply": 1.5, "upper": 2.5, "toll": 2}, {"node": "b", "supply": -1.5}]
    network = from_tables([{"from": "a", "to": "b", "toll": 1, "hours": 3}], nodes, continuous=True)
    assert named_limits(network) == {"a": (0, Fraction(5, 2), 2, 0, True)}
    assert solve(network).points[0].y == (Fraction(9, 2), Fraction(9, 2))


@pytest.mark.parametrize(
    ("nodes", "message"),
    [
        ("hub,capacity\nH,-1\n", 'Row 10, column "capacity": .*never negative'),
        ("hub,capacity\nH,1\nH,2\n", "already has another"),
        ("hub,min,max\nH,3,2\n", '"H": the lower bound 3 is above'),
        ("hub,min,max\nH,0.5,2\n", "--continuous"),
    ],
)
def test_refusals(nodes, message):
    with pytest.raises(InputError, match=message):
        parse(f"{LANES}\n{nodes}\n{AMOUNTS}")


def test_tables_of_nodes_that_share_their_headings_are_no_matrices():
    for axes in ("lat,lon", "x,y"):
        depots, shops = f"dc_id,{axes},supply\nD,40,8,2\n", f"cust_id,{axes},demand\nC,39,7,1\nE,38,7,1\n"
        network = parse_files([("a", "dc,cust,km\nD,C,5\nD,E,1\n"), ("b", depots), ("c", shops)])
        assert by_name(network)[0] == {"D": 2, "C": -1, "E": -1} and network.positions


@pytest.mark.parametrize("corner", ["", "Unnamed: 0"])
def test_a_matrix_with_the_index_of_a_frame(corner):
    network = parse(f"{corner},from,X,Y\n0,P,2,4\n1,Q,5,1\n\n,node,supply\n0,P,1\n1,Q,1\n2,X,-1\n3,Y,-1\n")
    assert solve(network).points[0].y == (3, 0)


def test_dimacs_with_tabs_and_no_p_line():
    text = "c\tfrom a spreadsheet\t\t\nn\t1\t2\t\t\t\nn\t2\t-2\t\t\t\na\t1\t2\t0\t5\t3\t4\n"
    assert solve(parse(text)).points[0].y == (6, 8)
    assert parse(f"{text}a\t1\t2\t0\t5\t-1\t1\n", no_link=-1).arcs[1].upper == 0
