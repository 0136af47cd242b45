"""Which labels the whole view of a network has room for: all of them, or else those that matter most."""

from collections.abc import Iterable, Mapping, Sequence
from math import ceil, inf, prod
from typing import NamedTuple

from ..geometry.label_places import LabelPlaces, Owner, Size
from ..geometry.labels import Rect, text_width
from ..geometry.placing import Placing
from .network_texts import Form, Forms, Row, Texts

#: The sizes of a label's leading row. Its other rows are 2 smaller, but never smaller than the last.
TYPE_SIZES = (15, 13, 11)
#: The greatest share of the picture that nodes and labels may cover. `_MOST_COVER` applies, by size of type,
#: when everything is labelled, and `_CALM_COVER` when only some labels fit.
_MOST_COVER, _CALM_COVER = dict(zip(TYPE_SIZES, (0.26, 0.29, 0.33), strict=True)), 0.2
#: If more arcs than this carry no flow, they get labels only if every label of the picture fits.
_MOST_IDLE = 30
#: Up to this many arcs, every note is placed if it can be, even over an arc.
_FEW = 20
#: After this many labels in a row have found no place, the rest of their group is not tried.
_MOST_FAILURES = 30
#: Among more nodes than this, only the notable ones have a note, unless all labels fit.
_MOST_NAMED = 100
#: With more arcs than this, and less area than this for each, only the smallest type is tried.
_MANY, _AREA_FOR_LARGE_TYPE = 40, 14_000
#: A label that is not essential is left out if its best place has a greater penalty than this.
_TIDY = 8


class Subjects(NamedTuple):
    """The arcs and nodes that may be labelled. Each list starts with what matters most.

    `marked` arcs are those that the step is about, and `signed` ones get a + or a −. Of the other arcs, the
    `busy` ones carry flow and the `idle` ones do not.
    """

    marked: Sequence[int]
    signed: Sequence[int]
    busy: Sequence[int]
    idle: Sequence[int]
    nodes: Sequence[int]
    #: The nodes that have a supply or that the step is about.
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
    #: Whether everything is labelled in its fullest form.
    complete: bool


def row_size(row: Row, size: float) -> float:
    return size if row.leads else max(size - 2, TYPE_SIZES[-1])


def lines_of(form: Form, texts: Texts, position: int) -> list[tuple[Row, str]]:
    return [(row, text) for row in form if (text := row.text(texts, position))]


def label_network(
    places: LabelPlaces, texts: Texts, forms: Forms, subjects: Subjects, asked: bool
) -> Labelling:
    """With `asked`, idle arcs are labelled wherever they can be, however full that makes the picture."""
    if places.crowded:
        return Labelling([], TYPE_SIZES[-1], False)
    for size in TYPE_SIZES[-1:] if _is_many(places) else TYPE_SIZES:
        if labelling := _Attempt(places, texts, size).place_all(forms, subjects):
            return labelling
    attempt = _Attempt(places, texts, TYPE_SIZES[-1])
    attempt.place_some(forms, subjects, asked)
    return attempt.result(False)


def _is_many(places: LabelPlaces) -> bool:
    """Larger type seldom fits among many arcs, and finding that out takes long."""
    geometry = places.geometry
    return len(geometry.routes) > max(_MANY, geometry.width * geometry.height / _AREA_FOR_LARGE_TYPE)


class _Attempt:
    """The labels at one size of type."""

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
        """Short arcs have the fewest places, so they choose first. That order is the same at every step."""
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
        """First the step's numbers and every flow, tersely; then fuller forms, and the idle arcs."""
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
        # A picture filled with labels hides its arcs, so each of these groups comes only if it leaves room.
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
        """Give each owner the fullest form that fits, unless it has that or a fuller one already."""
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
        """Widths are rounded up, so that most changes of a number leave its label where it is."""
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
