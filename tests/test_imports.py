"""Imports between folders and between files go one way, and the core needs only the standard library."""

import ast
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import pytest

from tests.support import ROOT

#: Each package's folders, from the bottom up. One may import only from those before it.
ORDER = {
    "bicrit_core": [
        *("engine", "stating", "formats", "examples", "simplex", "front", "listing", "answers", "course"),
        "cli",
    ],
    "app": [
        *(
            "narration",
            "lessons",
            "protocol",
            "drawing",
            "html",
            "model",
            "methods",
            "export",
            "events",
            "views",
        ),
        *("hosts", "commands", "site"),
    ],
}


def imports(package, for_types=True):
    """(file, dotted name) for all that a package imports, in functions too. Entry points are left out."""
    for path in sorted((ROOT / package).rglob("*.py")):
        if path.parent == ROOT / package and path.stem in ("__init__", "__main__"):
            continue
        home = ".".join(path.parent.relative_to(ROOT).parts)
        module = ast.parse(path.read_text("utf-8"))
        if not for_types:
            module.body = [
                node for node in module.body if not ast.unparse(node).startswith("if TYPE_CHECKING")
            ]
        for node in ast.walk(module):
            if isinstance(node, ast.Import):
                yield from ((path, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), home)
                yield from ((path, f"{source}.{alias.name}") for alias in node.names)


def folder_imports(package):
    """(importing folder, imported folder), each as its path within the package."""
    pairs = set()
    for path, name in imports(package):
        first, *parts = name.split(".")
        if first == package:
            while not ROOT.joinpath(package, *parts).is_dir():
                parts.pop()
            pairs.add((path.parent.relative_to(ROOT / package).parts, tuple(parts)))
    return {(source, target) for source, target in pairs if source != target}


@pytest.mark.parametrize("package", ORDER)
def test_a_folder_imports_only_from_those_below_it(package):
    rank = ORDER[package].index
    crossing = {(source[0], target[0]) for source, target in folder_imports(package) if source and target}
    assert len(crossing) > 8
    assert [(source, target) for source, target in crossing if rank(target) > rank(source)] == []


@pytest.mark.parametrize("package", ORDER)
def test_no_imports_run_in_a_circle_between_subfolders(package):
    sorter = TopologicalSorter()
    for source, target in folder_imports(package):
        sorter.add(source, target)
    assert len(list(sorter.static_order())) > len(ORDER[package])


@pytest.mark.parametrize("package", ORDER)
def test_no_imports_run_in_a_circle_between_files(package):
    """Imports within functions count too, as they only hide a circle. Those for types alone never run."""
    sorter = TopologicalSorter()
    for path, name in imports(package, for_types=False):
        parts = name.split(".")
        while parts[0] == package:
            files = ROOT.joinpath(*parts).with_suffix(".py"), ROOT.joinpath(*parts, "__init__.py")
            if target := next((file for file in files if file.exists()), None):
                sorter.add(path, target)
                break
            parts.pop()
    assert len(list(sorter.static_order())) > 100


def test_the_core_imports_only_the_standard_library_and_networkx_on_demand():
    inside = {*sys.stdlib_module_names, "bicrit_core"}
    outside = {
        (path.name, name) for path, name in imports("bicrit_core") if name.partition(".")[0] not in inside
    }
    assert {(file, name.partition(".")[0]) for file, name in outside} == {
        ("networkx_graphs.py", "networkx"),
        ("graph_files.py", "networkx"),
    }
