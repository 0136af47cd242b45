"""Taking in the user's files and pasted text."""

from collections.abc import Sequence

from bicrit_core.course.class_file import is_class_file
from bicrit_core.errors import InputError
from bicrit_core.formats.readers import File
from bicrit_core.formats.values.text import decode_text

from ..lessons.markdown import is_lesson
from ..methods.stops import read_own_lesson
from ..model.store import Store
from ..protocol import readers
from ..protocol.event import Event
from ..protocol.files import SentFile, check_size, read_files
from . import homework, uploads
from .handlers import handles
from .opening import open_link, play

FILES = Event("files", read_files)
ADD_FILES = Event("add-files", read_files)
PASTE = Event("paste", readers.mapping(readers.text))


@handles(FILES)
def _open_files(store: Store, sent: tuple[SentFile, ...]) -> None:
    files = _contents(sent)
    if any(is_class_file(data) for _, data in files):
        homework.take_files(store, files)
    elif len(files) == 1 and files[0][0].lower().endswith((".md", ".markdown")):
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
    check_size(sent)
    files: list[File] = []
    for file in sent:
        if isinstance(content := file.content(), InputError):
            raise content
        files.append((file.name, content))
    return files
