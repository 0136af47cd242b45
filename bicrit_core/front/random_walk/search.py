"""Find points on and above an edge with many optimal flows, by pushing flow round random cycles.

This search finds points, but never proves that none is missing.
"""

from collections.abc import Generator

from ..window.archive import Archive
from ..window.residual_network import ResidualNetwork
from ..window.subnetwork import Subnetwork, build_subnetwork

#: One call of `_Walk.approach` does about this many units of work, which is half a time slice.
REPORT_WORK = 5000
#: After a push, the flows with up to this many units more or less round the same cycle are offered to the
#: archive too.
NEIGHBOURS = 4
#: A cycle that leads away from the zone is taken once in so many times, to escape local optima.
WORSENING_ODDS = 4


def random_walk(residual_net: ResidualNetwork, archive: Archive) -> Generator[int, None, None]:
    """Steer the flow into each open zone in turn, with more attempts on each pass. Yield the work done."""
    if not (yield from residual_net.has_ties()):
        return
    walk = _Walk((yield from build_subnetwork(residual_net, archive)))
    passed, attempts = archive.base[0] - 1, 3
    while zones := archive.zones():
        yield len(archive.y1s)
        if not (ahead := [zone for zone in zones if zone[1] > passed]):
            ahead, attempts = zones, attempts + 1 + attempts // 2
        for _, corner1, epsilon in ahead[: 1 + len(zones) // 16]:
            passed = corner1
            for _ in range(attempts):
                if archive.excess(archive.max_y1(epsilon), epsilon) <= archive.proven_excess:
                    break
                yield walk.approach(epsilon)


class _Walk:
    """A flow changed by random cycles. It ignores the tree, whose pivots would mostly be degenerate."""

    def __init__(self, subnetwork: Subnetwork) -> None:
        self.subnetwork, self.lp, self._seed = subnetwork, subnetwork.root, 0
        tree, (w1, w2) = self.lp.tree, subnetwork.archive.weights
        #: For each node, the (residual arc, head, excess, w1 times the change in y1) of each arc out of it.
        self.out_arcs: list[list[tuple[int, int, int, int]]] = [[] for _ in range(tree.node_count)]
        for res_arc in range(2 * tree.arc_count):
            change1, change2 = self.lp.reduced_costs(res_arc)
            item = res_arc, tree.head_of[res_arc], w1 * change1 + w2 * change2, w1 * change1
            self.out_arcs[tree.tail_of[res_arc]].append(item)

    def random_below(self, bound: int) -> int:
        """Return a pseudo-random whole number below `bound`.

        It comes from Knuth's linear congruential generator, so that runs repeat in every version of Python.
        """
        self._seed = (self._seed * 6364136223846793005 + 1442695040888963407) & 0xFFFFFFFFFFFFFFFF
        return (self._seed >> 32) % bound

    def approach(self, epsilon: int) -> int:
        """Push flow round random cycles that lead towards the zone at ε, and return the work done.

        The cycles are those that one more arc would close on a random residual path. The *distance* is the
        greater of the weighted amounts by which y1 and y2 exceed the zone's corner.
        """
        archive, residual, work = self.subnetwork.archive, self.lp.tree.residual_capacity, 0
        w1, w2 = archive.weights
        while work < REPORT_WORK:
            over1, over2 = w1 * (self.lp.y[0] - archive.max_y1(epsilon)), w2 * (self.lp.y[1] - epsilon)
            room, distance = max(-over1 - over2, 0), max(over1, over2)
            node, excess, total, path = self.random_below(len(self.out_arcs)), 0, 0, [-1]
            # For each node of the path, its position, and the excess and the weighted change in y1 up to it.
            visited = {node: (1, 0, 0)}
            while True:
                work += 30 + 2 * len(self.out_arcs[node])
                back, spare = path[-1] ^ 1, room - excess
                # An arc to a node of the path closes a cycle, and any other arc could extend the path.
                closing, onward = [], []
                for res_arc, head, extra, cost in self.out_arcs[node]:
                    if extra > spare or not residual[res_arc] or res_arc == back:
                        continue
                    if head in visited:
                        position, excess_there, total_there = visited[head]
                        rise1 = total + cost - total_there
                        rise2 = excess + extra - excess_there - rise1
                        closing.append((max(over1 + rise1, over2 + rise2), rise1, rise2, res_arc, position))
                    else:
                        onward.append((res_arc, head, extra, cost))
                if closing:
                    after, rise1, rise2, res_arc, position = min(closing)
                    overshoots = abs(rise1 - rise2) > abs(over1 - over2)
                    if after <= distance or (overshoots and not self.random_below(WORSENING_ODDS)):
                        units = (over2 - over1) // (rise1 - rise2) if rise1 != rise2 else 0
                        self._push([*path[position:], res_arc], (rise1 // w1, rise2 // w2), units)
                        work += 100
                        break
                if not onward or (closing and not self.random_below(3)):
                    break
                res_arc, node, extra, cost = onward[self.random_below(len(onward))]
                path.append(res_arc)
                visited[node] = len(path), (excess := excess + extra), (total := total + cost)
        return work

    def _push(self, cycle: list[int], step: tuple[int, int], units: int) -> None:
        """Push about `units` round a cycle, or a random amount if the cycle does not move the point.

        The flows within `NEIGHBOURS` units of that amount are archived if they fall in a zone.
        """
        most = min([self.lp.tree.residual_capacity[res_arc] for res_arc in cycle])
        amount = min(max(units, 1), most) if any(step) else 1 + self.random_below(most)
        for units in range(max(amount - NEIGHBOURS, 1), min(amount + NEIGHBOURS, most) + 1):
            self.subnetwork.record_flow(self.lp, cycle, step, units)
        self.lp.push(cycle, step, amount)
