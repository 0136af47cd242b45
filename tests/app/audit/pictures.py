"""The network, the tableau and criterion space, each read from the shapes and texts of its scene."""

import re
from fractions import Fraction
from itertools import pairwise

from bicrit_app.drawing.palette import ARCS, POINTS
from bicrit_app.model.scenes import legend_of
from tests.app.audit.claims.flows import missed_points
from tests.app.audit.claims.pivots import candidates
from tests.app.audit.claims.structures import optima
from tests.app.audit.tables import SIGNS
from tests.app.audit.truth import net_outflows, weighted
from tests.app.shown import number, numbers
from tests.support import image, is_feasible

_LEGEND = {"extreme": "supported: extreme", "supported": "non-extreme"}


def check_flow(s):
    """The flow is that of the STS, or lies on the entering arc's cycle. The roles of arcs are true."""
    if s.flow is None or s.is_being_built:
        return
    assert s.in_phase_one or is_feasible(s.solved, s.solved_flow)
    if s.marks.compared:
        assert image(s.network, s.marks.compared) == s.for_user(s.option("pinned"))
    if not s.states:
        for cycle in s.marks.cycles:
            assert not any(net_outflows(s.network, [dict(cycle).get(i, 0) for i in range(len(s.flow))]))
            assert all(s.flow[arc] not in s.network.arcs[arc].bounds for arc, _ in cycle)
    elif s.signs:
        assert s.signs == s.cycle and s.flow == s.sts.pushed(s.entering, s.amount)
        assert set(s.arcs_that("blocks", "leaves", "flips")) <= s.blocking
    else:
        assert s.flow == s.sts.flow
        if marked := s.arcs_that("eligible") or (s.method != "algorithm2" and s.arcs_that("candidate")):
            assert sorted(marked) == candidates(s)


def check_drawn_network(s):
    """What is drawn in the user's terms is the user's own problem."""
    if s.network is s.solved or s.in_phase_one:
        return
    assert s.network.nodes == s.stated.nodes and s.network.criteria == s.stated.criteria
    back = [arc._replace(tail=arc.head, head=arc.tail) for arc in s.stated.arcs]
    assert s.network.arcs in (s.stated.arcs, (*s.stated.arcs, *back))


def _style(s, arc):
    """T, L or U, by the STS or else by the flow."""
    if s.states or s.flow is None:
        return s.states[arc] if s.states else ""
    data = s.network.arcs[arc]
    return {data.upper: "U", data.lower: "L"}.get(s.flow[arc], "T")


def _check_amount(s, arc, text):
    """The flow comes first, and then whichever bounds are shown, and any change from a pinned plan."""
    data, flow = s.network.arcs[arc], () if s.flow is None else (s.flow[arc],)
    text, _, change = text.partition(" (")
    # A slash in brackets is a fraction's. Any other stands between the flow and the capacity.
    values = numbers(re.sub(r"/(?![^()]*\))", " of ", text) if " in " not in text else text)
    assert values in (flow, (*flow, *([data.lower] if data.lower else []), data.upper))
    if change:
        _check_change(s, arc, change)


def _check_change(s, arc, text):
    change = s.flow[arc] - s.marks.compared[arc]
    assert numbers(text) == (change,) and text.startswith("+" if change > 0 else "−")


def _check_tips(s):
    tips = s.picture.tips()
    for i, (name, arc) in enumerate(zip(s.network.arc_names, s.network.arcs, strict=True)):
        (tip,) = (tip.removeprefix(name) for tip in tips if tip.startswith(f"{name}:"))
        data, _, reduced = tip.partition("reduced")
        assert numbers(data) == (*(() if s.flow is None else (s.flow[i],)), *arc.bounds, *s.shown(arc.costs))
        assert not reduced or numbers(reduced) == s.priced(s.sts.reduced[i])
    for node, name in enumerate(s.network.nodes):
        for tip in tips:
            if (notes := tip.split(", ", 1))[0] == f"node {name}":
                _check_node_notes(s, node, re.split(", (?=π)", notes[1]) if notes[1:] else [])


def _check_node_notes(s, node, texts):
    notes, supply = {text.split()[0]: numbers(text) for text in texts}, s.network.supplies[node]
    expected = {"supply" if supply > 0 else "demand": (abs(supply),)} if supply else {}
    if "π" in notes or (s.marks.potentials and not s.withholds):
        expected["π"] = s.priced(s.sts.potentials[node])
    assert notes == expected


def check_network(s):
    picture, names, styles = s.picture, s.network.arc_names, s.picture.arcs()
    for i, (name, arc) in enumerate(zip(names, s.network.arcs, strict=True)):
        for text in picture.texts(f"flow {name}"):
            _check_amount(s, i, text)
        for text in picture.texts(f"change {name}"):
            _check_change(s, i, text)
        assert picture.texts(f"flow {name}") or not (s.flow and s.flow[i])
        assert all(numbers(text) == s.shown(arc.costs) for text in picture.texts(f"note {name}"))
        assert all(numbers(text) == s.priced(s.sts.reduced[i]) for text in picture.texts(f"reduced {name}"))
        assert picture.texts(f"sign {name}") == ([SIGNS[s.signs[i]]] if i in s.signs else [])
        # A label that has no room for its bounds may also go without its role.
        role, is_whole = (
            s.marks.roles.get(i),
            re.search("/| (in|of) ", "".join(picture.texts(f"flow {name}"))),
        )
        assert picture.texts(f"role {name}") in ([[role]] if role and is_whole else [[], [role]])
        if s.marks.needs == "reduced" and s.states and s.states[i] != "T" and not s.withholds:
            assert picture.texts(f"reduced {name}")
        assert styles[name] == _style(s, i)
    assert sorted(picture.cycle_arcs()) == sorted(names[i] for cycle in s.marks.cycles[:2] for i, _ in cycle)
    _check_tips(s)

    assert picture.texts("node") == list(s.network.nodes)
    assert picture.arrow_ends() == {i: arc.ends for i, arc in enumerate(s.network.arcs)}
    for node, name in enumerate(s.network.nodes):
        _check_node_notes(s, node, picture.texts(f"beside {name}"))

    if s.flow is not None:
        legend, drawn = dict(s.session.scenes["network"].keys), set(styles.values())
        labels = ("tree", "L", "U") if s.states else ("free", "at lower", "at upper")
        assert [legend.get(label) for label in labels] == [ARCS[x] if x in drawn else None for x in "TLU"]


def check_tableau(s):
    """Each number is read where it stands, by the names that head its row and its column."""
    picture, nodes, arcs = s.picture, s.network.nodes, s.network.arcs
    cells = {(nodes[arc.tail], nodes[arc.head]): i for i, arc in enumerate(arcs)}
    costs, flows, reduced, signs = map(picture.cells, ("cost", "flow", "reduced", "sign"))
    assert {cell: numbers(text) for cell, text in costs.items()} == {
        c: s.shown(arcs[i].costs) for c, i in cells.items()
    }
    assert signs == {cell: SIGNS[s.signs[i]] for cell, i in cells.items() if i in s.signs}
    assert flows.keys() == cells.keys() or s.flow is None
    for cell, text in flows.items():
        _check_amount(s, cells[cell], text)
    assert reduced.keys() == cells.keys() or s.withholds or not s.marks.reduced
    assert all(numbers(text) == s.priced(s.sts.reduced[cells[cell]]) for cell, text in reduced.items())
    assert all(role == s.marks.roles[cells[cell]] for cell, role in picture.cells("role").items())
    chips = {"T": ("tree", "tree"), "U": ("paper", "upper")}
    styles = {name: _style(s, i) for i, name in enumerate(s.network.arc_names)}
    assert picture.chips() == {name: chips[style] for name, style in styles.items() if style in chips}
    _check_tips(s)

    amounts = {(row, "supply"): s.network.supplies[nodes.index(row)] for row, _ in cells}
    amounts |= {("demand", column): -s.network.supplies[nodes.index(column)] for _, column in cells}
    assert {place: number(text) for place, text in picture.cells("beside").items()} == amounts
    potentials = picture.cells("potential")
    assert len(potentials) == len(amounts) or s.withholds or not s.marks.potentials
    for (row, column), text in potentials.items():
        assert numbers(text) == s.priced(s.sts.potentials[nodes.index(row if column == "π" else column)])


def _kind_of(marker):
    return marker.tag.removesuffix(", missed").split()[-1]


def check_scatter(s):
    """Each point has its kind, and each marker stands where the ticks say that its value is."""
    scatter, marks, answers = s.scatter, s.frame.scatter, s.answers
    if s.flow is not None and marks.current and not s.question:
        assert marks.current == s.y
    if s.one_cost and "optimum" in scatter.tags("lines"):
        _check_cost_by_pivot(s)
    if s.one_cost or not answers.images:
        return
    on_axes = s.for_user if s.scatter_is_in_user_signs else tuple
    drawn = {on_axes(numbers(marker.tag)): marker for marker in scatter.points()}
    assert drawn.keys() <= set(answers.images.values())
    assert all(_kind_of(marker) == answers.kind(y) for y, marker in drawn.items())
    efficient = [y for y in drawn if y in answers.front]
    if s.method == "epsilon" and not s.point_is_open:
        assert sorted(efficient) == s.memory.get("proven", [])
    elif s.method not in ("practice", "exercise"):
        assert len(efficient) == len(answers.front) and len(scatter.lines("hull")) == len(answers.corners) - 1
    if s.method == "misses" and not s.point_is_open:
        assert {y for y, marker in drawn.items() if marker.tag.endswith("missed")} == missed_points(s)
    legend = dict(legend_of(s.session.store, "scatter"))
    for kind, shape in {(_kind_of(marker), marker.symbol.shape) for marker in drawn.values()}:
        assert legend[_LEGEND.get(kind, kind)] == POINTS[kind] and shape == POINTS[kind].shape

    placed = [*drawn.items(), *zip(marks.ringed, scatter.markers("ringed"), strict=True)]
    if marks.current:
        placed += zip([marks.current], scatter.markers("current"), strict=True)
    for k, axis in enumerate("xy"):
        (low, start), *between, (high, end) = scatter.ticks(axis)
        scale = (end - start) / float(high - low)
        assert scale > 0 if axis == "x" else scale < 0
        for value, place in [*between, *((on_axes(y)[k], getattr(marker, axis)) for y, marker in placed)]:
            assert abs(start + float(value - low) * scale - place) < 0.01
    criteria = (s.stated if s.scatter_is_in_user_signs else s.solved).criteria
    assert all(name in title for name, title in zip(criteria, scatter.texts("axis"), strict=True))
    _check_guides(s, on_axes)


def _check_cost_by_pivot(s):
    """The line of the optimum and the end of the path stand where the ticks say that their costs are."""
    scatter, sign = s.scatter, s.user_signs[0] if s.scatter_is_in_user_signs else 1
    (low, start), *_, (high, end) = scatter.ticks("y")
    best, cost = sign * min(s.answers.front)[0], sign * s.frame.scatter.current[0]
    (current,) = scatter.markers("current")
    for value, place in ((best, scatter.height_of("optimum")), (cost, current.y)):
        assert abs(start + float((value - low) / (high - low)) * (end - start) - place) < 0.01
    for caption in scatter.texts("caption"):
        assert numbers(caption) == (best if caption.startswith("optimum") else cost,)


def _check_guides(s, on_axes):
    scatter, marks = s.scatter, s.frame.scatter
    for caption in scatter.texts("caption"):
        if caption.startswith("λ"):
            (weight,) = numbers(caption)
            assert weighted(marks.guide.direction, weight) == 0 and any(marks.guide.direction)
            if not s.point_is_open:
                assert marks.guide.through == marks.current
                assert weight == s.weight if s.weight is not None else weight == 1 or weight in s.sts.interval
        elif caption.startswith("ε"):
            assert numbers(caption) == marks.guide.through[1:] == (s.memory["epsilon"],)
        elif caption.startswith("(") and caption not in scatter.rays():
            assert numbers(caption) == on_axes(marks.current)
    for label, ray in zip(scatter.rays(), marks.rays, strict=True):
        name, slope = label.split(": ")
        arc = s.network.arc_names.index(name)
        assert (
            arc in s.sts.J3
            and number(slope) == s.sts.slope(arc) == Fraction(ray.direction[1]) / ray.direction[0]
        )
        assert ray.direction[0] > 0
    if s.method == "weights" and not s.point_is_open:
        assert list(marks.ringed) == optima(s)
    if s.method in ("parametric", "slope", "primal", "hand") and not s.point_is_open:
        points = [sts.y for sts in s.memory["trail"]] + ([s.y] if s.signs else [])
        assert list(marks.path) == list(pairwise(points))
        assert not s.signs or marks.ahead == (s.y, image(s.network, s.sts.pushed(s.entering, s.delta)))
