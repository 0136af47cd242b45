"""The λ slider: the weighted-sum line turns, and touches only the hull."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from bicrit_core.exact import Number
from bicrit_core.simplex.parametric import Range, ranges

from ..drawing.pictures.scatter import ScatterMarks
from ..html.markup import Html, entry, slider, tag
from ..html.tables import Row, paged
from ..model.frame import Frame, Table, Timeline
from ..model.state import State
from ..model.study import Study
from ..model.task import Task
from ..narration import words
from . import structures
from .stepping import first_efficient, working

NOTCHES = 1000
#: The slider sticks to a breakpoint within this many notches.
_STICKY = 3


def _ranges(study: Study) -> Task[Range]:
    def source() -> Iterator[Range | None]:
        yield from ranges(study.network, (yield from first_efficient(study.network)))

    return study.task("ranges", source, study.room(2000))


def _stops(found: Sequence[Range]) -> list[Number]:
    """From 1 down: a round λ inside each range, and the breakpoint at its foot."""
    stops: list[Number] = []
    for span in found:
        middle, scale = (span.low + span.high) / 2, 10
        while not span.low < Fraction(round(middle * scale), scale) < span.high:
            scale *= 10
        stops += [Fraction(round(middle * scale), scale), span.low]
    return [1, *stops]


def _known_stops(study: Study) -> list[Number]:
    found = _ranges(study).items
    return study.memo("stops", len(found), lambda: _stops(found))


def _weight_of(state: State, stops: list[Number]) -> Number:
    return stops[min(state.step, len(stops) - 1)] if state.slid is None else state.slid


def show(study: Study, state: State) -> Frame:
    task = _ranges(study)
    found = task.items
    stops = _known_stops(study)
    position, weight = min(state.step, len(stops) - 1), _weight_of(state, stops)
    timeline = Timeline(position, len(stops), not task.complete)
    controls = [_ruler(found, weight), entry("λ", _spell(weight), data_action="exact")]
    index = next((index for index, span in enumerate(found) if span.low <= weight), None)
    if index is None:
        frame = (
            working("the optimal STS")
            if task.running
            else Frame("Not worked out", task.caveat("ranges of λ"))
        )
        return Frame(frame.heading, frame.text, controls=controls, timeline=timeline)
    structure = found[index].structure
    least = structures.weighted(structure.y, weight)
    # Of a partial front, neither the ties nor the nearest unsupported point are known.
    costs = [(structures.weighted(point.y, weight), point) for point in study.known_front or ()]
    best = [point.y for cost, point in costs if cost == least]
    text = f"The least weighted cost is {words.number(least)}, at "
    text += (
        f"{len(best)} points along an edge of the hull." if len(best) > 1 else f"{words.vector(structure.y)}."
    )
    turning = weight == found[index].low != 0
    text += " The STS changes here, but the point does not." * (turning and len(best) == 1)
    text += f" This STS is {structures.optimality(structure)}."
    if unsupported := [(cost, point.y) for cost, point in costs if point.kind == "unsupported"]:
        cost, y = min(unsupported)
        text += (
            f" The nearest unsupported point, {words.vector(y)}, costs {words.number(cost - least)} more: "
            "the line meets the hull first, for every λ."
        )

    def row(at: int) -> Row:
        span = found[at]
        return Row(
            [
                words.interval((span.low, span.high)),
                words.vector(span.structure.y),
                structures.sets(span.structure),
            ],
            "row",
            2 * at + 1,
            at == index,
        )

    return Frame(
        f"λ = {_spell(weight)}{', a breakpoint' * turning}",
        text,
        structures.marks_of(structure),
        ScatterMarks(
            structure.y,
            guide=structures.level_line(structure.y, weight)._replace(label=f"λ = {_spell(weight)}"),
            ringed=best[:100],
            ring_name="optimal",
            front_only=True,
        ),
        tabs={
            "ranges": Table(
                "Ranges of λ",
                lambda page: paged(
                    ["λ", "point", "an optimal STS"],
                    range(len(found)),
                    row,
                    page,
                    index,
                    task.caveat("ranges"),
                    30,
                ),
            ),
            "reduced": structures.reduced_costs(structure, lambda s: structures.weighted_column(s, weight)),
        },
        controls=controls,
        timeline=timeline,
    )


def _spell(weight: Number) -> str:
    return words.number(weight) if 10**6 % weight.denominator == 0 else words.ratio(weight)


def _ruler(found: Sequence[Range], weight: Number) -> Html:
    """The slider runs from 1 to 0, the way the point moves. Breakpoints get labels where there is room."""
    ticks, free = [], -1.0
    for span in found[:200]:
        if span.low:
            at, label = float(1 - span.low), words.ratio(span.low)
            fits = at - len(label) / 130 > free and len(label) < 8
            free = at + len(label) / 130 if fits else free
            ticks.append(
                tag(
                    "i",
                    tag("span", label) if fits else None,
                    style=f"--at:{at:.4f}",
                    title=label,
                    aria_hidden="true",
                )
            )
    bar = slider(
        "λ, from 1 down to 0", "slide", round((1 - weight) * NOTCHES), 0, NOTCHES, f"λ = {_spell(weight)}"
    )
    return tag("span", bar, *ticks, class_="ruler")


def _settle(study: Study, state: State, weight: Number) -> State:
    stops = _known_stops(study)
    return state.at(min(range(len(stops)), key=lambda index: abs(Fraction(stops[index] - weight)))).but(
        slid=weight
    )


def _slide(study: Study, state: State, notch: Any) -> State:
    weight = 1 - Fraction(int(notch), NOTCHES)
    nearest = min(
        (span.low for span in _ranges(study).items if span.low),
        key=lambda low: abs(low - weight),
        default=weight,
    )
    # Sticking only on arrival lets the arrow keys move off a breakpoint again.
    was = _weight_of(state, _known_stops(study))
    arriving = abs(nearest - weight) * NOTCHES <= _STICKY and abs(nearest - weight) < abs(nearest - was)
    return _settle(study, state, nearest if arriving else weight)


def _exact(study: Study, state: State, text: Any) -> State:
    return _settle(study, state, state.with_text("weight", text).weight)


ACTIONS = {"slide": _slide, "exact": _exact}
