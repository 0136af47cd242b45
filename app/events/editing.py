"""The editor's events: tools on the drawing, cells in the tables, undo and redo."""

from dataclasses import replace
from typing import NamedTuple

from bicrit_core.network import Network
from bicrit_core.stating.steps import Continuous, Unbalanced, Undirected
from bicrit_core.stating.steps.node_limits import NO_LIMITS, limits_of

from ..drawing.geometry.layout import with_node_at
from ..drawing.geometry.network_geometry import board_position
from ..methods import KEPT, editor, method_of
from ..methods.editor import DRAGGED, SELECTED, TOOL, Element, statement_form
from ..methods.editor.cells import CELL
from ..model import changes
from ..model.display import NOTATION
from ..model.scenes import fit
from ..model.state import State
from ..model.store import Store
from ..model.study import Study
from ..protocol import events, readers
from ..protocol.event import Event
from . import opening
from .handlers import handles

_MOST_UNDONE = 200


class Pointer(NamedTuple):
    """The pointer in picture units, with the event and value of the target under it, if any."""

    x: float
    y: float
    event: str = ""
    value: str = ""


class Gesture(NamedTuple):
    start: Pointer
    end: Pointer


_pointer = readers.record(Pointer, x=readers.length, y=readers.length, event=readers.text, value=readers.text)
_gesture = readers.record(Gesture, start=_pointer, end=_pointer)
PRESS, DRAG, DROP = Event("press", _gesture), Event("drag", _gesture), Event("drop", _gesture)
#: The browser cancelled a drag before the node was dropped.
ABANDON = Event("abandon", readers.nothing)


def _commit(store: Store, network: Network) -> None:
    before = store.study.stated
    if network == before:
        return
    if store.study.example and network.title == before.title:
        network = replace(network, title=f"My {before.title.partition(':')[0]}")
    if _problem(network) != _problem(before):
        network = network.with_provenance(None)  # Its numbers are no longer those of the user's tables.
    _replace(store, network)
    store.history, store.undone = [*store.history[-_MOST_UNDONE:], before], []


def _replace(store: Store, network: Network) -> None:
    """Show an edited network, and overwrite the previous version's record in browser storage with it."""
    old, state = store.study, store.state
    same = _problem(network) == _problem(old.stated)
    study = old.redrawn(network) if same and not old.fault else Study(network)
    assert study.packed  # A network too large for a link is refused before anything changes.
    key = store.saved.find(old.packed)
    if old.example:
        store.readdress = "push"
    kept = State(editor.METHOD.name, tab=state.tab, page=state.page, focus=state.focus)
    kept = kept.set(KEPT, state[KEPT])  # Pivots made by hand still fit after a node has been moved.
    kept = kept.set(NOTATION, state[NOTATION])
    store.study, store.state = study, kept.set(TOOL, state[TOOL]).set(SELECTED, state[SELECTED])
    opening.save(store, key)


def _problem(network: Network) -> tuple[object, ...]:
    """Return the parts of a network that determine its front, which excludes names and node positions."""
    return network.arcs, network.supplies, network.statement


def _select(store: Store, kind: str = "", position: int = 0) -> None:
    store.state = store.state.set(SELECTED, Element(kind, position))


def _existing(store: Store, element: Element) -> Element:
    """Return the node or arc if its index is still in range, and otherwise an empty `Element`.

    An earlier event in the queue may have removed a node or an arc.
    """
    network = store.study.stated
    size = {"node": len(network.nodes), "arc": len(network.arcs)}.get(element.kind, 0)
    return element if element.position < size else Element()


def _under(store: Store, pointer: Pointer) -> Element:
    kind = {events.NODE.name: "node", events.ARC.name: "arc"}.get(pointer.event)
    return _existing(store, Element(kind, int(pointer.value))) if kind else Element()


def _on_board(store: Store, pointer: Pointer) -> tuple[int, int]:
    width, height, _ = fit(store, store.surface, "network")
    return board_position(pointer.x, pointer.y, width, height)


def _connect(store: Store, tail: int, head: int) -> None:
    _commit(store, changes.add_arc(store.study.stated, tail, head))
    _select(store, "arc", len(store.study.stated.arcs) - 1)


@handles(PRESS)
def _press(store: Store, gesture: Gesture) -> None:
    _abandon(store, None)
    element, network = _under(store, gesture.start), store.study.stated
    tool, selected = store.state[TOOL], store.state[SELECTED]
    if tool == "delete":
        _select(store, *element)
        _remove(store, element)
    elif tool == "arc" and element.kind == selected.kind == "node":
        _connect(store, selected.position, element.position)
    elif not element.kind and store.study.drawable and (tool == "node" or not network.nodes):
        _commit(store, changes.add_node(network, _on_board(store, gesture.end)))
        _select(store, "node", len(network.nodes))
    else:
        _select(store, *element)


@handles(DRAG)
def _drag(store: Store, gesture: Gesture) -> None:
    kind, node = _under(store, gesture.start)
    if kind == "node":
        _select(store, kind, node)
        if store.state[TOOL] != "arc":
            store.state = store.state.set(DRAGGED, (node, _on_board(store, gesture.end)))


@handles(ABANDON, report=True)
def _abandon(store: Store, _: None) -> None:
    store.state = store.state.set(DRAGGED, None)


@handles(DROP)
def _drop(store: Store, gesture: Gesture) -> None:
    _abandon(store, None)
    start, end = _under(store, gesture.start), _under(store, gesture.end)
    if start.kind == "node" and store.state[TOOL] != "arc":
        network = changes.pinned(store.study.stated)
        _commit(store, with_node_at(network, start.position, _on_board(store, gesture.end)))
    elif start.kind == end.kind == "node" and start != end:
        _connect(store, start.position, end.position)


@handles(editor.ADD_ARC)
def _add_arc(store: Store, fields: dict[str, str]) -> None:
    _connect(store, *(changes.node_named(store.study.stated, fields[end]) for end in ("tail", "head")))
    store.state = store.state.but(page=None)


@handles(editor.ADD_NODE)
def _add_node(store: Store, _: None) -> None:
    _commit(store, changes.add_node(store.study.stated))
    _select(store, "node", len(store.study.stated.nodes) - 1)
    store.state = store.state.but(page=None)


@handles(editor.REMOVE)
def _remove(store: Store, named: Element) -> None:
    kind, position = _existing(store, named if named.kind else store.state[SELECTED])
    if kind:
        remove = changes.remove_node if kind == "node" else changes.remove_arc
        _commit(store, remove(store.study.stated, position))
    _select(store)


@handles(CELL)
def _cell(store: Store, typed: events.Cell) -> None:
    field, _, position = typed.cell.partition(":")
    _commit(store, changes.set_cell(store.study.stated, field, int(position), typed.text))


@handles(statement_form.SENSES[0])
def _first_sense(store: Store, sense: str) -> None:
    _commit(store, changes.set_maximised(store.study.stated, 0, sense == "maximise"))


@handles(statement_form.SENSES[1])
def _second_sense(store: Store, sense: str) -> None:
    _commit(store, changes.set_maximised(store.study.stated, 1, sense == "maximise"))


@handles(statement_form.AMOUNTS)
def _amounts(store: Store, way: str) -> None:
    _commit(store, changes.set_amounts(store.study.stated, way))


@handles(statement_form.TOTALS)
def _totals(store: Store, totals: str) -> None:
    _commit(store, changes.set_switch(store.study.stated, Unbalanced, totals == "unequal"))


@handles(statement_form.DIRECTION)
def _direction(store: Store, direction: str) -> None:
    _commit(store, changes.set_switch(store.study.stated, Undirected, direction == "undirected"))


@handles(statement_form.FLOWS)
def _flows(store: Store, flows: str) -> None:
    _commit(store, changes.set_switch(store.study.stated, Continuous, flows == "continuous"))


@handles(editor.TRANSIT)
def _transit(store: Store, node: int) -> None:
    if _existing(store, Element("node", node)).kind:
        network = store.study.stated
        through = limits_of(network).get(node, NO_LIMITS).through
        _commit(store, changes.set_node_limit(network, node, "through", not through))


@handles(statement_form.TERMINAL)
def _terminal(store: Store, chosen: tuple[str, int]) -> None:
    if _existing(store, Element("node", chosen[1])).kind:
        _commit(store, changes.set_terminal(store.study.stated, *chosen))


def _restore(store: Store, source: list[Network], target: list[Network]) -> None:
    """Pop a network from `source` and show it, after pushing the present network on to `target`."""
    if source and method_of(store.state).edits:
        target.append(store.study.stated)
        _replace(store, source.pop())
        _select(store)


@handles(events.UNDO)
def _undo(store: Store, _: None) -> None:
    _restore(store, store.history, store.undone)


@handles(events.REDO)
def _redo(store: Store, _: None) -> None:
    _restore(store, store.undone, store.history)
