"""What the stepped methods share: a lazy list of steps, and the controls that choose where they start."""

from collections.abc import Callable, Generator, Hashable, Iterator
from dataclasses import replace

from bicrit_core.errors import InputError
from bicrit_core.exact import Number
from bicrit_core.listing import efficient_structures
from bicrit_core.network import Network
from bicrit_core.simplex.parametric import find_lexicographic_optimum
from bicrit_core.simplex.structure import Structure

from ...html.markup import Html, entry, select
from ...model.frame import Frame, Timeline
from ...model.state import State
from ...model.study import Study
from ...narration import words
from ...protocol import readers
from ...protocol.event import Event, Option
from .method import on

Step = Callable[[State], Frame]
MOST_STEPS = 200_000
_MOST_RECORDED = 300
WEIGHT_NEED = "λ must be a number from 0 to 1, such as 0.9 or 11/12"
WEIGHT = Option[Number]("weight", readers.weight, 1, "network", restarts=True, need=WEIGHT_NEED)
#: The STS that a run starts from. Without one it is the first feasible STS.
START = Option("start", readers.arc_states, "", "network", restarts=True)
_BY_HAND = "hand"
_CHOOSE_START = Event("choose-start", readers.matching(f"[TLU]*|{_BY_HAND}"))


def stepped(study: Study, state: State, key: Hashable, steps: Callable[[], Iterator[Step | None]]) -> Frame:
    """The frame of the present step. Steps are worked out only a little way ahead of it."""
    task = study.task(key, steps, min(MOST_STEPS, state.step + study.list_limit(1000)))
    if task.error:
        raise task.error
    known = task.items
    # Only waiting can be cancelled, so that steps keep coming while other work is stopped.
    task.cancellable = state.step >= len(known) and (task.running or task.cancelled)
    task.cancelled &= task.cancellable
    if task.cancellable:
        return working(f"step {state.step + 1:,}", Timeline(state.step, len(known), True))
    position = min(state.step, len(known) - 1)
    return replace(known[position](state), timeline=Timeline(position, len(known), not task.complete))


def working(what: str, timeline: Timeline | None = None) -> Frame:
    return Frame(
        "Working…", f"Bicrit is working out {what}.", timeline=timeline or Timeline(more=True), waiting=True
    )


def first_efficient(network: Network) -> Generator[None, None, Structure]:
    """Recorded pivots would take minutes to get there on a large network, so the tuned engine does."""
    if len(network.arcs) <= _MOST_RECORDED:
        return (yield from find_lexicographic_optimum(network))
    structures = efficient_structures(network)
    while (first := next(structures)) is None:
        yield None
    return first


def chosen_start(study: Study, state: State) -> Structure | None:
    try:
        return Structure.of(study.network, state[START]) if state[START] else None
    except InputError as error:
        raise InputError(f"The starting STS does not fit this network. {error}") from None


def start_control(study: Study, state: State, by_hand: bool = True) -> Html:
    choices = {"": "first feasible STS"}
    if study.example and study.example.start:
        choices[study.example.start] = "the paper's STS"
    choices.setdefault(state[START], "your STS")
    return select(
        "Start", _CHOOSE_START, choices | ({_BY_HAND: "pick by hand…"} if by_hand else {}), state[START]
    )


def _choose_start(study: Study, state: State, choice: str) -> State:
    return state.for_method("hand") if choice == _BY_HAND else state.restarted().set(START, choice)


ON_CHOOSE_START = on(_CHOOSE_START, _choose_start)


def weight_control(state: State) -> Html:
    hint = "The weight of criterion 1: 1 for it alone, 0 for criterion 2 alone, or any fraction between"
    return entry("λ", words.ratio(state[WEIGHT]), WEIGHT, title=hint)
