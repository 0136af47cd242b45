import csv
import io

import pytest

from bicrit_app.export import offered
from bicrit_core.course.exercises import Homework
from bicrit_core.formats.link import decode, encode, pack_network
from tests.app.answering import give
from tests.app.session import Session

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
    assert student.text().startswith("Hint") and student.text("summary") == "Exercise: question 1"
    for question in Homework(5, aim, level).exercise("Ann").first_position().worked():
        give(student, question.topic, question.answer)
    assert student.store.frame.heading == "The exercise is finished"
    receipt = student.send("hand-in", "copy").effects[-1]["text"]
    setter.send("homework-files", [{"name": "Ann.txt", "text": receipt}])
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
    assert sheets.count("<section>") == 2 and sheets.count("<svg") == 4
    assert key.count("<section>") == 1 and "11/12" in key and "15/17" in key
