"""What the explorer ought to show of a small network, from the definitions and with none of its code."""

from fractions import Fraction
from functools import cache, cached_property
from itertools import product
from string import ascii_lowercase

from bicrit_core.examples import EXAMPLES
from tests.core.brute import brute_class, brute_interval, brute_structures, cycle_count, only_efficient
from tests.support import all_flows, brute_front, image

KIND_NAMES = {
    "extreme": "supported extreme",
    "supported": "supported non-extreme",
    "unsupported": "unsupported",
    "dominated": "dominated",
}


def weighted(pair, weight):
    return weight * pair[0] + (1 - weight) * pair[1]


def has_one_cost(network):
    return not any(arc.cost2 for arc in network.arcs)


def net_outflows(network, flow):
    sent = [0] * len(network.nodes)
    for arc, amount in zip(network.arcs, flow, strict=True):
        sent[arc.tail] += amount
        sent[arc.head] -= amount
    return sent


@cache
def answers_for(network):
    return Answers(network)


@cache
def sts_of(network, states):
    """The STS with these letters, or None if its tree arcs are no spanning forest."""
    arcs, tree = range(len(states)), [i for i, letter in enumerate(states) if letter == "T"]
    spans = not cycle_count(network, tree) and len(tree) == len(arcs) - cycle_count(network, arcs)
    bounded = all(arc.upper is not None for arc, s in zip(network.arcs, states, strict=True) if s == "U")
    return Sts(network, states) if spans and bounded else None


class Answers:
    def __init__(self, network):
        self.network = network
        self.images = {flow: image(network, flow) for flow in all_flows(network)}
        self.front = dict(brute_front(network))
        self.corners = [y for y, kind in self.front.items() if kind == "extreme"]
        self.flow_class = cache(lambda flow: brute_class(network, flow))

    def sts(self, states):
        return sts_of(self.network, states)

    @cached_property
    def structures(self):
        return [self.sts(states) for states in sorted(brute_structures(self.network))]

    @cached_property
    def flow_names(self):
        """The paper's number of each flow, or else F1, F2 and so on in lexicographic order."""
        paper = next((e.numbers for e in EXAMPLES.values() if e.network == self.network and e.numbers), {})
        return {flow: str(paper.get(flow, f"F{place}")) for place, flow in enumerate(self.images, 1)}

    @cached_property
    def named(self):
        """Each STS by its name, which is that of its flow, with a letter if the flow has several."""
        letters = [*ascii_lowercase, *map("".join, product(ascii_lowercase, repeat=2))]
        return {
            self.flow_names[flow] + (letter if len(group) > 1 else ""): sts
            for flow in {sts.flow for sts in self.structures}
            for group in [[sts for sts in self.structures if sts.flow == flow]]
            for letter, sts in zip(letters, group, strict=False)
        }

    def kind(self, y):
        return self.front.get(y, "dominated")

    def flows_at(self, y):
        return [flow for flow, at in self.images.items() if at == y]

    def is_reached(self, flow):
        """Pivots that keep optimality stay on the hull, and free one cycle at a time."""
        on_hull = self.kind(self.images[flow]) in ("extreme", "supported")
        return on_hull and self.flow_class(flow) != "non-intermediate"

    def points_within(self, bounds):
        """The points of the flows that meet some bounds, each of which is (arc, sense, value)."""
        return {
            y
            for flow, y in self.images.items()
            if all(flow[arc] <= value if sense == "≤" else flow[arc] >= value for arc, sense, value in bounds)
        }

    def relaxed_optimum(self, bounds, epsilon):
        """The least point of the LP under (arc, sense, value) bounds and y2 ≤ ε, or None.

        Without ε the corners are whole flows, so the optimum is one of them or lies between two.
        """
        front = []
        for y in sorted(self.points_within(bounds)):
            if not front or y[1] < front[-1][1]:
                front.append(y)
        under = [y for y in front if epsilon is None or y[1] <= epsilon]
        crossings = [
            (p[0] + Fraction(q[0] - p[0]) * (p[1] - epsilon) / (p[1] - q[1]), epsilon)
            for p, q in product(front[: len(front) - len(under)], under)
        ]
        return min(under + crossings, default=None)


class Sts:
    """A spanning tree structure, given by a letter for each arc. Its flow need not be within bounds."""

    def __init__(self, network, states):
        self.network, self.states, arcs = network, states, network.arcs
        self.tree, self.L, self.U = ([i for i, s in enumerate(states) if s == letter] for letter in "TLU")
        self.movable = [i for i, arc in enumerate(arcs) if states[i] != "T" and arc.lower != arc.upper]

        # What the arcs of L and U leave at a node goes to the root, against the tree path from the root.
        flow = [{"T": 0, "L": arc.lower, "U": arc.upper}[s] for arc, s in zip(arcs, states, strict=True)]
        for supply, sent, path in zip(network.supplies, net_outflows(network, flow), self.paths, strict=True):
            for i, sign in path.items():
                flow[i] -= sign * (supply - sent)
        self.flow, self.y = tuple(flow), image(network, flow)

        # The potential is 0 at a root, and such that c − π(tail) + π(head) is 0 throughout the tree.
        self.potentials = pi = [
            tuple(-sum(sign * arcs[i].costs[k] for i, sign in path.items()) for k in (0, 1))
            for path in self.paths
        ]
        self.reduced = [tuple(a.costs[k] - pi[a.tail][k] + pi[a.head][k] for k in (0, 1)) for a in arcs]

        #: For each arc that can enter, what one unit round its cycle adds to each criterion.
        self.unit_costs = {i: tuple(self.way(i) * c for c in self.reduced[i]) for i in self.movable}
        self.J1 = [i for i, (first, second) in self.unit_costs.items() if first >= 0 > second]
        self.J2 = [i for i, (first, second) in self.unit_costs.items() if first < 0 <= second]
        self.J3 = [i for i, (first, second) in self.unit_costs.items() if first > 0 > second]
        self.lambda1 = max(map(self.ratio, self.J1), default=0)
        self.lambda2 = min(map(self.ratio, self.J2), default=1)
        self.interval = brute_interval(network, states, self.reduced)
        self.efficient = bool(only_efficient({states: (self.flow, self.interval)}))

    @cached_property
    def paths(self):
        """For each node, {arc: sign} along the tree from its root, the first node of its connected part."""
        paths = {}
        for root in range(len(self.network.nodes)):
            paths.setdefault(root, {})
            for _, i in product(self.tree, repeat=2):
                tail, head = self.network.arcs[i].ends
                for near, far, sign in ((tail, head, 1), (head, tail, -1)):
                    if near in paths and far not in paths:
                        paths[far] = {**paths[near], i: sign}
        return [paths[node] for node in sorted(paths)]

    def way(self, arc):
        """Whether the flow on an arc of L or U can rise (1) or fall (−1)."""
        return {"L": 1, "U": -1}[self.states[arc]]

    def eligible(self, weight):
        return [i for i, costs in self.unit_costs.items() if weighted(costs, weight) < 0]

    def ratio(self, arc):
        first, second = self.reduced[arc]
        return Fraction(second) / (second - first)

    def slope(self, arc):
        first, second = self.reduced[arc]
        return Fraction(second) / first

    def cycle(self, entering):
        """{arc: sign} in the direction that takes the entering arc off its bound."""
        tail, head = (self.paths[end] for end in self.network.arcs[entering].ends)
        signs = {entering: 1, **{i: tail.get(i, 0) - head.get(i, 0) for i in self.tree}}
        return {i: self.way(entering) * sign for i, sign in signs.items() if sign}

    def rooms(self, entering):
        """How far each arc of the cycle can go. An arc with no limit is left out."""
        arcs = self.network.arcs
        return {
            i: arcs[i].upper - self.flow[i] if sign > 0 else self.flow[i] - arcs[i].lower
            for i, sign in self.cycle(entering).items()
            if sign < 0 or arcs[i].upper is not None
        }

    def blocking(self, entering):
        """Δ, and the arcs that have no more room than that."""
        rooms = self.rooms(entering)
        delta = min(rooms.values(), default=None)
        return delta, {i for i, room in rooms.items() if room == delta}

    def pushed(self, entering, amount):
        signs = self.cycle(entering)
        return tuple(x + amount * signs.get(i, 0) for i, x in enumerate(self.flow))

    def after(self, entering, leaving):
        assert leaving in self.blocking(entering)[1]
        changes = {entering: "T", leaving: "U" if self.cycle(entering)[leaving] > 0 else "L"}
        if self.network.arcs[leaving].lower == self.network.arcs[leaving].upper:
            changes[leaving] = "L"
        return sts_of(self.network, "".join(changes.get(i, letter) for i, letter in enumerate(self.states)))

    def neighbours(self):
        """The STSs that one pivot leads to."""
        return {self.after(e, leaving) for e in self.movable for leaving in self.blocking(e)[1]}
