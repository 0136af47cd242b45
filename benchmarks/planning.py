"""Seeded networks such as planners bring, whose repeated or lopsided prices are hard on a solver."""

from itertools import pairwise, product
from math import cos, dist, tau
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


def shifts(hours: int, seed: int) -> Network:
    """Hourly needs, covered by shifts of 4 to 10 hours: wages against fatigue, both higher at night.

    A node is the boundary between two hours. A shift carries its workers from its start to its end, and a
    free arc leads back across each hour for the workers beyond its need.
    """
    random = Random(seed)
    needs = [random.randint(9, 20) if 8 <= hour % 24 < 20 else random.randint(3, 10) for hour in range(hours)]
    hourly, fixed, night_pay = (10 * random.randint(*span) for span in ((130, 180), (250, 400), (30, 50)))
    arcs = [Arc(hour + 1, hour, 0, 60, 0, 0) for hour in range(hours)]
    for start, (length, strain) in product(range(hours), ((4, 0), (6, 2), (8, 5), (10, 11))):
        if start + length <= hours:
            nights = sum(not 6 <= hour % 24 < 22 for hour in range(start, start + length))
            wage = fixed + hourly * length + night_pay * nights + (80 if length == 6 else 0)
            arcs.append(Arc(start, start + length, 0, 12, wage, strain + nights * (2 + length // 8)))
    return _network([after - before for before, after in pairwise([0, *needs, 0])], arcs)


def rotation(trips: int, seed: int) -> Network:
    """Each trip follows another within three hours, or takes a new vehicle: cost against waiting.

    Trip i ends at node i and starts at node `trips` + i. The depot is the last node.
    """
    random, depot = Random(seed), 2 * trips
    stops = [(random.uniform(0, 30), random.uniform(0, 30)) for _ in range(6)]
    km = [[dist(here, there) for there in stops] for here in stops]
    timetable = sorted((random.randint(300, 1300), *random.sample(range(1, 6), 2)) for _ in range(trips))
    arcs = []
    for trip, (leaves, origin, destination) in enumerate(timetable):
        arcs.append(Arc(depot, trips + trip, 0, 1, 25_000 + round(130 * km[0][origin]), 0))
        arcs.append(Arc(trip, depot, 0, 1, round(130 * km[destination][0]), 0))
        arrives = leaves + 15 + round(2 * km[origin][destination])
        for later, (next_leaves, next_origin, _) in enumerate(timetable):
            empty_km = km[destination][next_origin]
            if 0 <= (wait := next_leaves - arrives - round(1.5 * empty_km)) <= 180:
                arcs.append(Arc(trip, trips + later, 0, 1, round(130 * empty_km), wait))
    return _network([1] * trips + [-1] * trips + [0], arcs)


def reservoirs(dams: int, weeks: int, seed: int) -> Network:
    """A cascade of dams. Water is stored, run through turbines for revenue, left to the river or spilt."""
    random, sea = Random(seed), dams * weeks
    supplies, arcs = [], []
    prices = [round(60 + 25 * cos(week * tau / 52) + random.uniform(-15, 15)) for week in range(weeks)]
    for dam, week in product(range(dams), range(weeks)):
        node, head = dam * weeks + week, 8 + 3 * dam
        below = node + weeks if dam + 1 < dams else sea
        supplies.append(round(random.uniform(0.6, 1.4) * (45 - 30 * cos(week * tau / 52))))
        arcs += [
            Arc(node, node + 1 if week + 1 < weeks else sea, 0, 400, 0, 0),
            Arc(node, below, 0, 40 * (dam + 1), -head * prices[week], random.randint(0, 2)),
            Arc(node, below, 0, 25 * (dam + 1), -(head - 2) * prices[week], random.randint(3, 6)),
            Arc(node, below, 0, 10, 0, -random.randint(15, 40)),
            Arc(node, below, 0, 15, 0, -random.randint(3, 12)),
            Arc(node, below, 0, 5000, 0, 0),
        ]
    return _network([*supplies, -sum(supplies)], arcs)


def depots(plants: int, stores: int, customers: int, periods: int, seed: int) -> Network:
    """Plants supply customers through depots that hold stock: cost against emissions."""
    random, width = Random(seed), plants + stores + customers
    source, arcs, supplies = width * periods, [], [0] * (width * periods)
    legs = [(plant, plants + store) for plant in range(plants) for store in range(stores)]
    legs += [
        (plants + store, place)
        for place in range(plants + stores, width)
        for store in random.sample(range(stores), 3)
    ]
    km = [random.randint(20, 600) for _ in legs]
    rates = [(random.randint(80, 160), random.randint(25, 110)) for _ in legs]
    making = [(random.randint(9000, 16000), random.randint(3000, 9000)) for _ in range(plants)]
    for first in range(0, source, width):
        for place in range(plants + stores, width):
            supplies[first + place] = -random.randint(5, 45)
        for plant, costs in enumerate(making):
            arcs.append(Arc(source, first + plant, 0, 45 * customers // plants, *costs))
        for (tail, head), length, (rate1, rate2) in zip(legs, km, rates, strict=True):
            arcs.append(Arc(first + tail, first + head, 0, 400, length * rate1, length * rate2))
        for node in range(first + plants, first + plants + stores) if first + width < source else ():
            arcs.append(Arc(node, node + width, 0, 300, 350, 40))
    return _network([*supplies, -sum(supplies)], arcs)


def containers(ports: int, weeks: int, seed: int) -> Network:
    """Empty containers are shipped between ports, stored, leased or returned: cost against emissions."""
    random, lessor = Random(seed), ports * weeks
    surplus, arcs = [random.randint(-200, 200) for _ in range(ports)], []
    lanes = [
        (port, other, random.randint(1, 3), random.randint(150, 900), random.randint(100, 1200))
        for port in range(ports)
        for other in random.sample([other for other in range(ports) if other != port], 5)
    ]
    supplies = [amount + random.randint(-60, 60) for _ in range(weeks) for amount in surplus]
    for node in range(lessor):
        arcs += [Arc(lessor, node, 0, 500, 1400, 150), Arc(node, lessor, 0, 500, 300, 60)]
        arcs += [Arc(node, node + ports, 0, 2000, 25, 1)] if node + ports < lessor else []
    for week, (port, other, voyage, cost, emissions) in product(range(weeks), lanes):
        if week + voyage < weeks:
            arcs.append(Arc(week * ports + port, (week + voyage) * ports + other, 0, 120, cost, emissions))
    return _network([*supplies, -sum(supplies)], arcs)


def _supplied(capacities: list[int], demands: list[int], arcs: list[Arc]) -> Network:
    """Add a last node that feeds the plants, each up to its capacity."""
    source = len(capacities) + len(demands)
    feeds = [Arc(source, plant, 0, capacity, 0, 0) for plant, capacity in enumerate(capacities)]
    return _network([*[0] * len(capacities), *(-demand for demand in demands), sum(demands)], feeds + arcs)


def _network(supplies: list[int], arcs: list[Arc]) -> Network:
    return Network(tuple(str(node + 1) for node in range(len(supplies))), tuple(supplies), tuple(arcs))
