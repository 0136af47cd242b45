"""The spanning tree and its pivot, on flat lists. Every algorithm here pivots through this one class.

Arc `a` has two *directions*: `2a` runs along it and `2a + 1` against it, so `d ^ 1` reverses `d`.
The flow is held as the room left in each direction, which makes the bounds all but disappear.
"""

from collections.abc import Sequence
from copy import copy
from operator import add
from typing import Self, TypeVar

from ..exact import Number

IN_TREE = -1
Cost = TypeVar("Cost", int, Number)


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
        self.start = start = [0] * (2 * arcs)
        self.end = end = [0] * (2 * arcs)
        start[::2] = end[1::2] = tails
        start[1::2] = end[::2] = heads
        self.room = room = [0] * (2 * arcs)
        room[::2] = [ample if amount is None else amount for amount in rooms]
        #: For an arc in L or U, the direction in which it would enter; otherwise IN_TREE.
        self.entry = list(range(0, 2 * arcs, 2)) + [IN_TREE] * nodes
        #: For each node, the direction that leads to its parent.
        self.link = list(range(2 * arcs, 2 * (arcs + nodes), 2))
        for amount in excess:
            room += (2 * ample, amount) if amount >= 0 else (-amount, 2 * ample)
        self.excess = excess
        self.parent = [nodes] * nodes
        self.size = [1] * nodes + [nodes + 1]
        self.children: list[list[int]] = [[] for _ in range(nodes)]
        self.tops = set(range(nodes))

    def copy(self) -> Self:
        twin = copy(self)
        twin.room, twin.entry, twin.link = self.room[:], self.entry[:], self.link[:]
        twin.parent, twin.size, twin.tops = self.parent[:], self.size[:], set(self.tops)
        twin.lowers = self.lowers[:]
        twin.children = [below[:] for below in self.children]
        return twin

    def flow(self) -> tuple[int, ...]:
        above_lower = self.room[1 : 2 * self.arc_count : 2]
        return tuple(map(add, self.lowers, above_lower) if any(self.lowers) else above_lower)

    def unsent(self, node: int) -> int:
        """Return what a top still sends to the root, or minus what it draws from there."""
        spare = 2 * (self.arc_count + node)
        return self.room[spare + 1] if self.excess[node] >= 0 else -self.room[spare]

    def descend(self, nodes: list[int]) -> list[int]:
        """Extend a list of nodes by all their descendants, each after its parent."""
        children = self.children
        for node in nodes:
            nodes += children[node]
        return nodes

    def potentials(self, costs: Sequence[Cost], shortage: int = 0) -> list[Cost]:
        """Return potentials that give tree arcs a reduced cost of 0, from a cost for each arc.

        A top has potential 0, or `-shortage` if it draws flow from the root.
        """
        parent, link, tops = self.parent, self.link, list(self.tops)
        values: list[Cost] = [0] * self.node_count
        if shortage:
            for top in tops:
                if self.excess[top] < 0:
                    values[top] = -shortage
        for node in self.descend(tops)[len(self.tops) :]:
            way = link[node]
            above = values[parent[node]]
            values[node] = above - costs[way >> 1] if way & 1 else above + costs[way >> 1]
        return values

    def hang(self, node: int, way: int) -> None:
        """Hang a top that sends nothing to the root from the end of `way`. Call `count_sizes` afterwards."""
        above = self.end[way]
        self.tops.remove(node)
        self.parent[node], self.link[node], self.entry[way >> 1] = above, way, IN_TREE
        self.children[above].append(node)

    def count_sizes(self) -> None:
        parent = self.parent
        self.size = size = [1] * (self.node_count + 1)
        for node in reversed(self.descend(list(self.tops))):
            size[parent[node]] += size[node]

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

    def pivot(self, way: int) -> tuple[int, int, list[int], int, list[int]]:
        """Push all that fits round the cycle of `way`, and exchange by Cunningham's rule.

        Of the blocking arcs, the last one met going round from the cycle's apex leaves. Then every node
        can still send flow to the root (the tree is *strongly feasible*), so each degenerate pivot moves
        the potentials the same way and no tree comes back, whichever eligible arc enters.

        Return the amount pushed, the blocked direction that left, what `exchange` returns, and the cycle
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
            return amount, blocked, [], 0, cycle
        nodes, sign = self._rehang(inward, cut, first)
        return amount, blocked, nodes, sign if inward == way else -sign, cycle

    def exchange(self, way: int, blocked: int) -> tuple[list[int], int]:
        """Let `way` enter and `blocked`, a full direction of its cycle, leave. No flow moves.

        Return the nodes on the smaller side of the cut and a sign: adding the sign times the reduced
        cost of `way` to the potentials of these nodes brings them up to date.
        """
        self.entry[blocked >> 1] = blocked ^ 1
        if blocked == way:
            return [], 0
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
        nodes, sign = self._rehang(inward, cut, first)
        return nodes, sign if inward == way else -sign

    def _rehang(self, way: int, cut: int, apex: int) -> tuple[list[int], int]:
        """Cut off the subtree of `cut`, which holds the start of `way`, and hang it from the end of `way`."""
        parent, link, size, children = self.parent, self.link, self.size, self.children
        inner, outer, moved = self.start[way], self.end[way], size[cut]
        self.entry[way >> 1] = IN_TREE
        node = parent[cut]
        (self.tops if node == self.node_count else children[node]).remove(cut)
        while node != apex:
            size[node] -= moved
            node = parent[node]
        node = outer
        while node != apex:
            size[node] += moved
            node = parent[node]
        node, above, kept = inner, outer, 0
        while node != cut:
            old_parent, old_link, old_size = parent[node], link[node], size[node]
            parent[node], link[node], size[node] = above, way, moved - kept
            children[old_parent].remove(node)
            children[node].append(old_parent)
            node, above, way, kept = old_parent, node, old_link ^ 1, old_size
        parent[cut], link[cut], size[cut] = above, way, moved - kept
        nodes, sign = ([inner], 1) if 2 * moved <= self.node_count else (list(self.tops), -1)
        for node in nodes:
            nodes += children[node]
        children[outer].append(inner)
        return nodes, sign
