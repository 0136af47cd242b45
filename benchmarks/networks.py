"""Seeded families of networks for measuring: ordinary ones, and ones full of ties."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise, product
from random import Random

from bicrit_core.network import Arc, Network

Rooms = dict[tuple[int, int], int]
Costs = Callable[[Random], tuple[int, int]]


def uniform(top: int) -> Costs:
    return lambda random: (random.randint(1, top), random.randint(1, top))


def opposed(top: int) -> Costs:
    """Costs that add up to about `top`, which gives a long and nearly straight front."""

    def draw(random: Random) -> tuple[int, int]:
        first = random.randint(0, top)
        return first, max(0, top - first + random.randint(-top // 6, top // 6))

    return draw


def level(top: int, step: int = 1, noise: int = 0) -> Costs:
    """Costs that add up to `top`, or up to `noise` more. With a `step`, all but a few are its multiples."""

    def draw(random: Random) -> tuple[int, int]:
        first = random.randint(0, top)
        if random.randrange(40):
            first -= first % step
        return first, top - first + random.randint(0, noise)

    return draw


def half_free(random: Random) -> tuple[int, int]:
    return (0, 0) if random.randrange(2) else uniform(20)(random)


def two_prices(low: int = 2, high: int = 4) -> Costs:
    return lambda random: (random.choice((low, high)), random.choice((3, 6)))


def transshipment(nodes: int, arcs: int, supply: int, capacity: int, costs: Costs, seed: int) -> Network:
    """In the manner of NETGEN: paths that carry the supply from sources to sinks, and random arcs."""
    random = Random(seed)
    ends = max(2, min(nodes // 4, supply // 8))
    middle = list(range(ends, nodes - ends))
    random.shuffle(middle)
    supplies, rooms = [0] * nodes, Rooms()
    for source, (low, high) in enumerate(
        pairwise([0, *sorted(random.sample(range(1, supply), ends - 1)), supply])
    ):
        path, amount = [source, *middle[source::ends]], high - low
        supplies[source] = amount
        rooms |= dict.fromkeys(pairwise(path), amount)
        share = random.randint(0, amount)
        for sink, part in zip(
            random.sample(range(nodes - ends, nodes), 2), (share, amount - share), strict=True
        ):
            supplies[sink] -= part
            rooms[path[-1], sink] = amount
    while len(rooms) < arcs:
        tail, head = random.randrange(nodes - ends), random.randrange(ends, nodes)
        if tail != head:
            rooms.setdefault((tail, head), random.randint(1 + capacity // 4, capacity))
    return _network(supplies, rooms, costs, random)


def grid(side: int, supply: int, costs: Costs, seed: int) -> Network:
    """Rows that run from a source to a sink, joined both ways to their neighbours."""
    random = Random(seed)
    sink, rooms = side * side + 1, Rooms()
    for row, column in product(range(side), repeat=2):
        node = 1 + row * side + column
        onward = (
            [node + 1] * (column < side - 1) + [node + side] * (row < side - 1) + [node - side] * (row > 0)
        )
        rooms |= {(node, head): random.randint(-(-supply // side), max(supply // 2, 1)) for head in onward}
        if column == 0:
            rooms[0, node] = rooms[node + side - 1, sink] = supply
    return _network([supply, *[0] * (sink - 1), -supply], rooms, costs, random)


def assignment(side: int, costs: Costs, seed: int) -> Network:
    rooms = dict.fromkeys(product(range(side), range(side, 2 * side)), 1)
    return _network([1] * side + [-1] * side, rooms, costs, Random(seed))


def widened(network: Network, factor: int) -> Network:
    """Multiply every supply and capacity."""
    arcs = tuple(arc._replace(upper=arc.upper and arc.upper * factor) for arc in network.arcs)
    return replace(network, supplies=tuple(supply * factor for supply in network.supplies), arcs=arcs)


def one_cost(network: Network) -> Network:
    return replace(network, arcs=tuple(arc._replace(cost2=0) for arc in network.arcs))


def ordinary() -> dict[str, Network]:
    """Stand-ins, of the same sizes, for the published networks that this repository does not hold."""
    return {
        "sparse-50-200": transshipment(50, 200, 50, 50, uniform(10), 1),
        "sparse-200-800": transshipment(200, 800, 50, 50, uniform(10), 2),
        "sparse-1000-4000": transshipment(1000, 4000, 50, 50, uniform(10), 3),
        "dense-20-60": transshipment(20, 60, 100, 40, uniform(100), 4),
        "dense-40-160": transshipment(40, 160, 100, 40, uniform(100), 5),
        "wide-12-36": transshipment(12, 36, 1000, 400, uniform(100), 6),
        "grid-8x8": grid(8, 40, uniform(100), 7),
        "assignment-10": assignment(10, uniform(20), 8),
        "assignment-50": assignment(50, uniform(20), 9),
        "assignment-20-opposed": assignment(20, opposed(1000), 10),
    }


def tied(seed: int) -> dict[str, Network]:
    """Networks where very many flows share a point. Some leave holes in the front that no bound closes."""
    networks = {
        "free-arcs-30-120": transshipment(30, 120, 120, 40, half_free, seed),
        "free-arcs-100-400": transshipment(100, 400, 400, 40, half_free, seed),
        "free-grid-8x8": grid(8, 40, half_free, seed),
        "level-assignment-12": assignment(12, level(10), seed),
        "level-assignment-25": assignment(25, level(10), seed),
        "level-assignment-8-sparse": assignment(8, level(100), seed),
        "level-assignment-12-gappy": assignment(12, level(30, step=3), seed),
        "level-assignment-12-noisy": assignment(12, level(20, noise=1), seed),
        "two-price-grid-8x8": grid(8, 40, two_prices(), seed),
        "two-price-grid-14x14": grid(14, 80, two_prices(), seed),
        "two-price-grid-8x8-coprime": grid(8, 40, two_prices(2, 7), seed),
        "level-grid-5x5": grid(5, 20, level(10), seed),
    }
    return {f"{name}/{seed}": network for name, network in networks.items()}


def _network(supplies: list[int], rooms: Rooms, costs: Costs, random: Random) -> Network:
    arcs = tuple(Arc(tail, head, 0, room, *costs(random)) for (tail, head), room in sorted(rooms.items()))
    return Network(tuple(str(node + 1) for node in range(len(supplies))), tuple(supplies), arcs)
