"""What is said on the way to a first STS: in phase 1, in the tableau, and of the user's own choice."""

from collections.abc import Sequence

from bicrit_core.course.arithmetic import sets
from bicrit_core.exact import Number
from bicrit_core.network import Network
from bicrit_core.simplex.diagnosis import Diagnosis
from bicrit_core.simplex.phase_one import Cut
from bicrit_core.simplex.structure import Structure
from bicrit_core.simplex.transport_starts import Fill

from . import words
from .structures import priced
from .words import Narration


def _nodes(network: Network, nodes: Sequence[int]) -> str:
    return f"{'node' if len(nodes) == 1 else 'nodes'} {words.listing([network.nodes[n] for n in nodes], 5)}"


def _arcs(network: Network, arcs: Sequence[int]) -> str:
    return words.listing(words.arcs(network, arcs), 4)


def _have_supply(network: Network, nodes: Sequence[int]) -> str:
    supply = sum(network.supplies[node] for node in nodes)
    amount = f"{'demand' if supply < 0 else 'supply'} of {abs(supply)}"
    return f"{_nodes(network, nodes)} {'has a' if len(nodes) == 1 else 'have a net'} {amount}"


def _sentence(text: str) -> str:
    return f"{text[0].upper()}{text[1:]}."


def artificial_words(start: Structure, after_tableau: bool) -> Narration:
    root, total = start.network.nodes[-1], words.number(start.y[0])
    opening = "No cell can take the rest" if after_tableau else "Every real arc starts at its lower bound"
    return Narration(
        "Artificial arcs make a start",
        f"{opening}, so artificial arcs to and from a new node {root} carry what is unsent: {total} in all. "
        "Phase 1 gives them the cost 1 and real arcs the cost 0, and pivots to bring that total to 0.",
    )


def cut_words(network: Network, cut: Cut) -> Narration:
    forced = f" and lower bounds bring in {words.number(cut.least_in)} more" if cut.least_in else ""
    way_out = (
        f"at most {words.number(cut.most_out)} can leave, by {_arcs(network, cut.arcs_out)}"
        if cut.arcs_out
        else "no arc leads out"
    )
    return Narration(
        "No flow is feasible",
        "No arc is eligible, yet artificial flow is left. The nodes of higher potential form a cut that "
        f"proves it: {_have_supply(network, cut.nodes)}{forced}, but {way_out}. That is "
        f"{cut.supply + cut.least_in - cut.most_out} too many.",
    )


def found_words(structure: Structure, reason: str, kept: Sequence[int]) -> Narration:
    """Return the narration of a feasible STS that has been found.

    `kept` holds the tree arcs that were chosen first. The narration names any other tree arcs as added to
    complete the spanning tree.
    """
    network, added = structure.network, sorted(set(structure.tree) - set(kept))
    completion = (
        f" The tree is completed by {_arcs(network, added)}, with no change of flow." if added else ""
    )
    return Narration(
        "A feasible STS",
        f"{reason}{completion} This STS has {sets(structure)}, and its flow "
        f"{words.is_at(network, structure.y)}.",
    )


def tableau_words(network: Network, by_cost: bool) -> Narration:
    arcs = network.arcs
    rows, columns = len({arc.tail for arc in arcs}), len({arc.head for arc in arcs})
    rule = "the cheapest open cell" if by_cost else "the top left open cell, whatever its cost,"
    text = f"Rows have supplies and columns have demands. Each step gives {rule} as much as it can take."
    if forbidden := rows * columns - len(arcs):
        text += f" It passes over the {words.count(forbidden, 'forbidden pair')}."
    if any(arc.lower for arc in arcs):
        text += " Every cell starts at its lower bound."
    return Narration("The least-cost rule" if by_cost else "The north-west corner rule", text)


def fill_words(network: Network, fill: Fill, weight: Number | None, last: bool) -> Narration:
    """What is said of one filled cell.

    `weight` is the λ of the least-cost rule, or None for the corner rule.
    """
    arc = network.arcs[fill.arc]
    row, column = network.nodes[arc.tail], network.nodes[arc.head]
    if weight is not None:
        choice = f"At {priced(network, arc.costs, weight)} a unit, no open cell is cheaper."
    elif fill.corner == arc.ends:
        choice = "It is the top left open cell."
    else:
        corner = ",".join(network.nodes[node] for node in fill.corner)
        usable = any(other.ends == fill.corner for other in network.arcs)
        choice = (
            f"The corner ({corner}) is {'full' if usable else 'forbidden'}, and this is the next open cell."
        )
    amounts = f"Row {row} has {fill.supply} left and column {column} needs {fill.demand}"
    if not fill.closes:
        outcome = f"{amounts}, but the cell has room for only {fill.amount}. It joins U, and both stay open."
    elif fill.supply != fill.demand or last:
        closed = "Both are" if fill.supply == fill.demand else f"The {fill.closes} is"
        outcome = f"{amounts}, so it gets {fill.amount}. {closed} done."
    else:
        outcome = (
            f"{amounts}: a degenerate tie. Only the {fill.closes} is crossed out, so that the "
            f"{'column' if fill.closes == 'row' else 'row'} can still join the tree by a cell with 0."
        )
    if fill.closes and not fill.amount:
        outcome += " The cell is in the tree all the same."
    more = " more" if arc.lower else ""
    return Narration(f"Cell {network.arc_names[fill.arc]} gets {fill.amount}{more}", f"{choice} {outcome}")


def fault_words(network: Network, states: str, found: Diagnosis) -> Narration:
    arcs = _arcs(network, found.arcs)
    if found.fault == "uncapacitated":
        return Narration("U needs an upper bound", f"There is none on {arcs}. Choose L or the tree instead.")
    if found.fault == "cycle":
        return Narration("The tree has a cycle", f"It runs through {arcs}. Move one of its arcs to L or U.")
    if found.fault == "apart":
        return Narration(
            "The tree does not join all the nodes",
            f"No tree arc joins {_nodes(network, found.nodes)} to the rest. "
            f"Put {'' if len(found.arcs) == 1 else 'one of '}{arcs} in the tree.",
        )
    if found.fault == "unbalanced":
        return Narration(
            "No choice can be feasible",
            _sentence(f"{_have_supply(network, found.nodes)}, and no arc to or from any other node"),
        )
    return _bounds_words(network, states, found)


def _bounds_words(network: Network, states: str, found: Diagnosis) -> Narration:
    assert found.flow is not None
    (arc, *others), inside = found.arcs, set(found.nodes)
    data, amount = network.arcs[arc], found.flow[arc]
    # The arc that is out of bounds is the only tree arc between these nodes and the rest. So its flow is
    # their supply less what the arcs of L and U carry out of them.
    out = sum(
        flow * ((other.tail in inside) - (other.head in inside))
        for other, flow, state in zip(network.arcs, found.flow, states, strict=True)
        if state != "T"
    )
    carried = f"take {out} out" if out > 0 else f"bring {-out} in" if out else "change nothing"
    bound = (
        f"below its lower bound {words.number(data.lower)}"
        if amount < data.lower
        else f"above its upper bound {words.number(data.upper)}"
    )
    also = f" The flow is also out of bounds on {_arcs(network, others)}." if others else ""
    return Narration(
        "An STS, but not a feasible one",
        f"{_sentence(f'{_have_supply(network, found.nodes)}, and the arcs of L and U {carried}')} So tree "
        f"arc {network.arc_names[arc]} would have to carry {words.number(amount)}, {bound}.{also}",
    )
