"""Setting and marking homework."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from bicrit_core.course import key, reports, sheets
from bicrit_core.course.class_file import is_class_file, read_class_file, write_class_file
from bicrit_core.course.exercises import Homework
from bicrit_core.course.inbox import File, texts_of
from bicrit_core.course.receipts import find_receipts
from bicrit_core.course.roster import Roster, read_roster
from bicrit_core.errors import InputError
from bicrit_core.formats.spreadsheets.xlsx_writer import workbook_bytes

from ..export.homework import sheet_pictures
from ..methods import hand, make_frame, start
from ..methods.parts.stepping import START
from ..model.class_work import Writing
from ..model.display import NOTATION
from ..model.scenes import fit, shows_tableau
from ..model.store import Store
from ..protocol import readers
from ..protocol.event import Event
from ..protocol.files import SentFile, check_size, read_files
from .handlers import handles

DIALOG = "homework"
SET = Event("homework-set", readers.mapping(readers.text))
CHANGE = Event("homework-change", readers.nothing)
#: A class list, or a class file.
OPEN_CLASS = Event("homework-class", read_files)
CLOSE_LIST = Event("homework-close-list", readers.nothing)
PASTE_RECEIPTS = Event("homework-paste", readers.mapping(readers.text))
OPEN_RECEIPTS = Event("homework-files", read_files)
CLEAR_RECEIPTS = Event("homework-clear", readers.nothing)
DOWNLOAD = Event(
    "homework-download",
    readers.one_of(
        "class.json",
        "links.csv",
        "links.xlsx",
        "sheets.html",
        "key.html",
        "marks.csv",
        "marks.xlsx",
        "ledger.csv",
    ),
)
#: The value of the form's "networks" field that gives every student the network on screen. Any other value is
#: the number of pivots that each student's generated network is to need.
ON_SCREEN = "on-screen"
_SEED = Event("seed", readers.integer, need="The seed must be a whole number")
_PIVOTS = Event("pivots", readers.natural)


@handles(SET)
def _set(store: Store, fields: dict[str, str]) -> None:
    work = store.class_work
    work.fields = fields
    roster = work.class_list[1] if work.class_list else read_roster(fields.get("roster", ""))
    notation = NOTATION.read(fields.get("notation", NOTATION.default))
    homework = Homework(_SEED.read(fields["seed"]), fields["aim"], fields["level"], notation=notation)
    if fields["networks"] == ON_SCREEN:
        _begin(store, _on_screen(store, homework), roster)
    else:
        _begin(store, replace(homework, pivots=_PIVOTS.read(fields["networks"])), roster)


def _on_screen(store: Store, homework: Homework) -> Homework:
    """Return the homework on the network on screen, with the lecturer's starting STS and her tableau.

    Her STS is the one that she has built or pivoted to, or else the one that she has chosen under Start.
    """
    study, state = store.study, store.state
    if study.fault:
        raise InputError(f"The network on screen cannot be an exercise. {study.fault}")
    frame = make_frame(study, state)
    pricing = frame.pricing if state.method in (start.METHOD.name, hand.METHOD.name) else None
    built = pricing.structure.states if pricing and pricing.structure.network == study.network else ""
    width, height, _ = fit(store, store.surface, "network")
    tableau = shows_tableau(study, state, frame.network, width, height)
    return replace(homework, network=study.stated, start=built or state[START], tableau=tableau)


def _begin(store: Store, homework: Homework, roster: Roster) -> None:
    homework.exercise(
        roster.students[0].key
    )  # A network that will not do is refused while the form still shows.
    work = store.class_work
    work.homework, work.roster, work.writing, store.dialog = homework, roster, None, DIALOG


@handles(OPEN_CLASS)
def _open_class(store: Store, sent: tuple[SentFile, ...]) -> None:
    check_size(sent)
    files = [(file.name, file.content()) for file in sent]
    if any(_is_class(file) for file in files):
        return take_files(store, files)
    name, data = files[0] if len(files) == 1 else ("", None)
    if not isinstance(data, bytes | str):
        raise InputError("Open one class list, as CSV or .xlsx. To mark receipts, open the class file first.")
    store.class_work.class_list = name, read_roster(data)


@handles(CLOSE_LIST)
def _close_list(store: Store, _: None) -> None:
    store.class_work.class_list = None


@handles(CHANGE)
def _change(store: Store, _: None) -> None:
    store.class_work.homework = None


@handles(PASTE_RECEIPTS)
def _paste_receipts(store: Store, fields: dict[str, str]) -> None:
    if not any(any(find_receipts(text.text)) for text in texts_of("", fields["receipts"])):
        raise InputError(
            "This text holds no receipt. Each begins with “bicrit-receipt-” and ends with “.end”."
        )
    take_files(store, [("", fields["receipts"])])


@handles(OPEN_RECEIPTS)
def _open_receipts(store: Store, sent: tuple[SentFile, ...]) -> None:
    check_size(sent)
    take_files(store, [(file.name, file.content()) for file in sent])


def _is_class(file: File) -> bool:
    return not isinstance(file[1], InputError) and is_class_file(file[1])


def take_files(store: Store, files: Sequence[File]) -> None:
    """Open the class file among these, if there is one.

    Receipts come in over days, so new ones join the old.
    """
    work, classes = store.class_work, [data for _, data in filter(_is_class, files)]
    if len(classes) > 1:
        raise InputError("There are several class files among these. Mark one class at a time.")
    for data in classes:
        assert not isinstance(data, InputError)
        homework, roster = read_class_file(data)
        _begin(store, homework, roster)
        work.class_list = "the class file", roster
    work.files = (*work.files, *(file for file in files if not _is_class(file)))


@handles(CLEAR_RECEIPTS)
def _clear_receipts(store: Store, _: None) -> None:
    store.class_work.files = ()


@handles(DOWNLOAD)
def _download(store: Store, name: str) -> None:
    work, address = store.class_work, store.surface.address
    if (homework := work.homework) is None:
        return
    what, _, form = name.partition(".")
    name, unready = (
        f"homework-seed-{homework.seed}-{name}",
        "That is still being worked out. Try again when its button shows.",
    )
    if what == "class":
        return store.download(name, write_class_file(homework, work.roster))
    if what in ("marks", "ledger"):
        if (gradebook := work.gradebook(store.study)) is None:
            raise InputError(unready)
        table = reports.marks_table(gradebook) if what == "marks" else reports.ledger_table(gradebook)
        return store.download(name, reports.as_csv(table) if form == "csv" else workbook_bytes(table))
    exercises, complete = work.exercises(store.study)
    if not complete:
        raise InputError(unready)
    if what == "links":
        table = reports.links_table(work.roster, exercises.values(), address)
        store.download(name, reports.as_csv(table) if form == "csv" else workbook_bytes(table))
    elif what == "sheets":
        links = ((student, exercise, address + exercise.link) for student, exercise in exercises.items())
        parts = (
            sheets.sheet(student, exercise, link, sheet_pictures(exercise, link))
            for student, exercise, link in links
        )
        _write(store, name, parts, sheets.sheets_html)
    else:
        _write(store, name, key.key_sections(exercises), partial(key.key_html, homework))


def _write(store: Store, name: str, parts: Iterable[str], assemble: Callable[[list[str]], str]) -> None:
    """Write a long download as background work, so that the dialog can show its progress."""

    def steps() -> Iterator[str]:
        written = []
        for part in parts:
            written.append(part)
            yield part
        store.download(name, assemble(written))

    store.class_work.writing = Writing(steps(), len(store.class_work.roster.students))
