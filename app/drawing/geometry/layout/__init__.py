"""Node positions: those stored in the network, or else a layered layout or one by stress majorisation."""

from .board import MOST_ARCS, MOST_NODES, board_positions, drawable, with_node_at
from .cache import known_layout, lay_out, layout_of
from .places import BOARD, Layout, stretch

__all__ = [
    "BOARD",
    "MOST_ARCS",
    "MOST_NODES",
    "Layout",
    "board_positions",
    "drawable",
    "known_layout",
    "lay_out",
    "layout_of",
    "stretch",
    "with_node_at",
]
