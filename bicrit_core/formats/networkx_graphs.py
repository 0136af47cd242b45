"""To and from NetworkX, in the conventions of its own minimum cost flow functions."""

import math
from collections.abc import Mapping
from fractions import Fraction
from numbers import Rational
from typing import Any

from ..errors import InputError
from ..exact import Number, simplest
from ..network import DEFAULT_CRITERIA, Arc, Network
from .values.numbers import parse_cost

_WEIGHTS = ("weight", "weight2")


def from_networkx(
    graph: Any,
    cost1: str = "weight",
    cost2: str = "weight2",
    *,
    demand: str = "demand",
    capacity: str = "capacity",
    lower: str = "lower",
) -> Network:
    """Make a network from a `DiGraph` or `MultiDiGraph`; the other arguments name its attributes.

    A negative demand is a supply, a missing capacity is no limit, and anything else that is missing is 0.
    A float counts as the decimal that Python prints for it. Arcs come in the order of `graph.edges`.
    """
    if not graph.is_directed():
        raise InputError(
            "The graph is undirected. For an arc each way on every edge, use graph.to_directed()."
        )
    edges = list(graph.edges(data=True))
    _check_costs({key for *_, data in edges for key in data} - {capacity, lower}, (cost1, cost2), bool(edges))
    index = {node: position for position, node in enumerate(graph)}
    supplies = [-_whole(data, demand, f"Node {node}") for node, data in graph.nodes(data=True)]
    arcs = []
    for tail, head, data in edges:
        place = f"The edge from {tail} to {head}"
        upper = None if data.get(capacity) in (None, math.inf) else _whole(data, capacity, place)
        costs = _exact(data, cost1, place), _exact(data, cost2, place)
        arcs.append(Arc(index[tail], index[head], _whole(data, lower, place), upper, *costs))
    named = graph.graph.get("criteria", DEFAULT_CRITERIA) if (cost1, cost2) == _WEIGHTS else (cost1, cost2)
    return Network(
        tuple(map(str, graph)), tuple(supplies), tuple(arcs), named, _positions(graph), str(graph.name)
    )


def to_networkx(network: Network, cost1: str = "weight", cost2: str = "weight2") -> Any:
    """Make a `MultiDiGraph` in which the key of an edge is the position of its arc.

    Decimal costs stay `Fraction`s. A lower bound other than 0 becomes the attribute `lower`, which
    NetworkX's own algorithms ignore.
    """
    import networkx

    if len({cost1, cost2, "capacity", "lower"}) < 4:
        raise InputError('The costs need two different attribute names, other than "capacity" and "lower".')
    graph = networkx.MultiDiGraph(name=network.title, criteria=network.criteria)
    for name, supply in zip(network.nodes, network.supplies, strict=True):
        graph.add_node(name, demand=-supply)
    for name, (x, y) in zip(network.nodes, network.positions or (), strict=False):
        graph.nodes[name]["pos"] = (x, -y)
    for position, arc in enumerate(network.arcs):
        data = {cost1: arc.cost1, cost2: arc.cost2, "capacity": arc.upper, "lower": arc.lower or None}
        given = {key: value for key, value in data.items() if value is not None}
        graph.add_edges_from([(network.nodes[arc.tail], network.nodes[arc.head], position, given)])
    return graph


def _check_costs(present: set[Any], costs: tuple[str, str], has_edges: bool) -> None:
    """A cost that no edge has is a mistake, unless it is a default and the edges offer nothing else."""
    for name in costs:
        if has_edges and name not in present and (name not in _WEIGHTS or present - set(costs)):
            offered = ", ".join(sorted(map(repr, present))) or "none"
            raise InputError(
                f"No edge has the attribute {name!r}. Name the two costs; the edges have {offered}."
            )


def _exact(data: Mapping[str, Any], key: str, place: str) -> Number:
    value = data.get(key, 0)
    if isinstance(value, Rational):
        return simplest(Fraction(int(value.numerator), int(value.denominator)))
    # str gives the shortest decimal of a float of any width, NumPy's included.
    return parse_cost(str(value), f"{place}, {key}")


def _whole(data: Mapping[str, Any], key: str, place: str) -> int:
    value = _exact(data, key, place)
    if not isinstance(value, int):
        raise InputError(f"{place}: the {key} {data[key]} is not a whole number, but flows are whole.")
    return value


def _positions(graph: Any) -> tuple[tuple[int, int], ...] | None:
    """Use `pos` if every node has one. NetworkX draws with y up, and its layouts fit in a unit square."""
    try:
        points = [(_exact({"": x}, "", ""), _exact({"": y}, "", "")) for _, (x, y) in graph.nodes(data="pos")]
    except (TypeError, ValueError):
        return None
    scale: Number = 1
    if any(isinstance(value, Fraction) for point in points for value in point):
        scale = Fraction(1000) / (max(max(axis) - min(axis) for axis in zip(*points, strict=True)) or 1)
    return tuple((round(x * scale), round(-y * scale)) for x, y in points) or None
