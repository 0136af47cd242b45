import pytest

from bicrit_core.errors import InputError
from bicrit_core.formats import parse, parse_files
from tests.core.formats.helpers import by_name, noted, workbook

COST = "cost,X,Y,supply\nP,2,5,3\nQ,4,3,2\ndemand,2,3,\n"
TIME = "time,X,Y\nP,7,1\nQ,2,6\n"
BOTH = f"{COST}\n{TIME}"
BARE = "cost,X,Y\nP,2,5\nQ,4,3\n\n" + TIME
SUPPLIES = {"P": 3, "Q": 2, "X": -2, "Y": -3}
ARCS = [
    (*pair, 0, None, *costs)
    for pair, costs in {"PX": (2, 7), "PY": (5, 1), "QX": (4, 2), "QY": (3, 6)}.items()
]


def cells(text):
    return [[int(c) if c.isdigit() else c or None for c in line.split(",")] for line in text.splitlines()]


SAME = {
    "one below the other": BOTH,
    "pasted": BOTH.replace(",", "\t"),
    "spaces": BOTH.replace(",", "  "),
    "spaces with no corner": "cost\n"
    + BOTH.replace("cost,", "").replace("time,", "time\n").replace(",", " "),
    "titles": BOTH.replace("cost,", "cost\n,").replace("time,", "time\n,"),
    "titles over one corner": BOTH.replace("cost,", "cost\nPlant,").replace("time,", "time\nPlant,"),
    "a lost tab": BOTH.replace("cost,", "cost\n").replace(",", "\t"),
    "no gap": COST + TIME,
    "a gap after every row": BOTH.replace("\n", "\n\n"),
    "side by side": "cost,X,Y,supply,,time,X,Y\nP,2,5,3,,P,7,1\nQ,4,3,2,,Q,2,6\ndemand,2,3\n",
    "a margin between": "cost,supply,X,Y,,time,X,Y\nP,3,2,5,,P,7,1\nQ,2,4,3,,Q,2,6\ndemand,,2,3\n",
    "another order": COST + "\ntime,Y,X\nQ,6,2\nP,1,7\n",
    "another case": COST + "\ntime,x,y,supply\np,7,1,3\nq,2,6,2\n",
    "margins twice": COST + "\ntime,X,Y,supply\nP,7,1,3\nQ,2,6,2\ndemand,2,3,5\n",
    "other margins": BOTH.replace("supply", "Capacity").replace("demand", "Requirements"),
    "an unnamed margin": BOTH.replace("demand", "Wanted"),
    "from and to": BOTH.replace(",X,Y", ",To X,To Y"),
    "a table of nodes": BARE + "\nnode,supply\nP,3\nQ,2\nX,-2\nY,-3\n",
    "tables of supply and demand": "plant,supply\nP,3\nQ,2\n\nmarket,demand\nX,2\nY,3\n\n" + BARE,
    "a remark": BOTH + "\nSource: our survey\n",
    "sheets": workbook({"cost": cells(COST.replace("cost", "")), "time": cells(TIME.replace("time", ""))}),
    "offset in a sheet": workbook({"Plan": [[], *([None, *row] for row in cells(BOTH))]}),
}


@pytest.mark.parametrize("name", SAME)
def test_layouts(name):
    network = parse(SAME[name])
    assert (by_name(network), network.criteria) == ((SUPPLIES, ARCS), ("cost", "time"))


def test_a_file_for_each_matrix_names_the_criteria():
    network = parse_files([("toll.csv", COST.replace("cost", "")), ("co2.csv", TIME.replace("time", ""))])
    assert (by_name(network), network.criteria) == ((SUPPLIES, ARCS), ("toll", "co2"))


def test_sinks_in_the_rows():
    text = "cost,P,Q,demand\nX,2,4,2\nY,5,3,3\nsupply,3,2,\n\ntime,P,Q\nX,7,2\nY,1,6\n"
    supplies, arcs = by_name(parse(text))
    assert (supplies, sorted(arcs)) == (SUPPLIES, ARCS)


@pytest.mark.parametrize("cell", ["", "-", "inf", "M", "n/a"])
def test_forbidden_pairs(cell):
    for text in (BOTH.replace("P,2", f"P,{cell}"), BOTH.replace("P,7", f"P,{cell}")):
        network, notes = noted(text)
        assert by_name(network) == (SUPPLIES, ARCS[1:]) and "Row 1 has 1 such." in notes


def test_a_matrix_of_capacities_and_a_choice_of_costs():
    text = f"{BOTH}\ncapacity,X,Y\nP,1,\nQ,2,3\n\nrisk,X,Y\nP,9,9\nQ,9,9\n"
    with pytest.raises(InputError, match='any two of "cost", "time", "risk"'):
        parse(text)
    network, notes = noted(text, costs=["risk", "cost"])
    assert [arc[3:] for arc in network.arcs] == [(1, 9, 2), (None, 9, 5), (2, 9, 4), (3, 9, 3)]
    assert '"time"' in notes


@pytest.mark.parametrize("corner", ["cost", ""])
def test_both_sides_numbered_from_1(corner):
    text = BOTH.translate(str.maketrans("PQXY", "1212")).replace("cost", corner)
    supplies, arcs = by_name(parse(text))
    assert supplies == {"from 1": 3, "from 2": 2, "to 1": -2, "to 2": -3}
    assert [arc[2:] for arc in arcs] == [arc[2:] for arc in ARCS]


def test_a_square_matrix_is_a_network_unless_it_is_an_assignment():
    text = "km,a,b\na,0,4\nb,5,0\n"
    assert by_name(parse(text, source="a", sink="b"))[1] == [
        ("a", "b", 0, None, 4, 0),
        ("b", "a", 0, None, 5, 0),
    ]
    network = parse(text, assignment=True)
    assert (len(network.nodes), [arc.cost1 for arc in network.arcs]) == (4, [0, 4, 5, 0])


def test_a_margin_with_an_unknown_heading_is_asked_about():
    text = BOTH.replace("supply", "On hand")
    with pytest.raises(InputError, match=r'"On hand" is not in the other matrix.*--column supply='):
        parse(text)
    assert by_name(parse(text, columns={"supply": "on hand"})) == (SUPPLIES, ARCS)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BOTH.replace("Q,2,6", "R,2,6"), 'the row "R" is not in the other matrix'),
        (BOTH.replace("Q,4,3", "Q,4,three"), 'Row 3, column "Y": "three" is not a number'),
        (BOTH.replace("P,7,1", "P,7,1,5"), "has no heading"),
        (BOTH.replace("Q,2,6", "P,2,6"), "a second row is named"),
        (BOTH.replace("5,3", "5,3.5"), "not a whole number"),
        (SAME["margins twice"].replace("1,3", "1,4"), "already has a supply"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        parse(text)


@pytest.mark.parametrize(
    "text",
    [
        ",Node 1,Node 2,Node 3\nNode 1,0,1,2\nNode 2,3,0,-\nNode 3,-,4,0\n",
        "Origin,Destination 1,Destination 2\nSource 1,1,2\nSource 2,3,4\n",
    ],
)
def test_nodes_whose_names_are_those_of_roles(text):
    assert [arc.cost1 for arc in parse(text).arcs] == [1, 2, 3, 4]


def test_a_second_matrix_is_found_below_a_long_one():
    rows = "".join(f"S{i},1,2\n" for i in range(300))
    assert parse(f"cost,X,Y\n{rows}\ntime,X,Y\n{rows}").criteria == ("cost", "time")


def test_bare_numbers_are_a_matrix_only_if_margins_or_the_problem_show_it():
    text = "2 5 3\n4 3 2\n2 3\n\n7 1\n2 6\n"
    network = parse(text)
    assert (network.nodes, network.supplies) == (("S1", "S2", "T1", "T2"), tuple(SUPPLIES.values()))
    assert [arc[2:] for arc in network.arcs] == [arc[2:] for arc in ARCS]
    for other, stated in ((text.replace("5 3", "5 4"), "unbalanced"), ("1,5\n4,2\n", "assignment")):
        assert len(parse(other, **{stated: True}).arcs) == 4
        with pytest.raises(InputError, match="no header"):
            parse(other)


def test_margins_show_that_a_lone_table_with_columns_named_like_coordinates_is_a_matrix():
    network = parse("hours,lon,lat,supply\nA,1,2,3\nB,4,5,1\ndemand,2,2,\n", warn=lambda _: None)
    assert dict(zip(network.nodes, network.supplies, strict=True)) == {"A": 3, "B": 1, "lon": -2, "lat": -2}
