"""How an STS is shown: its `NetworkMarks` for the picture, and its table of reduced costs."""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple, overload

from bicrit_core.course.potentials import PAPER, Notation
from bicrit_core.exact import Number
from bicrit_core.network import Flow, Image
from bicrit_core.simplex.structure import Structure

from ...drawing.pictures.network import NetworkMarks
from ...drawing.pictures.scatter import Guide
from ...html.markup import Html, button
from ...html.tables import Row, paged, set_name
from ...html.terms import explained
from ...model.frame import Table
from ...model.study import Study
from ...narration import words
from ...narration.derivations import Pricing
from ...narration.structures import priced
from ...protocol import readers
from ...protocol.event import Event, Option

#: A table column: its heading, and a function that gives the text of an arc's cell.
Column = tuple[str, Callable[[int], str]]


class Subject(NamedTuple):
    """A number whose arithmetic can be shown, and the position of its node or arc.

    The kind is "node" for a potential, "arc" for a reduced cost as the method weighs it, or "pair" for the
    reduced costs of both criteria.
    """

    kind: str
    position: int


def _read_subject(sent: object) -> Subject | None:
    kind, _, position = readers.matching("((node|arc|pair),[0-9]+)?")(sent).partition(",")
    return Subject(kind, int(position)) if kind else None


#: The number whose arithmetic is shown.
WHY = Option[Subject | None]("why", _read_subject, None, "step")


class Spelled(Sequence[str]):
    """Numbers as text, each worked out only when it is asked for."""

    def __init__(self, length: int, text: Callable[[int], str]) -> None:
        self._indices, self._text = range(length), text

    def __len__(self) -> int:
        return len(self._indices)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[str]: ...
    def __getitem__(self, index: int | slice) -> str | Sequence[str]:
        if isinstance(index, slice):
            return [self._text(at) for at in self._indices[index]]
        return self._text(self._indices[index])


class Potentials(Spelled):
    """The potentials of an STS as text, with those of the `withheld` nodes left blank."""

    def __init__(
        self,
        structure: Structure,
        weight: Number | None,
        notation: Notation = PAPER,
        withheld: Container[int] = (),
    ) -> None:
        def text(node: int) -> str:
            return (
                ""
                if node in withheld
                else priced(structure.network, notation.potential(structure, node), weight)
            )

        super().__init__(len(structure.network.nodes), text)
        self._structure, self._weight, self._withheld = structure, weight, withheld

    def written_in(self, notation: Notation) -> "Potentials":
        return Potentials(self._structure, self._weight, notation, self._withheld)


def in_notation(marks: NetworkMarks, notation: Notation) -> NetworkMarks:
    if not isinstance(marks.potentials, Potentials):
        return replace(marks, notation=notation)
    return replace(marks, potentials=marks.potentials.written_in(notation), notation=notation)


def marks_of(
    structure: Structure,
    weight: Number | None = None,
    roles: Mapping[int, str] | None = None,
    needs: str = "",
    withheld_nodes: Container[int] = (),
    withheld_arcs: Container[int] = (),
) -> NetworkMarks:
    """Return the `NetworkMarks` that draw an STS with its flow, potentials and reduced costs.

    Potentials and reduced costs are pairs, or single numbers if `weight` gives a λ or there is only one cost.
    `roles` maps arcs to highlight to their labels, such as "enters". `needs` is "costs" or "reduced" if the
    narration quotes those numbers. The potentials and reduced costs of withheld nodes and arcs are left
    blank.
    """
    network = structure.network
    weight = Pricing(structure, weight, weighed=True).shown_weight

    def reduced(arc: int) -> str:
        return "" if arc in withheld_arcs else priced(network, structure.reduced[arc], weight)

    return NetworkMarks(
        structure.flow,
        structure.states,
        Potentials(structure, weight, withheld=withheld_nodes),
        Spelled(len(network.arcs), reduced),
        roles=roles or {},
        needs=needs,
    )


def level_line(y: Image, weight: Number) -> Guide:
    """The line of equal weighted cost through a point."""
    return Guide(y, (1 - weight, -weight), f"λ = {words.ratio(weight)}")


def flow_name(study: Study, flow: Flow) -> str:
    number = study.number(flow)
    return "the flow" if number is None else f"flow {number}"


def whereabouts(study: Study, structure: Structure) -> str:
    """Return a sentence that gives the point of the STS's flow, such as `Flow 91 is at (52, 128).`"""
    return f"{flow_name(study, structure.flow).capitalize()} {words.is_at(study.network, structure.y)}."


def weighted_column(structure: Structure, weight: Number) -> Column:
    return "c̄(λ)", lambda arc: words.number(structure.weighted(arc, weight))


def ratio_column(structure: Structure) -> Column:
    sides = {**dict.fromkeys(structure.J1, "J₁"), **dict.fromkeys(structure.J2, "J₂")}
    return "ratio", lambda arc: f"{sides[arc]}: {words.ratio(structure.ratio(arc))}" if arc in sides else ""


def slope_column(structure: Structure) -> Column:
    members = set(structure.J3)
    return "slope", lambda arc: f"J₃: {words.ratio(structure.slope(arc))}" if arc in members else ""


def priced_table(
    pricing: Pricing, marked: Sequence[int] = (), current: int | None = None, last_known: int | None = None
) -> Table:
    """Return the table of reduced costs, whose last column is c̄(λ), the ratio or the slope, by `pricing`."""
    if pricing.weight is None:
        column = slope_column if pricing.slopes else ratio_column
    else:
        column = partial(weighted_column, weight=pricing.weight)
    return reduced_costs(pricing.structure, column, marked, current, last_known=last_known)


def reduced_costs(
    structure: Structure,
    column: Callable[[Structure], Column],
    marked: Sequence[int] = (),
    current: int | None = None,
    on_click: Event[int] | None = None,
    last_known: int | None = None,
) -> Table:
    """Return a table of the reduced costs of the arcs in L and U. Tree arcs are omitted, as theirs are 0.

    Unless `on_click` gives the rows an event, a click on a number shows its arithmetic. The numbers of the
    arcs after `last_known` are left blank.
    """

    def render(page: int | None) -> Html:
        columns = _columns(structure, column(structure))
        names, arcs, bold = structure.network.arc_names, sorted(structure.L + structure.U), set(marked)

        def cell(arc: int, text: str, kind: str) -> object:
            if last_known is not None and arc > last_known:
                return ""
            return text if on_click or not text else button(text, WHY, Subject(kind, arc), class_="number")

        def row(arc: int) -> Row:
            numbers = [cell(arc, value(arc), kind) for (_, value), kind in columns]
            cells = [names[arc], set_name(structure.states[arc]), *numbers]
            return Row(cells, on_click, arc, arc == current, arc in bold)

        at = arcs.index(current) if current in arcs else 0
        note = "" if arcs else "Every arc is in the tree."
        heads = ["arc", "set", *(explained(head) for (head, _), _ in columns)]
        return paged(heads, arcs, row, page, at, note, 50)

    return Table("Reduced costs", render, per_step=True)


def _columns(structure: Structure, last: Column) -> list[tuple[Column, str]]:
    """Return each column of numbers, with the `Subject.kind` that a click on one of its cells sends."""
    first: Column = "c̄¹", lambda arc: words.number(structure.reduced[arc][0])
    second: Column = "c̄²", lambda arc: words.number(structure.reduced[arc][1])
    if structure.network.one_cost:
        return [(("c̄", first[1]), "arc")]
    return [(first, "pair"), (second, "pair"), (last, "arc")]
