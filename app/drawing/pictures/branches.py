"""The picture of a branch-and-bound tree, from the root down."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ...protocol import events
from ..geometry.labels import text_width
from ..palette import Stroke, Symbol
from ..scene import XY, Box, Line, Marker, Scene, Target, Text
from .legend import Key, add_legend, legend_height

_SYMBOLS = {
    "fractional": Symbol("circle", 11, "paper", "pivot"),
    "whole": Symbol("square", 11, "enter", "enter"),
    "no better": Symbol("circle", 11, "soft", "soft"),
    "infeasible": Symbol("triangle", 12, "paper", "soft"),
}
#: A tree of more nodes than this would be unreadable, so only its list is offered.
_MOST = 400


class BranchNode(NamedTuple):
    """A node of the tree. One that is not `shown` yet keeps its place."""

    parent: int | None
    bound: str
    outcome: str
    step: int
    shown: bool


def draw_branches(branches: Sequence[BranchNode], current: int | None, width: float, height: float) -> Scene:
    if not any(branch.shown for branch in branches):
        return Scene(width, height).say("A new tree begins.")
    if len(branches) > _MOST:
        return Scene(width, height).say(f"More than {_MOST} nodes: see the list.")
    cells, leaves, levels = _grid(branches)
    wide = max(text_width(text, 13) for branch in branches for text in branch[1:3]) + 8
    # A deep, thin tree fits better growing sideways.
    for down in (True, False):
        columns, rows = (leaves, levels) if down else (levels, leaves)
        if named := columns * (wide + (4 if down else 10)) <= width and rows * (40 if down else 36) <= height:
            break
    keys = [] if named else [Key(name, symbol) for name, symbol in _SYMBOLS.items()]
    scene = Scene(
        width,
        height - legend_height(keys, width),
        "The branch-and-bound tree. The list beside it has its nodes.",
    )
    across, tall = min(width / columns, wide + 50), min(scene.height / rows, 62)
    left, top = (width - across * columns) / 2, (scene.height - tall * rows) / 2
    places = [
        (left + across * (x + 0.5), top + tall * (y + 0.5))
        for x, y in (c if down else c[::-1] for c in cells)
    ]
    for index, (branch, (x, y)) in enumerate(zip(branches, places, strict=True)):
        if not branch.shown:
            continue
        if branch.parent is not None:
            scene.lines.append(Line((places[branch.parent], (x, y)), Stroke("soft", 1.4), "branch"))
        symbol, tag = _SYMBOLS[branch.outcome], f"{branch.bound}: {branch.outcome}"
        if named:
            scene.boxes.append(
                Box(x, y, wide, 32, "glow" if index == current else "paper", symbol.edge, 1.6, tag)
            )
            scene.texts.append(Text(x, y - 7, branch.bound, 13, bold=True))
            scene.texts.append(Text(x, y + 7, branch.outcome, 13, "ink" if index == current else symbol.edge))
        else:
            scene.points.append(Marker(x, y, symbol, 1.5, tag))
            if index == current:
                scene.markers.append(Marker(x, y, Symbol("circle", 20, "", "pivot"), 3, "current"))
        scene.targets.append(Target(x, y, 22 if named else 9, tag, events.ROW, str(branch.step)))
    return add_legend(scene, keys)


def _grid(branches: Sequence[BranchNode]) -> tuple[list[XY], int, int]:
    """Return each node's column and depth, and the numbers of leaves and of levels.

    Each leaf gets the next column, and each parent is centred over its children. In `branches`, a parent
    comes before its children.
    """
    children, depths = defaultdict(list), [0] * len(branches)
    for index, branch in enumerate(branches):
        if branch.parent is not None:
            children[branch.parent].append(index)
            depths[index] = depths[branch.parent] + 1
    columns, leaves, stack = [0.0] * len(branches), 0, [0]
    while stack:
        index = stack.pop()
        stack += children[index][::-1]
        if not children[index]:
            columns[index], leaves = leaves, leaves + 1
    for index in reversed(range(len(branches))):
        if children[index]:
            columns[index] = sum(columns[child] for child in children[index]) / len(children[index])
    return list(zip(columns, depths, strict=True)), leaves, max(depths) + 1
