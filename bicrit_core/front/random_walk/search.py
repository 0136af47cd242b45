"""Find supported points on an edge with many optimal flows, by pushing flow round random cycles.

The cycles have no *excess*: their cost is 0 under the edge's weights. This search finds points, but never
proves that none is missing.
"""

from collections.abc import Generator

from ..window.archive import Archive
from ..window.subnetwork import Subnetwork

#: One call of `_Walk.approach` does about this many units of work, which is half a time slice.
REPORT_WORK = 5000
#: After a push, the flows with up to this many units more or less round the same cycle are offered to the
#: archive too.
NEIGHBOURS = 4
#: A cycle that leads away from the target is taken once in so many times, to escape local optima.
WORSENING_ODDS = 4


def random_walk(subnetwork: Subnetwork, archive: Archive) -> Generator[int, None, None]:
    """Steer y1 towards the middle of each open zone in turn, with more attempts on each pass. Yield the work.

    `subnetwork` holds only arcs with no excess, so every flow lies on the edge.
    """
    walk, target, attempts, (w1, _) = _Walk(subnetwork), archive.base[0], 3, archive.weights
    while zones := archive.zones():
        yield len(archive.y1s)
        ahead = [zone for zone in zones if zone[1] - zone[0] // w1 > target]
        if not ahead:
            ahead, attempts = zones, attempts + 1 + attempts // 2
        for excess, max_y1, epsilon in ahead[: 1 + len(zones) // 16]:
            target = max_y1 - excess // w1 // 2
            for _ in range(attempts):
                if archive.max_y1(epsilon) < max_y1:
                    break
                yield walk.approach(target)


class _Walk:
    """A flow changed by random cycles. It ignores the tree, whose pivots would mostly be degenerate."""

    def __init__(self, subnetwork: Subnetwork) -> None:
        self.subnetwork, self.lp, self._seed = subnetwork, subnetwork.root, 0
        tree = self.lp.tree
        self.out_arcs: list[list[tuple[int, int, int]]] = [[] for _ in range(tree.node_count)]
        for res_arc, (tail, head) in enumerate(zip(tree.tail_of, tree.head_of, strict=True)):
            change1 = self.lp.costs1[res_arc >> 1]
            self.out_arcs[tail].append((res_arc, head, -change1 if res_arc & 1 else change1))

    def random_below(self, bound: int) -> int:
        """Return a pseudo-random whole number below `bound`.

        It comes from Knuth's linear congruential generator, so that runs repeat in every version of Python.
        """
        self._seed = (self._seed * 6364136223846793005 + 1442695040888963407) & 0xFFFFFFFFFFFFFFFF
        return (self._seed >> 32) % bound

    def approach(self, target: int) -> int:
        """Move y1 towards `target` by pushing flow round random cycles, and return the work done.

        The cycles are those that one more arc would close on a random residual path.
        """
        residual, work = self.lp.tree.residual_capacity, 0
        while work < REPORT_WORK:
            node, total, path = self.random_below(len(self.out_arcs)), 0, [-1]
            # For each node of the path, its position and the change in y1 up to it.
            visited = {node: (1, 0)}
            while True:
                work += 30 + 2 * len(self.out_arcs[node])
                back, offset = path[-1] ^ 1, self.lp.y[0] - target
                res_arcs = [item for item in self.out_arcs[node] if residual[item[0]] and item[0] != back]
                closing = [
                    (abs(offset + (change1 := total + cost - visited[head][1])), change1, res_arc, head)
                    for res_arc, head, cost in res_arcs
                    if head in visited
                ]
                if closing:
                    distance, change1, res_arc, head = min(closing)
                    if distance <= abs(offset) or (
                        abs(change1) > abs(offset) and not self.random_below(WORSENING_ODDS)
                    ):
                        self._push([*path[visited[head][0] :], res_arc], change1, offset)
                        work += 100
                        break
                res_arcs = [item for item in res_arcs if item[1] not in visited]
                if not res_arcs or (closing and not self.random_below(3)):
                    break
                res_arc, node, cost = res_arcs[self.random_below(len(res_arcs))]
                path.append(res_arc)
                visited[node] = len(path), (total := total + cost)
        return work

    def _push(self, cycle: list[int], change1: int, offset: int) -> None:
        """Push round a cycle about the amount that cancels `offset`, which is y1 minus the target.

        The flows within `NEIGHBOURS` units of that amount are archived if they fall in a zone.
        """
        lp, (w1, w2) = self.lp, self.subnetwork.archive.weights
        most = min([lp.tree.residual_capacity[res_arc] for res_arc in cycle])
        step = (change1, -change1 * w1 // w2)
        amount = min(max(-offset // change1, 1), most) if change1 else 1 + self.random_below(most)
        for units in range(max(amount - NEIGHBOURS, 1), min(amount + NEIGHBOURS, most) + 1):
            self.subnetwork.record_flow(lp, cycle, step, units)
        lp.push(cycle, step, amount)
