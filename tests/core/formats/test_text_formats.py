import json
from fractions import Fraction

import pytest

from bicrit_core import formats, limits
from bicrit_core.errors import InputError
from bicrit_core.formats import dumps, parse, read
from tests.core.formats.helpers import TOWNS
from tests.support import make

DIMACS = "c a comment, with; separators\np min 3 2\nn 1 4\nn 3 -4\na 1 2 0 inf 0.9 2\na 2 3 -1 5 3 -4\n"
SAVED = dumps(TOWNS, "json")
REFUSED = {
    "promises 2 arcs, but there are 1": DIMACS.rpartition("a 2")[0],
    "Line 6: this arc has one cost": DIMACS[:-4],
    "Line 7: there are more arcs": DIMACS + "a 1 2 0 1 1 1",
    "Line 6: there is no node 0": DIMACS.replace("a 2 3", "a 0 3"),
    "Line 4: node 1 already has a supply": DIMACS.replace("n 3", "n 1"),
    "Line 5: the lower bound 0 is above .* write inf": DIMACS.replace("inf", "-1"),
    'Line 2: expected "p min': DIMACS.replace("min", "max"),
    "must come before": DIMACS.replace("p min 3 2\n", "") + "p min 3 2",
    'second "p" line': DIMACS * 2,
    "Line 5: expected .* one cost or two": DIMACS.replace("0.9", "0.9 1"),
    "Line 3: .* not a whole number": DIMACS.replace("n 1 4", "n 1 4.5"),
    "more nodes than the limit": "p min 99999999999 0",
    "more arcs than the limit": "p min 1 99999999999",
    "cut off": SAVED[:-9],
    "version 4, so it needs a newer": SAVED.replace('"version": 1', '"version": 4'),
    "not a saved Bicrit network": '{"complete": true, "points": []}',
    'Arc 1: the key "uper" is unknown': SAVED.replace('"upper"', '"uper"'),
    '"cost1" appears twice': SAVED.replace('"cost2"', '"cost1"'),
    'Arc 1, cost1: "NaN"': SAVED.replace("3.25", "NaN"),
    '"cost1" must be a number': SAVED.replace("3.25", "true"),
    "limit of 500 digits": SAVED.replace("3.25", "9" * 5000),
    "must be text": SAVED.replace("León", "\\ud800"),
    "limit of 1,000 characters": SAVED.replace("León", "x" * 1001),
    "nested deeper": "[" * 100_000,
    "does not read": dumps(TOWNS, "mop"),
    "not plain text": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)),
}


@pytest.mark.parametrize(
    "data",
    [DIMACS, DIMACS.upper(), DIMACS.replace(" ", "\t"), DIMACS.replace("\n", " \r\n\r\n ").encode("utf-16")],
    ids=["plain", "capitals", "tabs", "Windows"],
)
def test_dimacs(data):
    expected = make([4, 0, -4], [(1, 2, 0, None, Fraction(9, 10), 2), (2, 3, -1, 5, 3, -4)])
    assert parse(data, "misnamed.csv") == expected


def test_one_cost_means_a_second_of_zero():
    assert parse("p min 2 1\na 1 2 0 3 7") == make([0, 0], [(1, 2, 0, 3, 7, 0)])


def test_saved_json_is_ordinary_json_in_any_layout():
    assert parse(json.dumps(json.loads(SAVED), sort_keys=True, indent=1)) == TOWNS


@pytest.mark.parametrize("message", REFUSED)
def test_refusals_name_the_cause(message):
    with pytest.raises(InputError, match=message):
        parse(REFUSED[message])


def test_only_read_asks_for_balance(tmp_path):
    (path := tmp_path / "half.min").write_text("p min 2 0\nn 1 2\n")
    assert parse(path.read_bytes()).supplies == (2, 0)
    with pytest.raises(InputError, match="do not balance"):
        read(path)


def test_files_that_cannot_be_read(tmp_path):
    with open(tmp_path / "huge.min", "wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    for name, message in (("absent.min", "Cannot read"), ("", "Cannot read"), ("huge.min", "limit of 64 MB")):
        with pytest.raises(InputError, match=message):
            read(tmp_path / name)


def test_the_extension_decides_only_for_a_text_that_is_no_table():
    with pytest.raises(InputError, match="a DIMACS line begins"):
        formats.parse("nonsense\n", "roads.min")
    assert formats.parse("from,to,km\na,b,1\n", "roads.min").arcs
    with pytest.raises(InputError, match=r'no format "yaml"\. Choose from dimacs, csv'):
        formats.dumps(formats.parse("p min 1 0"), "yaml")
    with pytest.raises(InputError, match=r"^Node 1, supply: "):
        formats.parse('{"version": 1, "nodes": [{"name": "a", "supply": 0.5}], "arcs": []}')
