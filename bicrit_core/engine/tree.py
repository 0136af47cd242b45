"""The spanning tree and its pivot, on flat lists. Every algorithm here pivots through this one class.

Arc `a` has two *residual arcs*: `2a` runs along it and `2a + 1` against it. So for a residual arc `r`,
`r >> 1` is its arc, `r & 1` says whether it runs backwards, and `r ^ 1` is its reverse. The flow is held as
the residual capacity of each, so that L and U need no separate cases. The tree's indices are those of Ahuja,
Magnanti and Orlin, *Network Flows*, chapter 11, with subtree sizes in place of depths.
"""

from collections.abc import Sequence
from itertools import repeat
from operator import add
from typing import Self, TypeVar

from ..exact import Number

IN_TREE = -1
Cost = TypeVar("Cost", int, Number)
#: (first node, count, sign): the smaller side of a pivot's cut, as consecutive nodes of the thread. Adding
#: sign × the entering residual arc's reduced cost to their potentials brings all potentials up to date.
PotentialUpdate = tuple[int, int, int]
NO_UPDATE = (0, 0, 0)


class Tree:
    """A flow and a spanning tree with an artificial root, which is node `node_count`.

    Each child of the root is joined to it by an artificial arc, which never enters again once it has left.
    At first every node is a child of the root and every real arc is at its lower bound.
    """

    def __init__(
        self,
        supplies: Sequence[int],
        tails: Sequence[int],
        heads: Sequence[int],
        lowers: Sequence[int],
        capacities: Sequence[int | None],
    ) -> None:
        """`capacities` holds upper minus lower bound, or None for an uncapacitated arc."""
        nodes, arcs = len(supplies), len(tails)
        imbalance = list(supplies)
        if any(lowers):
            for tail, head, lower in zip(tails, heads, lowers, strict=True):
                imbalance[tail] -= lower
                imbalance[head] += lower
        self.node_count, self.arc_count, self.lowers = nodes, arcs, list(lowers)
        #: Each node's supply once the lower bounds are met: what its artificial arc carries at first.
        self.imbalance = imbalance
        #: The capacity of an uncapacitated arc. No basic flow reaches it, and no non-dominated point has to.
        self.infinity = infinity = sum(map(abs, imbalance)) + sum(filter(None, capacities)) + 1
        # Sharing one int object for each node keeps the hot loops within the processor's cache.
        self._node_ids = ids = list(range(nodes + 1))

        # By residual arc. The artificial arcs come after the real ones, and have no `tail_of` or `head_of`.
        self.tail_of = tail_of = [0] * (2 * arcs)
        self.head_of = head_of = [0] * (2 * arcs)
        tail_of[::2] = head_of[1::2] = [ids[node] for node in tails]
        tail_of[1::2] = head_of[::2] = [ids[node] for node in heads]
        self.residual_capacity = residual = [0] * (2 * arcs)
        residual[::2] = [infinity if capacity is None else capacity for capacity in capacities]
        for amount in imbalance:
            residual += (2 * infinity, amount) if amount >= 0 else (-amount, 2 * infinity)

        #: By arc: IN_TREE, or the residual arc by which it would enter, forward in L and backward in U.
        self.state = list(range(0, 2 * arcs, 2)) + [IN_TREE] * nodes

        # By node. The root comes last, so the index −1 reaches it too.
        self.parent = [nodes] * nodes + [-1]
        #: The residual arc from each node to its parent.
        self.parent_arc = list(range(2 * arcs, 2 * (arcs + nodes), 2))
        #: The next and the previous node in a depth-first order, which wraps round. A subtree is the
        #: `subtree_size` consecutive nodes from its own root to that node's `last_descendant`.
        self.thread, self.reverse_thread = [*ids[1:], 0], [nodes, *ids[:-1]]
        self.subtree_size = [1] * nodes + [nodes + 1]
        # The extra entry, at index −1, ends a loop that climbs past the root while it sees one value.
        self.last_descendant = [*ids[:-1], max(nodes - 1, 0), -1]

    def copy(self) -> Self:
        """Return a tree that can be pivoted on its own. The lists that no pivot changes are shared."""
        clone = object.__new__(type(self))
        vars(clone).update(vars(self))
        clone.residual_capacity, clone.lowers = self.residual_capacity[:], self.lowers[:]
        clone.state, clone.parent, clone.parent_arc = self.state[:], self.parent[:], self.parent_arc[:]
        clone.thread, clone.reverse_thread = self.thread[:], self.reverse_thread[:]
        clone.subtree_size, clone.last_descendant = self.subtree_size[:], self.last_descendant[:]
        return clone

    def flow(self) -> tuple[int, ...]:
        above_lower = self.residual_capacity[1 : 2 * self.arc_count : 2]
        return tuple(map(add, self.lowers, above_lower) if any(self.lowers) else above_lower)

    def artificial_flow(self, node: int) -> int:
        """Return what a child of the root sends to the root, or minus what it draws from there."""
        upward, residual = 2 * (self.arc_count + node), self.residual_capacity
        return residual[upward + 1] if self.imbalance[node] >= 0 else -residual[upward]

    @property
    def root_children(self) -> list[int]:
        return [node for node, parent in enumerate(self.parent) if parent == self.node_count]

    def follow_thread(self, node: int, count: int) -> list[int]:
        """Return `count` consecutive nodes of the thread, from `node` on."""
        thread, nodes = self.thread, []
        for _ in repeat(None, count):
            nodes.append(node)
            node = thread[node]
        return nodes

    def subtree(self, node: int) -> list[int]:
        """Return a node and its descendants, each after its parent."""
        return self.follow_thread(node, self.subtree_size[node])

    def potentials(self, costs: Sequence[Cost], big_m: int = 0) -> list[Cost]:
        """Return potentials that give tree arcs a reduced cost of 0, from a cost for each real arc.

        An artificial arc costs `big_m` if it leaves the root, and 0 if it goes to the root.
        """
        parent, parent_arc, root = self.parent, self.parent_arc, self.node_count
        pi: list[Cost] = [0] * (root + 1)
        for node in self.subtree(root)[1:]:
            if parent[node] != root:
                res_arc, above = parent_arc[node], pi[parent[node]]
                pi[node] = above - costs[res_arc >> 1] if res_arc & 1 else above + costs[res_arc >> 1]
            elif self.imbalance[node] < 0:
                pi[node] = -big_m
        return pi

    def set_parent_arcs(self, res_arcs: Sequence[int]) -> None:
        """Give a new tree its first real arcs: the head of each residual arc becomes the parent of its tail.

        The artificial arcs of the tails are dropped, with any flow. Parents must come before their children.
        """
        parent, size, last = self.parent, self.subtree_size, self.last_descendant
        thread, reverse = self.thread, self.reverse_thread
        for res_arc in res_arcs:
            node, above = self.tail_of[res_arc], self.head_of[res_arc]
            parent[node], self.parent_arc[node], self.state[res_arc >> 1] = above, res_arc, IN_TREE
            thread[reverse[node]], reverse[thread[node]] = thread[node], reverse[node]
            thread[node], reverse[node] = thread[above], above
            reverse[thread[above]] = thread[above] = node
        last[:-1], size[-1] = self._node_ids, 1
        for node in reversed(self.follow_thread(thread[-1], self.node_count)):
            above = parent[node]
            if size[above] == 1:
                last[above] = last[node]
            size[above] += size[node]

    def cycle(self, entering: int) -> list[int]:
        """Return the residual arcs round the cycle that `entering` closes, starting with `entering`."""
        parent, parent_arc, size = self.parent, self.parent_arc, self.subtree_size
        tail_side, head_side = self.tail_of[entering], self.head_of[entering]
        up, down = [entering], []
        # The end with the smaller subtree is not an ancestor of the other, so it climbs, until they meet.
        while tail_side != head_side:
            if size[tail_side] < size[head_side]:
                down.append(parent_arc[tail_side] ^ 1)
                tail_side = parent[tail_side]
            else:
                up.append(parent_arc[head_side])
                head_side = parent[head_side]
        return up + down[::-1]

    def push(self, res_arcs: Sequence[int], amount: int) -> None:
        """Send an amount of flow along each of these residual arcs."""
        residual = self.residual_capacity
        for res_arc in res_arcs:
            residual[res_arc] -= amount
            residual[res_arc ^ 1] += amount

    def pivot(self, entering: int) -> tuple[int, int, PotentialUpdate, list[int]]:
        """Push all that fits round the cycle of `entering`, and choose the leaving arc by Cunningham's rule.

        Of the blocking arcs, the last one met going round from the cycle's apex leaves. Then every node
        can still send flow to the root (the tree is *strongly feasible*), so each degenerate pivot moves
        the potentials the same way and no tree comes back, whichever eligible arc enters.

        Return the amount pushed, the saturated residual arc that left, the update of the potentials, and
        the cycle (empty if the pivot is degenerate).
        """
        parent, parent_arc = self.parent, self.parent_arc
        size, residual = self.subtree_size, self.residual_capacity
        # Find the leaving arc. The push goes down from the apex to the tail, and up from the head.
        tail_side, head_side = self.tail_of[entering], self.head_of[entering]
        down = up = amount = residual[entering]
        down_node = up_node = -1
        while tail_side != head_side:
            if size[tail_side] < size[head_side]:
                if residual[parent_arc[tail_side] ^ 1] < down:
                    down, down_node = residual[parent_arc[tail_side] ^ 1], tail_side
                tail_side = parent[tail_side]
            else:
                if residual[parent_arc[head_side]] <= up:
                    up, up_node = residual[parent_arc[head_side]], head_side
                head_side = parent[head_side]
        if up_node >= 0 and up <= down:
            amount, leaving, cut_node = up, parent_arc[up_node], up_node
        elif down_node >= 0:
            amount, leaving, cut_node = down, parent_arc[down_node] ^ 1, down_node
        else:
            leaving, cut_node = entering, -1
        # Change the flow, and then the tree.
        cycle = self.cycle(entering) if amount else []
        self.push(cycle, amount)
        self.state[leaving >> 1] = leaving ^ 1
        if leaving == entering:
            return amount, leaving, NO_UPDATE, cycle
        return amount, leaving, self._update_tree(entering, leaving, cut_node, tail_side), cycle

    def exchange(self, entering: int, leaving: int) -> PotentialUpdate:
        """Let one residual arc enter, and a saturated one of its cycle leave. No flow moves."""
        self.state[leaving >> 1] = leaving ^ 1
        if leaving == entering:
            return NO_UPDATE
        parent, parent_arc, size = self.parent, self.parent_arc, self.subtree_size
        tail_side, head_side, cut_node = self.tail_of[entering], self.head_of[entering], -1
        while tail_side != head_side:
            if size[tail_side] < size[head_side]:
                if (parent_arc[tail_side] ^ 1) == leaving:
                    cut_node = tail_side
                tail_side = parent[tail_side]
            else:
                if parent_arc[head_side] == leaving:
                    cut_node = head_side
                head_side = parent[head_side]
        return self._update_tree(entering, leaving, cut_node, tail_side)

    def _update_tree(self, entering: int, leaving: int, cut_node: int, apex: int) -> PotentialUpdate:
        """Move the subtree of `cut_node`, the lower end of the leaving arc, to hang from the entering arc."""
        # The subtree holds the entering arc's head if the push went up the leaving arc, and else its tail.
        if leaving == self.parent_arc[cut_node]:
            res_arc, sign = entering ^ 1, -1
        else:
            res_arc, sign = entering, 1
        new_root, moved = self.tail_of[res_arc], self.subtree_size[cut_node]
        self.state[res_arc >> 1] = IN_TREE
        self._detach_subtree(cut_node, apex)
        end = self._reroot_subtree(cut_node, res_arc)
        self._attach_subtree(new_root, apex)
        others = self.node_count + 1 - moved
        return (new_root, moved, sign) if moved <= others else (self.thread[end], others, -sign)

    def _detach_subtree(self, root: int, apex: int) -> None:
        """Take a subtree out of the thread and out of its ancestors. Sizes from the apex up do not change."""
        parent, size, last, thread = self.parent, self.subtree_size, self.last_descendant, self.thread
        previous, end, moved = self.reverse_thread[root], last[root], size[root]
        thread[previous], self.reverse_thread[thread[end]] = thread[end], previous
        node = parent[root]
        while last[node] == end:
            last[node] = previous
            node = parent[node]
        node = parent[root]
        while node != apex:
            size[node] -= moved
            node = parent[node]

    def _reroot_subtree(self, old_root: int, res_arc: int) -> int:
        """Make the tail of `res_arc` the root of a detached subtree, with `res_arc` as its parent arc.

        The path from there up to `old_root` is reversed. In the new thread, each node of the path follows
        its former child's subtree, and brings first the descendants that came before that child and then
        those that came after. Return the subtree's last node.
        """
        parent, parent_arc, size, last = self.parent, self.parent_arc, self.subtree_size, self.last_descendant
        thread, reverse = self.thread, self.reverse_thread
        node, new_parent = self.tail_of[res_arc], self.head_of[res_arc]
        outside, total, child_size = new_parent, size[old_root], 0
        # In the old thread, the subtree of `node` ends at `old_end` and lies between `previous` and
        # `following`. The new thread is complete as far as `end`.
        previous, old_end = reverse[node], last[node]
        following, end = thread[old_end], old_end
        while node != old_root:
            old_parent, reversed_arc, old_size = parent[node], parent_arc[node] ^ 1, size[node]
            parent[node], parent_arc[node], size[node] = new_parent, res_arc, total - child_size
            new_parent, node, res_arc, child_size = node, old_parent, reversed_arc, old_size
            thread[end], next_previous, reverse[node] = node, reverse[node], end
            end, previous = previous, next_previous
            if last[node] != old_end:
                thread[end], reverse[following] = following, end
                end = old_end = last[node]
                following = thread[old_end]
        parent[node], parent_arc[node], size[node] = new_parent, res_arc, total - child_size
        while node != outside:
            last[node] = end
            node = parent[node]
        return end

    def _attach_subtree(self, root: int, apex: int) -> None:
        """Put a detached subtree into the thread as its parent's first child, and into its ancestors."""
        parent, size, last = self.parent, self.subtree_size, self.last_descendant
        thread, reverse = self.thread, self.reverse_thread
        node = above = parent[root]
        end, moved, following = last[root], size[root], thread[above]
        thread[above], reverse[root], thread[end], reverse[following] = root, above, following, end
        while last[node] == above:
            last[node] = end
            node = parent[node]
        while above != apex:
            size[above] += moved
            above = parent[above]
