"""The tools that build and check the site: their pins, ESLint, and the workflow that publishes."""

import json
import re
import subprocess

import pytest
import yaml

import build
from bicrit_app.site import checks
from bicrit_app.site.checks import run_eslint
from bicrit_app.site.downloads import ESLINT
from tests.support import ROOT


def test_the_build_tools_are_installed_by_hash(tmp_path, monkeypatch):
    commands = []
    monkeypatch.setattr(build, "HOME", tmp_path)
    monkeypatch.setattr(subprocess, "call", commands.append)
    build.prepare(["build"])
    assert "--require-hashes" in commands[-1]
    text = (ROOT / "requirements/build.txt").read_text().replace("\\\n", "")
    pins = [line for line in text.splitlines() if not line.startswith("#")]
    assert pins
    assert [pin for pin in pins if not re.fullmatch(r"\S+==\S+( +--hash=sha256:[0-9a-f]{64})+", pin)] == []


def test_eslint_is_locked_by_hash_and_to_no_registry():
    packages = json.loads((ESLINT / "package-lock.json").read_text())["packages"]
    wanted = json.loads((ESLINT / "package.json").read_text())["devDependencies"]
    assert packages.pop("")["devDependencies"] == wanted
    assert {name: packages[f"node_modules/{name}"]["version"] for name in wanted} == wanted
    assert [name for name, entry in packages.items() if "resolved" in entry or "integrity" not in entry] == []


def test_eslint_knows_the_globals_of_each_kind_of_script(tmp_path, capfd):
    scripts = {
        "static/page.js": "document.title = Bokeh.version; skipWaiting();",
        "static/worker.js": "postMessage(localStorage);",
        "static/service-worker.js": "clients.claim(document);",
        "benchmarks/probe.js": "Bokeh.require(process);",
        "app/site/pack.mjs": "process.exit(window);",
    }
    for name, text in scripts.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert run_eslint(root=tmp_path) == 1
    undefined = re.findall(r"'(\w+)' is not defined", capfd.readouterr().out)
    assert sorted(undefined) == ["document", "localStorage", "process", "skipWaiting", "window"]


@pytest.mark.parametrize("failing", ["browser", "core", None])
def test_a_failure_in_either_half_of_the_tests_is_reported(tmp_path, monkeypatch, capfd, failing):
    for half in ("browser", "core"):
        (tmp_path / "tests" / half).mkdir(parents=True)
        (tmp_path / "tests" / half / f"test_{half}.py").write_text(f"def test(): assert {half != failing}")
    monkeypatch.setattr(checks, "ROOT", tmp_path)
    assert checks._run_tests(["tests/core"], ["tests/browser"]) == (
        failing == "core",
        failing == "browser",
    )
    report = capfd.readouterr().out
    assert report.count("tests/browser/test_browser.py ") == report.count("tests/core/test_core.py ") == 1


def test_pages_are_deployed_only_after_the_tests():
    jobs = yaml.safe_load((ROOT / ".github/workflows/pages.yml").read_text())["jobs"]
    assert (jobs["deploy"]["needs"], jobs["build"]["needs"]) == ("build", "test")
    assert "bash .ci/run" in jobs["test"]["steps"][-1]["run"]
