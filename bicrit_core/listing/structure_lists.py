"""Lazy lists of STSs, with None as a heartbeat: the efficient, the optimal at one λ, and those at a point."""

from collections.abc import Generator, Iterator, Sequence

from ..engine.boundedness import check_bounded
from ..engine.feasibility import feasible_tree
from ..engine.network_simplex import optimise
from ..engine.tree import IN_TREE
from ..exact import Number
from ..front.point import Point
from ..network import Image, Network
from ..simplex.algorithm1 import primal
from ..simplex.algorithm2 import StructureSearch, entering_rule
from ..simplex.first_structure import structure_at
from ..simplex.parametric import find_lexicographic_optimum
from ..simplex.structure import Structure, whole_weights
from .classes import structures_of
from .flow_lists import flows_at


def efficient_structures(network: Network, method: str = "parametric") -> Iterator[Structure | None]:
    """Yield every efficient STS by the paper's Algorithm 2, each as soon as it is met."""
    choose = entering_rule(method)
    start = yield from _structure_of_optimal_flow(network, sum(map(abs, network.whole_costs[1])) + 1, 1)
    search = StructureSearch([(yield from find_lexicographic_optimum(network, start))])
    yield from _as_found(search, search.efficient(choose))


def optimal_structures(network: Network, weight: Number) -> Iterator[Structure | None]:
    """Yield every STS that is optimal at λ. At λ = 1 these are Table 1 and Figure 12."""
    weights = whole_weights(weight)
    structure = yield from _structure_of_optimal_flow(network, *weights)
    for move in primal(network, weight, structure):
        structure = move.after if move else structure
        yield None
    search = StructureSearch([structure])
    yield from _as_found(search, search.optimal(*weights))


def structures_at(
    network: Network, y: Image, front: Sequence[Point] | None = None
) -> Iterator[Structure | None]:
    """Yield every STS, optimal or not, of every basic flow at a point, as in Figure 7."""
    # Links to the page refer to these STSs by position, so their order must not change.
    for record in flows_at(network, y, front, use_table=False):
        if record and record.flow_class == "basic":
            yield from structures_of(network, record.flow)
        yield None


def _structure_of_optimal_flow(network: Network, w1: int, w2: int) -> Generator[None, None, Structure]:
    """Return an STS of a flow that is optimal for these weights, found by the engine.

    The STS itself may not be optimal yet, but any pivots that remain are degenerate.
    """
    yield from check_bounded(network)
    tree = yield from feasible_tree(network)
    yield from optimise(tree, [w1 * c1 + w2 * c2 for c1, c2 in zip(*network.whole_costs, strict=True)])
    return structure_at(
        network, tree.flow(), [arc for arc in range(tree.arc_count) if tree.state[arc] == IN_TREE]
    )


def _as_found(search: StructureSearch, visits: Iterator[object]) -> Iterator[Structure | None]:
    """Run a search, and yield each STS as soon as it is found, without waiting for its visit."""
    count = 0
    for _ in visits:
        yield from search.found[count:]
        count = len(search.found)
        yield None
