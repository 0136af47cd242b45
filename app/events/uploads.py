"""Reads the user's files or pasted text, and opens the network that they describe.

They are read again whenever the user changes an option, or the role of a column: what it holds, such as
tails, upper bounds or costs.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from bicrit_core.errors import InputError
from bicrit_core.formats.readers import File
from bicrit_core.formats.values.reading import ROLES, Options

from ..model.store import Store
from ..model.upload import Upload
from ..protocol import readers
from ..protocol.event import Event
from .handlers import handles
from .opening import adopt

DIALOG = "reading"
_MOST_NOTES = 5
_COSTS = ("cost1", "cost2")


class Change(NamedTuple):
    #: The `data-cell` attribute of the control that was changed, which identifies it.
    cell: str
    text: str


def _change(cell: readers.Reader[str], text: readers.Reader[str] = readers.text) -> readers.Reader[Change]:
    return readers.record(Change, cell=cell, text=text)


#: The cell is `TABLE:COLUMN`, each counted from 0.
ROLE = Event(
    "reading-role",
    _change(readers.matching("[0-9]{1,4}:[0-9]{1,4}"), readers.one_of(*ROLES, "destination", "direction")),
)
SPELLING = Event("reading-spelling", _change(readers.one_of("decimal", "encoding")))
TERMINAL = Event("reading-terminal", _change(readers.one_of("source", "sink", "amount")))
SWITCH = Event("reading-switch", readers.one_of("unbalanced", "assignment", "undirected"))
MAXIMISE = Event("reading-maximise", readers.one_of("1", "2"))
EDIT = Event("reading-text", readers.text)
ACCEPT = Event("reading-accept", readers.nothing)


def begin(store: Store, files: Sequence[File]) -> None:
    """Read new files. Tables open a dialog that shows how they were understood.

    Other formats open at once.
    """
    upload, dialog = Upload(files, Options()), store.dialog

    def steps() -> Iterator[None]:
        yield from upload.read()
        if not upload.reading.tables:
            upload.accepted = True
            if upload.refusal:
                store.dialog, store.message = dialog, upload.refusal
        _finish(store, upload)

    _start(store, upload, steps())


def read_again(store: Store, files: Sequence[File] | None = None, **changes: Any) -> None:
    """Read the present upload with other files or options."""
    if (before := store.upload) is None:
        return
    upload = Upload(files or before.files, replace(before.reading.options, **changes), before.tables)

    def steps() -> Iterator[None]:
        yield from upload.read()
        _finish(store, upload)

    _start(store, upload, steps())


def _start(store: Store, upload: Upload, steps: Iterator[None]) -> None:
    store.upload, store.dialog, upload.steps = upload, DIALOG, steps
    upload.task(store.study)


def _finish(store: Store, upload: Upload) -> None:
    store.quiet_until = 0
    if not upload.accepted or (network := upload.network) is None:
        upload.accepted = False
        return
    try:
        adopt(store, network)
    except InputError as error:
        upload.refusal, upload.accepted = str(error), False
        return
    # The notes on a table have been seen in the dialog.
    notes = [] if upload.reading.tables else upload.reading.notes
    more = [f"There are {len(notes) - _MOST_NOTES:,} more notes."] if len(notes) > _MOST_NOTES else []
    store.upload, store.note = upload, " ".join(notes[:_MOST_NOTES] + more)


@handles(ACCEPT)
def _accept(store: Store, _: None) -> None:
    if upload := store.upload:
        upload.accepted = True
        if upload.done:
            _finish(store, upload)


@handles(ROLE)
def _give_role(store: Store, change: Change) -> None:
    """Set a column's role (what it holds, such as tails or upper bounds), and read the files again.

    A column of the same table that was given this role loses it, unless the role is "ignore" or
    "destination". A cost's role is taken from the other tables too. The columns now shown as the two costs
    are given those roles explicitly, so that the new reading cannot pick others.
    """
    position, column = map(int, change.cell.split(":"))
    if not store.upload or position >= len(tables := store.upload.tables):
        return
    shown = {(position, i): role for i, role in enumerate(tables[position].roles) if role in _COSTS}
    roles = {
        cell: role
        for cell, role in (shown | dict(store.upload.reading.options.roles)).items()
        if role != change.text
        or role in ("ignore", "destination")
        or (cell[0] != position and role not in _COSTS)
    }
    read_again(store, roles=roles | {(position, column): change.text})


@handles(SPELLING)
def _spell(store: Store, change: Change) -> None:
    if change.cell == "decimal":
        read_again(store, decimal=change.text if change.text in (".", ",") else None)
    else:
        read_again(store, encoding=change.text.strip() or None)


@handles(EDIT)
def _edit(store: Store, text: str) -> None:
    if store.upload:
        read_again(store, [(name, data if name else text) for name, data in store.upload.files], roles={})


def _restate(store: Store, key: str, value: object) -> None:
    """Change one field of the problem's `Statement`, such as `undirected`, and read the files again.

    From then on the dialog's controls replace the file's own statement, so that the user can also switch off
    a setting that the file switches on.
    """
    if store.upload:
        statement = store.upload.reading.statement | {key: value}
        read_again(store, statement=statement, replaces_statement=True)


@handles(TERMINAL)
def _terminal(store: Store, change: Change) -> None:
    _restate(store, change.cell, change.text.strip() or None)


@handles(SWITCH)
def _switch(store: Store, key: str) -> None:
    _restate(store, key, not (store.upload and store.upload.reading.statement.get(key)))


@handles(MAXIMISE)
def _maximise(store: Store, number: str) -> None:
    before = store.upload.reading.statement.get("maximise", ()) if store.upload else ()
    _restate(store, "maximise", sorted({*before} ^ {int(number)}))
