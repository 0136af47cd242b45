"""Choose one non-dominated point by a bound or a goal, without finding the whole front or the whole hull.

Weighted sums find the edge of the hull that the rule cuts, and only one step of that edge is searched.
"""

from bisect import bisect_left
from collections.abc import Generator
from fractions import Fraction

from ..exact import Number, Pair, simplest
from ..heartbeats import Slices, as_heartbeats
from ..network import Image, Network, checked
from .choice_rules import Rule, choose_among, distance, towards, under
from .continuous import choose_on_hull
from .coverage import Floor
from .direct.paths import ROUTES_HEAD_START, Routes, routed_units
from .hull import Hull, first_tree, reoptimise, tree_point
from .hull_trees import HullTrees
from .layers import search_layers
from .point import Point, with_kinds
from .scheduler import Scheduler
from .segment_search import SegmentSearch
from .table.search import search_table
from .window.archive import Archive


class ChoiceSearch:
    """The search for the point that exactly one of `y1`, `y2` and `near` picks. It can be stopped early."""

    def __init__(
        self, network: Network, y1: Number | None = None, y2: Number | None = None, near: Image | None = None
    ) -> None:
        self.network, self._y1, self._y2, self._near = checked(network), y1, y2, near
        #: The points of the flows found so far. If none meets the bound, one of them misses it least.
        self.points: list[Point] = []
        #: Inequalities that hold for every point which ranks before all of `points`.
        self._floors: list[Floor] = []
        self._rule: Rule | None = None

    def run(self, hull: Hull | None = None, continuous: bool = False) -> Generator[None, None, Point | None]:
        """Return the point, or None if no flow meets the bound. A `hull` from phase 1 saves finding one."""
        network, y1, y2, near = self.network, self._y1, self._y2, self._near
        if not hull and not continuous and (units := routed_units(network)):
            # The whole front of a shortest path problem is usually found sooner than a first tree.
            routes = Routes(network, units)
            if (yield from as_heartbeats(routes.ends())):
                yield from (direct := Slices(routes.front())).run(ROUTES_HEAD_START)
                if direct.result:
                    self.points = with_kinds(network, direct.result)
                    return choose_among(self.points, y1=y1, y2=y2, near=near)
        if near is None:
            rule = under(simplest((y1 or y2 or 0) * network.scale), int(y1 is None))
        else:
            for end, weights in (0, (1, 0)), (-1, (0, 1)):
                known = hull and hull.corners[end]
                self.points.append(known or tree_point(network, (yield from first_tree(network, weights))))
            (left, top), (right, bottom) = (point.whole for point in self.points)
            if left == right:
                return self.points[0]
            rule = towards((near[0] * network.scale, near[1] * network.scale), (right - left, top - bottom))
        self._rule, ends = rule, self.points[:]
        hull = hull or (yield from self._edge_at_cut(rule))
        if continuous:
            return choose_on_hull([*ends[:1], *hull.corners, *ends[1:]], y1=y1, y2=y2, near=near)
        point = yield from self._best(hull, rule)
        if near is None:
            return point if rule.rivals(point.whole) else None
        # `point` is the one that exceeds the goal least. Its distance also counts any amount by which it is
        # better than the goal. If that decides the distance, its neighbour across the cut may be nearer.
        if distance(point.whole, rule.origin, rule.direction)[0] == rule.rank(point.whole)[0]:
            return point
        bounded = int(not rule.is_past_cut(point.whole))
        other = yield from self._best(hull, under(point.whole[bounded] - 1, bounded))
        return min(point, other, key=lambda point: distance(point.whole, rule.origin, rule.direction))

    def best_so_far(self) -> tuple[Point, Fraction] | None:
        """Return the best flow that meets the request, and a lower bound on any flow's value (see `Rule`)."""
        rule = self._rule
        if not (rule and self._floors and (feasible := [p for p in self.points if rule.rivals(p.whole)])):
            return None
        (origin1, origin2), (along1, along2) = rule.origin, rule.direction

        def least_value(floors: list[Floor]) -> Fraction:
            """Return the least t for which origin + t × direction is on or above all the floors."""
            rates = [
                (least - w1 * origin1 - w2 * origin2, w1 * along1 + w2 * along2) for w1, w2, least in floors
            ]
            return max(Fraction(rise, rate) for rise, rate in rates if rate)

        best = min(feasible, key=lambda point: rule.rank(point.whole))
        bound = min(least_value(self._floors), least_value([(1, 0, best.whole[0]), (0, 1, best.whole[1])]))
        if self._near:
            best = min(feasible, key=lambda point: distance(point.whole, rule.origin, rule.direction))
        return best, bound

    def _edge_at_cut(self, rule: Rule) -> Generator[None, None, Hull]:
        """Return a `Hull` of only the edge that the rule cuts, or of the end that is nearest to the cut.

        The weights move towards the cut in growing strides until it is crossed. From then on they are those
        of the line through the nearest points on either side. Each optimum starts from the tree of the last.
        """
        network, sides, stride = self.network, dict[bool, Pair](), 2
        total1, total2 = (sum(map(abs, costs)) + 1 for costs in network.whole_costs)
        w1, w2 = max(total2 // total1, 1), max(total1 // total2, 1)
        tree = yield from first_tree(network, (w1, w2))
        while True:
            self.points.append(point := tree_point(network, tree))
            self._floors.append((w1, w2, w1 * point.whole[0] + w2 * point.whole[1]))
            past = rule.is_past_cut(point.whole)
            # No cycle costs as much as these totals, so weights in such a ratio give an end of the hull.
            at_end = w1 >= w2 * total2 if past else w2 >= w1 * total1
            known, sides[past] = len(sides) == 2 and point.whole == sides[past], point.whole
            if known or (at_end and len(sides) == 1):
                break
            if len(sides) == 2:
                w1, w2 = sides[False][1] - sides[True][1], sides[True][0] - sides[False][0]
            else:
                w1, w2, stride = (w1 * stride, w2, stride**2) if past else (w1, w2 * stride, stride**2)
            yield from reoptimise(network, tree, (w1, w2))
        # Ties go to the least y1, so the tree is at the left end of the edge.
        hull = Hull(network, tree)
        for _ in hull.walk():
            if len(hull.corners) == len(sides):
                break
            yield None
        return hull

    def _best(self, hull: Hull, rule: Rule) -> Generator[None, None, Point]:
        """Return the non-dominated point that the rule ranks first. It lies in the step at the cut."""
        corners = hull.corners
        edge = bisect_left(corners, True, key=lambda point: rule.is_past_cut(point.whole)) - 1
        if not 0 <= edge < len(hull.edges):
            return corners[max(edge, 0)]
        segments = hull.edges[edge]
        segment = segments[bisect_left(segments, True, key=lambda segment: rule.is_past_cut(segment.y)) - 1]
        shift, past = 0, segment.length
        while past - shift > 1:
            middle = (shift + past) // 2
            shift, past = (shift, middle) if rule.is_past_cut(segment.at(middle)) else (middle, past)
        seeds = {segment.at(shift + units): ((segment.cycle, units),) for units in (0, 1)}
        archive = Archive(list(seeds), segment.weights, (yield from hull.spacing()), supported_only=False)
        archive.focus(rule.rivals)
        try:
            if archive.open_excess() >= 0:
                # Dynamic programming goes first, as one request's narrow zone prunes most partial flows.
                scheduler = Scheduler(search_layers, first=search_table)
                search = SegmentSearch(HullTrees(hull, [segment]), segment, scheduler)
                yield from search.close_zones(archive, shift)
        finally:
            # This also runs when the generator is closed early, so that `best_so_far` has the window's
            # results.
            y, pushes = min({**seeds, **archive.found}.items(), key=lambda item: rule.rank(item[0]))
            extreme = [point for point in corners[edge : edge + 2] if point.whole == y]
            self.points += extreme or [hull.point(segment, y, (*pushes, (segment.cycle, shift)))]
            # A better point would be missing, so its excess is above that proven. A goal's second search has
            # another rule, and its proof says nothing about the points that are better by the first.
            if rule is self._rule:
                self._floors.append((*archive.weights, archive.edge_cost + archive.proven_excess + 1))
        return self.points[-1]
