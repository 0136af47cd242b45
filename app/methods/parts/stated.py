"""Adapts what is shown to the problem as the user gave it, where that differs from the solved network.

The solved network may have a dummy node, split nodes, reverse arcs for undirected ones, negated costs and
another unit of flow.
"""

from collections.abc import Sequence
from dataclasses import replace

from bicrit_core.exact import Number
from bicrit_core.formats.values.numbers import Amounts
from bicrit_core.network import Network
from bicrit_core.stating import Translation, describe
from bicrit_core.stating.steps.node_limits import Limits, limits_of

from ...drawing.pictures.network_marks import NetworkMarks
from ...html.markup import Html, join, tag
from ...html.tables import Row, paged
from ...model.frame import Frame, Table
from ...model.study import Study
from ...narration import remedies, words


def with_statement(study: Study, frame: Frame) -> Frame:
    """Adapt a `Frame` of the solved network to the problem as the user gave it.

    A frame about flows and points is redrawn on the user's own nodes, in the user's signs and unit. A frame
    about an STS keeps the solved network, draws the dummy node and its arcs as artificial, and explains how
    the two networks differ.
    """
    translation, marks = study.translation, frame.network
    if study.stated.statement.plain:
        return frame
    frame = replace(frame, solved_flow=marks.flow)
    if marks.board:
        view = study.memo("edited network", 0, lambda: UsersView(translation, with_reverses=False))
        return replace(frame, network=view.marks(marks), scatter=replace(frame.scatter, stated=True))
    # An STS, or a cycle through an arc that is not the user's, exists only on the network that is solved.
    cycle_arcs = (translation.arc_origin(arc).kind for cycle in marks.cycles for arc, _ in cycle)
    if frame.scatter.stated and not marks.states and {"arc", "reverse"}.issuperset(cycle_arcs):
        edges = {"arcs": _edges_table(translation, marks.flow)} if translation.arcs_of("reverse") else {}
        return replace(frame, network=users_view(study).marks(marks), tabs={**frame.tabs, **edges})
    explanation = (
        tag("p", " ".join(translation.explanations), class_="soft") if translation.explanations else None
    )
    return replace(
        frame, network=with_dummy_marked(translation, marks), aside=join([explanation, frame.aside])
    )


def with_dummy_marked(translation: Translation, marks: NetworkMarks) -> NetworkMarks:
    dummies = [node for node, origin in translation.added_nodes.items() if origin.kind == "dummy"]
    return replace(
        marks,
        artificial_nodes=[*dummies, *marks.artificial_nodes],
        artificial_arcs=[*translation.arcs_of("dummy").values(), *marks.artificial_arcs],
    )


def users_view(study: Study) -> "UsersView":
    return study.memo("user's network", 0, lambda: UsersView(study.translation))


class UsersView:
    """The user's problem as it is drawn: its own nodes and arcs, and perhaps each edge's opposite arc too."""

    def __init__(self, translation: Translation, with_reverses: bool = True) -> None:
        self._translation, stated = translation, translation.stated
        reverses = translation.arcs_of("reverse") if with_reverses else {}
        #: The position in the solved network of each arc that is drawn.
        self.arcs = [*range(len(stated.arcs)), *reverses.values()]
        opposite = (
            arc._replace(tail=arc.head, head=arc.tail) for arc in map(stated.arcs.__getitem__, reverses)
        )
        self.network = replace(
            stated,
            supplies=translation.supplies,
            arcs=(*stated.arcs, *opposite),
            statement=Amounts(stated.statement.continuous).statement,
        )

    def amounts(self, flow: Sequence[Number]) -> tuple[Number, ...]:
        """Return what a flow of the solved network has on each arc that is drawn, in the user's unit."""
        return tuple(self._translation.stated_amount(flow[arc]) for arc in self.arcs)

    def marks(self, marks: NetworkMarks) -> NetworkMarks:
        """Return marks of the solved network as marks of this one, with a note at each node with limits."""
        translation, flow = self._translation, marks.flow
        drawn = {arc: position for position, arc in enumerate(self.arcs)} if marks.cycles else {}
        loads = {} if flow is None else translation.loads(translation.stated_flow(flow))
        faulty = (
            origin for origin in map(translation.node_origin, marks.faulty_nodes) if origin.kind == "node"
        )
        return replace(
            marks,
            network=self.network,
            flow=flow and self.amounts(flow),
            compared=marks.compared and self.amounts(marks.compared),
            cycles=[[(drawn[arc], way) for arc, way in cycle if arc in drawn] for cycle in marks.cycles],
            faulty_nodes=[origin.position for origin in faulty],
            loads={
                node: _load_note(translation.stated, limits, loads.get(node))
                for node, limits in limits_of(translation.stated).items()
            },
        )


def _load_note(network: Network, limits: Limits, load: Number | None) -> str:
    """Return a text such as "load 2 of 3", followed by any costs for each unit."""
    lower, upper = words.number(limits.lower), words.number(limits.upper)
    if limits.lower:
        bounds = f"in [{lower}, {upper}]"
    else:
        bounds = "" if limits.upper is None else f"{'≤' if load is None else 'of'} {upper}"
    costs = f"at {words.pair(network, limits.costs)}" if any(limits.costs) else ""
    parts = ["load", "" if load is None else words.number(load), bounds, costs]
    notes = [" ".join(filter(None, parts))] if limits.counts_throughput else []
    return ", ".join([*notes, *([] if limits.through else ["no transit"])])


def description(network: Network) -> Html:
    """Return the problem in plain lines, as a list."""
    lines = (tag("li", remedies.in_words(line)) for line in describe(network).splitlines())
    return tag("ul", *lines, class_="problem", aria_label="The problem")


def _edges_table(translation: Translation, solved_flow: Sequence[Number] | None) -> Table:
    """Return a table with a row for each undirected arc. A negative flow runs from its head to its tail."""
    stated, flow = translation.stated, None if solved_flow is None else translation.stated_flow(solved_flow)

    def row(edge: int) -> Row:
        numbers = [*([] if flow is None else [flow[edge]]), stated.arcs[edge].upper, *stated.arcs[edge].costs]
        return Row([stated.arc_names[edge], *map(words.number, numbers)])

    heads = ["edge", *([] if flow is None else ["flow"]), "upper", *stated.criteria]
    note = "" if flow is None else "A negative flow runs from the second node to the first."
    return Table("Edges", lambda page: paged(heads, range(len(stated.arcs)), row, page, note=note))
