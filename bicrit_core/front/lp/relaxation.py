"""The linear relaxation of: minimise y1 subject to y2 ≤ ε. Both branch-and-bound searches stand on it.

Its optimum lies where the parametric simplex crosses the line y2 = ε, part of the way through a pivot.
Rounding that push down or up gives a whole flow that is optimal for the same weights in one child or the
other, so each child simply walks on from there.
"""

from collections.abc import Generator, Iterator, Sequence
from copy import copy
from typing import NamedTuple

from ...engine.tree import Side, Tree
from ...exact import Pair
from .priced_tree import Priced

#: A branched tree may not be strongly feasible, so Cunningham's rule might cycle. After this many degenerate
#: pivots in a row for each node, Bland's rule takes over.
PATIENCE = 10


class Crossing(NamedTuple):
    """A pivot that would pass ε before its end: each unit round `cycle` adds `step`."""

    cycle: list[int]
    step: Pair


class Relaxation(Priced):
    """A tree that is optimal for some positive weights, with its point `y`."""

    def __init__(self, tree: Tree, first: Sequence[int], second: Sequence[int], y: Pair) -> None:
        super().__init__(tree, first, second)
        self.y = y
        #: Work done in pricing since `settle` last reported any.
        self.work = 0
        self.crossing: Crossing | None = None
        #: Both costs, the start and the end of each direction that may enter.
        self.offers: dict[int, tuple[int, int, int, int, int]] = {}
        self.list_offers()

    def list_offers(self) -> None:
        room = self.tree.room
        for way in self.tree.entry[: self.tree.arc_count]:
            if way >= 0 and room[way]:
                self._offer(way)

    def copy(self) -> "Relaxation":
        twin = copy(self)
        twin.tree, twin.offers = self.tree.copy(), self.offers.copy()
        twin.pi1, twin.pi2 = self.pi1[:], self.pi2[:]
        return twin

    def push(self, cycle: list[int], step: Pair, amount: int) -> None:
        self.tree.push(cycle, amount)
        self.y = self.y[0] + amount * step[0], self.y[1] + amount * step[1]

    def pivot(self, cycle: list[int], step: Pair, amount: int, blocked: int) -> None:
        if amount:
            self.push(cycle, step, amount)
        self._update(cycle[0], step, blocked, self.tree.exchange(cycle[0], blocked))

    def settle(self, epsilon: int, most: int | None = None) -> Generator[int, None, None]:
        """Walk towards y2 = ε, yielding each pivot's work, and set `crossing` to one that would pass it.

        Without one, the tree's own flow is the optimum if its y2 ≤ ε; otherwise there is no solution. Given
        `most`, the walk also gives up, above ε, as soon as it is clear that y1 must exceed that.
        """
        tree, stalled, self.crossing = self.tree, 0, None
        entering, bland = self._entering(self.y[1] > epsilon), False
        while over := self.y[1] - epsilon:
            if not bland and stalled > PATIENCE * tree.node_count:
                entering, bland = self._entering(over > 0, bland=True), True
            if (way := next(entering, -1)) < 0:
                break
            step = self.step(way)
            if most is not None and over > 0 and (most - self.y[0]) * -step[1] < over * step[0]:
                break
            cycle = tree.cycle(way)
            amount = min([tree.room[part] for part in cycle])
            if amount * abs(step[1]) > abs(over):
                self.crossing = Crossing(cycle, step)
                break
            if bland:
                self.pivot(cycle, step, amount, min([part for part in cycle if tree.room[part] == amount]))
            else:
                _, blocked, side, _ = tree.pivot(way)
                self.y = self.y[0] + amount * step[0], self.y[1] + amount * step[1]
                self._update(way, step, blocked, side)
            work, self.work, stalled = self.work, 0, 0 if amount else stalled + 1
            yield 150 + 2 * work

    def weights(self) -> Pair:
        """Return positive weights for which the tree is optimal: those under which the crossing is level."""
        assert self.crossing
        return abs(self.crossing.step[1]), abs(self.crossing.step[0])

    def branch(self, way: int, units: int, at_least: bool) -> None:
        """Push `units` round the crossing's cycle, and bound `way` by the flow that it then has."""
        assert self.crossing
        cycle, step = self.crossing
        self.push(cycle, step, units)
        self._set_room(way ^ at_least, 0)
        side = self.tree.exchange(cycle[0] ^ at_least, way ^ at_least)
        self._update(cycle[0], (-step[0], -step[1]) if at_least else step, way ^ at_least, side)

    def limit(self, way: int, units: int) -> None:
        """Leave a direction only this much room."""
        self._set_room(way, units)
        if not units:
            self.offers.pop(way, None)

    def confine(self, weights: Pair, corner: Pair) -> set[Pair]:
        """Cut the room of each offer to what a change of at most `corner` could pay for at these weights.

        Return the reduced costs of the offers that are left.
        """
        (w1, w2), pi1, pi2, room = weights, self.pi1, self.pi2, self.tree.room
        slack, steps = max(w1 * corner[0] + w2 * corner[1], 0), set()
        for c1, c2, tail, head, way in list(self.offers.values()):
            r1, r2 = c1 - pi1[tail] + pi1[head], c2 - pi2[tail] + pi2[head]
            excess = w1 * r1 + w2 * r2
            if excess * room[way] > slack:
                self.limit(way, slack // excess)
            if excess <= slack:
                steps.add((r1, r2))
        return steps

    def force(self, way: int, units: int, weights: Pair) -> Generator[int, None, bool]:
        """Demand so many more units along any direction, and repair the flow by the dual simplex method.

        Say whether a flow is left. The tree must be optimal for `weights`; Bland's rule prevents cycling.
        """
        tree, room, (w1, w2) = self.tree, self.tree.room, weights
        if way in self.offers:
            self.push(tree.cycle(way), self.step(way), units)
            self._set_room(way ^ 1, 0)
            self.limit(way, room[way])
        else:
            self._set_room(way ^ 1, -units)
        while (
            broken := min(
                [link ^ back for link in tree.link for back in (0, 1) if room[link ^ back] < 0], default=-1
            )
        ) >= 0:
            # Flow must go back along the broken direction, so the entering one crosses its cut the same way.
            upward = broken in tree.link
            below = set(tree.subtree(tree.link.index(broken if upward else broken ^ 1)))
            prices = [
                (w1 * step[0] + w2 * step[1], offer, step)
                for _, _, tail, head, offer in self.offers.values()
                if (tail in below) == upward != (head in below) and (step := self.step(offer))
            ]
            if not prices:
                return False
            _, entering, step = min(prices)
            self.push(tree.cycle(entering), step, -room[broken])
            self._update(entering, (-step[0], -step[1]), broken, tree.exchange(entering ^ 1, broken))
            yield 200 + 2 * len(self.offers) + 4 * tree.node_count
        return True

    def _set_room(self, way: int, units: int) -> None:
        """Move a bound, leaving the flow as it is."""
        tree = self.tree
        if way & 1:
            tree.lowers[way >> 1] += tree.room[way] - units
        tree.room[way] = units

    def _entering(self, down: bool, bland: bool = False) -> Iterator[int]:
        """Yield, as pivots go by, directions that lower y2 (or y1, if not `down`) at the least price.

        A pivot at some price keeps every other direction's standing against that price. So those that tie
        can enter in turn, if they still lower anything, with no need to look at the rest again.
        """
        pi1, pi2 = self.pi1, self.pi2
        while True:
            offers = self.offers.values()
            self.work += len(offers)
            if down:
                falling = [
                    (fall, c1 - pi1[tail] + pi1[head], way)
                    for c1, c2, tail, head, way in offers
                    if (fall := pi2[tail] - pi2[head] - c2) > 0
                ]
            else:
                falling = [
                    (fall, c2 - pi2[tail] + pi2[head], way)
                    for c1, c2, tail, head, way in offers
                    if (fall := pi1[tail] - pi1[head] - c1) > 0
                ]
            gain, price, tied = 0, 1, list[tuple[int, int]]()
            for fall, rise, way in falling:
                if rise * gain <= price * fall:
                    if rise * gain < price * fall:
                        gain, price, tied = fall, rise, []
                    tied.append((fall, way))
            if not tied:
                return
            if bland:
                yield min([way for _, way in tied])
                continue
            for fall, way in sorted(tied, reverse=True)[: 1 + len(offers) // 16]:
                if -2 * self.step(way)[down] > fall:
                    yield way

    def _update(self, way: int, step: Pair, blocked: int, side: Side) -> None:
        self._shift(step, side)
        del self.offers[way]
        if blocked < 2 * self.tree.arc_count:
            self._offer(blocked ^ 1)

    def _offer(self, way: int) -> None:
        tree = self.tree
        if tree.room[way]:
            c1, c2 = self.first[way >> 1], self.second[way >> 1]
            if way & 1:
                c1, c2 = -c1, -c2
            self.offers[way] = c1, c2, tree.start[way], tree.end[way], way
