"""A name is a name: whatever the nodes are called, a table gives the same front."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from bicrit_core import InputError, describe, solve
from bicrit_core.formats import parse
from tests.core.formats.helpers import by_name

#: Names that look like headings, margins, directions, numbers or empty cells.
NAMES = [
    *("Stock check", "Stock", "Stockport", "Order picking", "Order", "Production", "Output desk", "Capacity"),
    *("Available", "Needed", "Requirement", "Supply depot", "Demand centre", "Total", "Sum", "Max", "Min"),
    *("To Kwa Wan", "Kwa Wan", "From Hill", "Hill", "Source", "Sink", "Start", "End", "Origin", "Target"),
    *("Costa", "Lat", "Long", "X", "Y", "M", "NA", "None", "Both", "Node", "Upper", "Low", "Plan", "Closed"),
    *("7 Eleven", "3M", "Depot 4", "Łódź", "東京"),
]
ARCS = "from,to,cost,hours\n{0},{2},2,7\n{0},{3},5,1\n{1},{2},4,2\n{1},{3},3,9\n"
COST = "cost,{2},{3},supply\n{0},2,5,13\n{1},4,3,22\ndemand,15,20,\n"
HOURS = "hours,{2},{3}\n{0},7,1\n{1},2,9\n"
NODES = "node,supply\n{0},13\n{1},22\n{2},-15\n{3},-20\n"
SIDES = "plant,supply\n{0},13\n{1},22\n\nshop,demand\n{2},15\n{3},20\n"
TASKS = "{what},{3},{4},{5}\n{0},{a},7,2\n{1},6,{b},8\n{2},3,5,{a}\n"
SQUARE = "{what},{0},{1},{2},{3}\n{0},0,{a},{b},-\n{1},4,0,1,{a}\n{2},6,2,0,{b}\n{3},-,4,6,0\n"
BOTH_MEASURES = {"cost": (4, 9), "hours": (8, 1)}


def measured(template):
    return "\n".join(
        template.replace("{what}", what).replace("{a}", str(a)).replace("{b}", str(b))
        for what, (a, b) in BOTH_MEASURES.items()
    )


LAYOUTS = {
    "a list with its supplies": (ARCS.replace("hours", "hours,supply") + NODES[12:].replace(",", ",,,,"), {}),
    "a list, then nodes": (f"{ARCS}\n{NODES}", {}),
    "nodes, then a list": (f"{SIDES}\n{ARCS}", {}),
    "one tableau": (COST, {}),
    "two tableaux": (f"{COST}\n{HOURS}", {}),
    "matrices, then nodes": (f"{HOURS.replace('hours', 'cost')}\n{SIDES}", {}),
    "a chain": (
        "cost,{2},{3},supply\n{0},2,5,13\n{1},4,1,22\n\ncost,{4},{5}\n{2},3,6\n{3},5,2\ndemand,15,20\n",
        {},
    ),
    "an assignment": (measured(TASKS), {"assignment": True}),
    "an assignment with one cost": (measured(TASKS).partition("\n\n")[0], {"assignment": True}),
    "distances": (measured(SQUARE), {"source": 0, "sink": 3}),
}


def front(layout, names):
    text, options = LAYOUTS[layout]
    options = {key: value if value is True else names[value] for key, value in options.items()}
    network = parse(text.format(*names), **options)
    assert set(network.nodes) <= set(names)
    return [point.y for point in solve(network).points]


@pytest.mark.parametrize("layout", LAYOUTS)
@settings(max_examples=150)
@given(names=st.lists(st.sampled_from(NAMES), min_size=6, max_size=6, unique=True))
def test_renaming_the_nodes_does_not_change_the_front(layout, names):
    # Nothing in a lone matrix tells the tasks "Min" and "Max" from the workers' loads. See the next test.
    both_limits = "Max" in names[3:] and {"Min", "Low"} & set(names[3:])
    assume(layout != "an assignment with one cost" or not both_limits)
    assert front(layout, names) == front(layout, ["Ash", "Birch", "Cedar", "Dale", "Elm", "Fir"])


def test_columns_min_and_max_are_loads_until_an_option_says_that_they_are_names():
    text = "cost,Wash,Dry,Iron,Min,Max\nAnn,4,7,2,1,2\nBo,6,9,8,0,2\n"
    assert 'at least "Min" (1) at "Ann", and at most "Max"' in describe(parse(text, assignment=True))
    named = parse(text, assignment=True, unbalanced=True, columns=[("name", "Min"), ("name", "Max")])
    assert named.nodes[2:] == ("Wash", "Dry", "Iron", "Min", "Max")


@pytest.mark.parametrize("layout", LAYOUTS)
def test_nor_does_numbering_them(layout):
    assert front(layout, ["1050", "2270", "4400", "8005", "9900", "310"]) == front(layout, "ABCDEF")


def test_a_word_for_the_direction_is_dropped_only_from_a_whole_side():
    both = parse(COST.format("From P", "From Q", "To X", "To Y"))
    assert both.nodes == ("P", "Q", "X", "Y")
    assert parse("cost,To Kwa Wan,supply\nP,2,1\nQ,4,1\ndemand,2,\n").nodes == ("P", "Q", "To Kwa Wan")
    assert parse(COST.format("P", "Q", "To Kwa Wan", "To Shek"), columns={"name": "To Shek"}).nodes[2:] == (
        "To Kwa Wan",
        "To Shek",
    )


def test_an_option_says_that_a_label_is_a_name():
    text = "cost,Packing,Supply\nAnn,2,5\nBo,4,3\n"
    with pytest.raises(InputError):
        parse(text, assignment=True).check_balance()
    assert len(by_name(parse(text, assignment=True, columns={"name": "Supply"}))[1]) == 4
    rows = parse("cost,X,Y\nAnn,2,5\nDemand,4,3\n", assignment=True, columns={"name": "Demand"})
    assert "Demand" in rows.nodes
