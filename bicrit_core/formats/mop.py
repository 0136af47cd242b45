"""The problem as a two-objective integer program in free MPS, for other solvers.

Rows and columns are named by position, since MPS has no way to quote a name; comments give the real ones.
"""

import json

from ..exact import spell
from ..network import Arc, Network

# Some readers keep a line in a small fixed buffer, even if it is a comment.
_COMMENT_WIDTH = 200


def dumps(network: Network) -> str:
    """Minimise rows OBJ1 and OBJ2. Row Ni says that node i's outflow less its inflow is its supply."""
    nodes, arcs = list(enumerate(network.nodes, 1)), list(enumerate(network.arcs, 1))
    lines = [_comment(f"OBJ{i}", name) for i, name in enumerate(network.criteria, 1)]
    lines += [_comment(f"N{i}", name) for i, name in nodes if name != str(i)]
    lines += ["NAME BICRIT", "ROWS", " N OBJ1", " N OBJ2", *(f" E N{i}" for i, _ in nodes)]
    lines += ["COLUMNS", "    MARKER 'MARKER' 'INTORG'"]
    lines += [line for i, arc in arcs for line in _column(f"X{i}", arc)]
    lines += ["    MARKER 'MARKER' 'INTEND'", "RHS"]
    lines += [f"    RHS N{i} {supply}" for i, supply in enumerate(network.supplies, 1) if supply]
    lines += ["BOUNDS", *(line for i, arc in arcs for line in _bounds(f"X{i}", arc)), "ENDATA"]
    return "\n".join(lines) + "\n"


def _comment(row: str, name: str) -> str:
    return f"* {row} is {json.dumps(name)}"[:_COMMENT_WIDTH]


def _column(name: str, arc: Arc) -> list[str]:
    entries = [("OBJ1", spell(arc.cost1)), ("OBJ2", spell(arc.cost2))]
    if arc.tail != arc.head:
        entries += [(f"N{arc.tail + 1}", "1"), (f"N{arc.head + 1}", "-1")]
    return [f"    {name} {row} {value}" for row, value in entries]


def _bounds(name: str, arc: Arc) -> list[str]:
    """Both bounds are always written: many readers make an integer column without them binary."""
    upper = f" PL BOUND {name}" if arc.upper is None else f" UP BOUND {name} {arc.upper}"
    return [f" LO BOUND {name} {arc.lower}", upper]
