"""Which networks have a tableau, and which nodes are their rows and columns."""

from typing import NamedTuple

from bicrit_core.network import Network
from bicrit_core.simplex import transport_starts

#: A tableau of more cells than this must have an arc in a twentieth of them, or it would be mostly blank.
_MOST_BLANK = 2500


class Sides(NamedTuple):
    """The row and the column of each node that has one. The artificial root of phase 1 has both."""

    rows: dict[int, int]
    columns: dict[int, int]


def sides_of(network: Network) -> Sides:
    tails, heads = {arc.tail for arc in network.arcs}, {arc.head for arc in network.arcs}
    supplies = list(enumerate(network.supplies))
    rows = [node for node, supply in supplies if node in tails or (node not in heads and supply >= 0)]
    columns = [node for node, supply in supplies if node in heads or (node not in tails and supply < 0)]
    return Sides(*({node: index for index, node in enumerate(nodes)} for nodes in (rows, columns)))


def has_tableau(network: Network) -> bool:
    """Whether a network is a transport problem that fits a table. Its supplies need not balance."""
    if not transport_starts.is_transport(network):
        return False
    rows, columns = sides_of(network)
    return len(rows) * len(columns) <= max(_MOST_BLANK, 20 * len(network.arcs))
