"""The explorer's start inside Pyodide."""

import gc
import io
import json
import os
import sys
import zipfile
from collections.abc import Callable, Mapping
from importlib import import_module, invalidate_caches
from importlib.machinery import ModuleSpec, PathFinder
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .session import Session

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


def start(manifest: str, tell: Callable[[str, float], None]) -> "Session":
    settings = json.loads(manifest)
    # Imported objects live as long as the page, so the garbage collector is disabled during the imports, and
    # `gc.freeze` then excludes those objects from later collections.
    gc.disable()
    sys.meta_path.append(FirstUse(settings["later"]))
    tell("Starting NumPy…", 0.6)
    import_module("numpy")
    tell("Starting Bokeh…", 0.68)
    _import_bokeh()
    tell("Starting Panel…", 0.8)
    import_module("panel")
    tell("Drawing…", 0.95)
    from ..model.store import AddedNetwork
    from .session import Session

    gc.freeze()
    gc.enable()
    return Session({name: AddedNetwork(*added) for name, added in settings["networks"].items()})
