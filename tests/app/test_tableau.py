"""The tableau is read as a student would: by where each number stands."""

from dataclasses import replace
from itertools import combinations, islice

import pytest

from benchmarks.drawing_networks import chain
from benchmarks.networks import assignment, one_cost, uniform
from bicrit_app.drawing.geometry.labels import Rect, text_width
from bicrit_app.drawing.pictures.network import NetworkMarks
from bicrit_app.drawing.pictures.tableau import draw_tableau, has_tableau, tableau_size
from bicrit_app.protocol import events
from bicrit_core import restate
from bicrit_core.examples import EXAMPLES
from tests.app.session import Session
from tests.support import make

#: With capacities and forbidden pairs.
SPARSE = chain((3, 5), 2, seed=4)
SURPLUS = restate(
    make(
        [9, 7, -4, -6], [(1, 3, 1, None, 2, 5), (1, 4, 0, 5, 6, 1), (2, 3, 0, None, 4, 2), (2, 4, 0, 9, 1, 7)]
    ),
    unbalanced=True,
)
NETWORKS = [SPARSE, SURPLUS, assignment(5, uniform(20), 1), one_cost(assignment(8, uniform(20), 2))]


def extent(text):
    width = text_width(text.text, text.size) * 0.95
    return Rect(
        text.x + {"left": 1, "center": 0, "right": -1}[text.align] * width / 2, text.y, width, text.size * 0.9
    )


def numbers(text):
    return [int(part) for part in text.replace("−", "-").strip("()").split(",")]


def read(scene, kind):
    """The texts of a kind, by the names that head their row and their column."""
    heads = [text for text in scene.texts if text.tag == "node"]
    top = min(text.y for text in heads)
    found = {}
    for text in scene.texts:
        if text.tag.partition(" ")[0] == kind:
            row = min((head for head in heads if head.y > top), key=lambda head: abs(head.y - text.y))
            column = min((head for head in heads if head.y == top), key=lambda h: abs(h.x - extent(text).x))
            found[row.text, column.text] = text.text
    return found


def test_which_networks_are_transport_problems():
    assert all(map(has_tableau, NETWORKS))
    assert not has_tableau(EXAMPLES["figure2"].network)
    assert not has_tableau(replace(SPARSE, arcs=(*SPARSE.arcs, SPARSE.arcs[0])))
    assert not has_tableau(replace(SPARSE, supplies=[-supply for supply in SPARSE.supplies]))


@pytest.mark.parametrize("stated", NETWORKS)
def test_the_numbers_of_each_step_are_legible_and_agree_with_each_other(stated):
    session = Session(stated).send("method", "primal")
    network, cycles = session.store.study.network, 0
    for frame in islice(session.steps(), 7):
        scene = draw_tableau(network, frame.network, 640, 390)
        assert min(text.size for text in scene.texts) >= 11
        assert all(extent(text).within(Rect(320, 195, 640, 390)) for text in scene.texts)
        assert not any(extent(a).overlap(extent(b)) for a, b in combinations(scene.texts, 2))
        costs, flows, reduced, signs = (read(scene, kind) for kind in ("cost", "flow", "reduced", "sign"))
        potentials = {t.tag[10:]: numbers(t.text) for t in scene.texts if t.tag.startswith("potential ")}
        left = dict(zip(network.nodes, network.supplies, strict=True))
        for arc in network.arcs:
            cell = row, column = network.nodes[arc.tail], network.nodes[arc.head]
            cost = numbers(costs.pop(cell))
            assert cost == list(arc[4 : 6 if any(a.cost2 for a in network.arcs) else 5])
            priced = zip(cost, potentials[row], potentials[column], strict=False)
            assert numbers(reduced[cell]) == [c - u + v for c, u, v in priced]
            amount = int(flows[cell].split("/")[0].split()[0])
            left[row], left[column] = left[row] - amount, left[column] + amount
        assert not costs and not any(left.values())
        for node in network.nodes:
            assert sorted(sign for cell, sign in signs.items() if node in cell) in ([], ["+", "−"])
        bands = [line.points for line in scene.backdrop if line.tag.startswith("cycle")]
        assert len(bands) == len(signs) and all(a[0] == b[0] or a[1] == b[1] for a, b in bands)
        cycles += bool(signs)
    assert cycles


def test_a_click_on_a_cell_or_a_margin_names_its_arc_or_node():
    scene = draw_tableau(SPARSE, NetworkMarks(clickable_arcs=True, clickable_nodes=True), 640, 390)
    for text in filter(lambda text: text.part, scene.texts):
        x, y = extent(text)[:2]
        target = min(scene.targets, key=lambda target: (target.x - x) ** 2 + (target.y - y) ** 2)
        event = events.ARC if text.part.kind == "label" else events.NODE
        assert (target.event, target.value) == (event, str(text.part.position))


def test_the_first_phase_gives_its_root_a_row_and_a_column():
    session = Session(SPARSE).send("method", "start").send("way", "artificial")
    marks = next(frame.network for frame in session.steps() if frame.network.cycles)
    scene = draw_tableau(SPARSE, marks, 640, 390)
    assert len(read(scene, "cost")) == len(marks.network.arcs) > len(SPARSE.arcs)
    assert "artificial" in [key.label for key in scene.keys]


def test_a_comparison_shows_the_changes():
    network = assignment(2, uniform(9), 1)
    scene = draw_tableau(network, NetworkMarks((1, 0, 0, 1), compared=(0, 1, 1, 0)), 640, 390)
    assert list(read(scene, "flow").values()) == ["1 (+1)", "0 (−1)", "0 (−1)", "1 (+1)"]


def test_a_large_tableau_is_legible_at_its_own_size_and_on_paper():
    network, marks = assignment(30, uniform(200), 1), NetworkMarks([0] * 900)
    for scene in (
        draw_tableau(network, marks, *tableau_size(network, marks)),
        draw_tableau(network, marks, 640, 390, in_full=True),
    ):
        assert scene.width > 640 and min(text.size for text in scene.texts) > 10.99
        assert sum(text.tag.startswith("cost") for text in scene.texts) == 900
