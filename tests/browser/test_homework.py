"""A lecturer sets homework, a student does it on a phone, and the lecturer marks it."""

import csv
import io
import re
import subprocess
from dataclasses import replace

import openpyxl
import pytest

from bicrit_core import generate
from bicrit_core.course.exercises import Homework
from bicrit_core.course.questions import signs_of
from tests.app.networks import link_to
from tests.app.session import Session
from tests.browser.driver import Visitor
from tests.core.course.handing_in import progress_link, receipt, wrapped, zipped

#: A phone whose keyboard is up.
PHONE = {"width": 390, "height": 480}
NAMES = [("Wei", "Wang"), ("Wei", "Wang"), ("Zoë", "Núñez"), *((f"Łucja{n}", "Żak") for n in range(37))]
LINES = [
    f"{first},{last},00{12300 + n},s{n}@example.org,Lab {n % 3}" for n, (first, last) in enumerate(NAMES)
]
CLASS_LIST = "\r\n".join(["First name,Last name,ID number,Email address,Groups", *LINES])
HOMEWORK = Homework(12, level="short")
IN_SIGHT = """part => {
    const box = part.getBoundingClientRect(), corners = [[box.left + 3, box.top + 3], [box.right - 3,
    box.bottom - 3]]; return corners.every(([x, y]) => part.contains(document.elementFromPoint(x, y)));
}"""


def give(visitor, question, answer):
    """Answer as a student does: by typing, and by tapping rows of the table."""

    def tap(arc):
        row = visitor.page.locator(f"#details tr[data-value='{arc}']")
        assert row.bounding_box()["height"] >= 40
        row.evaluate("row => row.scrollIntoView({block: 'end'})")
        row.tap()
        return visitor.idle()

    match question.topic:
        case "entering" if answer == (-1,):
            return visitor.click("None: J₁ is empty")
        case "entering" | "leaving":
            return tap(answer[0])
        case "j1" | "signs":
            for arc, sign in (
                signs_of(answer) if question.topic == "signs" else dict.fromkeys(answer, 1)
            ).items():
                for _ in range(1 if sign > 0 else 2):
                    tap(arc)
            return visitor.click("Check")
    # The first field of each new question has the focus.
    for number, key in zip(answer, ["Tab", "Enter"][-len(answer) :], strict=True):
        visitor.page.keyboard.press("Control+a")
        visitor.page.keyboard.type(str(number))
        visitor.page.keyboard.press(key)
    return visitor.idle()


def table(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def upload(visitor, label, name, data):
    visitor.page.get_by_label(label).set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})
    visitor.page.wait_for_function(
        "name => document.querySelector('dialog').textContent.includes(name)",
        arg=name if name.endswith(("csv", "zip")) else "Seed: 12",
    )
    return visitor.idle()


def do_on_a_phone(student, link):
    """Do an exercise with two slips, close the tab half way, and return the receipt."""
    student.page.goto(link)
    assert student.ready().text("summary") == "Exercise: question 1 of about 15"
    student.page.locator("#controls input").first.tap()
    slips = {"weight": lambda answer: (1 - answer[0],), "delta": lambda answer: (-1,)}
    for number, question in enumerate(HOMEWORK.exercise(LINES[1]).first_position().worked()):
        if number == 8:
            asked = student.text()
            student.page.close()
            student, faults = Visitor(student.context, student.address), student.faults
            student.faults = faults
            student.page.goto(link)
            assert (
                "8 questions answered" in student.ready().text() and student.click("Resume").text() == asked
            )
        if slip := slips.pop(question.topic, None):
            assert give(student, question, slip(question.answer)).text().startswith("Not quite")
        for part in student.page.locator("#narration > *, #controls :is(input, button)").all():
            assert part.evaluate(IN_SIGHT), question.topic
        assert give(student, question, question.answer).text().startswith("Right")
        assert student.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert "Wang" not in student.page.evaluate("JSON.stringify(localStorage)")
    return student.click("Copy the receipt").page.evaluate("navigator.clipboard.readText()")


def test_an_exported_class_list_of_forty_becomes_a_gradebook(visitor, newcomer):
    visitor.click("Lessons").click("Set or mark homework")
    assert "cannot stop a student" in visitor.region("dialog")
    upload(visitor, "Class list", "list.csv", CLASS_LIST.encode("utf-8-sig")).type("Seed", "12")
    links, saved = table(visitor.download("Links as CSV")), visitor.download("Class file, for marking")
    assert [(row["First name"], row["Last name"]) for row in links] == NAMES and len(
        {row["link"] for row in links}
    ) == 40
    visitor.click("Change").click("Type them instead").click("Close")

    handed = do_on_a_phone(newcomer(viewport=PHONE, has_touch=True, is_mobile=True), links[1]["link"])

    files = {
        f"{first} {last}_{n}_assignsubmission_file/bicrit-receipt.txt": receipt(LINES[n], homework=HOMEWORK)
        for n, (first, last) in enumerate(NAMES)
        if 3 < n < 38
    }
    files |= {"Wei Wang (2).txt": handed, "Łucja35 Żak_38/photo.pdf": "%PDF"}
    newest_first = [
        receipt(LINES[2], homework=HOMEWORK),
        receipt(LINES[2], lambda a: a[:2], HOMEWORK),
        progress_link(LINES[3], lambda a: a[:8], HOMEWORK),
    ]
    inbox = "\n\n".join(
        wrapped(f"Dear lecturer, here is my homework for this week, with thanks: {text}", 72, "> ")
        for text in newest_first
    )
    visitor.click("Lessons").click("Set or mark homework")
    upload(upload(visitor, "Class list", "class.json", saved), "or open files", "all.zip", zipped(files))
    visitor.page.get_by_label("Receipts").fill(inbox)
    assert "Of 39 handed in: 37 counted, 1 superseded, 1 unreadable" in visitor.click("Mark these").region(
        "dialog"
    )
    assert "gave 1 − λ" in visitor.region("dialog")
    marks = table(visitor.download("Gradebook as CSV"))
    assert [row["status"] for row in marks] == [
        "missing",
        "complete",
        "complete",
        "unfinished",
        *["complete"] * 34,
        "damaged",
        "missing",
    ]
    assert [(row["ID number"], row["percent"]) for row in marks[1:4]] == [
        ("0012301", "93"),
        ("0012302", "100"),
        ("0012303", "50"),
    ]
    sheet = openpyxl.load_workbook(io.BytesIO(visitor.download("Gradebook as a workbook"))).active
    assert [cell.value for cell in sheet[4][:5]] == LINES[2].split(",")
    visitor.click("Clear the receipts").click("Change").click("Type them instead").click("Close")


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_each_sheet_takes_one_page(browser, tmp_path, paper):
    form = {"roster": "Ann\nBo", "seed": "1", "aim": "cost", "level": "all", "notation": "uv"}
    named = replace(generate("transport", 4, 1), nodes=tuple(f"Warehouse number {n}" for n in range(8)))
    starts = [(link_to(generate("transport", size, 1), tableau="on"), "on-screen") for size in (3, 5)]
    starts += [
        ("", "3"),
        (link_to(named), "on-screen"),
        (link_to(generate("random", 18, 1, arcs=30)), "on-screen"),
    ]
    with browser.new_page() as page:
        for link, networks in starts:
            session = (
                Session(link).send("dialog", "homework").send("homework-set", form | {"networks": networks})
            )
            page.set_content(session.send("homework-download", "sheets.html").effects[-1]["text"])
            page.pdf(path=tmp_path / "sheets.pdf", format=paper)
            assert re.search(
                r"Pages: +2\n", subprocess.check_output(["pdfinfo", tmp_path / "sheets.pdf"], text=True)
            )
            excess = "s => [s.scrollWidth - s.clientWidth, s.scrollHeight - s.clientHeight]"
            assert page.locator("section").first.evaluate(excess) == [0, 0]
            assert page.locator(".pictures").first.bounding_box()["height"] > 150
