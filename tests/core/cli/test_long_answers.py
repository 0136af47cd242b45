"""What a person gets where the whole answer is too long to read, to store or to wait for."""

import json
import re
import shlex
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import count, pairwise
from math import inf

import pytest

from benchmarks.planning import shifts
from bicrit_core import choose, collecting, solve, write
from bicrit_core.cli import clock, main, output, summary
from bicrit_core.cli import solve as command
from bicrit_core.front import FrontSearch, Point

#: With n units the front is (n + 3k, 5n − 2k) for k from 0 to n.
ROADS = "p min 2 2\nn 1 {0}\nn 2 -{0}\na 1 2 0 {0} 1 5\na 1 2 0 {0} 4 3\n"


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(summary, "ENOUGH_SECONDS", inf)
    monkeypatch.setattr(summary, "PHASE_1_SECONDS", inf)
    monkeypatch.setattr(output, "READING_SECONDS", 0)
    monkeypatch.setattr(sys, "argv", ["bicrit"])

    def call(text, *options, terminal=True, verb="solve"):
        (path := tmp_path / "my roads.min").write_text(text)
        monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
        return main([verb, str(path), *options]), *capsys.readouterr()

    return call


def rows(out):
    found = re.findall(r"^ *([-\d,]+) +([-\d,]+) +(?:extreme|supported|unsupported)", out, re.MULTILINE)
    return [tuple(int(value.replace(",", "")) for value in row) for row in found]


def test_a_long_front_is_summarised_on_a_terminal(run, capsys):
    units = 10**9
    status, out, err = run(ROADS.format(units))
    assert (status, err) == (3, "") and len(out.splitlines()) < 70
    assert out.startswith("The front has at least 5,000 non-dominated points")
    assert re.search(
        r"least cost 1 +1,000,000,000 +5,000,000,000\nleast cost 2 +4,000,000,000 +3,000,000,000\n", out
    )
    listed = rows(out)
    assert len(listed) == 30 and all(2 * y1 + 3 * y2 == 17 * units for y1, y2 in listed)
    # On a straight front, the worst flow is halfway across the widest step between two listed points.
    widest = max(Fraction(q[0] - p[0], 3 * units) for p, q in pairwise(listed))
    gap = Fraction(re.search(r"The gap is ([\d.]+)%", out)[1]) / 100
    assert widest / 2 <= gap < Fraction(1, 50)
    choice, spread, _ = (shlex.split(line)[1:] for line in out.splitlines() if line.startswith("    bicrit "))
    assert main(choice) == 0 and rows(capsys.readouterr().out) == [listed[15]]
    assert main(spread) == 3 and len(rows(capsys.readouterr().out)) == 200


def test_a_summary_counts_a_complete_front_and_keeps_the_problem_as_it_was_stated(run):
    text = ROADS.format(300).replace(" 1 5", " -1 5").replace(" 4 3", " -4 3")
    _, out, _ = run(text, "--maximise", "1")
    assert out.startswith("The front has 301 non-dominated points")
    assert re.search(r"most cost 1 +-300 +1500\nleast cost 2 +-1200 +900\n", out)
    assert rows(out)[0] == (-1200, 900) and out.count("' --maximise 1") == 3 and "--limit" not in out


def test_a_slow_search_ends_once_both_ends_and_more_than_can_be_read_are_known(run, monkeypatch):
    monkeypatch.setattr(summary, "ENOUGH_SECONDS", -1)
    assert run(ROADS.format(4000))[1].startswith("The front has at least 251 ")
    assert len(rows(run(ROADS.format(249))[1])) == 250


def test_a_summary_needs_both_ends(run, monkeypatch, tmp_path):
    """Here the points come from left to right, as they do while a slow phase 1 is running."""
    events = FrontSearch._new_events
    monkeypatch.setattr(FrontSearch, "_new_events", lambda self: from_the_left(self, events(self)))

    def from_the_left(search, found):
        points = sorted((event for event in found if isinstance(event, Point)), key=lambda point: point.y)
        search._found.clear()
        for point in points[:stop]:
            search._found[point.whole[0]] = point
            yield point
        raise KeyboardInterrupt

    monkeypatch.setattr(summary, "PHASE_1_SECONDS", -1)
    stop = 401
    assert re.search("least cost 2 +1600 +1200", run(ROADS.format(400))[1])
    stop = 300
    assert len(rows(run(ROADS.format(400))[1])) == 300


def test_the_suggested_commands_work_after_two_dashes(run, tmp_path, capsys):
    run(ROADS.format(300))
    assert main(["solve", "--", str(tmp_path / "my roads.min")]) == 3
    choice = next(line for line in capsys.readouterr().out.splitlines() if "bicrit choose" in line)
    assert main(shlex.split(choice)[1:]) == 0


def test_the_plot_puts_each_point_in_its_place():
    lines = summary.plot([(0, 130), (11, 20), (55, 0)], ("cost", "time"))
    marks = {(line.index("*") - 5, row) for row, line in enumerate(lines[-3:0:-1]) if "*" in line}
    assert marks == {(0, 13), (11, 2), (55, 0)}
    assert lines[0].split() == ["time"] and lines[1].startswith("130 |") and lines[-3].startswith("  0 |")
    assert lines[-1].split() == ["0", "cost", "55"] and len(lines[-1]) == len(lines[-2])


@pytest.mark.parametrize(
    "options",
    ["--points all", "--method auto", "--limit 100000", "--no-flows", "--spread 999", "--time-limit 9999"],
)
def test_any_option_lists_the_front_in_full(run, options):
    status, out, _ = run(ROADS.format(300), *options.split())
    assert (status, len(rows(out))) == (0, 301)


def test_a_pipe_and_json_get_the_front_in_full(run):
    assert len(rows(run(ROADS.format(300), terminal=False)[1])) == 301
    assert len(json.loads(run(ROADS.format(300), "--json")[1])["points"]) == 301


@pytest.mark.parametrize(("verb", "remedy"), [("solve", "--no-flows"), ("flows", "--limit")])
def test_a_large_output_is_announced_with_its_size(run, monkeypatch, verb, remedy):
    assert (output.size_in_words(2_749_000_000), output.size_in_words(61_400_000)) == ("2.7 GB", "61 MB")
    monkeypatch.setattr(output, "size_in_words", str)
    monkeypatch.setattr(output, "LARGE_ON_TERMINAL", 5000)
    monkeypatch.setattr(output, "sleep", (waits := []).append)
    for form in ["--json"], []:
        arguments = ROADS.format(400), "--limit", "999", *form
        assert run(*arguments, terminal=False, verb=verb)[2] == ""
        _, out, err = run(*arguments, verb=verb)
        size = int(re.match(r"bicrit: warning: about (\d+) of output follows", err)[1])
        assert 0.6 < size / len(out) < 1.1 and (remedy in err or not form)
    assert "warning" in run(*arguments, "--time-limit", "9999", verb=verb)[2]
    monkeypatch.setattr(output, "LARGE_IN_FILE", 5000)
    assert run(*arguments, terminal=False, verb=verb)[2] == err and len(waits) == 2


def test_json_is_not_advised_where_it_would_be_huge(run, monkeypatch):
    text = ROADS.format(9).replace("2 2", "2 22") + "a 1 2 0 1 9 9\n" * 20
    assert run(text)[1].endswith("Add --json for their flows.\n")
    monkeypatch.setattr(command, "LARGE_IN_FILE", 10)
    assert "bicrit choose gives the flow of one" in run(text)[1]
    assert run(text, terminal=False)[1].endswith("Add --json for their flows.\n")


def test_a_stopped_choice_gives_its_best_flow_and_a_bound(tmp_path, capsys, monkeypatch):
    write(network := shifts(24, 2), path := tmp_path / "shifts.min")
    bound = solve(network, points="extreme").points[3].y[1] - 5
    exact = choose(network, y2=bound).y

    def stopped(*options):
        heartbeats = count()
        monkeypatch.setattr(clock.Clock, "check", lambda self, *_: next(heartbeats) < 20 or self._expire())
        assert main(["choose", str(path), *options]) == 3
        return capsys.readouterr()

    out, err = stopped("--y2", str(bound), "--json")
    answer = json.loads(out)
    assert (answer["complete"], answer["points"]) == (False, [])
    assert answer["bound"] <= exact[0] <= answer["best"]["y"][0] and answer["best"]["y"][1] <= bound
    assert "the time limit was reached. This flow may not be the best." in err
    assert f"No flow that meets the request has cost 1 below {answer['bound']}." in err
    assert stopped("--y2", str(bound)).out.endswith(
        f"best flow so far. No flow that meets the request has cost 1 below {answer['bound']}.\n"
    )
    heading, *lines = stopped("--y2", str(bound), "--csv").out.splitlines()
    assert heading.endswith(",plan") and all(line.endswith(",best so far") for line in lines)
    out, err = stopped("--near", f"{exact[0] - 9000},{exact[1]}", "--json")
    share = json.loads(out, parse_float=Fraction)["bound"]
    assert 0 < share < 1 and Fraction(re.search(r"nearer to the goal than ([\d.]+)%", err)[1]) == 100 * share
    monkeypatch.setattr(collecting, "monotonic", count().__next__)
    unrounded = choose(network, near=(exact[0] - 9000, exact[1]), time_limit=21).bound
    assert 0 <= unrounded - share < Fraction(1, 10**6)
    write(replace(network, arcs=[arc._replace(cost1=-arc.cost1) for arc in network.arcs]), path)
    assert f"has cost 1 above -{answer['bound']}." in stopped("--y2", str(bound), "--maximise", "1").out
