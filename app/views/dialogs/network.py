"""The dialog that opens a file, pasted text, a generated network or a saved one."""

from bicrit_core.generate import KINDS

from ...events import opening, reading, uploads
from ...html.markup import Html, button, entry, form, options, tag
from ...model.store import Store
from ...protocol import events

_SAMPLE = "from,to,upper,cost,time,supply\nPort,Town,4,1,5,\nPort,Town,4,3,2,\nPort,,,,,4\nTown,,,,,-4"


def body(store: Store) -> list[Html]:
    kinds = tag(
        "label",
        "Kind",
        tag(
            "select",
            options({kind: kind for kind in KINDS}, "random"),
            name="kind",
            aria_label="Kind of network",
        ),
    )
    numbers = [
        entry(label, value, name=label.lower(), inputmode="numeric", placeholder=hint)
        for label, value, hint in (("Size", "", "small"), ("Seed", 1, None))
    ]
    text = tag(
        "textarea",
        name="text",
        rows=5,
        placeholder=_SAMPLE,
        aria_label="Network as text",
        required=True,
        spellcheck="false",
        data_draft=True,
    )
    saved = [
        tag(
            "div",
            button(record.title, opening.NETWORK, f"saved:{key}", class_="plain"),
            button(
                "Forget",
                opening.FORGET,
                key,
                aria_label=f"Forget {record.title}",
                data_confirm=f"Remove “{record.title}” from this browser?",
            ),
            class_="row",
        )
        for key, record in reversed(store.saved.records.items())
    ]
    return [
        tag("label", tag("b", "A file, or several"), tag("input", type="file", multiple=True)),
        tag(
            "p",
            "Lists of arcs and nodes or cost matrices, as CSV or in an Excel workbook; DIMACS, TNTP, "
            "GraphML, GML or JSON. You can also drop or paste them anywhere on the page.",
            class_="soft",
        ),
        tag("div", *_last_reading(store)),
        tag("h3", "Text, or cells from a spreadsheet"),
        form(reading.PASTE, text, tag("button", "Read the text")),
        tag("h3", "A new network"),
        form(
            opening.GENERATE,
            kinds,
            *numbers,
            tag("button", "Generate"),
            "or",
            button("Draw from nothing", opening.BLANK),
            button("Edit this network", events.METHOD, "edit"),
        ),
        *([tag("h3", "Kept in this browser"), *saved] if saved else []),
    ]


def _last_reading(store: Store) -> list[Html]:
    if store.upload is None:
        return []
    return [
        button(
            f"Back to the reading of {store.upload.name[:60]}", events.DIALOG, uploads.DIALOG, class_="plain"
        )
    ]
