"""The layout of a network, computed once for each graph and the signs of its supplies."""

from collections.abc import Callable, Generator
from threading import Lock

from bicrit_core.heartbeats import drain
from bicrit_core.network import Network

from .graph import Graph
from .places import Layout, given_layout

#: The layouts of this many graphs are kept.
_KEPT = 8
_computed: dict[Graph, Layout] = {}
#: Sessions in several threads share the layouts.
_storing = Lock()


def known_layout(network: Network) -> Layout | None:
    """Return the layout if it is trivial, cached or given by the network's positions, and otherwise None."""
    positions = network.positions
    if positions is not None and (len(positions) < 2 or len(set(positions)) > 1):
        return given_layout(positions)
    if len(network.nodes) < 2:
        return Layout([(0, 0)] * len(network.nodes))
    return _computed.get(Graph.of(network))


def lay_out(
    network: Network, report: Callable[[float], None] = lambda share: None
) -> Generator[None, None, Layout]:
    """Compute the layout, yielding often so that the caller can pause or cancel.

    `report` is called with the fraction of the work that is done, from 0 to 1.
    """
    if layout := known_layout(network):
        return layout
    from .automatic import automatic_layout  # It needs NumPy, which the site's builder lacks.

    graph = Graph.of(network)
    layout = yield from automatic_layout(graph, report)
    with _storing:
        _computed[graph] = layout
        if len(_computed) > _KEPT:
            del _computed[next(iter(_computed))]
    return layout


def layout_of(network: Network) -> Layout:
    return drain(lay_out(network))
