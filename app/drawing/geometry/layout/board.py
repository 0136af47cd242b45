"""Node positions in the editor's coordinates."""

from dataclasses import replace

from bicrit_core.network import Network

from .cache import layout_of
from .places import BOARD, on_board

#: The largest network whose nodes and arcs can still be told apart, and clicked, without zooming.
MOST_NODES, MOST_ARCS = 70, 200


def drawable(network: Network) -> bool:
    """Whether a network is small enough to be edited on the board and followed pivot by pivot."""
    return len(network.nodes) <= MOST_NODES and len(network.arcs) <= MOST_ARCS


def board_positions(network: Network) -> tuple[tuple[int, int], ...]:
    """Return the nodes' positions within `BOARD`, the editor's coordinate rectangle.

    These are the stored positions if all of them lie within it, and otherwise the layout scaled to fit it.
    """
    if network.positions is not None and on_board(network.positions):
        return network.positions
    return tuple((round(x), round(y)) for x, y in layout_of(network).fitted(0, 0, *BOARD).places)


def with_node_at(network: Network, node: int, position: tuple[int, int]) -> Network:
    positions = board_positions(network)
    return replace(network, positions=(*positions[:node], position, *positions[node + 1 :]))
