"""What pivoting by hand and practice share: the pivots made so far, and the one under way."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from bicrit_core.errors import InputError
from bicrit_core.exact import Number
from bicrit_core.simplex.first_structure import find_first_structure
from bicrit_core.simplex.pivot import Pivot
from bicrit_core.simplex.structure import Structure

from ...drawing.pictures.scatter import ScatterMarks
from ...html.markup import button
from ...model.frame import Frame, Timeline
from ...model.state import State
from ...model.study import Study
from ...protocol import events, readers
from ...protocol.event import Option
from . import structures
from .method import on
from .pivots import DELTA
from .stepping import ON_CHOOSE_START, START, WEIGHT, chosen_start

#: The pivots made: entering arc, leaving arc, entering arc and so on.
MOVES = Option[tuple[int, ...]](
    "moves", readers.several(readers.natural, lambda arcs: len(arcs) % 2 == 0), (), "run"
)
#: The entering arc of the pivot under way.
ENTERING = Option[int | None]("entering", readers.natural, None, "step")
#: An answer in practice that was not accepted, or not yet acted on.
ANSWER = Option[int | None]("answer", readers.integer, None, "step", need="The answer must be a whole number")
OPTIONS = (WEIGHT, START, MOVES, ENTERING, DELTA)


@dataclass(frozen=True)
class HandRun:
    """`visited` holds the start and the STS after each pivot; Back and Next move along that list."""

    visited: list[Structure]
    step: int
    pivot: Pivot | None

    @property
    def structure(self) -> Structure:
        return self.visited[self.step]


def hand_run(study: Study, state: State) -> HandRun | None:
    start = chosen_start(study, state) or study.result("first", lambda: find_first_structure(study.network))
    if start is None:
        return None
    visited = study.memo("visited", (start, state[MOVES]), lambda: _replay(start, state[MOVES]))
    step, entering = min(state.step, len(visited) - 1), state[ENTERING]
    return HandRun(visited, step, None if entering is None else _pivot(visited[step], entering))


def _pivot(structure: Structure, arc: int) -> Pivot:
    if arc >= len(structure.states) or structure.states[arc] == "T":
        raise InputError("The pivots in this link do not fit its network: an arc cannot enter.")
    return Pivot.of(structure, arc)


def _replay(start: Structure, moves: tuple[int, ...]) -> list[Structure]:
    visited = [start]
    for entering, leaving in zip(moves[::2], moves[1::2], strict=True):
        pivot = _pivot(visited[-1], entering)
        if leaving not in pivot.blocking:
            raise InputError("The pivots in this link do not fit its network: an arc cannot leave.")
        visited.append(pivot.after(leaving))
    return visited


def complete(state: State, run: HandRun, leaving: int) -> State:
    """Make the pivot under way, in place of any that had been undone."""
    assert run.pivot is not None
    moves = (*state[MOVES][: 2 * run.step], run.pivot.entering, leaving)
    return state.at(run.step + 1).set(MOVES, moves)


def _undo(study: Study, state: State, _: object) -> State:
    step = min(state.step, len(state[MOVES]) // 2)
    return state.at(step if state[ENTERING] is not None else max(0, step - 1))


def _change_weight(study: Study, state: State, weight: Number) -> State:
    """Another λ changes which arcs are eligible, and keeps the pivots made."""
    return state.set(WEIGHT, weight).set(ANSWER, None)


HANDLERS = (on(events.UNDO, _undo), on(WEIGHT, _change_weight), ON_CHOOSE_START)


def base_frame(state: State, run: HandRun, eligible: tuple[int, ...]) -> Frame:
    structure, points = run.structure, [structure.y for structure in run.visited]
    column = partial(structures.weighted_column, weight=state[WEIGHT])
    marks = structures.marks_of(structure, roles=dict.fromkeys(eligible, "eligible"))
    guide = structures.level_line(structure.y, state[WEIGHT])
    return Frame(
        "",
        network=replace(marks, clickable_arcs=True),
        scatter=ScatterMarks(
            structure.y, path=list(pairwise(points[: run.step + 1])), guide=guide, extent=points
        ),
        tabs={"reduced": structures.reduced_costs(structure, column, eligible, state[ENTERING], events.ARC)},
        controls=[button("Undo", events.UNDO, disabled=not run.step and not run.pivot)],
        timeline=Timeline(run.step, len(run.visited), noun="STS"),
    )
