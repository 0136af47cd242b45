import csv
import io
import json
import shutil
import subprocess
from dataclasses import replace
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from bicrit_core.examples import EXAMPLES
from bicrit_core.formats import parse
from tests.app.audit.truth import answers_for
from tests.app.networks import NETWORKS
from tests.app.session import Session
from tests.support import brute_front, missing

NAMES = ("<b>x</b>", "=1+1", "@y", "a_b%", "\\{É$#&~^中")
AWKWARD = replace(EXAMPLES["figure3"].network, nodes=NAMES, criteria=("<i>€", "CO₂ & co"), title="<script>t")


def test_names_stay_text_in_every_region_and_in_the_handout():
    session = Session(AWKWARD)
    for method in ("parametric", "algorithm2", "epsilon", "flows", "misses", "practice", "edit"):
        html = "".join(session.send("method", method).send("step", "3").regions.values())
        html += session.download("handout.html") if method == "parametric" else ""
        assert "&lt;b&gt;x" in html or method in ("epsilon", "misses", "algorithm2")
        assert not any(raw in html for raw in ("<b>x", "<i>€", "<script>"))


def test_svg_holds_the_picture_with_names_as_text():
    root = ElementTree.fromstring(Session(AWKWARD).download("picture.svg"))
    assert set(NAMES) | {"tree", "U", "supply 10"} <= {text.text for text in root.findall(".//{*}text")}
    assert len(root.findall("{*}polygon")) == len(AWKWARD.arcs)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("picture.tex", ("<b>x</b>", "=1+1", "@y", "%")),
        ("scatter.tex", ("440", "unsupported")),
        ("diagram.tex", ("missed",)),
    ],
)
def test_tikz_compiles(name, words, tmp_path):
    if not (shutil.which("pdflatex") and shutil.which("pdftotext")):
        missing("pdflatex or pdftotext is not on PATH")
    (tmp_path / "a.tex").write_text(
        Session(AWKWARD).send("method", "misses").download(name), encoding="ascii"
    )
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "a.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0 and "(1 page" in done.stdout, done.stdout[-1500:]
    text = subprocess.check_output(["pdftotext", "a.pdf", "-"], cwd=tmp_path, text=True).replace(" ", "")
    assert all(word in text for word in words)


def test_the_network_and_its_results_come_out_whole():
    session = Session(AWKWARD)
    assert parse(session.download("network.json")) == AWKWARD
    assert (
        parse(session.download("network.csv")).arcs
        == parse(session.download("network.min")).arcs
        == AWKWARD.arcs
    )
    front = json.loads(session.download("front.json"))
    assert [(tuple(point["y"]), point["kind"]) for point in front["points"]] == brute_front(AWKWARD)
    rows = list(csv.reader(io.StringIO(session.download("flows.csv").lstrip("\ufeff"))))
    assert len(rows) == 1 + 72 and not any(cell.startswith(("=", "@")) for cell in rows[0])


def test_the_handout_has_every_step_or_says_that_it_has_not(monkeypatch):
    whole = Session("#example=figure2&step=5").download("handout.html")
    assert whole.count("<section") == 14 and whole.count("<svg") == 29
    assert "11/12 and 15/17" in whole and "partial" not in whole
    monkeypatch.setattr("bicrit_app.export.handout.document.MOST_PICTURED", 3)
    assert "partial: it stops after 3 steps" in Session().download("handout.html")


@pytest.mark.parametrize("name", ["figure2", "seed3"])
def test_each_column_of_a_csv_holds_what_its_heading_says(name):
    answers = answers_for(NETWORKS[name])
    network, session = answers.network, Session(answers.network)

    def records(file):
        for row in csv.DictReader(io.StringIO(session.download(file).lstrip("\ufeff"))):
            flow = tuple(int(row[arc]) for arc in network.arc_names)
            y = tuple(Fraction(row[criterion]) for criterion in network.criteria)
            assert (y, row["kind"]) == (answers.images[flow], answers.kind(y))
            assert row.get("class") == (answers.flow_class(flow) if file == "flows.csv" else None)
            yield y, flow

    assert [y for y, _ in records("front.csv")] == list(answers.front)
    assert sorted(records("flows.csv")) == [(y, flow) for y in answers.front for flow in answers.flows_at(y)]


def test_a_list_of_flows_that_is_cut_short_says_so(monkeypatch):
    assert json.loads(Session("#example=figure3").download("flows.json"))["complete"]
    monkeypatch.setattr("bicrit_app.model.study.Study.list_limit", lambda study, most: 10)
    session = Session("#example=figure3")
    assert json.loads(session.download("flows.json"))["complete"] is False
    assert session.download("flows.csv").count(",partial,") == 10
