"""Stills, as the worker answers with them and as the site stores them."""

import json
import re
from html import unescape
from urllib.parse import parse_qsl

import pytest

from benchmarks.drawing_networks import grid
from bicrit_app.model.store import Store, Surface
from bicrit_app.site.stored_stills import write_stills
from bicrit_app.views.feed import Feed
from bicrit_app.views.stills import layout_named
from bicrit_core import Network, link
from bicrit_core.examples import EXAMPLES
from bicrit_core.formats.link import encode, pack_network
from tests.app.session import SIZES, Session


def answer(*events):
    """The last message of a feed of stills, once its work has ended."""
    messages = []
    feed = Feed(
        Store(), layout_named("page"), Surface(SIZES), lambda text: messages.append(json.loads(text)), False
    )
    feed.answer(json.dumps(events))
    while messages[-1]["reply"]["working"]:
        feed.answer("[]")
    feed.answer('[["still", ""]]')
    return messages[-1]["reply"].get("still")


def texts(svg):
    return [unescape(text) for text in re.findall("<text[^>]*>(.*?)</text>", svg)]


@pytest.mark.parametrize(
    "fragment", ["#example=figure3&step=4", "#lesson=epsilon&step=6", link(grid(3, 3, 2))]
)
def test_a_still_says_and_draws_what_the_live_view_does(fragment):
    still, session = answer(["link", fragment], ["dialog", "keys"]), Session(fragment)
    unlinked = ("dialog", "message", "note")
    assert still["regions"] == {name: html for name, html in session.regions.items() if name not in unlinked}
    assert still["link"] == session.link
    for name, scene in session.scenes.items():
        drawn = [text.text for text in scene.texts] if scene else []
        assert sorted(texts(still["pictures"][name]["svg"])) == sorted(drawn)


def test_the_still_of_a_question_holds_no_point_of_the_front_that_is_still_to_be_found():
    still = json.dumps(answer(["link", "#example=figure3"], ["method", "practice"]), ensure_ascii=False)
    solved = json.dumps(answer(["link", "#example=figure3"], ["method", "front"]), ensure_ascii=False)
    assert "<td>458</td>" in solved and "<td>458</td>" not in still
    assert still.count("<polygon") < solved.count("<polygon") - 10


def test_a_link_that_cannot_be_opened_has_no_still_to_keep():
    assert answer(["link", "#example=figure3&colour=red"]) is None


def test_each_stored_still_is_that_of_the_links_that_lead_to_it(tmp_path):
    placed, unplaced = EXAMPLES["figure3"].network, pack_network(Network(("a", "b"), (0, 0), ()))
    added = {"mine": ("Mine", pack_network(placed)), "loose": ("Loose", unplaced)}
    lessons = {name: f"# T\n## A\n#example=figure2\n## B\n#example={name}&method=front" for name in added}
    index = write_stills(tmp_path / "s", Session("", added, lessons).store)
    assert "lesson=mine&step=1" in index["stills"] and "lesson=loose" not in index["stills"]
    assert {f"example={name}" for name in (*EXAMPLES, "mine")} <= index["stills"].keys()
    assert "example=loose" not in index["stills"] and index["titles"]["example"]["loose"] == "Loose"
    for key, (number, stop) in index["stills"].items():
        view = dict(parse_qsl(key))
        session = Session(encode(view, None) if "method" in view else f"#{key}", added, lessons)
        for screen in ("wide", "narrow"):
            still = json.loads((tmp_path / f"s/{number}-{screen}.json").read_text("utf-8"))[stop]
            assert (still["link"], still["regions"]["narration"]) == (
                session.link,
                session.regions["narration"],
            )
        assert session.store.frame.timeline.position == stop


@pytest.mark.parametrize(
    ("fragment", "salvaged"),
    [
        ("#example=figure3&method=slope&colour=red", "#example=figure3"),
        (encode({"step": "-1"}, pack_network(grid(2, 2, 1))), link(grid(2, 2, 1))),
        ("#example=figure3&method=quiz", ""),
        ("#example=figure3&method=exercise&exercise=9-abc", ""),
        ("#v9.abc.def", ""),
    ],
)
def test_a_link_that_is_not_understood_whole_is_kept_and_shows_no_network(fragment, salvaged):
    session = Session("#example=figure2").send("link", fragment)
    assert session.send("go", "next").store.message
    assert session.link == fragment and session.flags["brokenLink"] == "true"
    assert not session.store.study.network.nodes and session.store.salvaged_link == salvaged
    assert ("Open just its network" in session.text("message")) == bool(salvaged)
