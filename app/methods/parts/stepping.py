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
#: A run is cut off after this many steps, since each one that is kept takes memory.
MOST_STEPS = 200_000
#: Up to this many arcs, the first efficient STS is found by the recorded pivots of Algorithm 1.
_MOST_RECORDED = 300
WEIGHT_NEED = "λ must be a number from 0 to 1, such as 0.9 or 11/12"
WEIGHT = Option[Number]("weight", readers.weight, 1, "network", restarts=True, need=WEIGHT_NEED)
#: The STS that a run starts from. Without one it is the first feasible STS.
START = Option("start", readers.arc_states, "", "network", restarts=True)
#: The entries of the Start list that switch to another method, keyed by that method's name.
_ELSEWHERE = {"start": "work one out…", "hand": "pivot to one…"}
_CHOOSE_START = Event("choose-start", readers.matching("|".join(["[TLU]*", *_ELSEWHERE])))
_DETAILS = {
    "pivots": "whole pivots",
    "units": "unit by unit",
    "sums": "with arithmetic",
    "all": "arithmetic and units",
}
WITH_UNITS, WITH_SUMS = ("units", "all"), ("sums", "all")
#: How finely a run is divided into steps. The default has a step for each intermediate solution, because the
#: step numbers in released links count those.
DETAIL = Option("detail", readers.one_of(*_DETAILS), "units", restarts=True)


def stepped(study: Study, state: State, key: Hashable, steps: Callable[[], Iterator[Step | None]]) -> Frame:
    """The frame of the present step. Steps are worked out only a little way ahead of it."""
    task = study.task(key, steps, min(MOST_STEPS, state.step + study.list_limit(1000)))
    if task.error:
        raise task.error
    known = task.items
    # Cancel applies to this task only while the user is waiting for a step. If the step is there, the task
    # goes on preparing the next ones, so that Next still works after the search of the front has been
    # cancelled.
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
    """Return an efficient STS that is optimal at λ = 1, yielding None meanwhile so that it can be paused.

    On a large network, recording every pivot on the way would take minutes, so the solver's engine finds it.
    """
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
    return select("Start", _CHOOSE_START, choices | (_ELSEWHERE if by_hand else {}), state[START])


def _choose_start(study: Study, state: State, choice: str) -> State:
    return state.for_method(choice) if choice in _ELSEWHERE else state.restarted().set(START, choice)


ON_CHOOSE_START = on(_CHOOSE_START, _choose_start)


def detail_control(state: State, units: bool = True) -> Html:
    """Return the list that chooses how finely a run is divided into steps.

    Without `units`, the run has no intermediate solutions, so the only choice is whether to show arithmetic.
    """
    if units:
        return select("Detail", DETAIL, _DETAILS, state[DETAIL])
    chosen = "sums" if state[DETAIL] in WITH_SUMS else "pivots"
    return select("Detail", DETAIL, {key: _DETAILS[key] for key in ("pivots", "sums")}, chosen)


def by_whole_pivots(study: Study, state: State) -> State:
    """With one cost, intermediate solutions are of little interest, so a new run skips them."""
    return state.set(DETAIL, "pivots")


def weight_controls(study: Study, state: State) -> list[Html]:
    """The field for λ, unless there is only one cost to weigh."""
    return [] if study.network.one_cost and state[WEIGHT] == 1 else [weight_control(state)]


def weight_control(state: State) -> Html:
    hint = "The weight of criterion 1: 1 for it alone, 0 for criterion 2 alone, or any fraction between"
    return entry("λ", words.ratio(state[WEIGHT]), WEIGHT, title=hint)
