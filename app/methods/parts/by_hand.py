"""What pivoting by hand and practice share: the pivots made so far, and the one under way."""

from dataclasses import dataclass

from bicrit_core.errors import InputError
from bicrit_core.simplex.first_structure import find_first_structure
from bicrit_core.simplex.pivot import Pivot
from bicrit_core.simplex.structure import Structure

from ...model.state import State
from ...model.study import Study
from ...protocol import events, readers
from ...protocol.event import Option
from .method import on
from .pivots import DELTA
from .stepping import START, WEIGHT, chosen_start

#: The pivots made: entering arc, leaving arc, entering arc and so on.
MOVES = Option[tuple[int, ...]](
    "moves", readers.several(readers.natural, lambda arcs: len(arcs) % 2 == 0), (), "run"
)
#: The entering arc of the pivot under way.
ENTERING = Option[int | None]("entering", readers.natural, None, "step")
#: The options that hold the user's pivots, which are preserved while another method is shown.
WORK = (MOVES, ENTERING)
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
    return None if start is None else run_from(start, study, state)


def run_from(start: Structure, study: Study, state: State) -> HandRun:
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
    """Complete the pivot under way with this leaving arc, and discard any later pivots that were undone."""
    assert run.pivot is not None
    moves = (*state[MOVES][: 2 * run.step], run.pivot.entering, leaving)
    return state.at(run.step + 1).set(MOVES, moves)


def _undo(study: Study, state: State, _: object) -> State:
    step = min(state.step, len(state[MOVES]) // 2)
    return state.at(step if state[ENTERING] is not None else max(0, step - 1))


ON_UNDO = on(events.UNDO, _undo)
