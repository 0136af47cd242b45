"""The audit of handouts, sheets and worked keys."""

import re
from fractions import Fraction

import pytest

from bicrit_core.course import sheets
from bicrit_core.course.exercises import Homework
from tests.app.audit import paper
from tests.app.audit.auditor import Auditor
from tests.app.networks import NETWORKS
from tests.app.shown import paragraphs, rows

RUNS = [
    *((name, "parametric", None) for name in ("figure2", "figure5", "seed34", "two-parts", "shortage")),
    ("figure3", "slope", None),
    ("figure2", "primal", Fraction(2, 7)),
    ("one-cost", "primal", 1),
]


def handout(auditor, form):
    return auditor.session.send("handout", {"form": form}).effects[-1]["text"]


def facts(html):
    """The facts under the picture of each pivot."""
    found = re.findall('<p class="facts">(.*?)</p>', html)
    return [dict(re.findall("<b>(.*?)</b> (.*?)</span>", text)) for text in found]


@pytest.mark.parametrize(("name", "method", "weight"), RUNS)
def test_the_pivots_of_a_handout(name, method, weight):
    view = {"weight": str(weight)} if weight else {}
    auditor = Auditor.of(NETWORKS[name], method, detail="pivots", **view)
    sts, html = auditor.step.sts, handout(auditor, "rows")
    paper.check_handout_data(html, auditor.step.solved)
    pivots = [row for table in paper.tables_of(html, "pivots") for row in rows(table)]
    assert pivots and facts(handout(auditor, "pivots")) == pivots
    steps = list(auditor.walk())
    for count, cells in enumerate(pivots, 1):
        assert int(cells["pivot"]) == count and steps[int(cells["from step"]) - 1].sts is sts
        sts = paper.check_pivot_row(sts, cells, weight)
    assert sts is steps[-1].sts


@pytest.mark.parametrize("method", ["parametric", "algorithm2", "start"])
def test_a_handout_of_every_step_says_what_the_audited_page_says(method):
    auditor = Auditor.of(NETWORKS["two-parts"], method)
    sections = re.findall("<section>.*?</section>", handout(auditor, "steps"), re.S)
    for section, step in zip(sections, auditor.walk(), strict=True):
        words, _, detail = section.partition('<div class="detail">')
        assert paragraphs(words) == paragraphs(step.frame.narration()) + paragraphs(step.frame.aside)
        assert "<table" not in detail or rows(detail) == rows(step.frame.tabs["reduced"].render(None))


@pytest.mark.parametrize(
    "homework",
    [
        *(Homework(seed, aim) for seed in (1, 2, 3) for aim in ("front", "cost")),
        *(Homework(1, network=NETWORKS[name]) for name in ("figure2", "figure3", "seed34", "two-parts")),
    ],
)
def test_a_sheet_and_its_key(homework):
    exercises = {"Ann": (exercise := homework.exercise("Ann"))}
    assert (
        paper.check_sheet_data(sheets.sheets_html(exercises, ""), exercise.network).states
        == exercise.start.states
    )
    weight = 1 if homework.aim == "cost" else None
    topics = paper.check_key(sheets.key_html(homework, exercises), exercise.network, weight)
    assert {"potential", "reduced", "entering", "signs", "delta", "leaving", "point"} <= topics
