"""A problem's statement as pairs of a key and a text, which is how every kind of file stores it.

The keys are the keywords of `restate`. A plain problem has no pairs.
"""

from collections.abc import Iterable
from typing import Any

from ..errors import InputError
from ..network import Network

#: The first cell of each row of a table that holds a pair.
CSV_MARK = "#bicrit"
_SWITCHES = ("unbalanced", "assignment", "undirected")
_TERMINALS = ("source", "sink", "amount")
_MAXIMISED = {"1": [1], "2": [2], "both": [1, 2]}


def pairs_of(network: Network) -> dict[str, str]:
    """Return what a network states.

    >>> from bicrit_core.stating import restate
    >>> pairs_of(restate(Network(("a", "b"), (0, 0), ()), maximise=2, source="a", sink="b"))
    {'maximise': '2', 'source': 'a', 'sink': 'b', 'amount': '1'}
    """
    statement, pairs = network.statement, {}
    if any(statement.maximise):
        pairs["maximise"] = "both" if all(statement.maximise) else str(statement.maximise.index(True) + 1)
    if statement.terminals:
        source, sink, amount = statement.terminals
        pairs["source"], pairs["sink"] = network.nodes[source], network.nodes[sink]
        pairs["amount"] = "max" if amount is None else str(amount)
    return pairs | {key: "yes" for key in _SWITCHES if getattr(statement, key)}


def options_from(pairs: Iterable[tuple[object, object]], place: str) -> dict[str, Any]:
    """Return the keywords for `restate`. An unknown key is refused: skipping it would change the problem."""
    options: dict[str, Any] = {}
    for key, value in pairs:
        text = ("yes" if value else "no") if isinstance(value, bool) else str(value)
        if key not in ("maximise", *_TERMINALS, *_SWITCHES):
            raise InputError(
                f"{place}: {str(key)[:40]!r} is not a way of stating a problem that this Bicrit knows. "
                "Correct it, or use a newer Bicrit."
            )
        if key in options:
            raise InputError(f"{place}: {key} is stated twice. Remove one.")
        choices: dict[str, Any] = _MAXIMISED if key == "maximise" else {"yes": True, "no": False}
        if key not in _TERMINALS and text not in choices:
            raise InputError(f"{place}: {key} is {' or '.join(choices)}, not {text[:40]!r}.")
        options[str(key)] = text if key in _TERMINALS else choices[text]
    return options
