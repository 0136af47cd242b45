"""Seeded networks such as planners bring, whose repeated or lopsided prices are hard on a solver."""

from itertools import product
from random import Random

from bicrit_core.network import Arc, Network

PENALTY = 10**6


def production(periods: int, capacity: int, seed: int, penalty: bool = False) -> Network:
    """Three ways to produce, at the same prices in every period, and stock that is cheap to hold."""
    random = Random(seed)
    firsts, seconds = (sorted(random.sample(range(500, 8000), 3)) for _ in range(2))
    prices = list(zip(firsts, reversed(seconds), strict=True))
    random.shuffle(prices)
    if penalty:
        prices[0] = PENALTY, seconds[0] // 2
    holding = random.choice([(0, 1), (2, 1), (35, 4), (350, 42)])
    demands = [random.randint(capacity // 2, 3 * capacity // 2) for _ in range(periods)]
    arcs = [
        Arc(periods, period, 0, upper, *price)
        for period in range(periods)
        for upper, price in zip((capacity, capacity // 2, capacity // 2), prices, strict=True)
    ]
    arcs += [Arc(period, period + 1, 0, 2 * capacity, *holding) for period in range(periods - 1)]
    return _network([*(-demand for demand in demands), sum(demands)], arcs)


def tariff(plants: int, customers: int, seed: int) -> Network:
    """Road and rail on every route, each at fixed rates a kilometre."""
    random = Random(seed)
    demands, arcs = [random.randint(1, 6) for _ in range(customers)], []
    for plant, customer in product(range(plants), range(customers)):
        km = random.randint(100, 700)
        arcs += [
            Arc(plant, plants + customer, 0, demands[customer], km * rate1, km * rate2)
            for rate1, rate2 in ((90, 105), (160, 28))
        ]
    return _supplied([13 * sum(demands) // (10 * plants)] * plants, demands, arcs)


def transport(plants: int, customers: int, demand: int, seed: int, penalty: bool = False) -> Network:
    """Plants with capacity to spare. With a `penalty`, demand may go unmet at a very high first cost."""
    random = Random(seed)
    demands = [random.randint(demand // 6, demand) for _ in range(customers)]
    arcs = [
        Arc(plant, plants + place, 0, amount, 10 * random.randint(500, 9500), random.randint(2000, 75000))
        for plant in range(plants)
        for place, amount in enumerate(demands)
    ]
    if penalty:
        source = plants + customers
        arcs += [
            Arc(source, plants + place, 0, amount, 1000 * PENALTY, 0) for place, amount in enumerate(demands)
        ]
    share = sum(demands) // plants
    return _supplied(
        [random.randint(share * 11 // 10, share * 15 // 10) for _ in range(plants)], demands, arcs
    )


def modes(side: int, seed: int) -> Network:
    """An assignment in which each pair has 10 to 30 modes, on a curve that bulges away from the origin."""
    random, arcs = Random(seed), []
    for row, column in product(range(side), range(side, 2 * side)):
        count = random.randint(10, 30)
        for mode in range(count):
            first = random.randint(10_000 * mode // count, 10_000 * (mode + 1) // count)
            second = 10_000 - first * first // 10_000 + random.randint(-300, 300)
            arcs.append(Arc(row, column, 0, 1, first, max(second, 0)))
    return _network([1] * side + [-1] * side, arcs)


def roads(side: int, units: int, seed: int) -> Network:
    """Length and time across a grid of streets, with faster avenues. Each street takes one unit each way."""
    random, arcs = Random(seed), []
    speeds = [[random.choice((30, 30, 30, 45, 60)) for _ in range(side)] for _ in range(2)]
    for line, place, across in product(range(side), range(side - 1), (0, 1)):
        tail = place * side + line if across else line * side + place
        head, metres = tail + (side if across else 1), random.randint(80, 400)
        seconds = 36 * metres // (speeds[across][line] + random.randint(-10, 10)) // 10
        arcs += [Arc(tail, head, 0, 1, metres, seconds), Arc(head, tail, 0, 1, metres, seconds)]
    supplies = [0] * (side * side)
    supplies[side // 5 * (side + 1)], supplies[4 * side // 5 * (side + 1)] = units, -units
    return _network(supplies, arcs)


def _supplied(capacities: list[int], demands: list[int], arcs: list[Arc]) -> Network:
    """Add a last node that feeds the plants, each up to its capacity."""
    source = len(capacities) + len(demands)
    feeds = [Arc(source, plant, 0, capacity, 0, 0) for plant, capacity in enumerate(capacities)]
    return _network([*[0] * len(capacities), *(-demand for demand in demands), sum(demands)], feeds + arcs)


def _network(supplies: list[int], arcs: list[Arc]) -> Network:
    return Network(tuple(str(node + 1) for node in range(len(supplies))), tuple(supplies), tuple(arcs))
