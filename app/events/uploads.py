"""Reads the user's files or pasted text, and opens the network that they describe.

They are read again whenever the user changes an option, or the role of a column: what it holds, such as
tails, upper bounds or costs.
"""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from bicrit_core.errors import InputError
from bicrit_core.formats.readers import File
from bicrit_core.formats.values.reading import ROLES, Options
from bicrit_core.messages import is_meant_by
from bicrit_core.stating.steps import KEYWORDS

from ..model.store import Store
from ..model.upload import Upload
from ..narration import remedies
from ..protocol import readers
from ..protocol.event import Event
from .handlers import handles
from .opening import adopt

DIALOG = "reading"
_MOST_NOTES = 5
_COSTS = ("cost1", "cost2")
#: The fields of `Options` that only a remedy sets, each with its command-line option.
LISTED_OPTIONS = {
    "costs": "--costs",
    "columns": "--column",
    "only_rows": "--only-rows",
    "skip_rows": "--skip-rows",
}


class Change(NamedTuple):
    #: The `data-cell` attribute of the control that was changed, which identifies it.
    cell: str
    text: str


def _change(cell: readers.Reader[str], text: readers.Reader[str] = readers.text) -> readers.Reader[Change]:
    return readers.record(Change, cell=cell, text=text)


#: The cell is `TABLE:COLUMN`, each counted from 0.
ROLE = Event(
    "reading-role",
    _change(readers.matching("[0-9]{1,4}:[0-9]{1,4}"), readers.one_of(*ROLES, "direction")),
)
SPELLING = Event("reading-spelling", _change(readers.one_of("decimal", "encoding", "no_link")))
TERMINAL = Event("reading-terminal", _change(readers.one_of("source", "sink", "amount")))
SWITCH = Event(
    "reading-switch", readers.one_of(*(name for name, keyword in KEYWORDS.items() if not keyword.value))
)
#: The value is a remedy from a message, as JSON: a list of the words that a command line would have.
REMEDY = Event("reading-remedy", readers.text)
#: The value is one of `LISTED_OPTIONS`, which is emptied.
WITHDRAW = Event("reading-withdraw", readers.one_of(*LISTED_OPTIONS))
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
    # What was assumed of a table is part of its description, which the tab Problem shows.
    notes = upload.reading.doubts + ([] if upload.reading.tables else upload.reading.notes)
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
    "name". A matrix takes a cost's role from the other matrices too. The columns now shown as the two costs
    are given those roles explicitly, so that the new reading cannot pick others.
    """
    position, column = map(int, change.cell.split(":"))
    if not store.upload or position >= len(tables := store.upload.tables):
        return

    def of_all(role: str, table: int) -> bool:
        """Whether one table's role is one that no other table may have."""
        return role in _COSTS and all(
            t.kind == "matrix" for t in (tables[position], *tables[table : table + 1])
        )

    shown = {(position, i): role for i, role in enumerate(tables[position].roles) if role in _COSTS}
    roles = {
        cell: role
        for cell, role in (shown | dict(store.upload.reading.options.roles)).items()
        if role != change.text
        or role in ("ignore", "name")
        or (cell[0] != position and not of_all(role, cell[0]))
    }
    options, heading = store.upload.reading.options, "".join(tables[position].headings[column : column + 1])
    read_again(
        store,
        roles=roles | {(position, column): change.text},
        costs=() if change.text in _COSTS and tables[position].kind != "nodes" else options.costs,
        columns=[pair for pair in options.columns if not is_meant_by(pair[1], heading)],
    )


@handles(SPELLING)
def _spell(store: Store, change: Change) -> None:
    if change.cell == "decimal":
        read_again(store, decimal=change.text if change.text in (".", ",") else None)
    else:
        read_again(store, None, **{change.cell: change.text.strip() or None})


@handles(REMEDY)
def _apply_remedy(store: Store, remedy: str) -> None:
    """Read the files again with the options of a remedy that a message offers."""
    if not store.upload:
        return
    options, statement = store.upload.reading.options, store.upload.reading.statement
    for option, values in remedies.options_in(json.loads(remedy)):
        field = next((field for field, name in LISTED_OPTIONS.items() if name == option), "")
        key, _, text = "".join(values[:1]).partition("=")
        if field == "costs":
            options = replace(options, costs=values, roles=_without_costs(options.roles))
        elif field:
            longer: dict[str, Any] = {field: [*getattr(options, field), (key, text)]}
            options = replace(options, **longer)
        elif option == "--no-link":
            options = replace(options, no_link=key)
        elif option == "--decimal":
            options = replace(options, decimal="," if key == "comma" else ".")
        elif (name := option.removeprefix("--")) in KEYWORDS:
            value = sorted({*statement.get(name, ()), int(key)}) if name == "maximise" else True
            options = replace(options, statement={**options.statement, name: value}, replaces_statement=True)
    read_again(store, **vars(options))


def _without_costs(roles: Mapping[tuple[int, int], str]) -> dict[tuple[int, int], str]:
    return {cell: role for cell, role in roles.items() if role not in _COSTS}


@handles(WITHDRAW)
def _withdraw(store: Store, field: str) -> None:
    read_again(store, None, **{field: ()})


@handles(EDIT)
def _edit(store: Store, text: str) -> None:
    if store.upload:
        read_again(store, [(name, data if name else text) for name, data in store.upload.files], roles={})


def _restate(store: Store, key: str, value: object) -> None:
    """Change one field of the problem's `Statement`, such as `undirected`, and read the files again.

    The control's value replaces what the file states, so that the user can also switch off a setting that the
    file switches on.
    """
    if store.upload:
        statement = {**store.upload.reading.options.statement, key: value}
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
