"""The adjacency graph of a list of STSs, as background work."""

from collections.abc import Callable, Hashable, Iterator

from bicrit_core.listing import AdjacencyGraph, efficient_structures, find_adjacency
from bicrit_core.simplex.structure import Structure

from ...model.study import Study

#: The most STSs in a graph. Finding the pivots between them takes time in proportion to STSs times arcs, so
#: that product is also kept to 20,000.
MOST_STRUCTURES = 400


def graph_of(
    study: Study, key: Hashable, source: Callable[[], Iterator[Structure | None]]
) -> tuple[AdjacencyGraph | None, str]:
    """Return the adjacency graph of the STSs that `source` yields, or None while it is being built.

    The second result is a sentence that says why the list of STSs is partial, or "" if it is complete.
    """
    listed = study.task(key, source, min(MOST_STRUCTURES, max(10, 20_000 // max(1, len(study.network.arcs)))))
    if listed.error:
        raise listed.error
    nodes = listed.items
    graph = (
        None if listed.running else study.result(("graph", key, len(nodes)), lambda: find_adjacency(nodes))
    )
    return graph, listed.caveat("STSs")


def efficient_graph(study: Study) -> tuple[AdjacencyGraph | None, str]:
    return graph_of(study, "structures", lambda: efficient_structures(study.network))
