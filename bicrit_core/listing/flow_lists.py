"""Lazy lists of flows: all of them, those at one point, and the efficient ones.

Each generator yields `FlowRecord`s with None as a heartbeat, may be endless, and raises `Infeasible` or
`Unbounded` before its first flow. A `front` that is passed in saves work, and must be complete.
"""

from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass
from operator import add

from ..engine.boundedness import cheapest_circulation, check_bounded
from ..engine.feasibility import feasible_tree
from ..engine.lexicographic_flows import Odometer
from ..exact import Pair
from ..front import Point, stream
from ..network import Flow, Image, Network
from .classes import FlowClass, class_of
from .flow_search.box import Box, whole_image
from .flow_search.relaxation import BoxRelaxation
from .flow_search.search import FlowSearch
from .kinds import Judge, Kind, whole_point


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
    odometer = yield from Odometer.start(network)
    judge, more = Judge(network, tuple(odometer.flow), front), True
    while more:
        flow = tuple(odometer.flow)
        yield _record(network, flow, (yield from judge.kind(whole_image(network, flow))))
        more = yield from odometer.advance()


def flows_at(
    network: Network, y: Image, front: Sequence[Point] | None = None, *, efficient: bool = False
) -> Iterator[FlowRecord | None]:
    """Yield the flows whose point is `y`, in no set order. If `efficient`, a dominated point has none."""
    yield from check_bounded(network)
    anchor = (yield from feasible_tree(network)).flow()
    if (point := whole_point(network, y)) is None:
        return
    judge = Judge(network, anchor, front)
    kind = yield from judge.kind(point)
    if kind != "dominated":
        search, root = FlowSearch("efficient"), judge.root
    elif efficient:
        return
    else:
        # Each unit round a cycle of unlimited arcs adds at least 1 to y1 + y2, unless the cycle is idle.
        yield from judge.root.feasible()
        extra = sum(point) - sum((yield from judge.root.minimise(1, 1)))
        search, root = FlowSearch("exact"), BoxRelaxation(Box.around(network, anchor, max(0, extra)))
    for flow in _with_idle_cycles(network, search, root, [point]):
        yield None if flow is None else _record(network, flow, kind)


def efficient_flows(network: Network, front: Sequence[Point] | None = None) -> Iterator[FlowRecord | None]:
    """Yield the efficient flows: first one for each point, so that a cut-off list is broad, then the rest."""
    kinds: dict[Pair, Kind] = {}
    search = FlowSearch("efficient")
    proven = (event if isinstance(event, Point) else None for event in stream(network))
    for point in proven if front is None else front:
        if point is None:
            yield None
            continue
        anchor = point.flow
        kinds[whole_image(network, anchor)] = point.kind
        search.seen.add(anchor)
        yield _record(network, anchor, point.kind)
    root = BoxRelaxation(Box.around(network, min(search.seen)))
    for flow in _with_idle_cycles(network, search, root, sorted(kinds)):
        yield None if flow is None else _record(network, flow, kinds[whole_image(network, flow)])


def _with_idle_cycles(
    network: Network, search: FlowSearch, root: BoxRelaxation, points: list[Pair]
) -> Iterator[Flow | None]:
    """Search the box. Beyond it lie only the flows that an idle cycle adds, and those never end."""
    yield from search.run(root, points)
    if search.seen and any(idle := (yield from _idle_cycles(network))):
        flow = min(search.seen)
        while True:
            flow = tuple(map(add, flow, idle))
            yield None if flow in search.seen else flow


def _idle_cycles(network: Network) -> Generator[None, None, list[int]]:
    """Return a circulation on unlimited arcs that costs nothing. It is 0 only if there is no other."""
    arcs, (first, second) = network.arcs, network.whole_costs
    free = [position for position, arc in enumerate(arcs) if arc.upper is None]
    # No such cycle has a negative cost, and this small reward for each arc outweighs only a cost of 0.
    costs = [(len(free) + 1) * (first[arc] + second[arc]) - 1 for arc in free]
    amounts = yield from cheapest_circulation(network, free, costs)
    circulation = [0] * len(arcs)
    for arc, amount in zip(free, amounts, strict=True):
        circulation[arc] = amount
    return circulation


def _record(network: Network, flow: Flow, kind: Kind) -> FlowRecord:
    return FlowRecord(flow, network.image(flow), kind, class_of(network, flow))
