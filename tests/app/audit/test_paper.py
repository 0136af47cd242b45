"""The audit of handouts, sheets and worked keys."""

import re
from fractions import Fraction

import pytest

from bicrit_app.export.homework import sheet_pictures
from bicrit_core.course import key, sheets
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
    sections = filter(facts, re.findall("<section>.*?</section>", handout(auditor, "pivots"), re.S))
    for count, (cells, section) in enumerate(zip(pivots, sections, strict=True), 1):
        paper.check_picture(section, sts, {cells[role].split()[0]: role for role in ("leaves", "enters")})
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
        if next(iter(step.frame.tabs)) == "reduced":
            assert rows(detail) == rows(step.frame.tabs["reduced"].render(None))


@pytest.mark.parametrize(
    "homework",
    [
        *(Homework(seed, aim) for seed in (1, 2, 3) for aim in ("front", "cost")),
        *(Homework(1, network=NETWORKS[name]) for name in ("figure2", "figure3", "seed34", "two-parts")),
    ],
)
def test_a_sheet_and_its_key(homework):
    exercises = {"Ann": (exercise := homework.exercise("Ann"))}
    sheet = sheets.sheet("Ann", exercise, "", sheet_pictures(exercise, "#"))
    sts = paper.check_sheet_data(sheet, exercise.network)
    assert sts.states == exercise.start.states
    paper.check_picture(sheet, sts, {})
    # The formula that the sheet gives must yield the reduced costs that the answers are marked against.
    signs = re.search(r"c̄ = c (.) π\(tail\) (.) π\(head\)", sheet).groups()
    for arc, reduced in zip(exercise.network.arcs, sts.reduced, strict=True):
        terms = (
            {"+": 1, "−": -1}[sign] * sts.potentials[n][0] for sign, n in zip(signs, arc.ends, strict=True)
        )
        assert arc.cost1 + sum(terms) == reduced[0]
    weight = 1 if homework.aim == "cost" else None
    topics = paper.check_key(key.key_html(homework, key.key_sections(exercises)), exercise.network, weight)
    assert {"potential", "reduced", "entering", "signs", "delta", "leaving", "point"} <= topics
