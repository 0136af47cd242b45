import json

from bicrit_core.cli import main
from bicrit_core.course.exercises import Homework
from bicrit_core.course.receipts import write_receipt


def run(capsys, *arguments):
    status = main(list(map(str, arguments)))
    return status, *capsys.readouterr()


def test_set_and_mark(tmp_path, capsys):
    roster, folder = tmp_path / "roster.txt", tmp_path / "receipts"
    roster.write_text("s01\r\ns02\r\ns03\r\n", "utf-8-sig")
    files = ("--key", tmp_path / "key.html", "--sheets", tmp_path / "sheets.html")
    status, out, _ = run(capsys, "homework", "set", roster, "--seed", 3, "--json", *files)
    exercises = json.loads(out)["exercises"]
    assert status == 0 and [row["student"] for row in exercises] == ["s01", "s02", "s03"]
    assert (tmp_path / "key.html").read_text("utf-8").count("<section>") == 3

    (tmp_path / "link.txt").write_text(exercises[0]["link"])
    points = json.loads(run(capsys, "solve", tmp_path / "link.txt", "--json")[1])["points"]
    assert [point["kind"] for point in points].count("extreme") == 4

    exercise = Homework(3).exercise("s01")
    receipt = write_receipt(exercise, [question.answer for question in exercise.first_position().worked()])
    folder.mkdir()
    (folder / "s01.txt").write_text(receipt, "utf-16")
    (folder / "s02.pdf").write_bytes(b"%PDF\0\0\0\0\xff")
    marks = json.loads(run(capsys, "homework", "mark", roster, folder, "--seed", 3, "--json")[1])["marks"]
    assert [(row["status"], row["percent"]) for row in marks] == [
        ("complete", 100),
        ("damaged", None),
        ("missing", None),
    ]
    _, out, _ = run(capsys, "homework", "mark", roster, folder / "s01.txt", "--seed", 4, "--csv")
    assert out.splitlines()[1].startswith("s01,another exercise,,")


def test_bad_input_is_refused(tmp_path, capsys):
    (roster := tmp_path / "roster.txt").write_text("a\n")
    for arguments, reason in (
        (("set", tmp_path / "none", "--seed", 1), "Cannot read"),
        (("set", roster, "--seed", 1, "--aim", "cost", "--pivots", 2), "3 to 4 pivots"),
        (("mark", roster, tmp_path / "none", "--seed", 1), "Cannot read"),
    ):
        status, _, err = run(capsys, "homework", *arguments)
        assert status == 2 and reason in err
