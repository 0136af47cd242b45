"""JSON whose numbers are exact, and whose size and depth are bounded."""

import json
import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from itertools import accumulate
from typing import Any

from .. import limits
from ..errors import InputError
from ..exact import Number, spell
from ..messages import quote

_NOT_BRACKETS = re.compile(r'(?:[^"\[\]{}]++|"(?:[^"\\]++|\\.)*+"?)++', re.DOTALL)
_STEP = {"[": 1, "{": 1, "]": -1, "}": -1}


class Literal(str):
    """The text of a JSON number, left unparsed until the reader knows which field it belongs to."""

    __slots__ = ()


def dumps(value: object, *, compact: bool = False, ascii_only: bool = False) -> str:
    """Write JSON on one line. A fraction is a number if it has a decimal form, and a string otherwise.

    >>> dumps({"y": (Fraction(27, 10), 2**64), "lambda": Fraction(11, 12)})
    '{"y": [2.7, 18446744073709551616], "lambda": "11/12"}'
    """
    comma, colon = (",", ":") if compact else (", ", ": ")
    plain = json.JSONEncoder(ensure_ascii=ascii_only, separators=(comma, colon)).encode

    def write(item: object) -> str:
        if type(item) is int:
            return str(item)
        if isinstance(item, list | tuple):
            flat = set(map(type, item)) <= {int, str}
            return plain(item) if flat else "[" + comma.join(map(write, item)) + "]"
        if isinstance(item, Mapping):
            return "{" + comma.join(plain(key) + colon + write(part) for key, part in item.items()) + "}"
        if isinstance(item, Fraction):
            return number(item)
        return plain(item)

    return write(value)


def number(value: Number) -> str:
    """Write an exact number: as a JSON number if it has a decimal form, and otherwise as a string."""
    return f'"{text}"' if "/" in (text := spell(value)) else text


def loads(text: str) -> Any:
    """Read JSON, leaving every number as a `Literal`."""
    check_nesting(text)
    keep: Callable[[str], Any] = Literal
    try:
        return json.loads(
            text, parse_int=keep, parse_float=keep, parse_constant=keep, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        cause = "it is cut off" if error.pos >= len(text.rstrip()) else error.msg.removesuffix(" at").lower()
        raise InputError(
            f"Line {error.lineno}, column {error.colno}: this is not valid JSON: {cause}."
        ) from None


def check_nesting(text: str) -> None:
    """Refuse deep nesting before the parser, which is recursive, meets it."""
    depths = accumulate(map(_STEP.__getitem__, _NOT_BRACKETS.sub("", text)))
    if any(map(limits.NESTING.__lt__, depths)):
        raise InputError(f"The JSON is nested deeper than the limit of {limits.NESTING} levels.")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) < len(pairs):
        seen = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(f"The key {quote(key)} appears twice in one JSON object.")
            seen.add(key)
    return result
