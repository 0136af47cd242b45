"""The spanning tree and its pivot, on flat lists. Every algorithm here pivots through this one class.

Arc `a` has two *directions*: `2a` runs along it and `2a + 1` against it, so `d ^ 1` reverses `d`.
The flow is held as the room left in each direction, which makes the bounds all but disappear.
"""

from collections.abc import Sequence
from copy import copy
from itertools import repeat
from operator import add
from typing import Self, TypeVar

from ..exact import Number

IN_TREE = -1
Cost = TypeVar("Cost", int, Number)
#: The smaller side of a pivot's cut, as a run of the ring (first node, count), and a sign. Adding the sign
#: times the entering direction's reduced cost to the potentials on that side brings them up to date.
Side = tuple[int, int, int]
NO_SIDE = (0, 0, 0)


class Tree:
    """A flow and a spanning tree that hangs from an artificial root.

    The root is node `node_count`. Each child of the root, a *top*, hangs by an artificial arc, which
    never comes back once it has left. At first every node is a top and every arc is at its lower bound.
    """

    def __init__(
        self,
        supplies: Sequence[int],
        tails: Sequence[int],
        heads: Sequence[int],
        lowers: Sequence[int],
        rooms: Sequence[int | None],
    ) -> None:
        """`rooms` holds upper minus lower bound, or None for no limit."""
        nodes, arcs = len(supplies), len(tails)
        excess = list(supplies)
        if any(lowers):
            for tail, head, lower in zip(tails, heads, lowers, strict=True):
                excess[tail] -= lower
                excess[head] += lower
        self.node_count, self.arc_count, self.lowers = nodes, arcs, list(lowers)
        # No basic flow reaches this, and no non-dominated point needs to: it stands in for "no limit".
        self.ample = ample = sum(map(abs, excess)) + sum(filter(None, rooms)) + 1
        # One object for each node number keeps the hot loops within the processor's cache.
        self.numbers = numbers = list(range(nodes + 1))
        self.start = start = [0] * (2 * arcs)
        self.end = end = [0] * (2 * arcs)
        start[::2] = end[1::2] = [numbers[node] for node in tails]
        start[1::2] = end[::2] = [numbers[node] for node in heads]
        self.room = room = [0] * (2 * arcs)
        room[::2] = [ample if amount is None else amount for amount in rooms]
        #: For an arc in L or U, the direction in which it would enter; otherwise IN_TREE.
        self.entry = list(range(0, 2 * arcs, 2)) + [IN_TREE] * nodes
        #: For each node, the direction that leads to its parent.
        self.link = list(range(2 * arcs, 2 * (arcs + nodes), 2))
        for amount in excess:
            room += (2 * ample, amount) if amount >= 0 else (-amount, 2 * ample)
        self.excess = excess
        self.parent = [nodes] * nodes + [-1]
        #: A ring of all nodes, in which each subtree is a run of `size` nodes that ends at `last`.
        self.after, self.before = [*numbers[1:], 0], [nodes, *numbers[:-1]]
        self.size, self.last = [1] * nodes + [nodes + 1], [*numbers[:-1], max(nodes - 1, 0), -1]

    def copy(self) -> Self:
        twin = copy(self)
        twin.room, twin.lowers, twin.entry = self.room[:], self.lowers[:], self.entry[:]
        twin.parent, twin.link, twin.size = self.parent[:], self.link[:], self.size[:]
        twin.after, twin.before, twin.last = self.after[:], self.before[:], self.last[:]
        return twin

    def flow(self) -> tuple[int, ...]:
        above_lower = self.room[1 : 2 * self.arc_count : 2]
        return tuple(map(add, self.lowers, above_lower) if any(self.lowers) else above_lower)

    def unsent(self, node: int) -> int:
        """Return what a top still sends to the root, or minus what it draws from there."""
        spare = 2 * (self.arc_count + node)
        return self.room[spare + 1] if self.excess[node] >= 0 else -self.room[spare]

    @property
    def tops(self) -> list[int]:
        return [node for node, above in enumerate(self.parent) if above == self.node_count]

    def run(self, node: int, count: int) -> list[int]:
        """Return so many nodes of the ring, from `node` on."""
        after, nodes = self.after, []
        for _ in repeat(None, count):
            nodes.append(node)
            node = after[node]
        return nodes

    def subtree(self, node: int) -> list[int]:
        """Return a node and its descendants, each after its parent."""
        return self.run(node, self.size[node])

    def potentials(self, costs: Sequence[Cost], shortage: int = 0) -> list[Cost]:
        """Return potentials that give tree arcs a reduced cost of 0, from a cost for each arc.

        A top has potential 0, or `-shortage` if it draws flow from the root. The root's means nothing.
        """
        parent, link, root = self.parent, self.link, self.node_count
        values: list[Cost] = [0] * (root + 1)
        for node in self.subtree(root)[1:]:
            if parent[node] != root:
                way, above = link[node], values[parent[node]]
                values[node] = above - costs[way >> 1] if way & 1 else above + costs[way >> 1]
            elif self.excess[node] < 0:
                values[node] = -shortage
        return values

    def hang(self, ways: Sequence[int]) -> None:
        """Give a new tree its first real arcs: each direction hangs its start from its end.

        The starts must send nothing to the root, and parents must come before their children.
        """
        parent, size, last, after, before = self.parent, self.size, self.last, self.after, self.before
        for way in ways:
            node, above = self.start[way], self.end[way]
            parent[node], self.link[node], self.entry[way >> 1] = above, way, IN_TREE
            after[before[node]], before[after[node]] = after[node], before[node]
            after[node], before[node] = after[above], above
            before[after[above]] = after[above] = node
        last[:-1], size[-1] = self.numbers, 1
        for node in reversed(self.run(after[-1], self.node_count)):
            above = parent[node]
            if size[above] == 1:
                last[above] = last[node]
            size[above] += size[node]

    def cycle(self, way: int) -> list[int]:
        """Return the directions round the cycle that `way` closes, starting with `way`."""
        parent, link, size = self.parent, self.link, self.size
        first, second = self.start[way], self.end[way]
        up, down = [way], []
        while first != second:
            if size[first] < size[second]:
                down.append(link[first] ^ 1)
                first = parent[first]
            else:
                up.append(link[second])
                second = parent[second]
        return up + down[::-1]

    def push(self, cycle: Sequence[int], amount: int) -> None:
        room = self.room
        for way in cycle:
            room[way] -= amount
            room[way ^ 1] += amount

    def pivot(self, way: int) -> tuple[int, int, Side, list[int]]:
        """Push all that fits round the cycle of `way`, and exchange by Cunningham's rule.

        Of the blocking arcs, the last one met going round from the cycle's apex leaves. Then every node
        can still send flow to the root (the tree is *strongly feasible*), so each degenerate pivot moves
        the potentials the same way and no tree comes back, whichever eligible arc enters.

        Return the amount pushed, the blocked direction that left, the side that moved, and the cycle
        (empty if the pivot is degenerate).
        """
        parent, link, size, room = self.parent, self.link, self.size, self.room
        first, second = self.start[way], self.end[way]
        down = up = amount = room[way]
        down_node = up_node = -1
        while first != second:
            if size[first] < size[second]:
                if room[link[first] ^ 1] < down:
                    down, down_node = room[link[first] ^ 1], first
                first = parent[first]
            else:
                if room[link[second]] <= up:
                    up, up_node = room[link[second]], second
                second = parent[second]
        if up_node >= 0 and up <= down:
            amount, blocked, cut, inward = up, link[up_node], up_node, way ^ 1
        elif down_node >= 0:
            amount, blocked, cut, inward = down, link[down_node] ^ 1, down_node, way
        else:
            blocked, cut, inward = way, -1, way
        cycle = self.cycle(way) if amount else []
        self.push(cycle, amount)
        self.entry[blocked >> 1] = blocked ^ 1
        if blocked == way:
            return amount, blocked, NO_SIDE, cycle
        return amount, blocked, self._rehang(inward, cut, first, 1 if inward == way else -1), cycle

    def exchange(self, way: int, blocked: int) -> Side:
        """Let `way` enter and `blocked`, a full direction of its cycle, leave. No flow moves."""
        self.entry[blocked >> 1] = blocked ^ 1
        if blocked == way:
            return NO_SIDE
        parent, link, size = self.parent, self.link, self.size
        first, second = self.start[way], self.end[way]
        cut, inward = -1, way
        while first != second:
            if size[first] < size[second]:
                if link[first] ^ 1 == blocked:
                    cut = first
                first = parent[first]
            else:
                if link[second] == blocked:
                    cut, inward = second, way ^ 1
                second = parent[second]
        return self._rehang(inward, cut, first, 1 if inward == way else -1)

    def _rehang(self, way: int, cut: int, apex: int, sign: int) -> Side:
        """Cut off the subtree of `cut`, which holds the start of `way`, and hang it from the end of `way`."""
        parent, link, size, last = self.parent, self.link, self.size, self.last
        after, before = self.after, self.before
        inner, outer, moved = self.start[way], self.end[way], size[cut]
        self.entry[way >> 1] = IN_TREE

        # Take the subtree out of the ring.
        node, left, end = parent[cut], before[cut], last[cut]
        after[left], before[after[end]] = after[end], left
        while last[node] == end:
            last[node] = left
            node = parent[node]
        node = parent[cut]
        while node != apex:
            size[node] -= moved
            node = parent[node]

        # Turn round the path from `inner` to `cut`. Each node on it follows its former child in the ring,
        # with the runs that were to the left and to the right of that child.
        node, above, kept = inner, outer, 0
        left, end = before[node], last[node]
        right, tail = after[end], end
        while node != cut:
            next_node, next_way, next_kept = parent[node], link[node] ^ 1, size[node]
            parent[node], link[node], size[node] = above, way, moved - kept
            above, node, way, kept = node, next_node, next_way, next_kept
            after[tail], next_left, before[node] = node, before[node], tail
            tail, left = left, next_left
            if last[node] != end:
                after[tail], before[right] = right, tail
                tail = end = last[node]
                right = after[end]
        parent[cut], link[cut], size[cut] = above, way, moved - kept
        while node != outer:
            last[node] = tail
            node = parent[node]

        # Put it back as the first child of `outer`.
        right = after[outer]
        after[outer], before[inner], after[tail], before[right] = inner, outer, right, tail
        while last[node] == outer:
            last[node] = tail
            node = parent[node]
        while outer != apex:
            size[outer] += moved
            outer = parent[outer]
        others = self.node_count + 1 - moved
        return (inner, moved, sign) if moved <= others else (right, others, -sign)
