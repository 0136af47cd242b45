"""Finds which tests reach each mutant, from one run of the suite on a copy with probes in it.

Only the sampled places get a probe, so this run is hardly slower than a plain one.
"""

import ast
from collections import defaultdict
from pathlib import Path

from .mutants import Mutant, source_files

#: The module that the probes call. It also works in the programs that a test starts.
_PROBE = """
import os
seen = set()
def reach(number):
    if number not in seen:
        seen.add(number)
        test = os.environ.get("PYTEST_CURRENT_TEST", "").rpartition(" (")[0]
        with open({log!r}, "a", encoding="utf-8") as log:
            log.write(f"{{number}} {{test}}\\n")
def pytest_runtest_logstart():
    seen.clear()
"""
PROBE_MODULE = "bicrit_core._probe"


def insert_probes(copy: Path, mutants: list[Mutant], log: Path) -> None:
    """Put a probe before the statement that holds each mutant.

    A statement outside any function runs only on import, so there the probes go before each statement
    that mentions the name which it defines.
    """
    trees = {
        path: ast.parse((copy / path).read_text("utf-8"))
        for path in source_files(copy, ["bicrit_core", "app"])
    }
    statements = {path: _statements_in_functions(tree) for path, tree in trees.items()}
    mentions = defaultdict(set)
    for statement in (statement for found in statements.values() for statement in found):
        for node in ast.walk(statement):
            mentions[getattr(node, "id", None) or getattr(node, "attr", None)].add(statement)
    probes = defaultdict(list)
    for number, mutant in enumerate(mutants):
        holders = [statement for statement in statements[mutant.path] if _holds(statement, mutant.line)]
        if holders:
            places = {max(holders, key=lambda statement: statement.lineno)}
        else:
            names = _names_defined(trees[mutant.path], mutant.line)
            places = {statement for name in names for statement in mentions[name]}
        for statement in places:
            probes[statement].append(number)
    for path, tree in trees.items():
        (copy / path).write_text(ast.unparse(_Prober(probes).generic_visit(tree)), "utf-8")
    (copy / "bicrit_core/_probe.py").write_text(_PROBE.format(log=str(log)), "utf-8")


def tests_by_mutant(log: Path) -> dict[int, set[str]]:
    """Read the probes' log. The test named "" stands for code that ran while the tests were imported."""
    tests = defaultdict(set)
    for line in log.read_text("utf-8").splitlines():
        number, _, test = line.partition(" ")
        tests[int(number)].add(test)
    return tests


def _statements_in_functions(tree: ast.Module) -> list[ast.stmt]:
    functions = (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))
    inside = (node for function in functions for part in function.body for node in ast.walk(part))
    return [node for node in inside if isinstance(node, ast.stmt)]


def _holds(statement: ast.stmt, line: int) -> bool:
    return statement.lineno <= line <= (statement.end_lineno or line)


def _names_defined(tree: ast.Module, line: int) -> set[str]:
    """The names of the constants, fields, functions and classes whose definitions include a line."""
    names = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and _holds(node, line):
            names.add(node.name)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store) and node.lineno == line:
            names.add(node.id)
    return names


class _Prober(ast.NodeTransformer):
    def __init__(self, probes: dict[ast.stmt, list[int]]) -> None:
        self._probes = probes

    def visit(self, node: ast.AST) -> ast.AST | list[ast.stmt]:
        self.generic_visit(node)
        if not isinstance(node, ast.stmt) or node not in self._probes:
            return node
        calls = (f"__import__('{PROBE_MODULE}')._probe.reach({number})" for number in self._probes[node])
        return [*ast.parse("\n".join(calls)).body, node]
