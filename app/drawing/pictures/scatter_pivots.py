"""With one cost there is no plane to move in, so the picture is the cost against the number of pivots."""

from fractions import Fraction

from bicrit_core.network import Image

from ...narration import words
from ..geometry.axes import make_axes, padded
from ..geometry.labels import Rect
from ..palette import POINTS, Stroke
from ..scene import Line, Marker, Scene, Target
from .captions import Caption, draw_captions, draw_current
from .scatter_marks import PATH, ScatterMarks
from .scatter_points import PointSet

#: The axis has room for at least this many pivots, so that it does not change during a short run.
_FEWEST_PIVOTS = 4
#: Only the latest so many pivots get a marker. Earlier ones are just on the line.
_MOST_MARKED = 60


def draw_cost_by_pivot(point_set: PointSet, marks: ScatterMarks, width: float, height: float) -> Scene:
    assert marks.current is not None
    sign, name = (
        (point_set.signs[0], point_set.stated_criteria[0]) if marks.stated else (1, point_set.criteria[0])
    )
    costs = [
        sign * y[0]
        for y in ([marks.path[0][0], *(b for _, b in marks.path)] if marks.path else [marks.current])
    ]
    history: list[Image] = list(enumerate(costs))
    ahead: Image | None = None
    if marks.ahead:
        # The last segment is the part of the pivot that has been pushed so far.
        if marks.path and marks.path[-1][1] == marks.ahead[0] == marks.current:
            history.pop()
        (done, before), after = history[-1], sign * marks.ahead[1][0]
        share = Fraction(sign * marks.current[0] - before) / (after - before) if after != before else 0
        history.append((done + share, sign * marks.current[0]))
        ahead = (done + 1, after)
    best = [sign * y[0] for y in point_set.hull[:1]]
    values = [*costs, *best, *(sign * y[0] for y in marks.extent), *([ahead[1]] if ahead else [])]
    pivots = max(_FEWEST_PIVOTS, len(marks.extent) - 1, len(marks.path) + 1)
    window = padded([0, pivots], Fraction(1)), padded(values, point_set.resolution)
    axes, base = make_axes(
        window, Fraction(1), ("pivots", name), width, height, ("", ""), point_set.resolution
    )

    scene = Scene(width, height, backdrop=list(base.backdrop), texts=list(base.texts))
    now = words.number(history[-1][1])
    scene.description = (
        f"Cost against pivot. The current point is ({words.ungrouped(now)}, 0): {name} is {now}."
    )
    places = [axes.place(point) for point in history]
    captions = [Caption(Rect(*places[-1], 26, 26), now, "pivot")]
    for value in best:
        level = axes.y.place(value)
        scene.lines.append(
            Line(((axes.x.start, level), (axes.x.end, level)), Stroke("soft", 1.6, (6, 4)), "optimum")
        )
        if value != history[-1][1]:
            captions.append(
                Caption(Rect(axes.x.start + 50, level, 6, 6), f"optimum {words.number(value)}", "soft")
            )
    if len(places) > 1:
        scene.lines.append(Line(tuple(places), PATH, "path"))
    if ahead:
        scene.lines.append(Line((places[-1], axes.place(ahead)), Stroke("pivot", 2.4, (3, 5)), "ahead"))
    for (pivot, cost), place in list(zip(history, places, strict=True))[:-1][-_MOST_MARKED:]:
        tip = f"after {words.count(int(pivot), 'pivot')}: {words.number(cost)}"
        scene.points.append(
            Marker(*place, POINTS["supported"]._replace(size=9, fill="pivot", edge="pivot"), 1, tip)
        )
        scene.targets.append(Target(*place, 12, tip))
    draw_current(scene, places[-1])
    draw_captions(scene, axes.area, captions)
    return scene
