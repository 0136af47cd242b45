"""Seeded networks that are always feasible and whose criteria always conflict.

Capacities are fitted round a known flow, which makes a network feasible. Then one choice that every flow
has to make is priced so that the criteria disagree about it; see `_fork` and `_contest`.
"""

from itertools import pairwise, product
from typing import NamedTuple

from . import limits
from .errors import InputError
from .network import Arc, Network

SMALLEST = {"random": 4, "grid": 2, "transport": 2, "assignment": 2}
KINDS = tuple(SMALLEST)
#: Sizes that are small enough to project.
USUAL = {"random": 6, "grid": 3, "transport": 3, "assignment": 3}
_LARGEST_SETTING = 10**12
_Ends = tuple[int, int]


class _Dice:
    """Seeded random numbers by the SplitMix64 method, with the ranges that capacities and costs are drawn
    from.

    The `random` module does not promise the same integers in every version of Python.
    """

    def __init__(self, seed: int, capacity: int, max_cost: int) -> None:
        self._counter, self.capacity, self.max_cost = seed, capacity, max_cost

    def between(self, low: int, high: int) -> int:
        self._counter = bits = (self._counter + 0x9E3779B97F4A7C15) % 2**64
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9 % 2**64
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB % 2**64
        return low + (bits ^ (bits >> 31)) % (high - low + 1)

    def costs(self) -> tuple[int, int]:
        """Two costs, the second of which tends to be high where the first is low."""
        top = self.max_cost
        first = self.between(1, top)
        opposite = top + 1 - first
        return first, self.between(max(1, opposite - top // 2), min(top, opposite + top // 2))

    def cheap(self) -> int:
        return self.between(1, self.max_cost // 2)

    def dear(self) -> int:
        return self.max_cost + 1 - self.cheap()


class _Draft(NamedTuple):
    nodes: list[str]
    supplies: list[int]
    arcs: list[Arc]
    positions: list[tuple[int, int]] | None


def generate(
    kind: str, size: int, seed: int = 1, *, arcs: int | None = None, capacity: int = 6, max_cost: int = 9
) -> Network:
    """Make a feasible network with at least two non-dominated points. The same arguments give the same
    network.

    `size` counts the nodes of a "random" network, and the nodes along one side of a "grid", "transport" or
    "assignment" network. `arcs` applies to "random" only. `capacity` sets the scale of supplies and upper
    bounds, and costs run from 1 to `max_cost`.

    >>> network = generate("transport", 3, seed=2)
    >>> network.nodes, len(network.arcs)
    (('S1', 'S2', 'S3', 'D1', 'D2', 'D3'), 9)
    """
    if kind not in KINDS:
        raise InputError(f"There is no kind of network called {kind!r}. Choose from {', '.join(KINDS)}.")
    if type(seed) is not int or abs(seed) >= 2**64:
        raise InputError("The seed must be a whole number that fits in 64 bits.")
    _check("The size", size, SMALLEST[kind], limits.NODES)
    _check("The capacity", capacity, 2, _LARGEST_SETTING)
    _check("The highest cost", max_cost, 3, _LARGEST_SETTING)
    dice = _Dice(seed, capacity, max_cost)
    if kind == "random":
        draft = _random(dice, size, arcs)
    elif arcs is not None:
        raise InputError("The number of arcs can be chosen only for a random network.")
    elif kind == "grid":
        draft = _grid(dice, size)
    else:
        draft = _bipartite(dice, size, assignment=kind == "assignment")
    return Network(
        tuple(draft.nodes),
        tuple(draft.supplies),
        tuple(draft.arcs),
        positions=tuple(draft.positions) if draft.positions else None,
        title=f"{kind.capitalize()} network, size {size}, seed {seed}",
    )


def _check(what: str, value: int, low: int, high: int) -> None:
    if type(value) is not int or not low <= value <= high:
        raise InputError(f"{what} must be a whole number from {low} to {high:,}.")


def _random(dice: _Dice, size: int, count: int | None) -> _Draft:
    most = min(4 + (size - 2) * (size - 3), limits.ARCS)
    count = size * 8 // 5 if count is None else count
    _check(f"The number of arcs on {size} nodes", count, size + 1, most)
    ends = {(0, 2), (1, dice.between(3, min(4, size - 1))), *pairwise(range(size))}
    while len(ends) < count:
        tail, head = dice.between(2, size - 1), dice.between(2, size - 1)
        if tail < head or (tail > head and dice.between(1, 6) == 1):
            ends.add((tail, head))
    supplies, arcs = _fork(dice, size, sorted(ends), [0, 1, 2], [0, 2])
    return _Draft([str(node + 1) for node in range(size)], supplies, arcs, None)


def _grid(dice: _Dice, side: int) -> _Draft:
    size = side * side
    limits.check_counts(size, 2 * size)
    ends = [(node, node + 1) for node in range(size) if (node + 1) % side]
    ends += [(node, node + side) for node in range(size - side)]
    supplies, arcs = _fork(dice, size, sorted(ends), [0, 1, side + 1], [0, side, side + 1])
    positions = [(150 * (node % side), 100 * (node // side)) for node in range(size)]
    return _Draft([str(node + 1) for node in range(size)], supplies, arcs, positions)


def _fork(dice: _Dice, size: int, ends: list[_Ends], *routes: list[int]) -> tuple[list[int], list[Arc]]:
    """Send flow from the first node to the last, starting along two routes that meet again.

    Either route has room for the whole supply, nothing else enters them, and the arcs that leave them early
    cannot take it all. So some flow follows a route to its end and could as well follow the other. Each
    criterion strictly prefers a different route, so no flow is best on both.
    """
    side_nodes = {node for route in routes for node in route[1:-1]}
    junction = routes[0][-1]
    exits = [(tail, head) for tail, head in ends if tail in side_nodes and head != junction]
    supply = max(dice.capacity, len(exits) + 1)
    supplies, planted = _plant(dice, size, ends, junction, supply)
    supplies[0], supplies[junction] = supply, supplies[junction] - supply
    arcs = {
        pair: Arc(*pair, 0, max(planted[pair], dice.between(2, dice.capacity)), *dice.costs())
        for pair in ends
    }
    for pair in exits:
        room = (supply - 1) // len(exits)
        arcs[pair] = arcs[pair]._replace(upper=dice.between((room + 1) // 2, room))
    while True:
        first, second = ({pair: dice.costs() for pair in pairwise(route)} for route in routes)
        differences = [sum(c[k] for c in first.values()) - sum(c[k] for c in second.values()) for k in (0, 1)]
        if differences[0] * differences[1] < 0:
            break
    arcs |= {pair: Arc(*pair, 0, supply, *costs) for pair, costs in (first | second).items()}
    return supplies, list(arcs.values())


def _plant(
    dice: _Dice, size: int, ends: list[_Ends], start: int, supply: int
) -> tuple[list[int], dict[_Ends, int]]:
    """Return supplies and a flow that meets them. The capacities are later chosen to admit that flow.

    The flow sends `supply` from `start` to the last node along two random paths. For each 12 nodes it also
    sends a random amount along a path of up to 6 arcs, which gives a large network more supplies and demands.
    """
    onward: list[list[int]] = [[] for _ in range(size)]
    for tail, head in ends:
        if tail < head:
            onward[tail].append(head)
    trips = [(start, supply // 2, size), (start, supply - supply // 2, size)]
    trips += [(dice.between(start, size - 1), dice.between(1, dice.capacity), 6) for _ in range(size // 12)]
    supplies, flow = [0] * size, dict.fromkeys(ends, 0)
    for node, amount, length in trips:
        supplies[node] += amount
        for _ in range(length):
            if not onward[node]:
                break
            head = onward[node][dice.between(0, len(onward[node]) - 1)]
            flow[node, head] += amount
            node = head
        supplies[node] -= amount
    return supplies, flow


def _bipartite(dice: _Dice, side: int, *, assignment: bool) -> _Draft:
    limits.check_counts(2 * side, side * side)
    supplies = [1 if assignment else dice.between(2, dice.capacity) for _ in range(side)]
    demands = [1] * side
    share = sum(supplies) - side
    for column, (low, high) in enumerate(
        pairwise([0, *sorted(dice.between(0, share) for _ in demands[1:]), share])
    ):
        demands[column] += high - low
    costs = {pair: dice.costs() for pair in product(range(side), range(side))}
    costs |= _contest(dice, side, supplies.index(min(supplies)), demands.index(min(demands)))
    arcs = [Arc(i, side + j, 0, min(supplies[i], demands[j]), *pair) for (i, j), pair in costs.items()]
    letters = "WJ" if assignment else "SD"
    return _Draft(
        [f"{letter}{number + 1}" for letter in letters for number in range(side)],
        supplies + [-demand for demand in demands],
        arcs,
        [(x, 100 * number) for x in (0, 130 * side) for number in range(side)],
    )


def _contest(dice: _Dice, side: int, row: int, column: int) -> dict[_Ends, tuple[int, int]]:
    """Return costs with which criterion 1 fills the arc in this row and column, and criterion 2 empties it.

    Flow moves on to or off that arc round a cycle of four arcs, two of which share its row and column. Those
    two get costs so opposed to the arc's own that the cycle pays whatever its fourth arc costs.
    """
    cross = [(row, k) for k in range(side)] + [(k, column) for k in range(side)]
    return {pair: (dice.dear(), dice.cheap()) for pair in cross} | {(row, column): (1, dice.max_cost)}
