import json
import re
import signal
import subprocess
import sys
from decimal import Decimal

import pytest

from bicrit_core.cli import main, progress
from tests.support import ROOT

ROADS = "p min 2 2\nn 1 {0}\nn 2 -{0}\na 1 2 0 {0} 0.1 5\na 1 2 0 {0} 0.4 3\n"


@pytest.fixture
def run(tmp_path, capsys):
    def call(text, *options):
        (path := tmp_path / "network.min").write_text(text)
        return main(["solve", str(path), *options]), *capsys.readouterr()

    return call


@pytest.mark.parametrize("method", ["auto", "epsilon"])
def test_json_is_exact(run, method):
    status, out, err = run(ROADS.format(2), "--json", "--method", method)
    assert (status, err) == (0, "")
    assert json.loads(out, parse_float=Decimal) == {
        "complete": True,
        "criteria": ["cost 1", "cost 2"],
        "arcs": [["1", "2"], ["1", "2"]],
        "notes": [],
        "points": [
            {"y": [Decimal("0.2"), 10], "kind": "extreme", "flow": [2, 0]},
            {"y": [Decimal("0.5"), 8], "kind": "supported", "flow": [1, 1]},
            {"y": [Decimal("0.8"), 6], "kind": "extreme", "flow": [0, 2]},
        ],
    }


def test_the_table_shows_flows_and_counts(run):
    _, out, _ = run(ROADS.format(2))
    assert out.splitlines()[2].split() == ["0.5", "8", "supported", "1", "1"]
    assert out.endswith("3 non-dominated points: 3 supported (2 extreme).\n")
    assert run(ROADS.format(2), "--points", "extreme")[1].endswith("2 extreme non-dominated points.\n")


@pytest.mark.parametrize(
    ("option", "count"), [(["--limit", "5"], 5), (["--time-limit", "0"], 0), ([], 100_000)]
)
def test_a_limit_gives_status_3_and_says_so(run, option, count):
    status, out, err = run(ROADS.format(10**9), "--json", *option)
    answer = json.loads(out)
    assert (status, answer["complete"], len(answer["points"])) == (3, False, count)
    assert "incomplete" in err


def test_a_partial_table_says_so(run):
    assert "Incomplete: 5 non-dominated points" in run(ROADS.format(99), "--limit", "5")[1]
    assert "Incomplete: 0 non-dominated points" in run(ROADS.format(99), "--time-limit", "0")[1]


@pytest.mark.parametrize(
    ("text", "options", "status", "word"),
    [
        ("p min 2 1\nn 1 2\nn 2 -2\na 1 2 0 1 1 1\n", [], 1, "infeasible"),
        ("p min 1 1\na 1 1 0 inf 1 -1\n", [], 1, "unbounded"),
        ("p min 2 1\nn 1 2\nn 2 -1\na 1 2 0 5 1 1\n", [], 2, "balance"),
        (ROADS.format(2), ["--points", "some"], 2, "--points"),
        (ROADS.format(2), ["--limit", "0"], 2, "--limit"),
    ],
)
def test_refusals(run, text, options, status, word):
    result = run(text, *options)
    assert result[:2] == (status, "") and word in result[2]


def test_a_terminal_sees_progress(run, monkeypatch):
    monkeypatch.setattr(progress, "REDRAW_SECONDS", -1)
    monkeypatch.setattr(progress, "_SEARCH_SHARE", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    lines = re.findall(r"\r(.+?), \d+\.\d s +\r", run(ROADS.format(40))[2])
    assert list(dict.fromkeys(lines))[:4] == [
        "0 points proven, gap not known yet",
        "1 point proven, gap not known yet",
        "1 point proven, gap 100%",
        "2 points proven, gap 50%",
    ]
    assert lines[-1] == "41 points proven, gap 0%"


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_ctrl_c_prints_the_proven_part(tmp_path):
    import os

    (path := tmp_path / "wide.min").write_text(ROADS.format(10**9))
    arguments = ["solve", str(path), "--json", "--method", "epsilon", "--limit", "10000000"]
    terminal, stderr = os.openpty()
    with subprocess.Popen(
        [sys.executable, "-m", "bicrit_core", *arguments],
        cwd=ROOT,
        stdout=subprocess.PIPE,
        stderr=stderr,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(stderr)
        os.read(terminal, 1)  # The first line of progress: it is solving.
        process.send_signal(signal.SIGINT)
        answer = json.loads(process.communicate(timeout=60)[0])
    os.close(terminal)
    assert (process.returncode, answer["complete"]) == (3, False)
    assert answer["points"][0]["flow"] == [10**9, 0]
