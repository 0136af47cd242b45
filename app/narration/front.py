"""Narration of the front: a point, the trade-off between two points, and the gap of a partial front."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil

from bicrit_core.exact import Number
from bicrit_core.network import Image

from . import words
from .words import Narration

_MEANINGS = {
    "extreme": "It is a corner of the hull: the only optimum for some λ.",
    "supported": "It lies on an edge of the hull: optimal for one λ, but not alone.",
    "unsupported": "It lies inside the hull: nothing dominates it, yet no λ makes it optimal.",
}


def point(criteria: Sequence[str], y: Image, kind: str, one_cost: bool) -> Narration:
    values = [f"{name} = {words.with_decimal(value)}" for name, value in zip(criteria, y, strict=True)]
    if one_cost:
        return Narration(
            f"The optimum is {words.number(y[0])}", f"This flow has {values[0]}, and none is better."
        )
    text = f"This flow has {words.listing(values)}. {_MEANINGS[kind]}"
    return Narration(f"{words.vector(y)} is {kind}", text)


def trade(criteria: Sequence[str], signs: Sequence[int], pinned: Image, other: Image) -> str:
    """What is given up and what is gained between two non-dominated points, in the user's units."""
    changes = [new - old for old, new in zip(pinned, other, strict=True)]
    lost, gained = (0, 1) if changes[0] * signs[0] > 0 else (1, 0)
    sizes = [max(change, -change) for change in changes]
    amounts = [
        f"{words.number(size)} {'more' if change > 0 else 'less'}"
        for size, change in zip(sizes, changes, strict=True)
    ]
    rate = Fraction(sizes[lost]) / sizes[gained]
    shown = round(rate / (unit := _last_place(rate, 3))) * unit
    exchange = f"{amounts[lost]} in {criteria[lost]} for {amounts[gained]} {criteria[gained]}"
    about = "" if shown == rate else "about "
    return f"Against the pinned plan: {exchange}, or {about}{words.number(shown)} a unit."


def out_of_reach(bound: str, criterion: str, best: Number | None) -> str:
    reach = "" if best is None else f" The best {criterion} of any flow is {words.number(best)}."
    return f"No flow has {bound}.{reach}"


def percent_above(share: Fraction) -> str:
    """A share as a percentage with two figures, rounded up so that a bound stays true."""
    unit = _last_place(100 * share, 2) if share else Fraction(1)
    return f"{words.number(ceil(100 * share / unit) * unit)}%"


def gap(share: Fraction | None) -> str:
    if share is None:
        return ""
    return (
        f"Its gap is {percent_above(share)}: for any flow, some point here is worse in neither criterion "
        "by more than that share of its range."
    )


def _last_place(value: Fraction, figures: int) -> Fraction:
    """Return the power of ten that the last of so many significant figures of a positive number stands for.

    >>> _last_place(Fraction(12345), 3)
    Fraction(100, 1)
    """
    unit = Fraction(1)
    while value >= unit * 10**figures:
        unit *= 10
    while value < unit * 10 ** (figures - 1):
        unit /= 10
    return unit
