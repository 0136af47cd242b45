"""How much of each network is labelled at 1280×600, judged from the drawn shapes alone.

Run `.venv/bin/python -m benchmarks.labels`. Each network is drawn in the middle of its first pivots.
"""

import sys
from collections.abc import Iterator
from itertools import combinations, islice, pairwise
from math import dist
from typing import NamedTuple

from app import events
from app.drawing.geometry.labels import Rect, text_width
from app.drawing.pictures.network import NetworkMarks, draw_network
from app.drawing.scene import XY, Line, Scene
from app.model.store import Store
from bicrit_core import Network, link

from .drawing_networks import families

SIZE, SEEDS, STEPS = (1280, 600), (1, 2, 3), 8
#: Up to these numbers of arcs, every flow is to be labelled, and all the other numbers too.
MOST_FOR_FLOWS, MOST_FOR_ALL = 110, 40


class Faults(NamedTuple):
    """The names of what a picture gets wrong."""

    flows_missing: list[str]
    others_missing: list[str]
    covering: list[str]
    #: Labels and signs that another arc is as near to as their own.
    astray: list[str]
    small: list[str]


def faults_of(scene: Scene, network: Network, marks: NetworkMarks) -> Faults:
    names, said = network.arc_names, {(text.tag, text.text[0]) for text in scene.texts}
    tags = {tag for tag, _ in said}
    flowing = [name for name, amount in zip(names, marks.flow or (), strict=False) if amount]
    others = [f"costs {name}" for name in names if f"note {name}" not in tags]
    for node, supply in zip(network.nodes, network.supplies, strict=True):
        letters = ("s" if supply > 0 else "d" if supply else "") + ("π" if marks.potentials else "")
        others += [f"{start} {node}" for start in letters if (f"beside {node}", start) not in said]
    shapes = [
        (box.tag, Rect(*box[:4])) for box in (*scene.nodes, *scene.boxes) if not box.tag.startswith("beside")
    ]
    shapes += [
        (text.tag, Rect(text.x, text.y, text_width(text.text, text.size), text.size))
        for text in scene.texts
        if text.tag.startswith("sign") or (text.part and text.part.kind == "note")
    ]
    # A label with a leader belongs to the arc at which the leader starts.
    starts = {line.tag.removesuffix(" leader"): line.points[0] for line in scene.lines if _is_leader(line)}
    centres = [
        (box.tag, starts.get(box.tag, box[:2]))
        for box in scene.boxes
        if box.part and box.part.kind == "label"
    ]
    centres += [
        (text.tag.removeprefix("sign "), text[:2]) for text in scene.texts if text.tag.startswith("sign")
    ]
    return Faults(
        [name for name in flowing if f"flow {name}" not in tags],
        others,
        [
            f"{a} and {b}"
            for (a, first), (b, second) in combinations(shapes, 2)
            if first.overlap(second) > 0.5
        ],
        [name for name, centre in centres if _nearest_arc(scene, centre) != name],
        [text.tag for text in scene.texts if text.size < 11],
    )


def _is_leader(line: Line) -> bool:
    return line.tag.endswith(" leader")


def _nearest_arc(scene: Scene, point: XY) -> str:
    tips = {head.tag: head.points[0] for head in scene.heads}

    def away(line: Line) -> float:
        return min(_from_segment(point, a, b) for a, b in pairwise([*line.points, tips[line.tag]]))

    return min((line for line in scene.lines if not _is_leader(line)), key=away).tag.rpartition(" ")[0]


def _from_segment(point: XY, a: XY, b: XY) -> float:
    dx, dy = b[0] - a[0], b[1] - a[1]
    share = min(1, max(0, ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy or 1)))
    return dist(point, (a[0] + share * dx, a[1] + share * dy))


def first_steps(network: Network) -> Iterator[NetworkMarks]:
    """The marks of the parametric method's steps. The front is not needed, so its search is stopped."""
    store = Store()
    events.exchange(store, [("link", link(network)), ("method", "parametric")])
    store.study.front.cancelled = True
    while True:
        while store.study.working:
            events.exchange(store, [])
        yield store.frame.network
        events.exchange(store, [("go", "next")])


def main() -> int:
    print("| Family | Pictures | Flows missing | Other numbers missing | Covering | Astray | Under 11 px |")
    print("|---|---|---|---|---|---|---|")
    seeded, total = [families(seed) for seed in SEEDS], 0
    for family in seeded[0]:
        networks = [n for made in seeded for n in made[family].values() if len(n.arcs) <= MOST_FOR_FLOWS]
        found = []
        for network in networks:
            for marks in islice(first_steps(network), STEPS):
                faults = faults_of(draw_network(network, marks, *SIZE), network, marks)
                found.append(
                    faults if len(network.arcs) <= MOST_FOR_ALL else faults._replace(others_missing=[])
                )
        counts = [sum(map(len, column)) for column in zip(*found, strict=True)]
        total += sum(counts)
        print(f"| {family} | {len(found)} | {' | '.join(map(str, counts))} |", flush=True)
    return 1 if total else 0


if __name__ == "__main__":
    sys.exit(main())
