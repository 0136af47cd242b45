"""The dialog that opens a file, pasted text, a generated network or a saved one."""

from bicrit_core.generate import KINDS

from ...events import opening, reading
from ...html.markup import Html, button, entry, form, options, tag
from ...model.store import Store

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
        tag("label", tag("b", "A file"), tag("input", type="file")),
        tag(
            "p",
            "DIMACS, CSV, an Excel workbook or Bicrit's JSON. "
            "You can also drop or paste it anywhere on the page.",
            class_="soft",
        ),
        tag("div", *_reading_options(store)),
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
        ),
        *([tag("h3", "Kept in this browser"), *saved] if saved else []),
    ]


def _reading_options(store: Store) -> list[Html]:
    if store.unread is None:
        return []
    marks = options({"": "detect", ".": "point", ",": "comma"}, "")
    fields = [
        tag("label", "Decimal mark", tag("select", marks, name="decimal")),
        entry("Encoding", "", name="encoding", placeholder="detect"),
        entry("Cost columns", "", name="first"),
        entry("and", "", name="second", aria_label="and the second cost column"),
    ]
    return [form(reading.REREAD, *fields, tag("button", f"Read {store.unread[0] or 'it'} again"))]
