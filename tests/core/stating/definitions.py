"""Stated problems by brute force, straight from what each statement means. No network is translated here."""

import random
from fractions import Fraction
from itertools import product

from bicrit_core import Arc, Network, restate

WAYS = [
    "maximise",
    "unbalanced",
    "amount",
    "greatest",
    "assignment",
    "assignment unbalanced maximise",
    "undirected",
    "undirected greatest",
    "undirected unbalanced maximise",
    "greatest maximise",
]


def random_problem(way, seed):
    """A problem of at most 4^5 candidate flows, not always feasible. Costs are often 0, to make ties."""
    rng, words = random.Random(f"{way} {seed}"), way.split()
    count, unit = (
        rng.randint(4, 5) if "assignment" in words else rng.randint(2, 4),
        rng.choice([1, Fraction(1, 2)]),
    )
    maximise = rng.choice([[1], [2], [1, 2]]) if "maximise" in words else []
    undirected, arcs, supplies = "undirected" in words, [], [0] * count
    for _ in range(4 if undirected else 5):
        if "assignment" in words:
            tail, head, lower = rng.randrange(2), rng.randrange(2, count), 0
        else:
            tail, head = rng.sample(range(count), 2) if rng.random() < 0.9 else (0, 0)
            lower = 0 if undirected else rng.choice([0, 0, 0, 0, 1, -1])
        room = rng.randint(1, 2 if undirected else 3)
        costs = [rng.randint(0 if undirected else -2, 4) * unit for _ in range(2)]
        if rng.random() < 0.2:
            costs = [0, 0]
        if undirected:
            costs = [-cost if number in maximise else cost for number, cost in enumerate(costs, 1)]
        arcs.append(Arc(tail, head, lower, lower + room, *costs))
        amount = lower + rng.randint(-room if undirected else 0, room)
        supplies[tail] += amount
        supplies[head] -= amount
    if "unbalanced" in words:
        side = rng.choice([1, -1])
        supplies = [
            supply + side * rng.randint(0, 2) if supply * side >= 0 else supply for supply in supplies
        ]
    names = ("unused", "shortage", "c", "d", "e")[:count]
    options = {word: True for word in ("unbalanced", "assignment", "undirected") if word in words}
    if {"amount", "greatest"} & set(words):
        source, sink = rng.sample(names, 2)
        options |= {
            "source": source,
            "sink": sink,
            "amount": "max" if "greatest" in words else rng.randint(0, 2),
        }
    return restate(Network(names, supplies, arcs), maximise=maximise, **options)


def net_outflows(network, flow):
    sent = [0] * len(network.nodes)
    for arc, amount in zip(network.arcs, flow, strict=True):
        sent[arc.tail] += amount
        sent[arc.head] -= amount
    return sent


def wanted_supplies(network):
    if not network.statement.assignment:
        return list(network.supplies)
    tails, heads = {arc.tail for arc in network.arcs}, {arc.head for arc in network.arcs}
    return [(node in tails) - (node in heads) for node in range(len(network.nodes))]


def feasible_flows(network):
    statement = network.statement
    ranges = [
        range(-arc.upper if statement.undirected and arc.tail != arc.head else arc.lower, arc.upper + 1)
        for arc in network.arcs
    ]
    candidates = [(flow, net_outflows(network, flow)) for flow in product(*ranges)]
    if statement.terminals:
        source, sink, amount = statement.terminals
        through = [
            (flow, sent[source])
            for flow, sent in candidates
            if sent[source] >= 0 and not any(x for node, x in enumerate(sent) if node not in (source, sink))
        ]
        amount = max((sent for _, sent in through), default=0) if amount is None else amount
        return [flow for flow, sent in through if sent == amount]
    supplies = wanted_supplies(network)
    surplus = sum(supplies) if statement.unbalanced else 0

    def allowed(sent, supply):
        return min(0, supply) <= sent <= max(0, supply) if supply * surplus > 0 else sent == supply

    return [flow for flow, sent in candidates if all(map(allowed, sent, supplies))]


def point_of(network, flow):
    amounts = [abs(amount) for amount in flow] if network.statement.undirected else flow
    return tuple(sum(arc[k] * x for arc, x in zip(network.arcs, amounts, strict=True)) for k in (4, 5))


def badness(network, y):
    """A point with each criterion turned so that less is better."""
    return tuple(
        -value if maximised else value for value, maximised in zip(y, network.statement.maximise, strict=True)
    )


def non_dominated(network, flows):
    points = {badness(network, point_of(network, flow)) for flow in flows}
    best = [y for y in points if not any(z != y and z[0] <= y[0] and z[1] <= y[1] for z in points)]
    return sorted(badness(network, y) for y in best)
