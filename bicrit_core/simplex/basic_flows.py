"""Free arcs, those strictly between their bounds. A flow is basic if its free arcs hold no cycle."""

from collections.abc import Iterable, Sequence

from ..engine.union_find import UnionFind
from ..network import Network


def free_arcs(network: Network, flow: Sequence[int]) -> tuple[int, ...]:
    """Return the arcs whose flow lies strictly between their bounds."""
    pairs = enumerate(zip(network.arcs, flow, strict=True))
    return tuple([position for position, (arc, x) in pairs if x != arc.lower and x != arc.upper])


def states_of(network: Network, flow: Sequence[int], tree: Sequence[int]) -> str:
    """Return T, L or U for each arc, given a flow that is at a bound on every arc outside `tree`."""
    letters = ["L" if x == arc.lower else "U" for arc, x in zip(network.arcs, flow, strict=True)]
    for position in tree:
        letters[position] = "T"
    return "".join(letters)


def count_cycles(network: Network, arcs: Iterable[int]) -> int:
    """Return how many independent cycles these arcs hold, ignoring direction."""
    components = UnionFind(len(network.nodes))
    return sum(not components.union(*network.arcs[arc].ends) for arc in arcs)
