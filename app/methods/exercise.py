"""A student's homework exercise, which asks the same questions as the practice method.

Every attempt is stored in the link. The student hands in a receipt, which is a text that encodes them.
"""

from dataclasses import replace

from bicrit_core.course import attempts, exercises
from bicrit_core.course.attempts import Attempt, Turn, Work
from bicrit_core.course.exercises import Exercise
from bicrit_core.course.marking import mark_work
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
from .practice.answering import MARKED, answer_handlers
from .practice.asking import AIM, LEVEL, question_frame

#: `VERSION-TICKET`: the version of the exercise format, and the code that identifies this student's exercise.
EXERCISE = Option("exercise", readers.matching("[0-9]{1,6}-[a-z0-9]{1,40}"), "")
ATTEMPTS = Option("attempts", readers.text, "")
#: Copy the receipt, or download it.
HAND_IN = Event("hand-in", readers.one_of("copy", "download"))
_RULES = (
    "Each attempt is recorded in this page's address, so you can reload or come back to it. An answer earns "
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


def show(study: Study, state: State) -> Frame:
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
        briefing = tag("p", f"{exercises.TASKS[state[AIM]]} {_RULES}", class_="soft")
        aside = frame.aside if work.turns else join([frame.aside, briefing])
        return replace(frame, aside=aside, tabs={**frame.tabs, **tabs})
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


def progress(study: Study, state: State) -> str:
    """What the page's summary says in place of the number of points."""
    try:
        work = _work(study, state)
    except InputError:
        work = None
    if work is None or work.position.question is None:
        return "Exercise finished" if work else "Exercise"
    return f"Exercise: question {len(work.turns) + (work.present is None)}"


def _locate(study: Study, state: State) -> Position | None:
    work = _work(study, state)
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
    options=[EXERCISE, ATTEMPTS, START, AIM, LEVEL, MARKED],
    handlers=[
        *answer_handlers(_locate, _record),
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
