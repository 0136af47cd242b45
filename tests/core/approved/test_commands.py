"""What each command prints and writes, against the approved transcripts."""

import shlex
from dataclasses import replace

import pytest

from bicrit_core import write
from bicrit_core.cli import main
from tests.app.networks import INFEASIBLE, NETWORKS, UNBOUNDED
from tests.approving import digest

#: Of a longer output, only so many lines are written out. Its digest still covers all of it.
_MOST_LINES = 40
QUESTIONS = [
    "solve in.json",
    "solve in.json --json --limit 2",
    "solve in.json --points extreme --no-flows",
    "solve in.json --points supported --spread 3",
    "choose in.json --near 0,0",
    "choose in.json --y2 999 --json",
    "choose in.json --y1 9 --csv",
    "flows in.json --limit 3",
    "flows in.json --efficient --csv --limit 3",
    "flows in.json --json --limit 2",
    "structures in.json --limit 3",
    "structures in.json --json --limit 2",
]
CONVERSIONS = ("dimacs", "json", "csv", "dimacs-cost1", "dimacs-cost2", "mps", "mop")


@pytest.fixture
def transcript(tmp_path, capsys, monkeypatch):
    """Run commands on a network in the file in.json. Give what each prints, and the file `out` if made."""
    monkeypatch.chdir(tmp_path)

    def run(commands, network=None):
        if network:
            write(network, "in.json")
        text = ""
        for command in commands:
            status, (printed, errors) = main(shlex.split(command)), capsys.readouterr()
            if (out := tmp_path / "out").exists():
                printed += out.read_text("utf-8")
                out.unlink()
            lines = (errors + printed).splitlines(keepends=True)
            rest = f"… {digest(lines)}\n" if len(lines) > _MOST_LINES else ""
            text += f"$ {command}\n{''.join(lines[:_MOST_LINES])}{rest}[{status}]\n\n"
        return text

    return run


@pytest.mark.parametrize("name", ["figure2", "two-parts", "one-cost", "profit", "shortage", "roads"])
def test_questions_about(name, transcript, approved):
    assert transcript(QUESTIONS, NETWORKS[name]) == approved


@pytest.mark.parametrize("name", ["two-parts", "profit", "roads"])
def test_conversions_of(name, transcript, approved):
    network = NETWORKS[name]
    named = replace(network, nodes=("Porto", *network.nodes[1:]), criteria=("€", "hours"), title="Week 1")
    commands = [f"convert in.json -o out --format {format}" for format in CONVERSIONS]
    assert transcript(commands, named) == approved


def test_problems_with_no_answer(transcript, approved):
    commands = ["solve in.json", "flows in.json --json", "convert in.json --to dimacs-cost2"]
    assert transcript(commands, INFEASIBLE) + transcript(commands, UNBOUNDED) == approved


def test_the_help_says_what_each_command_does(capsys, approved):
    main(["--help"])
    assert " ".join(capsys.readouterr().out.partition("commands:")[2].split()) + "\n" == approved


def test_generating(transcript, approved):
    kinds = ("random", "grid", "transport", "assignment")
    options = ("", " --size 4 --seed 5 --capacity 20 --max-cost 99 --to csv")
    assert transcript([f"generate {kind}{option}" for kind in kinds for option in options]) == approved
