"""What the editor shows: its tools, the selected node or arc, and tables whose cells can be typed in."""

from dataclasses import replace
from typing import NamedTuple

from bicrit_core.exact import Number, spell
from bicrit_core.network import Network
from bicrit_core.stating.steps.node_limits import NO_LIMITS, limits_of

from ...drawing.pictures.network import NetworkMarks
from ...drawing.pictures.scatter import ScatterMarks
from ...html.markup import Html, button, entry, form, join, pressed, tag
from ...html.tables import Row, paged
from ...model.frame import Frame, Table
from ...model.state import State
from ...model.study import Study
from ...narration import remedies, words
from ...protocol import events, readers
from ...protocol.event import Event, Option
from ..front import front_summary
from ..parts.faults import fault_marks, fault_name
from ..parts.method import Method, on
from . import statement_form
from .cells import cell

_TOOLS = {
    "move": ("Select", "Click a node or an arc to change it. Drag a node to move it."),
    "node": ("Add nodes", "Click an empty place to add a node."),
    "arc": ("Add arcs", "Click the tail and then the head, or drag from one to the other."),
    "delete": ("Delete", "Click a node or an arc to delete it."),
}
_ARC_FIELDS = ("lower", "upper", "cost1", "cost2")
_ROWS = 40


class Element(NamedTuple):
    """A node or an arc, by its index in the network. An empty `kind` means no element."""

    kind: str = ""
    position: int = 0


def _read_element(sent: object) -> Element:
    kind, _, position = readers.matching("((node|arc),[0-9]+)?")(sent).partition(",")
    return Element(kind, int(position or 0))


TOOL = Option("tool", readers.one_of(*_TOOLS), "move", linked=False)
SELECTED = Option("selected", _read_element, Element(), linked=False)
#: The node that is being dragged, and its place. The network itself changes only when the node is dropped, so
#: nothing is lost if the browser never reports the drop.
DRAGGED = Option[tuple[int, tuple[int, int]] | None]("dragged", readers.nothing, None, linked=False)
ADD_NODE = Event("add-node", readers.nothing)
ADD_ARC = Event("add-arc", readers.mapping(readers.text))
#: Switches whether flow may pass through the node with this index.
TRANSIT = Event("transit", readers.natural)
#: With no element named, the selected one is removed.
REMOVE = Event("remove", _read_element)


def show(study: Study, state: State) -> Frame:
    network, tool, (kind, index) = study.stated, state[TOOL], state[SELECTED]
    marks = fault_marks(study) if study.fault else NetworkMarks()
    marks = replace(
        marks,
        board=True,
        clickable_arcs=True,
        dragged=state[DRAGGED],
        chosen_node=index if kind == "node" else None,
        roles={index: ""} if kind == "arc" else {},
    )
    if not network.nodes:
        heading, text = (
            "An empty network",
            "Add nodes, join them by arcs, and give one a supply and another a negative supply.",
        )
    elif study.fault:
        heading, text = fault_name(study), remedies.in_words(str(study.fault))
    elif network.statement.plain and not any(network.supplies) and len(study.points) == 1:
        heading, text = (
            "Nothing to send yet",
            "Give one node a supply, and another the same amount as a negative supply.",
        )
    else:
        heading, text = (
            "Solving" if study.front.running else "Solved" if study.front.complete else "Stopped",
            front_summary(study),
        )
    tools = [button(name, TOOL, key, aria_pressed=pressed(key == tool)) for key, (name, _) in _TOOLS.items()]
    rest = [
        *statement_form.remedies(network),
        button("Undo", events.UNDO),
        button("Redo", events.REDO),
        button("Done", events.METHOD, "parametric" if study.drawable else "front"),
    ]
    return Frame(
        heading,
        text,
        marks,
        ScatterMarks(),
        aside=join([_inspector(network, kind, index), tag("p", _TOOLS[tool][1], class_="soft")])
        if study.drawable
        else None,
        tabs={
            "arcs": Table("Arcs", lambda page: _arcs(network, index if kind == "arc" else None, page)),
            "nodes": Table("Nodes", lambda page: _nodes(network, index if kind == "node" else None, page)),
            "names": Table("Problem", lambda page: statement_form.form_of(network)),
        },
        controls=[*(tools if study.drawable else ()), *rest],
    )


def _typed(value: Number | None) -> str:
    return "∞" if value is None else spell(value)


def _arc_cells(network: Network, arc: int, labelled: bool = False) -> list[Html]:
    heads, name = ("lower", "upper", *network.criteria), network.arc_names[arc]
    values = (*network.arcs[arc].bounds, *network.arcs[arc].costs)
    return [
        cell(
            field,
            arc,
            _typed(value),
            f"{head} of {'the selected arc' if labelled else name}",
            head if labelled else "",
        )
        for field, head, value in zip(_ARC_FIELDS, heads, values, strict=True)
    ]


def _node_cells(network: Network, node: int, labelled: bool = False) -> list[Html]:
    name = "the selected node" if labelled else f"node {network.nodes[node]}"

    def typed(field: str, value: str) -> Html:
        return cell(field, node, value, f"{field} of {name}", field if labelled else "")

    supply = statement_form.stated_role(network, node, name) or typed("supply", spell(network.supplies[node]))
    limits = limits_of(network).get(node, NO_LIMITS)
    limit_cells = [
        # A field that says nothing stays empty, so that the few nodes with limits stand out.
        cell(
            f"node-{field}",
            node,
            "" if value == usual else _typed(value),
            f"{head} of {name}",
            head if labelled else "",
        )
        for field, head, value, usual in zip(
            _ARC_FIELDS, _limit_heads(network), limits, NO_LIMITS, strict=False
        )
    ]
    transit = button(
        "no transit",
        TRANSIT,
        node,
        aria_pressed=pressed(not limits.through),
        aria_label=f"no transit through {name}",
        title="No flow may pass through this node",
    )
    return [typed("name", network.nodes[node]), supply, *limit_cells, transit]


def _limit_heads(network: Network) -> list[str]:
    return ["least load", "most load", *network.criteria]


def _inspector(network: Network, kind: str, index: int) -> Html | None:
    if not kind:
        return None
    name = network.arc_names[index] if kind == "arc" else "Node"
    cells = (_arc_cells if kind == "arc" else _node_cells)(network, index, labelled=True)
    return tag("div", tag("b", name), *cells, button(f"Remove {kind}", REMOVE), class_="row")


def _remover(kind: str, index: int, name: str) -> Html:
    return button("×", REMOVE, Element(kind, index), class_="plain", aria_label=f"Remove {kind} {name}")


def _arcs(network: Network, current: int | None, page: int | None) -> Html:
    def row(arc: int) -> Row:
        name = network.arc_names[arc]
        return Row([name, *_arc_cells(network, arc), _remover("arc", arc, name)], current=arc == current)

    ends = [
        entry(label, "", name=name, required=True)
        for label, name in (("From node", "tail"), ("to node", "head"))
    ]
    heads = ["arc", "lower", "upper", *network.criteria, tag("span", "remove", class_="hidden")]
    table = paged(heads, range(len(network.arcs)), row, page, current or 0, size=_ROWS)
    return join([form(ADD_ARC, *ends, tag("button", "New arc")), tag("div", table)])


def _nodes(network: Network, current: int | None, page: int | None) -> Html:
    def row(node: int) -> Row:
        return Row(
            [*_node_cells(network, node), _remover("node", node, network.nodes[node])],
            current=node == current,
        )

    own = not (network.statement.terminals or network.statement.assignment)
    unheaded = (tag("span", text, class_="hidden") for text in ("transit", "remove"))
    heads = ["name", "supply (negative: demand)" if own else "role", *_limit_heads(network), *unheaded]
    table = paged(heads, range(len(network.nodes)), row, page, current or 0, size=_ROWS)
    total = f"Supplies add up to {words.number(sum(network.supplies))}." if own else None
    return join([tag("div", button("New node", ADD_NODE), total, class_="row"), tag("div", table)])


def _pick_tool(study: Study, state: State, tool: str) -> State:
    return state.set(TOOL, tool).set(SELECTED, Element())


def _escape(study: Study, state: State, _: None) -> State:
    return state.but(focus="", zoom=(), point=(), flow=(), sts="").set(SELECTED, Element()).set(DRAGGED, None)


METHOD = Method(
    "edit",
    "Edit the network",
    show,
    options=[TOOL],
    handlers=[on(TOOL, _pick_tool), on(events.ESCAPE, _escape)],
    tall=True,
    needs_tables=True,
    edits=True,
)
