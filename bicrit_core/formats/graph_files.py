"""GraphML, GML and node-link JSON as two sheets, whose columns are the attributes of nodes and of edges.

NetworkX decodes GraphML and GML, but is not asked to build the graph: that would lose the order of the edges,
and could not be paused.
"""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple
from xml.etree import ElementTree

from .. import limits
from ..errors import InputError
from ..messages import printable
from .networkx_graphs import import_networkx, stated_by
from .records import cell, rows_of_records, sheet_of_rows
from .spreadsheets.sheet import Absent, Sheet
from .values.reading import Reading, Steps

Record = dict[str, Any]
#: The characters of XML, and the nodes or edges of GML, that are parsed between two heartbeats.
_CHUNK, _GML_BATCH = 2**16, 100
_GRAPHML = "{http://graphml.graphdrawing.org/xmlns}"
_GML_PART = re.compile(r'"[^"]*+"?|#[^\n]*+|\b(node|edge)\s*+\[|[\[\]]')
_LINE = re.compile(r" at \(\d+, \d+\)")
#: Besides its own exceptions, NetworkX raises these when a file is malformed.
_FAULTS = (ValueError, LookupError, TypeError, AttributeError, RecursionError, StopIteration, OverflowError)


class _Graph(NamedTuple):
    directed: bool
    #: A (name, attributes) pair for each node and a (source, target, attributes) triple for each edge, in the
    #: order of the file.
    nodes: list[tuple[Any, Record]]
    edges: list[tuple[Any, Any, Record]]
    attributes: Mapping[str, Any]


def sheets(kind: str, content: Any, file: str, reading: Reading) -> Steps[list[Sheet]]:
    """Return a sheet of nodes and a sheet of edges.

    `content` is the file's text if `kind` is "graphml" or "gml", and the parsed document if it is "json".
    """
    if kind == "json":
        graph = _node_link(content)
    else:
        name = "GraphML" if kind == "graphml" else "GML"
        networkx = import_networkx(f"Reading {name}")
        try:
            graph = yield from (_graphml if kind == "graphml" else _gml)(content, reading)
        except InputError:
            raise
        except (networkx.NetworkXException, ElementTree.ParseError, *_FAULTS) as error:
            # NetworkX is given GML in pieces, so the line number in its message is not the file's.
            cause = _LINE.sub("", printable(str(error)[:200])).rstrip(".") or "a part is missing"
            raise InputError(f"This is not valid {name}: {cause}. Correct it, or export it again.") from None
    yield None
    reading.stated |= stated_by(graph.attributes, graph.directed)
    if not graph.directed:
        reading.assume("The graph is undirected, so each edge may be used either way.")
    nodes = _rows([("node",), *graph.nodes], "")
    yield None
    edges = _rows([("from", "to"), *graph.edges], Absent())
    return [
        sheet_of_rows(
            nodes, "The nodes", "nodes", file=file, roles={0: "node"}, row_word="node", of_graph=True
        ),
        sheet_of_rows(edges, "The edges", "arcs", file=file, roles={0: "from", 1: "to"}, row_word="edge"),
    ]


def _rows(items: list[Any], missing: str) -> list[list[Any]]:
    """Return a header, and a row for each node or edge with a column for each attribute.

    `items[0]` holds the leading headings, such as ("from", "to"). Each later item holds the values for those
    columns and then a dictionary of attributes. An absent attribute is filled with `missing`.
    """
    first, *items = items
    header, *rows = rows_of_records([_flat(item[-1]) for item in items], missing)
    return [[*first, *header], *([*item[:-1], *row] for item, row in zip(items, rows, strict=True))]


def _flat(attributes: Record) -> Record:
    """Return a node's or edge's attributes with any coordinates as `x` and `y`.

    NetworkX keeps coordinates in the attribute `pos`, and GML in `graphics`.
    """
    flat = dict(attributes)
    position, graphics = flat.get("pos"), flat.pop("graphics", None)
    if isinstance(graphics, Mapping) and graphics.keys() >= {"x", "y"}:
        position = graphics["x"], graphics["y"]
    if isinstance(position, list | tuple) and len(position) == 2:
        flat.pop("pos", None)
        flat = {"x": position[0], "y": position[1]} | flat
    return flat


def _node_link(document: Mapping[str, Any]) -> _Graph:
    """Read node-link JSON. NetworkX's reader would round the numbers and might merge parallel edges."""
    nodes, edges = document.get("nodes", []), document.get("edges", document.get("links"))
    for items, what in ((nodes, "nodes"), (edges, "edges")):
        if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
            raise InputError(f'In node-link JSON, "{what}" is a list of objects.')
    limits.check_counts(len(nodes), len(edges))
    # In D3's older form, nodes have no "id", and an edge gives its ends as indices in the list of nodes.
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
    if next(root.iter(f"{_GRAPHML}hyperedge"), None) is not None:
        raise InputError("A hyperedge joins more than two nodes. Replace it by a node and arcs.")
    for key in root.findall(f"{_GRAPHML}key"):
        key.attrib.setdefault("attr.type", "string")
    reader = GraphMLReader()
    keys, defaults = reader.find_graphml_keys(root)
    directed = graphs[0].get("edgedefault") == "directed"
    found: dict[str, list[Any]] = {"node": [], "edge": []}
    for tag, ends in (("node", ["id"]), ("edge", ["source", "target"])):
        elements = list(root.iter(_GRAPHML + tag))
        usual = {
            keys[key]["name"]: value for key, value in defaults.items() if keys[key]["for"] in (tag, "all")
        }
        for batch in reading.batches(f"Reading the {tag}s", elements, len(elements)):
            for element in batch:
                if (element.get("directed") in ("true", "1")) != directed and element.get("directed"):
                    raise InputError(
                        "The graph has both arcs and undirected edges. Export it with only arcs."
                    )
                attributes = usual | reader.decode_data_elements(keys, element)
                found[tag].append((*map(element.get, ends), attributes))
            yield None
    return _Graph(directed, found["node"], found["edge"], {})


def _xml(text: str, reading: Reading) -> Steps[ElementTree.Element]:
    """Parse within the limits, and put every tag into GraphML's namespace, which some writers leave out."""
    parser: Any = ElementTree.XMLPullParser(("start", "end"))
    root: ElementTree.Element | None = None
    text, depth, quiet = text.lstrip(), 0, 0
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
        # `quiet` is about how many characters have been fed since the last tag. It is limited because the
        # parser starts an unfinished tag afresh with each chunk, which would take quadratic time.
        limits.check_size(quiet, 2 * limits.MEGABYTE, "One element of the XML")
        reading.advance("Reading the XML", start, len(text))
        yield None
    parser.close()
    if root is None:
        raise InputError("This XML holds nothing. Export the network again.")
    return root


def _gml(text: str, reading: Reading) -> Steps[_Graph]:
    """Read GML a few nodes or edges at a time, so that the reading can be paused.

    Each batch is given to NetworkX as the attributes `item` of an empty graph, which it returns as
    dictionaries.
    """
    import networkx

    blocks, rest = yield from _gml_blocks(text, reading)
    header = networkx.parse_gml(rest)
    found: dict[str, list[Record]] = {"node": [], "edge": []}
    for kind, texts in blocks.items():
        for start in range(0, len(texts), _GML_BATCH):
            items = " ".join(f"item {block}" for block in texts[start : start + _GML_BATCH])
            parsed = networkx.parse_gml(f"graph [ {items} ]").graph["item"]
            found[kind] += parsed if isinstance(parsed, list) else [parsed]
            reading.advance(f"Reading the {kind}s", start, len(texts))
            yield None
    nodes, edges = found["node"], found["edge"]
    labels = {str(node["label"]) for node in nodes if "label" in node}
    names = {node.get("id"): node.pop("label" if len(labels) == len(nodes) else "id", None) for node in nodes}
    if len(names) < len(nodes):
        raise InputError('Two nodes have the same "id". Give each its own.')
    for number, edge in enumerate(edges, 1):
        if not names.keys() >= {edge.get("source"), edge.get("target")}:
            raise InputError(
                f'Edge {number}: its "source" or "target" is not the "id" of a node. Correct it.'
            )
        edge.pop("key", None)
    return _Graph(
        header.is_directed(),
        [(name, _without(node, "id")) for name, node in zip(names.values(), nodes, strict=True)],
        [(names[edge.pop("source", None)], names[edge.pop("target", None)], edge) for edge in edges],
        header.graph,
    )


def _gml_blocks(text: str, reading: Reading) -> Steps[tuple[dict[str, list[str]], str]]:
    """Return the bracketed part of each node and edge, and the text that is left without them."""
    blocks: dict[str, list[str]] = {"node": [], "edge": []}
    rest, depth, kind, start = [], 0, "", 0
    for batch in reading.batches(
        "Finding the nodes and edges", _GML_PART.finditer(text), 2 * text.count("[")
    ):
        for match in batch:
            depth += {"[": 1, "]": -1}.get(match[0][-1], 0) if match[0][0] not in '"#' else 0
            _check_depth(depth)
            if match[1] and depth == 2 and not kind:
                rest.append(text[start : match.start()])
                kind, start = match[1], match.end() - 1
            elif kind and depth == 1:
                blocks[kind].append(text[start : match.end()])
                kind, start = "", match.end()
        limits.check_counts(len(blocks["node"]), len(blocks["edge"]))
        yield None
    return blocks, "".join(part for part in (*rest, text[start:]) if not part.isspace())


def _check_depth(depth: int) -> None:
    if depth > limits.NESTING:
        raise InputError(f"The file is nested deeper than the limit of {limits.NESTING} levels.")


def _without(record: Record, unwanted: str) -> Record:
    return {key: value for key, value in record.items() if key != unwanted}
