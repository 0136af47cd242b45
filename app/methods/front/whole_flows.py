"""The front of whole flows, drawn beside that of a continuous problem. The paper is on how they differ."""

from collections.abc import Iterator
from dataclasses import replace
from math import floor

from bicrit_core.errors import InputError
from bicrit_core.front import Point, stream
from bicrit_core.network import Network
from bicrit_core.stating import translating
from bicrit_core.stating.steps.continuous import Continuous

from ...html.markup import button, join, pressed, tag
from ...model.frame import Frame
from ...model.state import State
from ...model.study import Study
from ...model.task import Task
from ...narration import words
from ...protocol import readers
from ...protocol.event import Option

WHOLE = Option("whole", readers.one_of("", "on"), "")
#: At most so many points of the whole flows are sought. More would only draw the same line.
_MOST_POINTS = 3000


def with_whole_flows(study: Study, state: State, frame: Frame) -> Frame:
    """If a continuous problem has whole flows too, offer their points, and draw them on request."""
    if not study.stated.statement.continuous or study.network.one_cost:
        return frame
    if (network := study.memo("in whole flows", 0, lambda: _in_whole_flows(study.stated))) is None:
        return frame
    shown = state[WHOLE] == "on"
    toggle = button("Whole flows too", WHOLE, "" if shown else "on", aria_pressed=pressed(shown))
    frame = replace(frame, controls=[*frame.controls, toggle])
    if not shown:
        return frame
    task = study.task("whole flows", lambda: _points(network), _MOST_POINTS)
    point_set = study.memo(
        "with whole flows",
        (study.point_set, len(task.items)),
        lambda: replace(study.point_set, whole=sorted(point.y for point in task.items)),
    )
    above = study.memo(
        "above", point_set, lambda: sum(y[1] > point_set.hull_at(y[0]) for y in point_set.whole)
    )
    sentence = tag("p", _comparison(task, above if study.front.complete else None))
    return replace(
        frame, scatter=replace(frame.scatter, point_set=point_set), aside=join([frame.aside, sentence])
    )


def _comparison(task: Task[Point], above: int | None) -> str:
    if task.error:
        return "No whole flow is feasible."
    count = words.count(len(task.items), "non-dominated point")
    text = f"Whole flows have {count}" if task.complete else f"Of whole flows, {count} are known so far"
    if above is None:
        return f"{text}."
    return (
        f"{text}: {above:,} off the line, which fractions would improve."
        if above
        else f"{text}, all on the line."
    )


def _in_whole_flows(network: Network) -> Network | None:
    """Return the same problem in whole flows, or None if a supply or a lower bound is a fraction."""
    arcs = tuple(arc._replace(upper=arc.upper and floor(arc.upper)) for arc in network.arcs)
    try:
        return replace(network, arcs=arcs, statement=network.statement.set(Continuous, None))
    except InputError:
        return None


def _points(network: Network) -> Iterator[Point | None]:
    translation = yield from translating(network)
    for event in stream(translation.solved):
        yield event if isinstance(event, Point) else None
