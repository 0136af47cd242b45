"""Taking in the user's files and pasted text."""

from base64 import b64decode
from collections.abc import Sequence
from typing import NamedTuple

from bicrit_core import limits
from bicrit_core.errors import InputError
from bicrit_core.formats.readers import File
from bicrit_core.formats.values.text import decode_text

from ..lessons.markdown import is_lesson
from ..methods.stops import read_own_lesson
from ..model.store import Store
from ..protocol import readers
from ..protocol.event import Event
from . import uploads
from .handlers import handles
from .opening import open_link, play


class SentFile(NamedTuple):
    name: str
    size: float
    #: In base64; None if the browser did not read the file.
    data: str | None = None


_sent_files = readers.several(
    readers.record(SentFile, name=readers.text, size=readers.length, data=readers.text)
)
FILES = Event("files", _sent_files)
ADD_FILES = Event("add-files", _sent_files)
PASTE = Event("paste", readers.mapping(readers.text))


@handles(FILES)
def _open_files(store: Store, sent: tuple[SentFile, ...]) -> None:
    files = _contents(sent)
    if len(files) == 1 and files[0][0].lower().endswith((".md", ".markdown")):
        name, data = files[0]
        text = decode_text(data, None, lambda guess: store.ask("notice", text=guess))
        play(store, read_own_lesson(store, text, name))
    else:
        uploads.begin(store, files)


@handles(ADD_FILES)
def _add_files(store: Store, sent: tuple[SentFile, ...]) -> None:
    """A file takes the place of an earlier one with its name."""
    files = dict(store.upload.files if store.upload else ()) | dict(_contents(sent))
    uploads.read_again(store, list(files.items()))


@handles(PASTE)
def _open_text(store: Store, fields: dict[str, str]) -> None:
    text = fields["text"].strip()
    if is_lesson(text):
        play(store, read_own_lesson(store, fields["text"], "The pasted lesson"))
    elif len(text.split(maxsplit=1)) == 1 and ("#v" in text or "#example=" in text or "#lesson" in text):
        open_link(store, text[text.index("#") :])
        store.readdress = "push"
    else:
        uploads.begin(store, [("", fields["text"])])


def _contents(sent: Sequence[SentFile]) -> list[File]:
    subject = sent[0].name if len(sent) == 1 else "The total of the files"
    limits.check_size(int(sum(file.size for file in sent)), limits.FILE_BYTES, subject)
    if lost := next((file for file in sent if file.data is None), None):
        raise InputError(f"{lost.name} could not be read. It may be a folder, or have been moved.")
    return [(file.name, b64decode(file.data or "") if file.size else b"") for file in sent]
