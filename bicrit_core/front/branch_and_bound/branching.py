"""Depth-first branch and bound in one zone. The generators here yield the work that they have done."""

from collections.abc import Generator, Iterator, Sequence
from typing import NamedTuple

from ...engine.lattice import cycle_costs
from ...exact import Pair
from ..lp.relaxation import Relaxation
from ..lp.snapshots import Snapshot, SnapshotStore
from ..window.archive import Archive
from ..window.subnetwork import Subnetwork
from .pruning import impossible_costs, lattice_reaches

#: The pruning tests that look at every arc are slow, so they usually run at only one node of the search tree
#: in this many.
FULL_TEST_INTERVAL = 16
#: Below this depth of the search tree, a branch halves an arc's range instead of rounding its flow. Rounding
#: may take only one unit off a wide range, so without this the depth would grow with the capacities.
BISECT_DEPTH = 100


class Split(NamedTuple):
    """A branching on the extra flow along `res_arc`: at most `units` in the lower child, more in the upper.

    With `rounding`, `units` is the fractional push at which the `Crossing` meets ε, rounded down. Pushing
    `units` or `units + 1` then gives each child a flow that is optimal for the parent's weights.
    """

    res_arc: int
    units: int
    rounding: bool


class ZoneSearch:
    """The search for the least y1 with y2 ≤ ε. The archive is its incumbent."""

    def __init__(self, subnetwork: Subnetwork, archive: Archive, epsilon: int) -> None:
        self.subnetwork, self.archive, self.epsilon = subnetwork, archive, epsilon

    def depth_first(
        self, lp: Relaxation, priorities: list[int], off_lattice: Sequence[int] = ()
    ) -> Iterator[int]:
        """Search the branch-and-bound subtree whose root is `lp`.

        Branch first on the `off_lattice` residual arcs (see `_off_lattice_arcs`), and then on the arc of the
        crossing's cycle that has the greatest priority.
        """
        archive, epsilon, record_flow = self.archive, self.epsilon, self.subnetwork.record_flow
        stack: list[tuple[Snapshot, Split, bool]] = []
        snapshots, count, feasible = SnapshotStore(), 0, True
        while archive.excess(max_y1 := archive.max_y1(epsilon), epsilon) > archive.proven_excess:
            if feasible:
                yield from self.reoptimise(lp, epsilon, max_y1)
                record_flow(lp, [], (0, 0), 0)
            yield 400 + 4 * len(lp.candidates) + lp.tree.arc_count // 2
            if feasible and lp.crossing:
                cycle, step = lp.crossing
                units, fraction = divmod(abs(epsilon - lp.y[1]), abs(step[1]))
                record_flow(lp, cycle, step, units)
                record_flow(lp, cycle, step, units + 1)
                count += 1
                if fraction and (
                    yield from self._may_reach_zone(lp, bool(off_lattice) or count % FULL_TEST_INTERVAL == 1)
                ):
                    split = _choose_split(
                        lp, units, priorities, off_lattice, bisect=len(stack) > BISECT_DEPTH
                    )
                    upper_child = split.rounding and 2 * fraction > abs(step[1])
                    stack.append((snapshots.save(lp), split, not upper_child))
                    feasible = yield from _enter_child(lp, split, upper_child)
                    continue
            if not stack:
                return
            snapshot, split, upper_child = stack.pop()
            feasible = yield from _enter_child(lp := snapshot(), split, upper_child)

    def reoptimise(self, lp: Relaxation, epsilon: int, max_y1: int | None = None) -> Iterator[int]:
        """Solve a relaxation, and archive each whole flow on the way that falls in a zone."""
        for work in lp.reoptimise(epsilon, max_y1):
            self.subnetwork.record_flow(lp, [], (0, 0), 0)
            yield work

    def corner(self, lp: Relaxation) -> Pair:
        """Return the zone's corner relative to the point of `lp`."""
        return self.archive.max_y1(self.epsilon) - lp.y[0], self.epsilon - lp.y[1]

    def change_range(self, lp: Relaxation, criterion: int) -> Pair:
        """Return the least and the greatest change in one criterion, from `lp`, that can end in the zone.

        The greatest reaches the zone's corner. The least reaches the edge of the hull, below which there is
        no flow.
        """
        archive, most = self.archive, self.corner(lp)[criterion]
        height = archive.excess(archive.max_y1(self.epsilon), self.epsilon)
        return most - height // archive.weights[criterion], most

    def _may_reach_zone(self, lp: Relaxation, full_test: bool) -> Generator[int, None, bool]:
        """Fix arcs by their reduced costs, and say whether an integer flow may still lie in the zone."""
        weights, corner = lp.weights(), self.corner(lp)
        if (slack := weights[0] * corner[0] + weights[1] * corner[1]) < 0:
            return False
        if not lattice_reaches(lp.tighten_by_reduced_cost(weights, corner), weights, corner):
            return False
        if not full_test:
            return True
        for arc_costs, most, weight in zip((lp.costs1, lp.costs2), corner, weights, strict=True):
            if impossible_costs(lp.tree, arc_costs, most - slack // weight, most) is None:
                return False
        costs = yield from cycle_costs(lp.tree, lp.costs1, lp.costs2, lp.tree.residual_capacity)
        yield 100 + 30 * lp.tree.arc_count
        return lattice_reaches(costs, weights, corner)


def _choose_split(
    lp: Relaxation, units: int, priorities: list[int], off_lattice: Sequence[int], bisect: bool
) -> Split:
    """Return how to branch at a node whose optimum is between `units` and `units + 1` round its cycle."""
    assert lp.crossing
    residual = lp.tree.residual_capacity
    for res_arc in off_lattice:
        if residual[res_arc]:
            return Split(res_arc, 0, rounding=False)
    res_arc = max(lp.crossing.cycle, key=lambda res_arc: priorities[res_arc >> 1])
    if bisect and residual[wider := max(res_arc, res_arc ^ 1, key=residual.__getitem__)] > 3:
        return Split(wider, residual[wider] // 2, rounding=False)
    return Split(res_arc, units, rounding=True)


def _enter_child(lp: Relaxation, split: Split, upper_child: bool) -> Generator[int, None, bool]:
    """Change `lp` in place into one of its children. Return False if its new bounds leave no flow."""
    res_arc, units, rounding = split
    if rounding:
        lp.branch(res_arc, units + 1 if upper_child else units, upper_child)
    elif upper_child:
        return (yield from lp.raise_lower_bound(res_arc, units + 1, lp.weights()))
    else:
        lp.limit_capacity(res_arc, units)
    return True
