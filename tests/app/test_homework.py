import csv
import io

import pytest

from bicrit_app.export import offered
from bicrit_core.course.attempts import read_attempts
from bicrit_core.course.exercises import Homework
from bicrit_core.formats.link import decode, encode, pack_network
from tests.app.answering import give, sent
from tests.app.networks import NETWORKS, link_to
from tests.app.session import SIZES, Session
from tests.app.shown import tables
from tests.core.course.handing_in import receipt as receipt_of

FORM = {"roster": "Ann\n<i>Bo</i>\n", "seed": "5", "aim": "front", "level": "pivots", "networks": "3"}


def lecturer(start="", **changes):
    return Session(start).send("dialog", "homework").send("homework-set", {**FORM, **changes})


def rows(session, name):
    return list(csv.DictReader(io.StringIO(session.send("homework-download", name).effects[-1]["text"])))


@pytest.mark.parametrize(("aim", "level"), [("front", "pivots"), ("cost", "steps")])
def test_an_exercise_is_set_done_and_marked(aim, level):
    setter = lecturer(aim=aim, level=level)
    link = rows(setter, "links.csv")[0]["link"].removeprefix("https://example.org/")
    student = Session(link).send("arc", "-1").send("arc", "-1").send("hint")
    student = Session(student.link)
    assert (
        student.text().startswith("Hint")
        and student.text("summary") == f"Exercise: question 1 of about {10 if aim == 'front' else 15}"
    )
    for question in Homework(5, aim, level).exercise("Ann").first_position().worked():
        give(student, question.topic, question.answer)
    assert student.store.frame.heading == "The exercise is finished"
    receipt = student.send("hand-in", "copy").effects[-1]["text"]
    setter.send("homework-files", [sent("Ann.txt", receipt)])
    ann, bo = rows(setter, "marks.csv")
    assert (ann["status"], ann["wrong answers"], ann["hints"], bo["status"]) == (
        "complete",
        "1",
        "1",
        "missing",
    )
    assert f"You have {ann['score']} of {ann['out of']}" in student.text()
    assert "stopped while an arc could still enter" in setter.text("dialog")
    assert "<i>" not in setter.regions["dialog"] and not setter.stored()


def test_an_exercise_hides_the_front_and_the_methods():
    exercise = Homework(5, level="pivots").exercise("Ann")
    session = Session(exercise.link)
    before = session.link
    for event in (("method", "front"), ("begin", "method=parametric"), ("go", "last"), ("undo", "")):
        session.exchange([event])
    assert session.link == before and session.regions["choices"].count('value="exercise"') == 1
    assert 'value="front"' not in session.regions["choices"] and "Map" not in session.text("tabs")
    assert "point" not in session.text("summary") and "Points" not in session.text("tabs")
    assert {name.partition(".")[0] for name in offered(session.store)} <= {"network", "picture", "scatter"}
    assert not session.scenes["scatter"].points
    heading = session.store.frame.heading
    assert session.send("point", ",".join(map(str, exercise.start.y))).store.frame.heading == heading


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"exercise": "2-abc"}, "newer Bicrit"),
        ({"attempts": "1,2,3"}, "do not fit"),
        ({"attempts": "x"}, "damaged"),
    ],
)
def test_an_exercise_that_cannot_be_opened_says_why_and_shows_no_front(change, reason):
    view, network = decode(Homework(5, level="pivots").exercise("Ann").link)
    link = encode({**view, **change}, pack_network(network))
    session = Session(link)
    assert reason in session.text("message") + session.text() and not session.scenes["scatter"].points


def test_the_form_is_kept_when_it_is_refused():
    session = lecturer(roster="Ann\nAnn", seed="9")
    assert "Lines 1 and 2" in session.text("dialog") and 'value="9"' in session.regions["dialog"]


def test_sheets_and_key_for_the_network_on_screen():
    session = lecturer("#example=figure2", networks="on-screen", level="all")
    sheets, key = (
        session.send("homework-download", name).effects[-1]["text"] for name in ("sheets.html", "key.html")
    )
    assert sheets.count("<section") == 2 and sheets.count("<svg") == 4
    assert key.count("<section>") == 1 and "11/12" in key and "15/17" in key
    assert "Method: the parametric method. Ask for: everything. Network: the one on screen" in key


def test_the_page_asks_a_little_of_each_by_default():
    assert '<option value="short" selected' in Session().send("dialog", "homework").regions["dialog"]


def test_homework_on_screen_has_her_start_and_her_tableau():
    session = Session(link_to(NETWORKS["transport"], method="start", way="corner")).send("go", "last")
    hers = session.store.frame.network.states
    session.send("homework-set", {**FORM, "networks": "on-screen"})
    student = Session(rows(session, "links.csv")[0]["link"].removeprefix("https://example.org/"))
    assert student.store.frame.network.states == hers and "tableau" in student.scenes["network"].description
    assert "A tableau of 2 rows" in session.send("homework-download", "sheets.html").effects[-1]["text"]
    chosen = lecturer("#example=figure2&method=primal&start=TUUTTUT&step=3", networks="on-screen")
    assert "from your STS TUUTTUT." in chosen.text("dialog")


def test_writing_the_sheets_shows_progress_and_can_be_cancelled(counted_clock):
    session = lecturer(roster="\n".join("abcdef"))
    counted_clock.tick = 1
    assert "1 of 6 are written" in session.exchange([["homework-download", "sheets.html"]]).text("dialog")
    assert 'value="2" max="6"' in session.exchange([]).exchange([["size", SIZES]]).regions["dialog"]
    assert "Cancelled" in session.send("cancel").text("dialog") and not session.effects
    assert session.send("resume").effects[-1]["text"].count(
        "<section"
    ) == 6 and "Sheets to print" in session.text("dialog")


def test_marking_needs_only_the_class_file_dropped_with_the_receipts():
    setter = (
        Session()
        .send("homework-class", [sent("list.csv", "Name,ID\nZoë,0012345")])
        .send("homework-set", FORM)
    )
    saved = setter.send("homework-download", "class.json").effects[-1]["text"]
    handed = receipt_of("0012345", homework=Homework(5, level="pivots"))
    marker = Session().send(
        "files", [sent("r.txt", handed), sent("class.json", saved), {"name": "folder", "size": 0, "data": ""}]
    )
    assert "1 counted, 0 superseded, 1 unreadable" in marker.text("dialog") and not setter.store.kept
    assert (
        marker.send("homework-download", "marks.csv")
        .effects[-1]["text"]
        .splitlines()[1]
        .startswith("Zoë,0012345,Zoë,complete,100")
    )


def test_the_issued_link_offers_to_resume_from_this_device():
    exercise = Homework(5, level="short").exercise("Zebedee")
    first, answers = Session(exercise.link), list(exercise.first_position().worked())
    early = give(first, answers[0].topic, answers[0].answer).link
    give(first, answers[1].topic, answers[1].answer)
    assert len(first.store.kept) == 1 and "zebedee" not in str(first.store.kept).lower()
    for link in (exercise.link, early):
        assert Session(link, kept=first.store.kept).link == first.link
        again = Session(link, kept=first.store.kept)
        assert (
            "with 2 questions answered" in again.send("hint").text() and again.store.kept == first.store.kept
        )
        assert (again.send("resume-exercise", "yes").text(), again.link) == (first.text(), first.link)
    assert Session(first.link, kept=first.store.kept).text() == first.text()
    assert "question 1 " in Session(Homework(5).exercise("Zebedee").link, kept=first.store.kept).text(
        "summary"
    )
    anew = Session(exercise.link, kept=first.store.kept).send("resume-exercise", "no")
    assert anew.store.kept == first.store.kept and list(anew.send("hint").store.kept.values()) == ["h"]


def at_question(topic, level="steps", student="Ann"):
    exercise = Homework(5, level=level).exercise(student)
    session = Session(exercise.link)
    for question in exercise.first_position().worked():
        if question.topic == topic:
            yield session, question
        give(session, question.topic, question.answer)


def test_a_rounded_decimal_is_asked_for_again_and_costs_nothing():
    session, question = next(pair for pair in at_question("weight") if 1000 % pair[1].answer[0].denominator)
    link, right = session.link, float(question.answer[0])
    for typed in (f"{right:.4f}", f"{right:.2f}".replace(".", ","), f"{right:.9f}"[:5]):
        assert "Give the exact value, as a fraction" in session.send("check", {"weight": typed}).text()
        assert session.link == link
    assert "Not quite" in session.send("check", {"weight": f"{right + 0.002:.3f}"}).text()
    assert (
        len(read_attempts(decode(session.link)[0]["attempts"]))
        == len(read_attempts(decode(link)[0]["attempts"])) + 1
    )


@pytest.mark.parametrize("student", ["Ann", "Bo", "Cy"])
def test_the_last_questions_give_nothing_away_and_the_table_agrees_with_the_picture(student):
    for session, question in at_question("kind", student=student):
        point = "({}, {})".format(*question.points[0])
        assert point not in session.store.frame.text and not session.scenes["scatter"].points
    for session, question in at_question("class", student=student):
        assert tuple(int(row["flow"]) for row in tables(session.store.frame)["arcs"]) == question.flow
        assert session.store.frame.network.flow == question.flow and "c̄" not in session.text("details")


def test_receipts_that_are_opened_later_join_the_earlier_ones():
    session = lecturer(roster="Ann\nBo")
    for name in "Ann", "Bo":
        session.send(
            "homework-files", [sent(f"{name}.txt", receipt_of(name, homework=Homework(5, level="pivots")))]
        )
    assert "2 counted" in session.text("dialog")
    assert "Open one class list" in lecturer().send("homework-class", []).text("dialog")
