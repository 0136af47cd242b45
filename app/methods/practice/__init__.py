"""Practice: the page asks for each step of a method. Any right answer is accepted, and no score is kept."""

from dataclasses import replace

from bicrit_core.course.attempts import Attempt
from bicrit_core.course.exercises import AIM_NAMES, LEVEL_NAMES
from bicrit_core.course.position import Plan, Position
from bicrit_core.course.questions import NO_ARC, Answer
from bicrit_core.course.slips import fits
from bicrit_core.errors import InputError
from bicrit_core.exact import Number
from bicrit_core.simplex.pivot import Pivot

from ...html.markup import Html, button, select
from ...model.display import notation_of
from ...model.frame import Frame, Timeline
from ...model.state import State
from ...model.study import Study
from ...protocol import events, readers
from ...protocol.event import Event, Option
from ..parts import by_hand
from ..parts.by_hand import ENTERING, MOVES, HandRun
from ..parts.method import Method, on
from ..parts.pivots import DELTA
from ..parts.stepping import START, WEIGHT, chosen_start, first_efficient, weight_control, working
from .answering import MARKED, ROUNDED, answer_handlers
from .asking import AIM, DRILL_NAMES, DRILLS, LEVEL, question_frame

#: The last answer to the present question, if it was wrong.
ANSWER = Option[Answer | None]("answer", readers.several(readers.number), None, "step")
HINTS = Option("hints", readers.natural, 0, "step")
#: A pair: a step, and how many of the questions on its STS have been answered. It is kept while the student
#: looks back at an earlier step.
PASSED = Option[tuple[int, ...]]("passed", readers.several(readers.natural, lambda p: len(p) == 2), (), "run")
#: Whether the student has given the signs on the cycle of the pivot under way. `DELTA` is set once the
#: student has given Δ.
SIGNED = Option("signed", readers.one_of("", "yes"), "", "step")
_RESTART = Event("restart-at", readers.arc_states)


def _run(study: Study, state: State) -> HandRun | None:
    if state[AIM] == "cost":
        return by_hand.hand_run(study, state)
    start = chosen_start(study, state) or study.result("practice", lambda: first_efficient(study.network))
    if start is None:
        return None
    # A drill leaves the student's pivots in the state, for when they come back to them.
    return HandRun([start], 0, None) if state[AIM] in DRILLS else by_hand.run_from(start, study, state)


def _position(study: Study, state: State, run: HandRun) -> Position:
    known = study.known_front if state[AIM] != "cost" else None
    front = known and study.memo("kinds", len(known), lambda: {point.y: point.kind for point in known})
    weight = state[WEIGHT] if state[AIM] == "cost" else None
    plan = Plan(state[LEVEL], weight, front or None, notation_of(study, state), DRILLS.get(state[AIM], ""))
    last = Pivot.of(run.visited[run.step - 1], state[MOVES][2 * run.step - 2]) if run.step else None
    position = Position(plan, tuple(run.visited[: run.step + 1]), last, run.pivot)
    if run.pivot is None:
        step, passed = state[PASSED] or (0, 0)
        position = replace(position, passed=passed if step == run.step else 0)
        # Older links have no `passed`. In those, a correct claim that the STS is optimal is stored as the
        # answer.
        claimed = position.question and state[ANSWER] == NO_ARC in position.question.accepted
        return position.after(NO_ARC) if claimed else position
    if run.pivot.delta is None:
        raise InputError("The pivots in this link do not fit its network: nothing blocks a cycle.")
    topic = "leaving" if state[DELTA] is not None else "delta" if state[SIGNED] else position.round[0].topic
    return replace(position, passed=[question.topic for question in position.round].index(topic))


def _locate(study: Study, state: State) -> Position | None:
    run = _run(study, state)
    return None if run is None else _position(study, state, run)


def _conceals(state: State) -> bool:
    return state[LEVEL] != "pivots" or state[AIM] in DRILLS


def show(study: Study, state: State) -> Frame:
    run = _run(study, state)
    if run is None:
        return working("the first STS")
    if state[AIM] == "points" and study.front.running:
        return working("the front")
    position, wrong = _position(study, state, run), state[ANSWER]
    question = position.question
    if not question or wrong is None or not fits(question, wrong) or wrong in question.accepted:
        wrong = None
    frame = question_frame(
        study, state, position, wrong, state[HINTS], _conceals(state), _settings(study, state)
    )
    undo = button("Undo", events.UNDO, disabled=not (run.step or run.pivot or _has_claimed(position)))
    return replace(
        frame,
        controls=[*frame.controls, *([] if state[AIM] in DRILLS else [undo])],
        timeline=Timeline(run.step, len(run.visited), noun="STS"),
    )


def _settings(study: Study, state: State) -> list[Html]:
    starts = {"": "first feasible STS" if state[AIM] == "cost" else "an optimum at λ = 1"}
    if study.example and study.example.start:
        starts[study.example.start] = "the paper's STS"
    starts.setdefault(state[START], "your STS")
    two_costs = not study.network.one_cost
    aims = AIM_NAMES | DRILL_NAMES
    aim = select(
        "Practise",
        AIM,
        {k: v for k, v in aims.items() if two_costs or k in ("cost", "flows", state[AIM])},
        state[AIM],
    )
    if state[AIM] in DRILLS:
        return [aim]
    return [
        aim,
        *([weight_control(state)] if two_costs and state[AIM] == "cost" else []),
        select("Ask for", LEVEL, LEVEL_NAMES, state[LEVEL]),
        select("Start", _RESTART, starts, state[START]),
    ]


def _record(study: Study, state: State, position: Position, attempt: Attempt) -> State:
    question, step = position.round[position.passed], len(position.visited) - 1
    if attempt is None:
        return state.set(HINTS, state[HINTS] + 1).set(ANSWER, None)
    if attempt not in question.accepted:
        return state.set(ANSWER, attempt)
    state = _untried(state).but(page=None)
    match question.topic:
        case "entering" if attempt != NO_ARC:
            return state.at(step).set(ENTERING, int(attempt[0]))
        case "signs":
            return state.set(SIGNED, "yes")
        case "delta":
            return state.set(DELTA, int(attempt[0]))
        case "leaving":
            run = HandRun(list(position.visited), step, position.pivot)
            return by_hand.complete(state, run, int(attempt[0])).set(PASSED, ())
    return state.set(PASSED, (step, position.passed + 1))


def _untried(state: State) -> State:
    return state.set(ANSWER, None).set(HINTS, 0).set(MARKED, ())


def _at_choice(study: Study, state: State) -> State:
    """Go back to the question of which arc enters, and keep the answers that came before it for this STS."""
    position = _locate(study, _untried(state))
    if position is None or position.pivot:
        return _untried(state)
    given = [question for question in position.round[: position.passed] if question.topic != "entering"]
    return _untried(state).set(PASSED, (len(position.visited) - 1, len(given)) if given else ())


def _has_claimed(position: Position) -> bool:
    return position.question is None and position.round[-1].topic == "entering"


def _undo(study: Study, state: State, _: None) -> State | None:
    """If the last answer was that no arc enters, undo that answer. Otherwise undo a pivot."""
    position = _locate(study, state)
    if position and _has_claimed(position):
        return _at_choice(study, state)
    return by_hand.ON_UNDO.run(study, state, None)


def _change_weight(study: Study, state: State, weight: Number) -> State:
    return _at_choice(study, state).set(WEIGHT, weight)


def _change_level(study: Study, state: State, level: str) -> State:
    return _untried(state).set(PASSED, ()).set(LEVEL, level)


def _change_aim(study: Study, state: State, aim: str) -> State:
    """Switch between practising one cost and the parametric method, and keep the pivots made.

    The two have different default starting STSs, so the present starting STS is stored in `START`.
    """
    run = _run(study, state)
    if run and state[MOVES]:
        state = state.set(START, run.visited[0].states)
    return state.at(state.step).set(PASSED, ()).set(AIM, aim)


def _go(study: Study, state: State, where: str) -> State | None:
    """Ignore Next and Last where they would throw away a question that is half answered."""
    if state[AIM] in DRILLS:
        return state
    stays = state[ENTERING] is not None or state.step >= len(state[MOVES]) // 2
    return state if stays and where in ("next", "last") else None


def _first_visit(study: Study, state: State) -> State:
    return state.set(AIM, "cost" if study.network.one_cost else "front").set(LEVEL, "steps")


METHOD = Method(
    "practice",
    "Practice",
    show,
    options=[*by_hand.OPTIONS, AIM, LEVEL, ANSWER, HINTS, MARKED, ROUNDED, PASSED, SIGNED],
    handlers=[
        *answer_handlers(_locate, _record),
        on(events.GO, _go),
        on(events.UNDO, _undo),
        on(WEIGHT, _change_weight),
        on(LEVEL, _change_level),
        on(AIM, _change_aim),
        on(_RESTART, lambda study, state, start: state.restarted().set(START, start)),
    ],
    needs_tables=True,
    controls_in_lessons=True,
    asks=True,
    at_end="In practice, your answers lead on. If you are stuck, press Hint.",
    first_visit=_first_visit,
    work=(*by_hand.WORK, PASSED, MARKED),
    conceals=_conceals,
)
