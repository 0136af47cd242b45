"""Setting and marking homework, and handing in an exercise."""

from typing import NamedTuple

from bicrit_core.course import reports, sheets
from bicrit_core.course.exercises import Homework
from bicrit_core.course.receipts import find_receipts
from bicrit_core.course.roster import read_roster
from bicrit_core.errors import InputError

from ..export.homework import sheet_pictures
from ..methods import exercise
from ..model.display import NOTATION
from ..model.store import Store
from ..protocol import readers
from ..protocol.event import Event
from .handlers import handles


class TextFile(NamedTuple):
    name: str
    text: str


SET = Event("homework-set", readers.mapping(readers.text))
CHANGE = Event("homework-change", readers.nothing)
PASTE_RECEIPTS = Event("homework-paste", readers.mapping(readers.text))
OPEN_RECEIPTS = Event(
    "homework-files", readers.several(readers.record(TextFile, name=readers.text, text=readers.text))
)
CLEAR_RECEIPTS = Event("homework-clear", readers.nothing)
DOWNLOAD = Event("homework-download", readers.one_of("links.csv", "sheets.html", "key.html", "marks.csv"))
#: The value of the form's "networks" field that gives every student the network on screen. Any other value is
#: the number of pivots that each student's generated network is to need.
ON_SCREEN = "on-screen"
_SEED = Event("seed", readers.integer, need="The seed must be a whole number")
_PIVOTS = Event("pivots", readers.natural)


@handles(SET)
def _set(store: Store, fields: dict[str, str]) -> None:
    work, own = store.class_work, fields["networks"] == ON_SCREEN
    work.fields = fields
    roster = read_roster(fields["roster"])
    if own and store.study.fault:
        raise InputError(f"The network on screen cannot be an exercise. {store.study.fault}")
    homework = Homework(
        _SEED.read(fields["seed"]),
        fields["aim"],
        fields["level"],
        Homework.pivots if own else _PIVOTS.read(fields["networks"]),
        store.study.stated if own else None,
        NOTATION.read(fields.get("notation", NOTATION.default)),
    )
    homework.exercise(roster[0])  # A network that will not do is refused while the form still shows.
    work.homework, work.roster = homework, roster


@handles(CHANGE)
def _change(store: Store, _: None) -> None:
    store.class_work.homework = None


@handles(PASTE_RECEIPTS)
def _paste_receipts(store: Store, fields: dict[str, str]) -> None:
    if not any(find_receipts(fields["receipts"])):
        raise InputError(
            "This text holds no receipt. Each begins with “bicrit-receipt-” and ends with “.end”."
        )
    _add(store, (TextFile("", fields["receipts"]),))


@handles(OPEN_RECEIPTS)
def _add(store: Store, files: tuple[TextFile, ...]) -> None:
    """Receipts come in over days, so new ones join the old. The same text twice counts once."""
    store.class_work.texts = tuple(dict.fromkeys((*store.class_work.texts, *files)))


@handles(CLEAR_RECEIPTS)
def _clear_receipts(store: Store, _: None) -> None:
    store.class_work.texts = ()


@handles(DOWNLOAD)
def _download(store: Store, name: str) -> None:
    work, address = store.class_work, store.surface.address
    if work.homework is None:
        return
    exercises, complete = work.exercises(store.study)
    if name == "marks.csv" and (gradebook := work.gradebook(store.study)):
        text = reports.gradebook_csv(gradebook)
    elif name == "marks.csv" or not complete:
        raise InputError("That is still being worked out. Try again when its button shows.")
    elif name == "links.csv":
        text = reports.links_csv(exercises, address)
    elif name == "sheets.html":
        text = sheets.sheets_html(exercises, address, sheet_pictures)
    else:
        text = sheets.key_html(work.homework, exercises)
    store.download(f"homework-seed-{work.homework.seed}-{name}", text)


@handles(exercise.HAND_IN)
def _hand_in(store: Store, how: str) -> None:
    text = exercise.receipt(store.study, store.state)
    if how == "copy":
        store.ask("copy", text=text, done="Receipt copied.")
    else:
        store.download("bicrit-receipt.txt", text + "\n")
