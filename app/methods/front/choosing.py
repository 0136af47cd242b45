"""Choosing a point of the front by a bound on one criterion, or as the nearest to a goal point.

Bounds and goals have the user's signs: a maximised criterion is not negated.
"""

from dataclasses import replace
from fractions import Fraction
from typing import Any

from bicrit_core.exact import Number, simplest
from bicrit_core.formats.values.numbers import parse_cost
from bicrit_core.front import Point
from bicrit_core.network import Image

from ...drawing.geometry.labels import shorten
from ...drawing.pictures.scatter import Goal, Guide
from ...html.markup import Html, entry, join, select, tag
from ...model.frame import Frame, Timeline
from ...model.state import State
from ...model.study import Study
from ...narration import front as front_words
from ...narration import words
from ...protocol import readers
from ...protocol.event import Event, Option
from ..parts.method import on
from .finding import best_point


def _read_aim(sent: object) -> Number:
    """Read a number written like a cost in a file, or a fraction such as 7/2, which links use."""
    typed = readers.text(sent).strip()
    return readers.number(typed) if "/" in typed else parse_cost(typed, "The value")


CHOOSE = Option("choose", readers.one_of("", "y1", "y2", "near"), "", "step")
#: The bound on each criterion, or the two values of the goal.
AIMS = tuple(
    Option[Number](f"aim{k}", _read_aim, 0, "step", need="The value must be a number, such as 1250 or 12.5")
    for k in (1, 2)
)
#: The pointer's place in the picture while the bound's line or the goal is dragged.
DRAG_AIM = Event("drag-aim", readers.several(readers.length, lambda place: len(place) == 2))
OPTIONS: tuple[Option[Any], ...] = (CHOOSE, *AIMS)
#: On a continuous front, a dragged value may be so many times finer than the costs.
_FINER = 1000
#: For each value of `CHOOSE`, the indices of the criteria for which the user gives a bound or a goal.
_SET = {"": (), "y1": (0,), "y2": (1,), "near": (0, 1)}


def chosen(study: Study, state: State) -> Point | Frame | None:
    rule, aim = state[CHOOSE], _solved_aim(study, state)
    found = best_point(study, **{rule: aim if rule == "near" else aim[_SET[rule][0]]})
    if found is None or found[0]:
        return found and found[0]
    [k] = _SET[rule]
    best = study.translation.stated_y(study.points[-k].y)[k] if study.proven.gap is not None else None
    text = front_words.out_of_reach(_bound(study, state, k), study.stated.criteria[k], best)
    return Frame("No plan meets this bound", text, timeline=Timeline(0, len(study.points), noun="point"))


def with_choice(study: Study, state: State, frame: Frame) -> Frame:
    """Add the controls for choosing, and draw the bound's line or the goal in criterion space."""
    rule, aim, scatter = state[CHOOSE], _solved_aim(study, state), frame.scatter
    if not rule and len(study.points) < 2:
        return frame
    lead = None
    if rule == "near":
        scatter = replace(scatter, goal=Goal(aim, DRAG_AIM))
        lead = f"Nearest to the goal {words.vector(study.translation.stated_y(aim))}:"
    elif rule:
        [k] = _SET[rule]
        # The line is horizontal or vertical, so it can be anchored at any value of the other criterion. A
        # value from an end of the front is used, so that the anchor is in view.
        anchor = study.points[-1 + k].y if study.points else aim
        through, bound = (aim[0], anchor[1]) if k == 0 else (anchor[0], aim[1]), _bound(study, state, k)
        guide = Guide(through, (k, 1 - k), bound, shade=True, drag=DRAG_AIM)
        scatter = replace(scatter, guide=guide)
        lead = f"Best in {study.stated.criteria[1 - k]} with {bound}:"
    said = tag("p", lead, class_="lesson") if lead and scatter.current else None
    controls = [*_controls(study, state), *frame.controls]
    return replace(frame, scatter=scatter, lead=join([said, frame.lead]), controls=controls)


def aim_at(study: Study, state: State, y: Image, steps: Image) -> State:
    """Move the bound or the goal to the point `y`, with each value rounded so that it is short to read.

    A value is rounded to the largest power of ten that is no more than its entry in `steps`, but never to
    more decimals than the costs have, unless the problem is continuous.
    """
    for k in _SET[state[CHOOSE]]:
        unit = Fraction(1, 10 ** len(str(study.network.scale - 1).lstrip("0")))
        unit /= _FINER if study.continuous else 1
        while unit * 10 <= steps[k]:
            unit *= 10
        state = state.set(AIMS[k], simplest(round(study.translation.stated_y(y)[k] / unit) * unit))
    return state


def _solved_aim(study: Study, state: State) -> Image:
    return study.translation.solved_y((state[AIMS[0]], state[AIMS[1]]))


def _sense(study: Study, k: int) -> str:
    return f"{shorten(study.stated.criteria[k], 20)} {'≤' if study.translation.signs[k] > 0 else '≥'}"


def _bound(study: Study, state: State, k: int) -> str:
    return f"{_sense(study, k)} {words.number(state[AIMS[k]])}"


def _controls(study: Study, state: State) -> list[Html]:
    rules = {"": "by hand", "y1": f"best with {_sense(study, 0)}", "y2": f"best with {_sense(study, 1)}"}
    fields = [
        entry(
            "",
            words.number(state[AIMS[k]]),
            AIMS[k],
            aria_label=f"Value for {study.stated.criteria[k]}",
            inputmode="decimal",
            class_="medium",
        )
        for k in _SET[state[CHOOSE]]
    ]
    return [select("Choose", CHOOSE, {**rules, "near": "nearest to a goal"}, state[CHOOSE]), *fields]


def _pick_rule(study: Study, state: State, rule: str) -> State:
    """Open the controls that pick one point of the front by `rule`, and give them starting values.

    A limit on one criterion starts half way across the points that are in view. The target point of the rule
    "near" starts a fifth of the way from the best value of each criterion to the worst.
    """
    state = state.at(state.step).set(CHOOSE, rule)
    if not study.points:
        return state
    (low1, high2), (high1, low2) = study.points[0].y, study.points[-1].y
    if state.window:
        corners = [study.translation.solved_y(corner) for corner in zip(*state.window, strict=True)]
        (low1, high1), (low2, high2) = (sorted(values) for values in zip(*corners, strict=True))
    share, ranges = Fraction(1, 5 if rule == "near" else 2), (high1 - low1, high2 - low2)
    y = low1 + share * ranges[0], low2 + share * ranges[1]
    return aim_at(study, state, y, (Fraction(ranges[0], 10), Fraction(ranges[1], 10)))


HANDLERS = (on(CHOOSE, _pick_rule),)
