"""A problem's statement as pairs of a key and a text, which is how every kind of file stores it.

The keys are the keywords of `restate`. A plain problem has no pairs.
"""

from collections.abc import Iterable
from typing import Any

from ..errors import InputError
from ..network import Network
from .base.step import Stored
from .steps import KEYWORDS, STEPS, steps_of

#: The first cell of each row of a table that holds a pair.
CSV_MARK = "#bicrit"
#: The browser's storage recognises a network by its link, so the keys of version 2 keep their order.
_ORDER = (*("maximise", "source", "sink", "amount", "unbalanced", "assignment", "undirected"), *KEYWORDS)
_KINDS = {keyword.name: kind for kind in STEPS for keyword in kind.keywords}


def stored(network: Network) -> Stored:
    """Return what a network states, as an object for JSON.

    >>> from bicrit_core.stating import restate
    >>> stored(restate(Network(("a", "b"), (0, 0), ()), maximise=2, source="a", sink="b"))
    {'maximise': '2', 'source': 'a', 'sink': 'b', 'amount': '1'}
    """
    pairs = [pair for step in steps_of(network) for pair in step.stored(network).items()]
    return dict(sorted(pairs, key=lambda pair: _ORDER.index(pair[0])))


def pairs_of(network: Network) -> list[tuple[str, str]]:
    """Return what a network states, for a format of lines. A key with several texts is repeated."""
    return [(key, text) for key, value in stored(network).items() for text in _texts(value)]


def version_for(keys: Iterable[str]) -> int:
    """Return the least version of links and saved files that can hold these keys."""
    return max((_KINDS[key].version for key in keys if key in _KINDS), default=1)


def options_from(pairs: Iterable[tuple[object, object]], place: str) -> dict[str, Any]:
    """Return the keywords for `restate`. An unknown key is refused: skipping it would change the problem."""
    texts: dict[str, list[str]] = {}
    for key, value in pairs:
        if key not in KEYWORDS:
            raise InputError(
                f"{place}: {str(key)[:40]!r} is not a way of stating a problem that this Bicrit knows. "
                "Correct it, or use a newer Bicrit."
            )
        (given := texts.setdefault(str(key), [])).extend(_texts(value))
        if len(given) != 1 and not KEYWORDS[str(key)].repeatable:
            raise InputError(f"{place}: {key} is stated {'twice' if given else 'as nothing'}. State it once.")
    return {key: _KINDS[key].from_stored(key, given, place) for key, given in texts.items() if given}


def _texts(value: object) -> list[str]:
    if isinstance(value, bool):
        return ["yes" if value else "no"]
    return list(map(str, value)) if isinstance(value, list | tuple) else [str(value)]
