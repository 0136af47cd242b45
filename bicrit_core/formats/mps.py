"""The problem as a two-objective integer or linear program in free MPS, for other solvers.

Rows and columns are named by position, since MPS has no way to quote a name. Comments give the real names of
the nodes and the criteria.
"""

from ..exact import spell
from ..messages import Warn
from ..network import Arc, Network
from ..stating import translate
from .values.text import comment_line


def dumps_mps(network: Network, warn: Warn) -> str:
    """Write the form that Gurobi reads.

    Each objective row has a priority, a weight and two tolerances. Without them Gurobi keeps only the first
    row.
    """
    return _dumps(network, [" N OBJ1 2 1 0 0", " N OBJ2 1 1 0 0"], warn)


def dumps_mop(network: Network, warn: Warn) -> str:
    """Write the MOP form of the multi-objective libraries, in which every free row (N) is an objective."""
    return _dumps(network, [" N OBJ1", " N OBJ2"], warn)


def _dumps(stated: Network, objectives: list[str], warn: Warn) -> str:
    """Minimise rows OBJ1 and OBJ2. Row Ni says that node i's outflow less its inflow is its supply."""
    translation = translate(stated)
    network = translation.solved
    for explanation in translation.explanations:
        warn(explanation)
    nodes, arcs = list(enumerate(network.nodes, 1)), list(enumerate(network.arcs, 1))
    lines = [comment_line("*", text) for text in translation.explanations]
    lines += [comment_line("*", f"OBJ{i} is {name}") for i, name in enumerate(network.criteria, 1)]
    lines += [comment_line("*", f"N{i} is {name}") for i, name in nodes if name != str(i)]
    lines += ["NAME BICRIT", "ROWS", *objectives, *(f" E N{i}" for i, _ in nodes)]
    columns = [line for i, arc in arcs for line in _column(f"X{i}", arc)]
    if not stated.statement.continuous:
        columns = ["    MARKER 'MARKER' 'INTORG'", *columns, "    MARKER 'MARKER' 'INTEND'"]
    lines += ["COLUMNS", *columns, "RHS"]
    lines += [f"    RHS N{i} {supply}" for i, supply in enumerate(network.supplies, 1) if supply]
    lines += ["BOUNDS", *(line for i, arc in arcs for line in _bounds(f"X{i}", arc)), "ENDATA"]
    return "\n".join(lines) + "\n"


def _column(name: str, arc: Arc) -> list[str]:
    entries = [("OBJ1", spell(arc.cost1)), ("OBJ2", spell(arc.cost2))]
    if arc.tail != arc.head:
        entries += [(f"N{arc.tail + 1}", "1"), (f"N{arc.head + 1}", "-1")]
    return [f"    {name} {row} {value}" for row, value in entries]


def _bounds(name: str, arc: Arc) -> list[str]:
    """Return the lines for both bounds, even default ones.

    Many readers treat an integer column without explicit bounds as binary.
    """
    upper = f" PL BOUND {name}" if arc.upper is None else f" UP BOUND {name} {arc.upper}"
    return [f" LO BOUND {name} {arc.lower}", upper]
