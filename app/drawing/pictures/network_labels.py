"""Chooses and places the labels of a view of a network: all if they fit, or else the most important.

A `Form` is the choice of lines that a label shows. A note is the label beside a node.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from math import ceil, inf, prod
from typing import NamedTuple

from ..geometry.label_places import Kind, LabelPlaces, Owner, Place, Size
from ..geometry.labels import text_width
from ..geometry.network_geometry import Geometry
from ..geometry.placing import Placing
from .network_texts import Form, Forms, Row, Texts

#: The type sizes that are tried for a label's main lines (`Row.leads`). Its other lines are 2 units smaller,
#: but never smaller than the last size here.
TYPE_SIZES = (15, 13, 11)
#: The greatest share of the picture that nodes and labels may cover. `_MOST_COVER` applies, by size of type,
#: when everything is labelled, and `_CALM_COVER` when only some labels fit.
_MOST_COVER, _CALM_COVER = dict(zip(TYPE_SIZES, (0.26, 0.29, 0.33), strict=True)), 0.2
#: If more arcs than this carry no flow, they get labels only if every label of the picture fits.
_MOST_IDLE = 30
#: Up to this many arcs, `place_all` requires a place for every node's label, even one that covers an arc.
_FEW = 20
#: After this many labels in a row have found no place, the rest of their group is not tried. `_FEW_FAILURES`
#: holds while a step is waiting to be shown.
_MOST_FAILURES, _FEW_FAILURES = 30, 3
#: With more nodes than this, only those in `Subjects.notable` get a label, unless all labels fit.
_MOST_NAMED = 100
#: Only the smallest type is tried if there are more than `_MANY` arcs and the picture has less than
#: `_AREA_FOR_LARGE_TYPE` square units for each.
_MANY, _AREA_FOR_LARGE_TYPE = 40, 14_000
#: A label that is not essential is left out if its best place has a greater penalty than this.
_TIDY = 8
#: If the step highlights at most this many arcs, each of their labels may have a leader. Otherwise only those
#: of `Subjects.named` may.
_MOST_LED = 12
#: With more arcs than this, labelling all of a whole view takes long enough to delay a step.
_MOST_AT_ONCE = 110
#: No label of an arc has a smaller area than this, in square picture units.
_LEAST_LABEL = 240
#: In a crowded view, a sign on an arc shorter than this, in picture units, would seem to be on its neighbours
#: too.
_SHORTEST_SIGNED = 30
#: Beyond this zoom, a view has room for the middle size of type.
_ROOMY_ZOOM = 1.5


class Subjects(NamedTuple):
    """The arcs and nodes that may be labelled. Each list starts with what matters most.

    `marked` arcs are those that the step highlights: they are on a cycle, are in `NetworkMarks.roles`, or
    differ from the compared flow. `signed` arcs get a + or a −. Of the arcs that are not marked, the `busy`
    ones carry flow and the `idle` ones do not.
    """

    marked: Sequence[int]
    signed: Sequence[int]
    #: The few marked arcs that the narration names, such as the entering arc and the first blocking arc.
    named: Sequence[int]
    busy: Sequence[int]
    idle: Sequence[int]
    nodes: Sequence[int]
    #: The nodes that have a supply or demand, are in `pivotal`, or are in `NetworkMarks.faulty_nodes`.
    notable: Sequence[int]
    #: The nodes whose potentials the step may use.
    pivotal: Sequence[int]


class Label(NamedTuple):
    owner: Owner
    form: Form
    lines: list[tuple[Row, str]]
    place: Place


class Labelling(NamedTuple):
    labels: list[Label]
    size: float
    #: Whether every arc and node has its label, with no line left out.
    complete: bool = False
    #: Whether only the step's own labels were placed, so that more will follow.
    hurried: bool = False


def row_size(row: Row, size: float) -> float:
    return size if row.leads else max(size - 2, TYPE_SIZES[-1])


def lines_of(form: Form, texts: Texts, position: int) -> list[tuple[Row, str]]:
    return [(row, text) for row in form if (text := row.text(texts, position))]


def label_network(
    geometry: Geometry,
    shown: Sequence[int],
    texts: Texts,
    forms: Forms,
    subjects: Subjects,
    *,
    asked: bool,
    earlier: Sequence[Label] = (),
    hurry: bool = False,
) -> Labelling:
    """Place every label in the largest type that fits, or else the most important ones in small type.

    With `asked`, arcs without flow are labelled wherever they can be, however full that makes the picture.
    Where labelling is slow, which is in a zoomed or dense view, the `earlier` labels of the same view stay
    where they are if they still hold, and with `hurry` only the step's own labels are added to them.
    """
    places, zoomed = _places(geometry, shown), geometry.zoom > 1
    size = TYPE_SIZES[1] if geometry.zoom > _ROOMY_ZOOM else TYPE_SIZES[-1]
    if crowded := places.crowded:
        places = _places(geometry, tuple(subjects.marked))
    if zoomed or crowded:
        subjects = _in_view(subjects, places)
    with places.lock:
        attempt = _Attempt(places, texts, size, subjects, crowded)
        if crowded:
            attempt.place_step(forms)
            return attempt.result()
        slow = zoomed or len(shown) > _MOST_AT_ONCE
        sizes = () if zoomed or (slow and hurry) else TYPE_SIZES[-1:] if _is_many(places) else TYPE_SIZES
        for whole_size in sizes:
            if labelling := _Attempt(places, texts, whole_size, subjects).place_all(forms):
                return labelling
        if slow:
            attempt.place_step(forms)
            attempt.keep(earlier, forms)
            if hurry:
                return attempt.result()._replace(hurried=True)
        attempt.place_some(forms, asked)
        return attempt.result()


_places = lru_cache(maxsize=8)(LabelPlaces)


def is_crowded(geometry: Geometry, shown: Sequence[int]) -> bool:
    """Whether a view is so dense that only the step's own arcs are labelled, by leaders."""
    return _places(geometry, shown).crowded


def _in_view(subjects: Subjects, places: LabelPlaces) -> Subjects:
    def arcs(some: Sequence[int]) -> list[int]:
        return [arc for arc in some if arc in places.routes]

    def nodes(some: Sequence[int]) -> list[int]:
        return [node for node in some if node in places.geometry.nodes_in_view]

    return Subjects(
        marked=arcs(subjects.marked),
        signed=arcs(subjects.signed),
        named=arcs(subjects.named),
        busy=arcs(subjects.busy),
        idle=arcs(subjects.idle),
        nodes=nodes(subjects.nodes),
        notable=nodes(subjects.notable),
        pivotal=nodes(subjects.pivotal),
    )


def _is_many(places: LabelPlaces) -> bool:
    """Whether the arcs are so many that only the smallest type is tried.

    Larger type seldom fits among many arcs, and finding that out takes long.
    """
    geometry = places.geometry
    return len(geometry.routes) > max(_MANY, geometry.width * geometry.height / _AREA_FOR_LARGE_TYPE)


class _Attempt:
    """An attempt to place the labels at one size of type."""

    def __init__(
        self, places: LabelPlaces, texts: Texts, size: int, subjects: Subjects, crowded: bool = False
    ) -> None:
        self._geometry, self._texts, self._size, self._subjects = places.geometry, texts, size, subjects
        self._crowded = crowded
        self._led = subjects.marked if len(subjects.marked) <= _MOST_LED else subjects.named
        self._placing = Placing(places, self._led, only_led=crowded)
        self._forms: dict[Owner, Form] = {}
        self._sizes: dict[tuple[Owner, Form], Size] = {}

    def result(self, complete: bool = False) -> Labelling:
        labels = [
            Label(owner, self._forms[owner], lines_of(self._forms[owner], self._texts, owner.position), place)
            for owner, place in sorted(self._placing.taken.items())
        ]
        return Labelling(labels, self._size, complete)

    def place_all(self, forms: Forms) -> Labelling | None:
        """Place a label on every arc and node, or return None if they do not fit.

        Short arcs have the fewest candidate places, so they are labelled first. That order is the same at
        every step. In a crowded picture, the nodes' labels may be shortened or left out.
        """
        geometry, subjects = self._geometry, self._subjects
        arcs, area = [*subjects.marked, *subjects.busy, *subjects.idle], geometry.width * geometry.height
        if len(arcs) * _LEAST_LABEL > _MOST_COVER[self._size] * area:
            return None
        arcs = sorted(sorted(arcs), key=geometry.lengths.__getitem__)
        wanted = {
            **{Owner("label", arc): forms.marked[0] for arc in arcs},
            **{Owner("note", node): forms.notes[0] for node in sorted(subjects.nodes)},
            **{Owner("sign", arc): () for arc in subjects.signed},
        }
        # The order of preference is this. First, every label in a place that clearly belongs to it, in the
        # largest type that allows that. Second, with few arcs, every label in the smallest type, in any free
        # place. Third, only some of the labels, which is what `place_some` does when this fails.
        limit = inf if self._size == TYPE_SIZES[-1] and len(arcs) <= _MANY else 2 * _TIDY
        cramped = self._size == TYPE_SIZES[-1] and len(arcs) > max(_FEW, area / _AREA_FOR_LARGE_TYPE)
        # Where room is short, a note is cut or left out rather than put over an arrowhead.
        optional = dict.fromkeys(owner for owner in wanted if cramped and owner.kind == "note")
        if self._cover(wanted) > _MOST_COVER[self._size] or not all(
            owner in optional or self._put(owner, form, limit, 2) for owner, form in wanted.items()
        ):
            return None
        self._each(optional, forms.notes, _TIDY, 2)
        return self.result(
            all(
                self._forms.get(owner) == wanted[owner] or not self._size_of(owner, wanted[owner])[1]
                for owner in optional
            )
        )

    def place_step(self, forms: Forms) -> None:
        """Place the cycle's signs, and the numbers that the narration uses in the fullest form that fits."""
        subjects = self._subjects
        named = [Owner("label", arc) for arc in subjects.named]
        notes = [Owner("note", node) for node in subjects.pivotal]
        shortest = _SHORTEST_SIGNED if self._crowded else 0
        signed = (arc for arc in subjects.signed if self._geometry.lengths[arc] >= shortest)
        self._each((Owner("sign", arc) for arc in signed), [()], inf, 1)
        # Before its cycle is shown, an arc's reduced cost is checked against the potentials of its ends.
        self._each(notes, forms.notes[-1:] if subjects.signed else forms.notes, inf, 0)
        self._each(named, forms.marked[:1], 2 * _TIDY, 0)
        self._each(named, forms.marked[:2], 3 * _TIDY, 0)
        self._each(self._unplaced("label", subjects.named), forms.marked, inf, 1)
        self._each(self._unplaced("label", self._led), forms.marked[:-2], 2 * _TIDY, 0)
        self._each(
            self._unplaced("label", self._led), forms.marked[-2:], 2 * _TIDY if self._crowded else inf, 0
        )
        if not self._crowded:
            others = self._unplaced("label", subjects.marked)
            self._each(others, forms.marked[-2:], _TIDY, 0, most_failures=_FEW_FAILURES)

    def keep(self, earlier: Sequence[Label], forms: Forms) -> None:
        """Leave each earlier label in its place, if it would say the same now and is not in the way."""
        if not earlier:
            return
        subjects = self._subjects
        choices = {("note", node): forms.notes for node in subjects.nodes}
        for arcs, own in ((subjects.busy, forms.busy), (subjects.idle, forms.idle)):
            choices |= {("label", arc): own for arc in arcs}
        marked = set(subjects.marked)
        for owner, form, lines, place in earlier:
            if (
                owner not in self._forms
                and form in choices.get(owner, ())
                and lines == lines_of(form, self._texts, owner.position)
                and not place.leader
                and marked.isdisjoint(place.covered)
                and self._placing.keep(owner, place)
            ):
                self._forms[owner] = form

    def _unplaced(self, kind: Kind, positions: Iterable[int]) -> list[Owner]:
        return [owner for position in positions if (owner := Owner(kind, position)) not in self._forms]

    def place_some(self, forms: Forms, asked: bool) -> None:
        """Place as many labels as fit, in order of importance.

        First come the cycle's signs, and short labels for the highlighted arcs and the arcs with flow. Then,
        while space remains, labels get more lines and the arcs without flow are labelled.
        """
        subjects = self._subjects
        marked, busy, idle = (
            [Owner("label", arc) for arc in arcs] for arcs in (subjects.marked, subjects.busy, subjects.idle)
        )
        nodes = subjects.nodes if len(subjects.nodes) <= _MOST_NAMED else subjects.notable
        notes = [Owner("note", node) for node in nodes]
        # Pushing labels aside is slow, and finds little room in a dense view. In a zoomed one, the user can
        # zoom further.
        dense = len(marked) + len(busy) + len(idle) > _MOST_AT_ONCE
        pushes = 0 if dense or self._geometry.zoom > 1 else 1
        self._each((Owner("sign", arc) for arc in subjects.signed), [()], inf, pushes)
        # Among many arcs, a label in a doubtful place is worse than none.
        worst = _TIDY if dense else inf
        self._each(self._unplaced("label", subjects.marked), forms.marked[-2:], worst, 2 * pushes)
        self._each(self._unplaced("label", subjects.busy), forms.busy[-1:], worst, 2 * pushes)
        self._each(marked, forms.marked, min(worst, 2 * _TIDY), 1)
        self._each(self._unplaced("note", nodes), forms.notes[-1:], 2 * _TIDY, pushes)
        self._each(
            self._unplaced("label", subjects.idle if asked else ()), forms.idle[-1:], 2 * _TIDY, pushes
        )
        all_idle = len(idle) <= _MOST_IDLE or self._geometry.zoom > 1
        # A picture filled with labels hides its arcs, so the loop stops at the first group of labels that
        # would take the covered fraction of the picture above `_CALM_COVER`.
        for owners, choices in (
            (notes, forms.notes[1:]),
            (busy, forms.busy[-2:]),
            (busy, forms.busy),
            (notes, forms.notes),
            (idle, forms.idle) if asked else (idle if all_idle else [], forms.idle[-1:]),
        ):
            if self._cover(self._forms | {owner: choices[0] for owner in owners if choices}) > _CALM_COVER:
                break
            self._each(owners, choices, _TIDY, pushes)
        self._each((Owner("note", node) for node in subjects.pivotal), forms.notes, _TIDY, 0)

    def _cover(self, forms: Mapping[Owner, Form]) -> float:
        """The share of the picture that the nodes and these labels would cover."""
        labels = sum(prod(self._size_of(*item)) for item in forms.items())
        nodes = sum(node.width * node.height for node in self._geometry.nodes_in_view.values())
        return (nodes + labels) / (self._geometry.width * self._geometry.height)

    def _each(
        self,
        owners: Iterable[Owner],
        forms: Sequence[Form],
        limit: float,
        pushes: int,
        most_failures: int = _MOST_FAILURES,
    ) -> None:
        """Give each label the first of `forms` that fits, unless it already has as many lines."""
        failures = 0
        for owner in owners:
            rows = len(self._forms[owner]) if owner in self._forms else -1
            fits = any(
                self._forms.get(owner) == form or rows > len(form) or self._put(owner, form, limit, pushes)
                for form in forms
            )
            failures = 0 if fits else failures + 1
            if failures == most_failures:
                return

    def _put(self, owner: Owner, form: Form, limit: float, pushes: int) -> bool:
        size = self._size_of(owner, form)
        if not size[1]:
            return True
        if placed := self._placing.put(owner, size, limit, pushes):
            self._forms[owner] = form
        return placed

    def _size_of(self, owner: Owner, form: Form) -> Size:
        if (size := self._sizes.get((owner, form))) is None:
            size = self._sizes[owner, form] = self._measure(owner, form)
        return size

    def _measure(self, owner: Owner, form: Form) -> Size:
        """Return a label's width and height, or (0, 0) if it has no text.

        The width is rounded up to a multiple of 3, so that most changes of a number do not move the label.
        """
        if owner.kind == "sign":
            return self._size + 4, self._size + 4
        lines = [
            (text, row_size(row, self._size)) for row, text in lines_of(form, self._texts, owner.position)
        ]
        if not lines:
            return 0, 0
        across, down = (2, 1) if owner.kind == "note" else (self._size - 5, 4)
        width = max(text_width(*line) for line in lines) + across
        return 3 * ceil(width / 3), sum(size + 1 for _, size in lines) + down
