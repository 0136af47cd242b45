"""Chooses and places the labels of an unzoomed network: all if they fit, or else the most important.

A `Form` is the choice of lines that a label shows. A note is the label beside a node.
"""

from collections.abc import Iterable, Mapping, Sequence
from math import ceil, inf, prod
from typing import NamedTuple

from ..geometry.label_places import LabelPlaces, Owner, Size
from ..geometry.labels import Rect, text_width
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
#: After this many labels in a row have found no place, the rest of their group is not tried.
_MOST_FAILURES = 30
#: With more nodes than this, only those in `Subjects.notable` get a label, unless all labels fit.
_MOST_NAMED = 100
#: Only the smallest type is tried if there are more than `_MANY` arcs and the picture has less than
#: `_AREA_FOR_LARGE_TYPE` square units for each.
_MANY, _AREA_FOR_LARGE_TYPE = 40, 14_000
#: A label that is not essential is left out if its best place has a greater penalty than this.
_TIDY = 8


class Subjects(NamedTuple):
    """The arcs and nodes that may be labelled. Each list starts with what matters most.

    `marked` arcs are those that the step highlights: they are on a cycle, are in `NetworkMarks.roles`, or
    differ from the compared flow. `signed` arcs get a + or a −. Of the arcs that are not marked, the `busy`
    ones carry flow and the `idle` ones do not.
    """

    marked: Sequence[int]
    signed: Sequence[int]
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
    rect: Rect
    covers: bool


class Labelling(NamedTuple):
    labels: list[Label]
    size: float
    #: Whether every arc and node has its label, with no line left out.
    complete: bool


def row_size(row: Row, size: float) -> float:
    return size if row.leads else max(size - 2, TYPE_SIZES[-1])


def lines_of(form: Form, texts: Texts, position: int) -> list[tuple[Row, str]]:
    return [(row, text) for row in form if (text := row.text(texts, position))]


def label_network(
    places: LabelPlaces, texts: Texts, forms: Forms, subjects: Subjects, asked: bool
) -> Labelling:
    """Place every label in the largest type that fits, or else the most important ones in the smallest type.

    With `asked`, arcs without flow are labelled wherever they can be, however full that makes the picture.
    """
    if places.crowded:
        return Labelling([], TYPE_SIZES[-1], False)
    for size in TYPE_SIZES[-1:] if _is_many(places) else TYPE_SIZES:
        if labelling := _Attempt(places, texts, size).place_all(forms, subjects):
            return labelling
    attempt = _Attempt(places, texts, TYPE_SIZES[-1])
    attempt.place_some(forms, subjects, asked)
    return attempt.result(False)


def _is_many(places: LabelPlaces) -> bool:
    """Whether the arcs are so many that only the smallest type is tried.

    Larger type seldom fits among many arcs, and finding that out takes long.
    """
    geometry = places.geometry
    return len(geometry.routes) > max(_MANY, geometry.width * geometry.height / _AREA_FOR_LARGE_TYPE)


class _Attempt:
    """An attempt to place the labels at one size of type."""

    def __init__(self, places: LabelPlaces, texts: Texts, size: int) -> None:
        self._geometry, self._placing, self._texts, self._size = places.geometry, Placing(places), texts, size
        self._forms: dict[Owner, Form] = {}
        self._sizes: dict[tuple[Owner, Form], Size] = {}
        self._node_area = sum(node.width * node.height for node in places.geometry.nodes)

    def result(self, complete: bool) -> Labelling:
        taken = sorted(self._placing.taken.items())
        labels = [Label(owner, self._forms[owner], place.rect, place.covers) for owner, place in taken]
        return Labelling(labels, self._size, complete)

    def place_all(self, forms: Forms, subjects: Subjects) -> Labelling | None:
        """Place a label on every arc and node, or return None if they do not fit.

        Short arcs have the fewest candidate places, so they are labelled first. That order is the same at
        every step. In a crowded picture, the nodes' labels may be shortened or left out.
        """
        geometry = self._geometry
        arcs = sorted(
            sorted([*subjects.marked, *subjects.busy, *subjects.idle]), key=geometry.lengths.__getitem__
        )
        wanted = {
            **{Owner("label", arc): forms.marked[0] for arc in arcs},
            **{Owner("note", node): forms.notes[0] for node in sorted(subjects.nodes)},
            **{Owner("sign", arc): () for arc in subjects.signed},
        }
        # The order of preference is this. First, every label in a place that clearly belongs to it, in the
        # largest type that allows that. Second, with few arcs, every label in the smallest type, in any free
        # place. Third, only some of the labels, which is what `place_some` does when this fails.
        limit = inf if self._size == TYPE_SIZES[-1] and len(arcs) <= _MANY else 2 * _TIDY
        area = geometry.width * geometry.height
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

    def place_some(self, forms: Forms, subjects: Subjects, asked: bool) -> None:
        """Place as many labels as fit, in order of importance.

        First come the cycle's signs, and short labels for the highlighted arcs and the arcs with flow. Then,
        while space remains, labels get more lines and the arcs without flow are labelled.
        """
        marked, busy, idle = (
            [Owner("label", arc) for arc in arcs] for arcs in (subjects.marked, subjects.busy, subjects.idle)
        )
        nodes = subjects.nodes if len(subjects.nodes) <= _MOST_NAMED else subjects.notable
        notes = [Owner("note", node) for node in nodes]
        self._each((Owner("sign", arc) for arc in subjects.signed), [()], inf, 1)
        self._each(marked, forms.marked[-2:], inf, 2)
        self._each(busy, forms.busy[-1:], inf, 2)
        self._each(marked, forms.marked, 2 * _TIDY, 1)
        self._each(notes, forms.notes[-1:], 2 * _TIDY, 1)
        self._each(idle if asked else (), forms.idle[-1:], 2 * _TIDY, 1)
        # A picture filled with labels hides its arcs, so the loop stops at the first group of labels that
        # would take the covered fraction of the picture above `_CALM_COVER`.
        for owners, choices in (
            (notes, forms.notes[1:]),
            (busy, forms.busy[-2:]),
            (busy, forms.busy),
            (notes, forms.notes),
            (idle, forms.idle) if asked else (idle if len(idle) <= _MOST_IDLE else [], forms.idle[-1:]),
        ):
            if self._cover(self._forms | {owner: choices[0] for owner in owners if choices}) > _CALM_COVER:
                break
            self._each(owners, choices, _TIDY, 1)
        self._each((Owner("note", node) for node in subjects.pivotal), forms.notes, _TIDY, 0)

    def _cover(self, forms: Mapping[Owner, Form]) -> float:
        """The share of the picture that the nodes and these labels would cover."""
        labels = sum(prod(self._size_of(*item)) for item in forms.items())
        return (self._node_area + labels) / (self._geometry.width * self._geometry.height)

    def _each(self, owners: Iterable[Owner], forms: Sequence[Form], limit: float, pushes: int) -> None:
        """Give each label the first of `forms` that fits, unless it already has that or an earlier one."""
        failures = 0
        for owner in owners:
            fits = any(
                self._forms.get(owner) == form or self._put(owner, form, limit, pushes) for form in forms
            )
            failures = 0 if fits else failures + 1
            if failures == _MOST_FAILURES:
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
