"""A decimal mark that the user names governs every number of a file, whatever its column or format."""

import json
from fractions import Fraction

import pytest

from bicrit_core import Arc, read
from bicrit_core.cli import main

# Each number could be read either way. Here "." is the decimal mark and "," groups thousands.
FILES = {
    "network.min": "p min 2 3\nn 1 3,000\nn 2 -3,000\na 1 2 1,000 2,000 1.250 2,500\n"
    "a 1 2 1.000 500.000 3,750 4.125\na 1 2 0 1,000 9,000 9,000\n",
    "network.csv": "from;to;lower;upper;cost;time;supply;demand\n1;2;1,000;2,000;1.250;2,500;;\n"
    "1;2;1.000;500.000;3,750;4.125;;\n1;2;0;1,000;9,000;9,000;;\n1;;;;;;3,000;\n2;;;;;;;3,000\n",
}
ARCS = (
    Arc(0, 1, 1000, 2000, Fraction(5, 4), 2500),
    Arc(0, 1, 1, 500, 3750, Fraction(33, 8)),
    Arc(0, 1, 0, 1000, 9000, 9000),
)


@pytest.fixture(params=FILES)
def path(request, mark, tmp_path):
    text = FILES[request.param]
    (path := tmp_path / request.param).write_text(
        text if mark == "." else text.translate(str.maketrans(".,", ",."))
    )
    return path


@pytest.mark.parametrize("mark", ".,")
def test_read(path, mark):
    network = read(path, decimal=mark)
    assert (network.supplies, network.arcs) == ((3000, -3000), ARCS)


@pytest.mark.parametrize(("word", "mark"), [("point", "."), ("comma", ",")])
def test_the_command_line(path, word, capsys):
    assert main(["solve", str(path), "--decimal", word, "--json"]) == 0
    (point,) = json.loads(capsys.readouterr().out, parse_float=Fraction)["points"]
    assert point["flow"] == [2000, 500, 500]
    assert point["y"] == [2500 + 1_875_000 + 4_500_000, 5_000_000 + Fraction("2062.5") + 4_500_000]
