"""Draws a seeded sample from all the mutants that mutmut's operators can make of the source."""

import difflib
import random
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import libcst as cst
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators

#: These operators only respell a string, and the tests are not meant to fix every message to the letter.
_RESPELLING = ("string.wrap", "string.lower", "string.upper")


@dataclass(frozen=True)
class Mutant:
    """One small change to one file. `source` is the whole file after the change."""

    path: str
    line: int
    operator: str
    diff: str
    source: str


@dataclass(frozen=True)
class _Change:
    path: str
    module: cst.Module
    line: int
    operator: str
    old: cst.CSTNode
    new: cst.CSTNode


def source_files(root: Path, folders: list[str]) -> list[str]:
    """The product's Python files. The site's builder is left out, because users do not run it."""
    paths = (path.relative_to(root).as_posix() for name in folders for path in (root / name).rglob("*.py"))
    return sorted(path for path in paths if not path.startswith("app/site/"))


def sample(root: Path, folders: list[str], count: int, seed: int) -> tuple[list[Mutant], int]:
    """Return `count` mutants, each as likely as any other, and the number that they were drawn from."""
    changes = [change for path in source_files(root, folders) for change in _changes(root, path)]
    return [_applied(change) for change in random.Random(seed).sample(changes, count)], len(changes)


def _changes(root: Path, path: str) -> Iterator[_Change]:
    wrapper = MetadataWrapper(cst.parse_module((root / path).read_text("utf-8")), unsafe_skip_copy=True)
    positions = wrapper.resolve(PositionProvider)
    for node in _nodes(wrapper.module):
        for node_type, name, operator in mutation_operators:
            if isinstance(node, node_type) and name not in _RESPELLING:
                for new in operator(node):
                    yield _Change(path, wrapper.module, positions[node].start.line, name, node, new)


def _nodes(node: Any) -> Iterator[cst.CSTNode]:
    """Yield a node and all below it, but for type annotations, which do not run."""
    if not isinstance(node, cst.Annotation):
        yield node
        for child in node.children:
            yield from _nodes(child)


def _applied(change: _Change) -> Mutant:
    before, after = change.module.code, change.module.deep_replace(change.old, change.new).code
    _, _, *lines = difflib.unified_diff(before.splitlines(), after.splitlines(), n=0, lineterm="")
    diff = "\n".join(f"{line[0]} {line[1:].strip()}" for line in lines if not line.startswith("@@"))
    return Mutant(change.path, change.line, change.operator, diff, after)
