"""Formats numbers, counts and lists for use in sentences. Everything here is plain text.

The notation that homework shares with the page is in `bicrit_core.notation`, and is re-exported here.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from bicrit_core.exact import Number, decimal_places
from bicrit_core.network import Network
from bicrit_core.notation import arcs, first_of, members, number, pair, ratio, sign, vector

__all__ = [
    "Narration", "arcs", "count", "first_of", "interval", "is_at", "listing", "members", "number", "pair",
    "point_head", "ratio", "sign", "signed", "ungrouped", "vector", "with_decimal",
]  # fmt: skip


class Narration(NamedTuple):
    heading: str
    text: str


def ungrouped(text: str) -> str:
    """A text without the narrow spaces that `number` puts into long numbers."""
    return text.replace("\u202f", "")


def with_decimal(value: Number) -> str:
    """An exact number and, if it has no decimal form, one that is near it: 10/3 ≈ 3.33."""
    if decimal_places(value.denominator) is not None:
        return number(value)
    places = max(2, 3 - len(str(abs(value.numerator))) + len(str(value.denominator)) - 1)
    return f"{number(value)} ≈ {number(round(Fraction(value), places))}"


def signed(value: Number) -> str:
    """A change, with a plus sign if it is a rise."""
    return f"+{number(value)}" if value > 0 else number(value)


def interval(ends: Sequence[Number] | None) -> str:
    return f"[{ratio(ends[0])}, {ratio(ends[1])}]" if ends else "none"


def count(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}{'' if amount == 1 else 's'}"


def listing(items: Sequence[str], most: int = 6) -> str:
    """`a`, `a and b`, `a, b and c`; a long list ends with how many more there are."""
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1:,} more"]
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def is_at(network: Network, y: Sequence[Number]) -> str:
    """The words after a flow's name that give its point: "is at (52, 128)", or "costs 52" with one cost."""
    return f"costs {number(y[0])}" if network.one_cost else f"is at {vector(y)}"


def point_head(network: Network) -> str:
    """The heading of a table's column of points.

    With one cost a point is one number, named by its criterion.
    """
    return network.criteria[0] if network.one_cost else "point"
