"""One node under two spellings: `Lisboa` and `LISBOA`, or the `2` and `2.0` that pandas writes."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence

from ...errors import InputError
from ...messages import Warn, quote
from ...network import Arc
from ..values.reading import Reading, Steps
from .cells import unescape_name

_POINT_ZERO = re.compile(r"(?<=[0-9])[.,]0+$")
_ACCENTS = re.compile("[\u0300-\u036f]")


def find_variants(names: Iterable[str]) -> list[list[int]]:
    """Return the positions in each group of names that differ only in case, accents or stray characters."""
    groups: dict[str, list[int]] = {}
    for position, name in enumerate(names):
        key = _ACCENTS.sub("", unicodedata.normalize("NFKD", _fold(name)))
        groups.setdefault(key.rstrip(".").lstrip("#0").replace(" ", ""), []).append(position)
    return [group for group in groups.values() if len(group) > 1]


def spelling_key(cell: str) -> str:
    """Return a key that is equal for spellings of one node, which differ in case, spacing or a final `.0`."""
    return cell if cell.isdigit() else _fold(unescape_name(cell))


def _fold(name: str) -> str:
    return _POINT_ZERO.sub("", name).casefold()


def match_variants(
    names: Sequence[str], arcs: Sequence[Arc], listed: Collection[int], warn: Warn
) -> dict[int, int]:
    """Return the node that each misspelt node stands for.

    A variant counts as misspelt only if it cannot be a node in its own right: it is not `listed` in a row of
    its own, and it lacks either incoming or outgoing arcs. So listed workers `a`, `b` and jobs `A`, `B` stay
    apart.
    """
    passable = {arc.tail for arc in arcs} & {arc.head for arc in arcs}
    meant: dict[int, int] = {}
    notes: dict[bool, str] = {}
    for group in find_variants(names):
        distinct = [node for node in group if node in listed or node in passable]
        misspelt = [node for node in group if node not in listed and node not in passable]
        intended = min(distinct or group, key=lambda node: len(names[node]))
        other = next(node for node in misspelt + group if node != intended)
        pair = f"{quote(names[intended])} and {quote(names[other])}"
        if misspelt and (len(distinct) > 1 or len({_fold(names[node]) for node in group}) > 1):
            raise InputError(
                f"{pair} look like one node. Spell them alike or, if they are two, give each a row with its "
                "supply, even if that is 0."
            )
        meant |= {node: intended for node in misspelt if node != intended}
        if misspelt or not all(node in listed for node in group):
            notes.setdefault(
                bool(misspelt),
                f"Names such as {pair} were read as {'one node' if misspelt else 'two nodes'}.",
            )
    for note in notes.values():
        warn(note)
    return meant


def spelling_keys(cells: Collection[str], reading: Reading) -> Steps[set[str]]:
    keys: set[str] = set()
    for batch in reading.batches("Matching the nodes", cells, len(cells)):
        keys.update(map(spelling_key, batch))
        yield None
    return keys - {""}
