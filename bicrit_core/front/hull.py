"""Phase 1: the extreme points, by the parametric network simplex method (§4.1 of the paper).

In both phases, costs and points are integers, in the units of `Network.whole_costs`.
"""

from collections.abc import Generator, Iterator, Sequence
from heapq import heapify, heappop, heappush
from operator import mul

from ..engine.boundedness import check_bounded
from ..engine.feasibility import check_feasible
from ..engine.lattice import value_spacing
from ..engine.network_simplex import artificial_tree, optimise
from ..engine.recipe import Pushes, Recipe
from ..engine.tree import Tree
from ..exact import Pair
from ..heartbeats import HEARTBEAT_STEPS
from ..network import Image, Network
from .point import Point
from .window.segment import Segment


def unscale_point(network: Network, y: Pair) -> Image:
    """Return a point in the user's units."""
    return y if network.scale == 1 else (network.unscale(y[0]), network.unscale(y[1]))


def first_tree(network: Network, weights: Pair = (1, 0)) -> Generator[None, None, Tree]:
    """Return a tree that `reoptimise` would leave, by default at the lexicographic optimum of y1 and y2."""
    network.check_balance()
    yield from check_bounded(network)
    yield None
    tree = artificial_tree(network)
    yield None
    yield from reoptimise(network, tree, weights)
    yield from check_feasible(network, tree)
    return tree


def reoptimise(network: Network, tree: Tree, weights: Pair) -> Iterator[None]:
    """Pivot to the least weighted cost. Ties go to the least y1 and then y2, so the point is extreme."""
    (w1, w2), (costs1, costs2) = weights, network.whole_costs
    # No cycle costs this much in the criterion that breaks ties, so one unit of weighted cost outweighs it.
    heavy = tree.node_count * max(map(abs, costs1 if w2 else costs2), default=0) + 1
    w1, w2 = (w1 * heavy + 1, w2 * heavy) if w2 else (heavy, 1)
    return optimise(tree, [w1 * c1 + w2 * c2 for c1, c2 in zip(costs1, costs2, strict=True)])


def tree_point(network: Network, tree: Tree) -> Point:
    """Return the extreme point of a tree that `reoptimise` has left."""
    flow, (costs1, costs2) = tree.flow(), network.whole_costs
    y = sum(map(mul, costs1, flow)), sum(map(mul, costs2, flow))
    return Point(y, "extreme", Recipe(flow), (), network.scale)


class Hull:
    """The pivots along the lower left hull, recorded so that phase 2 can repeat them without pricing."""

    def __init__(self, network: Network, start_tree: Tree) -> None:
        self.network, self.start_tree = network, start_tree
        #: The entering residual arc of every pivot, degenerate or not.
        self.pivots: list[int] = []
        #: The segments that make up each edge, by rising y1.
        self.edges: list[list[Segment]] = []
        #: The extreme points by rising y1.
        self.corners: list[Point] = []
        self._spacing: Pair | None = None

    def walk(self) -> Generator[Point | None, None, None]:
        """Yield the extreme points by rising y1."""
        for point in self._walk():
            if point:
                self.corners.append(point)
            yield point

    def spacing(self) -> Generator[None, None, Pair]:
        """Return, for each criterion, a number that divides the difference between any two of its values."""
        self._spacing = self._spacing or (
            yield from value_spacing(self.start_tree, *self.network.whole_costs)
        )
        return self._spacing

    def point(self, segment: Segment, y: Pair, pushes: Pushes) -> Point:
        """Return the `Point` at `y`, whose flow is that at the segment's start plus the `pushes`.

        `y` must be non-dominated and not extreme.
        """
        (step1, step2), (base1, base2) = segment.step, segment.y
        on_edge = (y[1] - base2) * step1 == (y[0] - base1) * step2
        return Point(y, "supported" if on_edge else "unsupported", segment.recipe, pushes, self.network.scale)

    def _walk(self) -> Iterator[Point | None]:
        yield (first := tree_point(self.network, self.start_tree))
        network, recipe, (y1, y2) = self.network, Recipe(first.flow), first.whole
        if not any(network.whole_costs[1]):
            return
        tree = self.start_tree.copy()
        edge_slope, pending_work, copies = None, 0, 0
        for pivot in _parametric_pivots(tree, *network.whole_costs):
            if pivot is None:
                yield None
                continue
            slope, res_arc, step, amount, cycle = pivot
            if edge_slope not in (None, slope):
                yield Point((y1, y2), "extreme", recipe, (), network.scale)
                edge_slope = None
            if amount:
                if edge_slope is None:
                    self.edges.append([])
                self.edges[-1].append(Segment(len(self.pivots), (y1, y2), step, amount, cycle, recipe))
                y1, y2, edge_slope = y1 + amount * step[0], y2 + amount * step[1], slope
                # To bound the time to rebuild a flow, a copy is stored once the cycles pushed since the last
                # have 1/32 as many arcs as the network. To save memory, each 4 MB stored adds another 1/32.
                pending_work += 32 * len(cycle)
                if pending_work > tree.arc_count * (1 + copies * tree.arc_count // 500_000):
                    recipe, pending_work, copies = Recipe(tree.flow()), 0, copies + 1
                else:
                    recipe = Recipe(recipe.stored, (*recipe.pushes, (cycle, amount)))
            self.pivots.append(res_arc)
        if edge_slope is not None:
            yield Point((y1, y2), "extreme", recipe, (), network.scale)


def _parametric_pivots(
    tree: Tree, costs1: Sequence[int], costs2: Sequence[int]
) -> Iterator[tuple[int, int, Pair, int, list[int]] | None]:
    """Pivot on the least ratio r1 / −r2 of reduced costs until no r2 is negative.

    For each pivot, yield its ratio in fixed point, the entering residual arc, that arc's reduced costs, the
    amount pushed and the cycle.

    The ratios are kept in a heap. A pivot changes only those of the arcs across its cut. The ratios of arcs
    that cross in one direction fall, and are queued again at once. The others rise, and are corrected when
    they reach the top of the heap. The steps of the loop are inlined for speed.
    """
    tail_of, head_of, residual, state = tree.tail_of, tree.head_of, tree.residual_capacity, tree.state
    pi1, pi2 = tree.potentials(costs1), tree.potentials(costs2)
    # A heap key has the ratio, in fixed point, in its high bits and the residual arc's number in its low
    # bits. With this many fraction bits, two ratios round to the same value only if they are equal.
    ratio_bits = 2 * (tree.node_count * max(map(abs, costs2))).bit_length()
    arc_bits = (2 * tree.arc_count).bit_length()
    arc_mask = (1 << arc_bits) - 1
    # The non-tree residual arcs that leave and enter each node, as (cost 1, cost 2, other end, residual arc).
    out_arcs: list[dict[int, tuple[int, int, int, int]]] = [{} for _ in pi1]
    in_arcs: list[dict[int, tuple[int, int, int, int]]] = [{} for _ in pi1]
    # The current key of each residual arc in the heap. Any other entry for it is out of date.
    queued: dict[int, int] = {}

    def add_candidate(res_arc: int) -> None:
        tail, head, c1, c2 = tail_of[res_arc], head_of[res_arc], costs1[res_arc >> 1], costs2[res_arc >> 1]
        if res_arc & 1:
            c1, c2 = -c1, -c2
        out_arcs[tail][res_arc], in_arcs[head][res_arc] = (c1, c2, head, res_arc), (c1, c2, tail, res_arc)
        if (decrease := pi2[tail] - pi2[head] - c2) > 0:
            queued[res_arc] = key = (
                (((c1 - pi1[tail] + pi1[head]) << ratio_bits) // decrease) << arc_bits
            ) | res_arc
            heappush(heap, key)

    heap: list[int] = []
    for arc in range(tree.arc_count):
        if state[arc] >= 0 and residual[state[arc]]:
            add_candidate(state[arc])
        if (arc & 0xFFF) == 0xFFF:
            yield None
    work, degree = 0, 2 + 2 * tree.arc_count // tree.node_count
    while heap:
        if (work := work + 5) > HEARTBEAT_STEPS:
            work = 0
            yield None
        # Find the entering arc: skip entries that are out of date, and queue again a ratio that has risen.
        key = heappop(heap)
        res_arc = key & arc_mask
        if queued.get(res_arc) != key:
            continue
        tail = tail_of[res_arc]
        c1, c2, head, _ = out_arcs[tail][res_arc]
        r1, r2 = c1 - pi1[tail] + pi1[head], c2 - pi2[tail] + pi2[head]
        if r2 >= 0:
            del queued[res_arc]
            continue
        if (current := (((r1 << ratio_bits) // -r2) << arc_bits) | res_arc) != key:
            queued[res_arc] = current
            heappush(heap, current)
            continue
        # Pivot, and update the potentials on the smaller side of the cut.
        del queued[res_arc], out_arcs[tail][res_arc], in_arcs[head][res_arc]
        amount, leaving, (node, count, sign), cycle = tree.pivot(res_arc)
        nodes = tree.follow_thread(node, count)
        shift1, shift2 = sign * r1, sign * r2
        for node in nodes:
            pi1[node] += shift1
            pi2[node] += shift2
        # Queue the ratios that have fallen, and then the leaving arc.
        for node in nodes:
            node_pi1, node_pi2 = pi1[node], pi2[node]
            if (work := work + degree) > HEARTBEAT_STEPS:
                work = 0
                yield None
            if sign < 0:
                for c1, c2, other, cut_arc in out_arcs[node].values():
                    if (decrease := node_pi2 - pi2[other] - c2) > 0:
                        new_key = (
                            (((c1 - node_pi1 + pi1[other]) << ratio_bits) // decrease) << arc_bits
                        ) | cut_arc
                        if cut_arc not in queued or new_key < queued[cut_arc]:
                            queued[cut_arc] = new_key
                            heappush(heap, new_key)
            else:
                for c1, c2, other, cut_arc in in_arcs[node].values():
                    if (decrease := pi2[other] - node_pi2 - c2) > 0:
                        new_key = (
                            (((c1 - pi1[other] + node_pi1) << ratio_bits) // decrease) << arc_bits
                        ) | cut_arc
                        if cut_arc not in queued or new_key < queued[cut_arc]:
                            queued[cut_arc] = new_key
                            heappush(heap, new_key)
        if leaving < 2 * tree.arc_count:
            add_candidate(leaving ^ 1)
        if len(heap) > 2 * tree.arc_count:
            heap = list(queued.values())
            heapify(heap)
        work += 100
        yield key >> arc_bits, res_arc, (r1, r2), amount, cycle
