"""The flows of the user's problem, each listed once, on the user's arcs and in the user's signs.

The problem is solved as a plain network, `Translation.solved`. The dummy node of an unbalanced problem
creates no duplicate flows, because the flow on the user's arcs determines the flow on the dummy arcs. An
undirected edge does create duplicates: it is solved as two opposite arcs, and adding the same flow to both
changes nothing for the user. There are two ways to avoid listing such flows:

- An edge is replaced by one arc whose flow may be negative. This is done for every edge when all flows are
  listed, and otherwise for the edges that cost nothing.
- On an edge that costs something, going there and back costs more, so only a few such flows have a given
  point and none is efficient. They are listed and then dropped.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from ..engine.feasibility import feasible_tree
from ..engine.lexicographic_flows import LexicographicFlows
from ..engine.union_find import UnionFind
from ..front import Point
from ..listing import FlowRecord, all_flows, efficient_flows, flows_at
from ..listing.classes import class_of
from ..listing.flow_search.box import whole_image
from ..listing.kinds import Kind, PointClassifier
from ..network import Flow, Image, Network
from ..stating import Translation


def stated_flows(
    translation: Translation, efficient: bool = False, at: Image | None = None
) -> Iterator[FlowRecord | None]:
    """Yield every feasible flow, or the `efficient` ones, or those `at` a point, with heartbeats."""
    for record in distinct_flows(translation, efficient, at and translation.solved_y(at)):
        yield record and stated_record(translation, record)


def stated_record(translation: Translation, record: FlowRecord) -> FlowRecord:
    """Convert a flow's record to the user's arcs and signs, keeping its `flow_class` (basic and so on).

    That classification is of the flow in the solved network, where an undirected edge with no flow is at a
    bound and so is not a free arc.
    """
    if translation.stated is translation.solved:
        return record
    return replace(record, flow=translation.stated_flow(record.flow), y=translation.stated_y(record.y))


def distinct_flows(
    translation: Translation,
    efficient: bool = False,
    at: Image | None = None,
    front: Sequence[Point] | None = None,
) -> Iterator[FlowRecord | None]:
    """Yield one flow of `translation.solved` for each flow of the user's problem, with heartbeats.

    This is `stated_flows` without the conversion to the user's arcs and signs, so `at` and `front` refer to
    the solved network too. Passing the complete `front`, if it is known, saves work.
    """
    if not translation.reversed_edges:
        return _listed(translation.solved, efficient, at, front)
    if efficient or at is not None:
        return _some_undirected(translation, efficient, at, front)
    return _all_undirected(translation, front)


def _listed(
    network: Network, efficient: bool, at: Image | None, front: Sequence[Point] | None
) -> Iterator[FlowRecord | None]:
    if at is not None:
        return flows_at(network, at, front, efficient=efficient)
    return efficient_flows(network, front) if efficient else all_flows(network, front)


def _some_undirected(
    translation: Translation, efficient: bool, at: Image | None, front: Sequence[Point] | None
) -> Iterator[FlowRecord | None]:
    solved = translation.solved
    costless = [edge for edge in translation.reversed_edges if not any(solved.arcs[edge].costs)]
    # No cost is negative here, so y1 + y2, scaled to make the costs integers, is an upper bound on the total
    # flow on the arcs whose costs are not both 0.
    paid_for = max(0, int(sum(at) * solved.scale)) if at else 0
    for network, reached in _with_signed_edges(translation, costless, paid_for):
        found = False
        for record in _listed(network, efficient, at, None if costless else front):
            new = record and reached < _greatest(translation, costless, record.flow)
            if record and new and not translation.uses_both_ways(record.flow):
                found = True
                yield _record(solved, _unsigned(translation, record.flow), record.kind)
            else:
                yield None
        if not found:
            return


def _all_undirected(translation: Translation, front: Sequence[Point] | None) -> Iterator[FlowRecord | None]:
    solved, edges = translation.solved, translation.reversed_edges
    classifier = PointClassifier(solved, (yield from feasible_tree(solved)).flow(), front)
    for network, reached in _with_signed_edges(translation, edges, 0):
        cursor, more = (yield from LexicographicFlows.start(network)), True
        while more:
            if reached < _greatest(translation, edges, cursor.flow):
                flow = _unsigned(translation, cursor.flow)
                yield _record(solved, flow, (yield from classifier.kind(whole_image(solved, flow))))
            else:
                yield None
            more = yield from cursor.advance()


def _with_signed_edges(
    translation: Translation, edges: Sequence[int], extra: int
) -> Iterator[tuple[Network, int]]:
    """Yield the solved network with each of the undirected `edges` as one arc whose flow may be negative.

    Such an arc needs a finite lower bound, so an uncapacitated edge is given a bound that no flow exceeds
    unless it goes round a cycle of such edges. If there is such a cycle, there are infinitely many flows, and
    the network is yielded repeatedly with the bound doubled each time. Each network is paired with the
    previous bound (−1 for the first), so that the caller can skip the flows that it has listed already.
    """
    solved = translation.solved
    if not edges:
        yield solved, -1
        return
    way_back = dict(zip(translation.reversed_edges, count(len(translation.stated.arcs))))
    components = UnionFind(len(solved.nodes))
    endless = not all(components.union(*solved.arcs[e].ends) for e in edges if solved.arcs[e].upper is None)
    reached = -1
    bound = max(1, extra + sum(max(0, s) for s in solved.supplies) + sum(a.upper or 0 for a in solved.arcs))
    while True:
        arcs = list(solved.arcs)
        for edge in edges:
            most = bound if (upper := arcs[edge].upper) is None else upper
            arcs[edge] = arcs[edge]._replace(lower=-most, upper=most)
            arcs[way_back[edge]] = arcs[way_back[edge]]._replace(upper=0)
        yield replace(solved, arcs=tuple(arcs)), reached
        if not endless:
            return
        reached, bound = bound, 2 * bound


def _greatest(translation: Translation, edges: Sequence[int], flow: Sequence[int]) -> int:
    """Return the greatest absolute flow on an uncapacitated edge among the undirected `edges`, or 0."""
    return max((abs(flow[edge]) for edge in edges if translation.solved.arcs[edge].upper is None), default=0)


def _unsigned(translation: Translation, flow: Sequence[int]) -> Flow:
    """Replace each negative flow on an undirected edge by a positive flow on its reverse arc."""
    return translation.solved_flow(translation.stated_flow(flow))


def _record(network: Network, flow: Flow, kind: Kind) -> FlowRecord:
    return FlowRecord(flow, network.image(flow), kind, class_of(network, flow))
