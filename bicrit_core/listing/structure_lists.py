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
from ..simplex.algorithm2 import Search, chooser
from ..simplex.first_structure import structure_at
from ..simplex.parametric import find_lexicographic_optimum
from ..simplex.structure import Structure, whole_weights
from .classes import structures_of
from .flow_lists import flows_at


def efficient_structures(network: Network, method: str = "parametric") -> Iterator[Structure | None]:
    """Yield every efficient STS by Algorithm 2, each as soon as it is met."""
    choose = chooser(method)
    start = yield from _near_optimum(network, sum(map(abs, network.whole_costs[1])) + 1, 1)
    search = Search([(yield from find_lexicographic_optimum(network, start))])
    yield from _as_found(search, search.efficient(choose))


def optimal_structures(network: Network, weight: Number) -> Iterator[Structure | None]:
    """Yield every STS that is optimal at λ. At λ = 1 these are Table 1 and Figure 12."""
    weights = whole_weights(weight)
    structure = yield from _near_optimum(network, *weights)
    for move in primal(network, weight, structure):
        structure = move.after if move else structure
        yield None
    search = Search([structure])
    yield from _as_found(search, search.optimal(*weights))


def structures_at(
    network: Network, y: Image, front: Sequence[Point] | None = None
) -> Iterator[Structure | None]:
    """Yield every STS, optimal or not, of every basic flow at a point, as in Figure 7."""
    for record in flows_at(network, y, front):
        if record and record.flow_class == "basic":
            yield from structures_of(network, record.flow)
        yield None


def _near_optimum(network: Network, first: int, second: int) -> Generator[None, None, Structure]:
    """Return an STS of an optimal flow at the engine's full speed. Only degenerate pivots remain."""
    yield from check_bounded(network)
    tree = yield from feasible_tree(network)
    yield from optimise(tree, [first * a + second * b for a, b in zip(*network.whole_costs, strict=True)])
    return structure_at(network, tree.flow(), [a for a in range(tree.arc_count) if tree.entry[a] == IN_TREE])


def _as_found(search: Search, work: Iterator[object]) -> Iterator[Structure | None]:
    count = 0
    for _ in work:
        yield from search.found[count:]
        count = len(search.found)
        yield None
