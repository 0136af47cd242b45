"""The dialog in which a lecturer sets homework, and then marks it."""

from collections.abc import Iterable, Mapping, Sequence

from bicrit_core.course import reports
from bicrit_core.course.exercises import Homework
from bicrit_core.course.marking import Gradebook

from ...events import homework as homework_events
from ...html.markup import Html, button, entry, options, tag
from ...html.tables import plain_table
from ...methods.practice.asking import AIM_NAMES, LEVEL_NAMES
from ...model.display import NOTATION, NOTATION_NAMES
from ...model.store import Store
from ...narration import words
from ...protocol import events

_MOST_MISTAKES, _MOST_STRAYS = 5, 5
_NETWORKS = {
    "3": "a different one each, of 3 pivots",
    "4": "a different one each, of 4 pivots",
    "2": "a different one each, of 2 pivots",
    homework_events.ON_SCREEN: "the one on screen, for everybody",
}
_DEFAULTS = {"roster": "", "seed": "1", "aim": Homework.aim, "level": Homework.level, "networks": "3"}


def body(store: Store) -> list[Html]:
    homework = store.class_work.homework
    parts = [*_setting(store, homework), *_marking(store)] if homework else _form(store)
    return [*parts, tag("p", reports.WARNING, class_="soft")]


def _text_area(name: str, label: str, text: str, rows: int, placeholder: str) -> Html:
    plain = {"required": True, "spellcheck": "false"}
    return tag("textarea", text, name=name, aria_label=label, rows=rows, placeholder=placeholder, **plain)


def _form(store: Store) -> list[Html]:
    fields = {**_DEFAULTS, "notation": store.state[NOTATION], **store.class_work.fields}

    def choice(label: str, name: str, choices: Mapping[str, str]) -> Html:
        return tag("label", label, tag("select", options(choices, fields[name]), name=name, aria_label=label))

    roster = _text_area("roster", "Students", fields["roster"], 6, "One student on each line")
    return [
        tag(
            "p",
            "Each student gets a link to an exercise, and hands in a receipt. To mark, come back with "
            "the same students, seed and choices. Names stay on this device: no link holds one.",
        ),
        tag(
            "form",
            roster,
            choice("Method", "aim", AIM_NAMES),
            choice("Ask for", "level", LEVEL_NAMES),
            choice("Network", "networks", _NETWORKS),
            choice("Notation", "notation", NOTATION_NAMES),
            entry("Seed", fields["seed"], name="seed", inputmode="numeric", required=True),
            tag("button", "Make the exercises", class_="primary"),
            data_event=homework_events.SET.name,
        ),
    ]


def _setting(store: Store, homework: Homework) -> list[Html]:
    work = store.class_work
    exercises, complete = work.exercises(store.study)
    summary = (
        f"{words.count(len(work.roster), 'student')}, seed {homework.seed}: {AIM_NAMES[homework.aim]}, "
        f"asking for {LEVEL_NAMES[homework.level]}. Network: {_NETWORKS[work.fields['networks']]}. "
    )
    parts = [
        tag("p", summary, button("Change", homework_events.CHANGE, class_="plain")),
        tag("h3", "Hand out"),
    ]
    if not complete:
        return [*parts, _waiting(store, f"{len(exercises):,} of {len(work.roster):,} exercises are made.")]
    files = {"links.csv": "Links as CSV", "sheets.html": "Sheets to print", "key.html": "Worked key"}
    downloads = [button(label, homework_events.DOWNLOAD, name) for name, label in files.items()]
    address = store.surface.address
    first = address + exercises[work.roster[0]].link
    preview = tag("a", "Try the first exercise", href=first, target="_blank") if address else None
    advice = ""
    if not address:
        advice = "Put the address of a Bicrit site before each link."
    elif "//127.0.0.1" in address or "//localhost" in address:
        advice = "These links work only on this computer. Set the homework on the published site."
    return [
        *parts,
        tag("div", tag("div", *downloads, preview, class_="row"), tag("p", advice, class_="soft")),
    ]


def _waiting(store: Store, text: str) -> Html:
    if store.study.working:
        return tag("div", tag("progress", aria_label="Progress"), text, class_="row")
    return tag("div", f"Cancelled. {text}", button("Resume", events.RESUME), class_="row")


def _marking(store: Store) -> list[Html]:
    work = store.class_work
    advice = "Paste receipts. A name on the same line, or in a file's name, says who sent it."
    pasted = _text_area("receipts", "Receipts", "", 2, advice)
    files = tag("input", type="file", multiple=True, data_event=homework_events.OPEN_RECEIPTS.name)
    # The key changes with each text that is added, which empties the field.
    form = tag(
        "form",
        pasted,
        tag("button", "Mark these"),
        tag("label", "or open files", files),
        data_event=homework_events.PASTE_RECEIPTS.name,
        data_key=len(work.texts),
    )
    parts = [tag("h3", "Mark"), form]
    if work.texts:
        gradebook = work.gradebook(store.study)
        parts += _results(gradebook) if gradebook else [_waiting(store, "The receipts are being replayed.")]
    return parts


def _results(gradebook: Gradebook) -> list[Html]:
    statuses = [mark.status for mark in gradebook.marks]
    counts = words.listing([f"{statuses.count(status):,} {status}" for status in dict.fromkeys(statuses)])
    strays = reports.stray_notes(gradebook)
    more = (
        [f"There are {len(strays) - _MOST_STRAYS:,} more such receipts."]
        if len(strays) > _MOST_STRAYS
        else []
    )
    actions = [
        button("Gradebook as CSV", homework_events.DOWNLOAD, "marks.csv", class_="primary"),
        button("Clear the receipts", homework_events.CLEAR_RECEIPTS),
    ]
    parts = [tag("div", *actions, tag("span", f"{counts}.", role="status"), class_="row")]
    parts += [tag("p", note, class_="wrong") for note in (*strays[:_MOST_STRAYS], *more)]
    if mistakes := gradebook.mistakes[:_MOST_MISTAKES]:
        table = _table("Mistakes", reports.MISTAKE_HEADINGS, map(reports.mistake_row, mistakes))
        parts += [tag("h3", "The commonest mistakes"), table]
    marks = _table("Marks", reports.MARK_HEADINGS, map(reports.mark_row, gradebook.marks))
    return [*parts, tag("h3", "Marks"), marks]


def _table(label: str, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> Html:
    table = plain_table(headings, rows)
    return tag("div", table, class_="results", role="group", aria_label=label, tabindex=0)
