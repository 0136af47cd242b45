import csv
import json
from fractions import Fraction
from io import StringIO
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bicrit_core.formats import results
from bicrit_core.network import Arc, Network
from bicrit_core.stating import restate, translate

NETWORK = Network(("a,b", "c"), (1, -1), (Arc(0, 1, 0, 1, Fraction(27, 10), -(2**64)),), ("=1+1", "@y"))
PLAIN = translate(NETWORK)
ITEM = SimpleNamespace(y=(Fraction(27, 10), -(2**64)), kind="extreme", flow=(1,), flow_class="basic")


def test_json_is_exact():
    y = '"y": [2.7, -18446744073709551616]'
    assert results.point_json(PLAIN, ITEM) == f'{{{y}, "kind": "extreme", "flow": [1]}}'
    problem = results.members(results.problem_fields(PLAIN, ["a note"]))
    text = "".join(
        results.json_pieces({"complete": False}, "flows", [results.flow_json(PLAIN, ITEM)], problem)
    )
    assert json.loads(text, parse_float=Fraction) == {
        "complete": False,
        "flows": [{"flow": [1], "y": list(ITEM.y), "class": "basic", "kind": "extreme"}],
        "criteria": ["=1+1", "@y"],
        "arcs": [["a,b", "c"]],
        "notes": ["a note"],
    }


def test_csv_is_exact_and_runs_no_formula():
    assert list(csv.reader(results.flows_csv(PLAIN, [ITEM], True))) == [
        ["'=1+1", "'@y", "kind", "class", "(a,b,c)"],
        ["2.7", "-18446744073709551616", "extreme", "basic", "1"],
    ]


@pytest.mark.parametrize("write", [results.front_csv, results.flows_csv])
@pytest.mark.parametrize("items", [[], [ITEM, ITEM]])
def test_a_partial_csv_says_so_on_every_row(write, items):
    assert {row["list"] for row in csv.DictReader(write(PLAIN, items, False))} == {"partial"}
    assert "partial" not in "".join(write(PLAIN, items, True))


@given(st.fractions(0, 1))
def test_a_gap_is_never_rounded_down(gap):
    (row,) = csv.DictReader(results.front_csv(PLAIN, [ITEM], False, gap))
    assert gap <= Fraction(row["gap"]) <= gap * Fraction(1001, 1000)


def test_a_plan_names_parallel_arcs_and_stock_left_and_runs_no_formula():
    network = Network(("=a", "b"), (-1, 3), (Arc(0, 1, 0, 1, 1, 1), Arc(0, 1, 0, 1, 2, 0)))
    translation = translate(restate(network, unbalanced=True, undirected=True))
    assert list(csv.reader(StringIO(results.plan_csv(translation, (0, -1))))) == [
        ["from", "to", "amount", "note"],
        ["b", "'=a", "1", "arc (=a,b)#2"],
        ["b", "", "2", "stock left"],
    ]
