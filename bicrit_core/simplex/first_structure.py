"""The first feasible STS: that of the lexicographically least flow.

It is defined by the network alone, not by the way it is found, so stored step numbers keep their meaning.
"""

from collections.abc import Generator, Iterable

from ..engine.lexicographic_flows import LexicographicFlows
from ..engine.union_find import UnionFind
from ..heartbeats import drain
from ..network import Flow, Network
from .basic_flows import free_arcs, states_of
from .structure import Structure


def first_structure(network: Network) -> Structure:
    """Return the first feasible STS, or raise `Infeasible`. Costs play no part."""
    return drain(find_first_structure(network))


def find_first_structure(network: Network) -> Generator[None, None, Structure]:
    """`first_structure` with heartbeats."""
    cursor = yield from LexicographicFlows.start(network)
    return structure_at(network, tuple(cursor.flow))


def structure_at(network: Network, flow: Flow, preferred: Iterable[int] = ()) -> Structure:
    """Return an STS of a basic flow.

    Its tree takes the free arcs, then the `preferred` arcs, and then the remaining arcs in the network's
    order, skipping any arc that would close a cycle.
    """
    components, arcs = UnionFind(len(network.nodes)), network.arcs
    order = (*free_arcs(network, flow), *preferred, *range(len(arcs)))
    tree = [arc for arc in order if components.union(*arcs[arc].ends)]
    return Structure.of(network, states_of(network, flow, tree))
