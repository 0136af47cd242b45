"""What the explorer ought to show of a small network, from the definitions and with none of its code."""

from fractions import Fraction
from functools import cache, cached_property
from itertools import product

from bicrit_core.examples import EXAMPLES
from tests.core.brute import brute_class, brute_interval, brute_structures, random_network
from tests.support import all_flows, brute_front, image, make

#: Two parts, each with its own root, and an arc with every kind of number in each.
_TWO_PARTS = make(
    [4, -4, 5, 0, -5],
    [
        (1, 2, 1, 4, Fraction(3, 2), 7),
        (1, 2, 0, 3, 4, -2),
        (3, 4, 2, 6, -1, Fraction(27, 10)),
        (4, 5, 0, 5, 2, 3),
        (3, 5, -1, 3, 6, 1),
    ],
)
PAPER = ("figure2", "figure3", "figure5")
NETWORKS = {
    **{name: EXAMPLES[name].network for name in PAPER},
    **{f"seed{seed}": random_network(seed) for seed in (3, 34, 51)},
    "two-parts": _TWO_PARTS,
}


def weighted(pair, weight):
    return weight * pair[0] + (1 - weight) * pair[1]


@cache
def answers_for(name):
    return Answers(NETWORKS[name])


class Answers:
    def __init__(self, network):
        self.network = network
        self.images = {flow: image(network, flow) for flow in all_flows(network)}
        self.front = dict(brute_front(network))
        self.sts = cache(lambda states: Sts(self, states))
        self.flow_class = cache(lambda flow: brute_class(network, flow))

    def kind(self, y):
        return self.front.get(y, "dominated")

    def flows_at(self, y):
        return [flow for flow, at in self.images.items() if at == y]

    def is_reached(self, flow):
        """Pivots that keep optimality stay on the hull, and free one cycle at a time."""
        on_hull = self.kind(self.images[flow]) in ("extreme", "supported")
        return on_hull and self.flow_class(flow) != "non-intermediate"

    def unit_pivots_at(self, y):
        """The pairs of flows at a point that follow one another on some pivot."""
        return {
            frozenset((sts.pushed(entering, amount), sts.pushed(entering, amount + 1)))
            for sts in map(self.sts, brute_structures(self.network))
            for entering in sts.movable
            for amount in range(sts.blocking(entering)[0])
            if self.images[sts.pushed(entering, amount)] == y == self.images[sts.pushed(entering, amount + 1)]
        }

    def relaxed_optimum(self, bounds, epsilon):
        """The least point of the LP under (arc, sense, value) bounds and y2 ≤ ε, or None.

        Without ε the corners are whole flows, so the optimum is one of them or lies between two.
        """
        points = {
            y
            for flow, y in self.images.items()
            if all(flow[arc] <= value if sense == "≤" else flow[arc] >= value for arc, sense, value in bounds)
        }
        front = []
        for y in sorted(points):
            if not front or y[1] < front[-1][1]:
                front.append(y)
        under = [y for y in front if epsilon is None or y[1] <= epsilon]
        crossings = [
            (p[0] + Fraction(q[0] - p[0]) * (p[1] - epsilon) / (p[1] - q[1]), epsilon)
            for p, q in product(front[: len(front) - len(under)], under)
        ]
        return min(under + crossings, default=None)


class Sts:
    """A spanning tree structure, given by a letter for each arc."""

    def __init__(self, answers, states):
        self.network, self.states = answers.network, states
        self.tree = [i for i, state in enumerate(states) if state == "T"]
        arcs = self.network.arcs
        held = {i: arcs[i].lower if s == "L" else arcs[i].upper for i, s in enumerate(states) if s != "T"}
        (self.flow,) = (flow for flow in answers.images if all(flow[i] == x for i, x in held.items()))
        self.y = answers.images[self.flow]
        self.movable = [i for i in held if arcs[i].lower < arcs[i].upper]
        pi = self.potentials
        self.reduced = [tuple(a[4 + k] - pi[a.tail][k] + pi[a.head][k] for k in (0, 1)) for a in arcs]
        self.interval = brute_interval(self.network, states, self.reduced)

    @cached_property
    def _paths(self):
        """For each node, {arc: sign} along the tree from its root, the first node of its connected part."""
        paths = {}
        for root in range(len(self.network.nodes)):
            paths.setdefault(root, {})
            for _, i in product(self.tree, repeat=2):
                tail, head = self.network.arcs[i][:2]
                for near, far, sign in ((tail, head, 1), (head, tail, -1)):
                    if near in paths and far not in paths:
                        paths[far] = {**paths[near], i: sign}
        return [paths[node] for node in sorted(paths)]

    @cached_property
    def potentials(self):
        """0 at a root, and such that c − π(tail) + π(head) is 0 throughout the tree."""
        arcs = self.network.arcs
        return [
            tuple(-sum(sign * arcs[i][4 + k] for i, sign in path.items()) for k in (0, 1))
            for path in self._paths
        ]

    def cycle(self, entering):
        """{arc: sign} in the direction that takes the entering arc off its bound."""
        tail, head = (self._paths[end] for end in self.network.arcs[entering][:2])
        signs = {entering: 1, **{i: tail.get(i, 0) - head.get(i, 0) for i in self.tree}}
        way = 1 if self.states[entering] == "L" else -1
        return {i: way * sign for i, sign in signs.items() if sign}

    def blocking(self, entering):
        """Δ, and the arcs that have no more room than that."""
        arcs, flow = self.network.arcs, self.flow
        rooms = {
            i: arcs[i].upper - flow[i] if sign > 0 else flow[i] - arcs[i].lower
            for i, sign in self.cycle(entering).items()
        }
        delta = min(rooms.values())
        return delta, {i for i, room in rooms.items() if room == delta}

    def pushed(self, entering, amount):
        signs = self.cycle(entering)
        return tuple(x + amount * signs.get(i, 0) for i, x in enumerate(self.flow))

    def neighbours(self):
        """The states that one pivot leads to."""
        for entering in self.movable:
            delta, blocking = self.blocking(entering)
            flow = self.pushed(entering, delta)
            for leaving in blocking:
                side = "L" if flow[leaving] == self.network.arcs[leaving].lower else "U"
                changes = {entering: "T", leaving: side}
                yield "".join(changes.get(i, state) for i, state in enumerate(self.states))

    def unit_costs(self):
        """For each arc that can enter, what one unit round its cycle adds to each criterion."""
        return {i: tuple(c if self.states[i] == "L" else -c for c in self.reduced[i]) for i in self.movable}
