"""The picture of criterion space: points by kind, the hull, and what the current step adds."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from bicrit_core.network import Image

from ...narration import words
from ...protocol import events
from ..geometry.axes import Axes, Window, make_axes, window_around
from ..geometry.labels import Rect
from ..palette import POINTS, Stroke, Symbol
from ..scene import XY, Area, Line, Marker, Scene, Target, distance, unit
from .captions import Arrow, Caption, draw_arrows, draw_captions
from .legend import Key

HULL, PATH = Stroke("soft", 1.6), Stroke("pivot", 4)
GUIDE = Stroke("guide", 2.4, (9, 5))
RING = Symbol("circle", 21, "", "guide")
CURRENT = Symbol("circle", 25, "", "pivot")


@dataclass(frozen=True, eq=False)
class PointSet:
    """The known points, each with its kind. It is compared by identity, so its drawing can be reused."""

    criteria: tuple[str, str]
    resolution: Fraction
    front: Sequence[tuple[Image, str]] = ()
    dominated: Sequence[Image] = ()
    hull: Sequence[Image] = ()
    missed: frozenset[Image] = frozenset()


class Guide(NamedTuple):
    """A whole line, such as the weighted-sum line. `shade` greys out what lies above a level line."""

    through: Image
    direction: Image
    label: str
    shade: bool = False


class Ray(NamedTuple):
    """A direction in which a pivot would move the current point."""

    direction: Image
    label: str
    chosen: bool = False


@dataclass(frozen=True)
class ScatterMarks:
    """`point_set` replaces the network's own points; `extent` is what else the window must hold."""

    current: Image | None = None
    path: Sequence[tuple[Image, Image]] = ()
    path_name: str = "path"
    ahead: tuple[Image, Image] | None = None
    guide: Guide | None = None
    rays: Sequence[Ray] = ()
    ringed: Sequence[Image] = ()
    ring_name: str = ""
    extent: Sequence[Image] = ()
    front_only: bool = False
    point_set: PointSet | None = None

    def legend(self, point_set: PointSet) -> list[Key]:
        kinds = {kind for _, kind in point_set.front} | ({"dominated"} if point_set.dominated else set())
        keys = [Key(kind, symbol) for kind, symbol in POINTS.items() if kind in kinds]
        if point_set.missed:
            keys.append(Key("missed", Symbol("circle", 12, "missed", "missed")))
        if self.path:
            keys.append(Key(self.path_name, PATH))
        if self.ringed:
            keys.append(Key(self.ring_name, RING))
        return keys


def scatter_axes(
    point_set: PointSet, marks: ScatterMarks, zoom: Window | None, width: float, height: float
) -> tuple[Axes, Scene] | None:
    corners = [*_corners(point_set, marks.front_only), *marks.extent, *filter(None, [marks.current])]
    if not corners:
        return None
    return make_axes(
        zoom or window_around(corners, point_set.resolution),
        point_set.resolution,
        point_set.criteria,
        width,
        height,
    )


def draw_scatter(
    point_set: PointSet, marks: ScatterMarks, zoom: Window | None, width: float, height: float
) -> Scene:
    found = scatter_axes(point_set, marks, zoom, width, height)
    if found is None:
        return Scene(width, height).say("No points to show.")
    axes, base = found
    hull, points, targets = _draw_points(point_set, axes)
    scene = Scene(
        width, height, backdrop=base.backdrop + hull, points=points, texts=list(base.texts), targets=targets
    )
    at = f" The current point is {words.vector(marks.current)}." if marks.current else ""
    scene.description = f"Criterion space.{at} The Points table lists the non-dominated points."
    scene.areas += _gaps(point_set, axes)
    wanted: list[Caption] = []
    for a, b in marks.path:
        _segment(scene, axes, a, b, PATH, "path")
    if marks.ahead:
        _segment(scene, axes, *marks.ahead, Stroke("pivot", 2.4, (3, 5)), "ahead")
    for x, y in filter(axes.area.holds, map(axes.place, marks.ringed)):
        scene.markers.append(Marker(x, y, RING, 2.2, "ringed"))
    if marks.current and axes.area.holds(spot := axes.place(marks.current)):
        scene.markers.append(Marker(*spot, CURRENT, 3.5, "current"))
        scene.markers.append(Marker(*spot, Symbol("circle", 5, "pivot", "pivot")))
        lines = [(ends, ray) for ray in marks.rays if (ends := axes.line(marks.current, ray.direction))]
        draw_arrows(scene, axes.area, spot, [Arrow(unit(*ends), *ray[1:]) for ends, ray in lines])
        wanted += [] if lines else [Caption(Rect(*spot, 26, 26), words.vector(marks.current), "pivot")]
    if marks.guide:
        wanted += _draw_guide(scene, axes, marks.guide)
    draw_captions(scene, axes.area, wanted)
    return scene


@lru_cache(maxsize=4)
def _corners(point_set: PointSet, front_only: bool) -> list[Image]:
    points = [y for y, _ in point_set.front] + ([] if front_only else list(point_set.dominated))
    return [(pick(y[0] for y in points), pick(y[1] for y in points)) for pick in (min, max)] if points else []


@lru_cache(maxsize=4)
def _draw_points(point_set: PointSet, axes: Axes) -> tuple[list[Line], list[Marker], list[Target]]:
    """The hull and the points. Of several points of a kind on one spot, one is drawn; zooming parts them."""
    hull = [
        Line(ends, HULL, "hull")
        for a, b in pairwise(map(axes.place, point_set.hull))
        if (ends := axes.clip(a, b))
    ]
    area, grid = axes.area, 3 if len(point_set.front) > 1500 else 0.001
    spots: dict[tuple[str, int, int], tuple[XY, Image, str]] = {}
    for y, kind in [*((y, "dominated") for y in point_set.dominated), *point_set.front]:
        if area.holds(spot := axes.place(y)):
            spots[kind, round(spot[0] / grid), round(spot[1] / grid)] = spot, y, kind
    shown = sum(kind != "dominated" for _, _, kind in spots.values())
    scale = 1 if shown <= 45 else 0.7 if shown <= 150 else 0.45
    order = list(POINTS)[::-1]
    markers, targets = [], []
    for spot, y, kind in sorted(spots.values(), key=lambda item: order.index(item[2])):
        symbol = POINTS[kind]
        if y in point_set.missed:
            symbol = symbol._replace(fill="missed", edge="missed", size=symbol.size + 2)
        if kind != "dominated":
            symbol = symbol._replace(size=symbol.size * (max(scale, 0.7) if kind == "extreme" else scale))
        tip = f"{words.vector(y)} {kind}{', missed' if y in point_set.missed else ''}"
        markers.append(Marker(*spot, symbol, 1.4 * scale, tip))
        targets.append(Target(*spot, 8 if kind == "dominated" else 14, tip, events.POINT, f"{y[0]},{y[1]}"))
    return hull, markers, targets


@lru_cache(maxsize=4)
def _gaps(point_set: PointSet, axes: Axes) -> list[Area]:
    """The triangles between neighbouring reached points in which missed points lie."""
    if not point_set.missed:
        return []
    reached = [index for index, (y, _) in enumerate(point_set.front) if y not in point_set.missed]
    ends = [
        (axes.place(point_set.front[i][0]), axes.place(point_set.front[j][0]))
        for i, j in pairwise(reached)
        if j > i + 1
    ]
    return [
        Area((a, (b[0], a[1]), b), "blush", "gap")
        for a, b in ends
        if axes.area.holds(a) and axes.area.holds(b)
    ]


def _segment(scene: Scene, axes: Axes, a: Image, b: Image, stroke: Stroke, tag: str) -> None:
    if a != b and (ends := axes.clip(axes.place(a), axes.place(b))):
        scene.lines.append(Line(ends, stroke, tag))


def _draw_guide(scene: Scene, axes: Axes, guide: Guide) -> list[Caption]:
    ends = axes.line(guide.through, guide.direction)
    if ends is None:
        return []
    if guide.shade:
        top = axes.y.end
        scene.areas.append(Area((*ends, (ends[1][0], top), (ends[0][0], top)), "shade", "excluded"))
    scene.lines.insert(0, Line(ends, GUIDE, "guide"))
    here = axes.place(guide.through)
    near, far = sorted(ends, key=lambda end: distance(end, here))
    spot = far[0] + (near[0] - far[0]) * 0.1, far[1] + (near[1] - far[1]) * 0.1
    return [Caption(Rect(*spot, 6, 6), guide.label, "guide")]
