"""Find the flows at given points without going through all feasible flows.

A flow at a point lies a known weighted cost above the hull edge under that point, and only cycles within
that budget can lead to it. Where they are few, all their sums are tried. Where ties or wide capacities
make them too many, the range of one arc is split and each half gets its own hull, which drops the points
that it cannot reach in either criterion.
"""

from collections.abc import Callable, Generator, Iterator
from typing import Literal

from ...exact import Pair
from ...heartbeats import Captured
from ...network import Flow
from .box import Box, Face
from .cycles import Detour, detours
from .relaxation import BoxRelaxation
from .sums import Sums

#: "efficient": every flow at points that are known to be non-dominated. "exact": every flow at one point of
#: any kind. "below": at least one flow that is as good as one of the points in both criteria, if any is.
Aim = Literal["efficient", "exact", "below"]
Task = tuple[Box, list[Pair]]

# These only decide when a box is split. No value of them can change which flows are found.
LISTING_STEPS = 100_000
MOST_TIES = 40
MOST_REPEATS = 32
SUM_BEATS, TIED_SUM_BEATS = 300, 10
PATIENCE = 10


class FlowSearch:
    """One search, which yields each flow once."""

    def __init__(self, aim: Aim) -> None:
        self.aim, self.seen = aim, set[Flow]()
        # Near the front, a search that is long is still bounded by a small budget, and worth finishing.
        self.patience = 1 if aim == "exact" else PATIENCE

    def run(self, root: BoxRelaxation, points: list[Pair]) -> Iterator[Flow | None]:
        stack = [self._explore(root, points)]
        while stack:
            for item in stack[-1]:
                if isinstance(item, list):
                    stack += [self._enter(*task) for task in item]
                    break
                yield item
            else:
                stack.pop()

    def _enter(self, box: Box, points: list[Pair]) -> Iterator[Flow | list[Task] | None]:
        """A generator of its own, so that a waiting box has no tree yet."""
        yield from self._explore(BoxRelaxation(box), points)

    def _explore(self, relaxation: BoxRelaxation, points: list[Pair]) -> Iterator[Flow | list[Task] | None]:
        """Yield flows, and lists of the boxes that must be explored as well."""
        if not (yield from relaxation.feasible()):
            return
        lattice = relaxation.lattice()
        points = list(
            map(lattice.floor, points) if self.aim == "below" else filter(lattice.__contains__, points)
        )
        if self.aim == "exact":
            if points and (face := (yield from _nearest_face(relaxation, points))):
                yield from self._settle(face)
            return
        for edge in relaxation.edges(points) if points else ():
            if edge:
                weights, ends, above = edge
                if self.aim == "below" and self._wanted(above)(*ends[1]):
                    # The tree is at the left end of the edge, and the right end is an answer.
                    yield from relaxation.minimise(
                        weights[0] * relaxation.big, weights[1] * relaxation.big + 1
                    )
                yield from self._settle(relaxation.face(weights, above))
            yield None

    def _settle(self, face: Face) -> Iterator[Flow | list[Task] | None]:
        wanted = self._wanted(face.points)
        if wanted(*face.y) and self._is_new(face.flow):
            yield face.flow
        cycles, ties, complete = yield from self._list_cycles(face)
        widest = max(cycles, key=lambda cycle: _repeats(face, cycle), default=None)
        if widest and _repeats(face, widest) > max(MOST_REPEATS, len(face.points)):
            yield _split(face, cycles, widest, ties, complete)
            return
        allowance = beats = self.patience * (SUM_BEATS if ties <= 3 else TIED_SUM_BEATS) if complete else 2
        single = self.aim != "below" and len(face.points) == 1
        for flow in Sums(face, cycles).flows(face.points[0] if single else wanted):
            if flow is not None and self._is_new(flow):
                beats = allowance
                yield flow
                continue
            yield None
            beats -= flow is None
            if beats < 0:
                break
        else:
            if complete:
                return
        yield _split(face, cycles, min(cycles, default=None), ties, complete)

    def _list_cycles(self, face: Face) -> Generator[None, None, tuple[list[Detour], int, bool]]:
        """Return the useful cycles, how many cycles were free of charge, and whether the list is whole.

        Taking a cycle out of a sum leaves a flow, so an efficient flow has no cycle that only does harm.
        """
        cycles, ties = list[Detour](), 0
        for cycle in (listing := Captured(detours(face, self.patience * LISTING_STEPS))):
            if cycle is None:
                yield None
                continue
            ties += not cycle.price
            costless = cycle.first == cycle.second == 0
            if (
                self.aim == "exact"
                or min(cycle.first, cycle.second) < 0
                or (costless and self.aim != "below")
            ):
                cycles.append(cycle)
            if ties > MOST_TIES:
                return cycles, ties, False
        return cycles, ties, listing.result

    def _wanted(self, points: list[Pair]) -> Callable[[int, int], bool]:
        if self.aim == "below":
            return lambda first, second: any(first <= a and second <= b for a, b in points)
        targets = set(points)
        return lambda first, second: (first, second) in targets

    def _is_new(self, flow: Flow) -> bool:
        count = len(self.seen)
        self.seen.add(flow)
        return len(self.seen) > count


def _nearest_face(relaxation: BoxRelaxation, points: list[Pair]) -> Generator[None, None, Face | None]:
    """Of the hull's four sides, return the face with least room, or None if the point is outside."""
    faces = []
    for signs in ((1, 1), (1, -1), (-1, -1), (-1, 1)):
        face = None
        for edge in relaxation.edges(points, signs):
            face = relaxation.face(edge[0], points) if edge else face
            yield None
        if face is None:
            return None
        faces.append(face)
    return min(faces, key=lambda face: sum(face.room[way].bit_length() for way in face.chords))


def _repeats(face: Face, cycle: Detour) -> int:
    room = min(map(face.room.__getitem__, cycle.ways))
    return min(room, face.budget // cycle.price) if cycle.price else room


def _split(face: Face, cycles: list[Detour], culprit: Detour | None, ties: int, complete: bool) -> list[Task]:
    """Halve the room on one way, and return the halves with the one to explore first at the end.

    Among ties or too many cycles, the dearest way is split. The half that must pay for it is the smaller
    problem, and once all such ways are settled the flows of a box lie on one line, where the hull and the
    lattice leave little to search.
    """
    room = face.room
    if complete:
        used = {way for cycle in cycles for way in cycle.ways}
        room = [amount if way in used else 0 for way, amount in enumerate(room)]
    priced = [way for way in face.chords if room[way] and face.price[way]]
    if dear := bool(priced and (ties > 1 or not complete)):
        way = max(priced, key=face.price.__getitem__)
    elif culprit:
        way = min(culprit.ways, key=room.__getitem__)
    else:
        way = min(face.chords, key=face.price.__getitem__)
    amount, near = face.flow[face.box.arcs[way >> 1]], (room[way] - 1) // 2
    low, high = face.narrowed(room).split(way >> 1, amount - near - 1 if way & 1 else amount + near)
    return [(box, face.points) for box in ((low, high) if bool(way & 1) != dear else (high, low))]
