"""The adjacency graph of STSs, as in the paper's Figures 7 and 12."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from bicrit_core.course.arithmetic import sets
from bicrit_core.exact import Number
from bicrit_core.listing import AdjacencyGraph, optimal_structures, structures_at
from bicrit_core.simplex.structure import Structure

from ..drawing.pictures.graph import Edge, Vertex, draw_graph
from ..drawing.pictures.scatter import ScatterMarks
from ..html.markup import Html, select, tag
from ..html.tables import Row, paged
from ..model.frame import Diagram, Frame, Table, Timeline
from ..model.state import State
from ..model.study import Study
from ..narration import structures as sts_words
from ..narration import words
from ..narration.derivations import Pricing
from ..protocol import events, readers
from ..protocol.event import Option
from .parts import structures
from .parts.graphs import efficient_graph, graph_of
from .parts.method import Method, begin_button, on
from .parts.names import names_of
from .parts.stepping import START, WEIGHT, weight_control, working

_SCOPES = {"efficient": "the efficient STSs", "optimal": "those optimal at λ", "point": "those at one point"}
SCOPE = Option("scope", readers.one_of(*_SCOPES), "efficient", restarts=True)
#: The point whose STSs are shown.
CENTRE = Option[tuple[Number, ...]]("centre", readers.point, ())


def show(study: Study, state: State) -> Frame:
    controls = [select("Show", SCOPE, _SCOPES, state[SCOPE])]
    if state[SCOPE] == "optimal":
        controls.append(weight_control(state))
    graph, caveat, what = _graph(study, state)
    if graph is None:
        return replace(working("the graph"), controls=controls)
    if not graph.nodes:
        return Frame(
            f"No STS {what}", caveat or "No basic flow has this point. Click another.", controls=controls
        )

    # A link names an STS by its place in this order, which must therefore not depend on how the STSs were
    # found.
    order = sorted(
        range(len(graph.nodes)),
        key=lambda i: (graph.nodes[i].y[0], -graph.nodes[i].y[1], graph.nodes[i].flow, graph.nodes[i].states),
    )
    nodes, rank = [graph.nodes[i] for i in order], {old: new for new, old in enumerate(order)}
    names = names_of(study)
    edges = [Edge(rank[edge.source], rank[edge.target], edge.delta > 0) for edge in graph.edges]
    position = min(state.step, len(nodes) - 1)
    chosen = nodes[position]

    def neighbours(index: int) -> list[str]:
        ends = sorted(
            edge.source + edge.target - index for edge in edges if index in (edge.source, edge.target)
        )
        return [names[nodes[end]] for end in ends]

    def row(index: int) -> Row:
        node = nodes[index]
        cells = [
            names[node],
            words.pair(study.network, node.y),
            sts_words.range_cell(node),
            ", ".join(neighbours(index)),
        ]
        return Row(cells, events.ROW, index, index == position)

    def table(page: int | None) -> Html:
        return paged(
            ["STS", words.point_head(study.network), sts_words.range_head(study.network), "neighbours"],
            range(len(nodes)),
            row,
            page,
            position,
            caveat,
            30,
        )

    vertices = [
        Vertex(names[node], names.flow(node.flow), _style(node), f"{names[node]}: {sets(node)}", index)
        for index, node in enumerate(nodes)
    ]
    keys = {"efficient": "filled", "optimal at 0 or 1 only": "hollow", "never optimal": "faint"}
    if study.network.one_cost:
        keys = {"optimal": "filled", "not optimal": "hollow"}
    near = neighbours(position)
    text = f"It has {sets(chosen)}. " + (
        f"One pivot leads to {words.listing(near, 8)}." if near else "No pivot leads to another of them."
    )
    flows = words.count(len({node.flow for node in nodes}), "flow")
    size = f"{words.count(len(nodes), 'STS')} {what}, over {flows}. {caveat}"
    if state[SCOPE] == "point":
        first = sum(node.interval is not None and node.interval[1] == 1 for node in nodes)
        if 0 < first < len(nodes):
            size += f" {first} of them are optimal{'' if study.network.one_cost else ' at λ = 1'}."
    return Frame(
        f"STS {names[chosen]} is {sts_words.optimality(chosen)}",
        text,
        structures.marks_of(chosen),
        ScatterMarks(
            chosen.y,
            path=sorted({(nodes[k.source].y, nodes[k.target].y) for k in edges if k.moves}),
            path_name="pivot",
            ringed=sorted({n.y for n in nodes}),
            ring_name="STS",
        ),
        aside=tag("p", size),
        tabs={
            "graph": Diagram("Graph", partial(draw_graph, vertices, edges, position, keys)),
            "structures": Table("As a list", table),
            "reduced": structures.priced_table(Pricing(chosen)),
        },
        controls=[*controls, begin_button("Pivot from this STS", "hand", (START, chosen.states))],
        timeline=Timeline(position, len(nodes), noun="STS"),
        pricing=Pricing(chosen),
    )


def _style(structure: Structure) -> str:
    return "filled" if structure.efficient else "hollow" if structure.interval else "faint"


def _graph(study: Study, state: State) -> tuple[AdjacencyGraph | None, str, str]:
    network = study.network
    if state[SCOPE] == "efficient":
        weights = "" if network.one_cost else " for some λ between 0 and 1"
        return *efficient_graph(study), f"optimal{weights}"
    if state[SCOPE] == "optimal":
        source = partial(optimal_structures, network, state[WEIGHT])
        return *graph_of(
            study, ("optimal", state[WEIGHT]), source
        ), f"optimal at λ = {words.ratio(state[WEIGHT])}"
    if not state[CENTRE] and not study.points:
        return None, "", ""
    y = (state[CENTRE][0], state[CENTRE][1]) if state[CENTRE] else study.points[0].y

    def at_point() -> Iterator[Structure | None]:
        return structures_at(network, y, study.known_front)

    return *graph_of(study, ("structures", y), at_point), f"at {words.pair(network, y)}"


def _centre_on(study: Study, state: State, point: tuple[Number, ...]) -> State:
    return state.restarted().set(SCOPE, "point").set(CENTRE, point)


METHOD = Method(
    "adjacency",
    "Adjacency graph of STSs",
    show,
    options=[SCOPE, CENTRE, WEIGHT],
    handlers=[on(events.POINT, _centre_on)],
    tall=True,
    opens_points=False,
)
