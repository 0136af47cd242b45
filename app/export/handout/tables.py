"""The tables of a handout: the network's data, and the pivots."""

from collections.abc import Sequence

from bicrit_core.network import Network
from bicrit_core.simplex.pivot import Move

from ...html.markup import Html, join, tag
from ...html.tables import plain_table
from ...narration import words

#: A longer table of data is cut into tables of this many rows, which stand side by side.
_ROWS = 16
#: The classes of the columns that name arcs, which wrap so that long names push no column off the paper.
_WRAPPED = {"enters": "arcs", "cycle": "arcs cycle", "leaves": "arcs"}


def data_tables(network: Network) -> Html:
    """Return tables that list every arc, and every node that has a supply or a demand."""
    names, costs = network.nodes, 1 if network.one_cost else 2
    # The column of lower bounds is left out if they are all 0.
    first = 0 if any(arc.lower for arc in network.arcs) else 1
    heads = ["from", "to", *("lower", "upper")[first:], *network.criteria[:costs]]
    arcs = [
        [names[arc.tail], names[arc.head], *map(words.number, (*arc.bounds[first:], *arc.costs[:costs]))]
        for arc in network.arcs
    ]
    supplies = [
        [name, words.number(supply)] for name, supply in zip(names, network.supplies, strict=True) if supply
    ]
    parts = [
        plain_table(own_heads, rows[start : start + _ROWS], "data")
        for own_heads, rows in ((heads, arcs), (["node", "supply"], supplies))
        for start in range(0, len(rows), _ROWS)
    ]
    note = "A negative supply is a demand. Nodes that are not listed have neither."
    return join([tag("div", *parts, class_="tables"), tag("p", tag("small", note))])


def pivot_cells(number: int | None, step: int, move: Move, solved: Network) -> dict[str, str]:
    """The cells of one pivot's row, by their headings.

    `number` is None if the handout starts within the run.
    """
    pivot, network = move.pivot, move.before.network
    names = network.arc_names
    # U+2060, the word joiner, keeps a sign on the same line as its arc.
    cycle = [f"{words.sign(sign)}\u2060{names[arc]}" for arc, sign in pivot.cycle]
    # Phase 1 pivots on a network of its own, with other costs.
    result = "phase 1 cost" if network != solved else "new cost" if network.one_cost else "new point"
    cells = {
        "pivot": "" if number is None else str(number),
        "from step": str(step),
        "λ": "" if network.one_cost else words.ratio(move.weight),
        "enters": f"{names[pivot.entering]} from {move.before.states[pivot.entering]}",
        "reduced cost": words.pair(network, move.before.reduced[pivot.entering]),
        "cycle": " ".join(cycle),
        "Δ": words.number(pivot.delta),
        "leaves": f"{names[move.leaving]} to {move.after.states[move.leaving]}",
        result: words.pair(network, move.after.y),
    }
    return {heading: text for heading, text in cells.items() if text}


def pivots_table(pivots: Sequence[dict[str, str]]) -> Html:
    rows = (
        [tag("span", text, class_=_WRAPPED.get(heading, "whole")) for heading, text in cells.items()]
        for cells in pivots
    )
    return plain_table(list(pivots[0]), rows, "pivots")
