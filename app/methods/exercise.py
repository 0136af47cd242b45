"""A student's homework exercise, which asks the same questions as the practice method.

Every attempt is stored in the link. The student hands in a receipt, which is a text that encodes them.
"""

from dataclasses import replace

from bicrit_core.course import attempts, exercises
from bicrit_core.course.attempts import Attempt, Turn, Work
from bicrit_core.course.exercises import Exercise
from bicrit_core.course.marks import mark_work
from bicrit_core.course.position import Position
from bicrit_core.course.receipts import write_receipt
from bicrit_core.course.working import answer_text, subject_text
from bicrit_core.errors import InputError

from ..html.markup import Html, button, join, tag
from ..html.tables import Row, paged
from ..model.display import NOTATION
from ..model.frame import Frame, Table
from ..model.state import State
from ..model.study import Study
from ..narration import words
from ..protocol import events, readers
from ..protocol.event import Event, Option
from .parts.method import Method, on
from .parts.stepping import START, chosen_start, working
from .practice.answering import MARKED, ROUNDED, answer_handlers
from .practice.asking import AIM, LEVEL, question_frame

#: `VERSION-TICKET`: the version of the exercise format, and the code that identifies this student's exercise.
EXERCISE = Option("exercise", readers.matching("[0-9]{1,6}-[a-z0-9]{1,40}"), "")
ATTEMPTS = Option("attempts", readers.text, "")
#: While the student is asked whether to go on with this device's work, `ATTEMPTS` holds that work, so that a
#: copied link has it. This is then the number of attempts in the link that was opened, and otherwise −1.
_OPENED_WITH = Option("opened-with", readers.integer, -1, linked=False)
_RESUME = Event("resume-exercise", readers.one_of("yes", "no"))
#: The number of questions is given to the nearest so many. An exact one would tell when no arc is left to
#: enter.
_ROUNDING = 5
#: Copy the receipt, or download it.
HAND_IN = Event("hand-in", readers.one_of("copy", "download"))
_RULES = (
    "Each attempt is kept on this device, so your link brings you back to it. An answer earns "
    "1 mark if it is right at once, ½ after one wrong answer or one hint, and none after more."
)


def check_version(state: State) -> None:
    version = state[EXERCISE].partition("-")[0]
    if version and int(version) > exercises.VERSION:
        raise InputError(f"This exercise has version {version}, so it needs a newer Bicrit than this one.")


def _exercise(study: Study, state: State) -> Exercise:
    check_version(state)
    ticket, start = state[EXERCISE].partition("-")[2], chosen_start(study, state)
    if not ticket or start is None or state[AIM] not in exercises.AIMS:
        raise InputError("This is not the link of an exercise. Ask your lecturer for yours.")
    return Exercise(ticket, state[AIM], state[LEVEL], start, state[NOTATION])


def _work(study: Study, state: State) -> Work | None:
    exercise, front = _exercise(study, state), study.known_front
    if front is None and exercise.aim == "front":
        return None

    def replay() -> Work:
        start = exercise.first_position({point.y: point.kind for point in front or ()})
        return attempts.replay(start, attempts.read_attempts(state[ATTEMPTS]))

    return study.memo("work", (exercise, state[ATTEMPTS]), replay)


def receipt(study: Study, state: State) -> str:
    return write_receipt(_exercise(study, state), attempts.read_attempts(state[ATTEMPTS]))


def storage_key(study: Study, state: State) -> str:
    """Return the key under which this device keeps the attempts, or "" if no exercise is open.

    The key does not hold the student's name.
    """
    try:
        return (
            f"exercise.{state[EXERCISE]}.{_exercise(study, state).stamp}"
            if state.method == METHOD.name
            else ""
        )
    except InputError:
        return ""


def offering(study: Study, state: State, kept: str) -> State:
    """Return the state that asks whether to go on with the `kept` attempts, if those can be replayed."""
    try:
        _work(study, state.set(ATTEMPTS, kept))
    except InputError:
        return state
    return state.set(ATTEMPTS, kept).set(_OPENED_WITH, len(state[ATTEMPTS].split()))


def _offer(study: Study, state: State) -> Frame | None:
    if state[_OPENED_WITH] < 0 or (work := _work(study, state)) is None:
        return None
    done = words.count(sum(turn.right is not None for turn in work.turns), "question")
    finished = "" if work.position.question else " It is finished, and Resume gives the receipt again."
    again = "Use the link as it is" if state[_OPENED_WITH] else "Start again"
    return Frame(
        "Go on where you stopped?",
        f"This device has your work on this exercise, with {done} answered.{finished}",
        controls=[
            button("Resume", _RESUME, "yes", class_="primary"),
            button(
                again, _RESUME, "no", data_confirm="Your next answer will replace the work on this device."
            ),
        ],
    )


def _resume(study: Study, state: State, answer: str) -> State:
    if answer == "no" and state[_OPENED_WITH] >= 0:
        state = state.set(ATTEMPTS, " ".join(state[ATTEMPTS].split()[: state[_OPENED_WITH]]))
    return state.set(_OPENED_WITH, -1)


def show(study: Study, state: State) -> Frame:
    if offer := _offer(study, state):
        return offer
    try:
        work = _work(study, state)
    except InputError as error:
        # This is shown and not raised, because after an error the page falls back to the front, which gives
        # answers.
        return Frame("This exercise cannot be opened", str(error))
    if work is None:
        return working("the exercise")
    turn = work.present
    answered = turn and turn.wrong and attempts.read_attempts(state[ATTEMPTS])[-1] is not None
    wrong = turn.wrong[-1] if turn and answered else None
    frame = question_frame(study, state, work.position, wrong, turn.hints if turn else 0, concealed=True)
    tabs = {
        "answers": Table("Your answers", lambda page: _answers(work, page)),
        "receipt": Table("Receipt", lambda page: _receipt_tab(work, receipt(study, state))),
    }
    if work.position.question:
        briefing = tag("p", f"{_exercise(study, state).task} {_RULES}", class_="soft briefing")
        aside = frame.aside if work.turns else join([frame.aside, briefing])
        # On a phone the page's summary scrolls out of sight, so the count stands beside the controls too.
        count = tag("small", _count(study, state, work)[0], class_="count")
        return replace(frame, aside=aside, tabs={**frame.tabs, **tabs}, controls=[*frame.controls, count])
    mark = mark_work("", work)
    score = f"You have {words.number(mark.score)} of {mark.out_of} marks. Hand in the receipt."
    return replace(
        frame,
        heading="The exercise is finished",
        text=f"{frame.text} {score}",
        tabs={"receipt": tabs["receipt"], "answers": tabs["answers"]},
        controls=_hand_in_buttons(),
    )


def _hand_in_buttons() -> list[Html]:
    return [
        button("Copy the receipt", HAND_IN, "copy", class_="primary"),
        button("Download it", HAND_IN, "download"),
    ]


def _receipt_tab(work: Work, text: str) -> Html:
    parts = [tag("p", text, class_="receipt", data_testid="receipt")]
    if work.position.question:
        advice = "If you cannot finish, hand in this receipt. It holds your work so far."
        parts = [tag("p", advice), *parts, tag("div", *_hand_in_buttons(), class_="row")]
    return join(
        [*parts, tag("p", "A receipt holds your attempts and hints, and not your name.", class_="soft")]
    )


def _answers(work: Work, page: int | None) -> Html:
    def row(turn: Turn) -> Row:
        answer = "" if turn.right is None else answer_text(turn.question, turn.right)
        credit = "" if turn.right is None else words.number(turn.credit)
        return Row([subject_text(turn.question), answer, len(turn.wrong), turn.hints, credit])

    return paged(["question", "answer", "wrong", "hints", "marks"], work.turns[::-1], row, page, note=_RULES)


def _count(study: Study, state: State, work: Work) -> tuple[str, Html]:
    """Return words such as "3 of about 15" for the present question, and a bar that shows the same."""
    done = sum(turn.right is not None for turn in work.turns)
    left = study.memo("questions left", work.position, lambda: len(list(work.position.worked())))
    about = max(1, round((done + left) / _ROUNDING)) * _ROUNDING
    bar = tag("progress", value=min(done, about - 1), max=about, aria_label="Progress of the exercise")
    return f"{done + 1} of about {about}" if done < about else f"{done + 1}, nearly done", bar


def progress(study: Study, state: State) -> Html:
    """What the page's summary says in place of the number of points: how far the student has come."""
    try:
        work = None if state[_OPENED_WITH] >= 0 else _work(study, state)
    except InputError:
        work = None
    if work is None or work.position.question is None:
        return join(["Exercise finished" if work else "Exercise"])
    text, bar = _count(study, state, work)
    return join([f"Exercise: question {text}", bar])


def _locate(study: Study, state: State) -> Position | None:
    work = None if _offer(study, state) else _work(study, state)
    return None if work is None else work.position


def _record(study: Study, state: State, position: Position, attempt: Attempt) -> State:
    work, made = _work(study, state), attempts.read_attempts(state[ATTEMPTS])
    turn = work and work.present
    # A second press of Check or of the last hint is not another attempt.
    if turn and made[-1] == attempt and (attempt is not None or turn.hints == attempts.HINTS_PER_QUESTION):
        return state
    if len(made) >= attempts.MOST_ATTEMPTS:
        raise InputError(
            "A receipt has no room for more attempts. Hand it in as it is, from the Receipt tab."
        )
    return state.set(ATTEMPTS, attempts.write_attempts([*made, attempt])).but(tab="", page=None)


def _stay(study: Study, state: State, _: object) -> State | None:
    """Ignore an event that would leave the exercise: other methods show the answers, and keep no attempts."""
    return state if state[EXERCISE] else None


METHOD = Method(
    "exercise",
    "Exercise",
    show,
    options=[EXERCISE, ATTEMPTS, START, AIM, LEVEL, MARKED, ROUNDED, _OPENED_WITH],
    handlers=[
        *answer_handlers(_locate, _record),
        on(_RESUME, _resume),
        on(events.METHOD, _stay),
        on(events.BEGIN, _stay),
        on(events.GO, _stay),
    ],
    needs_tables=True,
    controls_in_lessons=True,
    asks=True,
    at_end="Answer the question to go on.",
    conceals=lambda state: True,
)
