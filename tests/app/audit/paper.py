"""What is printed: handouts, sheets and worked keys. Each is followed from its own first STS."""

import re
from html import unescape

from tests.app.audit.claims import check_text
from tests.app.audit.questions import NO_ARC, Question
from tests.app.audit.step import Knowledge
from tests.app.audit.truth import sts_of
from tests.app.shown import number, numbers, rows, svg_labels


def check_pivot_row(sts, cells, weight):
    """Check the facts of a pivot from `sts`, and return the next STS. Along the hull, `weight` is None."""
    network, names = sts.network, sts.network.arc_names
    count = 2 if any(arc.cost2 for arc in network.arcs) else 1
    (entering, came_from), (leaving, goes_to) = cells["enters"].split(" from "), cells["leaves"].split(" to ")
    entering, leaving = names.index(entering), names.index(leaving)
    after = sts.after(entering, leaving)
    assert (came_from, goes_to) == (sts.states[entering], after.states[leaving])
    assert numbers(cells["reduced cost"]) == sts.reduced[entering][:count]
    signs = {names.index(text[2:]): {"+": 1, "−": -1}[text[0]] for text in cells["cycle"].split()}
    assert signs == sts.cycle(entering) and number(cells["Δ"]) == sts.blocking(entering)[0]
    assert numbers(cells["new point" if count == 2 else "new cost"]) == after.y[:count]
    if weight is None:
        assert number(cells["λ"]) == sts.ratio(entering) == sts.lambda1
    else:
        assert entering in sts.eligible(weight) and numbers(cells.get("λ", "1")) == (weight,)
    return after


def check_picture(html, sts, roles):
    """The first picture has the flow, the bounds and the costs of each arc, and these roles by name."""
    network, labels = sts.network, svg_labels(html)
    for i, (name, arc) in enumerate(zip(network.arc_names, network.arcs, strict=True)):
        *role, amount, costs = (line for line in labels[i] if not line.startswith("c̄"))
        assert role == ([roles[name]] if name in roles else [])
        bounds = arc.bounds if arc.lower else (arc.upper,)
        assert numbers(amount.replace("/", " of ")) == (sts.flow[i], *bounds)
        assert (*numbers(costs), 0)[:2] == arc.costs


def tables_of(html, kind):
    return re.findall(f'<table class="{kind}">.*?</table>', html)


def check_handout_data(html, network):
    listed = [row for table in tables_of(html, "data") for row in rows(table)]
    for arc, row in zip(network.arcs, (row for row in listed if "from" in row), strict=True):
        assert (row["from"], row["to"]) == tuple(network.nodes[end] for end in arc.ends)
        assert (number(row.get("lower", "0")), number(row["upper"])) == arc.bounds
        assert tuple(number(row.get(name, "0")) for name in network.criteria) == arc.costs
    supplies = {row["node"]: number(row["supply"]) for row in listed if "node" in row}
    assert supplies == {name: b for name, b in zip(network.nodes, network.supplies, strict=True) if b}


def check_sheet_data(html, network):
    """Check the data on a sheet or a key. Return the STS that they give."""
    arcs, nodes = (rows(tables_of(html, kind)[0]) for kind in ("arcs", "nodes"))
    assert [row["arc"] for row in arcs] == list(network.arc_names)
    sts = sts_of(network, "".join(row["set"][0].upper() for row in arcs))
    for arc, amount, row in zip(network.arcs, sts.flow, arcs, strict=True):
        assert (number(row["flow"]), numbers(row["bounds"])) == (amount, arc.bounds)
        assert (*numbers(row.get("costs") or row["cost"]), 0)[:2] == arc.costs
    assert {row["node"]: number(row["supply"]) for row in nodes} == dict(
        zip(network.nodes, network.supplies, strict=True)
    )
    return sts


def check_key(html, network, weight):
    """Check one student's worked key, row by row. Return the topics that it covers."""
    sts, memory, topics = check_sheet_data(html, network), {"trail": []}, set()
    for place, body in enumerate(re.findall("<tbody>(.*?)</tbody>", html), 1):
        title, *lines = (
            [unescape(cell) for cell in re.findall("<t[hd][^>]*>(.*?)</t[hd]>", line)]
            for line in re.findall("<tr>.*?</tr>", body)
        )
        known = Knowledge(network, sts.states, sts.flow, weight, memory)
        count, sets, flow, y = re.fullmatch(r"STS ([0-9]+): (.*), flow (.*), y = (.*)", title[0]).groups()
        assert (int(count), numbers(flow), numbers(y)) == (place, sts.flow, known.shown(sts.y))
        check_text(known, sets)
        for subject, working, answers in lines:
            known.question = question = Question.of(known, subject)
            check_text(known, f"Here {working}.\n")
            first, _, others = answers.removesuffix(")" if " (or " in answers else "").partition(" (or ")
            given = [question.read(known, text) for text in (first, *filter(None, others.split(", ")))]
            assert sorted(given) == sorted(question.accepted(known))
            if question.topic == "entering" and given[0] != NO_ARC:
                (known.entering,) = given[0]
            elif question.topic == "leaving":
                sts = sts.after(known.entering, *given[0])
            topics.add(question.topic)
    assert not (sts.J1 if weight is None else sts.eligible(weight))
    return topics
