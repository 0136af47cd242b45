"""A spanning tree structure (tree, L, U) that can be pivoted, in the terms of the user's network."""

from collections.abc import Sequence

from ..engine.network_simplex import plant
from ..engine.tree import IN_TREE, Tree
from ..engine.union_find import UnionFind
from ..errors import InputError
from ..exact import Number
from ..network import Flow, Network


class Basis:
    """A feasible STS. Its tree arcs span each connected part of the network."""

    def __init__(self, network: Network, tree: Tree) -> None:
        self.network, self.tree = network, tree

    @classmethod
    def of(cls, network: Network, states: str) -> "Basis":
        """Return the STS with one letter, T, L or U, for each arc, or raise `InputError` with the reason."""
        network.check_balance()
        if len(states) != len(network.arcs) or not set(states) <= set("TLU"):
            raise InputError(f"An STS needs one letter, T, L or U, for each of the {len(network.arcs)} arcs.")
        tree = plant(network)
        _span(network, tree, states)
        _route(network, tree, states)
        return cls(network, tree)

    def states(self) -> str:
        entries = self.tree.entry[: self.tree.arc_count]
        return "".join(["T" if way == IN_TREE else "LU"[way & 1] for way in entries])

    def flow(self) -> Flow:
        return self.tree.flow()

    def copy(self) -> "Basis":
        return Basis(self.network, self.tree.copy())

    def potentials(self, costs: Sequence[Number]) -> list[Number]:
        """Return π such that c − π[tail] + π[head] is 0 on tree arcs and π is 0 at each part's first node."""
        values = self.tree.potentials(costs)[:-1]
        for top in self.tree.tops:
            part = self.tree.subtree(top)
            if origin := values[min(part)]:
                for node in part:
                    values[node] -= origin
        return values

    def cycle(self, entering: int) -> list[tuple[int, int]]:
        """Return (arc, +1 or −1) round the cycle in the direction of the push, the entering arc first."""
        return [(way >> 1, -1 if way & 1 else 1) for way in self.tree.cycle(self._entry(entering))]

    def pivot(self, entering: int, leaving: int) -> None:
        """Push Δ round the cycle of `entering` and let `leaving`, one of the arcs that block it, go."""
        tree, arcs = self.tree, self.network.arcs
        cycle = tree.cycle(self._entry(entering))
        limited = {way >> 1: way for way in cycle if way & 1 or arcs[way >> 1].upper is not None}
        amount = min((tree.room[way] for way in limited.values()), default=0)
        if leaving not in limited or tree.room[limited[leaving]] != amount:
            raise InputError(f"The leaving arc must block the cycle of {self.network.arc_names[entering]}.")
        tree.push(cycle, amount)
        tree.exchange(cycle[0], limited[leaving])

    def _entry(self, arc: int) -> int:
        if not 0 <= arc < self.tree.arc_count or self.tree.entry[arc] == IN_TREE:
            raise InputError("The entering arc must be an arc of L or U.")
        return self.tree.entry[arc]


def _span(network: Network, tree: Tree, states: str) -> None:
    components = UnionFind(tree.node_count)
    ways: list[list[int]] = [[] for _ in network.nodes]
    for position, arc in enumerate(network.arcs):
        if states[position] == "T":
            if not components.union(arc.tail, arc.head):
                raise InputError(f"Arc {network.arc_names[position]} closes a cycle of tree arcs.")
            ways[arc.head].append(2 * position)
            ways[arc.tail].append(2 * position + 1)
    for position, arc in enumerate(network.arcs):
        if components.union(arc.tail, arc.head):
            name = network.arc_names[position]
            raise InputError(
                f"The tree arcs do not span the network: no path of them joins the ends of {name}."
            )
    reached, links = [False] * tree.node_count, []
    for top in range(tree.node_count):
        queue = [] if reached[top] else [top]
        for node in queue:
            reached[node] = True
            below = [way for way in ways[node] if not reached[tree.start[way]]]
            links += below
            queue += [tree.start[way] for way in below]
    tree.hang(links)


def _route(network: Network, tree: Tree, states: str) -> None:
    """Fill the arcs of U, then send what is left at each node towards its top."""
    left = tree.excess[:]
    for position, arc in enumerate(network.arcs):
        if states[position] == "U":
            if arc.upper is None:
                raise InputError(
                    f"Arc {network.arc_names[position]} has no upper bound, so it cannot be in U."
                )
            tree.entry[position] = 2 * position + 1
            tree.push([2 * position], arc.upper - arc.lower)
            left[arc.tail] -= arc.upper - arc.lower
            left[arc.head] += arc.upper - arc.lower
    for node in reversed(tree.subtree(tree.node_count)[1:]):
        if tree.parent[node] != tree.node_count:
            tree.push([tree.link[node]], left[node])
            left[tree.parent[node]] += left[node]
        elif left[node]:
            raise InputError(
                f"The supplies do not balance in the part that holds node {network.nodes[node]}."
            )
        else:
            tree.room[tree.link[node]], tree.room[tree.link[node] ^ 1] = 2 * tree.ample, 0
    tree.excess = [0] * tree.node_count
    for position, (arc, amount) in enumerate(zip(network.arcs, tree.flow(), strict=True)):
        if amount < arc.lower or (arc.upper is not None and amount > arc.upper):
            bound = (
                f"below its lower bound {arc.lower}"
                if amount < arc.lower
                else f"above its upper bound {arc.upper}"
            )
            raise InputError(f"Arc {network.arc_names[position]} would carry {amount}, {bound}.")
