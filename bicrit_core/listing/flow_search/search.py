"""Find the flows at given points without going through all feasible flows.

A flow at a given point has a known weighted cost above the hull edge under that point. That difference is the
*budget*: only cycles whose weighted reduced cost, or *excess*, is at most the budget can lead to the flow.
Where such cycles are few, all their sums are tried. Where cycles of no excess or wide capacities make the
sums too many, the `Box` is *split*: the range of one arc's flow is halved. Each half gets its own hull, and
the points outside that hull are dropped from its search.
"""

from collections.abc import Callable, Generator, Iterator
from typing import Literal

from ...exact import Pair
from ...heartbeats import Captured
from ...network import Flow
from .box import Box, Face
from .cycles import PricedCycle, cycles_within_budget
from .relaxation import BoxRelaxation
from .sums import CycleSums

#: "efficient": every flow at points that are known to be non-dominated. "exact": every flow at one point of
#: any kind. "below": at least one flow that is as good as one of the points in both criteria, if any is.
Aim = Literal["efficient", "exact", "below"]
PendingBox = tuple[Box, list[Pair]]

# The constants below only decide when a box is split. Their values cannot change which flows are found.
#: A box is split if listing its cycles takes more than this many steps of depth-first search.
LISTING_STEPS = 100_000
#: A box is split if more than `MOST_TIES` of its cycles have no excess, or if more than `MOST_REPEATS` units
#: fit round one cycle. Either makes the sums too many to try.
MOST_TIES = 40
MOST_REPEATS = 32
#: A box is also split when the sums have found no new flow for `SUM_HEARTBEATS` heartbeats, or for
#: `TIED_SUM_HEARTBEATS` if more than three cycles have no excess.
SUM_HEARTBEATS, TIED_SUM_HEARTBEATS = 300, 10
#: `LISTING_STEPS` and the two limits on heartbeats are multiplied by this for points on or near the front,
#: which means for every `Aim` but "exact".
EFFORT_NEAR_FRONT = 10


class FlowSearch:
    """One search, which yields each flow once."""

    def __init__(self, aim: Aim) -> None:
        self.aim, self.seen = aim, set[Flow]()
        # Near the front the budget is small, so even a long search is worth finishing rather than splitting.
        self.effort = 1 if aim == "exact" else EFFORT_NEAR_FRONT

    def run(self, root: BoxRelaxation, points: list[Pair]) -> Iterator[Flow | None]:
        stack = [self._explore(root, points)]
        while stack:
            for item in stack[-1]:
                if isinstance(item, list):
                    stack += [self._explore_box(*pending) for pending in item]
                    break
                yield item
            else:
                stack.pop()

    def _explore_box(self, box: Box, points: list[Pair]) -> Iterator[Flow | list[PendingBox] | None]:
        """Build the relaxation only when the box is explored, so that a waiting box holds no tree."""
        yield from self._explore(BoxRelaxation(box), points)

    def _explore(
        self, relaxation: BoxRelaxation, points: list[Pair]
    ) -> Iterator[Flow | list[PendingBox] | None]:
        """Yield flows, and lists of the boxes that must be explored as well."""
        if not (yield from relaxation.feasible()):
            return
        lattice = relaxation.lattice()
        points = list(
            map(lattice.floor, points) if self.aim == "below" else filter(lattice.__contains__, points)
        )
        if self.aim == "exact":
            if points and (face := (yield from _nearest_face(relaxation, points))):
                yield from self._search_face(face)
            return
        for edge in relaxation.edges(points) if points else ():
            if edge:
                weights, ends, above = edge
                if self.aim == "below" and self._wanted(above)(*ends[1]):
                    # The tree is at the left end of the edge. The right end is as good as one of the points
                    # in both criteria, so the tree is moved there.
                    yield from relaxation.minimise(
                        weights[0] * relaxation.big_weight, weights[1] * relaxation.big_weight + 1
                    )
                yield from self._search_face(relaxation.face(weights, above))
            yield None

    def _search_face(self, face: Face) -> Iterator[Flow | list[PendingBox] | None]:
        """Try the sums of the face's cycles, and split the box if there are too many or it takes too long."""
        wanted = self._wanted(face.points)
        if wanted(*face.y) and self._is_new(face.flow):
            yield face.flow
        cycles, ties, complete = yield from self._list_cycles(face)
        widest = max(cycles, key=lambda cycle: _most_repeats(face, cycle), default=None)
        if widest and _most_repeats(face, widest) > max(MOST_REPEATS, len(face.points)):
            yield _split(face, cycles, widest, ties, complete)
            return
        allowance = heartbeats_left = (
            self.effort * (SUM_HEARTBEATS if ties <= 3 else TIED_SUM_HEARTBEATS) if complete else 2
        )
        single = self.aim != "below" and len(face.points) == 1
        for flow in CycleSums(face, cycles).flows(face.points[0] if single else wanted):
            if flow is not None and self._is_new(flow):
                heartbeats_left = allowance
                yield flow
                continue
            yield None
            if flow is None:
                heartbeats_left -= 1
            if heartbeats_left < 0:
                break
        else:
            if complete:
                return
        yield _split(face, cycles, min(cycles, default=None), ties, complete)

    def _list_cycles(self, face: Face) -> Generator[None, None, tuple[list[PricedCycle], int, bool]]:
        """Return the useful cycles, how many cycles had no excess, and whether the list is complete.

        Taking a cycle out of a sum leaves a flow, so an efficient flow has no cycle that raises one criterion
        without lowering the other.
        """
        cycles, ties = list[PricedCycle](), 0
        for cycle in (listing := Captured(cycles_within_budget(face, self.effort * LISTING_STEPS))):
            if cycle is None:
                yield None
                continue
            if not cycle.excess:
                ties += 1
            costless = cycle.cost1 == cycle.cost2 == 0
            if self.aim == "exact" or min(cycle.cost1, cycle.cost2) < 0 or (costless and self.aim != "below"):
                cycles.append(cycle)
            if ties > MOST_TIES:
                return cycles, ties, False
        return cycles, ties, listing.result

    def _wanted(self, points: list[Pair]) -> Callable[[int, int], bool]:
        if self.aim == "below":
            return lambda y1, y2: any(y1 <= z1 and y2 <= z2 for z1, z2 in points)
        targets = set(points)
        return lambda y1, y2: (y1, y2) in targets

    def _is_new(self, flow: Flow) -> bool:
        count = len(self.seen)
        self.seen.add(flow)
        return len(self.seen) > count


def _nearest_face(relaxation: BoxRelaxation, points: list[Pair]) -> Generator[None, None, Face | None]:
    """Return a `Face` for the point on one of the hull's four sides, or None if it lies outside the hull.

    The face chosen is the one whose non-tree arcs' residual capacities have the fewest bits in total.
    """
    faces = []
    for signs in ((1, 1), (1, -1), (-1, -1), (-1, 1)):
        face = None
        for edge in relaxation.edges(points, signs):
            face = relaxation.face(edge[0], points) if edge else face
            yield None
        if face is None:
            return None
        faces.append(face)
    return min(
        faces,
        key=lambda face: sum(face.residual_capacity[res_arc].bit_length() for res_arc in face.nontree_arcs),
    )


def _most_repeats(face: Face, cycle: PricedCycle) -> int:
    """Return how many units fit round a cycle, within the capacities and the budget."""
    residual = min(map(face.residual_capacity.__getitem__, cycle.res_arcs))
    return min(residual, face.budget // cycle.excess) if cycle.excess else residual


def _split(
    face: Face, cycles: list[PricedCycle], cycle_to_split: PricedCycle | None, ties: int, complete: bool
) -> list[PendingBox]:
    """Split the face's box by halving one residual arc's capacity. The box to explore first is listed last.

    An arc's excess is its weighted reduced cost. If several cycles have none, or the list of cycles is
    incomplete, the arc of greatest excess is chosen. Flows that must use that arc can afford fewer others, so
    their box is the smaller problem. Once all arcs with excess are fixed, the points of a box lie on one
    line. Most wanted points are then ruled out at once, as they lie outside the box's hull or cannot be
    reached by whole multiples of its cycles' costs.
    """
    residual = face.residual_capacity
    if complete:
        used = {res_arc for cycle in cycles for res_arc in cycle.res_arcs}
        residual = [amount if res_arc in used else 0 for res_arc, amount in enumerate(residual)]
    with_excess = [res_arc for res_arc in face.nontree_arcs if residual[res_arc] and face.excess[res_arc]]
    if by_excess := bool(with_excess and (ties > 1 or not complete)):
        res_arc = max(with_excess, key=face.excess.__getitem__)
    elif cycle_to_split:
        res_arc = min(cycle_to_split.res_arcs, key=residual.__getitem__)
    else:
        res_arc = min(face.nontree_arcs, key=face.excess.__getitem__)
    amount, near = face.flow[face.box.arcs[res_arc >> 1]], (residual[res_arc] - 1) // 2
    low, high = face.narrowed(residual).split(
        res_arc >> 1, amount - near - 1 if res_arc & 1 else amount + near
    )
    return [(box, face.points) for box in ((low, high) if bool(res_arc & 1) != by_excess else (high, low))]
