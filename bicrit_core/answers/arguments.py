"""What the public calls do with their arguments before they start."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from time import monotonic

from ..collecting import collect
from ..errors import InputError
from ..exact import Number, simplest
from ..network import Image, Network, checked
from ..stating import Translation, translating

Coordinate = Number | Decimal | float


def translate_within(network: Network, time_limit: float | None) -> tuple[Translation | None, float | None]:
    """Return the network's `Translation` to a plain problem, and the seconds that are left of the limit.

    The translation is None if the time ran out.
    """

    def work() -> Iterator[Translation | None]:
        yield (yield from translating(checked(network)))

    began = monotonic()
    done, _ = collect(work(), None, time_limit)
    return done[0] if done else None, time_limit and max(0.0, time_limit - (monotonic() - began))


def exact_number(value: Coordinate) -> Number:
    """Return a number exactly. A float stands for the decimal that it prints as, so 2.7 means 27/10.

    NumPy's numbers are accepted too.
    """
    try:
        if isinstance(value, Rational):
            return simplest(Fraction(int(value.numerator), int(value.denominator)))
        return simplest(Fraction(str(value)))
    except (ValueError, ArithmeticError):
        raise InputError(f"A bound is a finite number, not {value!r}.") from None


def exact_point(at: Sequence[Coordinate]) -> Image:
    try:
        if not isinstance(at, str | bytes):
            first, second = map(exact_number, at)
            return first, second
    except (TypeError, ValueError):
        pass
    raise InputError(f"A point is a pair of finite numbers, not {at!r}.")
