"""Adapts what is shown to the problem as the user gave it, where that differs from the solved network.

The solved network may have a dummy node, reverse arcs for undirected ones, and negated costs.
"""

from dataclasses import replace

from bicrit_core.network import Network
from bicrit_core.stating import PLAIN, Translation

from ...html.markup import join, tag
from ...html.tables import Row, paged
from ...model.frame import Frame, Table
from ...model.study import Study
from ...narration import words


def with_statement(study: Study, frame: Frame) -> Frame:
    """Adapt a `Frame` of the solved network to the problem as the user gave it.

    A frame about flows and points is redrawn with no dummy node, and with maximised criteria not negated. A
    frame about an STS keeps the solved network, draws the dummy node and its arcs as artificial, and explains
    how the two networks differ.
    """
    translation, marks = study.translation, frame.network
    if study.stated.statement.plain:
        return frame
    if marks.board:
        network = study.memo("edited network", 0, lambda: users_network(translation, len(study.stated.arcs)))
        return replace(_without_dummy(frame, network), scatter=replace(frame.scatter, stated=True))
    count = len(study.stated.arcs) + len(translation.reversed_edges)
    # An STS, or a cycle through the dummy node, exists only on the network that is solved.
    solved_only = marks.states or any(arc >= count for cycle in marks.cycles for arc, _ in cycle)
    if frame.scatter.stated and not solved_only:
        network = study.memo("user's network", 0, lambda: users_network(translation, count))
        edges = {"arcs": _edges_table(translation, frame)} if translation.reversed_edges else {}
        return replace(_without_dummy(frame, network), tabs={**frame.tabs, **edges})
    marks = replace(
        marks,
        artificial_nodes=[*translation.added_nodes, *marks.artificial_nodes],
        artificial_arcs=[*range(count, len(study.network.arcs)), *marks.artificial_arcs],
    )
    explanation = (
        tag("p", " ".join(translation.explanations), class_="soft") if translation.explanations else None
    )
    return replace(frame, network=marks, aside=join([explanation, frame.aside]))


def users_network(translation: Translation, count: int) -> Network:
    """Return a network for drawing, with the user's nodes and the first `count` arcs of the solved network.

    The costs of a maximised criterion get their original signs back.
    """
    stated, solved, (first, second) = translation.stated, translation.solved, translation.signs
    arcs = [arc._replace(cost1=arc.cost1 * first, cost2=arc.cost2 * second) for arc in solved.arcs[:count]]
    return replace(stated, supplies=solved.supplies[: len(stated.nodes)], arcs=tuple(arcs), statement=PLAIN)


def _without_dummy(frame: Frame, network: Network) -> Frame:
    marks, count = frame.network, len(network.arcs)
    marks = replace(
        marks,
        network=network,
        flow=marks.flow and marks.flow[:count],
        compared=marks.compared and marks.compared[:count],
        cycles=[[step for step in cycle if step[0] < count] for cycle in marks.cycles],
        faulty_nodes=[node for node in marks.faulty_nodes if node < len(network.nodes)],
    )
    return replace(frame, network=marks)


def _edges_table(translation: Translation, frame: Frame) -> Table:
    """Return a table with a row for each undirected arc. A negative flow runs from its head to its tail."""
    stated, solved_flow = translation.stated, frame.network.flow
    flow = None if solved_flow is None else translation.stated_flow([int(amount) for amount in solved_flow])

    def row(edge: int) -> Row:
        numbers = [*([] if flow is None else [flow[edge]]), stated.arcs[edge].upper, *stated.arcs[edge].costs]
        return Row([stated.arc_names[edge], *map(words.number, numbers)])

    heads = ["edge", *([] if flow is None else ["flow"]), "upper", *stated.criteria]
    note = "" if flow is None else "A negative flow runs from the second node to the first."
    return Table("Edges", lambda page: paged(heads, range(len(stated.arcs)), row, page, note=note))
