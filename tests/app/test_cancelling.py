"""What is said and exported once long work has been cancelled."""

import re

import pytest

from bicrit_app.events.dispatch import SLICE
from bicrit_app.methods import METHODS
from bicrit_app.methods.listing import ENTRY_OF
from bicrit_core import generate, link
from tests.app.networks import NETWORKS, link_to
from tests.app.session import Session
from tests.app.shown import diagrams, tables

LONG = link(generate("assignment", 60, 1, max_cost=10**4))


@pytest.mark.parametrize("method", [name for name in METHODS if name not in ("edit", "practice", "exercise")])
def test_a_handout_holds_only_steps_that_were_worked_out(method, monkeypatch, counted_clock):
    counted_clock.tick = 0.02
    monkeypatch.setattr("bicrit_app.export.handout.document.MOST_PICTURED", 4)
    session = Session().exchange([("link", LONG), ("method", method)]).exchange([("cancel", "")])
    assert not session.store.study.front.complete
    session.exchange([("export", "handout.html")])
    if session.store.message:
        assert "Resume" in session.store.message and not session.effects
        return
    text = session.effects[-1]["text"]
    steps = re.findall(r"<small>[A-Z]\w+ (\d+)</small>", text)
    assert steps == [str(step + 1) for step in range(len(steps))] and steps
    assert not re.search("<h2>(Cancelled|Working)", text) and "artial" in text


def all_that_shows(session):
    frame = session.store.frame
    return session.regions, session.scenes, tables(frame), list(diagrams(frame))


VIEWS = [
    *({"method": name} for name in ENTRY_OF),
    {"method": "misses", "pivots": "any"},
    {"method": "front", "point": "440,564"},
    {"method": "front", "choose": "y1", "aim1": "450", "pinned": "440,564"},
    {"method": "flows", "kind": "efficient"},
    {"method": "adjacency", "scope": "point"},
    {"method": "practice", "aim": "front", "level": "steps"},
    {"method": "parametric", "step": "12"},
]


@pytest.mark.parametrize("view", VIEWS, ids=lambda view: " ".join(view.values()))
def test_cancel_and_resume_at_every_slice_end_where_an_unbroken_run_does(view, counted_clock):
    address = link_to(NETWORKS["figure3"], **view)
    unbroken, session = all_that_shows(Session(address)), Session("#example=one-cost")
    # The first slices are one heartbeat or item each. Later ones grow, so that the run ends after some forty.
    counted_clock.tick, slices = 1, 0
    session.exchange([("link", address)])
    while session.store.study.working:
        # What has been listed so far may need a little more work to be shown, as a graph does.
        tick, counted_clock.tick = counted_clock.tick, SLICE / 500
        study, counted_clock.tick = session.send("cancel").store.study, tick
        all_that_shows(session)
        assert not session.store.message and session.store.frame.heading != "Working…"
        assert study.front.complete or "artial" in session.text("summary") or view["method"] == "practice"
        session.exchange([("resume", "")]).exchange([])
        counted_clock.tick, slices = SLICE * 0.8 ** max(0, slices - 8), slices + 1
    assert slices > 8 and all_that_shows(session) == unbroken
