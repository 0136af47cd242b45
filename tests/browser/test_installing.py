"""Both installs, in clean environments outside the checkout, and the explorer that they serve."""

import json
import os
import re
import subprocess
import sys

import pytest

from bicrit_app import explore
from bicrit_core import generate, solve
from tests.support import ROOT

FILE = "p min 2 2\nn 1 2\nn 2 -2\na 1 2 0 2 1 5\na 1 2 0 2 4 3\n"


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def install(what, folder):
    (folder / "roads.min").write_text(FILE)
    run(sys.executable, "-m", "venv", "clean", cwd=folder)
    tools = folder / "clean" / ("Scripts" if os.name == "nt" else "bin")
    run(tools / "pip", "install", "--quiet", "--no-compile", what, cwd=folder)
    points = json.loads(run(tools / "bicrit", "solve", "roads.min", "--json", cwd=folder))["points"]
    assert [point["y"] for point in points] == [[2, 10], [5, 8], [8, 6]]
    return tools


@pytest.fixture(autouse=True)
def away_from_the_checkout(monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)


def test_a_git_url_installs_the_solver_and_nothing_else(tmp_path):
    tools = install(f"git+{ROOT.as_uri()}", tmp_path)
    listed = json.loads(run(tools / "pip", "list", "--format=json", cwd=tmp_path))
    assert {package["name"] for package in listed} - {"pip", "setuptools"} == {"bicrit"}
    refused = subprocess.run(
        [tools / "bicrit", "serve"], cwd=tmp_path, capture_output=True, text=True, check=False
    )
    assert refused.returncode == 2 and "app" in refused.stderr and "Traceback" not in refused.stderr


def test_an_editable_install_finds_the_app(tmp_path):
    run(sys.executable, "-m", "venv", "clean", cwd=tmp_path)
    tools = tmp_path / "clean" / ("Scripts" if os.name == "nt" else "bin")
    run(tools / "pip", "install", "--quiet", "--editable", ROOT, cwd=tmp_path)
    assert "--no-browser" in run(tools / "bicrit", "serve", "--help", cwd=tmp_path)
    refused = subprocess.run(
        [tools / "bicrit", "serve", "--port", "99999"], capture_output=True, text=True, check=False
    )
    assert refused.returncode == 2 and "0 to 65535" in refused.stderr


def test_a_wheel_with_the_app_extra_serves_the_explorer(newcomer, tmp_path):
    run(sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", ROOT, cwd=tmp_path)
    tools = install(f"{next(tmp_path.glob('*.whl'))}[app]", tmp_path)
    assert not list(tools.parent.glob("**/site-packages/app"))
    command = [tools / "bicrit", "serve", "roads.min", "--no-browser"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        try:
            researcher = newcomer(at=server.stdout.readline().split()[-1]).visit()
            assert researcher.text("summary") == "3 non-dominated points"
            assert researcher.click("Last").labels("flow") == {"(1,2)#1": "0/2", "(1,2)#2": "2/2"}
        finally:
            server.terminate()


def test_a_front_end_that_takes_only_html_gets_the_explorer_in_a_frame(newcomer):
    network = generate("grid", 2, 4)
    notebook = newcomer().open_page(explore(network, height=640)._repr_html_())
    inside = notebook.page.frame_locator("iframe")
    inside.locator("body[data-state=ready]").wait_for()
    inside.get_by_role("button", name="Next").click()
    inside.get_by_text(re.compile("^step 2 of")).wait_for()
    assert (
        inside.get_by_test_id("summary").inner_text() == f"{len(solve(network).points)} non-dominated points"
    )
