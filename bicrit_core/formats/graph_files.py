"""GraphML, GML and node-link JSON as two sheets, whose columns are the attributes of nodes and of edges.

NetworkX parses the first two. It keeps edges by their tails, so each is given its place in the file first.
"""

import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple
from xml.etree import ElementTree

from .. import limits
from ..errors import InputError
from .networkx_graphs import stated_by
from .records import cell, rows_of_records, sheet_of_rows
from .spreadsheets.sheet import Absent, Sheet
from .values.reading import Reading, Steps
from .values.text import printable

Record = dict[str, Any]
_CHUNK = 2**16
_GRAPHML = "{http://graphml.graphdrawing.org/xmlns}"
_GML_PART = re.compile(r'"[^"]*+"?|#[^\n]*+|\b(node|edge|graph)\s*+\[|[\[\]]')
_ORDER = "bicritOrder"
#: What NetworkX raises between its checks when a file is wrong.
_FAULTS = (ValueError, LookupError, TypeError, AttributeError, RecursionError, StopIteration, OverflowError)


class _Graph(NamedTuple):
    directed: bool
    #: Names with attributes, and ends with attributes, in the order of the file.
    nodes: list[tuple[Any, Record]]
    edges: list[tuple[Any, Any, Record]]
    attributes: Mapping[str, Any]


def sheets(kind: str, content: Any, file: str, reading: Reading) -> Steps[list[Sheet]]:
    """Read the text of "graphml" or "gml", or the document of "json"."""
    if kind == "json":
        graph = _node_link(content)
    else:
        import networkx

        try:
            graph = (yield from _graphml(content, reading)) if kind == "graphml" else _gml(content)
        except InputError:
            raise
        except (networkx.NetworkXException, ElementTree.ParseError, *_FAULTS) as error:
            name = "GraphML" if kind == "graphml" else "GML"
            cause = printable(str(error)[:200]).rstrip(".") or "a part is missing"
            raise InputError(f"This is not valid {name}: {cause}. Correct it, or export it again.") from None
    yield None
    reading.stated |= stated_by(graph.attributes, graph.directed)
    if not graph.directed:
        reading.note("The graph is undirected, so each edge may be used either way.")
    nodes = _rows([("node",), *graph.nodes], "")
    yield None
    edges = _rows([("from", "to"), *graph.edges], Absent())
    return [
        sheet_of_rows(nodes, "The nodes", "nodes", file=file, roles={0: "node"}, row_word="node"),
        sheet_of_rows(edges, "The edges", "arcs", file=file, roles={0: "from", 1: "to"}, row_word="edge"),
    ]


def _rows(items: list[Any], missing: str) -> list[list[Any]]:
    """A table from its first headings, followed by the first values and the attributes of each row."""
    first, *items = items
    header, *rows = rows_of_records([_flat(item[-1]) for item in items], missing)
    return [[*first, *header], *([*item[:-1], *row] for item, row in zip(items, rows, strict=True))]


def _flat(attributes: Record) -> Record:
    """NetworkX keeps coordinates in `pos`, and GML in `graphics`."""
    flat = dict(attributes)
    position, graphics = flat.get("pos"), flat.pop("graphics", None)
    if isinstance(graphics, Mapping) and graphics.keys() >= {"x", "y"}:
        position = graphics["x"], graphics["y"]
    if isinstance(position, list | tuple) and len(position) == 2:
        flat.pop("pos", None)
        flat = {"x": position[0], "y": position[1]} | flat
    return flat


def _node_link(document: Mapping[str, Any]) -> _Graph:
    """Read here, not by NetworkX, so that numbers stay exact and parallel edges are never merged."""
    nodes, edges = document.get("nodes", []), document.get("edges", document.get("links"))
    for items, what in ((nodes, "nodes"), (edges, "edges")):
        if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
            raise InputError(f'In node-link JSON, "{what}" is a list of objects.')
    limits.check_counts(len(nodes), len(edges))
    # In D3's older form, nodes have only names, and edges give their positions.
    by_position = bool(nodes) and not any("id" in node for node in nodes)
    names = {str(i): node.pop("name", i) for i, node in enumerate(nodes)} if by_position else {}
    for number, edge in enumerate(edges, 1):
        if not edge.keys() >= {"source", "target"}:
            raise InputError(f'Edge {number} lacks its "source" or its "target". Add it.')
        edge.pop("key", None)

    def end(value: object) -> object:
        return names.get(cell(value), value)

    attributes = document.get("graph")
    return _Graph(
        document.get("directed") is not False,
        [(names[str(i)] if by_position else node.pop("id", None), node) for i, node in enumerate(nodes)],
        [(end(edge.pop("source")), end(edge.pop("target")), edge) for edge in edges],
        attributes if isinstance(attributes, Mapping) else {},
    )


def _graphml(text: str, reading: Reading) -> Steps[_Graph]:
    from networkx.readwrite.graphml import GraphMLReader

    if "<!ENTITY" in text:
        raise InputError("This XML declares entities, which GraphML has no use for. Remove them.")
    root = yield from _xml(text, reading)
    graphs = root.findall(f"{_GRAPHML}graph")
    if root.tag != f"{_GRAPHML}graphml" or len(graphs) != 1:
        raise InputError("This XML is not GraphML with one graph. Export the network as GraphML or as CSV.")
    ends = []
    for number, edge in enumerate(root.iter(f"{_GRAPHML}edge")):
        edge.set("id", str(number))
        ends.append((edge.attrib["source"], edge.attrib["target"]))
    for key in root.findall(f"{_GRAPHML}key"):
        key.attrib.setdefault("attr.type", "string")
    reader = GraphMLReader(force_multigraph=True)
    graph = reader.make_graph(graphs[0], *reader.find_graphml_keys(root))
    yield None
    found = {key: data for *_, key, data in graph.edges(keys=True, data=True)}
    if len(found) != len(ends):
        raise InputError("This GraphML nests one graph in another. Export the network without groups.")
    edges = [(*pair, graph.graph["edge_default"] | found[number]) for number, pair in enumerate(ends)]
    nodes = [(name, graph.graph["node_default"] | data) for name, data in graph.nodes(data=True)]
    return _Graph(graph.is_directed(), nodes, edges, {})


def _xml(text: str, reading: Reading) -> Steps[ElementTree.Element]:
    """Parse within the limits, and put every tag into GraphML's namespace, which some writers leave out."""
    parser: Any = ElementTree.XMLPullParser(("start", "end"))
    text, root, depth, quiet = text.lstrip(), None, 0, 0
    counts = {f"{_GRAPHML}node": 0, f"{_GRAPHML}edge": 0}
    for start in range(0, len(text), _CHUNK):
        parser.feed(text[start : start + _CHUNK])
        quiet += _CHUNK
        for event, element in parser.read_events():
            depth, quiet = depth + (1 if event == "start" else -1), 0
            _check_depth(depth)
            if event == "start":
                root = element if root is None else root
                element.tag = element.tag if element.tag[0] == "{" else _GRAPHML + element.tag
                if element.tag in counts:
                    counts[element.tag] += 1
        limits.check_counts(*counts.values())
        # The parser starts an unfinished tag afresh with each chunk, which would take quadratic time.
        limits.check_size(quiet, 2 * limits.MEGABYTE, "One element of the XML")
        reading.advance("Reading the XML", start, len(text))
        yield None
    parser.close()
    if root is None:
        raise InputError("This XML holds nothing. Export the network again.")
    element_tree_root: ElementTree.Element = root
    return element_tree_root


def _gml(text: str) -> _Graph:
    import networkx

    graph = networkx.parse_gml(_GML_PART.sub(_GmlMarker(), text), label=None)
    labels = dict(graph.nodes(data="label"))
    named = None not in labels.values() and len(set(map(str, labels.values()))) == len(labels)
    names = labels if named else {node: node for node in graph}
    edges = sorted(graph.edges(data=True), key=lambda edge: edge[2].pop(_ORDER))
    return _Graph(
        graph.is_directed(),
        [(names[node], _without(data, ["label"] if named else [])) for node, data in graph.nodes(data=True)],
        [(names[tail], names[head], data) for tail, head, data in edges],
        graph.graph,
    )


class _GmlMarker:
    """Checks the limits, numbers the edges and allows parallel ones, before NetworkX sees the text."""

    def __init__(self) -> None:
        self.depth = self.nodes = self.edges = 0

    def __call__(self, match: re.Match[str]) -> str:
        part = match[0]
        if part[0] in '"#':
            return part
        self.depth += -1 if part == "]" else 1
        _check_depth(self.depth)
        if (match[1], self.depth) == ("graph", 1):
            return f"{part} multigraph 1 "
        self.nodes += (match[1], self.depth) == ("node", 2)
        if (match[1], self.depth) == ("edge", 2):
            self.edges += 1
            part = f"{part} {_ORDER} {self.edges} "
        limits.check_counts(self.nodes, self.edges)
        return part


def _check_depth(depth: int) -> None:
    if depth > limits.NESTING:
        raise InputError(f"The file is nested deeper than the limit of {limits.NESTING} levels.")


def _without(record: Record, keys: Iterable[str]) -> Record:
    return {key: value for key, value in record.items() if key not in keys}
