"""Everything that is handed in is accounted for, and no mark depends on how it arrived."""

import base64
import io
import quopri
import zipfile
from collections import Counter
from email.message import EmailMessage

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bicrit_core.course import inbox
from bicrit_core.course.exercises import Homework
from bicrit_core.course.receipts import find_receipts
from bicrit_core.course.sheets import sheet, sheets_html
from tests.core.course.handing_in import HOMEWORK, marks, progress_link, receipt, wrapped, zipped


def outcomes(gradebook):
    return [entry.outcome for entry in gradebook.ledger]


def with_hints(count):
    return lambda attempts: [*[None] * count, *attempts]


@pytest.mark.parametrize("make", [receipt, progress_link])
@pytest.mark.parametrize("line_break", ["\n", "\n> > ", "=\n", " \n  "])
def test_a_break_at_any_position_changes_nothing(make, line_break):
    text = make("Bo", lambda attempts: attempts[:9])
    (whole,) = find_receipts(text)
    assert len(whole.attempts) == 9 and whole.stamp == HOMEWORK.exercise("Bo").stamp
    for at in range(len(text) + 1):
        (found,) = find_receipts(f"{text[:at]}{line_break}{text[at:]}\nRegards\nBo")
        assert found._replace(label="", line=1) == whole


@pytest.mark.parametrize("make", [receipt, progress_link])
def test_whatever_is_cut_off_is_reported(make):
    text = make("Bo", lambda attempts: attempts[:9])
    cuts = [text[:at] for at in range(text.index("1.") + 2, len(text), 3)]
    cuts += [text[at:] for at in range(1, 40)] if make is receipt else []
    for cut in cuts:
        assert outcomes(marks(f"{receipt('Ann')}\n\nSee {cut}\n.")[1]) == ["counted", "unreadable"], cut


HANDED = [
    receipt("Ann", lambda attempts: with_hints(1)(attempts)[:6]),
    receipt("Ann", with_hints(1)),
    progress_link("Ann", lambda attempts: with_hints(1)(attempts)[:20]),
    receipt("Bo", lambda attempts: attempts[:30]),
    receipt("Bo", with_hints(2)),
    progress_link("Bo", with_hints(1)),
    progress_link("=1+1", lambda attempts: attempts[:4]),
    receipt("=1+1")[:70],
    progress_link("Ann Lee", lambda attempts: []),
    receipt("Ann Lee", homework=Homework(8)),
]


@settings(max_examples=40)
@given(st.data())
def test_order_wrapping_and_duplicates_never_change_a_mark(data):
    texts = data.draw(st.permutations([*HANDED, *data.draw(st.lists(st.sampled_from(HANDED), max_size=5))]))
    form = st.tuples(
        st.integers(1, 120), st.sampled_from(["", "> ", ">>"]), st.sampled_from(["\n", "\r\n", "=\r\n"])
    )
    texts = [wrapped(text, *data.draw(form)) for text in texts]
    packing = data.draw(st.sampled_from(["one text", "files", "zip"]))
    files = {f"{number}.txt": text for number, text in enumerate(texts)}
    packed = {
        "one text": ["\n\nDear lecturer,\n".join(texts)],
        "files": files.items(),
        "zip": [("a.zip", zipped(files))],
    }
    found, gradebook = marks(*packed[packing])
    assert found == marks(*HANDED)[0] and len(gradebook.ledger) == len(texts)
    assert Counter(outcomes(gradebook))["counted"] == 3
    assert [(mark.status, mark.out_of - mark.score) for mark in map(found.get, ("Ann", "Bo"))] == [
        ("complete", 0.5)
    ] * 2
    assert (found["=1+1"].score, found["Ann Lee"].status) == (4, "missing")


def test_each_entry_has_its_reason():
    found, gradebook = marks(*((f"{n}.txt", text) for n, text in enumerate([*HANDED, HANDED[1], "Hello"])))
    expected = [
        ("Ann", "superseded", "continues it"),
        ("Ann", "counted", "complete, with 98%"),
        ("Ann", "superseded", "continues it"),
        ("Bo", "superseded", "another run"),
        ("Bo", "superseded", "another run"),
        ("Bo", "counted", "complete"),
        ("=1+1", "counted", "unfinished"),
        ("=1+1", "unreadable", "cut off"),
        ("Ann Lee", "unreadable", "no answers"),
        ("", "unreadable", "nobody on this roster"),
        ("Ann", "superseded", "the same as 1.txt"),
        ("", "unreadable", "holds no receipt"),
    ]
    for number, (entry, (student, outcome, reason)) in enumerate(
        zip(gradebook.ledger, expected, strict=True)
    ):
        assert entry[:3] == (f"{number}.txt", student, outcome) and reason in entry.reason
    assert (
        "began 3 times" in found["Bo"].note
        and "may hold more" in found["=1+1"].note
        and not found["Ann"].note
    )


def mail(text, encoding="quoted-printable", subtype="plain", attached=None):
    message = EmailMessage()
    message["From"], message["Subject"] = "someone@example.org", "Homework"
    message.set_content(f"Olá, here it is: {text}", subtype, cte=encoding)
    if attached:
        message.add_attachment(attached, "application", "zip", filename="work.zip")
    return message.as_bytes()


BO, LINK = receipt("Bo"), progress_link("Bo")
WORD = f"<w:document><w:p><w:r><w:t>{BO[:9]}</w:t></w:r><w:r><w:t>{BO[9:]}</w:t></w:r></w:p></w:document>"


@pytest.mark.parametrize(
    "content",
    [
        mail(BO),
        mail(LINK, "base64"),
        mail(f'<p><a href="{LINK}">my work</a></p>', subtype="html"),
        mail("attached", attached=zipped({"r.txt": BO})),
        b"From a@b Mon\n" + mail("nothing") + b"\n\nFrom a@b Tue\n" + mail(BO, "base64"),
        quopri.encodestring(BO.encode()),
        f"Content-Type: {BO}",
        f"<html><p>&gt; {wrapped(BO, 50, end='<br>&gt; ')}</p>",
        f"<div>{wrapped(BO, 20, end='<wbr>')}</div>",
        BO.replace("-", "\u2011").encode("utf-16"),
        f"https://safe.example/?url={LINK.replace('#', '%23')}&data=1",
        zipped({"word/document.xml": WORD, "[Content_Types].xml": "<a/>"}),
        zipped({"Bo_17_assignsubmission_file/r.zip": zipped({"r.txt": BO}, zipfile.ZIP_STORED)}),
    ],
    ids=range(13),
)
def test_a_receipt_is_found_in_mail_pages_documents_and_archives(content):
    found, gradebook = marks(("handed in", content))
    assert found["Bo"].percent == 100 and outcomes(gradebook).count("counted") == 1


def nested(depth):
    return zipped({"a.zip": nested(depth - 1)}) if depth else BO


def test_what_cannot_be_unpacked_says_why_and_stops_nothing(monkeypatch):
    monkeypatch.setattr(inbox, "MOST_BYTES", 2**20)
    monkeypatch.setattr(inbox, "MOST_FILES", 20)
    stored = zipped({"a": BO}, zipfile.ZIP_STORED)
    cases = {
        "damaged or cut off": zipped({"a": BO})[:80],
        "damaged within": stored.replace(b"receipt", b"recxipt"),
        "is empty": zipped({}),
        "more than 20 files": zipped(dict.fromkeys(map(str, range(21)), BO)),
        "more than 1 MB": zipped({"a": "0" * 2**21}),
        "more than 4 times": nested(6),
        "unusual method": zipped({"a": BO}, zipfile.ZIP_BZIP2),
        "password": stored.replace(b"PK\1\2\x14\3\x14\0\0", b"PK\1\2\x14\3\x14\0\1"),
        "operating system": zipped({"__MACOSX/._Bo.txt": "\0"}),
        "PDF": b"%PDF-1.7",
        "not text": base64.b64decode("iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJ") + bytes(range(256)),
        "not that of an exercise": "#v1.q1ZKrUjMLchJVbJSSstMLy1KNVbSUcpNLcnITwEKFefkF6QCBYpLUguAXAulWgBx5Qf9",
    }
    found, gradebook = marks(*(("x", content) for content in cases.values()), receipt("Ann"))
    assert [mark.status for mark in found.values()] == ["complete", *["missing"] * 4]
    for reason, entry in zip(cases, gradebook.ledger[:-1], strict=True):
        assert entry.outcome == "unreadable" and reason in entry.reason


@pytest.mark.parametrize("name", ["Wei Wang (2).txt", "Wei Wang.txt", "wang_wei_late.txt"])
def test_nobody_is_accused_for_a_namesake(name):
    found, _ = marks((name, receipt("Wei Wang (2)")), roster="Wei Wang\nWei Wang (2)")
    assert (found["Wei Wang"].status, found["Wei Wang"].note, found["Wei Wang (2)"].percent) == (
        "missing",
        "",
        100,
    )


def test_one_word_of_a_files_name_accuses_nobody_and_an_identifier_does():
    table = "Name,ID number\nMark,1001\nWei Wang,1002\nWei Wang,1003\nBo,1004"
    mine = receipt("1004")
    assert {
        m.status
        for m in marks(("please mark this.txt", mine), ("Wei Wang.txt", mine), roster=table)[0].values()
    } == {"missing", "complete"}
    found, _ = marks(("Wei Wang_1003_file.txt", mine), ("Wei Wang_1002.pdf", b"%PDF"), roster=table)
    assert [mark.status for mark in found.values()] == ["missing", "damaged", "another student's", "complete"]
    assert list(found)[1:3] == ["Wei Wang (1002)", "Wei Wang (1003)"]


@pytest.mark.parametrize(
    ("as_set", "as_marked"),
    [
        ("Zoë Day", "Zoe Day"),
        ("José Núñez", "José Nunez"),
        ("Lukasz Kot", "Łukasz Kot"),
        ("Zoë Day,a@b.org,A", "Zoe Day,a@b.org,A"),
    ],
)
def test_an_accent_that_the_roster_has_lost_or_gained_changes_no_mark(as_set, as_marked):
    head = "Name,Email,Section\n" * ("," in as_set)
    found, _ = marks(receipt(as_set), receipt("Bo", homework=Homework(8)), roster=f"{head}{as_marked}\nBo")
    assert [mark.status for mark in found.values()] == ["complete", "missing"]


ANN, ATTACHED = receipt("Ann"), mail("see the file", attached=zipped({"r.txt": BO}))


@pytest.mark.parametrize(
    "content",
    [
        mail(ANN, "base64", attached=b"PK\x05\x06" + bytes(18)) + ATTACHED,
        ATTACHED + ANN.encode(),
        f"<br> if a <b then\n{BO}\n> quoted\n{ANN}",
        f'<p>{ANN}</p><input value="{BO}">',
        zipped({"content.xml": "<a/>", "a.txt": ANN, "b.txt": BO}),
        f"Content-Type: text/plain; name*0=a; name*=b\n\n{ANN}\n{BO}",
        f"Content-Type: text/plain; name*=idna''%FF%FE\n\n{ANN}\n{BO}",
        f'Content-Type: text/plain; a="{";" * 200_000}\n\n{ANN}\n{BO}',
        f"<p>&#{'1' * 5000};<a " + 'href="x ' * 40_000 + f"<p>{ANN}<p>{BO}",
    ],
    ids=range(9),
)
def test_decoding_loses_no_receipt(content):
    found, gradebook = marks(("inbox", content))
    assert found["Ann"].percent == found["Bo"].percent == 100 and outcomes(gradebook).count("counted") == 2


def test_two_damaged_receipts_are_two_entries_and_a_workbook_is_one_file():
    assert outcomes(marks(f"{ANN[:60]}\n\nAnd {BO[30:]}")[1]) == ["unreadable"] * 2
    book = openpyxl.Workbook()
    book.active.append([ANN, BO])
    book.save(data := io.BytesIO())
    assert [entry[::2] for entry in marks(("r.xlsx", data.getvalue()))[1].ledger] == [
        (f"r.xlsx, receipt {number}", "counted") for number in (1, 2)
    ]


CLASS = "Name,ID\nAnn Lee,555550\nBo Ek,123456\nCy Do,2024\nBo,777777\nDi Fa,88888\nEd Ga,88888"
ANNS = receipt("555550")


@pytest.mark.parametrize(
    "handed",
    [
        ("Ann Lee_123456_assignsubmission_file_/r.txt", ANNS),
        ("homework-2024.txt", ANNS),
        ("88888.txt", ANNS),
        ("Mary Bo Ek.txt", ANNS),
        ("Tutorial group of Bo Ek/x.txt", ANNS),
        ("Bo Ek.zip", zipped({"a.txt": ANNS, "b.txt": ""})),
        ("Cy Do.txt", f"{ANNS}\n{receipt('123456')}"),
        ("Bo.txt", receipt("123456")),
        ("Bo Ek.txt", receipt("777777")),
        ("Bo Ek.txt", progress_link("555550", lambda attempts: [])),
        f"{ANNS}; Bo Ek: {receipt('123456')}",
        sheets_html(
            sheet(name, e := HOMEWORK.exercise(key), e.link)
            for name, key in [("Ann Lee", "555550"), ("Bo Ek", "123456")]
        ),
    ],
    ids=range(12),
)
def test_a_doubtful_sender_is_not_accused(handed):
    for mark in marks(handed, roster=CLASS)[0].values():
        assert "under this name" not in mark.note and mark.status != "damaged"


def test_a_plain_sender_is_noted():
    for name in "Bo Ek_17_assignsubmission_file/r.txt", "ek_bo.txt", "hw-123456.txt":
        assert marks((name, ANNS), roster=CLASS)[0]["Bo Ek"].status == "another student's"


def test_another_hand_in_never_lowers_a_mark():
    begun = receipt("Jose Silva", lambda attempts: attempts[:2])
    assert marks(receipt("José Silva"), begun, roster="Jose Silva")[0]["Jose Silva"].percent == 100
    found = marks(receipt("Bo", lambda attempts: attempts[:3]), ("Bo.txt", "Hello"))[0]
    assert (found["Bo"].status, found["Bo"].note) == ("unfinished", "")


def test_the_bytes_of_an_archive_are_added_up(monkeypatch):
    monkeypatch.setattr(inbox, "MOST_BYTES", len(ANN) + len(BO) - 1)
    assert outcomes(marks(("a.zip", zipped({"1": ANN, "2": BO})))[1]) == ["counted", "unreadable"]


def test_the_ledger_says_where_in_a_mail_each_receipt_stood():
    box = b"From a@b Mon\n" + mail(BO) + b"\n\nFrom a@b Tue\n" + mail(ANN)
    _, gradebook = marks(("inbox", box), ("one.eml", mail(receipt("Ann Lee"))))
    assert sorted(entry.source for entry in gradebook.ledger) == [
        "inbox, message 1",
        "inbox, message 2",
        "one.eml",
    ]


def test_a_link_behind_the_words_of_a_web_page_is_found_whatever_its_quotes():
    found, _ = marks(("page.html", f"<html><p><A HREF='{LINK.replace('#', '&#35;')}'>my work</A></p></html>"))
    assert found["Bo"].percent == 100
