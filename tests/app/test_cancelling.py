"""What is said and exported once long work has been cancelled."""

import re

import pytest

from bicrit_app.methods import METHODS
from bicrit_core import generate, link
from tests.app.session import Session

LONG = link(generate("assignment", 60, 1, max_cost=10**4))


@pytest.mark.parametrize("method", [name for name in METHODS if name not in ("edit", "practice", "exercise")])
def test_a_handout_holds_only_steps_that_were_worked_out(method, monkeypatch):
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
