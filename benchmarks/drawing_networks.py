"""Seeded families of networks without positions, for measuring pictures. Every network is feasible."""

from itertools import pairwise, product
from random import Random

from bicrit_core.network import Arc, Network

from .networks import transshipment, uniform

Pair = tuple[int, int]
_TIERS = ("Plant", "Hub", "Depot", "Store", "Shop", "Stall")


def chain(sizes: tuple[int, ...], degree: int, seed: int, skips: int = 0) -> Network:
    """A supply chain in tiers. A node is fed by about `degree` of the tier before; `skips` arcs miss one."""
    random = Random(seed)
    names = [f"{_TIERS[tier]} {index + 1}" for tier, size in enumerate(sizes) for index in range(size)]
    tiers = [range(sum(sizes[:tier]), sum(sizes[: tier + 1])) for tier in range(len(sizes))]
    pairs = set()
    for before, after in pairwise(tiers):
        pairs |= {(tail, head) for head in after for tail in random.sample(before, min(degree, len(before)))}
        pairs |= {(tail, random.choice(after)) for tail in before if all(tail != used for used, _ in pairs)}
    for _ in range(skips):
        tier = random.randrange(len(sizes) - 2)
        pairs.add((random.choice(tiers[tier]), random.choice(tiers[tier + 2])))
    supplies, loads = [0] * len(names), dict.fromkeys(sorted(pairs), 0)
    feeders = {head: [tail for tail, end in loads if end == head] for head in range(len(names))}
    for node in tiers[-1]:
        amount = random.randint(3, 9)
        supplies[node] -= amount
        while feeders[node]:
            node, head = random.choice(feeders[node]), node
            loads[node, head] += amount
        supplies[node] += amount
    rooms = [(*pair, max(load, random.randint(6, 14))) for pair, load in loads.items()]
    return _network(names, supplies, rooms, random)


def streets(columns: int, rows: int, seed: int, closed: float = 0.15, diagonals: float = 0) -> Network:
    """A planar map of two-way streets: a grid with a share of them closed, and of its blocks cut across."""
    random, count = Random(seed), columns * rows
    pairs = _lattice(columns, rows)
    for row, column in product(range(rows - 1), range(columns - 1)):
        if random.random() < diagonals:
            node = row * columns + column
            pairs.append(random.choice([(node, node + columns + 1), (node + 1, node + columns)]))
    random.shuffle(pairs)
    leader = list(range(count))

    def find(node: int) -> int:
        while leader[node] != node:
            leader[node] = leader[leader[node]]
            node = leader[node]
        return node

    tree, spare = list[Pair](), list[Pair]()
    for a, b in pairs:
        first, second = find(a), find(b)
        (spare if first == second else tree).append((a, b))
        leader[first] = second
    kept = tree + spare[round(closed * len(pairs)) :]
    supplies = [0] * count
    supplies[0], supplies[columns * (rows - 1)], supplies[columns - 1], supplies[-1] = 5, 3, -2, -6
    rooms = [(*ends, random.randint(8, 14)) for a, b in kept for ends in ((a, b), (b, a))]
    return _network(None, supplies, rooms, random)


def grid(columns: int, rows: int, seed: int) -> Network:
    """One-way arcs to the right and down, from one corner to the opposite one."""
    random = Random(seed)
    rooms = [(a, b, random.randint(5, 9)) for a, b in _lattice(columns, rows)]
    return _network(None, [10, *[0] * (columns * rows - 2), -10], rooms, random)


def production(periods: int, modes: int, seed: int) -> Network:
    """A plant that makes goods for each period in several ways, with stock carried to the next period."""
    random = Random(seed)
    demands = [random.randint(4, 12) for _ in range(periods)]
    rooms = [
        (0, period, 12 // modes + random.randint(1, 4))
        for period in range(1, periods + 1)
        for _ in range(modes)
    ]
    rooms += [(period, period + 1, 10) for period in range(1, periods)]
    names = ["Plant", *(f"Week {period + 1}" for period in range(periods))]
    return _network(names, [sum(demands), *(-demand for demand in demands)], rooms, random)


def families(seed: int = 1) -> dict[str, dict[str, Network]]:
    """Networks of classroom size, by family and name."""
    return {
        "chains": {
            "chain-12": chain((2, 3, 3, 4), 2, seed),
            "chain-16": chain((3, 4, 4, 5), 2, seed, skips=2),
            "chain-30": chain((3, 5, 8, 14), 2, seed),
            "chain-45": chain((4, 6, 9, 12, 14), 2, seed, skips=4),
        },
        "street maps": {
            "streets-12": streets(4, 3, seed),
            "streets-24": streets(6, 4, seed, diagonals=0.3),
            "streets-36": streets(6, 6, seed),
            "streets-100": streets(10, 10, seed, closed=0.2),
        },
        "grids": {f"grid-{c}x{r}": grid(c, r, seed) for c, r in ((3, 3), (5, 4), (8, 7), (12, 12))},
        "production plans": {
            f"production-{p}x{m}": production(p, m, seed) for p, m in ((4, 3), (8, 3), (12, 2), (24, 2))
        },
        "random networks": {
            f"random-{n}-{m}": transshipment(n, m, 30, 20, uniform(20), seed)
            for n, m in ((10, 20), (12, 36), (20, 60), (40, 110))
        },
    }


def _lattice(columns: int, rows: int) -> list[Pair]:
    nodes = range(columns * rows)
    across = [(node, node + 1) for node in nodes if (node + 1) % columns]
    return across + [(node, node + columns) for node in nodes[:-columns]]


def _network(
    names: list[str] | None, supplies: list[int], rooms: list[tuple[int, int, int]], random: Random
) -> Network:
    """Nodes and arcs come in a random order, so that their order gives a layout no hint."""
    order = random.sample(range(len(supplies)), len(supplies))
    index = {node: position for position, node in enumerate(order)}
    arcs = [Arc(index[tail], index[head], 0, room, *uniform(12)(random)) for tail, head, room in rooms]
    random.shuffle(arcs)
    nodes = tuple(names[node] if names else str(node + 1) for node in order)
    return Network(nodes, tuple(supplies[node] for node in order), tuple(arcs))
