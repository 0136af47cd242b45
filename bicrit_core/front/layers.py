"""A search for the edges of the hull along which flow moves on to *penalty* arcs, of very high cost.

One unit of flow moves the point so far along such an edge that reduced costs rule out almost no arc, and the
other searches are slow. But if the penalty arcs share a node, they can be moved to a new copy of that node,
whose supply then fixes their total flow. Each value of that total gives a *layer*: an ordinary network with
the penalty subtracted from those arcs' costs, whose own hull bounds its points closely.
"""

from collections.abc import Generator
from itertools import count
from typing import NamedTuple

from ..errors import Infeasible
from ..heartbeats import TIME_SLICE, Captured, as_heartbeats
from ..network import Arc, Network
from .coverage import Coverage
from .edges import EdgeSearch
from .hull import Hull, first_tree
from .point import Point
from .scheduler import Scheduler
from .window.archive import Archive
from .window.residual_network import ResidualNetwork

#: A penalty is at least this many times any other cost in its criterion. With a smaller ratio, the other
#: searches are fast enough.
PENALTY_RATIO = 100
#: The units of work between two heartbeats of a layer, on average. Most of its windows are quick.
HEARTBEAT_WORK = TIME_SLICE // 8


class Penalty(NamedTuple):
    """Arcs that cost at least `price` in one criterion. They share their tail (`end` 0) or head (1)."""

    criterion: int
    price: int
    arcs: set[int]
    end: int


def find_penalty(residual_net: ResidualNetwork) -> Penalty | None:
    """Return a `Penalty` whose arcs' total flow changes along the segment, or None if none is found."""
    priced_tree, segment = residual_net.priced_tree, residual_net.segment
    for criterion, costs in enumerate((priced_tree.costs1, priced_tree.costs2)):
        half = max(costs) // 2
        if abs(segment.step[criterion]) <= half or half <= 0:
            continue
        arcs = {arc for arc, cost in enumerate(costs) if cost > half}
        price, rest = min([costs[arc] for arc in arcs]), [abs(cost) for cost in costs if cost <= half]
        if not any(rest) or price < PENALTY_RATIO * max(*rest, 2 * half - price):
            continue
        for end in 0, 1:
            if len({residual_net.tree.tail_of[2 * arc + end] for arc in arcs}) == 1:
                return Penalty(criterion, price, arcs, end)
    return None


def search_layers(residual_net: ResidualNetwork, archive: Archive) -> Generator[int, None, None]:
    """Close every zone of the archive, by solving one layer after another.

    The total flow on the penalty arcs is raised from that of the base flow, and then lowered, a unit at a
    time.

    Each direction stops at the first layer that is infeasible or lies beyond the window. A layer's least cost
    is convex in that total, so no later layer can have a point in the window.
    """
    tree, open_excess = residual_net.tree, archive.open_excess()
    if open_excess <= 0 or not (penalty := find_penalty(residual_net)):
        return
    nontree_arcs = yield from residual_net.within(open_excess)
    arcs = sorted(
        {arc for arc in range(tree.arc_count) if tree.state[arc] < 0} | {r >> 1 for _, r in nontree_arcs}
    )
    layers = _Layers(residual_net, archive, penalty, arcs)
    for changes in count(0), count(-1, -1):
        for change in changes:
            for _ in (in_window := Captured(layers.search(change))):
                yield HEARTBEAT_WORK
            if not in_window.result:
                break
    archive.proven_excess = max(archive.proven_excess, open_excess)


class _Layers:
    """The layers, as networks whose flows are changes to the base flow.

    The criterion that has the penalty is always their criterion 2.
    """

    def __init__(
        self, residual_net: ResidualNetwork, archive: Archive, penalty: Penalty, arcs: list[int]
    ) -> None:
        tree, priced_tree = residual_net.tree, residual_net.priced_tree
        self.archive, self.penalty, self.arcs = archive, penalty, arcs
        self.scheduler = Scheduler(search_layers)
        self.names = tuple(map(str, range(tree.node_count + 1)))
        self.shared_node = tree.tail_of[2 * min(penalty.arcs) + penalty.end]
        costs = priced_tree.costs1, priced_tree.costs2
        self.rows = []
        for arc in arcs:
            ends, price = tree.tail_of[2 * arc : 2 * arc + 2], 0
            if arc in penalty.arcs:
                ends[penalty.end], price = tree.node_count, penalty.price
            rise, fall = tree.residual_capacity[2 * arc : 2 * arc + 2]
            first, second = costs[1 - penalty.criterion][arc], costs[penalty.criterion][arc] - price
            self.rows.append(Arc(ends[0], ends[1], -fall, rise, first, second))

    def search(self, change: int) -> Generator[None, None, bool]:
        """Archive the points of the layer with `change` more units on the penalty arcs than the base flow.

        Return False if the layer is infeasible, or if its least y1 or least y2 lies beyond the window.
        """
        supplies, archive = [0] * len(self.names), self.archive
        supplies[-1] = -change if self.penalty.end else change
        supplies[self.shared_node] = -supplies[-1]
        network = Network(self.names, tuple(supplies), tuple(self.rows))
        try:
            hull = Hull(network, (yield from first_tree(network)))
        except Infeasible:
            return False
        yield from as_heartbeats(hull.walk())
        corners = [point.whole for point in hull.corners]
        least1, least2 = self._in_window(corners[0][0], corners[-1][1], change)
        if least1 > archive.y1s[-1] or least2 > archive.y2s[0]:
            return False
        for point in hull.corners:
            self._record(point, change)
        other = 1 - self.penalty.criterion
        tops = [
            corner[other] for _, *corner in archive.zones() if least1 <= corner[0] and least2 <= corner[1]
        ]
        if tops and hull.edges:
            coverage, span = Coverage(), (corners[0][0], max(tops) - archive.base[other])
            coverage.set_hull(corners)
            for event in EdgeSearch(hull, coverage, False, span, self.scheduler).run():
                if type(event) is Point:
                    self._record(event, change)
                else:
                    yield None
        return True

    def _in_window(self, first: int, second: int, change: int) -> tuple[int, int]:
        """Return the point of the full network that a layer's point stands for."""
        second += change * self.penalty.price
        change1, change2 = (first, second) if self.penalty.criterion else (second, first)
        return self.archive.base[0] + change1, self.archive.base[1] + change2

    def _record(self, point: Point, change: int) -> None:
        if self.archive.in_zone(*(y := self._in_window(*point.whole, change))):
            pairs = zip(self.arcs, point.flow, strict=True)
            self.archive.add(*y, tuple([((2 * arc,), amount) for arc, amount in pairs if amount]))
