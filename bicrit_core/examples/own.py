"""Networks made for Bicrit, each to show one thing."""

from ..errors import InputError
from ..network import Flow, Network
from .example import ArcRow, NodeRow, draw, strip


def three_routes(loads: int = 2) -> Network:
    """Two loads make six flows in all: few enough to list, and with every kind of point among them.

    With three loads, one flow takes all three routes. It is efficient, and lies on no pivot.
    """
    nodes = {
        "Port": (loads, 0, 300),
        "Road": (0, 500, 0),
        "Barge": (0, 500, 300),
        "Rail": (0, 500, 600),
        "City": (-loads, 1000, 300),
    }
    legs = {"Road": (1, 4), "Barge": (3, 3), "Rail": (4, 1)}
    rows = [(*ends, loads, *costs) for way, costs in legs.items() for ends in (("Port", way), (way, "City"))]
    return draw(nodes, rows, ("cost", "emissions"))


def loads_by_route(flow: Flow) -> str:
    """Name a flow of `three_routes` by its loads on road, barge and rail, such as 1-0-2."""
    return "-".join(map(str, flow[::2]))


def one_cost() -> Network:
    nodes = {"A": (7, 0, 300), "B": (0, 500, 0), "C": (0, 500, 600), "D": (-7, 1000, 300)}
    rows = [("A", "B", 5, 2), ("A", "C", 6, 6), ("B", "C", 4, 1), ("B", "D", 2, 2), ("C", "D", 7, 2)]
    return draw(nodes, [(*row, 0) for row in rows], ("cost", "cost 2"))


def hidden_point() -> Network:
    """Return a network with a supported point that no basic or intermediate flow reaches.

    Two triangular cycles trade one criterion for the other at the same rate, one in steps of 2 and the other
    in steps of 3. A change of 5 needs one step on each cycle, which leaves both strictly between their
    bounds.
    """
    costs = [(1, 2), (7, 1), (4, 1), (2, 9), (4, 1), (2, 6), (1, 2)]
    return strip(5, 2, [(2, *pair) for pair in costs])


def stall() -> Network:
    """Return a network whose STSs are all degenerate.

    Every capacity equals the supply, so every arc of a basic flow is at one of its bounds.
    """
    costs = [(4, 9), (6, 5), (1, 5), (4, 1), (5, 8), (2, 7), (1, 2), (7, 1), (4, 6), (1, 8), (2, 8)]
    return strip(7, 2, [(2, *pair) for pair in costs])


def exponential(levels: int = 3) -> Network:
    """Return a network with 2 · levels + 2 nodes and 2^levels + 1 extreme points.

    It is a counting network in the manner of Zadeh and of Disser and Skutella. Each level doubles the flow of
    the levels inside it: its extra units cancel the inner paths in reverse order, so the k-th unit costs 2k −
    1. As in Ruhe's use of such networks, criterion 2 counts the units that take a bypass arc instead, whose
    first cost is 0.
    """
    if levels < 1:
        raise InputError("The network needs at least one level.")
    total = 2**levels
    nodes: dict[str, NodeRow] = {}
    rows: list[ArcRow] = [(f"s{levels}", f"t{levels}", total, 0, 1)]
    for step, level in enumerate(range(levels, -1, -1)):
        # The distance between a level's two nodes alternates, to keep the labels of the crossing arcs apart.
        x, inset, supply = 1000 * step // levels, 160 * (step % 2), 0 if step else total
        nodes[f"s{level}"], nodes[f"t{level}"] = (supply, x, inset), (-supply, x, 600 - inset)
    for level in range(levels, 0, -1):
        s, t, inner_s, inner_t = f"s{level}", f"t{level}", f"s{level - 1}", f"t{level - 1}"
        upper, cost = 2 ** (level - 1), 2**level
        rows += [(s, inner_s, upper, 0, 0), (s, inner_t, upper, cost, 0)]
        rows += [(inner_s, t, upper, cost, 0), (inner_t, t, upper, 0, 0)]
    return draw(nodes, [*rows, ("s0", "t0", 1, 1, 0)], ("cost", "units on the bypass"))


def transport() -> Network:
    nodes = {
        "Porto": (5, 60, 0),
        "Lisbon": (-2, 0, 330),
        "Sines": (7, 60, 600),
        "Coimbra": (0, 340, 220),
        "Salamanca": (-2, 680, 0),
        "Badajoz": (0, 600, 530),
        "Madrid": (-8, 1000, 260),
    }
    rows = [
        ("Porto", "Coimbra", 5, 1, 1),
        ("Porto", "Salamanca", 4, 4, 7),
        ("Sines", "Lisbon", 6, 1, 2),
        ("Sines", "Badajoz", 5, 4, 5),
        ("Lisbon", "Coimbra", 3, 2, 1),
        ("Lisbon", "Badajoz", 3, 5, 2),
        ("Coimbra", "Salamanca", 4, 6, 1),
        ("Coimbra", "Madrid", 4, 6, 9),
        ("Salamanca", "Madrid", 5, 5, 2),
        ("Badajoz", "Madrid", 6, 6, 6),
    ]
    return draw(nodes, rows, ("cost", "emissions"))
