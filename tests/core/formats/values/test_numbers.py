from fractions import Fraction

import pytest

from bicrit_core.errors import InputError
from bicrit_core.formats.values.numbers import Amounts, parse_cost, parse_whole

READINGS = {
    **{"0.9": "9/10", "0,9": "9/10", ".5": "1/2", "5.": "5", "+3": "3", " −2 ": "-2", "(10)": "-10"},
    **{"1e3": "1000", "1.5E-2": "3/200", "1.234": "617/500", "0,125": "1/8", "1,234.5": "2469/2"},
    **{"1.234,5": "2469/2", "1 234": "1234", "1'234": "1234", "1,234,567": "1234567", "１２": "12"},
    **{"$3.50": "7/2", "-€2": "-2", "3,50 €": "7/2", "12,34,567": "1234567", "0e999999999": "0"},
    "9007199254740993.0": "9007199254740993",
}


@pytest.mark.parametrize(("text", "value"), READINGS.items())
def test_spellings(text, value):
    number = parse_cost(text, "Here")
    assert number == Fraction(value)
    assert isinstance(number, int) == ("/" not in value)


@pytest.mark.parametrize(
    "text",
    [
        *["", "-", ".", "--1", "nan", "inf", "1/3", "5%", "1_000", "0x10", "²", "1 2", "1.2.3", "e5", "3 kg"],
        *["1,234", "(-1)", "1e999999999", "1e-999999999", "9" * 501, "9" * 5000, "1e" + "9" * 5000],
    ],
    ids=lambda text: text[:12],
)
def test_refusals_begin_with_the_place(text):
    with pytest.raises(InputError, match=r"^Here: .{0,200}$"):
        parse_cost(text, "Here")


def test_a_known_mark_settles_three_digits():
    assert [parse_cost("1,234", "", mark) for mark in ".,"] == [1234, Fraction("1.234")]
    with pytest.raises(InputError, match="decimal point"):
        parse_cost("1,5", "", ".")


def test_bounds_and_supplies_are_whole():
    assert parse_whole("5.0", "") == 5
    with pytest.raises(InputError, match="not a whole number"):
        parse_whole("2.5", "")


def test_no_limit():
    assert [Amounts(False).exact_upper(text, "") for text in ("", " ", "INF", "+inf", "∞", "0")] == [
        None
    ] * 5 + [0]
    with pytest.raises(InputError):
        Amounts(False).exact_upper("-inf", "")
