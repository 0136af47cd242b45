"""The one place that holds what the explorer shows. It knows no widgets and no methods."""

from base64 import b64encode
from collections.abc import Mapping
from dataclasses import dataclass, field
from threading import RLock
from typing import Any, NamedTuple

import param

from bicrit_core.errors import InputError
from bicrit_core.examples import EXAMPLES
from bicrit_core.formats.link import unpack_network
from bicrit_core.network import Network

from ..drawing.pictures.scatter import PointSet
from ..lessons import LESSONS, Lesson
from .class_work import ClassWork
from .frame import Frame
from .saved_networks import SavedNetworks
from .state import State
from .study import Study
from .upload import Upload
from .viewport import Viewport

EMPTY = Network((), (), ())
_TYPES = {
    "svg": "image/svg+xml",
    # The browser makes the PNG out of this SVG.
    "png": "image/svg+xml",
    "html": "text/html",
    "json": "application/json",
    "csv": "text/csv",
    "md": "text/markdown",
}


class AddedNetwork(NamedTuple):
    """A network that `build.py --networks` added to the examples."""

    title: str
    #: The network as `pack_network` encodes it for a link.
    packed: str


@dataclass
class Surface:
    """What one view knows of the browser that shows it."""

    #: The width and height of each picture, in pixels.
    sizes: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    theme: str = "light"
    #: "normal", "present" or "embed".
    look: str = "normal"
    #: The page's address without its fragment. A view inside another page has none.
    address: str = ""
    viewport: Viewport = field(default_factory=Viewport)


class Store(param.Parameterized):  # type: ignore[misc]
    #: Set once for each batch of events. The views watch it.
    frame: Frame = param.Parameter(Frame(""))
    #: Counts the frames that every view has drawn without failing.
    accepted: int = param.Integer(0)

    def __init__(
        self, added: Mapping[str, AddedNetwork] | None = None, lessons: Mapping[str, Lesson] = LESSONS
    ) -> None:
        super().__init__()
        #: Held while the store is read or changed, since sessions in several threads may share one explorer.
        self.lock = RLock()
        self.study, self.state = Study(EMPTY), State()
        self.added, self.saved = added or {}, SavedNetworks()
        self.lessons = lessons
        #: The studies of the networks that the present lesson has shown, by example's name or packed network.
        self.lesson_studies: dict[str, Study] = {}
        #: The answers that were given at a lesson's stops, as the state in which each was left, by position.
        self.answered_stops: dict[tuple[Lesson, int], State] = {}
        #: The texts that the browser keeps for us, by key: the draft of a lesson, and work on exercises.
        self.kept: dict[str, str] = {}
        #: The network that the Python program gave. A link with no fragment opens it.
        self.given: Study | None = None
        #: The picture sizes, theme and address of the view whose events are being carried out.
        self.surface = Surface()
        #: `history` holds the network before each edit, for Undo. `undone` holds the undone networks, for
        #: Redo.
        self.history: list[Network] = []
        self.undone: list[Network] = []
        self.message = self.dialog = ""
        #: What the reader of a file assumed or skipped.
        self.note = ""
        #: A link that could not be opened. It stays in the address bar, as a newer Bicrit may open it.
        self.broken_link = ""
        #: A link to just the network of that link, if it can be read and is not an exercise's.
        self.salvaged_link = ""
        #: "push" to add an entry to the browser's history, or "replace" to overwrite the present entry, when
        #: the address must be written even if it seems unchanged.
        self.readdress = ""
        #: The homework that is being set or marked. It is in no link and no storage, as it holds names.
        self.class_work = ClassWork()
        #: The files or text that the user last opened, kept so that they can be read again with other
        #: options.
        self.upload: Upload | None = None
        #: Background work does not cause a redraw before this time of `clock.now`, so that drawing cannot
        #: take all the time from that work.
        self.quiet_until = 0.0
        #: Until this time, background work is done in short slices, because the user has just stepped.
        self.attentive_until = 0.0
        self._effects: list[dict[str, Any]] = []
        self._last_shown = self.study, self.state

    def accept(self) -> None:
        self._last_shown = self.study, self.state
        self.accepted += 1

    def fall_back(self) -> None:
        """Replace a state that cannot be shown.

        Return to the last state that was shown, if it is a different state of the same network. Otherwise
        show the network's front.
        """
        study, state = self._last_shown
        self.state = state if study is self.study and state != self.state else State(method="front")

    def point_set(self) -> PointSet:
        return self.study.point_set_for(self.frame.scatter)

    def tab(self) -> str:
        return self.state.tab if self.state.tab in self.frame.tabs else next(iter(self.frame.tabs))

    def ask(self, kind: str, **details: object) -> None:
        """Ask the browser for a download, a notice or storage."""
        self._effects.append({"kind": kind, **details})

    def keep(self, key: str, text: str | None) -> None:
        """Have the browser keep a text, or with None forget it."""
        self.kept = {name: kept for name, kept in {**self.kept, key: text}.items() if kept is not None}
        self.ask("keep", key=key, text=text)

    def study_named(self, name: str) -> Study:
        """Return the study of an example or of a network that the site adds. The present one is reused."""
        if name in self.added:
            return self.study_of(unpack_network(self.added[name].packed))
        if name not in EXAMPLES:
            raise InputError(f"This site has no example called “{name[:40]}”. Check the name in the link.")
        example = EXAMPLES[name]
        return self.study if self.study.example is example else Study(example.network, example)

    def study_of(self, network: Network) -> Study:
        known = (study for study in (self.study, self.given) if study and not study.example)
        return next((study for study in known if study.stated == network), None) or Study(network)

    def download(self, name: str, text: str | bytes) -> None:
        if isinstance(text, bytes):
            self.ask(
                "download",
                name=name,
                type="application/octet-stream",
                text=b64encode(text).decode(),
                base64=True,
            )
            return
        kind = _TYPES.get(name.rpartition(".")[2], "text/plain")
        # Without a byte-order mark, Excel takes a CSV file for its local code page.
        mark = "\ufeff" if name.endswith(".csv") and not text.isascii() else ""
        self.ask("download", name=name, type=f"{kind};charset=utf-8", text=mark + text)

    def take_effects(self) -> list[dict[str, Any]]:
        effects, self._effects = self._effects, []
        return effects
