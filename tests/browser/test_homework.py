"""A lecturer sets homework, a student does it on a phone, and the lecturer marks it."""

import csv
import io

from bicrit_core.course.exercises import Homework
from bicrit_core.course.questions import signs_of
from bicrit_core.course.working import answer_text
from tests.browser.conftest import SCREEN

PHONE = {"width": 390, "height": 760}
ROSTER = [f"Student {number}" for number in range(1, 41)]


def give(visitor, question, answer):
    """Answer as a student does: by typing, and by tapping arcs in the picture."""
    names = question.network.arc_names
    match question.topic:
        case "entering" | "leaving":
            return visitor.click_on("network", names[answer[0]])
        case "kind" | "class":
            return visitor.click(answer_text(question, answer))
        case "j1" | "signs":
            for arc, sign in (
                signs_of(answer) if question.topic == "signs" else dict.fromkeys(answer, 1)
            ).items():
                for _ in range(1 if sign > 0 else 2):
                    visitor.click_on("network", names[arc])
            return visitor.click("Check" if answer else "J₁ is empty")
    # The first field of each new question has the focus.
    for number, key in zip(answer, ["Tab", "Enter"][-len(answer) :], strict=True):
        visitor.page.keyboard.type(str(number))
        visitor.page.keyboard.press(key)
    return visitor.idle()


def table(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def test_homework_for_forty_is_set_done_and_marked(visitor):
    page = visitor.page
    visitor.click("Lessons").click("Set or mark homework")
    assert "cannot stop a student" in visitor.region("dialog")
    page.get_by_label("Students").fill("\n".join(ROSTER))
    page.get_by_label("Ask for").select_option("steps")
    visitor.type("Seed", "12")
    links = table(visitor.download("Links as CSV"))
    assert [row["student"] for row in links] == ROSTER and len({row["link"] for row in links}) == 40
    visitor.click("Close")

    page.set_viewport_size(PHONE)
    visitor.follow("#" + links[6]["link"].partition("#")[2])
    assert visitor.text("summary") == "Exercise: question 1" and not visitor.layer("scatter.points")
    slips = {"weight": lambda answer: (1 - answer[0],), "delta": lambda answer: (-1,)}
    for question in Homework(12, level="steps").exercise("Student 7").first_position().worked():
        if slip := slips.pop(question.topic, None):
            assert give(visitor, question, slip(question.answer)).text().startswith("Not quite")
            if not slips:
                said = visitor.text()
                page.reload()
                assert visitor.ready().text() == said
            page.locator("#controls input").first.fill("")
        asked = visitor.text("summary")
        assert give(visitor, question, question.answer).text().startswith("Right")
        assert visitor.text("summary") != asked
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    receipt = visitor.click("Copy the receipt").page.evaluate("navigator.clipboard.readText()")
    assert receipt == visitor.text("receipt")

    page.set_viewport_size(SCREEN)
    visitor.follow("#example=figure2").click("Lessons").click("Set or mark homework")
    page.get_by_label("Students").fill("\n".join(ROSTER))
    page.get_by_label("Ask for").select_option("steps")
    visitor.type("Seed", "12").page.get_by_label("Receipts").fill(f"{receipt}\nStudent 8: {receipt}")
    visitor.click("Mark these")
    page.get_by_label("or open files").set_input_files(
        {"name": "student_9.txt", "mimeType": "text/plain", "buffer": receipt[:50].encode()}
    )
    page.get_by_text("1 damaged").wait_for()
    assert "gave 1 − λ" in visitor.idle().region("dialog")
    marks = table(visitor.download("Gradebook as CSV"))
    assert [row["status"] for row in marks[5:9]] == ["missing", "complete", "another student's", "damaged"]
    assert marks[6]["wrong answers"] == "2" and int(marks[6]["score"]) == int(marks[6]["out of"]) - 1
    visitor.click("Clear the receipts").click("Change").click("Close")
