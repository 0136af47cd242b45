"""Opening networks: examples, links, lessons, the program's own and the user's saved ones."""

from dataclasses import replace
from urllib.parse import parse_qsl

from bicrit_core.errors import InputError
from bicrit_core.formats.link import encode, unpack_network
from bicrit_core.formats.values.numbers import parse_whole
from bicrit_core.generate import USUAL, generate
from bicrit_core.network import Network

from ..lessons import Lesson, lesson_named
from ..lessons.links import LESSON_PREFIX, read_lesson_link, read_packed_link
from ..methods import METHODS, editor, exercise, method_of, primal, with_view
from ..methods.lesson import OPENING
from ..methods.listing import ENTRY_OF
from ..methods.stops import at_stop, first_state
from ..model.display import NOTATION
from ..model.state import State
from ..model.store import EMPTY, Store
from ..model.study import Study
from ..protocol import events, readers
from ..protocol.event import Event
from .exercise import offer_kept_work
from .handlers import handles

#: An entry of the list of networks: `example:NAME`, `added:NAME`, `saved:KEY` or `given:`.
NETWORK = Event("network", readers.text)
GENERATE = Event("generate", readers.mapping(readers.text))
BLANK = Event("blank", readers.nothing)
FORGET = Event("forget", readers.text)


@handles(events.LINK)
def open_link(store: Store, fragment: str) -> None:
    """Open `#v1.…`, `#lesson-v1.…`, or a written link such as `#example=figure3&step=2` or `#lesson=epsilon`.

    A link that is not understood whole shows nothing. It may come from a newer Bicrit, in which the part that
    is not understood hides the answers to an exercise.
    """
    store.dialog, salvaged = "", None
    try:
        study, view, lesson = _read_link(store, fragment)
        if view.get("method", State.method) in METHODS.keys() - {exercise.METHOD.name}:
            salvaged = study
        if "lesson" in view:
            lesson = lesson_named(view.pop("lesson"), store.lessons)
        state = with_view(first_state(study), view).but(lesson=lesson)
        method_of(state)
        exercise.check_version(state)
        if lesson and at_stop(store, lesson, lesson.position_of(state.stop))[0].stated != study.stated:
            raise InputError("This link is damaged: its lesson is about another network.")
    except InputError:
        show(store, Study(EMPTY), State())
        store.broken_link, store.salvaged_link = fragment, _link_to(salvaged) if salvaged else ""
        raise
    show(store, study, state)
    offer_kept_work(store)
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
        _switch(store, Study(_saved(store, name)) if kind == "saved" else store.study_named(name))


@handles(events.LESSON)
def _begin_lesson(store: Store, name: str) -> None:
    play(store, lesson_named(name, store.lessons))


def play(store: Store, lesson: Lesson, position: int = 0) -> None:
    study, state = at_stop(store, lesson, position)
    store.answered_stops.clear()
    _arrive(store, study, state)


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
    _arrive(store, study, _new_state(study))
    save(store)


def _switch(store: Store, study: Study) -> None:
    """Show another network from the list, and stay in the present method if that makes sense.

    People often compare networks under one method. But a lesson, an edit or an exercise belongs to its own
    network, and the stepping methods do not suit a large one.
    """
    state, method = store.state, method_of(store.state)
    chosen = (
        state.method in ENTRY_OF and not method.edits and state.method != State.method and not state.lesson
    )
    keep = chosen and store.study.drawable and study.drawable
    _arrive(store, study, method.first_visit(study, State(state.method)) if keep else _new_state(study))


def with_own_notation(store: Store, state: State) -> State:
    """The notation is that of the user's textbook, so it stays unless the new state names one."""
    return state if state[NOTATION] != NOTATION.default else state.set(NOTATION, store.state[NOTATION])


def _arrive(store: Store, study: Study, state: State) -> None:
    """Show a network or a lesson that the user has picked."""
    _visit(store, study, with_own_notation(store, state))


def _visit(store: Store, study: Study, state: State) -> None:
    """Show a network under a new entry of the browser's history."""
    show(store, study, state)
    store.readdress, store.dialog = "push", ""


def show(store: Store, study: Study, state: State) -> None:
    if study is not store.study:
        store.history, store.undone = [], []
    store.study, store.state, store.broken_link = study, state, ""


def _new_state(study: Study) -> State:
    """Return the state in which a new network opens.

    A table opens at its front, with the problem as it was read below. Any other drawable network with only
    one cost opens in Algorithm 1, because λ has no second cost to weigh.
    """
    if study.stated.provenance:
        return State(method="front", tab="problem")
    if study.drawable and study.network.arcs and study.network.one_cost:
        return primal.METHOD.first_visit(study, State(primal.METHOD.name))
    return first_state(study)


def _read_link(store: Store, fragment: str) -> tuple[Study, dict[str, str], Lesson | None]:
    """Return a link's network, its other settings, and its lesson if it begins with `#lesson`."""
    written = dict(parse_qsl(fragment.removeprefix("#")))
    if fragment.startswith(LESSON_PREFIX):
        lesson, view = read_lesson_link(fragment)
        return _stop_of(store, lesson, (view or {}).get("stop", "0"), view)
    if "lesson" in written and not written.keys() & {"saved", "given"}:
        named = lesson_named(written["lesson"], store.lessons)
        study, view, lesson = _stop_of(store, named, written.get("step", "0"), None)
        return study, view | {name: written[name] for name in written.keys() & {NOTATION.name}}, lesson
    if fragment in ("", "#") or written.keys() & {"saved", "given", "example"}:
        return _named_study(store, written), written, None
    view, network = read_packed_link(fragment)
    return store.study_of(network) if network else _named_study(store, view), view, None


def _stop_of(
    store: Store, lesson: Lesson, number: str, view: dict[str, str] | None
) -> tuple[Study, dict[str, str], Lesson]:
    study, state = at_stop(store, lesson, lesson.position_of(events.STEP.read(number)))
    return study, state.settings() if view is None else view, lesson


def _named_study(store: Store, view: dict[str, str]) -> Study:
    """Return the `Study` of the network that a link names, and remove that field from the link's settings."""
    name, key, digest = (view.pop(field, None) for field in ("example", "saved", "given"))
    if key is not None:
        return store.study_of(_saved(store, key))
    if digest is None:
        return (store.given or store.study_named(OPENING)) if name is None else store.study_named(name)
    for study in (store.study, store.given):
        if study and study.digest == digest:
            return study
    raise InputError("This link names a network that was too large to be in it. Open its file again.")


def _saved(store: Store, key: str) -> Network:
    if key not in store.saved.records:
        raise InputError("This link names a network that is kept in another browser. Ask for it as a file.")
    return unpack_network(store.saved.records[key].packed)
