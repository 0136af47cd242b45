"""Random numbers that depend only on a seed text. Those of `random` may change between Python versions."""

from collections.abc import Iterator, Sequence
from hashlib import sha256
from itertools import count
from struct import unpack
from typing import TypeVar

Item = TypeVar("Item")


class Draws:
    """Each draw takes the next 32 bits of the SHA-256 hashes of `TEXT/0`, `TEXT/1` and so on.

    >>> draws = Draws("bicrit")
    >>> [draws.between(1, 9) for _ in range(4)]
    [1, 3, 4, 4]
    """

    def __init__(self, text: str) -> None:
        digests = (sha256(f"{text}/{block}".encode()).digest() for block in count())
        self._words: Iterator[int] = (word for digest in digests for word in unpack(">8I", digest))

    def between(self, low: int, high: int) -> int:
        """Return a whole number from `low` to `high`, both included."""
        return low + next(self._words) % (high - low + 1)

    def choice(self, items: Sequence[Item]) -> Item:
        return items[self.between(0, len(items) - 1)]

    def shuffled(self, items: Sequence[Item]) -> list[Item]:
        left = list(items)
        return [left.pop(self.between(0, len(left) - 1)) for _ in items]
