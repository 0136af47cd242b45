"""Users' texts inside messages, and the options that messages offer as remedies.

A remedy stands in brackets, written as on the command line: (--column upper="Max load" or --unbalanced). It
must work when it is pasted there. The page puts the names of its own controls in its place.
"""

import re
import shlex
from collections.abc import Callable, Iterable
from itertools import groupby

Warn = Callable[[str], None]
#: A message names at most this many of the user's texts, each with at most so many characters.
_MOST_LISTED, _LONGEST_QUOTED = 12, 40
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
#: Characters that a shell does not take literally between double quotation marks.
_SPECIAL = re.compile(r'["`\\!]|\$(?![ )]|$)')
_WORD = r"""(?:"[^"]*+"|'[^']*+'|[^\s"'()]++)++"""
_QUOTED = re.compile(""""[^"]*"|'[^']*'""")
_REMEDY = re.compile(rf"\((--{_WORD}(?: {_WORD})*+)\)")


def printable(text: str) -> str:
    """Escape the characters that would move a terminal's cursor or reverse the direction of its text."""
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def quote(text: str) -> str:
    """Show a user's text in a message, cut short if it is long."""
    return f'"{_shortened(text)}"'


def argument(text: str) -> str:
    """Show a user's text as the value of an option. If it is cut short, `is_meant_by` still finds it."""
    return shlex.quote(_shortened(text)) if _SPECIAL.search(_shortened(text)) else quote(text)


def is_meant_by(wanted: str, text: str) -> bool:
    """Whether an option's value names a text: in any case, and in full or as a message showed it."""
    return wanted.casefold() in (text.casefold(), _shortened(text).casefold())


def _shortened(text: str) -> str:
    return printable(text[:_LONGEST_QUOTED]) + ("…" if len(text) > _LONGEST_QUOTED else "")


def listed(texts: Iterable[str]) -> str:
    """Quote some of the user's texts, and count the rest."""
    every = list(texts)
    shown = ", ".join(map(quote, every[:_MOST_LISTED]))
    return f"{shown} and {len(every) - _MOST_LISTED} more" if len(every) > _MOST_LISTED else shown


def split_remedies(message: str) -> list[str | list[list[str]]]:
    """Return a message in pieces: its text, and in place of each bracket the remedies that stand in it.

    A remedy is a list of words, as a shell would split it.

    >>> split_remedies('Choose (--costs "a b" or --unbalanced).')
    ['Choose ', [['--costs', 'a b'], ['--unbalanced']], '.']
    """
    pieces: list[str | list[list[str]]] = []
    for position, text in enumerate(_REMEDY.split(message)):
        pieces.append(_remedies(text) if position % 2 else text)
    return pieces


def _remedies(bracket: str) -> list[list[str]]:
    return [
        [_QUOTED.sub(lambda part: part[0][1:-1], word) for word in group]
        for is_or, group in groupby(re.findall(_WORD, bracket), "or".__eq__)
        if not is_or
    ]
