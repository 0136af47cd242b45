"""How the arcs of a network are drawn: their strokes, the bands beneath them, and the legend for both."""

from collections.abc import Sequence
from itertools import compress
from math import sqrt
from typing import NamedTuple

from bicrit_core.network import Network

from ..geometry.network_geometry import Geometry
from ..palette import ARCS, Key, Stroke
from .network_marks import Display, NetworkMarks, role_colour

CYCLE_BANDS = (Stroke("glow", 19), Stroke("glow2", 11))
_TINTS = {"enter": "mint", "leave": "rose", "guide": "glow2"}
#: An arc at its lower bound is dotted. Among more arcs than this, dots would clutter the picture, so it is a
#: faint line.
_MOST_DOTTED = 200
_FAINT = Stroke("dominated", 1.6)
#: If phase 1 has more artificial arcs than this, those without flow are hidden.
_MOST_ARTIFICIAL = 40
#: The arcs off a cycle are drawn pale, so that the cycle can be followed, if more than `_MOST_UNPALED` arcs
#: are shown and their `Geometry.span` exceeds `_LONGEST_UNPALED`.
_MOST_UNPALED, _LONGEST_UNPALED = 40, 2.2
_PALE = {"T": "paletree", "L": "dominated", "U": "paleupper"}
#: The stroke widths in picture units when width shows flow, from a flow near 0 to the largest flow.
_WIDTHS = range(3, 13)
#: Strokes have their full width if each arc has a square of this side, in picture units, to itself. With less
#: room they are thinner in proportion, down to the share `THINNEST` of their width.
_ROOMY, THINNEST = 75, 0.35


class Band(NamedTuple):
    tag: str
    stroke: Stroke
    arcs: Sequence[int]


class ArcStyles(NamedTuple):
    #: The distinct strokes, in the order of painting, each with the letter T, L or U of its arcs. `chosen`
    #: gives each arc's position in that list, or −1 if the arc is hidden.
    strokes: list[tuple[str, Stroke]]
    chosen: list[int]
    shown: Sequence[int]
    #: The bands of cycles and changes of flow, and those of the arcs in `NetworkMarks.roles`.
    bands: list[Band]
    role_bands: list[Band]
    #: The factor for stroke widths that the density of the arcs allows (see `_ROOMY`). It may exceed 1.
    room: float
    keys: list[Key]
    role_keys: list[Key]


def style_arcs(
    network: Network,
    marks: NetworkMarks,
    display: Display,
    geometry: Geometry,
    marked: Sequence[int],
    partial: bool,
) -> ArcStyles:
    """Choose a stroke for each arc. The `marked` arcs, which the step is about, are never hidden or pale.

    `partial` says that the network was too large to draw, and has already been cut down to the arcs with
    flow.
    """
    count, flow = len(network.arcs), marks.flow or [0] * len(network.arcs)
    base = {**ARCS, "L": _FAINT} if count > _MOST_DOTTED else dict(ARCS)
    shown = _shown(count, marks, bool(display.hide_empty), marked)
    letters = {arc: marks.style(network, arc) for arc in shown}
    widths = dict.fromkeys(map(flow.__getitem__, shown), 0)
    if display.width_by_flow:
        base["U"] = base["U"]._replace(dash=())
        most, last = max((max(amount, -amount) for amount in widths), default=0), len(_WIDTHS) - 1
        widths = {x: _WIDTHS[round(max(x, -x) * last / most)] if x else 1 for x in widths}
    paled = marks.cycles and len(shown) > _MOST_UNPALED and geometry.span(shown) > _LONGEST_UNPALED
    colours = {arc: _PALE.get(letter, "") for arc, letter in letters.items()} if paled else {}
    colours |= {arc: ARCS["L"].colour if letters[arc] == "L" else "" for arc in marked}
    colours |= dict.fromkeys(marks.artificial_arcs, "artificial")
    # Each arc that is shown gets a triple: its letter T, L or U; a colour that replaces that letter's own, or
    # ""; and a width that shows its flow, or 0.
    kinds = {arc: (letter, colours.get(arc, ""), widths[flow[arc]]) for arc, letter in letters.items()}
    used = sorted(set(kinds.values()), key=lambda kind: (kind[1] not in _PALE.values(), kind[0] != "L", kind))
    strokes = []
    for letter, colour, width in used:
        usual = base[letter]
        strokes.append(
            (letter, Stroke(colour or usual.colour, max(width, 1.6) if width else usual.width, usual.dash))
        )
    index, chosen = {kind: place for place, kind in enumerate(used)}, [-1] * count
    for arc, kind in kinds.items():
        chosen[arc] = index[kind]
    bands, role_bands = _bands(marks)
    names = ("free", "at lower", "at upper") if marks.states is None else ("tree", "L", "U")
    present = {letter for letter, _, _ in used}
    keys = [Key(name, base[letter]) for name, letter in zip(names, "TLU", strict=True) if letter in present]
    if marks.artificial_nodes or any(colour == "artificial" for _, colour, _ in used):
        keys.append(Key("artificial", Stroke("artificial", 3)))
    keys += _band_keys(bands)
    keys += [Key("off the cycle", base["T"]._replace(colour=_PALE["T"]))] if paled else []
    keys += [Key("width: flow")] if display.width_by_flow and any(flow) else []
    if partial or len(shown) < count:
        keys.append(
            Key("empty arcs hidden" if partial or display.hide_empty else "empty artificial arcs hidden")
        )
    room = sqrt(geometry.width * geometry.height / max(1, len(shown))) / _ROOMY
    return ArcStyles(
        strokes=strokes,
        chosen=chosen,
        shown=shown,
        bands=list(bands.values()),
        role_bands=list(role_bands.values()),
        room=room,
        keys=keys,
        role_keys=_band_keys(role_bands),
    )


def _shown(count: int, marks: NetworkMarks, hide_empty: bool, marked: Sequence[int]) -> Sequence[int]:
    flow = marks.flow or [0] * count
    shown: Sequence[int] = range(count)
    if hide_empty:
        tree = (arc for arc, letter in enumerate(marks.states or "") if letter == "T")
        shown = tuple(sorted({*marked, *tree, *compress(shown, flow)}))
    # Phase 1 joins every node to the root. On a large network those arcs would hide all the others.
    if len(marks.artificial_arcs) > _MOST_ARTIFICIAL:
        swamping = {*marks.artificial_arcs} - {*marked}
        shown = tuple(arc for arc in shown if flow[arc] or arc not in swamping)
    return shown


def _bands(marks: NetworkMarks) -> tuple[dict[str, Band], dict[str, Band]]:
    """Return the wide, pale bands that lie beneath some arcs, by their names in the legend.

    The first are for cycles and changes of flow. The second are for the words in `marks.roles`, such as
    "enters".
    """
    names = ["cycle"] if len(marks.cycles) == 1 else ["cycle A", "cycle B"]
    named = {
        name: Band("cycle", stroke, [arc for arc, _ in cycle])
        for name, stroke, cycle in zip(names, CYCLE_BANDS, marks.cycles, strict=False)
    }
    moved = marks.moved()
    for name, tint, sign in (("more", "mint", 1), ("less", "rose", -1)):
        if arcs := [arc for arc, amount in moved.items() if amount * sign > 0]:
            named[name] = Band(name, Stroke(tint, 15), arcs)
    roles = {
        role: Band(
            "role", Stroke(_TINTS[role_colour(role)], 15), [a for a, r in marks.roles.items() if r == role]
        )
        for role in dict.fromkeys(marks.roles.values())
    }
    return named, roles


def _band_keys(bands: dict[str, Band]) -> list[Key]:
    return [Key(name, band.stroke._replace(width=10)) for name, band in bands.items() if name]
