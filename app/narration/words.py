"""Numbers, counts and lists as they are read aloud. Everything here is plain text."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from bicrit_core.exact import Number, spell
from bicrit_core.network import Network


class Narration(NamedTuple):
    heading: str
    text: str


def number(value: Number | None) -> str:
    """An exact number with a true minus sign; None is an unlimited amount."""
    return "∞" if value is None else spell(value).replace("-", "−")


def signed(value: Number) -> str:
    return f"+{number(value)}" if value > 0 else number(value)


def ratio(value: Number | None) -> str:
    """A weight or a slope, always as a fraction, the way the paper writes them."""
    return "none" if value is None else str(value).replace("-", "−")


def vector(values: Iterable[Number]) -> str:
    return f"({', '.join(map(number, values))})"


def interval(ends: Sequence[Number] | None) -> str:
    return f"[{ratio(ends[0])}, {ratio(ends[1])}]" if ends else "none"


def count(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}{'' if amount == 1 else 's'}"


def listing(items: Sequence[str], most: int = 6) -> str:
    """`a`, `a and b`, `a, b and c`; a long list ends with how many more there are."""
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1:,} more"]
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def members(items: Sequence[str], most: int = 8) -> str:
    """A set in braces."""
    rest = [f"… {len(items) - most:,} more"] if len(items) > most else []
    return "{" + ", ".join([*items[:most], *rest]) + "}"


def arcs(network: Network, positions: Iterable[int]) -> list[str]:
    return [network.arc_names[position] for position in positions]


def first_of(items: Sequence[str], most: int, separator: str) -> str:
    """The first few items, with an ellipsis if there are more."""
    return separator.join([*items[:most], "…"] if len(items) > most else items)


def one_cost(network: Network) -> bool:
    """Whether the second cost is 0 on every arc, so that it is not worth showing."""
    return network.one_cost


def pair(network: Network, values: Sequence[Number]) -> str:
    """A point, or a pair of costs or potentials; with one cost, just the first number."""
    return number(values[0]) if one_cost(network) else vector(values)


def is_at(network: Network, y: Sequence[Number]) -> str:
    """What is said of a flow's point, after the flow's name."""
    return f"costs {number(y[0])}" if one_cost(network) else f"is at {vector(y)}"


def point_head(network: Network) -> str:
    """The heading of a column of `pair`s that are points."""
    return network.criteria[0] if one_cost(network) else "point"
