"""What is said of an STS."""

from bicrit_core.exact import Number, weighted
from bicrit_core.network import Image, Network
from bicrit_core.simplex.structure import Structure

from . import words


def priced(network: Network, pair: Image, weight: Number | None) -> str:
    """Two costs or potentials as a pair, or as their weighted sum if there is a λ."""
    return words.pair(network, pair) if weight is None else words.number(weighted(pair, weight))


def optimality(structure: Structure) -> str:
    if structure.network.one_cost:
        return "not optimal" if structure.eligible(1) else "optimal"
    if structure.interval is None:
        return "optimal for no λ"
    low, high = structure.interval
    return (
        f"optimal for λ = {words.ratio(low)} only"
        if low == high
        else f"optimal for λ in {words.interval((low, high))}"
    )


def range_head(network: Network) -> str:
    """The heading over `range_cell`."""
    return "optimal" if network.one_cost else "optimal for λ in"


def range_cell(structure: Structure) -> str:
    if structure.network.one_cost:
        return "no" if structure.eligible(1) else "yes"
    return words.interval(structure.interval)
