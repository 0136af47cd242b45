"""Class lists as they are exported, the class file, and the tables that go back."""

import csv
import io
import json
from dataclasses import replace

import openpyxl
import pytest

from bicrit_core.course import reports
from bicrit_core.course.class_file import is_class_file, read_class_file, write_class_file
from bicrit_core.course.exercises import Homework
from bicrit_core.course.marking import mark_class
from bicrit_core.course.roster import read_roster
from bicrit_core.errors import InputError
from bicrit_core.formats.link import decode
from bicrit_core.formats.spreadsheets.xlsx_writer import workbook_bytes
from bicrit_core.heartbeats import drain
from tests.app.networks import NETWORKS
from tests.core.course.handing_in import marks, receipt
from tests.support import ROOT

MOODLE = """First name,"Last name","ID number","Email address",Groups
Zoë,Day,0012345,z@x.org,Lab 1
Wei,Wang,0012346,w@x.org,"Lab 1, Lab 2"
"""
CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Quiz (77)
,,,,,Manual Posting
    Points Possible,,,,,10
"Day, Zoë",31,0012345,zday,A,
"Wang, Wei",32,0012346,wwang,A,7
"""


@pytest.mark.parametrize(
    ("data", "names", "identifier"),
    [
        (MOODLE.encode("utf-8-sig"), ["Zoë Day", "Wei Wang"], "0012345"),
        (CANVAS, ["Day, Zoë", "Wang, Wei"], "0012345"),
        (
            "Name,Email,Section\nZoë Day,z@x.org,Lab 1\nWei Wang,w@x.org,Lab 2",
            ["Zoë Day", "Wei Wang"],
            "z@x.org",
        ),
        (
            "Nachname;Vorname;Matrikelnummer\nDay;Zoë;0012345\nWang;Wei;0012346".encode("cp1252"),
            ["Zoë Day", "Wei Wang"],
            "0012345",
        ),
        (
            "Flows, spring\n\nNom\tPrénom\tCourriel\nDay\tZoë\tz@x.org\nWang\tWei\tw@x.org".encode("utf-16"),
            ["Zoë Day", "Wei Wang"],
            "z@x.org",
        ),
        ("Opiskelija,Sähköposti\nZoë Day,z@x.org\nWei Wang,w@x.org", ["Zoë Day", "Wei Wang"], "z@x.org"),
        ("Student ID\n0012345\n0012346", ["0012345", "0012346"], "0012345"),
        (
            workbook_bytes([["Full name", "Username"], ["Zoë Day", "0012345"], ["Wei Wang", "w"]]),
            ["Zoë Day", "Wei Wang"],
            "0012345",
        ),
    ],
    ids=range(8),
)
def test_a_class_list_gives_names_and_identifiers_and_says_what_it_took(data, names, identifier):
    roster = read_roster(data)
    assert roster.labels == names and roster.students[0].identifiers[0] == identifier
    assert all(len(student.cells) == len(roster.headings) for student in roster.students)
    assert roster.notes[0].startswith("The roster is a table") and (
        data != CANVAS or "Points Possible" in roster.notes[2]
    )


def test_plain_lists_and_refusals():
    assert read_roster(' Zoe\u0308  Day \n\nLee, Ann\n"Bo\nStudent\n').labels == [
        "Zoë Day",
        "Lee, Ann",
        '"Bo',
        "Student",
    ]
    assert read_roster("Ann\ta@x.org\nBo\tb@x.org").students[1].cells == ("Bo", "b@x.org")
    for text, reason in (
        ("Ann\nBo\nAnn ", "Lines 1 and 3"),
        ("\n", "empty"),
        ("Name,Email", "empty"),
        ("Name\nAnn\nAnn", "Lines 2 and 3"),
        ("x\n" * 30_000, "too long"),
    ):
        with pytest.raises(InputError, match=reason):
            read_roster(text)


def test_every_roster_that_the_release_took_gives_the_same_exercises_and_marks():
    for sample in json.loads((ROOT / "tests/samples/rosters-v1.json").read_text("utf-8")):
        roster, homework = read_roster(sample["roster"]), Homework(sample["seed"])
        links = [decode(homework.exercise(student.key).link) for student in roster.students]
        assert links == [decode(link) for link in sample["links"]]
        found, _ = marks(*sample["receipts"], homework=homework, roster=sample["roster"])
        assert [[mark.status, str(mark.score), mark.out_of] for mark in found.values()] == sample["marks"]


def test_her_columns_come_back_in_csv_and_as_text_in_a_workbook():
    text = "Student,Status,ID number,Grade\nZoë Day,=1+1,0012345,-\nWei Wang,,0012346,7"
    roster = read_roster(text)
    _, gradebook = marks(receipt(roster.students[0].key, lambda attempts: [None, *attempts]), roster=text)
    head, zoe, wei = csv.reader(io.StringIO(reports.as_csv(table := reports.marks_table(gradebook))))
    assert head[:7] == [
        "Student",
        "Status",
        "ID number",
        "Grade",
        "Bicrit student",
        "Bicrit status",
        "percent",
    ]
    assert (
        zoe[:6] == ["Zoë Day", "'=1+1", "0012345", "-", "Zoë Day", "complete"]
        and zoe[7].endswith(".5")
        and wei[6] == ""
    )
    cells = list(openpyxl.load_workbook(io.BytesIO(workbook_bytes(table))).active.rows)[1]
    assert [(cell.value, cell.data_type) for cell in cells[:3]] == [
        ("Zoë Day", "s"),
        ("=1+1", "s"),
        ("0012345", "s"),
    ]
    assert [cell.value for cell in cells[6:8]] == [
        int(zoe[6]),
        float(zoe[7]),
    ] and "0012345" in reports.csv_warning(roster)


def test_the_class_file_holds_all_that_marking_needs():
    homework = Homework(10**20, "cost", "short", 4, NETWORKS["transport"], "uv", "TTLLTT", True)
    text = write_class_file(homework, roster := read_roster(CANVAS))
    assert is_class_file(text.encode("utf-8-sig")) and not is_class_file(CANVAS)
    assert read_class_file(text.encode()) == (homework, replace(roster, notes=()))
    for damaged, reason in (
        (text[:300], "Line"),
        (text.replace('"version": 1', '"version": 2'), "newer"),
        (text.replace('"key"', '"x"'), "damaged"),
        (text.replace('"uv"', '"x"'), "notation"),
    ):
        with pytest.raises(InputError, match=reason):
            read_class_file(damaged)


def test_the_sample_of_a_class_file_marks_its_receipt():
    homework, roster = read_class_file((ROOT / "tests/samples/class-v1.json").read_bytes())
    handed = (ROOT / "tests/samples/class-v1.receipt").read_text()
    found = drain(mark_class(homework, roster, [("", handed)])).marks
    assert [(m.student, m.status, m.score, m.out_of) for m in found] == [
        ("Zoë Day", "complete", 15.5, 16),
        ("Wei Wang", "missing", 0, 0),
    ]


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("Ann Lee, student\nBo Ek, student\nCy Do, auditor", None),
        ("No, Min-jun\nLee, Ann", None),
        ("Ann Lee,\nBo Ek,bo@x.org\nCy Do,cy@x.org", None),
        ("Ann,Lee\nBo,Ek\nFirst,Last\nCy,Do", None),
        ("Ann,17\nBo,18\nCy,19", None),
        ('Group,Name\n1,"Bo" Ek\n2,Ann', ['"Bo" Ek', "Ann"]),
        ("Flows 2026;;\n;;\nNº;Nome;Turma\n01;João;A\n02;Inês;A", ["João", "Inês"]),
        ("Name,Group\nAnn\tLee,1\nBo,2\n```", ["Ann Lee", "Bo"]),
        ("Nazwisko;Imię;Nr albumu\nŻak;Ala;01", ["Ala Żak"]),
        ("Sorszám,Név\n1,Ann\n2,Bo", ["Ann", "Bo"]),
        ("Name,Group\nAnn,1\nAnn,2\nAnn (no. 1),3", ["Ann (no. 1)", "Ann (no. 2)", "Ann (no. 1) (no. 3)"]),
    ],
)
def test_headings_are_told_from_students(text, labels):
    assert read_roster(text).labels == (labels or text.split("\n"))
