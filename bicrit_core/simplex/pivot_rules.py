"""Pivot rules: ways to choose the entering arc among the eligible ones.

A rule scores an eligible arc from `reduced`, the (negative) change in weighted cost for each unit pushed.
The lowest score enters, and of equal scores the first arc.
"""

from collections.abc import Callable

from .pivot import Pivot, Reason
from .structure import Structure

Rule = Callable[[Structure, int, int], tuple[int, ...]]


def dantzig(structure: Structure, arc: int, reduced: int) -> tuple[int, ...]:
    """Score an arc so that the reduced cost of greatest absolute value enters."""
    return (reduced,)


def bland(structure: Structure, arc: int, reduced: int) -> tuple[int, ...]:
    """Score an arc so that the first eligible arc enters.

    If the first blocking arc also leaves, the method cannot cycle.
    """
    return (arc,)


def greatest(structure: Structure, arc: int, reduced: int) -> tuple[int, ...]:
    """Score an arc so that the pivot that lowers the cost most is made.

    An arc whose cycle has no blocking arc is preferred to every arc whose cycle has one.
    """
    delta = Pivot.of(structure, arc).delta
    return (0, 0) if delta is None else (1, reduced * delta)


RULES: dict[Reason, Rule] = {"dantzig": dantzig, "bland": bland, "greatest": greatest}
