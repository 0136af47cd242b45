"""The sizes of a tableau's cells, margins and type."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate
from math import ceil
from typing import NamedTuple

from ....narration import words
from ...geometry.labels import Rect, text_width
from .entries import Entries
from .sides import Sides

#: Sizes of type, in picture units: the least that is legible, the size for print, and the largest that is
#: used.
LEGIBLE, _ON_PAPER, _LARGEST = 11, 13, 17
#: In ems: the height of a cell of three lines and of two, and the height of a margin.
_FULL, _COMPACT, _MARGIN = 4.1, 2.75, 1.7
#: The width of a cycle's sign in ems, and the blank border round the tableau in picture units.
_SIGN, _EDGE = 1.2, 3


@dataclass(frozen=True)
class Grid:
    """The positions of a tableau's vertical and horizontal lines, and its size of type.

    Row 0 and column 0 hold the nodes' names. After the cells come a row of demands and a column of supplies,
    and then a row and a column of potentials if those are shown.
    """

    xs: list[float]
    ys: list[float]
    #: The size of type.
    size: float
    #: Whether cells have two lines instead of three, and the fraction of the second line's width that the
    #: flow then takes.
    compact: bool
    flow_share: float
    #: The size of the picture.
    width: float
    height: float

    def cell(self, row: int, column: int) -> Rect:
        left, right, top, bottom = self.xs[column], self.xs[column + 1], self.ys[row], self.ys[row + 1]
        return Rect((left + right) / 2, (top + bottom) / 2, right - left, bottom - top)


class _Plan(NamedTuple):
    """The widths of the columns and the heights of the rows, in ems."""

    columns: list[float]
    rows: list[float]
    compact: bool
    flow_share: float

    def type_size(self, width: float, height: float) -> float:
        return min(_LARGEST, (width - 2 * _EDGE) / sum(self.columns), (height - 2 * _EDGE) / sum(self.rows))

    def extent(self, size: float) -> tuple[int, int]:
        return ceil(size * sum(self.columns)) + 2 * _EDGE, ceil(size * sum(self.rows)) + 2 * _EDGE


def make_grid(entries: Entries, sides: Sides, width: float, height: float, in_full: bool) -> Grid:
    """The grid with the largest type that fits. With `in_full`, the picture grows until all is legible."""
    plans = _plans(entries, sides, in_full)
    if in_full:
        across, down = plans[0].extent(_ON_PAPER)
        width, height = max(width, across), max(height, down)
    plan = max(plans, key=lambda plan: min(_ON_PAPER, plan.type_size(width, height)))
    size = plan.type_size(width, height)
    xs, ys = (
        _lines(plan.columns, len(sides.columns), size, width, 9),
        _lines(plan.rows, len(sides.rows), size, height, 5.5),
    )
    return Grid(
        xs, ys, size=size, compact=plan.compact, flow_share=plan.flow_share, width=width, height=height
    )


def least_size(entries: Entries, sides: Sides) -> tuple[int, int]:
    """The least width and height at which the type is legible, in the layout that best suits a usual pane."""
    best = max(_plans(entries, sides, False), key=lambda plan: plan.type_size(640, 390))
    return best.extent(LEGIBLE)


def _plans(entries: Entries, sides: Sides, in_full: bool) -> list[_Plan]:
    """Return the layouts that the tableau may take: cells of three lines, and then compact cells of two.

    On screen the widths are estimated from the network alone, so that they are the same at every step, and a
    text that turns out wider is set in smaller type. With `in_full`, they are measured from the actual texts.
    """
    network = entries.network
    arcs, cost = range(len(network.arcs)), _widest(entries.costs)
    amount = _widest(words.number(abs(supply)) for supply in network.supplies)
    # A reduced cost or a potential may have a sign or a digit more than a cost, in each criterion.
    reduced = potential = cost + (0.65 if entries.one_cost else 1.3)
    flow, name = amount, 7.0
    if any(arc.lower for arc in network.arcs):
        flow = 3 * amount + 2.4
    elif entries.capped or entries.marks.states is not None:
        flow = 2 * amount + 0.3
    if entries.marks.compared is not None:
        flow += amount + 1.6
    if in_full:
        reduced, flow, name = _widest(map(entries.reduced, arcs)), _widest(map(entries.amount, arcs)), 40
        potential = _widest(map(entries.potential, range(len(network.nodes))))
    flow += 0.7
    heading = min(name, _widest(network.nodes[node] for node in sides.columns))
    least = max(
        heading if in_full or len(sides.columns) <= 6 else 0, potential if entries.has_potentials else 0
    )
    first = max(text_width("demand", 1), min(name, _widest(network.nodes[node] for node in sides.rows)))
    margins = [
        max(text_width("supply", 1), amount),
        *([max(1.5, potential)] if entries.has_potentials else []),
    ]

    def plan(cell: float, compact: bool, flow_share: float) -> _Plan:
        columns = [first, *[max(cell, least)] * len(sides.columns), *margins]
        rows = [_MARGIN, *[_COMPACT if compact else _FULL] * len(sides.rows), *[_MARGIN] * len(margins)]
        return _Plan([column + 0.6 for column in columns], rows, compact, flow_share)

    sign = _SIGN if entries.has_reduced or entries.marks.cycles else 0
    if not entries.has_reduced:
        return [plan(max(cost + sign, flow), True, 1)]
    return [
        plan(max(cost, flow + 2 * sign, reduced), False, 1),
        plan(max(cost + sign, flow + reduced), True, flow / (flow + reduced)),
    ]


def _lines(ems: list[float], cells: int, size: float, room: float, most: float) -> list[float]:
    """Return the coordinates of the lines that bound the rows or columns, centred within the length `room`.

    `ems` has their least sizes. Spare length is shared among the `cells` that follow the heading, until each
    is `most` ems long.
    """
    spare = (room - 2 * _EDGE) / size - sum(ems)
    extra = max(0, min(spare / max(1, cells), most - ems[1]))
    lengths = [size * (em + (extra if 1 <= index <= cells else 0)) for index, em in enumerate(ems)]
    return list(accumulate(lengths, initial=(room - sum(lengths)) / 2))


def _widest(texts: Iterable[str]) -> float:
    return max((text_width(text, 1) for text in set(texts)), default=0)
