"""Reading the user's files and pasted text."""

from base64 import b64decode
from collections.abc import Mapping
from dataclasses import replace
from pathlib import PurePosixPath
from typing import NamedTuple

from bicrit_core import formats, limits
from bicrit_core.errors import InputError

from ..model.store import Store
from ..protocol import readers
from ..protocol.event import Event
from .handlers import handles
from .opening import adopt, open_link

_MOST_NOTES = 5


class Upload(NamedTuple):
    name: str
    size: float
    #: In base64; None if the browser did not read the file.
    data: str | None = None


FILE = Event("file", readers.record(Upload, name=readers.text, size=readers.length, data=readers.text))
PASTE = Event("paste", readers.mapping(readers.text))
REREAD = Event("reread", readers.mapping(readers.text))


@handles(FILE)
def _open_file(store: Store, file: Upload) -> None:
    store.unread = None
    limits.check_size(int(file.size), limits.FILE_BYTES, file.name)
    if file.data is None:
        raise InputError(f"{file.name} could not be read. It may be a folder, or have been moved.")
    _read(store, file.name, b64decode(file.data) if file.size else b"", {})


@handles(PASTE)
def _open_text(store: Store, fields: dict[str, str]) -> None:
    text = fields["text"].strip()
    if len(text.split()) == 1 and ("#v1." in text or "#example=" in text or "#lesson=" in text):
        open_link(store, text[text.index("#") :])
        store.readdress = "push"
    else:
        _read(store, "", fields["text"], {})


@handles(REREAD)
def _read_again(store: Store, options: dict[str, str]) -> None:
    if store.unread:
        _read(store, *store.unread, options)


def _read(store: Store, name: str, data: bytes | str, options: Mapping[str, str]) -> None:
    store.unread, notes = (name, data), list[str]()
    costs = [options.get(field, "").strip() for field in ("first", "second")]
    network = formats.parse(
        data,
        name,
        encoding=options.get("encoding", "").strip() or None,
        decimal=options.get("decimal") or None,
        costs=costs if any(costs) else None,
        warn=notes.append,
    )
    title = PurePosixPath(name).stem[: limits.NAME_LENGTH] or "Pasted network"
    adopt(store, network if network.title else replace(network, title=title))
    if notes:
        store.unread = name, data
        if len(notes) > _MOST_NOTES:
            notes[_MOST_NOTES:] = [f"There are {len(notes) - _MOST_NOTES:,} more such notes."]
        store.note = " ".join(notes)
