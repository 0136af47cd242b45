"""The dialogs: open, export, share, lessons and keys."""

from collections.abc import Callable

from bicrit_core.generate import KINDS

from ..export import EXPORTS, offered
from ..html.markup import Html, button, entry, join, options, tag
from ..model.store import Store
from ..narration.lessons import LESSONS

_SAMPLE = "from,to,upper,cost,time,supply\nPort,Town,4,1,5,\nPort,Town,4,3,2,\nPort,,,,,4\nTown,,,,,-4"
_KEYS = {
    "→ or PageDown": "The following step",
    "← or PageUp": "The step before",
    "Home, End": "The opening step, the closing step",
    "Space": "Run the steps, or pause",
    "P": "Presenter mode",
    "T": "Light or dark theme",
    "Q": "The link as a QR code",
    "Esc": "Close a point, zoom out, leave presenter mode",
    "Ctrl+Z, Ctrl+Y": "Undo and redo in the editor",
    "Delete": "Remove the selected node or arc",
    "?": "This list",
}


def dialog(store: Store) -> Html:
    if store.dialog not in DIALOGS:
        return Html()
    title, body = DIALOGS[store.dialog]
    top = tag("div", tag("h2", title, id="dialog-title"), button("Close", "dialog"), class_="row")
    # The page behind a dialog is inert, so the message stands here meanwhile.
    error = tag("p", store.message, class_="error" if store.message else "hidden", role="alert")
    return tag("div", top, error, *body(store), data_key=store.dialog)


def _open(store: Store) -> list[Html]:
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
        entry(label, value, name=label.lower(), inputmode="numeric", placeholder="small" * (label == "Size"))
        for label, value in (("Size", ""), ("Seed", 1))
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
            button(record.title, "network", f"saved:{key}", class_="plain"),
            button(
                "Forget",
                "forget",
                key,
                aria_label=f"Forget {record.title}",
                data_confirm=f"Remove “{record.title}” from this browser?",
            ),
            class_="row",
        )
        for key, record in reversed(store.shelf.records.items())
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
        tag("form", text, tag("button", "Read the text"), data_action="paste"),
        tag("h3", "A new network"),
        tag(
            "form",
            kinds,
            *numbers,
            tag("button", "Generate"),
            "or",
            button("Draw from nothing", "blank"),
            data_action="generate",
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
    return [
        tag("form", *fields, tag("button", f"Read {store.unread[0] or 'it'} again"), data_action="reread")
    ]


def _export(store: Store) -> list[Html]:
    groups: dict[str, list[Html]] = {}
    for name in offered(store):
        group, label, _ = EXPORTS[name]
        groups.setdefault(group, []).append(button(label, "export", name, aria_label=f"{group}: {label}"))
    rows = [
        tag("tr", tag("th", group, scope="row"), tag("td", tag("div", *items, class_="row")))
        for group, items in groups.items()
    ]
    return [tag("table", tag("tbody", *rows), class_="roomy")]


def _share(store: Store) -> list[Html]:
    if risk := store.link_risk():
        return [
            tag("p", f"This link {risk}. Send the file instead."),
            button("Download the network", "export", "network.json", class_="primary"),
        ]
    import segno  # Fetched by the page only now.

    address = store.address + store.link()
    code = segno.make(address, error="L", micro=False).svg_inline(omitsize=True, dark="#000", light="#fff")
    frame = (
        f'<iframe src="{store.address}?embed{store.link()}" title="Bicrit" width="960" height="540"></iframe>'
    )
    local = "//127.0.0.1" in address or "//localhost" in address
    return [
        tag("div", Html(code), class_="qr", role="img", aria_label="The link as a QR code"),
        tag(
            "p",
            "This address works only on this computer. Publish the site for others to open it."
            if local
            else "",
            class_="soft",
        ),
        entry("Link", address, readonly=True, class_="wide"),
        entry("Embed", frame, readonly=True, class_="wide"),
    ]


def _lessons(store: Store) -> list[Html]:
    return [
        button(join([tag("b", lesson.title), lesson.summary]), "lesson", name, class_="card")
        for name, lesson in LESSONS.items()
    ]


def _keys(store: Store) -> list[Html]:
    rows = [
        tag("tr", tag("th", tag("kbd", key), scope="row"), tag("td", effect)) for key, effect in _KEYS.items()
    ]
    example = store.study.example
    return [
        tag("table", tag("tbody", *rows)),
        tag("p", "This site is kept for offline use.", id="kept", class_="right"),
        tag(
            "p",
            "Click a point to see its flows; drag across criterion space to zoom in. An STS is a spanning "
            "tree structure: a tree, the arcs L at their lower bound, and the arcs U at their upper "
            "bound. Each node has potentials π, and each arc reduced costs c̄ = c − π(tail) + π(head). "
            "λ is the weight of criterion 1.",
        ),
        tag(
            "p",
            example.description if example else "",
            " Bicrit teaches “Bi-criteria network flow problems: "
            "a characterization of non-dominated solutions” by Eusébio and Figueira (2006).",
            class_="soft",
        ),
    ]


DIALOGS: dict[str, tuple[str, Callable[[Store], list[Html]]]] = {
    "open": ("Open a network", _open),
    "export": ("Export", _export),
    "share": ("Share this step", _share),
    "lessons": ("Lessons", _lessons),
    "keys": ("Keys and help", _keys),
}
