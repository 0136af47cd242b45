"""The networks of Eusébio and Figueira (2006), recovered from its tables, and their flow numbers."""

from ..engine.lexicographic_flows import LexicographicFlows
from ..heartbeats import drain
from ..network import Flow, Network
from .example import draw, strip

UPPER = (10, 5, 4, 7, 8, 6, 8)


def five_nodes(first: tuple[int, ...], second: tuple[int, ...]) -> Network:
    """The network that Figures 2 and 3 share, with the given costs."""
    return strip(5, 10, zip(UPPER, first, second, strict=True))


def figure2() -> Network:
    return five_nodes((1, 4, 1, 4, 1, 2, 1), (2, 1, 14, 1, 14, 10, 1))


def figure3() -> Network:
    return five_nodes((22, 24, 1, 3, 1, 24, 18), (21, 20, 7, 20, 21, 14, 21))


def figueira() -> Network:
    return five_nodes((3, 8, 5, 3, 2, 10, 1), (5, 1, 5, 9, 7, 2, 4))


def figure5() -> Network:
    # The drawing is asymmetric so that arcs (2,5) and (3,4), which must cross, do so away from their labels.
    nodes = [(8, 0, 300), (-2, 250, 0), (-1, 250, 600), (2, 720, 140), (-1, 720, 460), (-6, 1000, 300)]
    rows = [
        (1, 2, 6, 15, 21),
        (1, 3, 6, 19, 7),
        (2, 3, 5, 1, 11),
        (2, 4, 4, 8, 19),
        (2, 5, 5, 19, 19),
        (3, 4, 4, 19, 2),
        (3, 5, 5, 18, 8),
        (4, 5, 1, 9, 6),
        (4, 6, 6, 19, 21),
        (5, 6, 5, 8, 21),
    ]
    return draw(nodes, rows)


def table5(network: Network) -> dict[Flow, int]:
    """Table 5 numbers the flows in lexicographic order."""
    cursor = drain(LexicographicFlows.start(network))
    numbers = {tuple(cursor.flow): 1}
    while drain(cursor.advance()):
        numbers[tuple(cursor.flow)] = len(numbers) + 1
    return numbers


def tables7and8(network: Network) -> dict[Flow, int]:
    """Return the paper's numbers for the flows of Figure 5 that it names. Each digit is one arc's flow."""
    digits = {
        1: "2600005115",
        3: "2600005024",
        109: "2600041060",
        22: "6240005115",
        29: "6230104115",
        40: "6220203115",
        48: "6210302115",
        61: "6200401115",
        79: "6231004124",
        92: "6221103124",
        106: "6211202124",
        121: "6201301124",
        163: "6222003133",
        177: "6212102133",
        189: "6202201133",
        229: "6213002142",
        236: "6203101142",
        256: "6204001151",
    }
    return {tuple(map(int, flow)): number for number, flow in digits.items()}
