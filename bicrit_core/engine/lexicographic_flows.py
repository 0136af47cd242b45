"""Every feasible flow in lexicographic order, as in Table 5 of the paper."""

from collections.abc import Generator, Iterator

from ..heartbeats import HEARTBEAT_STEPS
from ..network import Flow, Network
from .feasibility import feasible_tree
from .union_find import UnionFind


class Odometer:
    """A feasible flow that steps through all of them in lexicographic order.

    With the earlier arcs held, the values that an arc can take form a range, and one path through later
    arcs moves it along that range. So no step meets a dead end.
    """

    def __init__(self, network: Network, flow: Flow) -> None:
        self.arcs, self.flow, self.work = network.arcs, list(flow), 0
        #: For each node, (arc, other end, +1 along or −1 against), latest arc first.
        self.ways: list[list[tuple[int, int, int]]] = [[] for _ in network.nodes]
        #: The arcs that close a cycle with later ones, latest first. The rest follow from earlier arcs.
        self.dials: list[int] = []
        components = UnionFind(len(network.nodes))
        for position in reversed(range(len(self.arcs))):
            tail, head, lower, upper, _, _ = self.arcs[position]
            if lower != upper:
                self.ways[tail].append((position, head, 1))
                self.ways[head].append((position, tail, -1))
                if not components.union(tail, head):
                    self.dials.append(position)

    @classmethod
    def start(cls, network: Network) -> Generator[None, None, "Odometer"]:
        """Return an odometer at the least flow, which is basic, or raise `Infeasible`."""
        odometer = cls(network, (yield from feasible_tree(network)).flow())
        yield from odometer._rewind(len(odometer.dials))
        return odometer

    def advance(self) -> Generator[None, None, bool]:
        """Move to the next flow, and say whether there was one."""
        for place, arc in enumerate(self.dials):
            if self.flow[arc] != self.arcs[arc].upper and (yield from self._push(arc, 1, 1)):
                yield from self._rewind(place)
                return True
        return False

    def _rewind(self, count: int) -> Iterator[None]:
        for arc in reversed(self.dials[:count]):
            while (spare := self.flow[arc] - self.arcs[arc].lower) and (
                yield from self._push(arc, -1, spare)
            ):
                pass

    def _push(self, arc: int, sign: int, amount: int) -> Generator[None, None, bool]:
        """Move `arc` by up to `amount` round a shortest cycle of later arcs, and say whether it moved."""
        arcs, flow = self.arcs, self.flow
        goal, origin = arcs[arc][:2] if sign > 0 else arcs[arc][1::-1]
        came, queue = {origin: (arc, goal, sign)}, [origin]
        for node in queue:
            if goal in came:
                break
            for later, other, way in self.ways[node]:
                if later <= arc:
                    break
                if other not in came and flow[later] != arcs[later][3 if way > 0 else 2]:
                    came[other] = (later, node, way)
                    queue.append(other)
            self.work += len(self.ways[node]) + 1
            if self.work > HEARTBEAT_STEPS:
                self.work = 0
                yield None
        if goal not in came:
            return False
        cycle, node = [(arc, sign)], goal
        while node != origin:
            later, node, way = came[node]
            cycle.append((later, way))
            if (bound := arcs[later].upper if way > 0 else arcs[later].lower) is not None:
                amount = min(amount, way * (bound - flow[later]))
        for position, way in cycle:
            flow[position] += way * amount
        return True
