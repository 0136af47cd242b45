"""The dialog that shows what was understood of the user's files, and lets them correct it."""

from collections.abc import Sequence

from bicrit_core.formats.values.reading import Preview
from bicrit_core.network import DEFAULT_CRITERIA, Network

from ...events import uploads
from ...html.markup import Html, button, entry, options, pressed, tag
from ...model.store import Store
from ...model.upload import Upload
from ...narration import words
from ...protocol import events

_ROLES = {
    "from": "from",
    "to": "to",
    "lower": "lower bound",
    "upper": "upper bound",
    "cost1": "criterion 1",
    "cost2": "criterion 2",
    "direction": "direction",
    "node": "node",
    "supply": "supply",
    "demand": "demand",
    "x": "x",
    "y": "y",
    "ignore": "not used",
}
_MATRIX_ROLES = {"destination": "destination"} | _ROLES
_KINDS = {"arcs": "Arcs", "nodes": "Nodes", "matrix": "Matrix", "unused": "Not understood"}
_SWITCHES = {
    "unbalanced": ("Unbalanced", "Ship as much as the smaller of total supply and total demand"),
    "assignment": ("Assignment", "Each “from” supplies one unit, and each “to” demands one"),
    "undirected": ("Undirected", "Each arc may be used either way"),
}
#: Both are in characters. A cell of the preview is cut to `_LONGEST_CELL`, and pasted text that is longer
#: than `_LONGEST_EDITED` is not offered for editing.
_LONGEST_CELL, _LONGEST_EDITED = 30, 100_000


def body(store: Store) -> list[Html]:
    if (upload := store.upload) is None:
        return [tag("p", "Nothing has been read yet."), button("Choose a file", events.DIALOG, "open")]
    failure = None if upload.done else upload.task(store.study).error
    refusal = upload.refusal or str(failure or "")
    # Each part keeps its place whether or not it is empty, so that the control in use keeps the focus.
    parts = [
        tag("div", *_status(upload, refusal), class_="row outcome"),
        tag("p", refusal, class_="error" if refusal else "hidden", role="alert"),
        tag("ul", *(tag("li", note) for note in _notes(upload)), aria_label="Notes"),
        tag("div", *(_table(position, table) for position, table in enumerate(upload.tables))),
        *_problem(upload),
        *_files(upload),
    ]
    return [tag("div", *parts, class_="reading")]


def _status(upload: Upload, refusal: str) -> list[Html]:
    reading = upload.reading
    if not upload.done and not refusal:
        return [
            tag("p", f"{reading.activity}…"),
            tag("progress", value=reading.percent, max=100, aria_label="Progress of reading"),
            button("Cancel", events.DIALOG),
        ]
    network = reading.network or reading.as_read
    totals = _totals(network) if network else f"No network could be made of {upload.name} yet."
    opener = button("Open the network", uploads.ACCEPT, class_=None if refusal else "primary")
    return [tag("p", totals, role="status"), opener]


def _totals(network: Network) -> str:
    sizes = f"{words.count(len(network.nodes), 'node')}, {words.count(len(network.arcs), 'arc')}"
    if (terminals := network.statement.terminals) and terminals.amount is None:
        return f"{sizes}; the greatest amount is sent."
    supply, demand = _sides(network)
    return f"{sizes}; total supply {supply:,}, total demand {demand:,}."


def _sides(network: Network) -> tuple[int, int]:
    supply = sum(amount for amount in network.stated_supplies if amount > 0)
    return supply, supply - sum(network.stated_supplies)


def _notes(upload: Upload) -> list[object]:
    network = upload.reading.network
    if network and not network.statement.unbalanced and sum(network.stated_supplies):
        advice = "Supply and demand differ. Correct them, or choose Unbalanced to ship the smaller total."
        return [tag("b", advice), *upload.reading.notes]
    return list(upload.reading.notes)


def _table(position: int, table: Preview) -> Html:
    choices = _MATRIX_ROLES if table.kind == "matrix" or "destination" in table.roles else _ROLES
    classes = ["unused" if role == "ignore" else None for role in table.roles]
    roles = [
        tag(
            "select",
            options(choices, role),
            data_event=uploads.ROLE.name,
            data_cell=f"{position}:{column}",
            aria_label=f"Role of {heading[:_LONGEST_CELL] or f'column {column + 1}'} in table {position + 1}",
        )
        for column, (heading, role) in enumerate(zip(table.headings, table.roles, strict=True))
    ]

    def row(element: str, cells: Sequence[str]) -> Html:
        shown = (cell if isinstance(cell, Html) else _shortened(cell) for cell in cells)
        return tag(
            "tr",
            *(tag(element if c else "td", c, class_=name) for c, name in zip(shown, classes, strict=False)),
        )

    rows = words.count(table.row_count, "row")
    extent = (
        rows if table.row_count == len(table.first_rows) else f"the first {len(table.first_rows)} of {rows}"
    )
    grid = tag(
        "table",
        tag("thead", row("td", roles), row("th", table.headings)),
        tag("tbody", *(row("td", cells) for cells in table.first_rows)),
    )
    return tag(
        "section",
        tag("h3", _KINDS[table.kind], " ", tag("small", f"{extent} ({table.place})")),
        tag("div", grid, class_="sheet"),
    )


def _shortened(cell: str) -> str:
    return cell if len(cell) <= _LONGEST_CELL else f"{cell[:_LONGEST_CELL]}…"


def _problem(upload: Upload) -> list[Html]:
    statement, network = upload.reading.statement, upload.reading.as_read
    switches = [
        button(label, uploads.SWITCH, key, aria_pressed=pressed(bool(statement.get(key))), title=meaning)
        for key, (label, meaning) in _SWITCHES.items()
    ]
    maximise = [
        button(
            f"Maximise {_shortened(name)}",
            uploads.MAXIMISE,
            str(number),
            aria_pressed=pressed(number in statement.get("maximise", ())),
        )
        for number, name in enumerate(network.criteria if network else DEFAULT_CRITERIA, 1)
    ]
    terminals = [
        entry(
            key.title(),
            statement.get(key, ""),
            uploads.TERMINAL,
            data_cell=key,
            placeholder=hint,
            class_="medium",
        )
        for key, hint in (("source", "node"), ("sink", "node"), ("amount", "1, or max"))
    ]
    return [
        tag("h3", "The problem"),
        tag("div", *switches, *maximise, class_="row"),
        tag("div", tag("span", "In place of supplies:", class_="soft"), *terminals, class_="row"),
    ]


def _files(upload: Upload) -> list[Html]:
    chosen = upload.reading.options
    marks = options({"": "detect", ".": "point", ",": "comma"}, chosen.decimal or "")
    decimal = tag(
        "select", marks, data_event=uploads.SPELLING.name, data_cell="decimal", aria_label="Decimal mark"
    )
    encoding = entry(
        "Encoding",
        chosen.encoding or "",
        uploads.SPELLING,
        data_cell="encoding",
        placeholder="detect",
        class_="medium",
    )
    more = tag("label", "Add a file", tag("input", type="file", multiple=True, data_adds=True))
    parts = [
        tag("h3", "The files ", tag("small", upload.name)),
        tag("div", tag("label", "Decimal mark", decimal), encoding, more, class_="row"),
    ]
    for name, text in upload.files:
        if not name and isinstance(text, str) and len(text) <= _LONGEST_EDITED:
            # HTML drops a line end that opens a text area.
            area = tag(
                "textarea",
                f"\n{text}",
                rows=8,
                data_event=uploads.EDIT.name,
                aria_label="Pasted text",
                spellcheck="false",
            )
            parts.append(
                tag("details", tag("summary", "Change the text, or paste another table below it"), area)
            )
    return parts
