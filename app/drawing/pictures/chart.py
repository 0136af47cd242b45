"""A network's picture as data by arc and by node, from which any part can be drawn at any zoom.

`network.py` turns a `Chart` into a scene, and static/view/chart.js turns it into glyphs as the view moves.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from bicrit_core.network import Network

from ...narration import words
from ..geometry.label_places import Owner
from ..geometry.labels import Rect
from ..geometry.layout import drawable, with_node_at
from ..geometry.network_geometry import Geometry, network_geometry
from ..geometry.sight import WHOLE, Sight, arcs_near, zoomed
from ..palette import Key
from ..recent import recent
from .arc_styles import ArcStyles, Band, style_arcs
from .network_labels import Label, Labelling, Subjects, is_crowded, label_network, lines_of
from .network_marks import Display, NetworkMarks, role_colour
from .network_texts import COSTS, REDUCED, ROLE, Forms, Row, Texts, explanation, label_forms, label_texts

#: In a network of more arcs than this, only those that carry flow or that the step highlights are drawn.
MOST_DRAWN = 20_000
#: In a network of over 200 arcs, those without flow are hidden by default if `Geometry.span` is above this.
_TANGLED = 4
#: If `NetworkMarks.roles` has at most this many arcs, their end nodes get priority for showing potentials.
_FEW_ROLES = 3
#: The narration names all the arcs that have a role if they are at most this many.
_MOST_NAMED = 8
#: Among more arcs than this, an arc in `NetworkMarks.roles`, such as the entering arc, gets a coloured band
#: beneath it. The colour of its label alone would not show where it runs.
_MOST_UNBANDED = 16
#: Where nodes are dots, one that has a supply or demand, or is highlighted or artificial, is drawn at least
#: `_NOTABLE_DOT` picture units wide, unless there are more than `_MOST_NOTABLE` such nodes.
_NOTABLE_DOT, _MOST_NOTABLE = 9, 60


class NodeStyle(NamedTuple):
    fill: str
    edge: str
    #: The colour of a name inside.
    ink: str


_PLAIN, _TERMINAL = NodeStyle("shade", "ink", "ink"), NodeStyle("ink", "ink", "paper")
#: A plain node smaller than `_LEAST_RING` has no outline, which would outweigh the arcs.
_SPECK, _LEAST_RING = NodeStyle("dominated", "", "ink"), 6
_FAULTY, _CHOSEN = NodeStyle("missed", "missed", "paper"), NodeStyle("guide", "guide", "paper")
_ARTIFICIAL = NodeStyle("paper", "artificial", "artificial")


@dataclass(frozen=True, eq=False)
class Chart:
    network: Network
    marks: NetworkMarks
    #: For each arc of `network`, its index in the complete network. The two differ only if a network of more
    #: than `MOST_DRAWN` arcs has been cut down.
    positions: Sequence[int]
    #: The user's choices, with the defaults filled in.
    display: Display
    geometry: Geometry
    arcs: ArcStyles
    #: The styles of the special nodes: those with a supply or demand, and the artificial and highlighted
    #: ones.
    nodes: Mapping[int, NodeStyle]
    #: By arc, the outline colour of each highlighted label, and the + or − of each arc on the cycle.
    accents: Mapping[int, str]
    signs: Mapping[int, str]
    texts: Texts
    forms: Forms
    subjects: Subjects
    description: str
    #: The labels that this view had before, which stay if they still hold, and whether only the step's own
    #: labels are to be added to them, to save time.
    earlier: Sequence[Label] = ()
    hurry: bool = False

    @cached_property
    def labelling(self) -> Labelling:
        return label_network(
            self.geometry,
            self.arcs.shown,
            self.texts,
            self.forms,
            self.subjects,
            asked=bool(self.display.says) or self.marks.flow is None,
            earlier=self.earlier,
            hurry=self.hurry,
        )

    def seen_from(self, sight: Sight, found: int | None = None) -> "Chart":
        """Return the chart of a view of this one. `found` is a node whose name must be shown."""
        subjects = self.subjects
        if found is not None and found < len(self.network.nodes):
            subjects = subjects._replace(pivotal=[found, *subjects.pivotal])
        if sight == WHOLE:
            return replace(self, subjects=subjects)
        shown = arcs_near(self.geometry, self.arcs.shown, sight)
        return replace(
            self,
            geometry=zoomed(self.geometry, self.network.arcs, sight),
            arcs=self.arcs._replace(shown=shown, room=self.arcs.room * sight.zoom),
            subjects=subjects,
        )

    @cached_property
    def bands(self) -> list[Band]:
        """The bands beneath the arcs.

        Arcs with a role have one if there are many arcs, or if the label of one of them lies over another arc
        or apart from its own. The label then cannot be taken for another arc's.
        """
        roles = self.marks.roles
        banded = len(self.network.arcs) > _MOST_UNBANDED or any(
            owner.kind == "label" and owner.position in roles and (place.covered or place.leader)
            for owner, _, _, place in self.labelling.labels
        )
        return self.arcs.bands + (self.arcs.role_bands if banded else [])

    @cached_property
    def _said(self) -> dict[int, set[Row]]:
        """The lines that each arc's label shows, by arc."""
        return {
            label.owner.position: {row for row, _ in label.lines}
            for label in self.labelling.labels
            if label.owner.kind == "label"
        }

    @property
    def tells_step(self) -> bool:
        """Whether the picture shows the cycle's signs and every number that the step needs, with no leader.

        Only the labels of the arcs that the step highlights are checked for those numbers.
        """
        labels, complete = self.labelling.labels, self.labelling.complete
        if complete or self.marks.faulty_nodes or self.crowded or any(label.place.leader for label in labels):
            return complete
        optional = None if self.marks.needs == "costs" or self.display.says else COSTS
        needed = tuple(row for row in self.forms.marked[0] if row is not optional)
        return sum(label.owner.kind == "sign" for label in labels) == len(self.signs) and all(
            row in self._said.get(arc, ())
            for arc in self.subjects.marked
            for row, _ in lines_of(needed, self.texts, arc)
        )

    @property
    def crowded(self) -> bool:
        return is_crowded(self.geometry, self.arcs.shown)

    @property
    def says_all(self) -> bool:
        """Whether every arc and node of the picture has a label with no line left out."""
        forms = {label.owner: label.form for label in self.labelling.labels}
        wanted = [
            *((Owner("label", arc), self.forms.marked[0]) for arc in self.arcs.shown),
            *((Owner("note", node), self.forms.notes[0]) for node in self.subjects.nodes),
        ]
        return all(
            lines_of(forms.get(owner, ()), self.texts, owner.position)
            == lines_of(full, self.texts, owner.position)
            for owner, full in wanted
        )

    def keys(self) -> list[Key]:
        said, banded = self._said, len(self.bands) > len(self.arcs.bands)
        unsaid = {role for arc, role in self.marks.roles.items() if banded and ROLE not in said.get(arc, ())}
        # While labels are still to come, all that they may show is explained, so that the legend stays still.
        rows = {*self.forms.busy[0]} - {REDUCED} if self.labelling.hurried and self.forms.busy else set()
        readings = explanation(rows.union(*said.values()), self.network)
        return [
            *self.arcs.keys,
            *(key for key in self.arcs.role_keys if key.label in unsaid),
            *map(Key, readings.values()),
        ]

    def node_rect(self, node: int) -> Rect:
        """Return a node's rectangle, enlarged to `least_dot` if it is smaller and the node is in `nodes`."""
        rect = self.geometry.nodes[node]
        small = node in self.nodes and rect.height < self.least_dot
        return Rect(rect.x, rect.y, self.least_dot, self.least_dot) if small else rect

    def node_style(self, node: int) -> NodeStyle:
        return self.nodes.get(node, _SPECK if self.geometry.nodes[node].height < _LEAST_RING else _PLAIN)

    @property
    def least_dot(self) -> float:
        return _NOTABLE_DOT if len(self.nodes) <= _MOST_NOTABLE else 0

    def focus(self) -> Sequence[int]:
        """Return the arcs that "Follow the pivot" zooms to.

        They are the arcs of the cycles, or else the highlighted arcs, or else the arcs incident to the
        highlighted nodes.
        """
        marks = self.marks
        if marks.cycles or self.subjects.marked:
            return [arc for cycle in marks.cycles for arc, _ in cycle] or self.subjects.marked
        nodes = {*marks.faulty_nodes, marks.chosen_node} - {None}
        arcs = self.network.arcs
        return [arc for arc in self.arcs.shown if nodes.intersection(arcs[arc].ends)] if nodes else []

    def flow_focus(self) -> Sequence[int]:
        """Return the arcs with flow, as a target for zooming, if no label fits and no tree is shown.

        Unlike `focus`, this never replaces a zoom that the user has chosen.
        """
        return self.subjects.busy if self.crowded and not self.marks.states else ()


@recent(3)
def make_chart(network: Network, marks: NetworkMarks, width: float, height: float, display: Display) -> Chart:
    """Work out all that the picture of a network shows at one step.

    The network must have at least one node.
    """
    network = marks.network or network
    size = f"{words.count(len(network.nodes), 'node')} and {words.count(len(network.arcs), 'arc')}"
    if marks.dragged:
        network = with_node_at(network, *marks.dragged)
    drawn, board = network, marks.board and drawable(network)
    positions: Sequence[int] = range(len(drawn.arcs))
    names = drawn.arc_names
    laid_out = users_part(network, marks.artificial_nodes, marks.artificial_arcs)
    if partial := len(laid_out.arcs) > MOST_DRAWN:
        drawn, marks, positions = _carrying_part(drawn, marks)
    geometry = network_geometry(drawn, laid_out, width, height, board)
    display = _with_defaults(display._replace(hide_empty=True) if partial else display, marks, geometry)
    texts = label_texts(drawn, marks, display.says)
    if partial:
        texts = {**texts, "arcs": [names[arc] for arc in positions]}
    moved = marks.moved()
    signs = {arc: words.sign(way) for arc, way in marks.cycles[0]} if len(marks.cycles) == 1 else {}
    cycle_arcs = [arc for cycle in marks.cycles[:2] for arc, _ in cycle]
    pivotal = [arc for arc in cycle_arcs if arc in marks.roles]
    marked = list(dict.fromkeys([*pivotal, *cycle_arcs, *marks.roles, *moved]))
    arcs = style_arcs(drawn, marks, display, geometry, marked, partial)
    nodes = _node_styles(drawn, marks)
    subjects = _subjects(drawn, marks, arcs.shown, marked, list(signs))
    forms = label_forms(marks, display.says, bool(geometry.names))
    accents = {arc: "enter" if amount > 0 else "leave" for arc, amount in moved.items()}
    accents |= {arc: role_colour(role) for arc, role in marks.roles.items()}
    description = f"A network of {size}. The Arcs table holds its numbers."
    return Chart(
        network=drawn,
        marks=marks,
        positions=positions,
        display=display,
        geometry=geometry,
        arcs=arcs,
        nodes=nodes,
        accents=accents,
        signs=signs,
        texts=texts,
        forms=forms,
        subjects=subjects,
        description=description,
    )


@recent(3)
def users_part(network: Network, artificial_nodes: Sequence[int], artificial_arcs: Sequence[int]) -> Network:
    """The network without the artificial or dummy nodes and arcs, which come last in it.

    Only this part is laid out, so that the user's nodes stay where they are when phase 1 adds its root.
    """
    if not artificial_nodes and not artificial_arcs:
        return network
    count, added = min(artificial_nodes, default=len(network.nodes)), set(artificial_arcs)
    arcs = [arc for at, arc in enumerate(network.arcs) if at not in added and max(arc.ends) < count]
    positions = network.positions and network.positions[:count]
    return Network(network.nodes[:count], network.supplies[:count], tuple(arcs), positions=positions)


def _named_arcs(marks: NetworkMarks, marked: Sequence[int], signed: Sequence[int]) -> list[int]:
    """Return the arcs with a role, if they are few. Of many on a cycle, return those that are named first."""
    arcs = [arc for arc in marked if arc in marks.roles]
    on_cycle = [arc for arc in signed if arc in marks.roles]
    if len(on_cycle) > _FEW_ROLES:
        entering, *blocking = on_cycle
        return [entering, min(blocking)]
    return arcs if len(arcs) <= _MOST_NAMED else []


def _with_defaults(display: Display, marks: NetworkMarks, geometry: Geometry) -> Display:
    count = len(geometry.routes) - len(marks.artificial_arcs)
    large = count > 200
    tangled = large and geometry.span(range(count)) > _TANGLED

    # Where every flow is the same, as in an assignment, width would say nothing.
    varied = large and len({0, *(marks.flow or ())}) > 2

    def chosen(choice: bool | None, default: bool) -> bool:
        return default if choice is None else choice

    return Display(
        "" if display.says == "reduced" and not marks.reduced else display.says,
        marks.flow is not None and chosen(display.hide_empty, tangled),
        marks.flow is not None and chosen(display.width_by_flow, marks.states is None and varied),
        not marks.board and chosen(display.follow, True),
    )


def _carrying_part(network: Network, marks: NetworkMarks) -> tuple[Network, NetworkMarks, list[int]]:
    """Cut the network down to the arcs that carry flow or that the step highlights.

    Return the smaller network, `marks` renumbered to match it, and the original indices of its arcs.
    """
    marked = {*marks.roles, *marks.moved(), *(arc for cycle in marks.cycles for arc, _ in cycle)}
    kept = sorted(marked | {arc for arc, amount in enumerate(marks.flow or ()) if amount})
    new = {arc: position for position, arc in enumerate(kept)}
    part = replace(
        marks,
        flow=marks.flow and [marks.flow[arc] for arc in kept],
        states=marks.states and "".join(marks.states[arc] for arc in kept),
        reduced=marks.reduced and [marks.reduced[arc] for arc in kept],
        compared=marks.compared and [marks.compared[arc] for arc in kept],
        cycles=[[(new[arc], way) for arc, way in cycle] for cycle in marks.cycles],
        roles={new[arc]: role for arc, role in marks.roles.items()},
        artificial_arcs=[new[arc] for arc in marks.artificial_arcs if arc in new],
    )
    return replace(network, arcs=tuple(network.arcs[arc] for arc in kept)), part, kept


def _node_styles(network: Network, marks: NetworkMarks) -> dict[int, NodeStyle]:
    styles = {node: _TERMINAL for node, supply in enumerate(network.stated_supplies) if supply}
    styles |= dict.fromkeys(marks.artificial_nodes, _ARTIFICIAL)
    styles |= {} if marks.chosen_node is None else {marks.chosen_node: _CHOSEN}
    return styles | dict.fromkeys(marks.faulty_nodes, _FAULTY)


def _subjects(
    network: Network, marks: NetworkMarks, shown: Sequence[int], marked: list[int], signed: list[int]
) -> Subjects:
    flow, taken = marks.flow or [0] * len(network.arcs), set(marked)
    busy = sorted(
        (arc for arc in shown if flow[arc] and arc not in taken), key=lambda arc: min(flow[arc], -flow[arc])
    )
    idle = [arc for arc in shown if not flow[arc] and arc not in taken]
    pivotal = [] if marks.chosen_node is None else [marks.chosen_node]
    if len(marks.roles) <= _FEW_ROLES:
        pivotal += [node for arc in marks.roles for node in network.arcs[arc].ends]
    terminals = (node for node, supply in enumerate(network.stated_supplies) if supply)
    notable = list(dict.fromkeys([*pivotal, *marks.faulty_nodes, *terminals, *marks.loads]))
    nodes = list(dict.fromkeys([*notable, *range(len(network.nodes))]))
    return Subjects(
        marked=marked,
        signed=signed,
        named=_named_arcs(marks, marked, signed),
        busy=busy,
        idle=idle,
        nodes=nodes,
        notable=notable,
        pivotal=pivotal,
    )
