"""A whole flow, with its point, as one integer: adding a cycle is one addition, and checking it one mask."""

from ...engine.recipe import Pushes
from ..window.contraction import Skeleton
from ..window.residual_network import Residual


class Packing:
    """The layout of those integers for one set of cheap directions.

    From the low end come fields with the room left in each direction that a cycle could use, each under a
    guard bit that is lost when the room falls below 0. Then comes the change in y1, plus `middle` to keep
    it positive, and on top the excess, so that flows sort by excess.
    """

    def __init__(self, residual: Residual, bones: Skeleton) -> None:
        room, back, cheap = residual.tree.room, residual.leg.cycle[0] ^ 1, bones.cheap
        self.residual = residual
        self._ways = [way for _, way in cheap if way != back]
        self._width = width = max([room[way] + room[way ^ 1] for way in self._ways]).bit_length() + 1
        guard = base = shift = 0
        own = {}
        for way in *self._ways, back:
            own[way] = -1 << shift
            base |= room[way] << shift
            shift += width
            guard |= 1 << shift - 1
        self._counts = (1 << shift - width) - 1
        own[back ^ 1] -= own[back]
        own[back] = -own[back ^ 1]
        climb: list[int] = []
        for above, path, up, down in zip(bones.parents, bones.paths, bones.ups, bones.downs, strict=True):
            if above < 0:
                climb.append(0)
                continue
            bits = (room[path[0]] + room[path[0] ^ 1]).bit_length() + 1
            climb.append(climb[above] + ((1 << bits) - 1 << shift))
            base |= (down << bits | up) << shift
            guard |= (1 << bits | 1) << shift + bits - 1
            shift += 2 * bits
        rises = [residual.priced.step(way)[0] for _, way in cheap]
        rise_bits = (sum(map(abs, rises)) << width).bit_length() + 1
        self.point_shift, self.excess_shift = shift, shift + rise_bits
        self.middle = 1 << rise_bits - 1
        self.guard = guard
        #: The base flow.
        self.base = base | guard | self.middle << shift
        #: What one unit round the tree cycle of each cheap direction adds.
        self.vectors = [
            own[way] + climb[end] - climb[start] + ((excess << rise_bits) + rise << shift)
            for (excess, way), rise, start, end in zip(cheap, rises, bones.starts, bones.ends, strict=True)
        ]

    def moves(self, flow: int) -> Pushes:
        """Return the moves that lead from the base flow to this one."""
        width, residual = self._width, self.residual
        room, mask = residual.tree.room, (1 << width - 1) - 1
        changed = (flow ^ self.base) & self._counts
        moves = []
        while changed:
            place = (changed.bit_length() - 1) // width
            way = self._ways[place]
            moves.append((residual.cycle(way), room[way] - (flow >> place * width & mask)))
            changed &= (1 << place * width) - 1
        return tuple(moves)
