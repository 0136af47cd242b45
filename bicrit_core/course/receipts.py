"""Receipts: `bicrit-receipt-1.TICKET.STAMP.WORK.end`, which a student hands in.

TICKET identifies the student (`Homework.ticket`) and STAMP the exercise (`Exercise.stamp`). WORK is the
attempts, deflated, followed by a CRC-32 of the ticket, the stamp and the deflated bytes, in lower-case
base32. So a receipt holds no name and no score, and it survives line breaks in a mail.
"""

import re
import zlib
from base64 import b32decode, b32encode
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..errors import InputError
from .attempts import Attempt, read_attempts, write_attempts
from .exercises import Exercise

VERSION = 1
_START = re.compile(r"bicrit-receipt-([0-9]{1,6})\.", re.IGNORECASE)
#: Mail breaks long lines, and puts > before each when it quotes them.
_REST = re.compile(r"[a-z2-7.\s>]*?\.[\s>]*e[\s>]*n[\s>]*d(?![a-z2-7])", re.IGNORECASE)
_MOST_BYTES = 200_000


class Receipt(NamedTuple):
    #: The other text on its line, which may name whoever handed it in.
    label: str
    ticket: str
    stamp: str = ""
    attempts: tuple[Attempt, ...] = ()
    #: Why it cannot be read, if it cannot.
    damage: str = ""


def write_receipt(exercise: Exercise, attempts: Sequence[Attempt]) -> str:
    head = f"{exercise.ticket}.{exercise.stamp}"
    deflated = zlib.compress(write_attempts(attempts).encode(), 9, wbits=-15)
    work = b32encode(deflated + _checksum(head, deflated)).decode().rstrip("=").lower()
    return f"bicrit-receipt-{VERSION}.{head}.{work}.end"


def find_receipts(text: str) -> Iterator[Receipt]:
    """Yield each receipt in a text, whatever else stands round it."""
    starts, previous_end = list(_START.finditer(text)), 0
    for start, limit in zip(starts, [*(start.start() for start in starts[1:]), len(text)], strict=False):
        rest = _REST.match(text, start.end(), limit)
        body = rest[0] if rest else "".join(text[start.end() : limit].split()[:1])
        end = min(limit, start.end() + len(body))
        before = text[previous_end : start.start()].rpartition("\n")[2]
        after = text[end:limit].partition("\n")[0]
        label, previous_end = f"{before} {after}".strip(), end
        ticket, *parts = re.sub(r"[\s>]", "", body).lower().split(".")
        try:
            yield Receipt(label, ticket, *_read(int(start[1]), ticket, parts))
        except InputError as error:
            yield Receipt(label, ticket, damage=str(error))


def _read(version: int, ticket: str, parts: list[str]) -> tuple[str, tuple[Attempt, ...]]:
    if version > VERSION:
        raise InputError(f"The receipt has version {version}, so it needs a newer Bicrit.")
    damaged = InputError("The receipt is cut off or has been changed. Ask for it again.")
    inflater = zlib.decompressobj(wbits=-15)
    try:
        stamp, work, end = parts
        data = b32decode(work.upper() + "=" * (-len(work) % 8))
        if (version, end) != (VERSION, "end") or _checksum(f"{ticket}.{stamp}", data[:-4]) != data[-4:]:
            raise damaged
        text = inflater.decompress(data[:-4], _MOST_BYTES).decode()
    except (ValueError, zlib.error):
        raise damaged from None
    if not inflater.eof:
        raise damaged
    return stamp, read_attempts(text)


def _checksum(head: str, deflated: bytes) -> bytes:
    return zlib.crc32(head.encode() + deflated).to_bytes(4)
