"""The front itself, point by point."""

from collections import Counter

from ..drawing.pictures.network import NetworkMarks
from ..drawing.pictures.scatter import ScatterMarks
from ..html.markup import button, tag
from ..model.frame import Frame, Timeline
from ..model.state import State
from ..model.study import Study
from ..narration import words
from ..protocol import events
from .parts.method import LOOK_AT, Method
from .parts.stepping import working
from .parts.tables import points_table

_MEANINGS = {
    "extreme": "It is a corner of the hull: the only optimum for some λ.",
    "supported": "It lies on an edge of the hull: optimal for one λ, but not alone.",
    "unsupported": "It lies inside the hull: nothing dominates it, yet no λ makes it optimal.",
}
NO_TRADE_OFF = "There is no trade-off: one point is best on both criteria."


def front_summary(study: Study) -> str:
    """What the front holds, and whether that is all."""
    counts = Counter[str](point.kind for point in study.points)
    parts = words.listing([f"{counts[kind]:,} {kind}" for kind in _MEANINGS if counts[kind]])
    if not study.front.complete:
        return f"Proven so far: {parts or 'none'}. The front is partial."
    return NO_TRADE_OFF if len(study.points) == 1 else f"The complete front has {parts} points."


def show(study: Study, state: State) -> Frame:
    points = study.points
    if not points:
        return working("the first point")
    position = min(state.step, len(points) - 1)
    point = points[position]
    values = words.listing(
        [
            f"{name} = {words.number(value)}"
            for name, value in zip(study.network.criteria, point.y, strict=True)
        ]
    )
    return Frame(
        f"{words.vector(point.y)} is {point.kind}",
        f"This flow has {values}. {_MEANINGS[point.kind]}",
        NetworkMarks(point.flow),
        ScatterMarks(point.y, front_only=True),
        aside=tag("p", front_summary(study)),
        tabs={"points": points_table(study, point.y, as_steps=True)},
        controls=[button("Download the front (CSV)", events.EXPORT, "front.csv")],
        timeline=Timeline(position, len(points), study.front.running, "point"),
    )


METHOD = Method("front", LOOK_AT, "The Pareto front", show)
