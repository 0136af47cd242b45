"""Disjoint sets of nodes, for telling whether an arc closes a cycle."""


class UnionFind:
    """A partition of the nodes, at first into single nodes. Finding a set halves the path to it."""

    def __init__(self, node_count: int) -> None:
        self._parent = list(range(node_count))

    def find(self, node: int) -> int:
        """Return the node that stands for the set of this one."""
        parent = self._parent
        while parent[node] != node:
            parent[node] = parent[parent[node]]
            node = parent[node]
        return node

    def union(self, tail: int, head: int) -> bool:
        """Merge the sets of an arc's ends. Return False if they were one already: the arc closes a cycle."""
        tail_set, head_set = self.find(tail), self.find(head)
        self._parent[tail_set] = head_set
        return tail_set != head_set
