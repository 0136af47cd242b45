"""GraphML, GML and node-link JSON as NetworkX writes them, and TNTP."""

import json
import math
import sys
from fractions import Fraction

import networkx
import pytest

from bicrit_core import limits, read, solve
from bicrit_core.errors import InputError
from bicrit_core.formats import parse, parse_files
from tests.core.formats.helpers import by_name, noted

WRITERS = {
    "graphml": lambda graph: "\n".join(networkx.generate_graphml(graph)),
    "gml": lambda graph: "\n".join(networkx.generate_gml(graph)),
    "json": lambda graph: json.dumps(networkx.node_link_data(graph, edges="links")),
}
LINKS = (
    "<NUMBER OF NODES> 3\n<FIRST THRU NODE> 1\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n\n"
    "~\tInit node\tTerm node\tCapacity\tLength\tFree Flow Time\tB\tPower\tSpeed limit\tToll\tType\t;\n"
    "\t1\t2\t900.5\t1.250\t4\t0.15\t4\t0\t7\t1\t;\n\t2\t3\t800\t2\t3\t0.15\t4\t0\t8\t1\t;\n"
)
PLACES = "Node\tX\tY\t;\n1\t0\t0\t;\n2\t30\t0\t;\n3\t30\t40\t;\n"


def sample(kind=networkx.MultiDiGraph):
    graph = kind()
    graph.add_nodes_from(
        [("Évora", {"demand": -3, "x": 0, "y": 0}), ("edge [", {"demand": 3, "x": 4, "y": 2})]
    )
    graph.add_edge("Évora", "edge [", capacity=2, toll=0.9, hours=5)
    graph.add_edge("Évora", "edge [", toll=2.5)
    return graph


@pytest.mark.parametrize("format", WRITERS)
def test_attributes_are_read_as_columns(format):
    network, notes = noted(WRITERS[format](sample()))
    ends = "Évora", "edge ["
    assert by_name(network) == (
        {"Évora": 3, "edge [": -3},
        [(*ends, 0, 2, Fraction(9, 10), 5), (*ends, 0, None, Fraction(5, 2), 0)],
    )
    assert (network.criteria, network.positions) == (("toll", "hours"), ((0, 0), (4, -2)))
    assert notes.endswith('\nAssumed: Some edges have no "hours", which counts as 0 for them.')
    assert parse(WRITERS[format](sample(networkx.Graph)), costs=["hours", "toll"]).statement.undirected


@pytest.mark.parametrize(
    "text",
    [
        "graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 cost 1 ] "
        "edge [ source 1 target 2 cost 2 ] edge [ source 2 target 1 cost 3 ] ]",
        '<graphml><key id="c" for="edge" attr.name="cost"><default>2</default></key>'
        '<graph edgedefault="directed">'
        '<edge source="2" target="1"><data key="c">1</data></edge><edge source="1" target="2"/>'
        '<edge source="2" target="1"><data key="c">3</data></edge></graph></graphml>',
    ],
    ids=["gml", "graphml"],
)
def test_arcs_keep_the_order_of_the_file(text):
    assert [(arc[0], arc[4]) for arc in by_name(parse(text))[1]] == [("2", 1), ("1", 2), ("2", 3)]


@pytest.mark.parametrize("format", WRITERS)
@pytest.mark.parametrize("limit", ["NODES", "ARCS", "NESTING", "NAME_LENGTH"])
def test_the_limits_hold(monkeypatch, format, limit):
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(InputError, match="limit"):
        parse(WRITERS[format](sample()))


def test_tntp():
    network, notes = noted(LINKS)
    assert by_name(network)[1] == [("1", "2", 0, 900, Fraction(5, 4), 4), ("2", "3", 0, 800, 2, 3)]
    assert '"toll"' in notes and "rounded down" in notes and "--source" in notes
    network = parse_files([("a", PLACES), ("b", LINKS)], costs=["toll", "length"])
    assert network.positions == ((0, 0), (30, 0), (30, -40)) and network.arcs[1][4:] == (8, 2)
    assert 'No flow passes through "1".' in noted(LINKS.replace("NODE> 1", "NODE> 2"))[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LINKS.rpartition("\t2\t3\t8")[0], "promises 2 links, but there are 1"),
        ("<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 9.0\n", "trips"),
        ('<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "c">]><graphml/>', "entities"),
        ('<?xml version="1.0"?><other/>', "not GraphML"),
        (WRITERS["graphml"](sample())[:-20], "not valid GraphML"),
        (WRITERS["gml"](sample())[:-20], "not valid GML"),
        ('{"nodes": [], "links": [{"source": 1}]}', "Edge 1 lacks"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        parse(text)


@pytest.mark.parametrize(("name", "sink"), [("SiouxFalls", "20"), ("ChicagoSketch", "300")])
def test_the_shared_roads_open_at_their_coordinates_and_solve(instances, name, sink):
    links, nodes = (instances / f"roads/{name}_{part}.tntp" for part in ("net", "node"))
    network = read(links, nodes, source="1", sink=sink, warn=print)
    graph = networkx.MultiDiGraph()
    graph.add_edges_from(
        (network.nodes[a.tail], network.nodes[a.head], {1: a.cost1, 2: a.cost2}) for a in network.arcs
    )
    points = solve(network).points
    assert [points[0].y[0], points[-1].y[1]] == [
        networkx.shortest_path_length(graph, "1", sink, i) for i in (1, 2)
    ]
    given = {
        row[0]: (float(row[1]), float(row[2])) for row in map(str.split, nodes.read_text().splitlines()[1:])
    }
    drawn = dict(zip(network.nodes, network.positions, strict=True))
    shortening = math.cos(math.radians(43.55)) if name == "SiouxFalls" else 1
    across, down = ((drawn["1"][i] - drawn[sink][i]) / (given["1"][i] - given[sink][i]) for i in (0, 1))
    assert across / -down == pytest.approx(shortening, rel=0.01) and across > 0


@pytest.mark.parametrize("text", ["graph [ directed 1 ]", "<graphml/>"])
def test_without_networkx_the_error_says_how_to_get_it(text, monkeypatch):
    monkeypatch.setitem(sys.modules, "networkx", None)
    with pytest.raises(InputError, match=r"needs NetworkX\. Install it with: pip install networkx"):
        parse(text)
