"""Readers of the values that the page and links send. Each raises `ValueError` for a malformed value."""

import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeVar

from bicrit_core.exact import Number, simplest

Value = TypeVar("Value")
Reader = Callable[[object], Value]


def nothing(sent: object) -> None:
    """For an event that carries no value."""


def text(sent: object) -> str:
    if not isinstance(sent, str):
        raise ValueError
    return sent


def matching(pattern: str) -> Reader[str]:
    def read(sent: object) -> str:
        if not re.fullmatch(pattern, word := text(sent).strip()):
            raise ValueError
        return word

    return read


def one_of(*choices: str) -> Reader[str]:
    return matching("|".join(map(re.escape, choices)))


identifier = matching("[a-z0-9.-]{0,40}")
#: An STS, with T, L or U for each arc.
arc_states = matching("[TLU]*")
_digits, _signed_digits = matching("[0-9]+"), matching("[-+−]?[0-9]+")
_fraction = matching(r"-?([0-9]+(/[0-9]+)?|[0-9]*\.[0-9]+)")


def natural(sent: object) -> int:
    return int(_digits(sent))


def integer(sent: object) -> int:
    return int(_signed_digits(sent).replace("−", "-"))


def number(sent: object) -> Number:
    return simplest(Fraction(_fraction(text(sent).replace("−", "-"))))


def weight(sent: object) -> Number:
    if len(typed := text(sent)) > 2500 or not 0 <= (value := number(typed.replace(",", "."))) <= 1:
        raise ValueError
    return value


def length(sent: object) -> float:
    """A coordinate or a size that the page measured."""
    if not isinstance(sent, int | float):
        raise ValueError
    return sent


def several(read: Reader[Value], fits: Callable[[Any], bool] = lambda _: True) -> Reader[tuple[Value, ...]]:
    """Return a reader of a list, or of comma-separated text, that gives a tuple which must satisfy `fits`.

    An empty list or text gives the empty tuple, without calling `fits`.
    """

    def read_all(sent: object) -> tuple[Value, ...]:
        parts = sent if isinstance(sent, list) else text(sent).split(",") if text(sent).strip() else []
        values = tuple(map(read, parts))
        if values and not fits(values):
            raise ValueError
        return values

    return read_all


point = several(number, lambda y: len(y) == 2)


def mapping(read: Reader[Value]) -> Reader[dict[str, Value]]:
    def read_all(sent: object) -> dict[str, Value]:
        if not isinstance(sent, dict):
            raise ValueError
        return {name: read(value) for name, value in sent.items()}

    return read_all


def record(make: Callable[..., Value], **fields: Reader[Any]) -> Reader[Value]:
    """Return a reader that turns an HTML form's fields or a JavaScript object into a named tuple.

    A field that is not sent gets the tuple's default.
    """

    def read(sent: object) -> Value:
        if not isinstance(sent, dict):
            raise ValueError
        values = {name: field(sent[name]) for name, field in fields.items() if sent.get(name) is not None}
        try:
            return make(**values)
        except TypeError:
            raise ValueError from None

    return read
