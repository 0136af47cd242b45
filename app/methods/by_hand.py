"""What pivoting by hand and practice share: the pivots made so far, and the one under way."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from bicrit_core.errors import InputError
from bicrit_core.simplex.first import find_first_structure
from bicrit_core.simplex.pivot import Pivot
from bicrit_core.simplex.structure import Structure

from ..drawing.pictures.scatter import ScatterMarks
from ..html.markup import button
from ..model.frame import Frame, Timeline
from ..model.state import State
from ..model.study import Study
from . import structures
from .stepping import chosen_start


@dataclass(frozen=True)
class Position:
    """`trail` holds the start and the STS after each pivot; Back and Next move along it."""

    trail: list[Structure]
    step: int
    pivot: Pivot | None

    @property
    def structure(self) -> Structure:
        return self.trail[self.step]


def position_of(study: Study, state: State) -> Position | None:
    start = chosen_start(study, state) or study.result("first", lambda: find_first_structure(study.network))
    if start is None:
        return None
    trail = study.memo("trail", (start, state.moves), lambda: _replay(start, state.moves))
    step = min(state.step, len(trail) - 1)
    return Position(trail, step, None if state.entering is None else _pivot(trail[step], state.entering))


def _pivot(structure: Structure, arc: int) -> Pivot:
    if arc >= len(structure.states) or structure.states[arc] == "T":
        raise InputError("The pivots in this link do not fit its network: an arc cannot enter.")
    return Pivot.of(structure, arc)


def _replay(start: Structure, moves: tuple[int, ...]) -> list[Structure]:
    trail = [start]
    for entering, leaving in zip(moves[::2], moves[1::2], strict=True):
        pivot = _pivot(trail[-1], entering)
        if leaving not in pivot.blocking:
            raise InputError("The pivots in this link do not fit its network: an arc cannot leave.")
        trail.append(pivot.after(leaving))
    return trail


def complete(state: State, position: Position, leaving: int) -> State:
    """Make the pivot under way, in place of any that had been undone."""
    assert position.pivot is not None
    moves = (*state.moves[: 2 * position.step], position.pivot.entering, leaving)
    return state.at(position.step + 1).but(moves=moves)


def undo(study: Study, state: State, _: object) -> State:
    step = min(state.step, len(state.moves) // 2)
    return state.at(step if state.entering is not None else max(0, step - 1))


def change_weight(study: Study, state: State, text: object) -> State:
    """Another λ changes which arcs are eligible, and keeps the pivots made."""
    return state.with_text("weight", text).but(answer=None)


def base_frame(state: State, position: Position, eligible: tuple[int, ...]) -> Frame:
    structure, points = position.structure, [structure.y for structure in position.trail]
    column = partial(structures.weighted_column, weight=state.weight)
    marks = structures.marks_of(structure, roles=dict.fromkeys(eligible, "eligible"))
    guide = structures.level_line(structure.y, state.weight)
    return Frame(
        "",
        network=replace(marks, arc_action="arc"),
        scatter=ScatterMarks(
            structure.y, path=list(pairwise(points[: position.step + 1])), guide=guide, extent=points
        ),
        tabs={"reduced": structures.reduced_costs(structure, column, eligible, state.entering, "arc")},
        controls=[button("Undo", "undo", disabled=not position.step and not position.pivot)],
        timeline=Timeline(position.step, len(position.trail), noun="STS"),
    )
