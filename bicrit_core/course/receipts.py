"""Receipts: `bicrit-receipt-1.TICKET.STAMP.WORK.end`, which a student hands in.

TICKET identifies the student (`Homework.ticket`) and STAMP the exercise (`Exercise.stamp`). WORK is the
attempts, deflated, followed by a CRC-32 of the ticket, the stamp and the deflated bytes, in lower-case
base32. So a receipt holds no name and no score, and it survives line breaks in a mail.

The link to an exercise that has been begun holds the same attempts, so it is read as a receipt too.
"""

import re
import zlib
from base64 import b32decode, b32encode
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from ..errors import BicritError, InputError
from ..formats.link import read_object, unpack_network, unpack_part
from ..network import Network
from ..simplex.structure import Structure
from .attempts import Attempt, read_attempts, write_attempts
from .exercises import VERSION as EXERCISE_VERSION
from .exercises import Exercise

VERSION = 1
#: What mail and word processors put anywhere in a long word: a line break, with = before it or > after it, or
#: an invisible place for one.
_BREAK = r"(?:[\s>\u00ad\u200b\u2060]|=(?=[ \t]*\n))"
_MOST_BYTES = 200_000
_TICKET_LENGTH, _LONGEST_LABEL = 10, 300
#: A link's network is sought among this many pieces of what follows it, since nothing marks its end.
_MOST_PIECES = 200
_CUT_OFF = "The {} is cut off or has been changed. Ask for it again."


def _breakable(*tokens: str) -> str:
    """Return a pattern for these tokens in turn, with a break allowed after each."""
    return "".join(f"{token}{_BREAK}*+" for token in tokens)


def _run(characters: str) -> str:
    return f"(?:{_breakable(f'[{characters}]')})++"


_DOT, _HYPHEN = _breakable(r"\."), "[-\u2010\u2011]"
_RECEIPT_START = _breakable(*"bicrit", _HYPHEN, *"receipt", _HYPHEN) + f"(?P<version>{_run('0-9')}){_DOT}"
#: Some mail services write a link's # as %23.
_LINK_START = f"(?P<link>#|{_breakable('%', '2')}3){_BREAK}*+" + _breakable("v", "[0-9]", r"\.")
#: A receipt whose start is lost still shows by its end.
_LOST_START = re.compile(r"(?<![a-z2-7])[a-z2-7]{16,}+\.end(?![a-z2-7])", re.IGNORECASE)
_BLANK_LINE, _WORD = re.compile(r"\n[ \t>]*\n"), re.compile(r"\S*")
_START = re.compile(f"{_RECEIPT_START}|{_LINK_START}", re.IGNORECASE)
_RECEIPT_REST = re.compile((_run("a-z0-9") + _DOT) * 3 + _breakable("e", "n") + "d", re.IGNORECASE)
_LINK_REST = re.compile(f"({_run('-_A-Za-z0-9')}){_DOT}({_run('-_A-Za-z0-9')})")


class Receipt(NamedTuple):
    #: The other text on its line, which may name whoever handed it in.
    label: str
    ticket: str
    stamp: str = ""
    attempts: tuple[Attempt, ...] = ()
    #: Why it cannot be read, if it cannot.
    damage: str = ""
    #: "receipt" or "link", or "file" for a file that holds neither.
    kind: str = "receipt"
    #: The number of the line on which it starts, from 1.
    line: int = 1


def write_receipt(exercise: Exercise, attempts: Sequence[Attempt]) -> str:
    head = f"{exercise.ticket}.{exercise.stamp}"
    deflated = zlib.compress(write_attempts(attempts).encode(), 9, wbits=-15)
    work = b32encode(deflated + _checksum(head, deflated)).decode().rstrip("=").lower()
    return f"bicrit-receipt-{VERSION}.{head}.{work}.end"


def find_receipts(text: str) -> Iterator[Receipt]:
    """Yield each receipt and each Bicrit link in a text, whatever else stands round it, even if it is
    damaged.
    """
    starts, done, line = list(_START.finditer(text)), 0, 1
    for start, limit in zip(starts, [*(start.start() for start in starts[1:]), len(text)], strict=False):
        yield from _lost_starts(text[done : start.start()], line)
        line += text.count("\n", done, start.start())
        receipt, end = (_read_link if start["link"] else _read_receipt)(text, start, limit)
        before, after = text[done : start.start()].rpartition("\n")[2], text[end:limit].partition("\n")[0]
        # Text between two receipts on one line could belong to either, so it labels neither.
        before = "" if done and "\n" not in text[done : start.start()] else before
        after = "" if limit < len(text) and "\n" not in text[end:limit] else after
        # What comes just before a link's fragment is the site's address.
        before = re.sub(r"[a-z]*://\S*$", "", before[-_LONGEST_LABEL:])
        yield receipt._replace(label=f"{before} {after[:_LONGEST_LABEL]}".strip(), line=line)
        line, done = line + text.count("\n", start.start(), end), end
        # The rest of a damaged one, within its paragraph, is not reported again.
        blank = _BLANK_LINE.search(text, end, limit)
        if receipt.damage and (rest := _LOST_START.search(text, end, blank.start() if blank else limit)):
            line, done = line + text.count("\n", end, rest.end()), rest.end()
    yield from _lost_starts(text[done:], line)


def _lost_starts(text: str, line: int) -> Iterator[Receipt]:
    done = 0
    for found in _LOST_START.finditer(text):
        line, done = line + text.count("\n", done, found.start()), found.start()
        yield Receipt("", "", damage="The start of the receipt is missing. Ask for it again.", line=line)


def _end_of_word(text: str, start: int, limit: int) -> int:
    return next(_WORD.finditer(text, start, limit)).end()


def _unbroken(text: str) -> str:
    return re.sub(_BREAK, "", text)


def _read_receipt(text: str, start: re.Match[str], limit: int) -> tuple[Receipt, int]:
    """Return the receipt that begins at `start`, and where it ends in the text."""
    rest = _RECEIPT_REST.match(text, start.end(), limit)
    ticket, *parts = (
        _unbroken(rest[0] if rest else text[start.end() : min(limit, start.end() + 200)]).lower().split(".")
    )
    end = rest.end() if rest else _end_of_word(text, start.end(), limit)
    try:
        version = int(_unbroken(start["version"])[:9])
        return Receipt("", ticket, *_read(version, ticket, parts if rest else [])), end
    except InputError as error:
        return Receipt("", ticket[:_TICKET_LENGTH], damage=str(error)), end


def _read_link(text: str, start: re.Match[str], limit: int) -> tuple[Receipt, int]:
    rest = _LINK_REST.match(text, start.end(), limit)
    end = _end_of_word(text, start.end(), limit)
    ticket = ""
    try:
        view = read_object(unpack_part(_unbroken(rest[1]) if rest else text[start.end() : end]))
        if view.get("method") != "exercise":
            return Receipt("", "", damage="This link is not that of an exercise.", kind="link"), end
        version, _, ticket = str(view.get("exercise")).partition("-")
        if version != str(EXERCISE_VERSION):
            return Receipt("", ticket, damage="The exercise needs a newer Bicrit.", kind="link"), end
        network, end = _linked_network(text, rest)
        begun = Structure.of(network, str(view.get("start")))
        exercise = Exercise(ticket, str(view.get("aim", "cost")), str(view.get("level", "pivots")), begun)
        return Receipt(
            "", ticket, exercise.stamp, read_attempts(str(view.get("attempts", ""))), kind="link"
        ), end
    except BicritError:
        return Receipt("", ticket, damage=_CUT_OFF.format("link"), kind="link"), end


def _linked_network(text: str, rest: re.Match[str] | None) -> tuple[Network, int]:
    """Return a link's network and where it ends: at the first break at which its checksum is right."""
    if rest:
        for piece in islice(re.compile("[-_A-Za-z0-9]+").finditer(text, *rest.span(2)), _MOST_PIECES):
            with suppress(InputError):
                return unpack_network(_unbroken(text[rest.start(2) : piece.end()])), piece.end()
    raise InputError(_CUT_OFF.format("link"))


def _read(version: int, ticket: str, parts: list[str]) -> tuple[str, tuple[Attempt, ...]]:
    if version > VERSION:
        raise InputError(f"The receipt has version {version}, so it needs a newer Bicrit.")
    damaged = InputError(_CUT_OFF.format("receipt"))
    inflater = zlib.decompressobj(wbits=-15)
    try:
        stamp, work, _ = parts
        data = b32decode(work.upper() + "=" * (-len(work) % 8))
        if version != VERSION or _checksum(f"{ticket}.{stamp}", data[:-4]) != data[-4:]:
            raise damaged
        text = inflater.decompress(data[:-4], _MOST_BYTES).decode()
    except (ValueError, zlib.error):
        raise damaged from None
    if not inflater.eof:
        raise damaged
    return stamp, read_attempts(text)


def _checksum(head: str, deflated: bytes) -> bytes:
    return zlib.crc32(head.encode() + deflated).to_bytes(4)
