"""The adjacency graph of STSs, as in the paper's Figures 7 and 12."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from bicrit_core.listing import Graph, optimal_structures, structures_at
from bicrit_core.simplex.structure import Structure

from ..drawing.pictures.graph import Link, Vertex, draw_graph
from ..drawing.pictures.scatter import ScatterMarks
from ..html.markup import Html, button, select, tag
from ..html.tables import Row, paged
from ..model.frame import Diagram, Frame, Table, Timeline
from ..model.state import State
from ..model.study import Study
from ..narration import words
from . import structures
from .graphs import efficient_graph, graph_of
from .stepping import weight_control, working

_SCOPES = {"efficient": "the efficient STSs", "optimal": "those optimal at λ", "point": "those at one point"}


def show(study: Study, state: State) -> Frame:
    controls = [
        select("Show", "scope", _SCOPES, state.scope),
        *[weight_control(state)] * (state.scope == "optimal"),
    ]
    graph, caveat, what = _graph(study, state)
    if graph is None:
        return replace(working("the graph"), controls=controls)
    if not graph.nodes:
        return Frame(
            f"No STS {what}", caveat or "No basic flow has this point. Click another.", controls=controls
        )

    # The order in which STSs are found is no part of a link's meaning; this order is.
    order = sorted(
        range(len(graph.nodes)),
        key=lambda i: (graph.nodes[i].y[0], -graph.nodes[i].y[1], graph.nodes[i].flow, graph.nodes[i].states),
    )
    nodes, rank = [graph.nodes[i] for i in order], {old: new for new, old in enumerate(order)}
    names = structures.Names(study, nodes)
    links = [Link(rank[edge.source], rank[edge.target], edge.delta > 0) for edge in graph.edges]
    position = min(state.step, len(nodes) - 1)
    chosen = nodes[position]

    def neighbours(index: int) -> list[str]:
        ends = sorted(
            link.source + link.target - index for link in links if index in (link.source, link.target)
        )
        return [names[nodes[end]] for end in ends]

    def row(index: int) -> Row:
        node = nodes[index]
        cells = [
            names[node],
            words.vector(node.y),
            words.interval(node.interval),
            ", ".join(neighbours(index)),
        ]
        return Row(cells, "row", index, index == position)

    def table(page: int | None) -> Html:
        return paged(
            ["STS", "point", "optimal for λ in", "neighbours"],
            range(len(nodes)),
            row,
            page,
            position,
            caveat,
            30,
        )

    vertices = [
        Vertex(
            names[node], names.flows[node.flow], _look(node), f"{names[node]}: {structures.sets(node)}", index
        )
        for index, node in enumerate(nodes)
    ]
    keys = {"efficient": "filled", "optimal at 0 or 1 only": "hollow", "never optimal": "faint"}
    near = neighbours(position)
    text = f"It has {structures.sets(chosen)}. " + (
        f"One pivot leads to {words.listing(near, 8)}." if near else "No pivot leads to another of them."
    )
    size = f"{words.count(len(nodes), 'STS')} {what}, over {words.count(len(names.flows), 'flow')}. {caveat}"
    if state.scope == "point":
        first = sum(node.interval is not None and node.interval[1] == 1 for node in nodes)
        size += f" {first} of them are optimal at λ = 1." * (0 < first < len(nodes))
    return Frame(
        f"STS {names[chosen]} is {structures.optimality(chosen)}",
        text,
        structures.marks_of(chosen),
        ScatterMarks(
            chosen.y,
            path=sorted({(nodes[k.source].y, nodes[k.target].y) for k in links if k.moves}),
            path_name="pivot",
            ringed=sorted({n.y for n in nodes}),
            ring_name="STS",
        ),
        aside=tag("p", size),
        tabs={
            "graph": Diagram("Graph", partial(draw_graph, vertices, links, position, keys)),
            "structures": Table("As a list", table),
            "reduced": structures.reduced_costs(chosen, structures.ratio_column),
        },
        controls=[*controls, button("Pivot from this STS", "begin", f"hand:{chosen.states}")],
        timeline=Timeline(position, len(nodes), noun="STS"),
    )


def _look(structure: Structure) -> str:
    return "filled" if structure.efficient else "hollow" if structure.interval else "faint"


def _graph(study: Study, state: State) -> tuple[Graph | None, str, str]:
    network = study.network
    if state.scope == "efficient":
        return *efficient_graph(study), "optimal for some λ between 0 and 1"
    if state.scope == "optimal":
        source = partial(optimal_structures, network, state.weight)
        return *graph_of(
            study, ("optimal", state.weight), source
        ), f"optimal at λ = {words.ratio(state.weight)}"
    if not state.centre and not study.points:
        return None, "", ""
    y = (state.centre[0], state.centre[1]) if state.centre else study.points[0].y

    def at_point() -> Iterator[Structure | None]:
        return structures_at(network, y, study.known_front)

    return *graph_of(study, ("structures", y), at_point), f"at {words.vector(y)}"


def graph_at(study: Study, state: State, point: Any) -> State:
    return State(method="adjacency", scope="point", focus=state.focus).with_text("centre", point)


ACTIONS = {"point": graph_at}
