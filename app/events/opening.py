"""Opening networks: examples, links, lessons, the program's own and the user's saved ones."""

from dataclasses import replace
from typing import Any
from urllib.parse import parse_qsl, unquote

from bicrit_core.errors import InputError
from bicrit_core.examples import EXAMPLES
from bicrit_core.formats.link import decode, encode, unpack_network
from bicrit_core.formats.values.numbers import parse_whole
from bicrit_core.generate import USUAL, generate
from bicrit_core.network import Network

from ..methods import METHODS, editor, exercise, lesson_state, method_of, primal, with_view
from ..model.state import State
from ..model.store import EMPTY, Store
from ..model.study import Study
from ..narration.lessons import lesson_named
from ..protocol import events, readers
from ..protocol.event import Event
from .handlers import handles

OPENING = "figure2"
#: An entry of the list of networks: `example:NAME`, `added:NAME`, `saved:KEY` or `given:`.
NETWORK = Event("network", readers.text)
GENERATE = Event("generate", readers.mapping(readers.text))
BLANK = Event("blank", readers.nothing)
FORGET = Event("forget", readers.text)


@handles(events.LINK)
def open_link(store: Store, fragment: str) -> None:
    """Open `#v1.…`, or a written link such as `#example=figure3&method=misses` or `#lesson=epsilon`.

    A link that is not understood whole shows nothing. It may come from a newer Bicrit, in which the part that
    is not understood hides the answers to an exercise.
    """
    store.dialog, salvaged = "", None
    try:
        view, network = _read_link(unquote(fragment) if fragment.startswith("#v") else fragment)
        study = _linked_study(store, view, network)
        if view.get("method", State.method) in METHODS.keys() - {exercise.METHOD.name}:
            salvaged = study
        state = with_view(_first_state(study), view)
        method_of(state)
        exercise.check_version(state)
        if state.lesson:
            lesson_named(state.lesson)
    except InputError:
        _show(store, Study(EMPTY), State())
        store.broken_link, store.salvaged_link = fragment, _link_to(salvaged) if salvaged else ""
        raise
    _show(store, study, state)
    store.readdress = "replace"


def _link_to(study: Study) -> str:
    return f"#example={study.example.name}" if study.example else encode({}, study.packed)


def open_given(store: Store, network: Network) -> None:
    """Show the network that the Python program hands over."""
    store.given = Study(network)
    _switch(store, store.given)


@handles(NETWORK)
def _choose(store: Store, choice: str) -> None:
    kind, _, name = choice.partition(":")
    if kind == "given" and store.given:
        _switch(store, store.given)
    else:
        _switch(store, Study(_saved(store, name)) if kind == "saved" else _named(store, name))


@handles(events.LESSON)
def _begin_lesson(store: Store, name: str) -> None:
    lesson = lesson_named(name)
    _visit(store, _named(store, lesson.example), lesson_state(lesson, 0))


@handles(GENERATE)
def _generate(store: Store, fields: dict[str, str]) -> None:
    size = parse_whole(fields["size"], "The size") if fields["size"].strip() else USUAL[fields["kind"]]
    adopt(store, generate(fields["kind"], size, parse_whole(fields["seed"], "The seed")))


@handles(BLANK)
def _blank(store: Store, _: None) -> None:
    _visit(
        store, Study(replace(EMPTY, title="My network")), State(editor.METHOD.name).set(editor.TOOL, "node")
    )


@handles(FORGET)
def _forget(store: Store, key: str) -> None:
    store.saved.records.pop(key, None)
    store.ask("store", key=key, text=None)


def save(store: Store, key: str | None = None) -> None:
    """Save the present network in browser storage, in place of the record `key` or as a new record."""
    key, record = store.saved.keep(store.study.network.title or "Untitled", store.study.packed, key)
    store.ask("store", key=key, text=record.dumps())


def adopt(store: Store, network: Network) -> None:
    """Show a network that the user has opened or generated, and save it in browser storage."""
    study = Study(network)
    assert study.packed  # A network too large for a link is refused before anything changes.
    _visit(store, study, _new_state(study))
    save(store)


def _switch(store: Store, study: Study) -> None:
    """Show another network from the list, and stay in the present method if that makes sense.

    People often compare networks under one method. But a lesson, an edit or an exercise belongs to its own
    network, and the stepping methods do not suit a large one.
    """
    state, method = store.state, method_of(store.state)
    chosen = method.listed and not method.edits and state.method != State.method and not state.lesson
    keep = chosen and store.study.drawable and study.drawable
    _visit(store, study, method.first_visit(study, State(state.method)) if keep else _new_state(study))


def _visit(store: Store, study: Study, state: State) -> None:
    """Show a network under a new entry of the browser's history."""
    _show(store, study, state)
    store.readdress, store.dialog = "push", ""


def _show(store: Store, study: Study, state: State) -> None:
    if study is not store.study:
        store.history, store.undone = [], []
    store.study, store.state, store.broken_link = study, state, ""


def _first_state(study: Study) -> State:
    return State() if study.drawable else State(method="front")


def _new_state(study: Study) -> State:
    """Return the state in which a new network opens.

    A table opens at its front, with the problem as it was read below. Any other drawable network with only
    one cost opens in Algorithm 1, because λ has no second cost to weigh.
    """
    if study.stated.provenance:
        return State(method="front", tab="problem")
    if study.drawable and study.network.arcs and study.network.one_cost:
        return primal.METHOD.first_visit(study, State(primal.METHOD.name))
    return _first_state(study)


def _read_link(fragment: str) -> tuple[dict[str, Any], Network | None]:
    written = dict(parse_qsl(fragment.removeprefix("#")))
    if fragment in ("", "#") or written.keys() & {"saved", "given"}:
        return written, None
    if "lesson" in written:
        lesson = lesson_named(written["lesson"])
        return {"example": lesson.example, **lesson.view(events.STEP.read(written.get("step", "0")))}, None
    if "example" in written:
        return written, None
    view, network = decode(fragment)
    if not all(isinstance(value, str) for value in view.values()):
        raise InputError("This link is damaged: it holds a setting that Bicrit does not write.")
    return view, network


def _linked_study(store: Store, view: dict[str, Any], network: Network | None) -> Study:
    """Return the `Study` of the network that a link contains or names.

    The fields that name a network are removed from `view`, which holds the link's settings.
    """
    name, key, digest = (view.pop(field, None) for field in ("example", "saved", "given"))
    if key is not None:
        network = _saved(store, key)
    if network is not None:
        known = (study for study in (store.study, store.given) if study and not study.example)
        return next((study for study in known if study.stated == network), None) or Study(network)
    if digest is None:
        return (store.given or _named(store, OPENING)) if name is None else _named(store, name)
    for study in (store.study, store.given):
        if study and study.digest == digest:
            return study
    raise InputError("This link names a network that was too large to be in it. Open its file again.")


def _named(store: Store, name: str) -> Study:
    if name in store.added:
        network = unpack_network(store.added[name].packed)
        return store.study if network == store.study.stated else Study(network)
    if name not in EXAMPLES:
        raise InputError(f"This site has no example called “{name[:40]}”. Check the name in the link.")
    example = EXAMPLES[name]
    return store.study if store.study.example is example else Study(example.network, example)


def _saved(store: Store, key: str) -> Network:
    if key not in store.saved.records:
        raise InputError("This link names a network that is kept in another browser. Ask for it as a file.")
    return unpack_network(store.saved.records[key].packed)
