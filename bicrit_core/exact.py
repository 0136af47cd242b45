"""Exact numbers and their exact spelling."""

from fractions import Fraction

Number = int | Fraction
#: A whole number for each criterion: weights, or a point or step in the units of `Network.whole_costs`.
Pair = tuple[int, int]


def simplest(value: Number) -> Number:
    """Return a whole number as an `int` and any other as it is."""
    return value.numerator if value.denominator == 1 else value


def weighted(values: tuple[Number, Number], weight: Number) -> Number:
    """Return λ times the first value plus 1 − λ times the second, where λ is `weight`."""
    return simplest(weight * values[0] + (1 - weight) * values[1])


def decimal_places(denominator: int) -> int | None:
    """Return how many decimal places a fraction with this denominator needs, or None if they never end."""
    # The lowest bit that is set gives the power of 2 in the denominator.
    twos = (denominator & -denominator).bit_length() - 1
    rest, fives = denominator >> twos, 0
    while rest % 5 == 0:
        rest, fives = rest // 5, fives + 1
    return max(twos, fives) if rest == 1 else None


def spell(value: Number) -> str:
    """Write a number as a decimal where that is exact, and as a fraction otherwise.

    >>> spell(Fraction(27, 10)), spell(Fraction(-1, 3)), spell(4)
    ('2.7', '-1/3', '4')
    """
    places = decimal_places(value.denominator)
    if not places:
        return str(value)
    whole, part = divmod(abs(value.numerator) * 10**places // value.denominator, 10**places)
    return f"{'-' if value < 0 else ''}{whole}.{part:0{places}d}"
