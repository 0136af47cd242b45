"""The explorer's start inside Pyodide."""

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
    """An import cannot wait for a promise, so this request blocks, which a worker may do."""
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


def start(manifest: str, tell: Callable[[str, float], None]) -> "Session":
    settings = json.loads(manifest)
    sys.meta_path.append(FirstUse(settings["later"]))
    for module, name, share in (
        ("numpy", "NumPy", 0.6),
        ("bokeh.models", "Bokeh", 0.68),
        ("panel", "Panel", 0.8),
    ):
        tell(f"Starting {name}…", share)
        import_module(module)
    tell("Drawing…", 0.95)
    from ..model.store import AddedNetwork
    from .session import Session

    return Session({name: AddedNetwork(*added) for name, added in settings["networks"].items()})
