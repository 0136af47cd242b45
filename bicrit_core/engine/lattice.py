"""The points that whole flows could reach if the arcs had no bounds: whole combinations of cycle costs.

Linear programming cannot see that a point has the wrong parity. With wide capacities, a search that did not
know the lattice would have to try a vast number of flows to find that out.
"""

from collections.abc import Generator, Iterable, Sequence
from math import gcd

from ..exact import Pair
from ..heartbeats import as_heartbeats
from .components import REPORT_MASK, strong_components
from .tree import Tree


class Lattice:
    """An origin plus all whole combinations of some pairs.

    It is held in Hermite normal form, with the basis (`spacing`, `shear`) and (0, `period`). So its points
    lie on lines of constant first coordinate, `spacing` apart. Along a line they are `period` apart, and
    each line is the one before it shifted by `shear`.

    >>> lattice = Lattice([(2, -2), (0, 4)])
    >>> (4, 0) in lattice, (2, 0) in lattice
    (True, False)
    """

    def __init__(self, generators: Iterable[Pair], origin: Pair = (0, 0)) -> None:
        spacing = shear = period = 0
        for first, second in generators:
            # Euclid's algorithm on the first coordinates leaves a generator of the form (0, second).
            while first:
                times = spacing // first
                spacing, shear, first, second = first, second, spacing - times * first, shear - times * second
            period = gcd(period, second)
            if period:
                shear %= period
        if spacing < 0:
            spacing, shear = -spacing, -shear
        self.origin, self.spacing, self.shear, self.period = origin, spacing, shear, period

    def __contains__(self, point: Pair) -> bool:
        first, second = point[0] - self.origin[0], point[1] - self.origin[1]
        line = first // self.spacing if self.spacing else 0
        rest = second - line * self.shear
        return first == line * self.spacing and (rest % self.period if self.period else rest) == 0

    def floor(self, point: Pair) -> Pair:
        """Lower each coordinate, on its own, to a value that it takes somewhere in the lattice."""
        steps = self.spacing, gcd(self.shear, self.period)
        first, second = (
            value - (value - origin) % step if step else min(value, origin)
            for value, origin, step in zip(point, self.origin, steps, strict=True)
        )
        return first, second


def cycle_costs(
    tree: Tree, costs1: Sequence[int], costs2: Sequence[int], usable: Sequence[int]
) -> Generator[int, None, set[Pair]]:
    """Return generators for the costs of all circulations on the residual arcs where `usable` is not 0.

    A circulation stays within strongly connected components. Breadth-first search gives each a spanning
    tree, and the other arcs then give a basis of its cycles. Yield the work done.
    """
    out_arcs: list[list[int]] = [[] for _ in range(tree.node_count)]
    successors: list[list[int]] = [[] for _ in out_arcs]
    head_of = tree.head_of
    for res_arc, tail in enumerate(tree.tail_of):
        if usable[res_arc]:
            out_arcs[tail].append(res_arc)
            successors[tail].append(head_of[res_arc])
        if (res_arc & 0x1FFF) == 0x1FFF:
            yield 20 * REPORT_MASK
    component = yield from strong_components(successors)
    generators, path_cost = set[Pair](), dict[int, Pair]()
    for root in set(component):
        path_cost[root], queue = (0, 0), [root]
        for tail in queue:
            at1, at2 = path_cost[tail]
            for res_arc in out_arcs[tail]:
                if component[head := head_of[res_arc]] == root:
                    sign = -1 if res_arc & 1 else 1
                    via = at1 + sign * costs1[res_arc >> 1], at2 + sign * costs2[res_arc >> 1]
                    if head in path_cost:
                        generators.add((via[0] - path_cost[head][0], via[1] - path_cost[head][1]))
                    else:
                        path_cost[head] = via
                        queue.append(head)
            if (tail & 127) == 127:
                yield 10 * REPORT_MASK
    return generators


def value_spacing(tree: Tree, costs1: Sequence[int], costs2: Sequence[int]) -> Generator[None, None, Pair]:
    """Return, for each criterion, a number that divides the difference between any two of its values."""
    costs = yield from as_heartbeats(cycle_costs(tree, costs1, costs2, tree.residual_capacity))
    return gcd(*[cost[0] for cost in costs]) or 1, gcd(*[cost[1] for cost in costs]) or 1
