"""Pivot rules: ways to choose the entering arc among the eligible ones.

A rule scores an eligible arc from `reduced`, the (negative) change in weighted cost for each unit pushed.
The lowest score enters, and of equal scores the first arc.
"""

from collections.abc import Callable

from .pivot import Pivot, Reason
from .structure import Structure

Rule = Callable[[Structure, int, int], tuple[int, ...]]


def dantzig(structure: Structure, arc: int, reduced: int) -> tuple[int, ...]:
    """The reduced cost that is largest in size."""
    return (reduced,)


def bland(structure: Structure, arc: int, reduced: int) -> tuple[int, ...]:
    """The first eligible arc. With the first blocking arc leaving, no STS can come back."""
    return (arc,)


def greatest(structure: Structure, arc: int, reduced: int) -> tuple[int, ...]:
    """The greatest improvement over the whole pivot. A cycle with no limit beats every other."""
    delta = Pivot.of(structure, arc).delta
    return (0, 0) if delta is None else (1, reduced * delta)


RULES: dict[Reason, Rule] = {"dantzig": dantzig, "bland": bland, "greatest": greatest}
