"""Small networks that between them have every kind of arc, pivot and statement."""

from fractions import Fraction

from bicrit_core import restate
from bicrit_core.examples import EXAMPLES
from bicrit_core.formats.link import encode, pack_network
from tests.core.brute import random_network
from tests.support import make

PAPER = ("figure2", "figure3", "figure5")
_LANES = [(1, 3, 0, 4, 2, 7), (1, 4, 0, 3, 6, 1), (2, 3, 0, 2, 4, 2), (2, 4, 1, 4, 1, 8)]
_ROADS = [(1, 2, 0, 2, 1, 5), (3, 2, 0, 2, 1, 4), (1, 3, 0, 1, 7, 1), (3, 1, 0, 2, 4, 3)]
NETWORKS = {
    **{name: EXAMPLES[name].network for name in (*PAPER, "one-cost")},
    **{f"seed{seed}": random_network(seed) for seed in (3, 34, 51)},
    # Two parts, each with its own root, and an arc with every kind of number in each.
    "two-parts": make(
        [4, -4, 5, 0, -5],
        [
            (1, 2, 1, 4, Fraction(3, 2), 7),
            (1, 2, 0, 3, 4, -2),
            (3, 4, 2, 6, -1, Fraction(27, 10)),
            (4, 5, 0, 5, 2, 3),
            (3, 5, -1, 3, 6, 1),
        ],
    ),
    "no-trade-off": make([2, 0, -2], [(1, 2, 0, 2, 1, 1), (2, 3, 0, 2, 1, 2), (1, 3, 0, 2, 5, 6)]),
    # The first cell uses up its row and its column at once, and another is limited by its capacity.
    "transport": make(
        [3, 5, -3, -3, -2],
        [
            *((1, 3, 0, 3, 2, 7), (1, 4, 0, 3, 6, 1), (1, 5, 0, 2, 3, 3)),
            *((2, 3, 0, 2, 4, 2), (2, 4, 0, 3, 1, 8), (2, 5, 0, 2, 5, 2)),
        ],
    ),
    # Both rules for a tableau leave supply over here, because a pair is forbidden and a cell is full.
    "stranded": make(
        [4, 3, -3, -2, -2],
        [(1, 3, 0, 3, 1, 2), (1, 4, 1, 2, 5, 1), (1, 5, 0, 2, 6, 6), (2, 3, 0, 3, 4, 3), (2, 5, 0, 1, 2, 2)],
    ),
    "profit": restate(
        make([6, 4, -4, -4], [(*lane[:4], 9 - lane[4], lane[5]) for lane in _LANES]),
        maximise=1,
        unbalanced=True,
    ),
    "shortage": restate(make([3, 3, -4, -5], _LANES), unbalanced=True),
    "roads": restate(make([0, 0, 0], _ROADS), source="1", sink="3", amount=2, undirected=True),
}
#: Stated problems whose flows cannot all be listed, or that have nodes which the user's network lacks.
OTHER_STATED = {
    "continuous": restate(make([3, 3, -2, -4], _LANES), continuous=True),
    "limited": restate(
        make([4, 0, 0, -4], [(1, 2, 0, 4, 1, 4), (1, 3, 0, 4, 3, 1), (2, 4, 0, 4, 1, 4), (3, 4, 0, 4, 3, 1)]),
        node_limits={"2": {"lower": 1, "upper": 3}, "3": {"cost1": Fraction(1, 2)}},
    ),
}
INFEASIBLE = make(
    [5, 0, -5], [(1, 2, 0, 3, 1, 1), (2, 3, 0, 9, 1, 2), (3, 1, 1, 2, 1, 1), (1, 3, 0, 1, 2, 1)]
)
UNBOUNDED = make([1, -1], [(1, 2, 0, None, 1, -3), (2, 1, 0, None, 1, 1)])


def link_to(network, **view):
    """A link that opens a method with all its steps, where a choice from the page's list might skip some."""
    example = next((name for name, example in EXAMPLES.items() if example.network is network), None)
    return encode({"example": example, **view}, None) if example else encode(view, pack_network(network))
