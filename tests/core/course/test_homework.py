import csv
import io
import json
from dataclasses import replace
from fractions import Fraction
from textwrap import fill

import pytest

from bicrit_core.course import reports, sheets
from bicrit_core.course.attempts import read_attempts
from bicrit_core.course.exercises import Homework
from bicrit_core.course.key import key_html, key_sections
from bicrit_core.course.marking import mark_class
from bicrit_core.course.receipts import find_receipts
from bicrit_core.course.roster import read_roster
from bicrit_core.course.slips import Slip
from bicrit_core.errors import InputError
from bicrit_core.examples import EXAMPLES
from bicrit_core.formats.link import decode
from bicrit_core.heartbeats import drain
from bicrit_core.simplex.first_structure import first_structure
from tests.app.audit.truth import Answers
from tests.core.course.handing_in import HOMEWORK, ROSTER, key, marks, receipt
from tests.support import ROOT, make


def test_forty_students_get_different_networks_of_like_difficulty():
    exercises = [HOMEWORK.exercise(f"s{number:02}") for number in range(40)]
    assert len({exercise.network.arcs for exercise in exercises}) == 40
    lengths = [len(key(exercise)) for exercise in exercises]
    assert max(lengths) <= 1.5 * min(lengths)
    for exercise in exercises[:5]:
        answers = Answers(exercise.network)
        kinds = list(answers.front.values())
        assert kinds.count("extreme") == 4 and "unsupported" in kinds
        assert exercise.start.y == min(answers.front)
        assert all(1 <= cost <= 9 for arc in exercise.network.arcs for cost in arc[4:])


@pytest.mark.parametrize("pivots", [3, 4])
def test_no_way_through_a_one_cost_exercise_is_shorter_than_asked(pivots):
    for student in "abc":
        start = Homework(1, "cost", pivots=pivots).exercise(student).start
        answers, reached = Answers(start.network), {start.states}
        for _ in range(pivots):
            assert min(answers.sts(states).y for states in reached) > min(answers.front)
            reached = {after.states for states in reached for after in answers.sts(states).neighbours()}
        assert min(answers.sts(states).y for states in reached) == min(answers.front)


def test_stored_exercises_and_receipts_keep_their_meaning():
    for sample in json.loads((ROOT / "tests/samples/homework-v1.json").read_text("utf-8")):
        network = sample["example"] and EXAMPLES[sample["example"]].network
        homework, student = Homework(*sample["homework"], network), sample["student"]
        assert decode(homework.exercise(student).link) == decode(sample["link"])
        (mark,) = drain(mark_class(homework, read_roster(student), [("", sample["receipt"])])).marks
        assert [mark.status, str(mark.score), mark.out_of] == sample["mark"]


def test_a_link_holds_no_name_and_no_seed():
    view, _ = decode(Homework(987654).exercise("Zebedee").link)
    assert "zebedee" not in str(view).lower() and "987654" not in str(view)


def test_marks_come_from_the_attempts():
    def slipping(attempts):
        return [tuple(-n for n in attempts[0]), attempts[0], None, None, *attempts[1:]]

    found, gradebook = marks(receipt("Ann"), receipt("Bo", slipping), receipt("=1+1", lambda a: a[:5]))
    assert (found["Ann"].status, found["Ann"].percent) == ("complete", 100)
    assert (found["Bo"].wrong, found["Bo"].hints) == (1, 2)
    assert found["Bo"].score == found["Bo"].out_of - Fraction(3, 2)
    assert (found["=1+1"].status, found["=1+1"].score) == ("unfinished", 5)
    assert found["=1+1"].out_of == len(key(HOMEWORK.exercise("=1+1")))
    assert found["Ann Lee"].status == "missing"
    assert [tuple(mistake) for mistake in gradebook.mistakes] == [("potential", Slip.COST_SIGN, 1, 1)]


def test_receipts_are_found_in_mail():
    quoted = fill(receipt("Ann"), 41, initial_indent="> ", subsequent_indent="> ", break_on_hyphens=False)
    found, _ = marks(f"Dear lecturer,\n\n{quoted}\n\nRegards\nBo,{receipt('Bo').upper()}\r\n")
    assert found["Ann"].percent == found["Bo"].percent == 100


@pytest.mark.parametrize("handed", ["Ann Lee: {}", "{}, ann lee", ("ann_lee_2.txt", "{}")])
def test_another_students_receipt_is_flagged(handed):
    file, line = handed if isinstance(handed, tuple) else ("", handed)
    found, _ = marks((file, line.format(receipt("Bo"))))
    assert (found["Ann Lee"].status, found["Ann Lee"].turns) == ("another student's", None)
    assert "Bo" in found["Ann Lee"].note and (found["Ann"].status, found["Bo"].percent) == ("missing", 100)


@pytest.mark.parametrize("line", ["Ann said to hand this in, thanks: {}", "{} (I worked beside Ann Lee)"])
def test_a_name_inside_a_sentence_takes_no_receipt_from_its_student(line):
    found, _ = marks(line.format(receipt("Bo")))
    assert found["Bo"].percent == 100 and found["Ann"].status == found["Ann Lee"].status == "missing"


def test_every_cut_and_every_changed_character_is_noticed():
    text = receipt("Bo", lambda attempts: attempts[:9])
    (whole,) = find_receipts(text)
    for at in range(len("bicrit-receipt-1."), len(text)):
        for changed in (text[:at], text[:at] + "ab"[text[at] == "a"] + text[at + 1 :]):
            (found,) = find_receipts(changed)
            # The last letter of base32 has spare bits, which hold nothing.
            assert found.damage or found == whole
    found, _ = marks(f"{text[:60]}\n{receipt('Ann')}")
    assert (found["Bo"].status, found["Ann"].status) == ("damaged", "complete")


def test_attempts_that_do_not_replay_are_damaged():
    assert marks(receipt("Bo", lambda attempts: [*attempts, (1,)]))[0]["Bo"].status == "damaged"
    assert marks(receipt("Bo", lambda attempts: [(1, 2, 3)]))[0]["Bo"].status == "damaged"
    with pytest.raises(InputError):
        read_attempts("1/0")


def test_receipts_of_other_homework_are_reported():
    found, gradebook = marks(
        receipt("Ann", homework=Homework(8)),
        receipt("Bo", homework=replace(HOMEWORK, level="steps")),
        receipt("=1+1").replace("receipt-1", "receipt-2"),
    )
    assert (
        found["Ann"].status == "missing" and "check the seed" in reports.unreadable_notes(gradebook, True)[0]
    )
    assert found["Bo"].status == "another exercise" and "newer Bicrit" in found["=1+1"].note


def test_a_lecturers_own_network():
    for aim in ("front", "cost"):
        homework = Homework(1, aim, network=EXAMPLES["figure3"].network)
        first, second = map(homework.exercise, ("Ann", "Bo"))
        assert first.start == second.start and first.link != second.link
        copied = [receipt(name, lambda a: [(99,) * len(a[0])] * 3 + a, homework) for name in ("Ann", "Bo")]
        assert "same as another" in marks(*copied, homework=homework)[0]["Ann"].note
    single = make([1, -1], [(1, 2, 0, 1, 1, 1)])
    for aim, reason in (("front", "no trade-off"), ("cost", "at least 3 pivots")):
        with pytest.raises(InputError, match=reason):
            Homework(1, aim, network=single).exercise("Ann")


def test_names_stay_text():
    exercises = {name: HOMEWORK.exercise(name) for name in ROSTER}
    for text in map(
        reports.as_csv,
        (reports.links_table(marks()[1].roster, exercises.values(), ""), reports.marks_table(marks()[1])),
    ):
        assert [row[0] for row in csv.reader(io.StringIO(text))][4:] == ["'=1+1", "<b>Zoë</b>"]
    for text in (sheets.sheet(ROSTER[-1], exercises["Bo"], ""), key_html(HOMEWORK, key_sections(exercises))):
        assert "<b>" not in text and "&lt;b&gt;Zoë" in text


@pytest.mark.parametrize("aim", ["front", "cost"])
def test_a_short_exercise_has_about_15_questions_and_one_of_each_kind(aim):
    for student in "abcdef":
        topics = [q.topic for q in Homework(2, aim, "short").exercise(student).first_position().worked()]
        assert 13 <= len(topics) <= 17 and topics.count("potential") == topics.count("reduced") == 1
        assert {"entering", "signs", "delta", "leaving", "point"} <= set(topics)
        assert ({"j1", "weight"} <= set(topics)) == (aim == "front")


def test_her_own_start_is_used_and_homework_that_was_set_without_it_is_still_marked():
    released = Homework(1, network=EXAMPLES["figure2"].network)
    hers = replace(released, start="TUUTTUT")
    assert hers.exercise("Bo").start.states == "TUUTTUT" != released.exercise("Bo").start.states
    found, _ = marks(receipt("Ann", homework=released), receipt("Bo", homework=hers), homework=hers)
    assert found["Ann"].percent == found["Bo"].percent == 100 and found["Bo"].out_of > found["Ann"].out_of
    far = Homework(
        1, network=EXAMPLES["figure3"].network, start=first_structure(EXAMPLES["figure3"].network).states
    )
    assert far.exercise("Bo").task.startswith("Pivot from") and hers.exercise("Bo").task.startswith(
        "This STS is"
    )
    for changes, reason in (
        ({"start": "TTT"}, "does not fit"),
        ({"aim": "cost"}, "optimal already"),
        ({"tableau": True}, "Only a transport"),
    ):
        with pytest.raises(InputError, match=reason):
            replace(hers, **changes).exercise("Bo")
