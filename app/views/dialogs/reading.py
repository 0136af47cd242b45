"""The dialog that shows what was understood of the user's files, and lets them correct it."""

import json
from collections.abc import Sequence

from bicrit_core.formats.values.reading import Preview
from bicrit_core.messages import split_remedies
from bicrit_core.network import DEFAULT_CRITERIA, Network
from bicrit_core.stating.steps import KEYWORDS

from ...events import uploads
from ...html.markup import Html, button, entry, join, options, pressed, tag
from ...methods.parts.stated import description
from ...model.store import Store
from ...model.upload import Upload
from ...narration import remedies, words
from ...protocol import events

_KINDS = {"arcs": "Arcs", "nodes": "Nodes", "matrix": "Matrix", "unused": "Not understood"}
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
        tag("p", _with_buttons(refusal), class_="error" if refusal else "hidden", role="alert"),
        tag(
            "ul",
            *(tag("li", _with_buttons(x)) for x in _doubts(upload)),
            class_="doubts",
            aria_label="Doubts",
        ),
        _as_read(upload),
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
    return f"{sizes}; total supply {words.number(supply)}, total demand {words.number(demand)}."


def _sides(network: Network) -> tuple[int, int]:
    supply = sum(amount for amount in network.stated_supplies if amount > 0)
    return supply, supply - sum(network.stated_supplies)


def _doubts(upload: Upload) -> list[str]:
    network = upload.reading.network
    if network and not network.statement.unbalanced and sum(network.stated_supplies):
        advice = "Supply and demand differ. Correct them, or ship the smaller total (--unbalanced)."
        return [advice, *upload.reading.doubts]
    return upload.reading.doubts


def _as_read(upload: Upload) -> Html:
    if (network := upload.reading.network) and network.provenance:
        return description(network)
    return tag("ul", *(tag("li", _with_buttons(note)) for note in upload.reading.notes), class_="problem")


def _with_buttons(message: str) -> Html:
    """Return a message with a button in place of each remedy that needs no further choice."""

    def control(remedy: list[str]) -> object:
        label = remedies.label(remedy)
        return button(label, uploads.REMEDY, json.dumps(remedy)) if remedies.is_complete(remedy) else label

    parts: list[object] = []
    for piece in split_remedies(message):
        if isinstance(piece, str):
            parts.append(piece)
        else:
            controls = [part for remedy in piece for part in (" or ", control(remedy))][1:]
            parts += controls if all(map(remedies.is_complete, piece)) else ["(", *controls, ")"]
    return join(parts)


def _table(position: int, table: Preview) -> Html:
    choices = remedies.ROLE_NAMES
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

    grid = tag(
        "table",
        tag("thead", row("td", roles), row("th", table.headings)),
        tag("tbody", *(row("td", cells) for cells in table.rows)),
    )
    return tag(
        "section",
        tag("h3", _KINDS[table.kind], " ", tag("small", f"{rows} ({table.place})")),
        tag("div", grid, class_="sheet"),
    )


def _shortened(cell: str) -> str:
    return cell if len(cell) <= _LONGEST_CELL else f"{cell[:_LONGEST_CELL]}…"


def _problem(upload: Upload) -> list[Html]:
    statement, network = upload.reading.statement, upload.reading.as_read
    switches = [
        button(
            key.capitalize(),
            uploads.SWITCH,
            key,
            aria_pressed=pressed(bool(statement.get(key))),
            title=item.help.capitalize(),
        )
        for key, item in KEYWORDS.items()
        if not item.value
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
        tag("div", *switches, *maximise, *_applied(upload), class_="row"),
        tag("div", tag("span", "In place of supplies:", class_="soft"), *terminals, class_="row"),
    ]


def _applied(upload: Upload) -> list[Html]:
    """Return a pressed button for each kind of remedy that has been applied. Pressing it takes that back."""
    buttons = []
    for field, option in uploads.LISTED_OPTIONS.items():
        if given := getattr(upload.reading.options, field):
            remedy = (
                [option, *given] if field == "costs" else [x for p in given for x in (option, "=".join(p))]
            )
            buttons.append(
                button(remedies.label(remedy), uploads.WITHDRAW, field, aria_pressed=pressed(True))
            )
    return buttons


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
    no_link = entry(
        "No link at",
        chosen.no_link or "",
        uploads.SPELLING,
        data_cell="no_link",
        placeholder="a cost",
        title="A cost, such as 0 or -1, that means that there is no arc",
        class_="medium",
    )
    more = tag("label", "Add a file", tag("input", type="file", multiple=True, data_adds=True))
    parts = [
        tag("h3", "The files ", tag("small", upload.name)),
        tag("div", tag("label", "Decimal mark", decimal), encoding, no_link, more, class_="row"),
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
