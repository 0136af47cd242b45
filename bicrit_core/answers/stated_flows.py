"""The flows of the user's problem, each listed once, on the user's arcs and in the user's signs.

The problem is solved as a plain network, `Translation.solved`. The dummy node of an unbalanced problem
creates no duplicate flows, because the flow on the user's arcs determines the flow on the dummy arcs. An
undirected edge does create duplicates: it is solved as two opposite arcs, and adding the same flow to both
changes nothing for the user. There are two ways to avoid listing such flows:

- An edge is replaced by one arc whose flow may be negative. This is done for every edge when all flows are
  listed, and otherwise for the edges that cost nothing.
- On an edge that costs something, going there and back costs more, so only a few such flows have a given
  point and none is efficient. They are listed and then dropped.

If an end of the edge is split in two, its arcs are no longer opposite and cannot be replaced by one. The
flows that use it forwards and those that use it backwards are then listed apart.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..engine.feasibility import feasible_tree
from ..engine.lexicographic_flows import LexicographicFlows
from ..engine.union_find import UnionFind
from ..errors import Infeasible, InputError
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
    if translation.stated.statement.continuous:
        raise InputError(
            "The flows of a continuous problem cannot be listed, as there is no end to them. Choose a "
            "point to get its plan, or state the problem in whole flows."
        )
    if not translation.arcs_of("reverse"):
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
    costless = [edge for edge in translation.arcs_of("reverse") if _is_free_there_and_back(translation, edge)]
    # No cost is negative here, so y1 + y2, scaled to make the costs integers, is an upper bound on the total
    # flow on the arcs whose costs are not both 0.
    paid_for = max(0, int(sum(at) * solved.scale)) if at else 0
    # A flow may be efficient among those that use some edges one way, and yet be dominated.
    classifier = None
    if _with_split_ends(translation, costless):
        classifier = PointClassifier(solved, (yield from feasible_tree(solved)).flow(), front)
    for networks, reached in _with_signed_edges(translation, costless, paid_for):
        found = False
        for network in networks:
            for record in _listed(network, efficient, at, None if costless else front) if network else [None]:
                new = record and reached < _greatest(translation, costless, record.flow)
                if record and new and not translation.uses_both_ways(record.flow):
                    flow, kind = _unsigned(translation, record.flow), record.kind
                    if classifier:
                        kind = yield from classifier.kind(whole_image(solved, flow))
                    if not efficient or kind != "dominated":
                        found = True
                        yield _record(solved, flow, kind)
                yield None
        if not found:
            return


def _is_free_there_and_back(translation: Translation, edge: int) -> bool:
    arcs, at_nodes = translation.solved.arcs, translation.arcs_of("node")
    cycle = [edge, *(at_nodes[end] for end in translation.stated.arcs[edge].ends if end in at_nodes)]
    return not any(any(arcs[arc].costs) for arc in cycle)


def _all_undirected(translation: Translation, front: Sequence[Point] | None) -> Iterator[FlowRecord | None]:
    solved, edges = translation.solved, list(translation.arcs_of("reverse"))
    classifier = PointClassifier(solved, (yield from feasible_tree(solved)).flow(), front)
    for networks, reached in _with_signed_edges(translation, edges, 0):
        found = False
        for network in networks:
            cursor = network and (yield from LexicographicFlows.start(network))
            while cursor:
                if reached < _greatest(translation, edges, cursor.flow):
                    found, flow = True, _unsigned(translation, cursor.flow)
                    yield _record(solved, flow, (yield from classifier.kind(whole_image(solved, flow))))
                yield None
                cursor = cursor if (yield from cursor.advance()) else None
            yield None
        if not found:
            return


def _with_signed_edges(
    translation: Translation, edges: Sequence[int], extra: int
) -> Iterator[tuple[Iterator[Network | None], int]]:
    """Yield networks, with heartbeats, that together have each flow once as regards the undirected `edges`.

    An edge becomes one arc whose flow may be negative. Such an arc needs a finite lower bound, so an
    uncapacitated edge is given a bound that no flow exceeds unless it goes round a cycle of such edges. If
    there is such a cycle, there may be infinitely many flows, and the networks are yielded repeatedly with
    the bound doubled each time. They are paired with the previous bound (−1 for the first), so that the
    caller can skip the flows that it has listed already.
    """
    solved, reverses = translation.solved, translation.arcs_of("reverse")
    if not edges:
        yield iter([solved]), -1
        return
    split = _with_split_ends(translation, edges)
    components = UnionFind(len(translation.stated.nodes))
    uncapacitated = (arc for arc in map(translation.stated.arcs.__getitem__, edges) if arc.upper is None)
    endless = not all(components.union(*arc.ends) for arc in uncapacitated)
    reached = -1
    bound = max(1, extra + sum(max(0, s) for s in solved.supplies) + sum(a.upper or 0 for a in solved.arcs))
    while True:
        arcs = list(solved.arcs)
        for edge in edges:
            most, signed = bound if (upper := arcs[edge].upper) is None else upper, edge not in split
            arcs[edge] = arcs[edge]._replace(lower=-most if signed else 0, upper=most)
            arcs[reverses[edge]] = arcs[reverses[edge]]._replace(upper=0 if signed else most)
        yield _one_way_each(replace(solved, arcs=tuple(arcs)), list(split.items())), reached
        if not endless:
            return
        reached, bound = bound, 2 * bound


def _with_split_ends(translation: Translation, edges: Sequence[int]) -> dict[int, int]:
    """Return the `edges` whose two arcs are not opposite, each with the position of its second arc."""
    arcs, reverses = translation.solved.arcs, translation.arcs_of("reverse")
    return {edge: reverses[edge] for edge in edges if arcs[edge].ends != arcs[reverses[edge]].ends[::-1]}


def _one_way_each(network: Network, pairs: Sequence[tuple[int, int]]) -> Iterator[Network | None]:
    """Yield, with heartbeats, the feasible networks in which one arc of each pair is closed.

    If that is the first arc, the second must carry something, so that no flow is in two of the networks.
    """
    waiting = [(network, 0)]
    while waiting:
        network, settled = waiting.pop()
        try:
            yield from feasible_tree(network) if pairs else ()
        except Infeasible:
            continue
        if settled == len(pairs):
            yield network
            continue
        for used, closed, least in (*pairs[settled][::-1], 1), (*pairs[settled], 0):
            arcs = list(network.arcs)
            if least <= (arcs[used].upper or 0):
                arcs[used], arcs[closed] = arcs[used]._replace(lower=least), arcs[closed]._replace(upper=0)
                waiting.append((replace(network, arcs=tuple(arcs)), settled + 1))


def _greatest(translation: Translation, edges: Sequence[int], flow: Sequence[int]) -> int:
    """Return the greatest absolute flow on an uncapacitated edge among the undirected `edges`, or 0."""
    reverses, arcs = translation.arcs_of("reverse"), translation.solved.arcs
    return max(
        (abs(flow[edge] - flow[reverses[edge]]) for edge in edges if arcs[edge].upper is None), default=0
    )


def _unsigned(translation: Translation, flow: Sequence[int]) -> Flow:
    """Replace each negative flow on an undirected edge by a positive flow on its reverse arc."""
    return translation.solved_flow(translation.stated_flow(flow))


def _record(network: Network, flow: Flow, kind: Kind) -> FlowRecord:
    return FlowRecord(flow, network.image(flow), kind, class_of(network, flow))
