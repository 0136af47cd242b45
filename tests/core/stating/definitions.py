"""Stated problems by brute force, straight from what each statement means. No network is translated here."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import product

from bicrit_core import Arc, Network, restate
from bicrit_core.stating.steps.node_limits import limits_of

#: Every combination of steps that a problem in whole flows can have, as words.
EVERY_WAY = [
    way
    for words in product(
        ("", "amount", "greatest", "assignment"),
        *(("", word) for word in ("undirected", "unbalanced", "maximise", "limits", "zones")),
    )
    if (way := " ".join(filter(None, words))) and not {"assignment", "undirected"} <= {*words}
]
#: Each step alone, and with some others.
WAYS = [
    *("maximise", "unbalanced", "amount", "greatest", "assignment", "undirected", "limits", "zones"),
    "assignment unbalanced maximise",
    "greatest undirected",
    "undirected unbalanced maximise",
    "greatest maximise",
    "undirected unbalanced limits zones",
    "greatest maximise limits",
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
            lower = (
                0 if undirected else rng.choice([0, 0, 0, 0, 1, 0 if {"limits", "zones"} & {*words} else -1])
            )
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
    limits = {name: {} for name in names}
    for name in rng.sample(names, 2) if "limits" in words else ():
        least, costs = (
            rng.choice([0, 0, 0, 0 if undirected else 1]),
            [rng.choice([0, 0, 1, 3]) * unit for _ in "12"],
        )
        signs = [
            -1 if number in maximise or (not undirected and rng.random() < 0.3) else 1 for number in (1, 2)
        ]
        upper = rng.choice([None, least + 1, least + 2, least + 3])
        limits[name] = {
            "lower": least,
            "upper": upper,
            "cost1": signs[0] * costs[0],
            "cost2": signs[1] * costs[1],
        }
    if "zones" in words:
        limits[rng.choice(names)]["through"] = False
    return restate(Network(names, supplies, arcs), maximise=maximise, node_limits=limits, **options)


def continuous_problem(way, seed):
    """A `random_problem` with all amounts multiplied by a fraction, and the capacities then raised."""
    whole, rng = random_problem(way, seed), random.Random(seed)
    factor = rng.choice([1, Fraction(3, 2), Fraction(7, 10)])
    arcs = [
        arc._replace(lower=arc.lower * factor, upper=arc.upper * factor + Fraction(rng.randint(0, 3), 4))
        for arc in whole.arcs
    ]
    network = restate(whole, continuous=True)
    network = replace(network, arcs=arcs, supplies=[supply * factor for supply in whole.supplies])
    limits = {
        whole.nodes[n]: {"upper": at.upper and at.upper + factor / 2} for n, at in limits_of(whole).items()
    }
    amount = whole.statement.terminals and whole.statement.terminals.amount
    return restate(network, node_limits=limits, amount=amount and amount * factor)


def throughputs(network, flow):
    """For each node, what enters it, and what it ships of its own supply."""
    entering = [0] * len(network.nodes)
    for arc, amount in zip(network.arcs, flow, strict=True):
        entering[arc.head if amount > 0 else arc.tail] += abs(amount)
    return [
        (amount, max(sent, 0)) for amount, sent in zip(entering, net_outflows(network, flow), strict=True)
    ]


def within_limits(network, flow):
    passing, sent = throughputs(network, flow), net_outflows(network, flow)
    return all(
        limits.lower <= sum(passing[node]) <= (sum(passing[node]) if limits.upper is None else limits.upper)
        and (limits.through or passing[node][0] == max(-sent[node], 0))
        for node, limits in limits_of(network).items()
    )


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
    candidates = [
        (flow, net_outflows(network, flow)) for flow in product(*ranges) if within_limits(network, flow)
    ]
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
    passing = throughputs(network, flow)
    charged = [
        *zip(network.arcs, amounts, strict=True),
        *((at, sum(passing[n])) for n, at in limits_of(network).items()),
    ]
    return tuple(sum(owner.costs[k] * amount for owner, amount in charged) for k in (0, 1))


def badness(network, y):
    """A point with each criterion turned so that less is better."""
    return tuple(
        -value if maximised else value for value, maximised in zip(y, network.statement.maximise, strict=True)
    )


def non_dominated(network, flows):
    points = {badness(network, point_of(network, flow)) for flow in flows}
    best = [y for y in points if not any(z != y and z[0] <= y[0] and z[1] <= y[1] for z in points)]
    return sorted(badness(network, y) for y in best)
