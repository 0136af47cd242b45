"""Lazy lists of flows: all of them, those at one point, and the efficient ones.

Each generator yields `FlowRecord`s with None as a heartbeat, may be endless, and raises `Infeasible` or
`Unbounded` before its first flow. A `front` that is passed in saves work, and must be complete.
"""

from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass
from operator import add

from ..engine.boundedness import cheapest_circulation, check_bounded
from ..engine.feasibility import feasible_tree
from ..engine.lexicographic_flows import LexicographicFlows
from ..engine.network_simplex import artificial_tree
from ..engine.recipe import Recipe
from ..engine.tree import Tree
from ..exact import Pair
from ..front import Point, stream
from ..front.direct.narrow import MOST_NARROW_BYTES, MOST_NARROW_VERTICES, narrow_table
from ..front.table.labels import Table
from ..heartbeats import as_heartbeats
from ..network import Flow, Image, Network
from .classes import FlowClass, class_of
from .flow_search.box import Box, whole_image
from .flow_search.relaxation import BoxRelaxation
from .flow_search.search import FlowSearch
from .kinds import Kind, PointClassifier, whole_point


@dataclass(frozen=True)
class FlowRecord:
    """A feasible flow, its point `y`, the kind of that point, and its class."""

    flow: Flow
    y: Image
    kind: Kind
    flow_class: FlowClass


def all_flows(network: Network, front: Sequence[Point] | None = None) -> Iterator[FlowRecord | None]:
    """Yield every feasible flow in lexicographic order, as in Table 5."""
    yield from check_bounded(network)
    cursor = yield from LexicographicFlows.start(network)
    classifier, more = PointClassifier(network, tuple(cursor.flow), front), True
    while more:
        flow = tuple(cursor.flow)
        yield record_of(network, flow, (yield from classifier.kind(whole_image(network, flow))))
        more = yield from cursor.advance()


def flows_at(
    network: Network,
    y: Image,
    front: Sequence[Point] | None = None,
    *,
    efficient: bool = False,
    use_table: bool = True,
) -> Iterator[FlowRecord | None]:
    """Yield the flows whose point is `y`. If `efficient`, a dominated point has none.

    With `use_table`, a narrow network (see `narrow_table`) is solved by dynamic programming. That is far
    quicker, but gives the flows in another order.
    """
    yield from check_bounded(network)
    tree = yield from feasible_tree(network)
    if (point := whole_point(network, y)) is None:
        return
    classifier = PointClassifier(network, base_flow := tree.flow(), front)
    if use_table and (tabled := (yield from _solved_table(network, tree, point))):
        table, labels = tabled
        if not labels:
            return
        if table.point(labels[0]) == point:
            kind = yield from classifier.non_dominated_kind(point)
            yield from (
                None if flow is None else record_of(network, flow, kind)
                for flow in _tabled_flows(tree, table, labels, set())
            )
            return
        classifier.witnesses.append(table.point(labels[0]))
    kind = yield from classifier.kind(point)
    if kind != "dominated":
        search, root = FlowSearch("efficient"), classifier.root
    elif efficient:
        return
    else:
        # Each unit round a cycle of uncapacitated arcs adds at least 1 to y1 + y2, unless it costs nothing.
        yield from classifier.root.feasible()
        extra = sum(point) - sum((yield from classifier.root.minimise(1, 1)))
        search, root = FlowSearch("exact"), BoxRelaxation(Box.around(network, base_flow, max(0, extra)))
    for flow in _with_costless_cycles(network, search, root, [point]):
        yield None if flow is None else record_of(network, flow, kind)


def efficient_flows(network: Network, front: Sequence[Point] | None = None) -> Iterator[FlowRecord | None]:
    """Yield the efficient flows: first one for each point, and then the rest.

    A list that is cut short then covers as many points as it can.
    """
    kinds: dict[Pair, Kind] = {}
    search = FlowSearch("efficient")
    proven = (event if isinstance(event, Point) else None for event in stream(network))
    for point in proven if front is None else front:
        if point is None:
            yield None
            continue
        base_flow = point.flow
        kinds[whole_image(network, base_flow)] = point.kind
        search.seen.add(base_flow)
        yield record_of(network, base_flow, point.kind)
    tree = artificial_tree(network)
    if tabled := (yield from _solved_table(network, tree, (max(kinds)[0], min(kinds)[1]))):
        flows = _tabled_flows(tree, *tabled, search.seen)
    else:
        root = BoxRelaxation(Box.around(network, min(search.seen)))
        flows = _with_costless_cycles(network, search, root, sorted(kinds))
    for flow in flows:
        yield None if flow is None else record_of(network, flow, kinds[whole_image(network, flow)])


def _solved_table(
    network: Network, tree: Tree, ceiling: Pair
) -> Generator[None, None, tuple[Table, list[int]] | None]:
    """Return a solved `Table` of the efficient flows with y at most `ceiling`, and its final labels.

    Return None if the network is not narrow, if a cycle of uncapacitated arcs costs nothing, or if the table
    grows too large.
    """
    table = narrow_table(network, tree, ceiling)
    if not table or any((yield from _costless_circulation(network))):
        return None
    labels = yield from as_heartbeats(table.solve(MOST_NARROW_VERTICES, MOST_NARROW_BYTES, keep=True))
    return None if labels is None else (table, labels)


def _tabled_flows(tree: Tree, table: Table, labels: list[int], seen: set[Flow]) -> Iterator[Flow | None]:
    recipe = Recipe(tuple(tree.lowers))
    for label in labels:
        for amounts in table.flows_at(label):
            flow = recipe.flow(tuple(amounts))
            yield None if flow in seen else flow
            seen.add(flow)


def _with_costless_cycles(
    network: Network, search: FlowSearch, root: BoxRelaxation, points: list[Pair]
) -> Iterator[Flow | None]:
    """Yield the flows at `points` within the bounds of `root`.

    If there is one, and a cycle of uncapacitated arcs costs nothing, there are infinitely many. They are then
    yielded without end, by adding that cycle again and again.
    """
    yield from search.run(root, points)
    if search.seen and any(costless := (yield from _costless_circulation(network))):
        flow = min(search.seen)
        while True:
            flow = tuple(map(add, flow, costless))
            yield None if flow in search.seen else flow


def _costless_circulation(network: Network) -> Generator[None, None, list[int]]:
    """Return a non-zero circulation of cost 0 on uncapacitated arcs, or all zeros if there is none."""
    arcs, (costs1, costs2) = network.arcs, network.whole_costs
    uncapacitated = [position for position, arc in enumerate(arcs) if arc.upper is None]
    # No cycle of uncapacitated arcs has a negative cost. So multiplying the costs by more than the number of
    # arcs, and subtracting 1 from each, makes exactly the cycles of cost 0 negative.
    costs = [(len(uncapacitated) + 1) * (costs1[arc] + costs2[arc]) - 1 for arc in uncapacitated]
    amounts = yield from cheapest_circulation(network, uncapacitated, costs)
    circulation = [0] * len(arcs)
    for arc, amount in zip(uncapacitated, amounts, strict=True):
        circulation[arc] = amount
    return circulation


def record_of(network: Network, flow: Flow, kind: Kind) -> FlowRecord:
    return FlowRecord(flow, network.image(flow), kind, class_of(network, flow))
