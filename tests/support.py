"""Small random networks, and answers for them that share no code with the solver."""

import os
from pathlib import Path

import pytest
from hypothesis import strategies as st

from bicrit_core.network import Arc, Network

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared" / "instances"


def missing(what):
    """Skip a test whose tool is absent, except in CI, which must have them all."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(what)


def make(supplies, arcs):
    """A network from supplies and DIMACS-like arcs, whose nodes count from 1."""
    names = tuple(str(i + 1) for i in range(len(supplies)))
    return Network(names, tuple(supplies), tuple(Arc(t - 1, h - 1, *rest) for t, h, *rest in arcs))


@st.composite
def networks(draw, max_nodes=5, max_arcs=7, max_cost=6):
    """Feasible networks with finite bounds: negative numbers, loops, parallel and fixed arcs, many parts."""
    count = draw(st.integers(1, max_nodes))
    node, cost = st.integers(1, count), st.integers(-max_cost, max_cost)
    supplies, arcs = [0] * count, []
    for _ in range(draw(st.integers(0, max_arcs) | st.just(max_arcs))):
        tail, head, lower, room = draw(node), draw(node), draw(st.integers(-2, 2)), draw(st.integers(0, 3))
        amount = lower + draw(st.integers(0, room))
        supplies[tail - 1] += amount
        supplies[head - 1] -= amount
        arcs.append((tail, head, lower, lower + room, draw(cost), draw(cost)))
    return make(supplies, arcs)


def all_flows(network):
    """Every feasible flow of a network with finite bounds, in lexicographic order."""
    last = {node: i for i, arc in enumerate(network.arcs) for node in arc[:2]}

    def extend(flow, left):
        if any(amount and last.get(node, -1) < len(flow) for node, amount in enumerate(left)):
            return
        if len(flow) == len(network.arcs):
            yield flow
            return
        arc = network.arcs[len(flow)]
        for amount in range(arc.lower, arc.upper + 1):
            rest = list(left)
            rest[arc.tail] -= amount
            rest[arc.head] += amount
            yield from extend((*flow, amount), rest)

    return list(extend((), list(network.supplies)))


def image(network, flow):
    pairs = list(zip(network.arcs, flow, strict=True))
    return sum(arc.cost1 * x for arc, x in pairs), sum(arc.cost2 * x for arc, x in pairs)


def is_feasible(network, flow):
    left = list(network.supplies)
    for arc, amount in zip(network.arcs, flow, strict=True):
        if amount < arc.lower or (arc.upper is not None and amount > arc.upper):
            return False
        left[arc.tail] -= amount
        left[arc.head] += amount
    return not any(left)


def brute_front(network):
    """[(y, kind)] by rising y1, straight from the definitions."""
    front = []
    for y in sorted({image(network, flow) for flow in all_flows(network)}):
        if not front or y[1] < front[-1][1]:
            front.append(y)

    def kind(i):
        y = front[i]
        heights = [
            (q[0] - p[0]) * (y[1] - p[1]) - (q[1] - p[1]) * (y[0] - p[0])
            for p in front[:i]
            for q in front[i + 1 :]
        ]
        top = max(heights, default=-1)
        return "unsupported" if top > 0 else "supported" if top == 0 else "extreme"

    return [(y, kind(i)) for i, y in enumerate(front)]
