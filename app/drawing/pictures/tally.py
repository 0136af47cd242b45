"""A picture of the efficient flows, each as a small box (`Chip`), stacked above its non-dominated point.

A box is filled if pivots reach the flow, and hollow if they miss it.
"""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

from bicrit_core.network import Image
from bicrit_core.notation import KIND_NAMES

from ...narration import words
from ...protocol import events
from ..geometry.labels import text_width
from ..palette import CHIPS, POINTS, Stroke, Symbol
from ..scene import Box, Line, Marker, Scene, Target, Text
from .legend import Key, add_legend, legend_height

_NAMES = {"basic": "flow of an efficient STS", "intermediate": "passed on a pivot", "missed": "missed"}
#: The height beneath the stacks for each point's marker and values, in picture units.
_FOOT = 46
#: A flow's box must be `_TALL` picture units high to hold the flow's number, and is at most `_TALLEST` high.
_TALL, _TALLEST = 20, 40


class Chip(NamedTuple):
    #: The paper's number for the flow, if it has one.
    label: str
    outcome: str
    tip: str
    step: int


class Stack(NamedTuple):
    y: Image
    kind: str
    missed: bool
    chips: list[Chip]


def draw_tally(stacks: Sequence[Stack], step: int, width: float, height: float) -> Scene:
    keys = [Key(name, Symbol("square", 12, *CHIPS[outcome][:2])) for outcome, name in _NAMES.items()]
    # A long front is split into pages, and the page that holds the current step's flow is shown.
    most = max(4, int(width // 14))
    if len(stacks) > most:
        at = next(
            (index for index, stack in enumerate(stacks) if any(c.step == step for c in stack.chips)), 0
        )
        first = at - at % most
        keys.append(Key(f"points {first + 1} to {min(len(stacks), first + most)} of {len(stacks)}"))
        stacks = stacks[first : first + most]
    scene = Scene(
        width, height - legend_height(keys, width), "The efficient flows at each point, reached or missed."
    )
    floor, lanes = scene.height - _FOOT, [1]
    tall = min(_TALLEST, max(_TALL, (floor - 8) / max(len(stack.chips) for stack in stacks)))
    # A stack that is too high for the picture is split into several columns, which `lanes` counts. The boxes
    # shrink until all the columns fit across the picture with boxes that are not much narrower than they are
    # high.
    while tall > 1:
        rows = max(1, int((floor - 4) // tall))
        lanes = [ceil(len(stack.chips) / rows) for stack in stacks]
        wide = min(46, (width - 12) / (sum(lanes) + 0.12 * len(stacks)))
        if wide >= 0.6 * tall:
            break
        tall *= 0.85
    spacing = min(24, (width - 12 - wide * sum(lanes)) / len(stacks))
    x = (width - wide * sum(lanes) - spacing * (len(stacks) - 1)) / 2
    scene.backdrop.append(Line(((6, floor + 2), (width - 6, floor + 2)), Stroke("dominated", 1)))
    labelled = tall >= _TALL and all(text_width(c.label, 12.5) + 3 <= wide for s in stacks for c in s.chips)
    captioned = all(
        text_width(words.number(v), 12) < wide * n + spacing - 4
        for s, n in zip(stacks, lanes, strict=True)
        for v in s.y
    )
    for stack, count in zip(stacks, lanes, strict=True):
        for index, chip in enumerate(stack.chips):
            fill, edge, ink = CHIPS[chip.outcome]
            at_x, at_y = x + wide * (index % count + 0.5), floor - tall * (index // count + 0.5)
            size = wide - min(3, wide / 5), tall - min(3, tall / 5)
            scene.boxes.append(Box(at_x, at_y, *size, fill, edge, min(1.6, tall / 8), chip.tip))
            if chip.step == step:
                scene.nodes.append(Box(at_x, at_y, wide + 7, tall + 7, "pivot", "pivot", 1, "current"))
            if labelled and chip.label:
                scene.texts.append(Text(at_x, at_y + 0.5, chip.label, 12.5, ink, True))
            scene.targets.append(
                Target(at_x, at_y, max(wide, tall) / 2, chip.tip, events.ROW, str(chip.step))
            )
        _draw_foot(scene, stack, x + wide * count / 2, floor, captioned)
        x += wide * count + spacing
    return add_legend(scene, keys)


def _draw_foot(scene: Scene, stack: Stack, x: float, floor: float, captioned: bool) -> None:
    symbol = POINTS[stack.kind]._replace(size=10)
    scene.points.append(
        Marker(x, floor + 12, symbol._replace(fill="missed", edge="missed") if stack.missed else symbol)
    )
    scene.targets.append(Target(x, floor + 18, 14, f"{words.vector(stack.y)} {KIND_NAMES[stack.kind]}"))
    for row, value in enumerate(stack.y if captioned else ()):
        scene.texts.append(
            Text(x, floor + 26 + 13 * row, words.number(value), 12, "missed" if stack.missed else "soft")
        )
