"""What each command prints and writes, against the approved transcripts."""

import re
import shlex
from dataclasses import replace

import pytest

from bicrit_core import write
from bicrit_core.cli import main
from bicrit_core.cli.app_commands import APP_COMMANDS
from bicrit_core.course.exercises import Homework
from tests.app.networks import INFEASIBLE, NETWORKS, OTHER_STATED, UNBOUNDED
from tests.approving import digest
from tests.core.course.handing_in import receipt
from tests.support import make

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


def help_texts(text):
    """The usage and each option's help on one line, since versions of Python lay them out differently."""
    usage, _, rest = text.partition("\n\n")
    rest = re.sub(r"(?m)^  (-\w)(?: \S+)?, ", r"  \1, ", rest)
    return "".join(" ".join(part.split()) + "\n" for part in (usage, *re.split(r"\n(?=\S|  \S)", rest)))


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


@pytest.mark.parametrize(
    "name", ["figure2", "two-parts", "one-cost", "profit", "shortage", "roads", *OTHER_STATED]
)
def test_questions_about(name, transcript, approved):
    assert transcript(QUESTIONS, (NETWORKS | OTHER_STATED)[name]) == approved


@pytest.mark.parametrize("name", ["two-parts", "profit", "roads", *OTHER_STATED])
def test_conversions_of(name, transcript, approved):
    network = (NETWORKS | OTHER_STATED)[name]
    named = replace(network, nodes=("Porto", *network.nodes[1:]), criteria=("€", "hours"), title="Week 1")
    commands = [f"convert in.json -o out --format {format}" for format in CONVERSIONS]
    assert transcript(commands, named) == approved


def test_problems_with_no_answer(transcript, approved):
    commands = ["solve in.json", "flows in.json --json", "convert in.json --to dimacs-cost2"]
    # The nodes before the cut are too many to name.
    lanes = [(node, node + 1, 0, 1 if node == 14 else 99, 1, 1) for node in range(1, 28)]
    long = make([2, *[0] * 26, -2], lanes)
    text = transcript(commands, INFEASIBLE) + transcript(commands, UNBOUNDED) + transcript(commands[:1], long)
    assert text == approved


def test_the_help_says_what_each_command_does(capsys, approved):
    main(["--help"])
    assert " ".join(capsys.readouterr().out.partition("commands:")[2].split()) + "\n" == approved


@pytest.mark.parametrize(
    "command",
    [
        "solve",
        "choose",
        "flows",
        "structures",
        "link",
        "convert",
        "generate",
        "homework set",
        "homework mark",
    ],
)
def test_the_help_on(command, capsys, monkeypatch, approved):
    monkeypatch.setenv("COLUMNS", "999")
    main([*command.split(), "--help"])
    assert help_texts(capsys.readouterr().out) == approved


@pytest.mark.parametrize("command", APP_COMMANDS)
def test_the_help_of_the_app_on(command, capfd, monkeypatch, approved):
    monkeypatch.setenv("COLUMNS", "999")
    main([command, "--help"])
    assert help_texts(capfd.readouterr().out) == approved


def test_setting_and_marking_homework(transcript, tmp_path, approved):
    (tmp_path / "list.csv").write_text("Name,ID number,Section\nAnn Lee,007,A\nBo Day,008,B\nCy,009,B\n")
    homework = Homework(3, level="short")
    done = receipt("Ann Lee,007,A", lambda answers: [None, *answers], homework)
    begun = receipt("Bo Day,008,B", lambda answers: answers[:5], homework)
    (tmp_path / "mail.txt").write_text(f"{done}\n{begun}\n{done[:-9]}\n")
    setting = "homework set list.csv --seed 3 --level short"
    commands = [setting, f"{setting} --json --class-file class.json", f"{setting} --csv --sheets out"]
    commands += [f"homework mark class.json mail.txt {form}" for form in ("", "--json", "--csv --ledger out")]
    commands += ["homework set list.csv --seed 1 --network in.json --notation uv --tableau --key out"]
    assert transcript(commands, NETWORKS["transport"]) == approved


def test_generating(transcript, approved):
    kinds = ("random", "grid", "transport", "assignment")
    options = ("", " --size 4 --seed 5 --capacity 20 --max-cost 99 --to csv")
    assert transcript([f"generate {kind}{option}" for kind in kinds for option in options]) == approved
