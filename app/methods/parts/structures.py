"""How an STS is shown: its marks, its name and its table of reduced costs."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import overload

from bicrit_core.exact import Number
from bicrit_core.network import Flow, Image
from bicrit_core.simplex.structure import Structure

from ...drawing.pictures.network import NetworkMarks
from ...drawing.pictures.scatter import Guide
from ...html.markup import Html
from ...html.tables import Row, paged, set_name
from ...model.frame import Table
from ...model.study import Study
from ...narration import words
from ...narration.structures import priced
from ...protocol.event import Event

#: A heading, and the value under it for an arc.
Column = tuple[str, Callable[[int], str]]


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


def marks_of(
    structure: Structure,
    weight: Number | None = None,
    roles: Mapping[int, str] | None = None,
    needs: str = "",
) -> NetworkMarks:
    """Potentials and reduced costs are shown as pairs, or as single numbers at a given λ."""
    network = structure.network
    return NetworkMarks(
        structure.flow,
        structure.states,
        Spelled(len(network.nodes), lambda node: priced(network, structure.potentials[node], weight)),
        Spelled(len(network.arcs), lambda arc: priced(network, structure.reduced[arc], weight)),
        roles=roles or {},
        needs=needs,
    )


def level_line(y: Image, weight: Number) -> Guide:
    """The line of equal weighted cost through a point."""
    return Guide(y, (1 - weight, -weight), f"λ = {words.ratio(weight)}")


def flow_name(study: Study, flow: Flow, otherwise: str = "the flow") -> str:
    number = study.number(flow)
    return otherwise if number is None else f"flow {number}"


def whereabouts(study: Study, structure: Structure) -> str:
    """`Flow 91 is at (52, 128).`"""
    return f"{flow_name(study, structure.flow).capitalize()} is at {words.vector(structure.y)}."


class StsNames:
    """Short names for STSs: the flow's number, or F1, F2 and so on, and a letter if the flow has several."""

    def __init__(self, study: Study, structures: Sequence[Structure]) -> None:
        self.flows: dict[Flow, str] = {}
        self._names: dict[Structure, str] = {}
        distinct = list(dict.fromkeys(structures))
        total, seen = Counter(s.flow for s in distinct), Counter[Flow]()
        for structure in distinct:
            flow = structure.flow
            name = self.flows.setdefault(flow, str(study.number(flow) or f"F{len(self.flows) + 1}"))
            self._names[structure] = name + (_letters(seen[flow]) if total[flow] > 1 else "")
            seen[flow] += 1

    def __getitem__(self, structure: Structure) -> str:
        return self._names[structure]

    def members(self, structures: Sequence[Structure]) -> str:
        return words.members([self[structure] for structure in structures])


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("a") + index % 26)


def weighted_column(structure: Structure, weight: Number) -> Column:
    return "c̄(λ)", lambda arc: words.number(structure.weighted(arc, weight))


def ratio_column(structure: Structure) -> Column:
    sides = {**dict.fromkeys(structure.J1, "J₁"), **dict.fromkeys(structure.J2, "J₂")}
    return "ratio", lambda arc: f"{sides[arc]}: {words.ratio(structure.ratio(arc))}" if arc in sides else ""


def slope_column(structure: Structure) -> Column:
    members = set(structure.J3)
    return "slope", lambda arc: f"J₃: {words.ratio(structure.slope(arc))}" if arc in members else ""


def reduced_costs(
    structure: Structure,
    column: Callable[[Structure], Column],
    marked: Sequence[int] = (),
    current: int | None = None,
    on_click: Event[int] | None = None,
) -> Table:
    """The arcs of L and U; in the tree every reduced cost is 0."""

    def render(page: int | None) -> Html:
        heading, value = column(structure)
        names, arcs, bold = structure.network.arc_names, sorted(structure.L + structure.U), set(marked)

        def row(arc: int) -> Row:
            cells = [
                names[arc],
                set_name(structure.states[arc]),
                *map(words.number, structure.reduced[arc]),
                value(arc),
            ]
            return Row(cells, on_click, arc, arc == current, arc in bold)

        at = arcs.index(current) if current in arcs else 0
        note = "" if arcs else "Every arc is in the tree."
        return paged(["arc", "set", "c̄¹", "c̄²", heading], arcs, row, page, at, note, 50)

    return Table("Reduced costs", render, per_step=True)
