"""The linear relaxation of: minimise y1 subject to y2 ≤ ε. Both branch-and-bound methods use it.

Its optimum lies where the parametric simplex crosses the line y2 = ε, part of the way through a pivot.
Rounding that push down or up gives a whole flow that is optimal for the same weights in one child or the
other, so each child resumes the parametric simplex from there.
"""

from collections.abc import Generator, Iterator, Sequence
from typing import NamedTuple, Self

from ...engine.tree import PotentialUpdate, Tree
from ...exact import Pair
from .priced_tree import PricedTree

#: After branching, a tree may not be strongly feasible, so Cunningham's rule might cycle. Bland's rule takes
#: over when a run of degenerate pivots is longer than this number times the number of nodes.
DEGENERATE_PIVOTS_PER_NODE = 10


class Crossing(NamedTuple):
    """A pivot that would cross the line y2 = ε part of the way. Each unit round `cycle` adds `step` to y."""

    cycle: list[int]
    step: Pair


class Relaxation(PricedTree):
    """A tree that is optimal for some positive weights, with its point `y`."""

    def __init__(self, tree: Tree, costs1: Sequence[int], costs2: Sequence[int], y: Pair) -> None:
        super().__init__(tree, costs1, costs2)
        self.y = y
        #: Work done in pricing since `reoptimise` last reported any.
        self.work = 0
        self.crossing: Crossing | None = None
        #: The *candidates* to enter are the non-tree residual arcs that have capacity. Each maps to (cost 1,
        #: cost 2, tail, head, residual arc).
        self.candidates: dict[int, tuple[int, int, int, int, int]] = {}
        self.list_candidates()

    def list_candidates(self) -> None:
        residual = self.tree.residual_capacity
        for res_arc in self.tree.state[: self.tree.arc_count]:
            if res_arc >= 0 and residual[res_arc]:
                self._add_candidate(res_arc)

    def copy(self) -> Self:
        clone = super().copy()
        clone.candidates = self.candidates.copy()
        return clone

    def push(self, cycle: list[int], step: Pair, amount: int) -> None:
        self.tree.push(cycle, amount)
        self.y = self.y[0] + amount * step[0], self.y[1] + amount * step[1]

    def pivot(self, cycle: list[int], step: Pair, amount: int, leaving: int) -> None:
        if amount:
            self.push(cycle, step, amount)
        self._after_pivot(cycle[0], step, leaving, self.tree.exchange(cycle[0], leaving))

    def reoptimise(self, epsilon: int, max_y1: int | None = None) -> Generator[int, None, None]:
        """Pivot towards y2 = ε, yielding each pivot's work. Set `crossing` to the pivot that would cross ε.

        If no pivot would cross ε, the tree's own flow is the optimum if its y2 ≤ ε, and otherwise the
        relaxation is infeasible. Given `max_y1`, pivoting also stops above ε as soon as the slope shows that
        y1 at ε would exceed `max_y1`.
        """
        tree, degenerate_run, self.crossing = self.tree, 0, None
        entering, bland = self._entering_arcs(self.y[1] > epsilon), False
        while violation := self.y[1] - epsilon:
            if not bland and degenerate_run > DEGENERATE_PIVOTS_PER_NODE * tree.node_count:
                entering, bland = self._entering_arcs(violation > 0, bland=True), True
            if (res_arc := next(entering, -1)) < 0:
                break
            step = self.reduced_costs(res_arc)
            if max_y1 is not None and violation > 0 and (max_y1 - self.y[0]) * -step[1] < violation * step[0]:
                break
            cycle = tree.cycle(res_arc)
            amount = min([tree.residual_capacity[member] for member in cycle])
            if amount * abs(step[1]) > abs(violation):
                self.crossing = Crossing(cycle, step)
                break
            if bland:
                leaving = min([member for member in cycle if tree.residual_capacity[member] == amount])
                self.pivot(cycle, step, amount, leaving)
            else:
                _, leaving, update, _ = tree.pivot(res_arc)
                self.y = self.y[0] + amount * step[0], self.y[1] + amount * step[1]
                self._after_pivot(res_arc, step, leaving, update)
            work, self.work, degenerate_run = self.work, 0, 0 if amount else degenerate_run + 1
            yield 150 + 2 * work

    def weights(self) -> Pair:
        """Return positive weights for which the tree is optimal: those that give the crossing a cost of 0."""
        assert self.crossing
        return abs(self.crossing.step[1]), abs(self.crossing.step[0])

    def branch(self, res_arc: int, units: int, at_least: bool) -> None:
        """Push `units` round the crossing's cycle, and bound `res_arc` by the flow that it then has.

        That is a lower bound if `at_least`, and otherwise an upper one. The bounded arc leaves the tree.
        """
        assert self.crossing
        cycle, step = self.crossing
        self.push(cycle, step, units)
        self._set_residual_capacity(res_arc ^ at_least, 0)
        update = self.tree.exchange(cycle[0] ^ at_least, res_arc ^ at_least)
        self._after_pivot(cycle[0], (-step[0], -step[1]) if at_least else step, res_arc ^ at_least, update)

    def limit_capacity(self, res_arc: int, units: int) -> None:
        """Lower the residual capacity of an arc to `units`."""
        self._set_residual_capacity(res_arc, units)
        if not units:
            self.candidates.pop(res_arc, None)

    def tighten_by_reduced_cost(self, weights: Pair, corner: Pair) -> set[Pair]:
        """Lower each candidate's residual capacity by reduced-cost fixing.

        `corner` is the greatest allowed change in y1 and y2, and its weighted cost is the slack. A candidate
        can carry at most the slack divided by its own weighted reduced cost.

        Return the reduced costs of the candidates that can still carry a unit.
        """
        (w1, w2), pi1, pi2, residual = weights, self.pi1, self.pi2, self.tree.residual_capacity
        slack, steps = max(w1 * corner[0] + w2 * corner[1], 0), set()
        for c1, c2, tail, head, res_arc in list(self.candidates.values()):
            r1, r2 = c1 - pi1[tail] + pi1[head], c2 - pi2[tail] + pi2[head]
            excess = w1 * r1 + w2 * r2
            if excess * residual[res_arc] > slack:
                self.limit_capacity(res_arc, slack // excess)
            if excess <= slack:
                steps.add((r1, r2))
        return steps

    def raise_lower_bound(self, res_arc: int, units: int, weights: Pair) -> Generator[int, None, bool]:
        """Require `units` more along a residual arc, and repair the flow by the dual simplex method.

        Say whether the relaxation is still feasible. The tree must be optimal for `weights`; Bland's rule
        prevents cycling.
        """
        tree, residual, (w1, w2) = self.tree, self.tree.residual_capacity, weights
        if res_arc in self.candidates:
            self.push(tree.cycle(res_arc), self.reduced_costs(res_arc), units)
            self._set_residual_capacity(res_arc ^ 1, 0)
            self.limit_capacity(res_arc, residual[res_arc])
        else:
            self._set_residual_capacity(res_arc ^ 1, -units)
        while (violated := self._first_violated_arc()) >= 0:
            # A negative capacity is repaired by sending flow back, so the entering arc must cross the cut in
            # the same direction as the violated one.
            upward = violated in tree.parent_arc
            below = set(tree.subtree(tree.parent_arc.index(violated if upward else violated ^ 1)))
            options = [
                (w1 * step[0] + w2 * step[1], candidate, step)
                for _, _, tail, head, candidate in self.candidates.values()
                if (tail in below) == upward != (head in below) and (step := self.reduced_costs(candidate))
            ]
            if not options:
                return False
            _, entering, step = min(options)
            self.push(tree.cycle(entering), step, -residual[violated])
            self._after_pivot(entering, (-step[0], -step[1]), violated, tree.exchange(entering ^ 1, violated))
            yield 200 + 2 * len(self.candidates) + 4 * tree.node_count
        return True

    def _first_violated_arc(self) -> int:
        """Return the lowest residual arc of the tree whose capacity is negative, or −1."""
        residual = self.tree.residual_capacity
        return min(
            [up ^ back for up in self.tree.parent_arc for back in (0, 1) if residual[up ^ back] < 0],
            default=-1,
        )

    def _set_residual_capacity(self, res_arc: int, units: int) -> None:
        """Set a residual capacity by changing the arc's upper or lower bound. The flow stays as it is."""
        tree = self.tree
        if res_arc & 1:
            tree.lowers[res_arc >> 1] += tree.residual_capacity[res_arc] - units
        tree.residual_capacity[res_arc] = units

    def _entering_arcs(self, lower_y2: bool, bland: bool = False) -> Iterator[int]:
        """Yield entering arcs that lower y2 (or y1, if not `lower_y2`), by the parametric ratio test.

        Each has the least rise in the other criterion for each unit of fall in the lowered one.

        The caller pivots on each before it asks for the next. A pivot leaves all reduced costs unchanged
        under the weights of its ratio, so the arcs that tied for it can enter in turn with no new pricing.
        One is skipped unless it still lowers the criterion by more than half as much as when it was priced.
        """
        pi1, pi2 = self.pi1, self.pi2
        while True:
            candidates = self.candidates.values()
            self.work += len(candidates)
            if lower_y2:
                improving = [
                    (decrease, c1 - pi1[tail] + pi1[head], res_arc)
                    for c1, c2, tail, head, res_arc in candidates
                    if (decrease := pi2[tail] - pi2[head] - c2) > 0
                ]
            else:
                improving = [
                    (decrease, c2 - pi2[tail] + pi2[head], res_arc)
                    for c1, c2, tail, head, res_arc in candidates
                    if (decrease := pi1[tail] - pi1[head] - c1) > 0
                ]
            best_decrease, best_increase, tied = 0, 1, list[tuple[int, int]]()
            for decrease, increase, res_arc in improving:
                if increase * best_decrease <= best_increase * decrease:
                    if increase * best_decrease < best_increase * decrease:
                        best_decrease, best_increase, tied = decrease, increase, []
                    tied.append((decrease, res_arc))
            if not tied:
                return
            if bland:
                yield min([res_arc for _, res_arc in tied])
                continue
            for decrease, res_arc in sorted(tied, reverse=True)[: 1 + len(candidates) // 16]:
                if -2 * self.reduced_costs(res_arc)[lower_y2] > decrease:
                    yield res_arc

    def _after_pivot(self, res_arc: int, step: Pair, leaving: int, update: PotentialUpdate) -> None:
        self._update_potentials(step, update)
        del self.candidates[res_arc]
        if leaving < 2 * self.tree.arc_count:
            self._add_candidate(leaving ^ 1)

    def _add_candidate(self, res_arc: int) -> None:
        tree = self.tree
        if tree.residual_capacity[res_arc]:
            c1, c2 = self.costs1[res_arc >> 1], self.costs2[res_arc >> 1]
            if res_arc & 1:
                c1, c2 = -c1, -c2
            self.candidates[res_arc] = c1, c2, tree.tail_of[res_arc], tree.head_of[res_arc], res_arc
