"""The one place that holds what the page shows. It knows no widgets."""

from collections.abc import Mapping, Sequence
from typing import Any

import param

from bicrit_core.formats.link import SAFE_LENGTH, encode
from bicrit_core.network import Network

from ..drawing.pictures.scatter import Cloud
from ..methods import make_frame
from .frame import Frame
from .saved_networks import Shelf
from .state import State
from .study import Study

EMPTY = Network((), (), ())
#: Browsers drop addresses not much longer than this.
LONGEST_ADDRESS = 1_000_000


class Store(param.Parameterized):  # type: ignore[misc]
    #: Set once for each batch of events; the pictures watch it.
    frame: Frame = param.Parameter(Frame(""))

    def __init__(self, networks: Mapping[str, Sequence[str]]) -> None:
        super().__init__()
        self.study, self.state = Study(EMPTY), State()
        self.networks, self.shelf = networks, Shelf()
        self.undone: list[Network] = []
        self.history: list[Network] = []
        #: The editor's tool and what it has selected, such as ("node", 2).
        self.tool, self.selected = "move", ("", 0)
        #: The study as it was when the present drag began.
        self.dragged: Study | None = None
        self.message = self.dialog = self.address = ""
        #: What the reader of a file assumed or skipped.
        self.note = ""
        self.theme, self.look = "light", "normal"
        self.sizes: dict[str, tuple[int, int]] = {}
        #: A link that could not be opened. It stays in the address bar.
        self.broken_link = ""
        #: "push" or "replace" when the address must be written even if it seems unchanged.
        self.readdress = ""
        #: A file that could not be read, kept so that it can be tried again with options.
        self.unread: tuple[str, bytes | str] | None = None
        self._effects: list[dict[str, Any]] = []
        self._shown = self.study, self.state

    def current(self) -> Frame:
        self.study.new_frame()
        return make_frame(self.study, self.state, self.tool, self.selected)

    def refresh(self) -> None:
        self.frame = self.current()

    def settle(self) -> None:
        """Finish all background work."""
        self.refresh()
        while self.cloud() and self.study.working:
            self.study.work(1)
            self.refresh()

    def accept(self) -> None:
        self._shown = self.study, self.state

    def retreat(self) -> None:
        """Leave a state that cannot be shown: for this network's last one, or else for its front."""
        study, state = self._shown
        self.state = state if study is self.study and state != self.state else State(method="front")

    def cloud(self) -> Cloud:
        return self.study.cloud_for(self.frame.scatter)

    def tab(self) -> str:
        return self.state.tab if self.state.tab in self.frame.tabs else next(iter(self.frame.tabs))

    def link(self) -> str:
        if self.broken_link:
            return self.broken_link
        # A link without a method opens at the one that suits its network, so the method is always given.
        view, study = {"method": self.state.method, **self.state.to_view()}, self.study
        if study.example:
            return encode({"example": study.example.name, **view}, None)
        if len(study.packed) > LONGEST_ADDRESS:
            return f"#saved={self.shelf.find(study.packed)}&method={self.state.method}&step={self.state.step}"
        return encode(view, study.packed)

    def link_risk(self) -> str:
        """Why the link may not reach someone else, as the end of a sentence; nothing if it will."""
        link = self.link()
        if link.startswith("#saved"):
            return "works only in this browser"
        if (length := len(self.address + link)) > SAFE_LENGTH:
            return f"has {length:,} characters, and mail or chat may cut off any over {SAFE_LENGTH:,}"
        return ""

    def ask(self, kind: str, **details: object) -> None:
        """Ask the browser for a download, a notice or storage."""
        self._effects.append({"kind": kind, **details})

    def take_effects(self) -> list[dict[str, Any]]:
        effects, self._effects = self._effects, []
        return effects
