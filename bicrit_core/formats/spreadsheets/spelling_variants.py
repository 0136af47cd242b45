"""One node under two spellings: `Lisboa` and `LISBOA`, or the `2` and `2.0` that pandas writes."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence

from ...errors import InputError
from ...network import Arc
from ..values.text import Warn, quote

_POINT_ZERO = re.compile(r"(?<=[0-9])[.,]0+$")
_ACCENTS = re.compile("[\u0300-\u036f]")


def find_twins(names: Iterable[str]) -> list[list[int]]:
    """Return the positions in each group of names that differ only in case, accents or stray marks."""
    groups: dict[str, list[int]] = {}
    for position, name in enumerate(names):
        key = _ACCENTS.sub("", unicodedata.normalize("NFKD", _fold(name)))
        groups.setdefault(key.rstrip(".").lstrip("#0").replace(" ", ""), []).append(position)
    return [group for group in groups.values() if len(group) > 1]


def _fold(name: str) -> str:
    return _POINT_ZERO.sub("", name).casefold()


def match_twins(
    names: Sequence[str], arcs: Sequence[Arc], listed: Collection[int], warn: Warn
) -> dict[int, int]:
    """Return the node that each misspelt node stands for.

    A twin is taken for a slip only if it makes no sense alone: it has no row of its own, and flow cannot
    pass through it. So workers `a`, `b` and jobs `A`, `B` stay apart.
    """
    passable = {arc.tail for arc in arcs} & {arc.head for arc in arcs}
    meant: dict[int, int] = {}
    notes: dict[bool, str] = {}
    for group in find_twins(names):
        sound = [node for node in group if node in listed or node in passable]
        slips = [node for node in group if node not in listed and node not in passable]
        keeper = min(sound or group, key=lambda node: len(names[node]))
        other = next(node for node in slips + group if node != keeper)
        pair = f"{quote(names[keeper])} and {quote(names[other])}"
        if slips and (len(sound) > 1 or len({_fold(names[node]) for node in group}) > 1):
            raise InputError(
                f"{pair} look like one node. Spell them alike or, if they are two, give each a row with its "
                "supply, even if that is 0."
            )
        meant |= {node: keeper for node in slips if node != keeper}
        if slips or not all(node in listed for node in group):
            notes.setdefault(
                bool(slips), f"Names such as {pair} were read as {'one node' if slips else 'two nodes'}."
            )
    for note in notes.values():
        warn(note)
    return meant
