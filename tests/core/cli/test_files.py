import json
import os
import subprocess
import sys
from fractions import Fraction

import pytest

from bicrit_core import formats
from bicrit_core.cli import main, output
from bicrit_core.formats import link
from bicrit_core.generate import generate
from tests.core.formats.helpers import TOWNS, table, workbook
from tests.support import ROOT

COMMAND = [sys.executable, "-S", "-m", "bicrit_core"]
BIG = 2**62
ANSWERS = {
    "decimals add up exactly": (
        "p min 4 3|n 1 1|n 4 -1|a 1 2 0 1 0.9 0|a 2 3 0 1 0.9 0|a 3 4 0 1 0.9 0",
        [Fraction(27, 10), 0],
    ),
    "parts joined by no capacity": (
        "p min 4 3|n 1 1|n 2 -1|n 3 2|n 4 -2|a 1 2 0 5 1 2|a 3 4 0 5 3 4|a 2 3 0 0 1 1",
        [7, 10],
    ),
    "a negative loop": ("p min 1 1|a 1 1 0 2 -1", [-2, 0]),
    "past 64 bits": (f"p min 3 2|n 1 2|n 3 -2|a 1 2 0 2 {BIG} 1|a 2 3 0 2 {BIG} 1", [2**64, 4]),
    "criteria that agree": ("p min 2 2|n 1 3|n 2 -3|a 1 2 0 2 1 2|a 1 2 0 2 3 6", [5, 10]),
    "a second cost of 0": ("p min 2 2|n 1 3|n 2 -3|a 1 2 0 2 1 0|a 1 2 0 2 3 0", [5, 0]),
    "ties on criterion 1": ("p min 2 3|n 1 2|n 2 -2|a 1 2 0 2 1 5|a 1 2 0 2 1 3|a 1 2 0 2 1 4", [2, 6]),
}


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    """Run a command in a folder where `data` is the file `in`; give its status, output and errors."""
    monkeypatch.chdir(tmp_path)

    def run(command, data=""):
        (tmp_path / "in").write_bytes(data if isinstance(data, bytes) else data.replace("|", "\n").encode())
        return main(command.split()), *capsys.readouterr()

    return run


@pytest.mark.parametrize("name", ANSWERS)
def test_inputs_that_have_broken_other_solvers(run, name):
    text, y = ANSWERS[name]
    status, out, _ = run("solve in --json", text)
    front = json.loads(out, parse_float=Fraction)
    assert (status, front["complete"], [point["y"] for point in front["points"]]) == (0, True, [y])


@pytest.mark.parametrize(
    ("text", "expected", "words"),
    [
        ("from,to,x,y,supply|a,b,1,1,|Island,,,,2|b,,,,-2", 1, ["infeasible", "Island"]),
        ("p min 2 1|n 1 2|n 2 -1|a 1 2 0 5 1 1", 2, ["supply is 2", "demand is 1"]),
        ("p min 1 1|a 1 1 0 inf -1", 1, ["unbounded"]),
    ],
)
def test_inputs_without_an_answer(run, text, expected, words):
    status, out, err = run("solve in --json", text)
    assert (status, out) == (expected, "") and all(word in err for word in words)


def test_convert(run):
    assert run("convert in --to json", workbook())[:2] == (0, formats.dumps(TOWNS, "json"))
    assert run("convert in out.min", table())[0] == 0 and formats.read("out.min") == TOWNS


def test_options_for_reading(run):
    data = "from;to;a;c;d\nŁódź;y;1.234;2;3\n".encode("cp1250")
    status, out, _ = run("convert in --to csv --costs d a --decimal comma --encoding cp1250", data)
    assert (status, out.splitlines()[-1]) == (0, "Łódź,y,0,,3,1234,")


def test_generate(run):
    status, out, _ = run("generate random --size 7 --seed 3 --arcs 12 --capacity 4 --max-cost 20")
    assert (status, formats.parse(out)) == (0, generate("random", 7, 3, arcs=12, capacity=4, max_cost=20))


def test_link_warns_only_when_long(run):
    assert run("link in", formats.dumps(TOWNS, "json")) == (0, link.link(TOWNS) + "\n", "")
    large = generate("grid", 30)
    status, out, err = run("link in", formats.dumps(large, "dimacs"))
    assert (status, link.decode(out)[1]) == (0, large) and "Send the file" in err


@pytest.mark.parametrize(
    "command",
    [
        "",
        "dance",
        "link",
        "link absent",
        "convert in out.pdf",
        "convert in no/out.min",
        "generate grid --size 0",
    ],
)
def test_bad_usage(run, command):
    status, out, err = run(command, table())
    assert (status, out) == (2, "") and err


def test_version(run):
    status, out, _ = run("--version")
    assert status == 0 and f'version = "{out.split()[1]}"' in (ROOT / "pyproject.toml").read_text()


def test_tables_align_and_cannot_steer_the_terminal(capsys):
    output.print_table(["name", "y"], [["脸", Fraction(27, 10)], ["\x1b[2J", 5]])
    assert capsys.readouterr().out == "name       y\n脸       2.7\n\\x1b[2J    5\n"


def test_standard_input_and_an_ascii_terminal_with_nothing_installed():
    options = {"cwd": ROOT, "env": os.environ | {"PYTHONIOENCODING": "ascii"}, "capture_output": True}
    data = table().replace("time", "durée").encode("utf-16")
    converted = subprocess.run([*COMMAND, "convert", "-", "--to", "csv"], input=data, **options)
    assert formats.parse(converted.stdout).nodes == TOWNS.nodes
    solved = subprocess.run([*COMMAND, "solve", "-"], input=data, **options)
    assert solved.returncode == 0 and b"dur\\xe9e" in solved.stdout


def test_a_closed_pipe_is_not_an_error_message():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "generate", "grid", "--size", "70"], cwd=ROOT, **pipes) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
