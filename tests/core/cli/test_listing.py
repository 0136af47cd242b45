"""`bicrit flows` and `bicrit structures`."""

import json

import pytest

from bicrit_core.cli import listing, main
from bicrit_core.listing import DEFAULT_LIST_LIMIT

ROADS = "p min 2 2\nn 1 2\nn 2 -2\na 1 2 0 inf -1.5 5\na 1 2 0 2 4 -3\n"


@pytest.fixture
def run(tmp_path, capsys):
    def run(command, *options, text=ROADS):
        (path := tmp_path / "roads.min").write_text(text)
        return main([command, str(path), *options]), *capsys.readouterr()

    return run


def test_flows_as_json(run):
    status, out, err = run("flows", "--json")
    assert (status, err) == (0, "")
    assert json.loads(out) == {
        "complete": True,
        "criteria": ["cost 1", "cost 2"],
        "arcs": [["1", "2"], ["1", "2"]],
        "notes": [],
        "flows": [
            {"flow": [0, 2], "y": [8, -6], "class": "basic", "kind": "extreme"},
            {"flow": [1, 1], "y": [2.5, 2], "class": "intermediate", "kind": "supported"},
            {"flow": [2, 0], "y": [-3, 10], "class": "basic", "kind": "extreme"},
        ],
    }


@pytest.mark.parametrize(
    ("at", "found"), [("-3,10", [[2, 0]]), ("8,-6", [[0, 2]]), ("(2.5, 2)", [[1, 1]]), ("-.25,0", [])]
)
def test_flows_at_a_point(run, at, found):
    status, out, _ = run("flows", "--at", at, "--efficient", "--json")
    assert (status, [item["flow"] for item in json.loads(out)["flows"]]) == (0, found)


@pytest.mark.parametrize("method", ["parametric", "slope"])
def test_structures_as_json(run, method):
    status, out, _ = run("structures", "--method", method, "--json")
    assert (status, json.loads(out)["complete"]) == (0, True)
    assert json.loads(out)["structures"] == [
        {"flow": [2, 0], "L": [1], "U": [], "lambda": ["16/27", "1"]},
        {"flow": [0, 2], "L": [0], "U": [], "lambda": ["0", "16/27"]},
        {"flow": [0, 2], "L": [], "U": [1], "lambda": ["0", "16/27"]},
    ]


def test_tables_for_people(run):
    assert run("flows", "--at", "2.5,2")[1].split("\n")[1:] == [
        "   2.5       2  supported  intermediate  1 1",
        "1 flow at (2.5, 2).",
        "",
    ]
    assert "16/27" in (out := run("structures")[1]) and out.endswith("3 efficient STSs.\n")
    assert "2.5,2,supported,intermediate,1,1" in run("flows", "--csv")[1]


@pytest.mark.parametrize("command", ["flows", "structures"])
def test_a_limit_gives_a_partial_list_that_says_so(run, command):
    assert run(command, "--limit", "3")[0] == 0
    status, out, err = run(command, "--limit", "2", "--json")
    assert (status, json.loads(out)["complete"], len(json.loads(out)[command])) == (3, False, 2)
    assert "limit of 2" in err
    status, out, err = run(command, "--time-limit", "0")
    assert (status, "incomplete" in out, "time limit" in err) == (3, True, True)
    assert str(DEFAULT_LIST_LIMIT) in run(command, "--help")[1]


def test_ctrl_c_prints_what_is_proven(run, monkeypatch):
    def interrupted(*arguments, select=listing.stated_flows):
        yield next(filter(None, select(*arguments)))
        raise KeyboardInterrupt

    monkeypatch.setattr(listing, "stated_flows", interrupted)
    status, out, err = run("flows", "--json")
    assert (status, json.loads(out)["complete"], len(json.loads(out)["flows"])) == (3, False, 1)
    assert "interrupt" in err


@pytest.mark.parametrize("at", ["1", "1,2,3", "a,b", "1,", "inf,1"])
def test_a_bad_point_is_bad_input(run, at):
    status, out, err = run("flows", "--at", at)
    assert (status, out, "--at" in err) == (2, "", True)


@pytest.mark.parametrize("command", ["flows", "structures"])
@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("p min 2 1\nn 1 2\nn 2 -2\na 1 2 0 1 1 1\n", "infeasible"),
        ("p min 1 1\na 1 1 0 inf 1 -1\n", "unbounded"),
    ],
)
def test_no_answer(run, command, text, word):
    status, out, err = run(command, text=text)
    assert (status, out, word in err) == (1, "", True)


def test_the_default_limit_falls_as_the_network_grows(run, monkeypatch):
    monkeypatch.setattr(listing, "MOST_NUMBERS", 4)
    status, _, err = run("flows")
    assert (status, "limit of 2" in err) == (3, True)
    assert run("flows", "--limit", "3")[0] == 0
