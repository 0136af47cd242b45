"""Numbers as people type them, read exactly and never through a float."""

import re
from fractions import Fraction
from math import floor

from ... import limits
from ...errors import InputError
from ...exact import Number, simplest, spell
from ...messages import Warn, quote
from ...network import FRACTIONS_ADVICE, Amount
from ...statement import PLAIN, Statement
from ...stating.steps.continuous import Continuous

_NO_LIMIT = frozenset({"", "inf", "infinity", "infinite", "∞", "unlimited", "unbounded", "no limit", "none"})
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–‐‑", "-")
    | dict.fromkeys("\xa0\u202f\u2009'’", " ")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff")
    | {chr(code + 0xFEE0): chr(code) for code in b"0123456789+-.,"}
)
_CURRENCY = re.compile(r"^([-+(]?) ?(?:R?\$|[€£¥₹]) *| ?[$€£¥₹](?=\)?$)")
_EITHER_WAY = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_PATTERNS = {
    mark: re.compile(
        rf"([-+]?)([0-9]*|[1-9][0-9]{{0,2}}(?:[{group} ][0-9]{{3}})+"
        rf"|[1-9][0-9]?(?:{group}[0-9]{{2}})+{group}[0-9]{{3}})"
        rf"(?:{re.escape(mark)}([0-9]*))?(?:[eE]([-+]?[0-9]+))?"
    )
    for mark, group in ((".", ","), (",", r"\."))
}
_LONGEST = 2 * (limits.DIGITS + limits.DECIMALS)


def parse_cost(text: str, place: str, decimal: str | None = None) -> Number:
    """Read a whole or decimal number. `decimal` is the decimal mark, "." or ",", if it is known.

    >>> parse_cost("0,9", "Cost"), parse_cost("1.5e3", "Cost")
    (Fraction(9, 10), 1500)
    """
    digits = text.removeprefix("-")
    if digits.isdigit() and digits.isascii() and len(digits) <= limits.DIGITS:
        return int(text)
    if len(text) > _LONGEST:
        raise _too_long(text, place)
    plain = tidy(text)
    if not plain:
        raise InputError(f"{place}: a number is missing. Enter one, even if it is 0.")
    if decimal is None and either_way(plain) == ",":
        raise ambiguous(plain, place)
    match = _PATTERNS[decimal or decimal_mark(plain) or "."].fullmatch(plain)
    if match and (match[2] or match[3]):
        return _evaluate(match, text, place)
    if decimal and decimal_mark(plain):
        mark = "point" if decimal == "." else "comma"
        raise InputError(
            f"{place}: {quote(text)} does not fit the decimal {mark} of the other numbers. Use one mark."
        )
    raise InputError(f"{place}: {quote(text)} is not a number. Write one such as 12 or 0.5, with no unit.")


def parse_whole(text: str, place: str, decimal: str | None = None) -> int:
    """Read a whole number. `5.0` is one."""
    value = parse_cost(text, place, decimal)
    if not isinstance(value, int):
        raise InputError(f"{place}: {quote(text)} is not a whole number. Write one such as 12.")
    return value


class Amounts:
    """Reads supplies and bounds. They may be fractions only if the problem is `continuous`."""

    def __init__(self, continuous: bool) -> None:
        self.continuous = continuous
        self._first_rounded: Number | None = None

    @property
    def statement(self) -> Statement:
        """The least that a network must state in order to hold these amounts."""
        return PLAIN.set(Continuous, Continuous() if self.continuous else None)

    def exact(self, text: str, place: str, decimal: str | None = None) -> Amount:
        """Read a supply or a lower bound."""
        return self.checked(parse_cost(text, place, decimal), text, place)

    def checked(self, value: Number, text: str, place: str) -> Amount:
        if not (isinstance(value, int) or self.continuous):
            raise InputError(f"{place}: {quote(text)} is not a whole number. {FRACTIONS_ADVICE}")
        return value

    def exact_upper(self, text: str, place: str) -> Amount | None:
        """Read an upper bound. Nothing, `inf` or `∞` means no limit, which is None."""
        return None if is_no_limit(text) else self.exact(text, place)

    def upper(self, text: str, place: str, decimal: str | None = None) -> Amount | None:
        """Read an upper bound as `exact_upper` does, but let it be `rounded`."""
        return None if is_no_limit(text) else self.rounded(parse_cost(text, place, decimal))

    def rounded(self, capacity: Number) -> Amount:
        """Round a capacity down if flows are whole, which changes nothing for them."""
        if isinstance(capacity, int) or self.continuous:
            return capacity
        self._first_rounded = self._first_rounded or capacity
        return floor(capacity)

    def report(self, warn: Warn) -> None:
        if first := self._first_rounded:
            warn(
                f"Flows are whole, so capacities with a fraction were rounded down, such as {spell(first)} "
                f"to {floor(first)}. If flows may be fractions, say so (--continuous)."
            )


def is_no_limit(text: str) -> bool:
    return text.strip().lower().removeprefix("+") in _NO_LIMIT and text.strip() != "+"


def number_in(text: str) -> Number | None:
    """Return the number that a cell most likely holds, or None. This is for doubts, and never for answers."""
    try:
        return parse_cost(text, "")
    except InputError:
        return None


def tidy(text: str) -> str:
    """Take off what a spreadsheet's number format adds: a currency sign, brackets for minus, typography."""
    text = _CURRENCY.sub(r"\1", text.translate(_TYPOGRAPHY).strip())
    return "-" + text[1:-1] if text.startswith("(") and text.endswith(")") else text


def either_way(plain: str) -> str | None:
    """Return the point or comma of a number such as `1,234`, which can be read two ways, or else None."""
    return plain[-4] if _EITHER_WAY.fullmatch(plain) else None


def decimal_mark(plain: str) -> str | None:
    """Return the decimal mark, "." or ",", if a number is valid with only one of the two, or else None."""
    if len(plain) > _LONGEST:
        return None
    marks = [mark for mark, pattern in _PATTERNS.items() if pattern.fullmatch(plain)]
    return marks[0] if len(marks) == 1 and plain.strip(".,") else None


def ambiguous(plain: str, place: str, advice: str = "") -> InputError:
    """The error for a number that can be read either way."""
    whole, part = plain[:-4], plain[-3:]
    return InputError(
        f"{place}: {quote(plain)} is ambiguous, because its mark may group thousands or start decimals. "
        f"Write {whole}{part} or {plain}0{advice}."
    )


def _evaluate(match: re.Match[str], text: str, place: str) -> Number:
    sign, whole, part, exponent = match.groups("")
    padded = (re.sub("[., ]", "", whole) + part).lstrip("0")
    digits = padded.rstrip("0")
    if not digits:
        return 0
    power = int(exponent or 0) - len(part) + len(padded) - len(digits)
    if len(digits) + power > limits.DIGITS or -power > limits.DECIMALS:
        raise _too_long(text, place)
    value = int(sign + digits)
    return int(value * 10**power) if power >= 0 else simplest(Fraction(value, 10**-power))


def _too_long(text: str, place: str) -> InputError:
    return InputError(
        f"{place}: {quote(text)} is past the limit of {limits.DIGITS} digits and {limits.DECIMALS} decimals."
    )
