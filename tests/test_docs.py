"""The manual's Python runs, and its links lead somewhere."""

import doctest
import re

import pytest

from bicrit_app.views import explorer
from bicrit_core import generate, write
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_first_example_runs(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(generate("grid", 4), "grid.min")
    names = {}
    exec(re.search("```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)[1], names)
    assert names["front"].complete


def test_links_name_files_that_exist():
    links = [
        (page, to)
        for page in PAGES
        for to in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8"))
    ]
    assert len(links) > 10
    assert [(page.name, to) for page, to in links if not (page.parent / to).exists()] == []


def test_the_explorers_docstring_runs():
    # pytest collects the core's doctests itself, but would import app/ under the wrong name.
    failed, attempted = doctest.testmod(explorer, exclude_empty=True)
    assert attempted and not failed
