"""Links and browser storage: what was stored opens as it was, and what is damaged says so."""

import json
import random
import re
from html import unescape

import pytest

from bicrit_app.lessons import LESSONS
from bicrit_app.methods import METHODS, OPTIONS
from bicrit_core import generate
from bicrit_core.examples import EXAMPLES
from bicrit_core.formats.link import encode
from tests.app.session import Session
from tests.support import ROOT

SAMPLES = json.loads((ROOT / "tests/samples/page-v1.json").read_text(encoding="utf-8"))
#: Version 1 lettered a flow's STSs in the order in which each view met them. This is the same STS.
RENAMED = {"Arc (3,5) enters 3b": "Arc (3,5) enters 3l"}


@pytest.mark.parametrize("sample", SAMPLES["links"], ids=lambda sample: sample["heading"])
def test_version_1_links_open_at_their_step(sample):
    frame = Session(sample["link"]).store.frame
    assert frame.heading == RENAMED.get(sample["heading"], sample["heading"])
    assert [str(value) for value in frame.scatter.current or ()] == sample["point"]


def test_version_1_storage_opens():
    session = Session().send("saved", {**SAMPLES["storage"], "junk": "{", "newer": '{"version": 2}'})
    assert list(session.store.saved.records) == list(SAMPLES["storage"])
    session.send("network", f"saved:{next(iter(SAMPLES['storage']))}")
    assert session.store.study.network.nodes[0] == "Évora"
    assert session.text("summary") == "5 non-dominated points"
    assert session.stored() == {}


def offers(session):
    """Every event that the page, as it stands, lets a user send."""
    html = "".join(session.regions[name] for name in ("controls", "details", "tabs", "timeline"))
    events = [(a, unescape(v)) for a, v in re.findall('data-event="([^"]*)" data-value="([^"]*)"', html)]
    for action, inner in re.findall('<select data-event="([^"]*)"(.*?)</select>', html):
        events += [(action, value) for value in re.findall('value="([^"]*)"', inner)]
    for action, top in re.findall(r'type="range" min="\d+" max="(\d+)" value="\d+" data-event="(\w+)"', html):
        events += [(top, str(int(action) // 2)), (top, action)]
    for name in ("network", "scatter", "diagram"):
        scene = session.scene(name)
        events += [(t.event.name, t.value) for t in (scene.targets if scene else ()) if t.event][-12:]
    return [event for event in events if event[0] != "export" and event != ("method", "edit")]


@pytest.mark.parametrize("seed", range(12))
def test_the_link_reopens_whatever_is_on_screen(seed):
    dice = random.Random(seed)
    start = generate("random", 5, seed) if seed % 3 == 0 else f"#example={dice.choice(list(EXAMPLES))}"
    session = Session(start)
    for turn in range(40):
        moves = [("go", "next"), ("go", "last"), ("go", "back"), ("zoom", [100, 50, 400, 250])]
        methods = [("method", method) for method in METHODS if method != "edit"]
        session.send(*dice.choice(methods if turn % 8 == 0 else dice.choice([moves, *[offers(session)] * 3])))
        if turn % 4 == 3:
            other = Session(session.link)
            assert not other.store.message
            assert other.store.state == session.store.state
            assert other.regions["narration"] == session.regions["narration"]


def test_a_link_cut_anywhere_shows_a_message_and_no_network():
    whole = Session("#example=figure3&step=12").link
    session = Session()
    for length in range(2, len(whole)):
        session.send("link", whole[:length])
        assert "cut off or damaged" in session.text("message")
        assert session.link == whole[:length] and not session.store.study.network.nodes


@pytest.mark.parametrize(
    "view",
    [
        {"step": "-1"},
        {"step": 3},
        {"method": "guess"},
        {"weight": "1/0"},
        {"weight": "1e999999999"},
        {"colour": "red"},
        {"method": "primal", "start": "TTT"},
        {"method": "hand", "moves": "0,1"},
        {"method": "hand", "entering": "99"},
        {"point": "52,128", "flow": "1,2"},
        {"point": "52,128", "flow": "5,5,0,5,0,5,5"},
        {"point": "52,128", "sts": "TUUTTUT"},
        {"lesson": "kinds"},
        {"example": "figure9"},
    ],
    ids=str,
)
def test_a_link_with_impossible_settings_says_so(view):
    session = Session(encode({"example": "figure2", **view}, None))
    assert session.store.message and "failed" not in session.store.message
    assert session.send("network", "example:figure3").text("summary") == "20 non-dominated points"


@pytest.mark.parametrize("name", LESSONS)
def test_each_stop_of_a_lesson_is_a_link(name):
    session = Session(f"#lesson={name}")
    for _ in session.steps():
        assert not session.store.message
        assert Session(session.link).text() == session.text()
    assert session.store.frame.timeline.position == len(LESSONS[name].stops) - 1


def test_a_network_too_large_for_a_link_is_named_or_refused(monkeypatch):
    monkeypatch.setattr("bicrit_app.model.links.LONGEST_ADDRESS", 50)
    session = Session().send("generate", {"kind": "grid", "size": "2", "seed": "3"}).send("method", "primal")
    [key], kept = session.send("weight", "1/3").stored(), session.stored()
    assert session.link == f"#saved={key}&method=primal&detail=pivots&weight=1%2F3"
    assert Session().send("saved", kept).send("link", session.link).text() == session.text()
    assert session.send("forget", key).link.startswith("#given=")
    assert "Open its file again" in Session(session.link).text("message")


def test_no_two_options_share_a_name():
    declared = [option for method in METHODS.values() for option in method.options]
    assert [option.name for option in declared if OPTIONS[option.name] is not option] == []
