"""Labels in criterion space: captions beside a spot, and arrows that end at their own labels."""

from collections.abc import Sequence
from typing import NamedTuple

from ..geometry.labels import WAYS, Rect, beside, best_place, text_width
from ..geometry.routes import trace
from ..palette import Stroke, Symbol
from ..scene import XY, Box, Line, Marker, Scene, Text, distance, unit

#: The places that are tried round a caption's spot, each as a penalty, a distance and a direction from
#: `WAYS`. The best is close by, above and to the right.
_CAPTION_PLACES = sorted(
    (gap / 12 + abs(way - 2) / 20, gap, way) for gap in (1, 10, 20, 32, 48) for way in range(len(WAYS))
)

#: The room that a caption leaves round the ring of another point, in picture units.
_RING_CLEAR = 10
#: A caption that is further than this from its spot has a leader.
_LONGEST_UNLED = 20


#: The ring round the current point, and the width of its line.
CURRENT = Symbol("circle", 25, "", "pivot"), 3.5


class Caption(NamedTuple):
    anchor: Rect
    text: str
    colour: str


class Arrow(NamedTuple):
    direction: XY
    text: str
    chosen: bool


def draw_current(scene: Scene, place: XY) -> None:
    scene.markers.append(Marker(*place, *CURRENT, "current"))
    scene.markers.append(Marker(*place, Symbol("circle", 5, "pivot", "pivot"), tag="current centre"))


def draw_captions(scene: Scene, area: Rect, captions: Sequence[Caption]) -> None:
    # A caption keeps well clear of any ring but its own, or it would be taken for that point's.
    rings = [Rect(m.x, m.y, m.symbol.size, m.symbol.size) for m in scene.markers if m.tag == "ringed"]
    taken = [caption.anchor for caption in captions[:1]]
    taken += [ring.grown(_RING_CLEAR) for ring in rings if not any(own.holds(ring[:2]) for own in taken)]
    avoid = _outlines(scene) + [point for line in scene.lines[-12:] for point in trace(line.points, 14)]
    for anchor, text, colour in captions:
        width = _width(text)
        options = (
            (beside(anchor, width + 8, 28, gap, way), penalty) for penalty, gap, way in _CAPTION_PLACES
        )
        reach = Rect(anchor.x, anchor.y, 2 * width + 110, 150)
        if place := best_place(options, area, taken, list(filter(reach.holds, avoid))):
            taken.append(place)
            _draw_leader(scene, anchor, place, colour)
            _draw_label(scene, place, text, colour)


def _draw_leader(scene: Scene, anchor: Rect, place: Rect, colour: str) -> None:
    """Join a caption to its spot, if it lies so far off that it could be taken for another point's."""
    end = Rect(anchor.x, anchor.y, 0, 0).nudged_into(place.grown(-7))[:2]
    (dx, dy), radius = unit(anchor[:2], end), anchor.width / 2
    if distance(anchor[:2], end) > radius + _LONGEST_UNLED:
        start = anchor.x + dx * radius, anchor.y + dy * radius
        scene.lines.append(Line((start, end), Stroke(colour, 1.5), "leader"))


def draw_arrows(scene: Scene, area: Rect, start: XY, arrows: Sequence[Arrow]) -> None:
    """Draw labelled arrows from `start`, each with a length that puts its label clear of the other labels.

    The label lies at the arrow's tip. If no length gives it a free place, the arrow is short and unlabelled.
    """

    def reach(direction: XY, length: float) -> XY:
        return start[0] + direction[0] * length, start[1] + direction[1] * length

    taken = [Rect(*start, 30, 30)]
    for arrow in arrows:
        (dx, dy), width = arrow.direction, _width(arrow.text)
        shafts = [
            reach(a.direction, length) for a in arrows if a is not arrow for length in range(20, 130, 10)
        ]
        lengths = {}
        for length in (120, 150, 90, 180, 210, 240, 60, 40):
            x, y = reach(arrow.direction, length)
            # The label lies to the right of the tip; for a steep arrow it may also lie beneath.
            for across, down in ((2, 0), (-width / 2, 12), (-width + 10, 12))[: 3 if dy > dx else 1]:
                lengths[Rect(x + width / 2 + across, y + down, width + 2, 22).nudged_into(area)] = length
        fitting = [
            (rect, rank / 8)
            for rank, (rect, length) in enumerate(lengths.items())
            if area.holds(reach(arrow.direction, length))
        ]
        place = best_place(fitting, area, taken, shafts + _outlines(scene))
        colour, tip = (
            "enter" if arrow.chosen else "soft",
            reach(arrow.direction, lengths[place] if place else 40),
        )
        scene.arrow((start, tip), Stroke(colour, 3.4 if arrow.chosen else 1.8), f"ray {arrow.text}")
        if place:
            taken += [place, *(Rect(*point, 2, 2) for point in trace((start, tip), 12))]
            _draw_label(scene, place, arrow.text, colour)


def _outlines(scene: Scene) -> list[XY]:
    """Return four corner points for each non-dominated point's marker, which labels should not cover."""
    markers = [marker for marker in scene.points[-300:] if marker.symbol.fill != "dominated"]
    return [(marker.x + dx, marker.y + dy) for marker in markers for dx in (-4, 4) for dy in (-4, 4)]


def _width(text: str) -> float:
    return text_width(text, 14) + 12


def _draw_label(scene: Scene, place: Rect, text: str, colour: str) -> None:
    scene.boxes.append(Box(place.x, place.y, _width(text), 20, "paper", colour))
    scene.texts.append(Text(place.x, place.y + 0.5, text, 14, colour, True, tag="caption"))
