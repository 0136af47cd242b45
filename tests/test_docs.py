"""The manual's commands and snippets run, its links lead somewhere, and its figures are the measured ones."""

import doctest
import json
import os
import re
import shlex
import subprocess
import sys
from importlib.util import find_spec
from statistics import geometric_mean
from textwrap import dedent

import pytest

import bicrit_app
from benchmarks.report import RESULTS, rounded
from bicrit_app.site.options import parse_options
from bicrit_app.views import explorer
from bicrit_core import limits, read
from tests.app.session import Session
from tests.support import ROOT

PAGES = {
    str(path.relative_to(ROOT)): path.read_text("utf-8")
    for path in [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
}


def blocks(text):
    """The language, the file's name if it has one, and the content of each fenced block."""
    found = re.findall(r"^ *```(\w+) ?(\S*)\n(.*?)^ *```$", text, re.S | re.M)
    return [(language, name, dedent(content)) for language, name, content in found]


def run_command(command, monkeypatch):
    """Run a command and return its output. Of one that builds or installs, only check the arguments."""
    words = shlex.split(command, comments=True)
    if words[:2] == ["python3", "build.py"]:
        monkeypatch.setattr(sys, "argv", words[1:])
        parse_options()
    elif words[1] == "-m":
        assert find_spec(words[2])
    elif words[0].endswith(("pip", "pytest")):
        assert (ROOT / words[-1]).exists()
    else:
        script = f'bicrit() {{ {shlex.quote(sys.executable)} -m bicrit_core "$@"; }}; {command}'
        environment = {**os.environ, "PYTHONPATH": str(ROOT)}
        done = subprocess.run(["bash", "-c", script], env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout
    return ""


@pytest.mark.parametrize("page", [page for page, text in PAGES.items() if blocks(text)])
def test_the_blocks_of_a_page_run_in_their_order(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for language, name, content in blocks(PAGES[page]):
        if name:
            (tmp_path / name).write_text(content, "utf-8")
            assert name.endswith((".txt", ".md")) or read(name, warn=len).arcs
        elif language == "python":
            exec(content, {})
        elif language == "sh":
            for command in content.replace("\\\n", "").splitlines():
                run_command(command, monkeypatch)
        elif language == "console":
            command, _, output = content.removeprefix("$ ").partition("\n")
            assert run_command(command, monkeypatch) == output
        else:
            assert language in ("text", "json", "html")


def anchors(text):
    headings = re.findall("^#+ (.*)", re.sub("^```.*?^```$", "", text, flags=re.S | re.M), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_name_files_and_headings_that_exist():
    links = [(page, *to) for page in PAGES for to in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", PAGES[page])]
    assert len(links) > 40
    for page, name, anchor in links:
        target = (ROOT / page).parent / name if name else ROOT / page
        assert target.exists() and (not anchor or anchor in anchors(target.read_text("utf-8"))), (page, name)


def test_the_written_links_to_the_page_open():
    fragments = {found for text in PAGES.values() for found in re.findall(r"`(#\w+=[^`]+)`", text)}
    fragments -= {"#example=week3", "#lesson=week3", "#saved=KEY", "#given=HASH"}
    assert len(fragments) > 2 and not any(Session(fragment).store.message for fragment in fragments)


def test_the_limits_are_those_that_the_manual_gives():
    megabytes = [size / 2**20 for size in (limits.FILE_BYTES, limits.LINK_BYTES, limits.WORKBOOK_BYTES)]
    table = [limits.ROWS, limits.COLUMNS, limits.CELLS, limits.TITLE_ROWS]
    for row in (
        "together | {:g} MB".format(*megabytes),
        "link, unpacked | {1:g} MB".format(*megabytes),
        "workbook, unpacked | {2:g} MB".format(*megabytes),
        f"Nodes | {limits.NODES:,} |",
        f"Arcs | {limits.ARCS:,} |",
        f"| {limits.DIGITS} digits before the decimal mark and {limits.DECIMALS} after",
        f"| {limits.NAME_LENGTH:,} characters",
        "| {:,} rows, {} columns, {:,} cells, {} rows of titles".format(*table),
    ):
        assert row in PAGES["docs/formats.md"]


def test_the_means_are_those_of_the_data_file():
    measured = json.loads(RESULTS.read_text("utf-8"))
    ratios = {title: [row["Ratio"] for row in rows] for title, rows in measured.items() if "Ratio" in rows[0]}
    sampled = ("Planners' networks", "Vehicle rotations")
    groups = ("Complete fronts", "Ties", "Shifts for a day", *sampled)
    against_highs = [ratio for title in groups for ratio in ratios[title]]
    cells = [row["Gurobi, ratio"] for title in sampled for row in measured[title]]
    against_gurobi = [cell for cell in cells if cell != "–"]
    ratios |= {"All five groups below": against_highs, "Those sampled that Gurobi takes": against_gurobi}
    for title, values in ratios.items():
        figures = f"{rounded(geometric_mean(values))} | {rounded(min(values))} |"
        assert re.search(
            rf"\| {title} \| {len(values)} \| .* {re.escape(figures)}", PAGES["docs/performance.md"]
        )
    headline = f"all {len(against_highs)} test networks, the complete front comes "
    assert f"{headline}{rounded(geometric_mean(against_highs))} times" in PAGES["README.md"]
    assert (
        f"comes {rounded(geometric_mean(against_gurobi))} times faster than by Gurobi" in PAGES["README.md"]
    )


@pytest.mark.parametrize("documented", [explorer.Explorer, bicrit_app.explore])
def test_the_docstrings_of_the_app_run(documented):
    # pytest collects the core's doctests itself, but would import app/ under the wrong name.
    names = vars(sys.modules[documented.__module__])
    example = doctest.DocTestParser().get_doctest(
        documented.__doc__, dict(names), documented.__name__, None, 0
    )
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted and not failed
