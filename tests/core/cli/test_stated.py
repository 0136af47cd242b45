"""Stated problems, choosing, spreading and the time limit, on the command line."""

import csv
import json
import signal
import sys
import time
from fractions import Fraction
from pathlib import Path

import pytest

from bicrit_core import formats
from bicrit_core.cli import clock, main

ARCS = "from,to,profit,co2\nP,X,9,7\nP,Y,4,1\nQ,X,3,2\nQ,Y,8,6\n"
NODES = "node,supply\nP,3\nQ,1\nX,-1\nY,-1\n"
STATED = "arcs.csv nodes.csv --maximise profit --unbalanced"
#: Its front is (x + 4(999 - x), 5x + 3(999 - x)) for each x from 0 to 999.
LONG = "p min 2 2\nn 1 999\nn 2 -999\na 1 2 0 999 1 5\na 1 2 0 999 4 3\n"


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in {"arcs.csv": ARCS, "nodes.csv": NODES, "long.min": LONG}.items():
        (tmp_path / name).write_text(text)
    return lambda command: (main(command.split()), *capsys.readouterr())


def test_json_keeps_the_users_signs_and_says_who_has_stock_left(run):
    status, out, err = run(f"solve {STATED} --json")
    answer = json.loads(out)
    assert (status, answer["criteria"], answer["arcs"][1]) == (0, ["profit", "co2"], ["P", "Y"])
    assert [(point["y"], point["flow"], point["left"]) for point in answer["points"]] == [
        ([7, 3], [0, 1, 1, 0], {"P": 2}),
        ([13, 8], [1, 1, 0, 0], {"P": 1, "Q": 1}),
        ([17, 13], [1, 0, 0, 1], {"P": 2}),
    ]
    assert any("dummy node" in note for note in answer["notes"]) and "2 of the supply is left" in err
    assert answer["description"][0].startswith('Maximise "profit" and minimise "co2"')
    assert set(json.loads(run(f"solve {STATED} --json --no-flows")[1])["points"][0]) == {"y", "kind"}


def test_tables_say_who_has_stock_left(run):
    lines = run(f"solve {STATED}")[1].splitlines()
    assert lines[0].endswith("stock left") and lines[2].endswith("1 at P, 1 at Q")
    assert run(f"flows {STATED} --at 13,8")[1].splitlines()[1].endswith("1 1 0 0  1 at P, 1 at Q")
    (row,) = csv.DictReader(run(f"flows {STATED} --at 7,3 --csv")[1].splitlines())
    assert (row["profit"], row["left at P"], row["left at Q"]) == ("7", "2", "0")


def test_structures_name_the_added_arcs(run):
    answer = json.loads(run(f"structures {STATED} --json")[1])
    assert answer["added_arcs"] == [["P", "unused"], ["Q", "unused"]]
    assert answer["structures"][0]["flow"] == [1, 0, 0, 1]


@pytest.mark.parametrize(
    ("rule", "y"),
    [("--y1 8", [13, 8]), ("--y1 -5", [7, 3]), ("--y2 12.5", [13, 8]), ("--near 99,13", [17, 13])],
)
def test_choose(run, rule, y):
    status, out, _ = run(f"choose {STATED} {rule} --json")
    assert (status, [point["y"] for point in json.loads(out)["points"]]) == (0, [y])


def test_choose_prints_a_plan_or_the_best_that_can_be_had(run):
    assert run(f"choose {STATED} --y2 3")[1].endswith(
        "P     Y        1\nQ     X        1\n\nStock left: 2 at P.\n"
    )
    assert run(f"choose {STATED} --y2 3 --csv")[1].splitlines()[1:] == ["P,Y,1,", "Q,X,1,", "P,,2,stock left"]
    status, out, err = run(f"choose {STATED} --y1 18")
    assert (status, out) == (1, "") and "infeasible" in err and "at least 18" in err and "is 17" in err
    assert run(f"choose {STATED}")[0] == run(f"choose {STATED} --y1 1 --y2 1")[0] == 2


def test_every_command_keeps_the_statement(run):
    assert run(f"convert {STATED} -o saved.json")[0] == 0
    Path("saved.txt").write_text(run("link saved.json")[1])
    assert run("solve saved.txt")[1] == run(f"solve {STATED}")[1]


def test_convert_does_not_overwrite_the_table_of_nodes(run):
    status, _, err = run("convert arcs.csv nodes.csv")
    assert (status, Path("nodes.csv").read_text()) == (2, NODES) and "-o" in err
    for _ in range(2):
        assert run("convert arcs.csv nodes.csv both.csv")[0] == run("convert both.csv copy.csv")[0] == 0
    assert formats.parse(Path("copy.csv").read_bytes()).supplies == (3, -1, -1, 1)


def true_gap(points):
    ys = [point["y"] for point in points]
    front = [(x + 4 * (999 - x), 5 * x + 3 * (999 - x)) for x in range(1000)]
    return max(
        min(max(Fraction(a - y1, 3 * 999), Fraction(b - y2, 2 * 999)) for a, b in ys) for y1, y2 in front
    )


@pytest.mark.parametrize("option", ["--spread 12", "--limit 12"])
def test_a_partial_answer_has_a_true_gap(run, option):
    assert "The gap is" in run(f"solve long.min {option}")[1]
    status, out, _ = run(f"solve long.min --json {option}")
    answer = json.loads(out, parse_float=Fraction)
    assert (status, answer["complete"]) == (3, False)
    assert len(answer["points"]) <= 12 and true_gap(answer["points"]) <= answer["gap"] < 0.2


def test_the_search_leaves_time_for_the_output(run, monkeypatch):
    """By this clock, spelling a point takes a second and nothing else takes any time."""
    monkeypatch.setattr(clock, "perf_counter", iter(range(10**6)).__next__)
    status, out, err = run("solve long.min --json --time-limit 40")
    answer = json.loads(out, parse_float=Fraction)
    assert (status, "time limit" in err) == (3, True) and 2 <= len(answer["points"]) <= 40
    assert true_gap(answer["points"]) <= answer["gap"]


@pytest.mark.parametrize("option", ["", "--maximise 1 --maximise 2"])
def test_output_that_is_read_slowly_is_thinned_and_says_so(run, monkeypatch, option):
    """By this clock, only writing takes time: a second for each point."""
    now, began = [0], time.monotonic()

    def write_slowly(pieces):
        for piece in pieces:
            now[0] += 1
            sys.stdout.write(piece)

    monkeypatch.setattr(clock, "monotonic", lambda: began + now[0])
    monkeypatch.setattr(sys.stdout, "writelines", write_slowly)
    status, out, _ = run(f"solve long.min --json --time-limit 200 {option}")
    answer = json.loads(out, parse_float=Fraction)
    ys = [point["y"] for point in answer["points"]]
    assert (status, answer["complete"], ys[0], ys[-1]) == (3, False, [999, 4995], [3996, 2997])
    assert now[0] <= 250 and ys == sorted(ys) and true_gap(answer["points"]) <= answer["gap"] < 0.05


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs an alarm")
def test_the_time_limit_ends_slow_reading(run, monkeypatch):
    monkeypatch.setattr(formats, "load", lambda path: time.sleep(60))
    status, out, _ = run("solve long.min --json --time-limit 0")
    assert (status, json.loads(out)) == (3, {"complete": False, "gap": None, "points": [], "notes": []})
    assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)
