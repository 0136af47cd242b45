"""Tables that are easy to misread are read rightly, or refused with a remedy that works."""

import re

import pytest

from bicrit_core.errors import InputError
from bicrit_core.formats import parse
from bicrit_core.formats.spreadsheets import csv_writer
from bicrit_core.stating.steps.node_limits import limits_of
from tests.core.formats.helpers import by_name, noted

ARCS = "from,to,cost,co2\nA,B,1,4\nC,B,3,1\n"
MATRIX = "cost,X,Y,supply\nP,1,2,5\nQ,3,4,5\ndemand,4,6,\n"
SQUARE = "{},A,B\nA,0,1\nB,5,0\n"


def costs(network):
    return {arc[0] + arc[1]: arc[4:] for arc in by_name(network)[1]}


@pytest.mark.parametrize(
    "heading",
    [
        "min",
        "Mins",
        "Capacity (%)",
        "Supply risk",
        "Supply lead time",
        "CO2 at full capacity",
        "Capacity used per unit",
    ],
)
@pytest.mark.parametrize("text", ["from,to,km,{}\nA,B,2,7\n", "km,B,C\nA,2,-\n\n{},B,C\nA,7,-\n"])
def test_a_heading_that_may_be_a_criterion_is_never_a_bound_or_supply(text, heading):
    text = text.format(heading)
    if heading.startswith("Supply") and text.startswith("km"):
        assert costs(parse(text)) == {"AB": (2, 7)}
        return
    with pytest.raises(InputError, match=re.escape(f'--column cost2="{heading}"')):
        parse(text)
    assert costs(parse(text, columns={"cost2": heading})) == {"AB": (2, 7)}


@pytest.mark.parametrize(("heading", "said"), [("Truck capacity", True), ("Capacity per day", False)])
def test_a_role_from_a_heading_with_other_words_is_noted(heading, said):
    network, notes = noted(f"from,to,cost,{heading}\nA,B,2,7\n")
    assert network.arcs[0].upper == 7 and ("read as the upper bound" in notes) == said


@pytest.mark.parametrize("second", ["co2,Q,P\nY,9,7\nX,8,6\n", "co2,P,Q\nX,6,8\nY,7,9\n"])
def test_a_transposed_matrix_is_matched_by_its_names(second):
    expected = {"PX": (1, 6), "PY": (2, 7), "QX": (3, 8), "QY": (4, 9)}
    for text in (f"{MATRIX}\n{second}", f"{second}\n{MATRIX}"):
        network = parse(text, costs=("cost", "co2"))
        assert costs(network) == expected and by_name(network)[0] == {"P": 5, "Q": 5, "X": -4, "Y": -6}


def test_a_named_cost_is_never_left_out():
    with pytest.raises(InputError, match="cannot have the role"):
        parse(MATRIX + "\nco2,K,L\nM,1,2\nN,3,4\n", costs=("cost", "co2"))


@pytest.mark.parametrize(
    "text",
    [
        "Ship To,Ship From,cost\nB,A,5\nA,B,1\n",
        "Carrier,Ship From,Ship To,cost\nK,A,B,5\nL,B,A,1\n",
        "Receiver,Sender,cost\nB,A,5\nA,B,1\n",
        SQUARE.format("To \\ From"),
        SQUARE.format("Destination/Origin"),
        "km,From A,From B\nA,0,1\nB,5,0\n",
    ],
)
def test_headings_give_the_direction(text):
    assert costs(parse(text)) == {"AB": (5, 0), "BA": (1, 0)}


def test_supplies_give_the_direction_more_surely_than_the_corner():
    assert "PX" in costs(parse(MATRIX.replace("cost", "To/From")))


def test_square_matrices_each_have_their_own_direction():
    text = SQUARE.format("From \\ To") + "\n" + SQUARE.format("To \\ From")
    assert costs(parse(text)) == {"AB": (1, 5), "BA": (5, 1)}


def test_a_least_amount_bounds_the_node_unless_it_is_left_out():
    matrix = MATRIX.replace("demand,4,6,", "Min demand,1,1,\nMax demand,4,3,")
    nodes = ARCS + "\nnode,Min supply,Capacity,Demand\nA,1,9,\nC,1,8,\nB,,,5\n"
    for text, least, supplies in (
        (matrix, "Min demand", {"P": 5, "Q": 5, "X": -4, "Y": -3}),
        (nodes, "Min supply", {"A": 9, "C": 8, "B": -5}),
    ):
        ranged, plain = parse(text), parse(text, columns={"ignore": least})
        assert by_name(ranged)[0] == by_name(plain)[0] == supplies and plain.statement.plain
        assert [limits.lower for limits in limits_of(ranged).values()] == [1, 1]
    with pytest.raises(InputError, match="least amount"):
        parse("from,to,cost,time,min demand\nA,B,1,2,3\n")


@pytest.mark.parametrize(
    "text",
    [
        ARCS + "\nplant,capacity\nA,5\nC,9\n\nmarket,demand\nB,4\n",
        "plant,market,cost,plant capacity,demand\nA,B,1,5,4\nC,B,3,9,4\n",
    ],
)
def test_the_capacity_of_nodes_that_only_send_is_their_supply(text):
    network, notes = noted(text, unbalanced=True)
    assert by_name(network)[0] == {"A": 5, "C": 9, "B": -4} and "taken as the supply" in notes
    assert [arc.upper for arc in network.arcs] == [None, None]


@pytest.mark.parametrize(("given", "lacking"), [("supply", "demand"), ("demand", "supply")])
def test_an_unbalanced_problem_needs_both_sides(given, lacking):
    with pytest.raises(InputError, match=f"--column {lacking}=HEADING"):
        parse(f"{ARCS}\nnode,{given}\nB,4\n", unbalanced=True)


@pytest.mark.parametrize(
    "cells", ["Two-way,no,yes", "Direction,one-way,both", "oneway,1,0", "IsOneWay,TRUE,", "Kind,1-way,2-way"]
)
def test_two_way_roads(cells):
    text = "from,to,km,{}\nA,B,1,{}\nB,C,2,{}\n".format(*cells.split(","))
    assert costs(parse(text)) == {"AB": (1, 0), "BC": (2, 0), "CB": (2, 0)}


def test_two_way_roads_that_are_listed_both_ways_are_not_doubled():
    network = parse("from,to,km,oneway\nA,B,1,no\nB,A,1,no\nB,C,1,yes\n")
    assert len(network.arcs) == 3 and network.statement.plain
    assert len(parse("from,to,km,oneway\nA,B,1,no\nB,C,1,yes\n", undirected=True).arcs) == 2


def test_an_unclear_direction_is_refused():
    with pytest.raises(InputError, match=r"Row 3.*swap its ends"):
        parse("from,to,km,oneway\nA,B,1,0\nB,C,1,-1\n")


@pytest.mark.parametrize(
    ("heading", "sign"),
    [
        ("Demand (+) / Supply (-)", -1),
        ("Supply (−) / Demand (+)", -1),
        ("Supply/Demand (-/+)", -1),
        ("Balance (negative = supply)", -1),
        ("Net (+ demand; - supply)", -1),
        ("Balance (in - out)", -1),
        ("Demand (units/min)", -1),
        ("Supply (+) / Demand (-)", 1),
        ("Supply (negative = demand)", 1),
        ("Supply-Demand", 1),
    ],
)
def test_a_heading_gives_the_signs(heading, sign):
    assert by_name(parse(f"{ARCS}\nnode,{heading}\nA,{3 * sign}\nB,{-3 * sign}\n"))[0] == {"A": 3, "B": -3}


@pytest.mark.parametrize("heading", ["Demand/Supply", "Supply (-) / Demand"])
def test_unclear_signs_are_asked_about(heading):
    with pytest.raises(InputError, match=re.escape(f'--column demand="{heading}"')):
        parse(f"{ARCS}\nnode,{heading}\nA,3\nB,-3\n")


@pytest.mark.parametrize("name", ["oneway", "Mins", "Supply risk", "Net (+ demand)"])
def test_a_criterion_that_looks_like_another_role_is_saved_as_a_criterion(name):
    network = parse(f"from,to,cost 1: km,cost 2: {name}\nA,B,2,1\n")
    assert parse(csv_writer.dumps(network)) == network
