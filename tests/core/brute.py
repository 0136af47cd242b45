"""Every STS of a small network from the definitions, sharing no code with the simplex modules."""

import random
from fractions import Fraction
from itertools import combinations

import networkx as nx

from tests.support import all_flows, brute_front, image, make


def cycle_count(network, arcs):
    graph = nx.MultiGraph([network.arcs[arc][:2] for arc in arcs])
    return len(arcs) - len(graph) + nx.number_connected_components(graph)


def free_arcs(network, flow):
    return [i for i, arc in enumerate(network.arcs) if flow[i] not in (arc.lower, arc.upper)]


def brute_class(network, flow):
    return ("basic", "intermediate", "non-intermediate")[
        min(2, cycle_count(network, free_arcs(network, flow)))
    ]


def brute_records(network):
    """(flow, y, kind, class) for every feasible flow, in lexicographic order."""
    kinds = dict(brute_front(network))
    points = ((flow, image(network, flow)) for flow in all_flows(network))
    return [(flow, y, kinds.get(y, "dominated"), brute_class(network, flow)) for flow, y in points]


def reduced_costs(network, tree):
    potential = {}
    for root in range(len(network.nodes)):
        potential.setdefault(root, (0, 0))
        for _ in tree:
            for tail, head, _, _, a, b in (network.arcs[arc] for arc in tree):
                if tail in potential and head not in potential:
                    potential[head] = potential[tail][0] - a, potential[tail][1] - b
                if head in potential and tail not in potential:
                    potential[tail] = potential[head][0] + a, potential[head][1] + b
    return [
        tuple(arc[4 + k] - potential[arc.tail][k] + potential[arc.head][k] for k in (0, 1))
        for arc in network.arcs
    ]


def brute_interval(network, states, reduced):
    """Try 0, 1 and every λ at which a reduced cost changes sign."""
    signed = [
        (a, b) if state == "L" else (-a, -b)
        for state, arc, (a, b) in zip(states, network.arcs, reduced, strict=True)
        if arc.lower != arc.upper
    ]
    weights = {0, 1, *(Fraction(b) / (b - a) for a, b in signed if a * b < 0)}
    good = [w for w in weights if all(w * a + (1 - w) * b >= 0 for a, b in signed)]
    return (min(good), max(good)) if good else None


def brute_structures(network, flows=None):
    """{states: (flow, interval)} for every feasible STS."""
    arcs = range(len(network.arcs))
    size = len(arcs) - cycle_count(network, arcs)
    trees = {t: reduced_costs(network, t) for t in combinations(arcs, size) if not cycle_count(network, t)}
    found = {}
    for flow in all_flows(network) if flows is None else flows:
        free = set(free_arcs(network, flow))
        for tree, reduced in trees.items():
            if free.issubset(tree):
                states = "".join("T" if i in tree else "LU"[flow[i] != network.arcs[i].lower] for i in arcs)
                found[states] = flow, brute_interval(network, states, reduced)
    return found


def only_efficient(structures):
    return {key: row for key, row in structures.items() if row[1] and row[1][0] < 1 and row[1][1] > 0}


def random_network(seed, arcs=7, most_room=3):
    """A feasible network with loops, parallel and fixed arcs and negative numbers. Small costs make ties."""
    rng = random.Random(seed)
    count, spread, unit = rng.randint(2, 5), rng.choice([1, 2, 6]), rng.choice([1, 1, Fraction(1, 4)])
    supplies, rows = [0] * count, []
    for _ in range(arcs):
        tail, head = rng.sample(range(count), 2) if rng.random() < 0.93 else [rng.randrange(count)] * 2
        lower, room = rng.randint(-1, 1), rng.choice([0, 1, *range(1, most_room + 1), most_room])
        amount = lower + rng.choice([0, room, rng.randint(0, room)])
        supplies[tail] += amount
        supplies[head] -= amount
        first = rng.randint(-spread, spread)
        second = rng.randint(-spread, spread) - first * (seed % 2)
        rows.append((tail + 1, head + 1, lower, lower + room, first * unit, second * unit))
    return make(supplies, rows)


def items(lazy):
    return [item for item in lazy if item is not None]
