"""The dialog in which a lecturer sets homework, and then marks it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from bicrit_core.course import reports
from bicrit_core.course.exercises import AIM_NAMES, LEVEL_NAMES, Homework
from bicrit_core.course.key import network_name, settings_text
from bicrit_core.course.marking import Gradebook
from bicrit_core.course.potentials import NOTATION_NAMES

from ...events import homework as homework_events
from ...html.markup import Html, button, entry, options, tag
from ...html.tables import plain_table
from ...model.display import NOTATION
from ...model.store import Store
from ...narration import words
from ...protocol import events
from ...protocol.event import Event

_MOST_MISTAKES, _MOST_UNREADABLE, _MOST_NOTES, _MOST_ENTRIES = 5, 8, 6, 500
_NETWORKS = {
    **{str(pivots): network_name(pivots) for pivots in (3, 4, 2)},
    homework_events.ON_SCREEN: network_name(None),
}
_DEFAULTS = {"roster": "", "seed": "1", "aim": Homework.aim, "level": "short", "networks": "3"}


def body(store: Store) -> list[Html]:
    homework = store.class_work.homework
    parts = [*_setting(store, homework), *_marking(store)] if homework else _form(store)
    return [*parts, tag("p", reports.WARNING, class_="soft")]


def _text_area(name: str, label: str, text: str, rows: int, placeholder: str) -> Html:
    plain = {"required": True, "spellcheck": "false", "data_draft": True}
    return tag("textarea", text, name=name, aria_label=label, rows=rows, placeholder=placeholder, **plain)


def _file_field(label: str, event: Event[Any]) -> Html:
    return tag("label", label, tag("input", type="file", multiple=True, data_event=event.name))


def _downloads(files: Mapping[str, str]) -> list[Html]:
    return [
        button(label, homework_events.DOWNLOAD, name, class_=not place and "primary")
        for place, (name, label) in enumerate(files.items())
    ]


def _form(store: Store) -> list[Html]:
    work = store.class_work
    fields = {**_DEFAULTS, "notation": store.state[NOTATION], **work.fields}

    def choice(label: str, name: str, choices: Mapping[str, str]) -> Html:
        return tag("label", label, tag("select", options(choices, fields[name]), name=name, aria_label=label))

    if work.class_list:
        name, roster = work.class_list
        said = " ".join(
            [f"{words.count(len(roster.students), 'student')} from {name}.", *roster.notes[:_MOST_NOTES]]
        )
        students = tag("p", said, button("Type them instead", homework_events.CLOSE_LIST, class_="plain"))
    else:
        advice = "Or paste the class list here, with its headings, or one student on each line"
        students = _text_area("roster", "Students", fields["roster"], 5, advice)
    return [
        tag(
            "p",
            "Each student gets a link to an exercise, and hands in a receipt. To mark, come back with the "
            "class file. Names stay on this device: no link holds one.",
        ),
        _file_field("Class list (CSV or Excel), or class file", homework_events.OPEN_CLASS),
        tag(
            "form",
            tag("div", students, class_="roster"),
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
    work, count = store.class_work, len(store.class_work.roster.students)
    exercises, complete = work.exercises(store.study)
    notes = work.roster.notes
    more = [f"There are {len(notes) - _MOST_NOTES:,} more notes."] if len(notes) > _MOST_NOTES else []
    parts = [
        tag(
            "p",
            f"{words.count(count, 'student')}. {settings_text(homework)} ",
            button("Change", homework_events.CHANGE, class_="plain"),
        ),
        tag("p", " ".join([*notes[:_MOST_NOTES], *more]), class_="soft"),
        tag("h3", "Hand out"),
    ]
    if not complete:
        return [
            *parts,
            _waiting(store, f"{len(exercises):,} of {count:,} exercises are made.", len(exercises), count),
        ]
    if (written := work.written(store.study)) is not None:
        return [*parts, _waiting(store, f"{written:,} of {count:,} are written.", written, count)]
    files = {
        "class.json": "Class file, for marking",
        "links.xlsx": "Links as a workbook",
        "links.csv": "Links as CSV",
        "sheets.html": "Sheets to print",
        "key.html": "Worked key",
    }
    address = store.surface.address
    first = address + next(iter(exercises.values())).link
    preview = tag("a", "Try the first exercise", href=first, target="_blank") if address else None
    advice = ""
    if not address:
        advice = "Put the address of a Bicrit site before each link."
    elif "//127.0.0.1" in address or "//localhost" in address:
        advice = "These links work only on this computer. Set the homework on the published site."
    remarks = tag("p", f"{advice} {reports.csv_warning(work.roster)}".strip(), class_="soft")
    return [*parts, tag("div", tag("div", *_downloads(files), preview, class_="row"), remarks)]


def _waiting(store: Store, text: str, done: int | None = None, total: int | None = None) -> Html:
    if store.study.working:
        return tag("div", tag("progress", value=done, max=total, aria_label="Progress"), text, class_="row")
    return tag("div", f"Cancelled. {text}", button("Resume", events.RESUME), class_="row")


def _marking(store: Store) -> list[Html]:
    work = store.class_work
    pasted = _text_area("receipts", "Receipts", "", 2, "Paste receipts, links or whole mails, in any order.")
    # The key changes with each text that is added, which empties the field.
    form = tag(
        "form",
        pasted,
        tag("button", "Mark these"),
        _file_field("or open files or a zip", homework_events.OPEN_RECEIPTS),
        data_event=homework_events.PASTE_RECEIPTS.name,
        data_key=len(work.files),
    )
    parts = [tag("h3", "Mark"), form]
    if work.files:
        gradebook = work.gradebook(store.study)
        parts += _results(gradebook) if gradebook else [_waiting(store, "The receipts are being replayed.")]
    return parts


def _results(gradebook: Gradebook) -> list[Html]:
    statuses = [mark.status for mark in gradebook.marks]
    counts = words.listing([f"{statuses.count(status):,} {status}" for status in dict.fromkeys(statuses)])
    unreadable = reports.unreadable_notes(gradebook)
    more = (
        [f"{len(unreadable) - _MOST_UNREADABLE:,} more are in the ledger."]
        if len(unreadable) > _MOST_UNREADABLE
        else []
    )
    files = {
        "marks.csv": "Gradebook as CSV",
        "marks.xlsx": "Gradebook as a workbook",
        "ledger.csv": "Ledger as CSV",
    }
    entries = gradebook.ledger[:_MOST_ENTRIES]
    cut = (
        tag("p", f"These are the first {_MOST_ENTRIES}. The CSV file has all.")
        if entries != gradebook.ledger
        else None
    )
    parts = [
        tag(
            "div",
            *_downloads(files),
            button("Clear the receipts", homework_events.CLEAR_RECEIPTS),
            class_="row",
        ),
        tag("p", f"Students: {counts}. {reports.ledger_summary(gradebook)}", role="status"),
        *(tag("p", note, class_="wrong") for note in (*unreadable[:_MOST_UNREADABLE], *more)),
        tag(
            "details",
            tag("summary", "The ledger: what became of each receipt and file"),
            cut,
            _table("Ledger", reports.LEDGER_HEADINGS, entries),
        ),
    ]
    if mistakes := gradebook.mistakes[:_MOST_MISTAKES]:
        table = _table("Mistakes", reports.MISTAKE_HEADINGS, map(reports.mistake_row, mistakes))
        parts += [tag("h3", "The commonest mistakes"), table]
    rows = (
        [cell if isinstance(cell, str) else words.number(cell) for cell in reports.mark_row(mark)]
        for mark in gradebook.marks
    )
    return [*parts, tag("h3", "Marks"), _table("Marks", reports.MARK_HEADINGS, rows)]


def _table(label: str, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> Html:
    return tag(
        "div", plain_table(headings, rows), class_="results", role="group", aria_label=label, tabindex=0
    )
