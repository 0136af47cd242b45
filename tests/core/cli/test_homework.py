import json

import openpyxl

from bicrit_core.cli import main
from bicrit_core.course.exercises import Homework
from bicrit_core.course.receipts import write_receipt
from tests.core.course.handing_in import receipt, zipped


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
    text = write_receipt(exercise, [question.answer for question in exercise.first_position().worked()])
    folder.mkdir()
    (folder / "s01.txt").write_text(text, "utf-16")
    (folder / "s02.pdf").write_bytes(b"%PDF\0\0\0\0\xff")
    marks = json.loads(run(capsys, "homework", "mark", roster, folder, "--seed", 3, "--json")[1])["marks"]
    assert [(row["status"], row["percent"]) for row in marks] == [
        ("complete", 100),
        ("damaged", None),
        ("missing", None),
    ]
    _, out, _ = run(capsys, "homework", "mark", roster, folder / "s01.txt", "--seed", 4, "--csv")
    assert out.splitlines()[1].startswith("s01,another exercise,,")


def test_from_a_class_list_to_a_gradebook(tmp_path, capsysbinary):
    (listed := tmp_path / "list.csv").write_text(
        "Name,ID number,Section\nZoë Day,0012345,A\nWei Wang,0012346,B", "utf-8"
    )
    saved, book, ledger = (tmp_path / name for name in ("class.json", "marks.xlsx", "ledger.csv"))
    _, out, err = run(
        capsysbinary,
        "homework",
        "set",
        listed,
        "--seed",
        3,
        "--level",
        "short",
        "--csv",
        "--class-file",
        saved,
    )
    assert (
        out.startswith("\ufeffName,ID number,Section,student,link\nZoë Day,0012345,A,".encode())
        and b"--xlsx" in err
    )
    handed = receipt("Zoë Day,0012345,A", homework=Homework(3, level="short"))
    (tmp_path / "all.zip").write_bytes(zipped({"a/receipt.txt": handed, "Wei Wang/photo.png": b"\0\0\0\0\1"}))
    status, out, err = run(
        capsysbinary,
        "homework",
        "mark",
        saved,
        tmp_path / "all.zip",
        "--json",
        "--xlsx",
        book,
        "--ledger",
        ledger,
    )
    zoe, wei = json.loads(out)["marks"]
    assert (status, zoe["percent"], zoe["columns"]["ID number"], wei["status"]) == (
        0,
        100,
        "0012345",
        "damaged",
    )
    assert b"1 counted, 0 superseded, 1 unreadable" in err and b"photo.png (Wei Wang): It is not text" in err
    assert (
        openpyxl.load_workbook(book).active["B2"].value == "0012345"
        and len(ledger.read_text("utf-8").splitlines()) == 3
    )
    assert b"its own --seed" in run(capsysbinary, "homework", "mark", saved, ledger, "--seed", 4)[2]


def test_bad_input_is_refused(tmp_path, capsys):
    (roster := tmp_path / "roster.txt").write_text("a\n")
    for arguments, reason in (
        (("set", roster), "Give --seed"),
        (("set", roster, "--seed", 1, "--key", tmp_path / "no/key.html"), "Cannot write"),
        (("set", roster, "--seed", 1, "--start", "TLU"), "a network of your own"),
        (("set", tmp_path / "none", "--seed", 1), "Cannot read"),
        (("set", roster, "--seed", 1, "--aim", "cost", "--pivots", 2), "3 to 4 pivots"),
        (("mark", roster, tmp_path / "none", "--seed", 1), "Cannot read"),
    ):
        status, _, err = run(capsys, "homework", *arguments)
        assert status == 2 and reason in err
