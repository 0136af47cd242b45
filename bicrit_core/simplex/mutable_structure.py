"""The working form of an STS: the engine's tree, addressed by the arcs of the user's network."""

from collections.abc import Sequence

from ..engine.network_simplex import artificial_tree
from ..engine.tree import IN_TREE, Tree
from ..engine.union_find import UnionFind
from ..errors import InputError
from ..exact import Number
from ..network import Flow, Network


class MutableStructure:
    """A feasible STS that is pivoted in place. `Structure` is the immutable value made from one."""

    def __init__(self, network: Network, tree: Tree) -> None:
        self.network, self.tree = network, tree

    @classmethod
    def of(cls, network: Network, states: str) -> "MutableStructure":
        """Return the STS with one letter, T, L or U, for each arc, or raise `InputError` with the reason."""
        network.check_balance()
        if len(states) != len(network.arcs) or not set(states) <= set("TLU"):
            raise InputError(f"An STS needs one letter, T, L or U, for each of the {len(network.arcs)} arcs.")
        tree = artificial_tree(network)
        _build_tree(network, tree, states)
        _compute_flow(network, tree, states)
        return cls(network, tree)

    def states(self) -> str:
        arc_states = self.tree.state[: self.tree.arc_count]
        # The state of a non-tree arc is its residual arc that may enter. That is the forward one (even) for
        # an arc of L, and the backward one (odd) for an arc of U.
        return "".join(["T" if state == IN_TREE else "LU"[state & 1] for state in arc_states])

    def flow(self) -> Flow:
        return self.tree.flow()

    def copy(self) -> "MutableStructure":
        return MutableStructure(self.network, self.tree.copy())

    def potentials(self, costs: Sequence[Number]) -> list[Number]:
        """Return π such that c − π[tail] + π[head] is 0 on tree arcs and π is 0 at each part's first node."""
        values = self.tree.potentials(costs)[:-1]
        for root in self.tree.root_children:
            part = self.tree.subtree(root)
            if origin := values[min(part)]:
                for node in part:
                    values[node] -= origin
        return values

    def cycle(self, entering: int) -> list[tuple[int, int]]:
        """Return (arc, +1 or −1) round the cycle in the direction of the push, the entering arc first."""
        return [
            (res_arc >> 1, -1 if res_arc & 1 else 1)
            for res_arc in self.tree.cycle(self._entering_res_arc(entering))
        ]

    def pivot(self, entering: int, leaving: int) -> None:
        """Push Δ round the cycle of `entering` and let `leaving`, one of its blocking arcs, leave."""
        tree, arcs = self.tree, self.network.arcs
        cycle = tree.cycle(self._entering_res_arc(entering))
        capacitated = {
            res_arc >> 1: res_arc
            for res_arc in cycle
            if (res_arc & 1) or arcs[res_arc >> 1].upper is not None
        }
        amount = min((tree.residual_capacity[res_arc] for res_arc in capacitated.values()), default=0)
        if leaving not in capacitated or tree.residual_capacity[capacitated[leaving]] != amount:
            raise InputError(f"The leaving arc must block the cycle of {self.network.arc_names[entering]}.")
        tree.push(cycle, amount)
        tree.exchange(cycle[0], capacitated[leaving])

    def _entering_res_arc(self, arc: int) -> int:
        if not 0 <= arc < self.tree.arc_count or self.tree.state[arc] == IN_TREE:
            raise InputError("The entering arc must be an arc of L or U.")
        return self.tree.state[arc]


def _build_tree(network: Network, tree: Tree, states: str) -> None:
    """Check that the T arcs span each connected part, and root each part's tree at its first node."""
    components = UnionFind(tree.node_count)
    arcs_into: list[list[int]] = [[] for _ in network.nodes]
    for position, arc in enumerate(network.arcs):
        if states[position] == "T":
            if not components.union(arc.tail, arc.head):
                raise InputError(f"Arc {network.arc_names[position]} closes a cycle of tree arcs.")
            arcs_into[arc.head].append(2 * position)
            arcs_into[arc.tail].append(2 * position + 1)
    for position, arc in enumerate(network.arcs):
        if components.union(arc.tail, arc.head):
            name = network.arc_names[position]
            raise InputError(
                f"The tree arcs do not span the network: no path of them joins the ends of {name}."
            )
    reached, parent_arcs = [False] * tree.node_count, []
    for root in range(tree.node_count):
        queue = [] if reached[root] else [root]
        for node in queue:
            reached[node] = True
            below = [res_arc for res_arc in arcs_into[node] if not reached[tree.tail_of[res_arc]]]
            parent_arcs += below
            queue += [tree.tail_of[res_arc] for res_arc in below]
    tree.set_parent_arcs(parent_arcs)


def _compute_flow(network: Network, tree: Tree, states: str) -> None:
    """Saturate the arcs of U, then balance each node through its parent arc, from the leaves up."""
    unsent = tree.imbalance[:]
    for position, arc in enumerate(network.arcs):
        if states[position] == "U":
            if arc.upper is None:
                raise InputError(
                    f"Arc {network.arc_names[position]} has no upper bound, so it cannot be in U."
                )
            tree.state[position] = 2 * position + 1
            tree.push([2 * position], arc.upper - arc.lower)
            unsent[arc.tail] -= arc.upper - arc.lower
            unsent[arc.head] += arc.upper - arc.lower
    for node in reversed(tree.subtree(tree.node_count)[1:]):
        if tree.parent[node] != tree.node_count:
            tree.push([tree.parent_arc[node]], unsent[node])
            unsent[tree.parent[node]] += unsent[node]
        elif unsent[node]:
            raise InputError(
                f"The supplies do not balance in the part that holds node {network.nodes[node]}."
            )
        else:
            # This part balances, so its artificial arc is empty.
            tree.residual_capacity[tree.parent_arc[node]] = 2 * tree.infinity
            tree.residual_capacity[tree.parent_arc[node] ^ 1] = 0
    tree.imbalance = [0] * tree.node_count
    for position, (arc, amount) in enumerate(zip(network.arcs, tree.flow(), strict=True)):
        if amount < arc.lower or (arc.upper is not None and amount > arc.upper):
            bound = (
                f"below its lower bound {arc.lower}"
                if amount < arc.lower
                else f"above its upper bound {arc.upper}"
            )
            raise InputError(f"Arc {network.arc_names[position]} would carry {amount}, {bound}.")
