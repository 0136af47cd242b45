"""A new kind of step needs only its own file and an entry in the list."""

import json
import re
import shutil
import subprocess
import sys

from tests.support import ROOT

STEP = """
from dataclasses import dataclass
from ..base.step import Keyword, Switch

@dataclass(frozen=True)
class Doubled(Switch):
    doubled: bool = True
    keywords = (Keyword("doubled", "every cost counts twice"),)

    def sentence(self, network):
        return "Every cost counts twice."

    def apply(self, draft):
        draft.arcs = [arc._replace(cost1=2 * arc.cost1, cost2=2 * arc.cost2) for arc in draft.arcs]
        yield None
"""


def test_a_step_reaches_the_command_line_the_description_and_every_format(tmp_path):
    shutil.copytree(ROOT / "bicrit_core", tmp_path / "bicrit_core")
    steps = tmp_path / "bicrit_core/stating/steps"
    (steps / "doubled.py").write_text(STEP)
    listing = re.sub(
        r"(STEPS:.*?Maximise,)", r"\1 Doubled,", (steps / "__init__.py").read_text("utf-8"), flags=re.S
    )
    (steps / "__init__.py").write_text(f"from .doubled import Doubled\n{listing}", "utf-8")
    (tmp_path / "0").write_text("from,to,toll,hours,supply\na,b,3,4,\na,,,,1\nb,,,,-1\n")

    def run(command):
        program = [sys.executable, "-S", "-m", "bicrit_core", *command.split()]
        return subprocess.run(program, cwd=tmp_path, capture_output=True, text=True, check=True)

    assert "Every cost counts twice." in run("convert 0 --doubled -o 1.json").stderr
    run("convert 1.json -o 2.min")
    run("convert 2.min -o 3.csv")
    (tmp_path / "4").write_text(fragment := run("link 3.csv").stdout)
    assert fragment.startswith("#v3.") and json.loads(run("solve 4 --json").stdout)["points"][0]["y"] == [
        6,
        8,
    ]
