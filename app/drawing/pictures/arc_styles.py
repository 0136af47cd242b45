"""How the arcs of a network are drawn: their strokes, the bands beneath them, and the legend for both."""

from collections.abc import Sequence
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
#: Among more arcs than this, an arc in `NetworkMarks.roles`, such as the entering arc, also gets a coloured
#: band beneath it. The colour of its label alone would not show where it runs.
_MOST_UNBANDED = 16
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
    bands: list[Band]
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
    count, states = len(network.arcs), marks.styles(network)
    flow = marks.flow or [0] * count
    base = {**ARCS, "L": _FAINT} if count > _MOST_DOTTED else dict(ARCS)
    # Each arc gets a triple: its letter T, L or U; a colour that replaces that letter's own, or ""; and a
    # width that shows its flow, or 0. A hidden arc gets None.
    kinds: list[tuple[str, str, int] | None]
    if display.width_by_flow:
        base["U"] = base["U"]._replace(dash=())
        sizes = {amount: max(amount, -amount) for amount in set(flow)}
        most, last = max(sizes.values(), default=0), len(_WIDTHS) - 1
        widths = {amount: _WIDTHS[round(size * last / most)] if size else 1 for amount, size in sizes.items()}
        kinds = [(letter, "", widths[amount]) for letter, amount in zip(states, flow, strict=True)]
    else:
        kinds = [(letter, "", 0) for letter in states]
    colours = {arc: ARCS["L"].colour for arc in marked if states[arc] == "L"}
    for arc, colour in (colours | dict.fromkeys(marks.artificial_arcs, "artificial")).items():
        if kind := kinds[arc]:
            kinds[arc] = kind[0], colour, kind[2]
    shown: Sequence[int] = range(count)
    if display.hide_empty:
        kept = {*marked, *(arc for arc, letter in enumerate(marks.states or "") if letter == "T")}
        kinds = [kind if flow[arc] or arc in kept else None for arc, kind in enumerate(kinds)]
    # Phase 1 joins every node to the root. On a large network those arcs would hide all the others.
    swamping = (
        {*marks.artificial_arcs} - {*marked} if len(marks.artificial_arcs) > _MOST_ARTIFICIAL else set()
    )
    for arc in swamping:
        kinds[arc] = kinds[arc] if flow[arc] else None
    if display.hide_empty or swamping:
        shown = tuple(arc for arc, kind in enumerate(kinds) if kind)
    paled = marks.cycles and len(shown) > _MOST_UNPALED and geometry.span(shown) > _LONGEST_UNPALED
    if paled:
        for arc in {*shown} - {*marked}:
            if (kind := kinds[arc]) and not kind[1]:
                kinds[arc] = kind[0], _PALE.get(kind[0], ""), kind[2]
    used = sorted(
        filter(None, set(kinds)), key=lambda kind: (kind[1] not in _PALE.values(), kind[0] != "L", kind)
    )
    strokes = []
    for letter, colour, width in used:
        usual = base[letter]
        strokes.append(
            (letter, Stroke(colour or usual.colour, max(width, 1.6) if width else usual.width, usual.dash))
        )
    index = {kind: place for place, kind in enumerate([None, *used], -1)}
    bands, band_keys, role_keys = _bands(marks, count)
    names = ("free", "at lower", "at upper") if marks.states is None else ("tree", "L", "U")
    present = {letter for letter, _, _ in used}
    keys = [Key(name, base[letter]) for name, letter in zip(names, "TLU", strict=True) if letter in present]
    if marks.artificial_nodes or any(colour == "artificial" for _, colour, _ in used):
        keys.append(Key("artificial", Stroke("artificial", 3)))
    keys += band_keys
    keys += [Key("off the cycle", base["T"]._replace(colour=_PALE["T"]))] if paled else []
    keys += [Key("width: flow")] if display.width_by_flow and any(flow) else []
    if partial or len(shown) < count:
        keys.append(
            Key("empty arcs hidden" if partial or display.hide_empty else "empty artificial arcs hidden")
        )
    room = sqrt(geometry.width * geometry.height / max(1, len(shown))) / _ROOMY
    return ArcStyles(strokes, [index[kind] for kind in kinds], shown, bands, room, keys, role_keys)


def _bands(marks: NetworkMarks, count: int) -> tuple[list[Band], list[Key], list[Key]]:
    """Return the wide, pale bands that lie beneath some arcs, and two lists of legend keys for them.

    The first list is for cycles and changes of flow. The second is for the words in `marks.roles`, such as
    "enters", which need a key only if an arc's label does not show the word.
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
        for role in dict.fromkeys(marks.roles.values() if count > _MOST_UNBANDED else ())
    }
    keys, role_keys = (
        [Key(name, band.stroke._replace(width=10)) for name, band in bands.items() if name]
        for bands in (named, roles)
    )
    return [*named.values(), *roles.values()], keys, role_keys
