"""Formats that Bicrit does not read. Each is refused by its name, with the way to bring its data in."""

import re
from typing import NamedTuple

from ..errors import InputError
from ..stating.storing import CSV_MARK

#: Only so many characters at the start of a file are looked at.
_START = 20_000
_AS_TABLE = "a row for each arc (from, to and the costs), and a table of nodes with their supplies"


class _Format(NamedTuple):
    name: str
    #: A pattern for a line that only this format has.
    line: str
    way_in: str


_FORMATS = (
    _Format(
        "a model for other solvers (MPS)",
        r"ROWS\n *N |\* OBJ1 is ",
        "Give the network that it was made from.",
    ),
    _Format(
        "AMPL or MathProg",
        r"(?:param[ :][^;=\n]{0,200}+\s*+[^;=]{0,2000}(?<=:)=|set \w+ *(?::=|; *$)|param \w+ *\{)",
        "Copy each table of costs as a matrix, with names in its first row and column, and list the nodes "
        'under the headings "node", "supply" and "demand".',
    ),
    _Format(
        "a LEMON graph file (LGF)",
        r"@(?:nodes|arcs|edges)\b[^,;\n]*+$",
        'Copy the lines of @arcs under a header that begins "from to", and those of @nodes under one with '
        '"node" and "supply", with an empty line between the two.',
    ),
    _Format("a Pajek network", r"\*[Vv]ertices +[0-9]", "Export it as GraphML or GML, as NetworkX can."),
    _Format(
        "a Graphviz (DOT) file",
        r"(?:strict +)?(?:di)?graph\b[^\n{,;]{0,100}\s?\{",
        "Export it as GraphML or GML, as NetworkX and gv2gml can.",
    ),
    _Format(
        "a linear program (LP format)",
        r"(?i:m(?:in|ax)imi[sz]e *\n[^,\t]{1,5000}?\n *subject to)",
        f"Write its network as {_AS_TABLE}.",
    ),
    _Format("an OPL data file", r"\w+ *= *[\[{][^;]*+;", f"Write its network as {_AS_TABLE}."),
    _Format(
        "OpenStreetMap XML",
        r"(?:<\?xml[^>]*>\s*)?<osm\b",
        "Make a graph of it, as OSMnx can, and save that as GraphML.",
    ),
    _Format("GEXF", r"(?:<\?xml[^>]*>\s*)?<gexf\b", "Export it as GraphML, or its edges and nodes as CSV."),
    _Format("KML", r"(?:<\?xml[^>]*>\s*)?<kml\b", f"Export its attributes as CSV, with {_AS_TABLE}."),
)
_LINES = [re.compile(rf"^[ \t]*+(?:{form.line})", re.MULTILINE) for form in _FORMATS]


def refuse_text(text: str) -> None:
    """Raise an error if a text is in one of the formats. A table that Bicrit wrote may hold any names."""
    if text.startswith(("from,to,", CSV_MARK)):
        return
    for form, line in zip(_FORMATS, _LINES, strict=True):
        if line.search(text[:_START]):
            raise InputError(_refusal(form))


def refuse_document(document: object) -> None:
    """Raise an error if a JSON document is a map."""
    if isinstance(document, dict) and document.get("type") in ("FeatureCollection", "Feature", "Topology"):
        name = "TopoJSON" if document["type"] == "Topology" else "GeoJSON"
        way_in = (
            "Export the attributes of its lines as CSV, as QGIS, GeoPandas and ogr2ogr can, with a column "
            "for the node at each end."
        )
        raise InputError(_refusal(_Format(name, "", way_in)))


def _refusal(form: _Format) -> str:
    return f"This is {form.name}, which Bicrit does not read. {form.way_in}"
