"""Each column gets a role or is reported, and what is probably a mistake is noted."""

import re

import pytest

from bicrit_core.errors import InputError
from bicrit_core.formats import ReadingWarning, parse, parse_files, read
from bicrit_core.formats.readers import read_files
from bicrit_core.formats.values.reading import Reading
from bicrit_core.heartbeats import drain
from tests.core.formats.helpers import by_name, noted

ROWS = "1,2,0,3,1,6\n2,3,1,4,2,5\n"
ARCS = "from,to,lower,upper,cost,time\n" + ROWS
NODES = "\nnode,supply\n1,2\n3,-2\n"
EXPECTED = {"1": 2, "3": -2}, [("1", "2", 0, 3, 1, 6), ("2", "3", 1, 4, 2, 5)]


@pytest.mark.parametrize(
    "header",
    [
        "FromNode,ToNode,MinQty,ArcCapacity,UnitCost,TravelTime",
        "start_nodes,end_nodes,lower_bounds,capacities,unit_costs,hours",
        "init_node,term_node,minFlow,maxFlow,StartCost,MaxDelay",
        "Node A,Node B,Minimum amount,Max Qty,CapacityCost,MinTime",
        "srcID,dstID,arc_lb,edge_cap,c,t",
    ],
)
def test_headings_are_split_into_words(header):
    assert by_name(parse(f"{header}\n{ROWS}{NODES}")) == EXPECTED


@pytest.mark.parametrize(
    ("nodes", "unused"),
    [
        (",id,demand\n0,1,-2\n1,2,0\n2,3,2\n", "the column 1 ("),
        (",stage,demand\n1,0,-2\n2,1,0\n3,1,2\n", '"stage"'),
        ("type,city,supply,demand\nplant,1,2,0\nshop,3,0,2\n", '"type"'),
        ("node,code,supply\nMill,1,2\nShop,3,-2\n", '"node"'),
        ("name,id,supply,capacity\nMill,1,2,5\nShop,3,-2,5\n", 'column "name" ('),
        ("\nplant,supply,,market,demand\n1,2,,3,2\n", ""),
        (NODES + "\nsetting,value\nhorizon,12\n", 'headed "setting", "value"'),
    ],
)
def test_the_node_column_is_found_by_its_values_and_the_rest_is_reported(nodes, unused):
    network, notes = noted(ARCS + nodes)
    assert by_name(network) == EXPECTED
    assert unused in notes and ("Not used" in notes) == bool(unused)


@pytest.mark.parametrize(
    "text",
    [
        "from to lower upper cost time\n" + (ROWS + NODES).replace(",", " "),
        "Flows from mills to shops\n\n" + (ARCS + NODES).replace(",", "   ").replace("\n", " \n  "),
        "mill,shop,lower,upper,cost,time\n" + ROWS + "\nmill,supply\n1,2\n\nshop,demand\n3,2\n",
        "from,to,lower,upper,cost,time,,town,supply\n1,2,0,3,1,6,,1,2\n2,3,1,4,2,5,,3,-2\n",
        (ARCS + NODES).replace("0,3,", "0,3.99,"),
        (ARCS + NODES).replace("time\n", "time\n\n,,t,t,€,h\n"),
        (ARCS + NODES).replace("6\n", "6\n\nSecond part\n" + ARCS.removesuffix(ROWS)),
    ],
)
def test_shapes(text):
    assert by_name(parse(text)) == EXPECTED


def test_several_files_each_have_their_own_separator_and_are_named_in_errors():
    files = [("nodes.csv", "node;supply\n1;2,0\n3;-2\n"), ("arcs.csv", ARCS)]
    assert by_name(parse_files(files)) == EXPECTED
    with pytest.raises(InputError, match=r'^arcs.csv, row 3, column "time"'):
        parse_files([files[0], ("arcs.csv", ARCS.replace("5", "5 h"))])
    with pytest.raises(InputError, match=r"^whole.min: .*Read it alone"):
        parse_files([*files, ("whole.min", "p min 1 0")])


def test_columns_can_be_given_their_roles():
    text = f"a,b,c,capacity,e,f,g\n{ROWS.replace(chr(10), ',9' + chr(10))}\nwho,capacity\n1,2\n3,-2\n"
    columns = {"from": "A", "to": "b", "lower": "c", "supply": "capacity", "ignore": ["g"]}
    network, notes = noted(text, columns=columns)
    assert (by_name(network), notes) == (EXPECTED, "")


def test_a_heading_that_is_given_a_role_among_the_arcs_may_head_nodes_too():
    text = "plant\tshop\tcost\nP\tX\t2\n\nplant\tsupply\tcost\nP\t1\t9\n\nshop\tdemand\nX\t1\n"
    network = parse(text, columns={"from": "plant", "to": "shop", "cost1": "cost"})
    assert network.supplies == (1, -1) and network.image((1,)) == (11, 0)


def test_supplies_repeated_on_each_row_count_once():
    text = "from,to,cost,supply,demand\nP,X,2,3,2\nP,Y,5,3,3\nQ,X,4,2,2\nQ,Y,3,2,\n"
    assert by_name(parse(text))[0] == {"P": 3, "Q": 2, "X": -2, "Y": -3}
    with pytest.raises(InputError, match=r'Row 3: "P" already has a supply, of 3 \(Row 2\)'):
        parse(text.replace("5,3", "5,4"))


def test_sources_and_sinks_that_are_both_numbered_from_1_stay_apart():
    amounts = "\ni,supply\n1,3\n2,2\n\nj,demand\n1,5\n"
    supplies, arcs = by_name(parse("i,j,cost\n1,1,2\n2,1,4\n" + amounts))
    assert supplies == {"i 1": 3, "i 2": 2, "j 1": -5} and [arc[:2] for arc in arcs] == [
        ("i 1", "j 1"),
        ("i 2", "j 1"),
    ]
    # With no arc from 1 to itself, 1 is a town that both makes and needs some.
    assert by_name(parse("i,j,cost\n2,1,4\n" + amounts))[0] == {"1": -2, "2": 2}


def test_an_infinite_cost_closes_an_arc_that_keeps_its_place():
    assert [arc.upper for arc in parse("from,to,a,b1\nx,y,inf,1\nx,y,1,1\n").arcs] == [0, None]


def test_undirected_edges():
    text = "Source,Target,Type,cost\na,b,Undirected,1\nb,c,Undirected,2\n"
    assert parse(text).statement.undirected
    mixed = parse(text.replace("Undirected,2", "Directed,2"))
    assert mixed.statement.plain and [arc[:2] for arc in mixed.arcs] == [(0, 1), (1, 2), (1, 0)]


@pytest.mark.parametrize(("headings", "ratio"), [("x,y", 2), ("lon,lat", 1)])
def test_coordinates_keep_their_proportions(headings, ratio):
    """At 60° north, a degree of longitude is half as long as one of latitude."""
    west, east, north = parse(f"{ARCS}{NODES}\nnode,{headings}\n3,10,61\n1,10,59\n2,14,59\n").positions
    assert east[0] - west[0] == ratio * (west[1] - north[1]) > 0


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (
            "from,to,cost\nMill,Rivre,1\nRiver,Shop,1\n\nnode,supply\nMill,1\nShop,-1",
            '"Rivre" is a dead end.*"River"',
        ),
        (ARCS + "1,4,0,1,1,1\n" + NODES, '"4" is a dead end'),
        (ARCS.replace("cost", "NetProfit") + NODES, "NetProfit.*--maximise 1"),
        (ARCS.replace("time", "fixed_cost") + NODES, "fixed_cost.*every unit"),
        (ARCS.replace("2,0,", "2,-1,") + NODES, '"lower" is negative'),
        (ARCS.replace("lower", "min") + NODES, '"min" was read as the lower bound'),
        (ARCS + "2,2,0,1,1,1\n" + NODES, '"2" to itself'),
        (ARCS + NODES + "\nnode,x,y\n1,0,0\n2,0,0\n", '"3" has none'),
        (ARCS + NODES.replace("-2", "2"), "supplies but no demand"),
        (ARCS, "--source"),
    ],
)
def test_probable_mistakes_are_noted(text, note):
    assert re.search(note, noted(text)[1])


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (ARCS + NODES.replace("supply", "Stock"), {}, '--column supply="Stock"'),
        ("worker,task,cost\n1,1,5\n1,2,6\n", {}, "--column from=HEADING"),
        (",worker,task,km\n0,7,7,5\n1,7,8,6\n", {"assignment": True}, "--column from=HEADING"),
        (NODES, {}, "give the file of arcs"),
        (ARCS, {"columns": {"upper": "room"}}, 'No column is called "room". The columns are "from"'),
        (ARCS, {"columns": {"top": "upper"}}, "no role"),
        (ARCS, {"columns": [("upper", "cost"), ("upper", "time")]}, "Give it to only one"),
        (ARCS + "\n3,1,0,1,tbd,tbd\n" + ROWS, {}, "tbd"),
        ("from,to,a,c\nx,y,1,2\n\ny,z,tbd,tbd\nx,y,1,2\n", {}, "Row 4.*words"),
    ],
)
def test_refusals_name_the_remedy(text, options, message):
    with pytest.raises(InputError, match=message):
        parse(text, **options)


def test_the_record_survives_a_refusal():
    reading = Reading()
    with pytest.raises(InputError, match="any two"):
        drain(read_files([("", "from,to,cap,a,c,d\nx,y,1,2,3,4\n")], reading))
    (table,) = reading.tables
    assert (table.kind, table.roles[:4], table.row_count) == ("arcs", ["from", "to", "upper", "ignore"], 1)


def test_read_takes_several_files_and_warns_the_caller(tmp_path):
    (arcs := tmp_path / "arcs.csv").write_text(ARCS)
    (nodes := tmp_path / "nodes.csv").write_text("node,supply,colour\n1,5,red\n3,-2,blue")
    with pytest.warns(ReadingWarning, match="colour") as caught:
        assert read(arcs, nodes, unbalanced=True, maximise="time").statement.maximise == (False, True)
    assert caught[0].filename == __file__
