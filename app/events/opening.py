"""Opening networks: examples, links, lessons, files and the user's saved ones."""

import re
from base64 import b64decode
from collections.abc import Mapping
from dataclasses import replace
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import parse_qsl, unquote

from bicrit_core import formats, limits
from bicrit_core.errors import InputError
from bicrit_core.examples import EXAMPLES
from bicrit_core.formats.link import decode, encode
from bicrit_core.formats.numbers import parse_whole
from bicrit_core.generate import USUAL, generate
from bicrit_core.network import Network

from ..model.state import State
from ..model.store import EMPTY, Store
from ..model.study import Study
from ..narration.lessons import lesson_named

OPENING = "figure2"


def open_link(store: Store, fragment: str) -> None:
    """Open `#v1.…`, or a written link such as `#example=figure3&method=misses` or `#lesson=epsilon`."""
    store.dialog = ""
    try:
        view, network = _read_link(unquote(fragment) if fragment.startswith("#v") else fragment)
        name, key = view.pop("example", None), view.pop("saved", None)
        if key is not None:
            network = _saved(store, key)
        elif network is None and name in store.networks:
            network = _unpack(store.networks[name][1])
        study = _study(store, network, name)
    except InputError:
        _show(store, Study(EMPTY), State())
        store.broken_link = fragment
        raise
    _show(store, study, _first_state(study))
    store.readdress = "replace"
    store.state = store.state.with_view(view)


def choose(store: Store, choice: str) -> None:
    """Open an entry of the list of networks."""
    kind, _, name = choice.partition(":")
    if kind == "example":
        study = _study(store, None, name)
    else:
        study = Study(_saved(store, name) if kind == "saved" else _unpack(store.networks[name][1]))
    # Comparing networks under one method is common, but a lesson or an edit belongs to its network.
    keep = not store.state.lesson and store.state.method != "edit" and store.study.drawable and study.drawable
    _go(store, study, State(method=store.state.method) if keep else _first_state(study))


def begin_lesson(store: Store, name: str) -> None:
    lesson = lesson_named(name)
    _go(store, _study(store, None, lesson.example), lesson.state(0))


def open_file(store: Store, file: Mapping[str, Any]) -> None:
    store.unread = None
    limits.check_size(file["size"], limits.FILE_BYTES, file["name"])
    if file.get("data") is None:
        raise InputError(f"{file['name']} could not be read. It may be a folder, or have been moved.")
    _read(store, file["name"], b64decode(file["data"]) if file["size"] else b"", {})


def open_text(store: Store, form: Mapping[str, str]) -> None:
    text = form["text"].strip()
    if len(text.split()) == 1 and ("#v1." in text or "#example=" in text or "#lesson=" in text):
        open_link(store, text[text.index("#") :])
        store.readdress = "push"
    else:
        _read(store, "", form["text"], {})


def read_again(store: Store, options: Mapping[str, str]) -> None:
    if store.unread:
        _read(store, *store.unread, options)


def open_generated(store: Store, form: Mapping[str, str]) -> None:
    size = parse_whole(form["size"], "The size") if form["size"].strip() else USUAL[form["kind"]]
    seed = parse_whole(form["seed"], "The seed")
    _adopt(store, generate(form["kind"], size, seed))


def open_blank(store: Store, _: object) -> None:
    _go(store, Study(replace(EMPTY, title="My network")), State(method="edit"))
    store.tool = "node"


def save(store: Store, key: str | None = None) -> None:
    """Keep the present network in the browser, in place of the record `key` or as a new one."""
    key, record = store.shelf.keep(store.study.network.title or "Untitled", store.study.packed, key)
    store.ask("store", key=key, text=record.dumps())


def forget(store: Store, key: str) -> None:
    store.shelf.records.pop(key, None)
    store.ask("store", key=key, text=None)


def _read(store: Store, name: str, data: bytes | str, options: Mapping[str, str]) -> None:
    store.unread, warnings = (name, data), list[str]()
    costs = [options.get(field, "").strip() for field in ("first", "second")]
    try:
        network = formats.parse(
            data,
            name,
            encoding=options.get("encoding", "").strip() or None,
            decimal=options.get("decimal") or None,
            costs=costs if any(costs) else None,
            warn=warnings.append,
        )
    except InputError as error:
        raise InputError(re.sub("with --(costs|decimal)", "in the reading options", str(error))) from None
    title = PurePosixPath(name).stem[: limits.NAME_LENGTH] or "Pasted network"
    _adopt(store, network if network.title else replace(network, title=title))
    if warnings:
        store.unread = name, data
        more = f" There are {len(warnings) - 5:,} more such notes." * (len(warnings) > 5)
        store.note = " ".join(warnings[:5]) + more


def _adopt(store: Store, network: Network) -> None:
    study = Study(network)
    assert study.packed  # A network too large for a link is refused before anything changes.
    _go(store, study, _first_state(study))
    store.unread = None
    save(store)


def _go(store: Store, study: Study, state: State) -> None:
    _show(store, study, state)
    store.readdress, store.dialog = "push", ""


def _show(store: Store, study: Study, state: State) -> None:
    if study is not store.study:
        store.history, store.undone, store.selected, store.dragged = [], [], ("", 0), None
    store.study, store.state, store.broken_link = study, state, ""


def _first_state(study: Study) -> State:
    return State() if study.drawable else State(method="front")


def _read_link(fragment: str) -> tuple[dict[str, Any], Network | None]:
    written = dict(parse_qsl(fragment.removeprefix("#")))
    if fragment in ("", "#"):
        return {"example": OPENING}, None
    if "lesson" in written:
        lesson = lesson_named(written["lesson"])
        stop = State().with_text("step", written.get("step", "0")).step
        return {"example": lesson.example, **lesson.state(stop).to_view()}, None
    if "example" in written or "saved" in written:
        return written, None
    view, network = decode(fragment)
    if not all(isinstance(value, str) for value in view.values()):
        raise InputError("This link is damaged: it holds a setting that Bicrit does not write.")
    return view, network


def _study(store: Store, network: Network | None, name: str | None) -> Study:
    if network is not None:
        return store.study if network == store.study.network and not store.study.example else Study(network)
    if name not in EXAMPLES:
        raise InputError(
            f"There is no example called “{str(name)[:40]}”. The link may be cut off or damaged."
        )
    example = EXAMPLES[name]
    return store.study if store.study.example is example else Study(example.network, example)


def _saved(store: Store, key: str) -> Network:
    if key not in store.shelf.records:
        raise InputError("This link names a network that is kept in another browser. Ask for it as a file.")
    return _unpack(store.shelf.records[key].packed)


def _unpack(packed: str) -> Network:
    network = decode(encode({}, packed))[1]
    assert network is not None
    return network
