"""What practice says to each wrong answer near the right one, against the approved lists."""

import pytest

from bicrit_app.narration.practice_verdicts import wrong_words
from bicrit_core.course.position import Plan, Position
from bicrit_core.course.slips import diagnose, fits
from bicrit_core.simplex.first_structure import first_structure
from bicrit_core.simplex.structure import Structure
from tests.app.networks import NETWORKS
from tests.approving import digest
from tests.core.course.test_questions import nearby_answers

STARTS = {
    "the front of figure 2": (None, Structure.of(NETWORKS["figure2"], "TLUTLTT")),
    "one weight on figure 5": (1, first_structure(NETWORKS["figure5"])),
    "one weight on two parts": (1, first_structure(NETWORKS["two-parts"])),
    "one cost": (1, first_structure(NETWORKS["one-cost"])),
}


@pytest.mark.parametrize("name", STARTS)
def test_wrong_answers_on(name, approved):
    weight, start = STARTS[name]
    said = {}
    for question in Position(Plan("all", weight), (start,)).worked():
        for answer in nearby_answers(question):
            if fits(question, answer) and answer not in question.accepted:
                kind = f"{question.topic}, {diagnose(question, answer).slip.name}"
                said.setdefault(kind, []).append(wrong_words(question, answer))
    assert "".join(f"{kind}: {texts[0]} {digest(texts)}\n" for kind, texts in said.items()) == approved
