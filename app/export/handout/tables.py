"""The tables of a handout: the network's data, and the pivots."""

from collections.abc import Iterable, Sequence

from bicrit_core.network import Network
from bicrit_core.simplex.pivot import Move

from ...html.markup import Html, join, tag
from ...narration import words

#: A longer table of data is cut into tables of this many rows, which stand side by side.
_ROWS = 16
#: The classes of the columns that name arcs, which wrap so that long names push no column off the paper.
_WRAPPED = {"enters": "arcs", "cycle": "arcs cycle", "leaves": "arcs"}


def table(heads: Sequence[str], rows: Iterable[Sequence[object]], kind: str) -> Html:
    head = tag("tr", *(tag("th", text, scope="col") for text in heads))
    body = join(tag("tr", *(tag("td", cell) for cell in row)) for row in rows)
    return tag("table", tag("thead", head), tag("tbody", body), class_=kind)


def data_tables(network: Network) -> Html:
    """Every arc, and every node that has a supply or a demand."""
    names, costs = network.nodes, 1 if words.one_cost(network) else 2
    first = 2 if any(arc.lower for arc in network.arcs) else 3
    heads = ["from", "to", *("lower", "upper")[first - 2 :], *network.criteria[:costs]]
    arcs = [
        [names[arc.tail], names[arc.head], *map(words.number, arc[first : 4 + costs])] for arc in network.arcs
    ]
    supplies = [
        [name, words.number(supply)] for name, supply in zip(names, network.supplies, strict=True) if supply
    ]
    parts = [
        table(own_heads, rows[start : start + _ROWS], "data")
        for own_heads, rows in ((heads, arcs), (["node", "supply"], supplies))
        for start in range(0, len(rows), _ROWS)
    ]
    note = "A negative supply is a demand. Nodes that are not listed have neither."
    return join([tag("div", *parts, class_="tables"), tag("p", tag("small", note))])


def pivot_cells(number: int | None, step: int, move: Move, solved: Network) -> dict[str, str]:
    """What one pivot does, by heading. Its `number` is unknown in a range that starts within the run."""
    pivot, network = move.pivot, move.before.network
    names = network.arc_names
    cycle = [f"{'+' if sign > 0 else '−'}\u2060{names[arc]}" for arc, sign in pivot.cycle]
    # Phase 1 pivots on a network of its own, with other costs.
    result = "phase 1 cost" if network != solved else "new cost" if words.one_cost(network) else "new point"
    cells = {
        "pivot": "" if number is None else str(number),
        "from step": str(step),
        "λ": "" if words.one_cost(network) else words.ratio(move.weight),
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
    return table(list(pivots[0]), rows, "pivots")
