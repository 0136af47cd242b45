"""The one place where bytes become text, and what every reader needs to know about users' text."""

import codecs
import inspect
import json
import re
import warnings

from ... import limits
from ...errors import InputError
from ...messages import Warn, quote

# The byte-order mark of little-endian UTF-32 begins with that of UTF-16, so UTF-32 is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

#: The most characters in a comment. Some solvers read each line into a small buffer of a fixed size.
_COMMENT_WIDTH = 200
_ASCII_MARKS = str.maketrans("−“”′", "-'''")
_SURROGATE = re.compile("[\ud800-\udfff]")


class ReadingWarning(UserWarning):
    """A reader has a doubt, assumed something, or left something unused.

    Each doubt is a warning of its own. For tables, a last one describes the whole problem as it was read.

    >>> import warnings
    >>> from bicrit_core import from_tables
    >>> with warnings.catch_warnings(record=True, category=ReadingWarning, action="always") as caught:
    ...     _ = from_tables([{"from": "a", "to": "b", "profit": 1, "time": 3}], {"a": 2, "b": -2})
    >>> print(caught[0].message)
    "profit" is minimised. If more is better, maximise it (--maximise 1).
    """


def python_warning(note: str) -> None:
    """Give a note as a warning that points at the first caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("bicrit_core"):
        level, frame = level + 1, frame.f_back
    warnings.warn(note, ReadingWarning, stacklevel=level)


def decode_text(data: bytes | str, encoding: str | None, warn: Warn) -> str:
    """Return text with no byte-order mark or DOS end mark, whose lines end in a line feed."""
    text = data if isinstance(data, str) else _decode_bytes(data, encoding, warn)
    text = text.rstrip("\x1a\0").lstrip("\ufeff")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(
            f"Line {line} holds a NUL character, so this is not plain text. Save it as UTF-8 text, "
            "or a table as CSV or .xlsx."
        )
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").replace("\n\ufeff", "\n")


def _decode_bytes(data: bytes, encoding: str | None, warn: Warn) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), encoding or _spot_utf16(data))
    if encoding is None:
        return _decode_unmarked(data, warn)
    try:
        return data.removeprefix(codecs.BOM_UTF8).decode(encoding)
    except UnicodeError:
        raise InputError(
            f"The text is not valid {encoding}: it is cut off, or in another encoding."
        ) from None
    except (LookupError, ValueError):
        raise InputError(f"There is no text encoding called {quote(encoding)}.") from None


def _spot_utf16(data: bytes) -> str | None:
    """Recognise UTF-16 that has no byte-order mark, and return its name.

    In UTF-16 every digit and separator has a zero byte, always on the same side. So the text counts as UTF-16
    if, among its first 2,000 bytes, the zeros at even and at odd places differ by more than an eighth of
    those bytes.
    """
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if 8 * abs(even - odd) <= len(data[:2000]):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _decode_unmarked(data: bytes, warn: Warn) -> str:
    """Read UTF-8, and any byte that is not UTF-8 as Windows-1252.

    Digits and separators are the same in every code page, so a wrong guess can only misspell names. Deciding
    byte by byte gives a node's name the same spelling throughout a file that mixes the two encodings.
    """
    text = data.decode("utf-8", "surrogateescape")
    if not _SURROGATE.search(text):
        return text
    warn("The text is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.")
    return text.translate(
        {0xDC00 + b: bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(128, 256)}
    )


def check_name(name: object, place: str) -> str:
    """Return a name or title if it is text that can be stored and shown."""
    if not isinstance(name, str) or _SURROGATE.search(name):
        raise InputError(f"{place}: a name must be text.")
    if len(name) > limits.NAME_LENGTH:
        raise InputError(
            f"{place}: {quote(name)} is longer than the limit of {limits.NAME_LENGTH:,} characters."
        )
    return name


def comment_line(mark: str, text: str) -> str:
    """Return a comment for another solver's file: one short line of ASCII, whatever the text holds."""
    return f"{mark} {json.dumps(text.translate(_ASCII_MARKS))[1:-1]}"[:_COMMENT_WIDTH]
