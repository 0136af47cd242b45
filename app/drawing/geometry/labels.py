"""Measuring text, and finding places where labels cover nothing."""

import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from math import cos, pi, sin
from typing import NamedTuple

from ..scene import XY

# The width of each character as a share of the type size, rounded up from Helvetica Bold. Any other letter is
# taken to be 0.62 wide.
_WIDTHS = {
    character: width
    for width, characters in (
        (0.2, "\u202f"),
        (0.29, " ,./\\'ijlI|łıΙι"),
        (0.35, "():;-![]`ft"),
        (0.42, "r*{}°₁₂₃¹²³⁰⁴⁵⁶⁷⁸⁹г"),
        (0.5, 'z"εζξτзкт'),
        (0.56, "0123456789acekvxysJ#$_"),
        (0.68, "EPSVXYΕΛΞΡΥΧσЕРХ"),
        (0.76, "ABCDGHKNOQRU&w∞ĐØΑΒΔΗΘΚΝΟΠπφψАБВДИЛНОПСЦЧЬЭЯжмъ"),
        (0.88, "mM%æΜΦΨΩωМФЪфшщыю"),
        (1.0, "W@…—→ÆŒœЖШЩЫЮ"),
    )
    for character in characters
}


@lru_cache(maxsize=4096)
def text_width(text: str, size: float) -> float:
    return size * sum(_WIDTHS.get(character) or _unlisted_width(character) for character in text)


def _unlisted_width(character: str) -> float:
    """An accent takes no room, so an accented letter is as wide as the bare one."""
    if unicodedata.combining(character):
        return 0
    if unicodedata.east_asian_width(character) in "WF":
        return 1.1
    return _WIDTHS.get(unicodedata.normalize("NFD", character)[0], 0.62)


def shorten(text: str, most: int) -> str:
    """Cut a name to fit a picture. Numbers are never passed through this."""
    text = " ".join(text.split())
    return text if len(text) <= most else text[: most - 1] + "…"


class Rect(NamedTuple):
    """A rectangle about its centre."""

    x: float
    y: float
    width: float
    height: float

    def overlap(self, other: "Rect") -> float:
        across = (self.width + other.width) / 2 - abs(self.x - other.x)
        if across <= 0:
            return 0
        return across * max(0, (self.height + other.height) / 2 - abs(self.y - other.y))

    def holds(self, point: XY, margin: float = 0) -> bool:
        return (
            abs(point[0] - self.x) < self.width / 2 + margin
            and abs(point[1] - self.y) < self.height / 2 + margin
        )

    def grown(self, margin: float) -> "Rect":
        return Rect(self.x, self.y, self.width + 2 * margin, self.height + 2 * margin)

    def nudged_into(self, other: "Rect") -> "Rect":
        across, down = (other.width - self.width) / 2 - 1, (other.height - self.height) / 2 - 0.01
        x, y = (
            min(max(self.x, other.x - across), other.x + across),
            min(max(self.y, other.y - down), other.y + down),
        )
        return self._replace(x=x, y=y)

    def within(self, other: "Rect") -> bool:
        return (
            abs(self.x - other.x) <= (other.width - self.width) / 2
            and abs(self.y - other.y) <= (other.height - self.height) / 2
        )


#: Sixteen directions, clockwise from straight up, each stretched to reach the edge of a square.
WAYS = [
    (dx / max(abs(dx), abs(dy)), dy / max(abs(dx), abs(dy)))
    for dx, dy in ((sin(way * pi / 8), -cos(way * pi / 8)) for way in range(16))
]


def beside(centre: Rect, width: float, height: float, gap: float, way: int) -> Rect:
    """The place for a label that clears a rectangle by `gap`, in one of the `WAYS`."""
    (dx, dy), across, down = WAYS[way], (centre.width + width) / 2 + gap, (centre.height + height) / 2 + gap
    return Rect(centre.x + dx * across, centre.y + dy * down, width, height)


def best_place(
    options: Iterable[tuple[Rect, float]], bounds: Rect, taken: list[Rect], avoid: list[XY]
) -> Rect | None:
    """Return the best of some places for a label, or None if each overlaps `taken` or leaves `bounds`.

    Each option is a rectangle with a penalty, and the options must be sorted by rising penalty. The penalty
    grows by 1 for each point of `avoid` that the rectangle covers. The least total wins.
    """
    best, least = None, float("inf")
    for rect, penalty in options:
        if penalty >= least:
            break
        if not rect.within(bounds) or any(rect.overlap(other) for other in taken):
            continue
        x, y, across, down = rect.x, rect.y, rect.width / 2, rect.height / 2
        penalty += sum(1 for px, py in avoid if -across < px - x < across and -down < py - y < down)
        if penalty < least:
            best, least = rect, penalty
    return best
