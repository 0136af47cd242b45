"""The λ slider: the weighted-sum line turns, and touches only the hull."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from bicrit_core.course.arithmetic import sets
from bicrit_core.exact import Number, weighted
from bicrit_core.network import Network
from bicrit_core.simplex.parametric import WeightRange, ranges

from ..drawing.pictures.scatter import ScatterMarks
from ..html.markup import Html, entry, slider, tag
from ..html.tables import Row, paged
from ..model.frame import Frame, Table, Timeline
from ..model.state import State
from ..model.study import Study
from ..model.task import Task
from ..narration import structures as sts_words
from ..narration import words
from ..narration.derivations import Pricing
from ..protocol import events, readers
from ..protocol.event import Event, Option
from .parts import structures
from .parts.method import Method, on
from .parts.stepping import WEIGHT_NEED, first_efficient, working

#: The slider has this many steps between λ = 1 and λ = 0.
NOTCHES = 1000
#: The slider snaps to a breakpoint that is within this many of its steps.
_STICKY = 3
#: The λ that the user has set with the slider or the field. Without one, λ is that of the present step.
SLID = Option[Number | None]("slid", readers.weight, None, "step", need=WEIGHT_NEED)
_SLIDE = Event("slide", readers.natural)
_EXACT = Event("exact", readers.weight, need=WEIGHT_NEED)


def _ranges(study: Study) -> Task[WeightRange]:
    def source() -> Iterator[WeightRange | None]:
        yield from ranges(study.network, (yield from first_efficient(study.network)))

    return study.task("ranges", source, study.list_limit(2000))


def _step_weights(found: Sequence[WeightRange]) -> list[Number]:
    """The λ of each step, from 1 down: a round value inside each range, and then its lower end."""
    weights: list[Number] = []
    for span in found:
        middle, scale = (span.low + span.high) / 2, 10
        while not span.low < Fraction(round(middle * scale), scale) < span.high:
            scale *= 10
        weights += [Fraction(round(middle * scale), scale), span.low]
    return [1, *weights]


def _known_step_weights(study: Study) -> list[Number]:
    found = _ranges(study).items
    return study.memo("weights", len(found), lambda: _step_weights(found))


def _breakpoints(found: Sequence[WeightRange]) -> list[Fraction]:
    """Return the values of λ at which the optimal point changes.

    Not every end of a range is one, because after a degenerate pivot the next range has the same point.
    """
    return [span.low for span, after in pairwise(found) if span.structure.y != after.structure.y]


def _weight_of(state: State, weights: list[Number]) -> Number:
    slid = state[SLID]
    return weights[min(state.step, len(weights) - 1)] if slid is None else slid


def show(study: Study, state: State) -> Frame:
    task = _ranges(study)
    found = task.items
    weights = _known_step_weights(study)
    position, weight = min(state.step, len(weights) - 1), _weight_of(state, weights)
    timeline = Timeline(position, len(weights), not task.complete)
    controls = [_ruler(study.network, found, weight), entry("λ", _spell(weight), _EXACT)]
    index = next((index for index, span in enumerate(found) if span.low <= weight), None)
    if index is None:
        frame = (
            working("the optimal STS")
            if task.running
            else Frame("Not worked out", task.caveat("ranges of λ"))
        )
        return replace(frame, controls=controls, timeline=timeline)
    structure = found[index].structure
    pricing = Pricing(structure, weight)
    least = weighted(structure.y, weight)
    # While the front is partial, the points that tie and the nearest unsupported point are not known.
    costs = [(weighted(point.y, weight), point) for point in study.known_front or ()]
    best = [point.y for cost, point in costs if cost == least]
    text = f"The least weighted cost is {words.number(least)}, at "
    text += (
        f"{len(best)} points along an edge of the hull." if len(best) > 1 else f"{words.vector(structure.y)}."
    )
    at_breakpoint = weight in _breakpoints(found)
    if at_breakpoint and study.continuous:
        text = f"The least weighted cost is {words.number(least)}, all along an edge of the hull."
    if not at_breakpoint and weight == found[index].low != 0 and index + 1 < len(found):
        text += " The STS changes here, but the point does not, so this is no breakpoint."
    if study.network.one_cost:
        text = f"With one cost there is nothing to weigh: the optimum is {words.number(structure.y[0])}."
    text += f" This STS is {sts_words.optimality(structure)}."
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
                words.pair(study.network, span.structure.y),
                sets(span.structure),
            ],
            events.ROW,
            2 * at + 1,
            at == index,
        )

    return Frame(
        f"λ = {_spell(weight)}, a breakpoint" if at_breakpoint else f"λ = {_spell(weight)}",
        text,
        structures.marks_of(structure),
        ScatterMarks(
            structure.y,
            guide=structures.level_line(structure.y, weight)._replace(label=f"λ = {_spell(weight)}"),
            ringed=best[:100],
            path_name="",
            ring_name="optimal",
            front_only=True,
        ),
        tabs={
            "ranges": Table(
                "Ranges of λ",
                lambda page: paged(
                    ["λ", words.point_head(study.network), "an optimal STS"],
                    range(len(found)),
                    row,
                    page,
                    index,
                    task.caveat("ranges"),
                    30,
                ),
            ),
            "reduced": structures.priced_table(pricing),
        },
        controls=controls,
        timeline=timeline,
        pricing=pricing,
        weight=weight,
    )


def _spell(weight: Number) -> str:
    return words.number(weight) if 10**6 % weight.denominator == 0 else words.ratio(weight)


def _ruler(network: Network, found: Sequence[WeightRange], weight: Number) -> Html:
    """Return the slider for λ, with a tick at each breakpoint and a label on each tick that has space.

    It runs from 1 on the left to 0 on the right, because the optimal point moves right as λ falls.
    """
    ticks, free = [], -1.0
    for low in _breakpoints(found[:200]):
        at, label = float(1 - low), words.ratio(low)
        # `at` and `free` are fractions of the slider's length, and `free` is where the previous label ends. A
        # label extends about 1/130 of that length to each side of its tick for each of its characters.
        fits = at - len(label) / 130 > free and len(label) < 8
        free = at + len(label) / 130 if fits else free
        text = tag("span", label) if fits else None
        ticks.append(tag("i", text, style=f"--at:{at:.4f}", title=label, aria_hidden="true"))
    bar = slider(
        "λ, from 1 down to 0", _SLIDE, round((1 - weight) * NOTCHES), 0, NOTCHES, f"λ = {_spell(weight)}"
    )
    first, second = ("", "") if network.one_cost else (f"{name} only" for name in network.criteria)
    left, right = (
        tag("small", tag("b", f"λ = {end}"), tag("span", name), class_="end", title=name)
        for end, name in ((1, first), (0, second))
    )
    return tag("span", left, tag("span", bar, *ticks, class_="ruler"), right, class_="ends")


def _set_weight(study: Study, state: State, weight: Number) -> State:
    weights = _known_step_weights(study)
    return state.at(min(range(len(weights)), key=lambda index: abs(Fraction(weights[index] - weight)))).set(
        SLID, weight
    )


def _slide(study: Study, state: State, notch: int) -> State:
    weight = 1 - Fraction(min(notch, NOTCHES), NOTCHES)
    nearest = min(
        _breakpoints(_ranges(study).items),
        key=lambda low: abs(low - weight),
        default=weight,
    )
    # The slider snaps to a breakpoint only while it moves towards it. Otherwise the arrow keys, which move it
    # by one notch, could never leave a breakpoint.
    was = _weight_of(state, _known_step_weights(study))
    arriving = abs(nearest - weight) * NOTCHES <= _STICKY and abs(nearest - weight) < abs(nearest - was)
    return _set_weight(study, state, nearest if arriving else weight)


METHOD = Method(
    "weights",
    "Weighted sums: the λ slider",
    show,
    options=[SLID],
    handlers=[on(_SLIDE, _slide), on(_EXACT, _set_weight)],
    controls_in_lessons=True,
)
