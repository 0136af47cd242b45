"""Every feasible flow in lexicographic order, as in Table 5 of the paper."""

from collections.abc import Generator, Iterator

from ..heartbeats import HEARTBEAT_STEPS
from ..network import Flow, Network
from .feasibility import feasible_tree
from .union_find import UnionFind


class LexicographicFlows:
    """A feasible `flow` that can be advanced to the next one in lexicographic order.

    With the earlier arcs fixed, the feasible amounts on an arc form an interval, and an augmenting cycle
    through later arcs moves it along that interval. So the enumeration never has to backtrack.
    """

    def __init__(self, network: Network, flow: Flow) -> None:
        self.arcs, self.flow, self.work = network.arcs, list(flow), 0
        #: For each node, (arc, other end, +1 if it leaves the node or −1 if it enters), last arc first.
        self.incident: list[list[tuple[int, int, int]]] = [[] for _ in network.nodes]
        #: The arcs that close a cycle with later ones, last first. The flow on any other arc is determined by
        #: the flows on the arcs before it.
        self.independent_arcs: list[int] = []
        components = UnionFind(len(network.nodes))
        for position in reversed(range(len(self.arcs))):
            tail, head, lower, upper, _, _ = self.arcs[position]
            if lower != upper:
                self.incident[tail].append((position, head, 1))
                self.incident[head].append((position, tail, -1))
                if not components.union(tail, head):
                    self.independent_arcs.append(position)

    @classmethod
    def start(cls, network: Network) -> Generator[None, None, "LexicographicFlows"]:
        """Begin at the least flow, which is basic, or raise `Infeasible`."""
        cursor = cls(network, (yield from feasible_tree(network)).flow())
        yield from cursor._minimise(len(cursor.independent_arcs))
        return cursor

    def advance(self) -> Generator[None, None, bool]:
        """Move to the next flow, and say whether there was one."""
        for place, arc in enumerate(self.independent_arcs):
            if self.flow[arc] != self.arcs[arc].upper and (yield from self._push(arc, 1, 1)):
                yield from self._minimise(place)
                return True
        return False

    def _minimise(self, count: int) -> Iterator[None]:
        """Lower each of the last `count` independent arcs as far as it goes, the earliest of them first."""
        for arc in reversed(self.independent_arcs[:count]):
            while (above_lower := self.flow[arc] - self.arcs[arc].lower) and (
                yield from self._push(arc, -1, above_lower)
            ):
                pass

    def _push(self, arc: int, sign: int, amount: int) -> Generator[None, None, bool]:
        """Move `arc` by up to `amount` round a shortest cycle of later arcs, and say whether it moved."""
        arcs, flow = self.arcs, self.flow
        goal, origin = arcs[arc].ends if sign > 0 else arcs[arc].ends[::-1]
        reached_by, queue = {origin: (arc, goal, sign)}, [origin]
        for node in queue:
            if goal in reached_by:
                break
            for later, other, later_sign in self.incident[node]:
                if later <= arc:
                    break
                bound = arcs[later].upper if later_sign > 0 else arcs[later].lower
                if other not in reached_by and flow[later] != bound:
                    reached_by[other] = (later, node, later_sign)
                    queue.append(other)
            self.work += len(self.incident[node]) + 1
            if self.work > HEARTBEAT_STEPS:
                self.work = 0
                yield None
        if goal not in reached_by:
            return False
        cycle, node = [(arc, sign)], goal
        while node != origin:
            later, node, later_sign = reached_by[node]
            cycle.append((later, later_sign))
            if (bound := arcs[later].upper if later_sign > 0 else arcs[later].lower) is not None:
                amount = min(amount, later_sign * (bound - flow[later]))
        for position, change in cycle:
            flow[position] += change * amount
        return True
