"""How numbers, points and sets are written for people: on the page, in handouts and in homework keys.

Files and JSON use `exact.spell` instead, which has the ASCII minus sign that programs expect.
"""

import re
from collections.abc import Iterable, Sequence

from .exact import Number, spell
from .network import Network

_LONG_NUMBER = re.compile(r"(?<![0-9.])[1-9][0-9]{4,}")
#: The paper's name for each kind of point. By its Definitions 2.9 and 2.10 an extreme point is supported too,
#: whereas the stored kind "supported" leaves the extreme points out.
KIND_NAMES = {
    "extreme": "supported extreme",
    "supported": "supported non-extreme",
    "unsupported": "unsupported",
    "dominated": "dominated",
}


def number(value: Number | None) -> str:
    """An exact number, as a decimal where it has one, with a true minus sign. None is an unlimited amount."""
    return "∞" if value is None else grouped(spell(value)).replace("-", "−")


def grouped(text: str, mark: str = "\u202f") -> str:
    """Part the thousands of each whole number of five or more digits in a text.

    The usual mark is a narrow space, because commas part the two values of a point.

    >>> grouped("1234 and -19000000.12345", ",")
    '1234 and -19,000,000.12345'
    """
    if len(text) < 5:
        return text
    return _LONG_NUMBER.sub(lambda match: f"{int(match[0]):,}".replace(",", mark), text)


def ratio(value: Number | None) -> str:
    """A weight or a slope, always as a fraction, the way the paper writes them."""
    return "none" if value is None else str(value).replace("-", "−")


def sign(direction: int) -> str:
    """The mark of an arc whose flow rises (1) or falls (−1) on a cycle. An arc off the cycle (0) has none."""
    return "+" if direction > 0 else "−" if direction < 0 else ""


def operand(text: str) -> str:
    """A number that follows an operator. A negative one goes in brackets, as in 3 − (−2)."""
    return f"({text})" if text.startswith("−") else text


def vector(values: Iterable[Number]) -> str:
    return f"({', '.join(map(number, values))})"


def pair(network: Network, values: Sequence[Number]) -> str:
    """A point, or a pair of costs or potentials. If the network has one cost, just the first number."""
    return number(values[0]) if network.one_cost else vector(values)


def first_of(items: Sequence[str], most: int, separator: str = ", ") -> str:
    """The first few items, with an ellipsis if there are more."""
    return separator.join([*items[:most], "…"] if len(items) > most else items)


def members(items: Sequence[str], most: int = 8) -> str:
    """A set in braces. Of a large one, the first few members and the number of the others."""
    rest = [f"… {len(items) - most:,} more"] if len(items) > most else []
    return "{" + ", ".join([*items[:most], *rest]) + "}"


def arcs(network: Network, positions: Iterable[int]) -> list[str]:
    """The names of the arcs at these positions."""
    return [network.arc_names[position] for position in positions]
