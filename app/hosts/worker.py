"""The explorer inside Pyodide. It answers with stills at first, and through Panel once that is imported."""

import gc
import io
import json
import os
import sys
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from importlib import import_module, invalidate_caches
from importlib.machinery import ModuleSpec, PathFinder

LATER = "/lib/later"


class FirstUse:
    """Fetches the archive of a module that was left out of the start-up download, when it is imported."""

    def __init__(self, archives: Mapping[str, list[str]]) -> None:
        self._archive_of = {module: archive for archive, modules in archives.items() for module in modules}
        self._fetched: set[str] = set()

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        archive = self._archive_of.get(name)
        if archive is None:
            return None
        if archive not in self._fetched:
            zipfile.ZipFile(io.BytesIO(_download(archive))).extractall(LATER)
            self._fetched.add(archive)
            invalidate_caches()
        return PathFinder.find_spec(name, [os.path.join(LATER, *name.split(".")[:-1])])


def _download(archive: str) -> bytes:
    """Fetch an archive with a synchronous request, as a web worker may. An import cannot await a promise."""
    from js import XMLHttpRequest
    from pyodide.ffi import JsException

    from bicrit_core.errors import BicritError

    request = XMLHttpRequest.new()
    request.open("GET", f"{os.environ['BICRIT_ASSETS']}python/{archive}", False)
    request.responseType = "arraybuffer"
    try:
        request.send()
        if request.status == 200:
            return bytes(request.response.to_bytes())
    except JsException:
        pass
    raise BicritError(f"A part of Bicrit ({archive}) could not be fetched. Check the connection and reload.")


def _import_bokeh() -> None:
    """Import Bokeh's models without building their signatures.

    The signatures take a third of the import's time, and only `help` and editors read them.
    """
    from bokeh.model import Model

    parameters, Model.parameters = vars(Model)["parameters"], classmethod(lambda _: [])
    import_module("bokeh.models")
    Model.parameters = parameters


class Worker:
    """static/worker.js calls these methods, in the order in which they stand here."""

    def __init__(self, manifest: str) -> None:
        settings = json.loads(manifest)
        sys.meta_path.append(FirstUse(settings["later"]))
        with _importing():
            from ..lessons import with_published
            from ..model.store import AddedNetwork, Store, Surface
            from ..views.feed import Feed
            from ..views.stills import layout_named

        networks = {name: AddedNetwork(*added) for name, added in settings["networks"].items()}
        self._store = Store(networks, with_published(settings["lessons"]))
        self._messages: list[str] = []
        self._stills: Feed | None = Feed(
            self._store, layout_named("page"), Surface(), self._messages.append, live=False
        )

    def answer_with_still(self, batch: str) -> str:
        assert self._stills
        self._stills.answer(batch)
        return self._messages.pop()

    def import_library(self, name: str) -> None:
        invalidate_caches()
        with _importing():
            if name == "bokeh":
                _import_bokeh()
            else:
                import_module(name)

    def open_document(self) -> str:
        with _importing():
            from .session import Session

        self.session = Session(self._store)
        return self.session.opening()

    def exchange(self, patch: str) -> str:
        if self._stills:
            self._stills.close()
            self._stills = None
        return self.session.exchange(patch)


@contextmanager
def _importing() -> Iterator[None]:
    """Imported objects live as long as the page, so the garbage collector need not look at them."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
