"""Fill a tied edge by pushing flow round random level cycles. This finds points and proves nothing."""

from collections.abc import Iterator

from ..window.archive import Archive
from ..window.subnetwork import Reduced

#: The work between two yields.
SLICE = 5000
#: At most this many flows round one cycle are offered, on each side of the target.
NEAR = 4
#: A cycle that leads away from the target is taken once in so many times.
STRAY = 4


def wander(reduced: Reduced, archive: Archive) -> Iterator[int]:
    """Hover about each open hole in turn, longer on each lap, and yield the work done.

    `reduced` holds only arcs with no excess, so every flow lies on the edge.
    """
    walk, target, stay, (w1, _) = _Walk(reduced), archive.base[0], 3, archive.weights
    while holes := archive.holes():
        yield len(archive.firsts)
        ahead = [hole for hole in holes if hole[1] - hole[0] // w1 > target]
        if not ahead:
            ahead, stay = holes, stay + 1 + stay // 2
        for excess, most, epsilon in ahead[: 1 + len(holes) // 16]:
            target = most - excess // w1 // 2
            for _ in range(stay):
                if archive.most(epsilon) < most:
                    break
                yield walk.hover(target)


class _Walk:
    """A flow that drifts. It has no use for the tree, whose pivots would mostly be degenerate."""

    def __init__(self, reduced: Reduced) -> None:
        self.reduced, self.lp, self.dice = reduced, reduced.root, 0
        tree = self.lp.tree
        self.leaving: list[list[tuple[int, int, int]]] = [[] for _ in range(tree.node_count)]
        for way, (tail, head) in enumerate(zip(tree.start, tree.end, strict=True)):
            rise = self.lp.first[way >> 1]
            self.leaving[tail].append((way, head, -rise if way & 1 else rise))

    def roll(self, sides: int) -> int:
        """Knuth's generator, so that runs repeat whatever the version of Python."""
        self.dice = (self.dice * 6364136223846793005 + 1442695040888963407) & 0xFFFFFFFFFFFFFFFF
        return (self.dice >> 32) % sides

    def hover(self, target: int) -> int:
        """Follow random paths, and try each cycle that one more arc would close. Return the work done."""
        room, work = self.lp.tree.room, 0
        while work < SLICE:
            node, total, path = self.roll(len(self.leaving)), 0, [-1]
            visited = {node: (1, 0)}
            while True:
                work += 30 + 2 * len(self.leaving[node])
                back, away = path[-1] ^ 1, self.lp.y[0] - target
                ways = [entry for entry in self.leaving[node] if room[entry[0]] and entry[0] != back]
                closing = [
                    (abs(away + (rise := total + cost - visited[head][1])), rise, way, head)
                    for way, head, cost in ways
                    if head in visited
                ]
                if closing:
                    distance, rise, way, head = min(closing)
                    if distance <= abs(away) or (abs(rise) > abs(away) and not self.roll(STRAY)):
                        self._push([*path[visited[head][0] :], way], rise, away)
                        work += 100
                        break
                ways = [entry for entry in ways if entry[1] not in visited]
                if not ways or (closing and not self.roll(3)):
                    break
                way, node, cost = ways[self.roll(len(ways))]
                path.append(way)
                visited[node] = len(path), (total := total + cost)
        return work

    def _push(self, cycle: list[int], rise: int, away: int) -> None:
        """Push what comes nearest to the target, and offer the flows on either side of that."""
        lp, (w1, w2) = self.lp, self.reduced.archive.weights
        most, step = min([lp.tree.room[way] for way in cycle]), (rise, -rise * w1 // w2)
        amount = min(max(-away // rise, 1), most) if rise else 1 + self.roll(most)
        for units in range(max(amount - NEAR, 1), min(amount + NEAR, most) + 1):
            self.reduced.offer(lp, cycle, step, units)
        lp.push(cycle, step, amount)
