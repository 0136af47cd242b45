"""Changes to a network. Each returns a new network, or raises `InputError` and changes nothing."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import Any, TypeVar

from bicrit_core import limits
from bicrit_core.errors import InputError
from bicrit_core.formats.values.numbers import Amounts, parse_cost
from bicrit_core.formats.values.text import check_name
from bicrit_core.network import Arc, Network
from bicrit_core.statement import Terminals
from bicrit_core.stating import restate
from bicrit_core.stating.base.step import Switch
from bicrit_core.stating.steps import Assignment, Maximise, SourceToSink, steps_of

from ..drawing.geometry.layout import BOARD, board_positions, drawable

Item = TypeVar("Item")
Position = tuple[int, int]


def add_node(network: Network, position: Position | None = None) -> Network:
    """Add a node named by the least unused number, at `position` or else far from the other nodes."""
    limits.check_counts(len(network.nodes) + 1, 0)
    taken = set(network.nodes)
    name = next(str(number) for number in count(1) if str(number) not in taken)
    places = pinned(network).positions
    grown = None if places is None else (*places, position or _emptiest(places))
    return replace(network, nodes=(*network.nodes, name), supplies=(*network.supplies, 0), positions=grown)


def remove_node(network: Network, node: int) -> Network:
    network = pinned(network)
    arcs = tuple(
        arc._replace(tail=arc.tail - (arc.tail > node), head=arc.head - (arc.head > node))
        for arc in network.arcs
        if node not in arc.ends
    )
    places = network.positions and _without(network.positions, node)
    names, supplies = _without(network.nodes, node), _without(network.supplies, node)
    statement = network.statement
    for step in steps_of(network):
        statement = statement.set(type(step), step.without_node(node))
    return replace(
        network, nodes=names, supplies=supplies, arcs=arcs, positions=places or None, statement=statement
    )


def add_arc(network: Network, tail: int, head: int) -> Network:
    limits.check_counts(0, len(network.arcs) + 1)
    # A new arc costs 1 in each criterion. But an undirected arc may not have a positive value in a maximised
    # criterion, since flow could then go to and fro on it for gain, so it gets 0 in such a criterion.
    statement = network.statement
    costs = (0 if statement.undirected and maximised else 1 for maximised in statement.maximise)
    return replace(pinned(network), arcs=(*network.arcs, Arc(tail, head, 0, None, *costs)))


def remove_arc(network: Network, arc: int) -> Network:
    return replace(pinned(network), arcs=_without(network.arcs, arc))


def node_named(network: Network, name: str) -> int:
    if name.strip() not in network.nodes:
        raise InputError(f"There is no node named “{name[:40]}”.")
    return network.nodes.index(name.strip())


def set_switch(network: Network, kind: type[Switch], on: bool) -> Network:
    return replace(network, statement=network.statement.set(kind, kind() if on else None))


def set_maximised(network: Network, criterion: int, maximised: bool) -> Network:
    first, second = _with(network.statement.maximise, criterion, maximised)
    step = Maximise((first, second)) if first or second else None
    return replace(network, statement=network.statement.set(Maximise, step))


def set_amounts(network: Network, way: str) -> Network:
    """Set where the supplies come from.

    `way` is "supplies" for the nodes' own, "terminals" for an amount sent from a source to a sink, or
    "assignment" for one unit from each tail and to each head.
    """
    terminals = (network.statement.terminals or _likely_terminals(network)) if way == "terminals" else None
    statement = network.statement.set(SourceToSink, SourceToSink(terminals) if terminals else None)
    return replace(
        network, statement=statement.set(Assignment, Assignment() if way == "assignment" else None)
    )


def set_terminal(network: Network, end: str, node: int) -> Network:
    """Move the "source" or the "sink". Moving one onto the other exchanges them."""
    source, sink, amount = network.statement.terminals or _likely_terminals(network)
    if end == "source":
        moved = Terminals(node, source if node == sink else sink, amount)
    else:
        moved = Terminals(sink if node == source else source, node, amount)
    return replace(network, statement=network.statement.set(SourceToSink, SourceToSink(moved)))


def set_node_limit(network: Network, node: int, field: str, value: object) -> Network:
    """Change one of the `Limits` of a node."""
    return restate(network, node_limits={network.nodes[node]: {field: value}})


def _likely_terminals(network: Network) -> Terminals:
    """Guess the source and sink: the nodes with the greatest supply and the greatest demand.

    If all supplies are equal, they are the first node and the last.
    """
    if len(network.nodes) < 2:
        raise InputError("A source and a sink need two nodes. Add them first.")
    ranked = sorted(range(len(network.nodes)), key=lambda node: -network.supplies[node])
    return Terminals(ranked[0], ranked[-1], max(1, network.supplies[ranked[0]]))


def set_cell(network: Network, field: str, index: int, text: str) -> Network:
    """Change one name or number, given as the user typed it."""
    if field == "title":
        return replace(network, title=check_name(text.strip(), "The title"))
    if field == "criterion":
        name = check_name(text.strip() or f"cost {index + 1}", f"Criterion {index + 1}")
        return replace(
            network, criteria=(name, network.criteria[1]) if index == 0 else (network.criteria[0], name)
        )
    if field in ("source", "sink"):
        return set_terminal(network, field, node_named(network, text))
    if field == "amount":
        return restate(network, amount=text.strip() or 1)
    if field == "name":
        place = f"Node {network.nodes[index]}"
        if not text.strip():
            raise InputError(f"{place}: a node needs a name.")
        return replace(network, nodes=_with(network.nodes, index, check_name(text.strip(), place)))
    amounts = Amounts(network.statement.continuous)
    if field.startswith("node-"):
        field = field.removeprefix("node-")
        value = _number(
            field, text if field == "upper" else text.strip() or "0", f"node {network.nodes[index]}", amounts
        )
        return set_node_limit(network, index, field, value)
    if field == "supply":
        supply = amounts.exact(text.strip() or "0", f"The supply of node {network.nodes[index]}")
        return replace(network, supplies=_with(network.supplies, index, supply))
    value = _number(field, text, f"arc {network.arc_names[index]}", amounts)
    return replace(network, arcs=_with(network.arcs, index, network.arcs[index]._replace(**{field: value})))


def _number(field: str, text: str, owner: str, amounts: Amounts) -> Any:
    """Read the "lower", "upper", "cost1" or "cost2" of an arc or a node. An empty bound is no bound."""
    if field == "lower":
        return amounts.exact(text.strip() or "0", f"The lower bound of {owner}")
    if field == "upper":
        return amounts.exact_upper(text, f"The upper bound of {owner}")
    return parse_cost(text, f"Cost {field[-1]} of {owner}")


def pinned(network: Network) -> Network:
    """Store the nodes' positions as they are on screen, so that adding or removing an arc moves no node."""
    if not drawable(network):
        return network
    # The layout depends on the supplies that are drawn. In a source-to-sink or assignment problem those are
    # `stated_supplies`, which differ from the nodes' own.
    return replace(network, positions=board_positions(replace(network, supplies=network.stated_supplies)))


def _emptiest(places: Sequence[Position]) -> Position:
    """Return the position, on a coarse grid over the drawing area, that is farthest from its nearest node.

    Ties go to the leftmost column, and within it to the row nearest the middle.
    """
    spots = [(x, y) for x in range(0, BOARD[0] + 1, 125) for y in (300, 150, 450, 0, 600)]
    return max(spots, key=lambda s: min(((s[0] - x) ** 2 + (s[1] - y) ** 2 for x, y in places), default=0))


def _with(items: Sequence[Item], index: int, item: Item) -> tuple[Item, ...]:
    return (*items[:index], item, *items[index + 1 :])


def _without(items: Sequence[Item], index: int) -> tuple[Item, ...]:
    return (*items[:index], *items[index + 1 :])
