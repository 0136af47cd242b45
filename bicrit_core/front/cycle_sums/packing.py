"""A flow and its point packed in one integer.

Adding a cycle to the flow is then one addition, and checking all its capacities is one mask.
"""

from ...engine.recipe import Pushes
from ..window.contraction import ContractedTree
from ..window.residual_network import ResidualNetwork


class Packing:
    """The layout of the bit fields in a packed flow, for one set of non-tree arcs.

    The lowest bits hold the residual capacities of the non-tree arcs, followed by those of each contracted
    tree arc, towards the root and away from it. Each capacity has a guard bit above it, which is cleared if
    the capacity falls below 0. Then comes the change in y1, plus `y1_bias` to keep it positive. The highest
    bits hold the excess, so that flows sort by excess.
    """

    def __init__(self, residual_net: ResidualNetwork, contracted: ContractedTree) -> None:
        residual = residual_net.tree.residual_capacity
        reverse_entering = residual_net.segment.cycle[0] ^ 1
        nontree_arcs = contracted.nontree_arcs
        self.residual_net = residual_net
        self._res_arcs = [res_arc for _, res_arc in nontree_arcs if res_arc != reverse_entering]
        self._width = width = (
            max([residual[res_arc] + residual[res_arc ^ 1] for res_arc in self._res_arcs]).bit_length() + 1
        )
        guard = base_flow = shift = 0
        own_field = {}
        for res_arc in *self._res_arcs, reverse_entering:
            own_field[res_arc] = -1 << shift
            base_flow |= residual[res_arc] << shift
            shift += width
            guard |= 1 << (shift - 1)
        self._nontree_mask = (1 << (shift - width)) - 1
        # The pivot along this hull edge has an entering arc whose flow may rise or fall, so both of its
        # residual arcs have a field. A unit sent on either one subtracts 1 from its own field and adds 1 to
        # the other's.
        own_field[reverse_entering ^ 1] -= own_field[reverse_entering]
        own_field[reverse_entering] = -own_field[reverse_entering ^ 1]
        # For each node, what is added to a packed flow by sending one unit from that node to the root.
        to_root: list[int] = []
        for above, path, up, down in zip(
            contracted.parents,
            contracted.paths,
            contracted.capacity_up,
            contracted.capacity_down,
            strict=True,
        ):
            if above < 0:
                to_root.append(0)
                continue
            bits = (residual[path[0]] + residual[path[0] ^ 1]).bit_length() + 1
            to_root.append(to_root[above] + (((1 << bits) - 1) << shift))
            base_flow |= ((down << bits) | up) << shift
            guard |= ((1 << bits) | 1) << (shift + bits - 1)
            shift += 2 * bits
        steps1 = [residual_net.priced_tree.reduced_costs(res_arc)[0] for _, res_arc in nontree_arcs]
        y1_bits = (sum(map(abs, steps1)) << width).bit_length() + 1
        self.point_shift, self.excess_shift = shift, shift + y1_bits
        self.y1_bias = 1 << (y1_bits - 1)
        self.guard = guard
        #: The base flow, packed.
        self.base_flow = base_flow | guard | (self.y1_bias << shift)
        #: For each non-tree arc, what is added to a packed flow by sending one unit round its tree cycle.
        self.vectors = [
            own_field[res_arc] + to_root[head] - to_root[tail] + (((excess << y1_bits) + step1) << shift)
            for (excess, res_arc), step1, tail, head in zip(
                nontree_arcs, steps1, contracted.tails, contracted.heads, strict=True
            )
        ]

    def pushes(self, flow: int) -> Pushes:
        """Return the pushes that lead from the base flow to this one."""
        width, residual_net = self._width, self.residual_net
        residual, mask = residual_net.tree.residual_capacity, (1 << (width - 1)) - 1
        changed = (flow ^ self.base_flow) & self._nontree_mask
        pushes = []
        while changed:
            place = (changed.bit_length() - 1) // width
            res_arc = self._res_arcs[place]
            pushes.append(
                (residual_net.cycle(res_arc), residual[res_arc] - ((flow >> (place * width)) & mask))
            )
            changed &= (1 << (place * width)) - 1
        return tuple(pushes)
