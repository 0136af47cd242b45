"""Lessons: those of Bicrit, a lecturer's own, their files and links, and slides."""

import argparse
import json
import re
import shutil
import subprocess
from base64 import b64encode
from html import unescape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bicrit_app.commands import lesson as command
from bicrit_app.drawing.backends.tikz import escape
from bicrit_app.lessons import FOLLOWING, LESSONS, TOUR, Lesson, Step, Stop
from bicrit_app.lessons.links import lesson_link, read_lesson_link
from bicrit_app.lessons.markdown import as_heading, as_words, read_lesson, write_lesson
from bicrit_app.methods import METHODS
from bicrit_app.methods.listing import ENTRIES, ENTRY_OF
from bicrit_core.cli import run_command
from bicrit_core.examples import EXAMPLES
from tests.app.answering import give
from tests.app.networks import NETWORKS, link_to
from tests.app.session import Session
from tests.app.test_learning import check_arithmetic
from tests.core.brute import brute_class
from tests.support import ROOT, all_flows, brute_front, image, missing

SAMPLES = ROOT / "tests/samples"
SAMPLE = (SAMPLES / "lesson-v1.md").read_text("utf-8")


def opened(text, name="week.md"):
    data = text.encode()
    return Session().send("files", [{"name": name, "size": len(data), "data": b64encode(data).decode()}])


def test_every_released_link_to_a_stop_opens_the_same_step():
    for stop in json.loads((SAMPLES / "lesson-stops-v1.json").read_text("utf-8")):
        for link in (stop["link"], stop["written"]):
            frame = Session(link).store.frame
            assert (frame.heading, frame.timeline.noun) == (stop["heading"], "stop")
            assert (frame.scatter.current and list(map(str, frame.scatter.current))) == stop["point"]


def test_the_list_has_at_most_nine_entries_and_leads_to_every_method():
    assert len(ENTRIES) <= 9 and ENTRY_OF.keys() == METHODS.keys() - {"exercise"}
    for name, entry in ENTRY_OF.items():
        chosen = re.findall(
            '<option value="([^"]*)" selected', Session(f"#example=figure2&method={name}").regions["choices"]
        )
        assert chosen[1:] == ([entry.first, name] if len(entry.methods) > 1 else [name])


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_ends_in_practice_and_next_always_does_something(name):
    session = Session(f"#lesson={name}").send("go", "last")
    assert name == TOUR or (session.store.frame.heading.endswith("?") and "Hint" in session.text("controls"))
    session.send("go", "next")
    if name in FOLLOWING:
        assert session.link == Session(f"#lesson={FOLLOWING[name]}").link
    else:
        assert "your answers lead on" in session.effects[0]["text"]


@pytest.mark.parametrize(
    ("method", "says"), [("primal", "last step"), ("practice", "your answers"), ("hand", "Click an arc")]
)
def test_where_there_is_no_further_step_next_says_so(method, says):
    session = Session(f"#example=figure2&method={method}").send("go", "last")
    assert not session.effects and says in session.send("go", "next").effects[0]["text"]


def test_answers_within_a_lesson_count_and_back_returns_to_the_stop_before():
    session = give(Session("#lesson=trade-offs").send("go", "last"), "kind", (3,))
    assert "Right: (10, 10) is no worse" in session.text() and "Your turn" not in session.text()
    assert "Right: " in Session(session.link).text() and "Right: " in session.send("go", "last").text()
    assert "Right: " in session.send("go", "next").text() and "your answers" in session.effects[-1]["text"]
    assert session.send("go", "back").store.frame.heading == "What weights miss"
    assert "Right: " in session.send("go", "next").text()


def test_a_drill_keeps_the_pivots_that_were_made():
    session = Session("#example=figure2&method=practice&start=TUUTTUT&moves=2,4&step=1")
    before = session.text()
    assert "What kind of point" in session.send("aim", "points").send("go", "back").text()
    assert session.send("aim", "cost").text() == before


def test_a_lesson_keeps_the_users_notation_wherever_its_words_allow():
    session = Session("#example=figure2&notation=opposite").send("lesson", "two-costs").send("go", "next")
    assert session.store.frame.network.potentials[2] == "(−4, −1)" and "keeps the notation" in session.text(
        "aside"
    )
    assert session.send("go", "last").store.frame.network.notation.name == "opposite"
    assert (
        Session("#lesson=example-4.2&step=3&notation=opposite").store.frame.network.potentials[2] == "(4, 1)"
    )


def test_a_stop_holds_what_was_on_screen_and_no_more():
    session = Session("#example=figure2&method=hand&start=TUUTTUT&moves=2,4").send("method", "primal")
    session.send("step", "999").send("draft-add", {"heading": "A", "words": ""})
    copied = (
        session.send("link", "#lesson=trade-offs&step=1")
        .send("draft-add", {"heading": "B", "words": ""})
        .link
    )
    text = session.send("draft-edit", {"cell": "summary", "text": "Hello"}).store.kept["lesson"]
    lesson = opened(f"{text}\n## C\n{copied}").store.state.lesson
    assert (lesson.title, lesson.summary, [stop.plain for stop in lesson.stops]) == (
        "My lesson",
        "Hello",
        [False, True, True],
    )
    assert (
        "kept" not in text
        and "stop=" not in session.send("lesson", "epsilon").send("draft-copy").store.kept["lesson"]
    )
    assert session.send("draft-discard").effects[-1] == {"kind": "keep", "key": "lesson", "text": None}
    assert (
        not session.send("unkept", "other").store.message
        and "Download" in session.send("unkept", "lesson").store.message
    )


def test_a_table_with_remarks_is_no_lesson_and_a_long_lesson_links_its_slides_to_single_steps():
    assert Session().send("paste", {"text": "# Mine\n## arcs\nfrom,to,cost\na,b,1"}).store.dialog == "reading"
    words = " ".join(str(hash(number / 7)) for number in range(1500))
    slides = opened(f"# T\n## A\n#example=figure2\n{words}\n## B\n#example=figure3&step=2").download(
        "slides.html"
    )
    assert re.findall('href="https[^#]*([^"]*)"', slides)[1] == Session("#example=figure3&step=2").link


def test_what_the_tour_says_is_true():
    network, frames = EXAMPLES["three-loads"].network, list(Session("#lesson=tour").steps())
    flows, front = all_flows(network), dict(brute_front(network))
    assert [frame.network.flow[::2] for frame in frames[:5]] == [
        (3, 0, 0),
        (2, 0, 1),
        (2, 0, 1),
        (1, 0, 2),
        (1, 1, 1),
    ]
    assert len(flows) == 10 and [f[::2] for f in flows if brute_class(network, f) == "non-intermediate"] == [
        (1, 1, 1)
    ]
    assert [f[::2] for f in flows if image(network, f) == (16, 16)] == [(1, 1, 1)] and (16, 16) in front
    last = Session("#lesson=tour").send("go", "last").scenes["scatter"]
    assert "35 whole flows, 13 of them on no edge" in last.description
    assert not any("dominated" in marker.tag for marker in last.points)


def test_the_lesson_on_two_costs_quotes_the_numbers_that_it_shows():
    frames = list(Session("#lesson=two-costs").steps())
    assert [frame.scatter.current[0] for frame in frames[:8]] == [52] * 5 + [54, 54, 52]
    assert frames[1].network.potentials[2] == "(−4, −1)" and frames[1].network.chosen_node == 2
    assert [frames[2].network.reduced[arc] for arc in (0, 2, 4)] == ["(0, −7)", "(−2, 22)", "(0, 5)"]
    assert list(frames[3].network.roles) == [2] and frames[6].network.reduced[0] == "(−2, 15)"
    assert [str(frames[stop].weight) for stop in (4, 5, 6)] == ["11/12", "11/12", "15/17"]
    assert frames[7].scatter.current[1] > 128 and sum(check_arithmetic(frame.text) for frame in frames) == 4


def test_a_lecturer_writes_reorders_edits_and_deletes_and_the_draft_survives():
    session = Session("#example=figure3&step=4").send(
        "draft-add", {"heading": " Un  pivot ", "words": "<i>é</i>\r\n# 2"}
    )
    for name in ("Tableau", "Spare"):
        session.send("link", link_to(NETWORKS["transport"], method="start", way="corner", step="2"))
        session.send("draft-add", {"heading": name, "words": ""})
    session.send("draft-delete", "2").send("draft-up", "1").send(
        "draft-edit", {"cell": "heading,0", "text": "Таблица"}
    )
    session.send("draft-edit", {"cell": "title", "text": "Week 3"})
    later = Session(
        kept={effect["key"]: effect["text"] for effect in session.effects if effect["kind"] == "keep"}
    )
    link = later.send("draft-hand-out", "link").effects[-1]["text"]
    text = later.send("draft-hand-out", "lesson.md").effects[-1]["text"]
    for student in (
        Session(link[link.index("#") :]),
        opened(text),
        Session().send("paste", {"text": text}),
        later.send("draft-play", "0"),
    ):
        assert "Week 3" in student.text("controls") and student.store.study.stated == NETWORKS["transport"]
        assert (
            student.text().startswith("Таблица")
            and student.store.frame.heading == session.store.frame.heading
        )
        assert (
            student.send("go", "next").text() == "Un pivot <i>é</i>\n# 2"
            and "<i>" not in student.regions["narration"]
        )
        assert (
            student.store.frame.scatter.current
            == Session("#example=figure3&step=4").store.frame.scatter.current
        )
        assert Session(student.link).text() == student.text() and student.flags["end"] == "true"


def test_a_change_to_the_lesson_that_is_playing_shows_at_once():
    session = Session("#lesson=kinds").send("go", "next").send("draft-copy")
    assert "Mine" in session.send("draft-edit", {"cell": "heading,1", "text": "Mine"}).text()
    assert (
        "My words" in Session(session.send("draft-edit", {"cell": "words,1", "text": "My words"}).link).text()
    )
    assert session.send("draft-delete", "0").flags["lesson"] == "false"
    session.send("link", "#example=figure5&step=3").send("draft-retake", "0").send("draft-play", "0")
    assert (session.store.frame.heading, session.store.study.example.name) == ("Mine", "figure5")


def test_a_click_within_a_stop_shows_the_pages_own_words():
    session = (
        Session()
        .send("link", "#example=figure5&point=290,356")
        .send("draft-add", {"heading": "H", "words": "W"})
    )
    assert session.send("draft-play", "0").text() == "H W"
    assert re.match("HThe supported non-extreme point", session.send("point", "293,331").text())


def test_a_draft_that_cannot_be_read_is_not_overwritten():
    session = Session(kept={"lesson": "# T\n<!-- bicrit lesson 2 -->\n"}).send(
        "draft-add", {"heading": "A", "words": ""}
    )
    assert "newer Bicrit" in session.store.message and not session.effects
    assert "bicrit lesson 2" in session.send("dialog", "draft").text("dialog")


@settings(max_examples=200)
@given(
    st.lists(st.text(" \n\r\t#\\<!->aé\u2028\0", max_size=14) | st.text(max_size=9), min_size=4, max_size=4)
)
def test_any_words_come_back_from_a_file_and_from_a_link(texts):
    title, heading = (as_heading(text) or "x" for text in texts[:2])
    stop = Stop(heading, as_words(texts[2]), Step({"example": "figure2", "point": "1,2"}), plain=True)
    lesson = Lesson(title, as_words(texts[3]), (stop, stop))
    for back in (read_lesson(write_lesson(lesson), "", {}), read_lesson_link(lesson_link(lesson))[0]):
        assert (back.title, back.summary, back.stops) == (lesson.title, lesson.summary, lesson.stops)


@pytest.mark.parametrize(
    "first",
    [
        "#example=figure3&step=2",
        "<https://a.org/b/?present#example=figure3&step=2>",
        "[Go](x/#example=figure3&step=2)",
        "`{packed}`",
        "https://a.org/{packed}",
        "{own}",
        "#lesson=mine&step=1",
    ],
)
def test_a_stops_link_may_be_written_in_several_ways(first):
    mine = "# M\n## A\n#example=figure2\n## B\n#example=figure3&step=2"
    own = opened(mine).send("go", "next").link
    line = first.format(packed=Session("#example=figure3&step=2").link, own=own)
    session = Session(lessons={"mine": mine}).send("paste", {"text": f"\ufeff# T\r\n## H\r\n{line}\r\nWords"})
    assert (session.text(), session.store.study.example.name, session.store.state.step) == (
        "H Words",
        "figure3",
        2,
    )


@pytest.mark.parametrize(
    ("text", "line", "says"),
    [
        ("", 1, "begins with its title"),
        ("\nHello\n# T\n## A\n#example=figure2", 2, "begins with its title"),
        ("\n## A\n#example=figure2", 2, "begins with its title"),
        ("# T\ntext", 1, "no stop follows"),
        ("# T\n## A\n#example=figure2\n# U", 4, "one title"),
        ("# T\n##\n#example=figure2", 2, "no heading"),
        ("# T\n## A\n\n## B\n#example=figure2", 2, "has none"),
        ("# T\n## A\n\nWords first\n#example=figure2", 4, "is not one"),
        ("# T\n## A\n#v1.q1ZKrUjMLchJ", 3, "cut off or damaged"),
        ("# T\n## A\n#example=figure2\n## B\n\n#example=figure9", 6, "no example called"),
        ("# T\n## A\n#example=figure2&colour=red", 3, "no setting called “colour”"),
        ("# T\n## A\n#example=figure2&method=guess", 3, "no method called"),
        ("# T\n## A\n#example=figure2&method=primal&start=TTT", 3, "does not fit"),
        ("# T\n## A\n#example=figure2&step=14", 3, "The last is step=13"),
        ("# T\n## A\n#example=figure2\nWords\n##B\n#example=figure2", 5, "with a space"),
        ("# T\n## A\n#saved=12ab", 3, "does not hold its network"),
        ("# T\n## A\n#example=figure2&stop=1\n## B\n#example=figure2", 5, "has the number 1"),
        ("# T\n<!-- bicrit lesson 2 -->\n## A\n#example=figure2", 2, "newer Bicrit"),
        ("# T\n" + "## A\n#example=figure2\n" * 201, 402, "at most 200 stops"),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_a_damaged_file_names_its_line_and_changes_nothing(text, line, says):
    session = opened(text)
    assert session.store.message.startswith(f"week.md, line {line}: ") and says in session.store.message
    assert session.link == Session().link


def test_the_samples_of_version_1_open_whole():
    link = (SAMPLES / "lesson-v1.link").read_text().strip()
    for session in (opened(SAMPLE), Session(link)):
        assert "Duas redes." in session.text("aside") and "pivôs</b> & 100%" in session.text("controls")
        assert session.text().endswith("<script>alert(1)</script>\n## não é um título")
        assert session.store.frame.network.potentials[2] == "(4, 1)"
        assert "35 whole flows" in session.send("go", "next").scenes["scatter"].description
        assert (
            session.send("go", "next").text() == "運輸表 מילים"
            and "tableau" in session.scenes["network"].description
        )
    assert all("damaged" in Session(link[:end]).store.message for end in range(11, len(link), 37))
    assert "newer Bicrit" in Session(link.replace("v1", "v2", 1)).store.message


def test_a_published_lesson_has_a_card_and_links_by_its_name():
    lessons = {"week 3": SAMPLE}
    session = Session(lessons=lessons).send("dialog", "lessons")
    assert "This course" in session.text("dialog")
    link = session.send("lesson", "week 3").send("go", "last").link
    assert link.startswith("#v1.") and Session(link, lessons=lessons).text() == session.text()
    assert "no lesson called" in Session(link).store.message


@pytest.fixture
def run(tmp_path, capsys):
    def call(text, *options):
        (tmp_path / "in.md").write_text(text, "utf-8")
        command.configure(parser := argparse.ArgumentParser())
        args = parser.parse_args([str(tmp_path / "in.md"), *options])
        return run_command(lambda: args.run(args)), *capsys.readouterr()

    return call


def test_the_command_prints_the_link_or_names_the_damaged_line(run):
    status, out, _ = run(SAMPLE)
    assert status == 0 and Session(out.strip()).store.frame.heading == "O primeiro pivô"
    status, out, error = run("# T\n## A\nno link")
    assert (status, out) == (2, "") and "in.md, line 3" in error


def test_each_slide_has_its_words_its_pictures_and_a_link_to_its_stop(run, tmp_path):
    assert run(SAMPLE, "-o", str(tmp_path / "a.html"))[0] == 0
    title, *slides = (tmp_path / "a.html").read_text("utf-8").split("<section")[1:]
    assert "Duas redes." in title and "&lt;b&gt;pivôs" in title and "&lt;script&gt;alert" in slides[0]
    assert [slide.count("<svg") for slide in slides] == [2, 2, 2] and slides[1].count("data-flow") == 35
    for position, slide in enumerate(slides):
        site, mark, fragment = re.search('href="([^"]*)"', slide)[1].partition("#")
        live = Session(mark + fragment)
        assert site == "https://example.org/bicrit/" and live.store.frame.timeline.position == position
        assert live.text().startswith(unescape(re.search("<h2[^>]*>(.*?)<", slide)[1]))


def test_a_range_of_steps_exports_as_slides():
    session = Session("#example=figure2").send("handout", {"form": "slides.html", "first": "3", "last": "5"})
    title, *slides = session.effects[-1]["text"].split("<section")[1:]
    assert "holds only steps 3 to 5 of 14" in title and len(slides) == 3
    for step, slide in enumerate(slides, 2):
        frame = Session(f"#example=figure2&step={step}").store.frame
        assert frame.heading in slide and frame.text in unescape(slide)
        assert Session(re.search('href="[^#]*([^"]*)"', slide)[1]).store.state.step == step


def test_a_handout_of_a_lesson_has_the_data_of_each_network():
    assert opened(SAMPLE).download("handout.html").count("<h2>The data</h2>") == 3


@pytest.mark.parametrize(
    "text",
    [
        SAMPLE + "\n§6 “a” ‘b’ — 5° €£ «c» ¿d\xa0º " + "\\input{x} ~^_#$%&{ [a] " * 40,
        write_lesson(LESSONS["example-5.3"]),
    ],
    ids=["sample", "built in"],
)
def test_beamer_slides_compile(run, tmp_path, text):
    if not shutil.which("pdflatex"):
        missing("pdflatex is not on PATH")
    assert run(text, "-o", str(tmp_path / "a.tex"), "--site", "https://example.org/~a_b/%20/")[0] == 0
    log = subprocess.check_output(
        ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "a.tex"],
        cwd=tmp_path,
        text=True,
        errors="replace",
    )
    stops = text.count("\n## ")
    assert "[U+" not in escape("§6 “a” ‘b’ — 5° €£ «c» ¿d\xa0º")
    assert f"({stops + 1} pages" in log and "Overfull" not in log
    links = subprocess.check_output(["pdfinfo", "-url", "a.pdf"], cwd=tmp_path, text=True)
    fragments = re.findall(r"https://example.org/%7Ea_b/%20/(#\S+)", links)
    assert [Session(fragment).store.frame.timeline.position for fragment in fragments] == list(range(stops))
