"""Python's values and records as the cells and sheets of a table."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any

from .. import limits
from ..errors import InputError
from ..exact import spell
from .exact_json import Literal
from .spreadsheets.sheet import Sheet, Stored, Unusable

_TOO_LONG = Unusable(f"the number is past the limit of {limits.DIGITS} digits.")


def cell(value: object) -> str:
    """Return a Python value as the text of a cell.

    A float counts as the decimal that Python prints for it. None, NaN and pandas' NA give an empty cell.
    """
    if isinstance(value, str):
        return Stored(value) if isinstance(value, Literal) else value
    if isinstance(value, Rational) and not isinstance(value, bool):
        number = Fraction(int(value.numerator), int(value.denominator))
        if max(number.numerator.bit_length(), number.denominator.bit_length()) > 4 * limits.DIGITS:
            return _TOO_LONG
        return Stored(spell(number))
    # str gives the shortest decimal of a float of any width, NumPy's included.
    text = str(value)
    if value is None or text in ("nan", "NaN", "<NA>", "NaT"):
        return ""
    return Stored(text.removesuffix(".0")) if isinstance(value, Real | Decimal) else text


def sheet_of_rows(rows: Sequence[Iterable[Any]], name: str, kind: str, **details: Any) -> Sheet:
    """Return a sheet whose first row is its header. The rows under the header are numbered from 1."""
    numbered = ((number, list(map(cell, row))) for number, row in enumerate(rows))
    return Sheet(numbered, len(rows), name, kind=kind, **details)


def rows_of_records(records: Sequence[Mapping[Any, Any]], missing: str = "") -> list[list[Any]]:
    """Return a header with every key that occurs in the records, followed by a row for each record."""
    keys = list(dict.fromkeys(key for record in records for key in record))
    if len(keys) > limits.COLUMNS or len(keys) * len(records) > limits.CELLS:
        raise InputError(
            f"The table is past the limit of {limits.COLUMNS} columns or {limits.CELLS:,} cells."
        )
    return [keys, *([record.get(key, missing) for key in keys] for record in records)]
