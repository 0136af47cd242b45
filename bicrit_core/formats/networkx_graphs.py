"""To and from NetworkX, in the conventions of its own minimum cost flow functions."""

import math
from collections.abc import Collection, Mapping
from fractions import Fraction
from numbers import Rational
from typing import Any

from .. import limits
from ..errors import InputError
from ..exact import Number, simplest
from ..messages import Warn
from ..network import DEFAULT_CRITERIA, Amount, Arc, Network, checked
from ..stating import restate
from ..stating.storing import options_from, stored
from .values import positions
from .values.numbers import Amounts, parse_cost
from .values.text import python_warning

_WEIGHTS = ("weight", "weight2")
#: Fractional positions are scaled so that the drawing's longer side has this many whole units.
_LAYOUT_SIDE = 1000


def import_networkx(purpose: str) -> Any:
    """Return NetworkX, which the core does not depend on, or say how to get it."""
    try:
        import networkx
    except ImportError:
        raise InputError(f"{purpose} needs NetworkX. Install it with: pip install networkx") from None
    return networkx


def from_networkx(
    graph: Any,
    cost1: str = "weight",
    cost2: str = "weight2",
    *,
    demand: str = "demand",
    capacity: str = "capacity",
    lower: str = "lower",
    warn: Warn | None = None,
    **statement: Any,
) -> Network:
    """Make a network from a graph. The other arguments name its attributes, or are keywords of `restate`.

    A negative demand is a supply, a missing capacity is no limit, and anything else that is missing is 0.
    A float counts as the decimal that Python prints for it. Arcs come in the order of `graph.edges`.

    >>> import networkx
    >>> graph = networkx.DiGraph([("a", "b", {"capacity": 3, "toll": 2, "hours": 5})])
    >>> networkx.set_node_attributes(graph, {"a": -2, "b": 2}, "demand")
    >>> from_networkx(graph, "toll", "hours").arcs
    (Arc(tail=0, head=1, lower=0, upper=3, cost1=2, cost2=5),)
    """
    if not hasattr(graph, "is_directed"):
        raise InputError(f"from_networkx takes a NetworkX graph, not a {type(graph).__name__}.")
    warn = warn or python_warning
    edges = list(graph.edges(data=True))
    limits.check_counts(len(graph), len(edges))
    of_edges = dict.fromkeys(key for *_, data in edges for key in data)
    of_nodes = dict.fromkeys(key for _, data in graph.nodes(data=True) for key in data)
    _check_costs(of_edges.keys() - {capacity, lower}, (cost1, cost2), bool(edges))
    unused = of_edges.keys() - {cost1, cost2, capacity, lower}
    _check_attribute("edge", "capacity", capacity, of_edges, unused, warn)
    _check_attribute("edge", "lower", lower, of_edges, unused & {"lb", "min", "lower_bound"}, warn)
    _check_attribute("node", "demand", demand, of_nodes, of_nodes.keys() - {"pos"}, warn)
    index = {node: position for position, node in enumerate(graph)}
    stated = stated_by(graph.graph, graph.is_directed())
    arcs, amounts = [], Amounts(stated.get("continuous", False) or statement.get("continuous") is True)

    def amount(data: Mapping[str, Any], key: str, place: str) -> Amount:
        return amounts.checked(_exact(data, key, place), str(data.get(key)), f"{place}, {key}")

    supplies = [-amount(data, demand, f"Node {node}") for node, data in graph.nodes(data=True)]
    for tail, head, data in edges:
        place = f"The edge from {tail} to {head}"
        upper = (
            None if data.get(capacity) in (None, math.inf) else amounts.rounded(_exact(data, capacity, place))
        )
        costs = _exact(data, cost1, place), _exact(data, cost2, place)
        arcs.append(Arc(index[tail], index[head], amount(data, lower, place), upper, *costs))
    amounts.report(warn)
    named = graph.graph.get("criteria", DEFAULT_CRITERIA) if (cost1, cost2) == _WEIGHTS else (cost1, cost2)
    network = Network(
        tuple(map(str, graph)),
        tuple(supplies),
        tuple(arcs),
        named,
        _positions(graph),
        str(graph.name),
        amounts.statement,
    )
    return restate(restate(network, **stated), **statement, warn=warn)


def to_networkx(network: Network, cost1: str = "weight", cost2: str = "weight2") -> Any:
    """Make a `MultiDiGraph` in which the key of an edge is the position of its arc.

    Decimal costs stay `Fraction`s. A lower bound other than 0 becomes the attribute `lower`, and a
    `Statement` other than the default goes into `graph.graph["problem"]`. NetworkX's own algorithms ignore
    both.

    >>> road = Network(("a", "b"), (2, -2), (Arc(0, 1, 0, 3, 2, 5),))
    >>> list(to_networkx(road).edges(data=True))
    [('a', 'b', {'weight': 2, 'weight2': 5, 'capacity': 3})]
    """
    networkx = import_networkx("to_networkx")
    checked(network)

    if len({cost1, cost2, "capacity", "lower"}) < 4:
        raise InputError('The costs need two different attribute names, other than "capacity" and "lower".')
    graph = networkx.MultiDiGraph(name=network.title, criteria=network.criteria)
    if not network.statement.plain:
        graph.graph["problem"] = stored(network)
    for name, supply in zip(network.nodes, network.supplies, strict=True):
        graph.add_node(name, demand=-supply)
    for name, (x, y) in zip(network.nodes, network.positions or (), strict=False):
        graph.nodes[name]["pos"] = (x, -y)
    for position, arc in enumerate(network.arcs):
        data = {cost1: arc.cost1, cost2: arc.cost2, "capacity": arc.upper, "lower": arc.lower or None}
        given = {key: value for key, value in data.items() if value is not None}
        graph.add_edges_from([(network.nodes[arc.tail], network.nodes[arc.head], position, given)])
    return graph


def stated_by(attributes: Mapping[str, Any], directed: bool) -> dict[str, Any]:
    """Return the keywords of `restate` given by a graph's "problem" attribute or by its being undirected."""
    pairs = attributes.get("problem")
    stated = options_from(pairs.items(), "The graph") if isinstance(pairs, Mapping) else {}
    return stated if directed else stated | {"undirected": True}


def _check_attribute(
    owner: str, keyword: str, name: str, present: Collection[Any], unused: Collection[Any], warn: Warn
) -> None:
    """Raise an error if the user named an attribute that no node or edge (the `owner`) has.

    If the missing name is only the default, warn instead about any `unused` attributes, since one of those
    may be the one intended.
    """
    if name in present:
        return
    offered = ", ".join(sorted(map(repr, present if name != keyword else unused))) or "none"
    advice = f"No {owner} has the attribute {name!r}. To use another, name it with {keyword}="
    if name != keyword:
        raise InputError(f"{advice}; the {owner}s have {offered}.")
    if unused:
        warn(f"{advice}; not used: {offered}.")


def _check_costs(present: set[Any], costs: tuple[str, str], has_edges: bool) -> None:
    """Raise an error for each name in `costs` that is an attribute of no edge.

    A default name that the caller did not choose is excused, and gives a cost of 0, unless the edges have
    some unused attribute which the caller may have meant.
    """
    defaults = _WEIGHTS if costs == _WEIGHTS else _WEIGHTS[1:]
    for name in costs:
        if has_edges and name not in present and (name not in defaults or present - set(costs)):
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


def _positions(graph: Any) -> tuple[tuple[int, int], ...] | None:
    """Return drawing positions from the nodes' attribute `pos`, or None unless every node has one.

    They are flipped and, if fractional, scaled up, because NetworkX draws with y upwards and its layouts fit
    in a unit square.
    """
    try:
        points = [(_exact({"": x}, "", ""), _exact({"": y}, "", "")) for _, (x, y) in graph.nodes(data="pos")]
    except (TypeError, ValueError):
        return None
    return positions.place(points, _LAYOUT_SIDE) or None
