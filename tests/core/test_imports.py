"""Imports between the core's folders go one way, and the core needs only the standard library."""

import ast
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name

from tests.support import ROOT

CORE = ROOT / "bicrit_core"
#: The folders that each top-level folder may import from. All may import the modules beside them.
ALLOWED = {
    "engine": set(),
    "formats": set(),
    "examples": {"engine"},
    "simplex": {"engine"},
    "front": {"engine"},
    "listing": {"engine", "simplex", "front"},
    "cli": {"formats", "simplex", "front", "listing"},
}
#: The two entry points stand above every folder, and `serve` starts the explorer.
EXEMPT = {CORE / "__init__.py", CORE / "__main__.py", CORE / "cli" / "serve.py"}


def imports():
    """(file, dotted name) for everything that the core imports, inside functions too."""
    for path in sorted(set(CORE.rglob("*.py")) - EXEMPT):
        package = ".".join(path.parent.relative_to(ROOT).parts)
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), package)
                yield from ((path, f"{module}.{alias.name}") for alias in node.names)


def folder_imports():
    """(importing folder, imported folder), each as its path within the core."""
    pairs = set()
    for path, name in imports():
        package, *parts = name.split(".")
        if package == "bicrit_core":
            while not CORE.joinpath(*parts).is_dir():
                parts.pop()
            pairs.add((path.parent.relative_to(CORE).parts, tuple(parts)))
    return {(source, target) for source, target in pairs if source != target}


def test_no_imports_run_in_a_circle_between_folders():
    sorter = TopologicalSorter()
    for source, target in folder_imports():
        sorter.add(source, target)
    order = list(sorter.static_order())
    assert order.index(("engine",)) < order.index(("front", "window")) < order.index(("front",))


def test_each_top_level_folder_imports_only_those_below_it():
    crossing = {
        (source[0], target[0])
        for source, target in folder_imports()
        if source and target and source[0] != target[0]
    }
    assert {(source, target) for source, target in crossing if target not in ALLOWED[source]} == set()


def test_only_the_networkx_bridge_imports_outside_the_standard_library():
    inside = {*sys.stdlib_module_names, "bicrit_core"}
    outside = {(path.name, name) for path, name in imports() if name.partition(".")[0] not in inside}
    assert outside == {("networkx_graphs.py", "networkx")}
