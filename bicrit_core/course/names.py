"""Comparing the names of people, whatever their case, accents and punctuation."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from itertools import combinations, product

WORD = re.compile(r"[^\W_]+")
#: Letters that Unicode does not store as a plain letter with an accent.
_STROKED = str.maketrans("øłđØŁĐı", "oldOLDi")


def without_accents(text: str) -> str:
    apart = unicodedata.normalize("NFD", text.translate(_STROKED))
    return unicodedata.normalize("NFC", "".join(c for c in apart if not unicodedata.combining(c)))


def words_of(text: str) -> tuple[str, ...]:
    """
    >>> words_of("Zoë_O'Neil (2)")
    ('zoe', 'o', 'neil', '2')
    """
    return tuple(WORD.findall(without_accents(text).casefold()))


def with_accents(name: str, count: int) -> Iterator[str]:
    """Yield each spelling of a name that has an accent on `count` more of its letters."""
    accented = _accented_letters()
    places = [place for place, letter in enumerate(name) if letter in accented]
    for chosen in combinations(places, count):
        for letters in product(*(accented[name[place]] for place in chosen)):
            spelled = list(name)
            for place, letter in zip(chosen, letters, strict=True):
                spelled[place] = letter
            yield "".join(spelled)


@cache
def _accented_letters() -> dict[str, list[str]]:
    """The accented forms of each plain letter, in Unicode's blocks Latin-1 and Latin Extended-A."""
    forms: dict[str, list[str]] = {}
    for letter in map(chr, range(0xC0, 0x180)):
        if (plain := without_accents(letter)) != letter:
            forms.setdefault(plain, []).append(letter)
    return forms
