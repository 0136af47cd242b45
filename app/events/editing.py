"""The editor's events: tools on the drawing, cells in the tables, undo and redo."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from bicrit_core.network import Network

from ..drawing.geometry.network_plan import board_position
from ..model import changes as edits
from ..model.state import State
from ..model.store import Store
from ..model.study import Study
from ..views.scenes import fit
from . import opening as library

Gesture = Mapping[str, Mapping[str, Any]]
_NOTHING = ("", 0)
_MOST_UNDONE = 200


def _commit(store: Store, network: Network) -> None:
    before = store.study.network
    if network == before:
        return
    if store.study.example and network.title == before.title:
        network = replace(network, title=f"My {before.title.partition(':')[0]}")
    _replace(store, network)
    store.history, store.undone = [*store.history[-_MOST_UNDONE:], before], []


def _replace(store: Store, network: Network) -> None:
    """Show a network in place of the present one, and save it over that one's record."""
    old = store.study
    same = network.arcs == old.network.arcs and network.supplies == old.network.supplies
    study = old.redrawn(network) if same and not old.fault else Study(network)
    assert study.packed
    key = store.shelf.find(old.packed)
    if old.example:
        store.readdress = "push"
    store.study, store.state = (
        study,
        State(method="edit", tab=store.state.tab, page=store.state.page, focus=store.state.focus),
    )
    library.save(store, key)


def _travel(store: Store, source: list[Network], target: list[Network]) -> None:
    if source:
        target.append(store.study.network)
        _replace(store, source.pop())
        store.selected = _NOTHING


def _position(store: Store, spot: Mapping[str, Any]) -> tuple[int, int]:
    return board_position(spot["x"], spot["y"], *fit(store, "network")[:2])


def _thing(store: Store, spot: Mapping[str, Any]) -> tuple[str, int]:
    """The node or arc under the pointer, if it still exists."""
    kind, network = spot.get("action", ""), store.study.network
    size = {"node": len(network.nodes), "arc": len(network.arcs)}.get(kind, 0)
    return (kind, int(spot["value"])) if size and int(spot["value"]) < size else _NOTHING


def _press(store: Store, gesture: Gesture) -> None:
    kind, index = thing = _thing(store, gesture["from"])
    network = store.study.network
    if store.tool == "delete":
        store.selected = thing
        _remove(store, "")
    elif store.tool == "arc" and kind == "node" and store.selected[0] == "node":
        _connect(store, store.selected[1], index)
    elif not kind and store.study.drawable and (store.tool == "node" or not network.nodes):
        _commit(store, edits.add_node(network, _position(store, gesture["to"])))
        store.selected = ("node", len(network.nodes))
    else:
        store.selected = thing


def _drag(store: Store, gesture: Gesture) -> None:
    kind, node = _thing(store, gesture["from"])
    if kind == "node":
        store.selected = kind, node
        if store.tool != "arc":
            store.dragged = store.dragged or store.study
            moved = edits.move_node(store.study.network, node, _position(store, gesture["to"]))
            store.study = store.study.redrawn(moved)


def _drop(store: Store, gesture: Gesture) -> None:
    (kind, node), (other, head) = _thing(store, gesture["from"]), _thing(store, gesture["to"])
    store.study, store.dragged = store.dragged or store.study, None
    if kind == "node" and store.tool != "arc":
        _commit(store, edits.move_node(store.study.network, node, _position(store, gesture["to"])))
    elif kind == other == "node" and node != head:
        _connect(store, node, head)


def _connect(store: Store, tail: int, head: int) -> None:
    _commit(store, edits.add_arc(store.study.network, tail, head))
    store.selected = ("arc", len(store.study.network.arcs) - 1)


def _add_arc(store: Store, form: Mapping[str, str]) -> None:
    _connect(store, *(edits.node_named(store.study.network, form[end]) for end in ("tail", "head")))
    store.state = store.state.but(page=None)


def _add_node(store: Store, _: object) -> None:
    _commit(store, edits.add_node(store.study.network))
    store.selected, store.state = ("node", len(store.study.network.nodes) - 1), store.state.but(page=None)


def _remove(store: Store, value: str) -> None:
    """Delete the thing named as `node:2` or `arc:0`, or else the selected one."""
    kind, _, index = value.partition(":")
    kind, position = _thing(store, {"action": kind, "value": index}) if value else store.selected
    if kind:
        _commit(
            store, (edits.remove_node if kind == "node" else edits.remove_arc)(store.study.network, position)
        )
    store.selected = _NOTHING


def _cell(store: Store, change: Mapping[str, str]) -> None:
    field, _, index = change["cell"].partition(":")
    _commit(store, edits.set_cell(store.study.network, field, int(index), change["text"]))


def _tool(store: Store, tool: str) -> None:
    store.tool, store.selected = tool, _NOTHING


def _undo(store: Store, _: object) -> None:
    if store.state.method == "edit":
        _travel(store, store.history, store.undone)


def _redo(store: Store, _: object) -> None:
    if store.state.method == "edit":
        _travel(store, store.undone, store.history)


ACTIONS: dict[str, Callable[[Store, Any], None]] = {
    "press": _press,
    "drag": _drag,
    "drop": _drop,
    "tool": _tool,
    "cell": _cell,
    "add-node": _add_node,
    "add-arc": _add_arc,
    "remove": _remove,
    "undo": _undo,
    "redo": _redo,
}
