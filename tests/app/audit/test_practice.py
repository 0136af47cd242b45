"""The audit, along practice and exercises. The student answers from the definitions."""

from collections import Counter
from itertools import islice

import pytest

from bicrit_core.course.exercises import Homework
from tests.app.answering import give
from tests.app.audit.auditor import Auditor
from tests.app.networks import NETWORKS


def answer(auditor, slips, hints):
    """Give some wrong answers, ask for some hints, and then give the last of the right answers."""
    step, session = auditor.step, auditor.session
    question, state = step.question, session.store.state
    for slip in slips:
        give(session, question.topic, slip)
        assert auditor.check(slip).question == question and "Not quite" in session.text()
        if question.topic in ("j1", "signs"):
            session.send("marked", "")
    for _ in range(hints):
        assert "Hint: " in auditor.send("hint").frame.lead
    right = question.accepted(step)[0 if question.topic == "entering" else -1]
    auditor.memory["answers"].append((question, right, len(slips), hints))
    give(session, question.topic, right)
    auditor.check()
    assert "Right: " in session.text() and session.store.state != state


@pytest.mark.parametrize(
    ("name", "aim", "level"),
    [
        ("figure2", "front", "all"),
        ("figure2", "cost", "steps"),
        ("figure3", "front", "steps"),
        ("seed3", "front", "pivots"),
        ("seed34", "cost", "all"),
        ("two-parts", "front", "all"),
        ("one-cost", "cost", "all"),
        ("transport", "front", "steps"),
        ("figure3", "front", "short"),
        ("one-cost", "cost", "short"),
        ("figure3", "points", "pivots"),
        ("figure5", "flows", "pivots"),
    ],
)
def test_practice_with_every_slip_and_hint(name, aim, level):
    view = {"weight": "2/7"} if name == "seed34" else {}
    auditor, asked = Auditor.of(NETWORKS[name], "practice", aim=aim, level=level, **view), Counter()
    while question := auditor.step.question:
        asked[question.topic] += 1
        thorough = asked[question.topic] <= 2
        answer(auditor, question.slips(auditor.step) if thorough else [], 3 if thorough else 0)
    assert asked[{"points": "kind", "flows": "class"}.get(aim, "entering")] >= (5 if name == "figure5" else 1)


@pytest.mark.parametrize("aim", ["front", "cost"])
def test_an_exercise_and_its_marks(aim):
    auditor = Auditor(Homework(3, aim, "steps", 3).exercise("Ann").link)
    while question := auditor.step.question:
        count = len(auditor.memory["answers"])
        slips = [] if question.topic in ("j1", "signs") else question.slips(auditor.step)
        answer(auditor, list(islice(slips, count % 3 == 1)), count % 4 // 2)
    assert auditor.step.heading == "The exercise is finished"
