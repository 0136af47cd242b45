import csv
import json
from fractions import Fraction
from io import StringIO
from types import SimpleNamespace

import pytest
from hypothesis import given, settings

from bicrit_core.formats import dumps, results
from bicrit_core.network import Arc, Network
from tests.support import brute_front, make, networks

NETWORK = Network(("a,b", "c"), (1, -1), (Arc(0, 1, 0, 1, Fraction(27, 10), -(2**64)),), ("=1+1", "@y"))
ITEM = SimpleNamespace(y=(Fraction(27, 10), -(2**64)), kind="extreme", flow=(1,), flow_class="basic")


def test_json_is_exact():
    y = '"y": [2.7, -18446744073709551616]'
    assert results.front_json(NETWORK, [ITEM], True) == (
        f'{{"complete": true, "points": [{{{y}, "kind": "extreme", "flow": [1]}}]}}'
    )
    assert json.loads(results.flows_json(NETWORK, [ITEM], False), parse_float=Fraction) == {
        "complete": False,
        "flows": [{"flow": [1], "y": list(ITEM.y), "class": "basic", "kind": "extreme"}],
    }


def test_csv_is_exact_and_runs_no_formula():
    assert list(csv.reader(StringIO(results.flows_csv(NETWORK, [ITEM], True)))) == [
        ["'=1+1", "'@y", "kind", "class", "(a,b,c)"],
        ["2.7", "-18446744073709551616", "extreme", "basic", "1"],
    ]


@pytest.mark.parametrize("write", [results.front_csv, results.flows_csv])
@pytest.mark.parametrize("items", [[], [ITEM, ITEM]])
def test_a_partial_csv_says_so_on_every_row(write, items):
    assert {row["list"] for row in csv.DictReader(StringIO(write(NETWORK, items, False)))} == {"partial"}
    assert "partial" not in write(NETWORK, items, True)


def highs_optimum(network, criterion, path):
    """HiGHS keeps the first objective of an MPS file, so the other one is moved up to test it."""
    highspy = pytest.importorskip("highspy")
    text = dumps(network, "mop")
    path.write_text(text.replace(" N OBJ1\n N OBJ2", " N OBJ2\n N OBJ1") if criterion else text)
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    assert highs.readModel(str(path)) != highspy.HighsStatus.kError
    highs.run()
    assert set(highs.getLp().integrality_) == {highspy.HighsVarType.kInteger}
    return highs.getObjectiveValue()


@settings(max_examples=30)
@given(networks().filter(lambda network: network.arcs))
def test_another_solver_finds_both_ends_of_the_front_in_a_mop_file(tmp_path_factory, network):
    path, front = tmp_path_factory.mktemp("mop") / "model.mps", brute_front(network)
    assert highs_optimum(network, 0, path) == pytest.approx(front[0][0][0])
    assert highs_optimum(network, 1, path) == pytest.approx(front[-1][0][1])


def test_an_arc_without_a_limit_is_not_binary_in_a_mop_file(tmp_path):
    network = make([7, -7], [(1, 2, 0, None, Fraction(1, 2), 1)])
    assert highs_optimum(network, 0, tmp_path / "model.mps") == pytest.approx(3.5)
