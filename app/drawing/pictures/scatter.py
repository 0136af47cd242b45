"""The picture of criterion space: points by kind, the hull, and what the current step adds."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import pairwise

from bicrit_core.network import Image
from bicrit_core.notation import KIND_NAMES

from ...narration import kinds, words
from ...protocol import events
from ..geometry.axes import Window
from ..geometry.labels import Rect
from ..geometry.routes import trace
from ..palette import POINTS, Stroke, Symbol
from ..scene import XY, Area, Line, Marker, Scene, Target, distance, unit
from .captions import Arrow, Caption, draw_arrows, draw_captions, draw_current
from .scatter_marks import (
    AHEAD,
    CONTINUOUS_FRONT,
    PATH,
    RING,
    UNSEARCHED,
    WHOLE_POINT,
    Goal,
    Guide,
    Ray,
    ScatterMarks,
)
from .scatter_pivots import draw_cost_by_pivot
from .scatter_points import MOST_UNTHINNED, SPACING, PointSet, thin_heights, thin_staircase
from .scatter_projection import Projection, project

__all__ = ["Goal", "Guide", "PointSet", "Ray", "ScatterMarks", "draw_scatter"]

HULL = Stroke("soft", 1.6)
GUIDE = Stroke("guide", 2.4, (9, 5))
_HANDLE = Symbol("circle", 16, "paper", "guide")


def draw_scatter(
    point_set: PointSet,
    marks: ScatterMarks,
    zoom: Window | None,
    width: float,
    height: float,
    heights: bool = False,
) -> Scene:
    """Draw criterion space, or the cost against the number of pivots for a run of pivots with one cost.

    With `heights`, the vertical axis is each point's distance in y₂ from the hull. That separates the
    unsupported points from the hull however large the front is.
    """
    if marks.by_pivot(point_set):
        return draw_cost_by_pivot(point_set, marks, width, height)
    found = project(point_set, marks, zoom, width, height, heights)
    if found is None:
        return Scene(width, height).say("No points to show.")
    projection, base = found
    fixed, area = _draw_points(projection), projection.axes.area
    scene = Scene(width, height, backdrop=base.backdrop + fixed.backdrop, texts=list(base.texts))
    scene.areas, scene.points, scene.targets = list(fixed.areas), fixed.points, list(fixed.targets)
    # Scripts read the point from this description, so its digits are not grouped.
    current = words.ungrouped(words.vector(projection.signed(marks.current))) if marks.current else ""
    what = "Criterion space, as heights above the hull." if projection.heights else "Criterion space."
    at = f" The current point is {current}." if current else ""
    scene.description = f"{what}{at} The Points table lists the non-dominated points."
    captions: list[Caption] = []
    for a, b in marks.path:
        scene.lines += _segment(projection, a, b, PATH, "path")
    if marks.ahead:
        scene.lines += _segment(projection, *marks.ahead, AHEAD, "ahead")
    for x, y in filter(area.holds, map(projection.place, marks.ringed)):
        scene.markers.append(Marker(x, y, RING, 2.2, "ringed"))
    if marks.current and area.holds(spot := projection.place(marks.current)):
        draw_current(scene, spot)
        draw_arrows(scene, area, spot, [_arrow(projection, marks.current, ray) for ray in marks.rays])
        captions += (
            [] if marks.rays else [Caption(Rect(*spot, 26, 26), projection.label(marks.current), "pivot")]
        )
    if marks.guide and not point_set.one_cost:
        captions += _draw_guide(scene, projection, marks.guide)
    if marks.goal:
        captions += _draw_goal(scene, projection, marks.goal, marks.current)
    draw_captions(scene, area, captions)
    return scene


@lru_cache(maxsize=4)
def _draw_points(projection: Projection) -> Scene:
    """What does not change from step to step: the points, the hull and the shaded regions."""
    point_set, area, scene = projection.point_set, projection.axes.area, Scene(0, 0)
    low, high = projection.y1_range
    edges = [(a, b) for a, b in pairwise(point_set.hull) if a[0] < high and b[0] > low]
    for a, b in edges:
        if ends := projection.axes.clip(projection.place(a), projection.place(b)):
            scene.backdrop.append(Line(ends, CONTINUOUS_FRONT if point_set.continuous else HULL, "hull"))
    whole = point_set.whole
    whole_symbol = WHOLE_POINT if len(whole) <= 45 else WHOLE_POINT._replace(size=2)
    for y in map(whole.__getitem__, thin_staircase(range(len(whole)), lambda i: projection.place(whole[i]))):
        if area.holds(spot := projection.place(y)):
            scene.points.append(Marker(*spot, whole_symbol, 1, f"{projection.label(y)} whole"))
            scene.targets.append(Target(*spot, 8, f"{projection.label(y)} with whole flows"))
    shown = [(projection.place(y), y, "dominated") for y in point_set.dominated] + list(
        _visible_front(projection)
    )
    shown = [item for item in shown if area.holds(item[0])]
    if projection.heights:
        # Each pair of neighbouring supported points gets its triangle. If the front is so long that only some
        # points are drawn, those triangles would be too narrow to see, so each edge of the hull gets one
        # instead.
        thinned = len(point_set.between(low, high)) > MOST_UNTHINNED
        inner = [] if thinned else [y for _, y, kind in shown if kind == "supported"]
        scene.areas += _polygons(
            projection, _triangles(sorted([*point_set.hull, *inner])), "rule", "triangle"
        )
    scene.areas += _polygons(projection, point_set.unsearched, UNSEARCHED, "unsearched")
    scene.areas += _polygons(projection, _missed_triangles(point_set), "blush", "missed")

    count = sum(kind != "dominated" for _, _, kind in shown)
    scale = 1 if count <= 45 else 0.7 if count <= 150 else 0.45 if count <= 2500 else 0.3
    order = list(POINTS)[::-1]
    for spot, y, kind in sorted(shown, key=lambda item: order.index(item[2])):
        symbol = _symbol(kind, missed := y in point_set.missed, scale)
        label, remark = projection.label(y), ", missed" if missed else ""
        tip = f"{label} {kinds.with_one_cost(kind) if point_set.one_cost else KIND_NAMES[kind]}{remark}"
        scene.points.append(Marker(*spot, symbol, 1.4 * scale, f"{label} {kind}{remark}"))
        scene.targets.append(
            Target(*spot, 8 if kind == "dominated" else 14, tip, events.POINT, f"{y[0]},{y[1]}")
        )
    return scene


@cache
def _symbol(kind: str, missed: bool, scale: float) -> Symbol:
    symbol = POINTS[kind]
    if missed:
        symbol = symbol._replace(fill="missed", edge="missed", size=symbol.size + 2)
    if kind != "dominated":
        symbol = symbol._replace(size=symbol.size * (max(scale, 0.7) if kind == "extreme" else scale))
    return symbol


def _visible_front(projection: Projection) -> Iterator[tuple[XY, Image, str]]:
    point_set, area = projection.point_set, projection.axes.area
    positions, front = point_set.between(*projection.y1_range), point_set.front
    if projection.heights:
        kept = set(
            thin_heights(point_set, positions, area.width / (SPACING + 2), area.height / (SPACING + 2))
        )
    else:
        kept = set(thin_staircase(positions, lambda index: projection.place(front[index][0])))
    if len(kept) < len(positions):
        kept.update(index for y1, _ in point_set.hull for index in point_set.between(y1, y1))
    return ((projection.place(front[index][0]), *front[index]) for index in sorted(kept))


def _triangles(points: Iterable[Image]) -> list[Sequence[Image]]:
    """Return the triangle a, (b₁, a₂), b for each two consecutive points a and b.

    If a and b are supported, any non-dominated point between them lies in that triangle.
    """
    return [(a, (b[0], a[1]), b) for a, b in pairwise(points)]


def _missed_triangles(point_set: PointSet) -> list[Sequence[Image]]:
    if not point_set.missed:
        return []
    front = [y for y, _ in point_set.front]
    reached = [index for index, y in enumerate(front) if y not in point_set.missed]
    return [_triangles((front[i], front[j]))[0] for i, j in pairwise(reached) if j > i + 1]


def _polygons(projection: Projection, polygons: Iterable[Sequence[Image]], fill: str, tag: str) -> list[Area]:
    areas, (low, high) = [], projection.y1_range
    for corners in polygons:
        if min(y[0] for y in corners) < high and max(y[0] for y in corners) > low:
            sides = pairwise((*corners, corners[0]))
            outline = (
                [place for a, b in sides for place in projection.polyline(a, b)[:-1]]
                if projection.heights
                else list(map(projection.place, corners))
            )
            if inside := projection.axes.clip_polygon(outline):
                areas.append(Area(inside, fill, tag))
    return areas


def _segment(projection: Projection, a: Image, b: Image, stroke: Stroke, tag: str) -> list[Line]:
    pieces = pairwise(projection.polyline(a, b)) if a != b else ()
    return [Line(ends, stroke, tag) for start, end in pieces if (ends := projection.axes.clip(start, end))]


def _arrow(projection: Projection, start: Image, ray: Ray) -> Arrow:
    ahead = projection.across_window(start, ray.direction)[1]
    return Arrow(unit(*projection.polyline(start, ahead)[:2]), ray.label, ray.chosen)


def _worse_side(projection: Projection, a: Image, b: Image) -> Sequence[Image]:
    """Return the corners of the region ruled out by a bound on y₁ or y₂, whose line runs from `a` to `b`.

    The region lies on the side of the greater values, and reaches to the edge of the window.
    """
    axes = projection.axes
    corners = [
        projection.point_at((x, y)) for x in (axes.x.start, axes.x.end) for y in (axes.y.start, axes.y.end)
    ]
    right, top = (max(y[k] for y in (a, b, *corners)) for k in (0, 1))
    if a[0] != b[0]:
        return a, b, (b[0], top), (a[0], top)
    bottom = min(y[1] for y in corners)
    return (a[0], bottom), (a[0], top), (right, top), (right, bottom)


def _draw_guide(scene: Scene, projection: Projection, guide: Guide) -> list[Caption]:
    a, b = projection.across_window(guide.through, guide.direction)
    if guide.shade:
        scene.areas[:0] = _polygons(projection, [_worse_side(projection, a, b)], "shade", "excluded")
    pieces = _segment(projection, a, b, GUIDE, "guide")
    if not pieces:
        return []
    scene.lines[:0] = pieces
    here = projection.place(guide.through)
    far_end = max(pieces[0].points[0], pieces[-1].points[-1], key=lambda end: distance(end, here))
    last = min(pieces, key=lambda piece: min(distance(end, far_end) for end in piece.points))
    near = max(last.points, key=lambda end: distance(end, far_end))
    spot = far_end[0] + (near[0] - far_end[0]) * 0.1, far_end[1] + (near[1] - far_end[1]) * 0.1
    if not guide.drag:
        return [Caption(Rect(*spot, 6, 6), guide.label, "guide")]
    scene.markers.append(Marker(*spot, _HANDLE, 3, "handle"))
    along = [place for piece in pieces for place in trace(piece.points, 12)]
    tip = f"{guide.label}. Drag to move it."
    scene.targets += [
        Target(*place, reach, tip, guide.drag, draggable=True)
        for place, reach in (*((p, 9) for p in along), (spot, 20))
    ]
    return [Caption(Rect(*spot, 18, 18), guide.label, "guide")]


def _draw_goal(scene: Scene, projection: Projection, goal: Goal, current: Image | None) -> list[Caption]:
    if current:
        scene.lines += _segment(projection, goal.y, current, GUIDE._replace(dash=(3, 4)), "to the goal")
    if not projection.axes.area.holds(spot := projection.place(goal.y)):
        return []
    label = f"goal {words.vector(projection.signed(goal.y))}"
    scene.markers += [Marker(*spot, _HANDLE, 3, "goal"), Marker(*spot, Symbol("circle", 5, "guide", "guide"))]
    scene.targets.append(Target(*spot, 22, f"{label}. Drag to move it.", goal.drag, draggable=True))
    return [Caption(Rect(*spot, 18, 18), label, "guide")]
