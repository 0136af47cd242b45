"""Checks that the readers and writers share."""

from ... import limits
from ...errors import InputError
from ...exact import spell
from ...network import Arc, Network, checked
from .text import check_name


def check_bounds(arc: Arc, place: str) -> Arc:
    """Return the arc, or refuse a lower bound above the upper while the place in the file is still known."""
    if arc.upper is not None and arc.lower > arc.upper:
        advice = " For no limit, write inf." if arc.upper == -1 else " Correct one of them."
        raise InputError(
            f"{place}: the lower bound {spell(arc.lower)} is above the upper bound "
            f"{spell(arc.upper)}.{advice}"
        )
    return arc


def check_storable(network: Network) -> None:
    """Refuse to write a network that could not be read back."""
    limits.check_counts(len(checked(network).nodes), len(network.arcs))
    for name in (*network.nodes, *network.criteria, network.title):
        check_name(name, "The network")
    coordinates = [value for position in network.positions or () for value in position]
    if any(type(value) is not int for value in coordinates):
        raise InputError("The network: positions must be whole numbers.")
    numbers = {
        *network.supplies,
        *coordinates,
        *(value or 0 for arc in network.arcs for value in (*arc.bounds, *arc.costs)),
    }
    top, finest = 10**limits.DIGITS, 10**limits.DECIMALS
    if any(abs(number) >= top or finest % number.denominator for number in numbers):
        raise InputError(
            f"A number is past the limit of {limits.DIGITS} digits and {limits.DECIMALS} decimals."
        )
