"""The pictures and the table for a question. They show its data, and hide the answers still to be given."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from bicrit_core.course.position import Position
from bicrit_core.course.questions import Answer, Question, Topic, signs_of
from bicrit_core.network import Image
from bicrit_core.simplex.pivot import Pivot

from ...drawing.pictures.network import NetworkMarks
from ...drawing.pictures.scatter import PointSet, ScatterMarks
from ...html.markup import Html
from ...html.tables import Row, paged, set_name
from ...model.frame import Table
from ...narration import words
from ...protocol import events
from ..parts import pivots, structures
from ..parts.tables import arcs_table

_CLICKED = ("j1", "entering", "signs", "leaving")
_NEEDS = {
    "potential": "costs",
    "reduced": "costs",
    "j1": "reduced",
    "weight": "reduced",
    "entering": "reduced",
}


def _topic(position: Position) -> str:
    return position.question.topic if position.question else ""


def _withheld(position: Position, topic: Topic) -> set[int]:
    return {question.subject for question in position.waiting if question.topic == topic}


def _pushed(position: Position) -> int:
    return position.pivot.delta or 0 if position.pivot and _topic(position) == "leaving" else 0


def network_marks(position: Position, marked: Answer) -> NetworkMarks:
    question, structure, topic = position.question, position.structure, _topic(position)
    if question and topic == "class":
        return NetworkMarks(question.flow)
    if topic == "kind" or position.plan.drill:
        return NetworkMarks()
    nodes, arcs = _withheld(position, "potential"), _withheld(position, "reduced")
    given = structures.marks_of(
        structure, needs=_NEEDS.get(topic, ""), withheld_nodes=nodes, withheld_arcs=arcs
    )
    marks = replace(given, clickable_arcs=topic in _CLICKED)
    if position.pivot and topic == "signs":
        signs = {arc: "+ rises" if sign > 0 else "− falls" for arc, sign in signs_of(marked).items()}
        return replace(marks, roles={position.pivot.entering: "enters", **signs})
    if position.pivot:
        return pivots.pushed(marks, position.pivot, _pushed(position), {})
    if question and topic == "potential":
        return replace(marks, chosen_node=question.subject)
    if question and topic == "reduced":
        return replace(marks, roles={question.subject: "c̄ = ?"})
    return replace(marks, roles=dict.fromkeys(map(int, marked), "in J₁"))


def scatter_marks(position: Position, concealed: bool) -> ScatterMarks:
    """Return what criterion space shows for the question.

    If the front is `concealed`, the only points drawn are those that the student has worked out.
    """
    question, pivot, topic = position.question, position.pivot, _topic(position)
    points = [structure.y for structure in position.visited]
    if topic == "point":
        points.pop()
    current, ahead = points[-1], None
    if pivot and position.level == "pivots":
        current = pivot.y_at(_pushed(position))
        ahead = (pivot.before.y, current)
    # The weighted-sum line is drawn at λ₁ only after the student has answered or been given λ₁.
    chosen = position.swept and (pivot or (_after_weight(position) and topic == "entering"))
    weight = position.structure.lambda1 if chosen else position.weight
    marks = ScatterMarks(
        current,
        path=list(pairwise(points)),
        ahead=ahead,
        guide=structures.level_line(current, weight),
        extent=points,
    )
    if position.plan.drill:
        corners = position.extreme_points
        marks = ScatterMarks(path=list(pairwise(corners)), path_name="hull", extent=corners)
    if question and topic == "kind":
        y, *neighbours = question.points
        extent = [*marks.extent, *question.points]
        marks = replace(
            marks, current=y, guide=None, ringed=neighbours, ring_name="non-dominated", extent=extent
        )
    elif topic == "class":
        marks = replace(marks, current=None, guide=None)
    return replace(marks, point_set=_found_points(position)) if concealed else marks


def _after_weight(position: Position) -> bool:
    return any(question.topic == "weight" for question in position.round[: position.passed])


def _found_points(position: Position) -> PointSet:
    network, topic = position.structure.network, _topic(position)
    # The student is asked for the λ at which the current STS stops being optimal, and marking its point as
    # extreme would hint at the answer. So that point is marked only once the pivots are over. While the
    # student is asked whether a point is extreme, supported or dominated, no point is marked at all.
    settled = position if topic in ("", "class") else replace(position, visited=position.visited[:-1])
    found: list[Image] = [] if topic == "kind" else settled.extreme_points
    front = [(y, "extreme") for y in found]
    return PointSet(network.criteria, Fraction(1, network.scale), front, one_cost=network.one_cost)


def question_table(position: Position, marked: Answer) -> tuple[str, Table]:
    """Return the name and the table of the question's tab. A click on a row counts as a click on its arc."""
    if _topic(position) in ("kind", "class") or position.plan.drill:
        return "arcs", arcs_table(position.structure.network, network_marks(position, marked))
    if position.pivot and position.question and position.question.topic == "signs":
        return "cycle", _signs_table(position.question, position.pivot, marked)
    if position.pivot:
        return "cycle", _cycle_table(position.pivot, _pushed(position), _topic(position) == "leaving")
    return "reduced", _reduced_table(position, marked)


def _reduced_table(position: Position, marked: Answer) -> Table:
    structure, topic, withheld = position.structure, _topic(position), _withheld(position, "reduced")
    network, question = structure.network, position.question
    heads = ["c̄"] if network.one_cost else ["c̄¹", "c̄²"]
    columns = []
    if position.plan.weight is not None:
        columns = [] if network.one_cost else [structures.weighted_column(structure, position.weight)]
    elif position.swept and (position.level == "pivots" or _after_weight(position)):
        columns = [structures.ratio_column(structure)]
    elif topic in ("j1", "weight"):
        members = structure.J1 if topic == "weight" else marked
        columns = [("in J₁", lambda arc: "yes" if arc in members else "")]
    asked = question.subject if question and topic == "reduced" else None

    def row(arc: int) -> Row:
        values = [
            *map(words.number, structure.reduced[arc][: len(heads)]),
            *(value(arc) for _, value in columns),
        ]
        cells = [network.arc_names[arc], set_name(structure.states[arc])]
        cells += ["?"] * len(values) if arc in withheld else values
        return Row(cells, events.ARC if topic in _CLICKED else None, arc, arc == asked, arc in marked)

    def render(page: int | None) -> Html:
        arcs = sorted(structure.L + structure.U)
        at, note = 0 if asked is None else arcs.index(asked), "" if arcs else "Every arc is in the tree."
        return paged(["arc", "set", *heads, *(head for head, _ in columns)], arcs, row, page, at, note, 50)

    return Table("Reduced costs", render, per_step=True)


def _signs_table(question: Question, pivot: Pivot, marked: Answer) -> Table:
    structure, signs = question.structure, signs_of(marked)

    def row(arc: int) -> Row:
        sign = words.sign(signs.get(arc, 0))
        cells = [question.network.arc_names[arc], set_name(structure.states[arc]), sign]
        return Row(cells, events.ARC, arc, marked=arc in signs)

    arcs = [pivot.entering, *structure.tree]
    return Table("The cycle", lambda page: paged(["arc", "set", "your sign"], arcs, row, page))


def _cycle_table(pivot: Pivot, amount: int, clickable: bool) -> Table:
    network, flow = pivot.before.network, pivot.flow_at(amount)

    def row(step: tuple[int, int]) -> Row:
        arc, sign = step
        numbers = map(words.number, (flow[arc], *network.arcs[arc].bounds))
        cells = [network.arc_names[arc], words.sign(sign), *numbers]
        return Row(cells, events.ARC if clickable else None, arc)

    heads = ["arc", "sign", "flow", "lower", "upper"]
    return Table("The cycle", lambda page: paged(heads, pivot.cycle, row, page))
