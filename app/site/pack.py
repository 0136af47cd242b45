"""Runs inside Pyodide: tries the app, and packs as bytecode just the modules and files that it used.

What start-up uses comes in three stages: python_stdlib.zip and start.bin for the first still, numpy.bin for
laying a network out, and panel.bin for the live view. What only a later action uses goes into an archive
fetched on first use, as does the rest of the standard library. The rest of the packages is left out.
"""

import ast
import hashlib
import importlib.util
import json
import marshal
import sys
import zipfile
import zlib
from pathlib import Path
from typing import Any

STDLIB = "/lib/python314.zip"
#: Each package of ours, with its folder in a clone.
OWN = {"bicrit_core": Path("/project/bicrit_core"), "bicrit_app": Path("/project/app")}
_UNWANTED = (
    "pydoc_data",
    "_pyrepl/",
    "idlelib",
    "turtle",
    "antigravity",
    "this.py",
    "__phello__",
    "site-packages",
)
Files = dict[str, bytes]
#: Bytecode in the cache is used again only if it was made in the same way.
_RECIPE = Path(__file__).read_bytes() + Path(__file__).with_suffix(".mjs").read_bytes()


def main() -> None:
    sys.dont_write_bytecode, sys.pycache_prefix = False, "/cache/imports"
    opened: set[str] = set()

    def notice(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open":
            opened.add(str(arguments[0]))

    def used() -> set[str]:
        return opened | {getattr(module, "__file__", None) or "" for module in list(sys.modules.values())}

    sys.addaudithook(notice)
    from . import rehearsal

    worker = rehearsal.show_stills()
    for_stills = used()
    worker.import_library("numpy")
    for_layout = used()
    session = rehearsal.go_live(worker)
    at_start = used()
    rehearsal.try_everything(session)
    later = used() - at_start

    with zipfile.ZipFile(STDLIB) as archive:
        stdlib = {
            n: archive.read(n)
            for n in archive.namelist()
            if not n.endswith("/") and not n.startswith(_UNWANTED)
        }
    early = {name: stdlib.pop(name) for name in [*stdlib] if f"{STDLIB}/{name}" in at_start}
    own = {
        f"{package}/{path.relative_to(folder)}": path.read_bytes()
        for package, folder in OWN.items()
        for path in (*folder.rglob("*.py"), *folder.rglob("*.md"))
        if path.parent != Path(__file__).parent
    }
    # The component's entry, its HTML and the script of slides are read by Python too.
    own |= {
        f"bicrit_app/{Path(path).relative_to('/project')}": Path(path).read_bytes()
        for path in at_start | later
        if path.startswith("/project/static/")
    }
    # A package is imported from one place, so only those that the stills do not touch can wait for Panel.
    touched = {name.partition("/")[0] for name in early if f"{STDLIB}/{name}" in for_layout}
    for_panel = {name: early.pop(name) for name in [*early] if name.partition("/")[0] not in touched}
    _write("python_stdlib.zip", early)
    # Panel checks that its themes' style sheets exist, without opening them.
    themes = set(map(str, Path("/packages/panel/theme/css").glob("*.css")))
    _write_stream("start.bin", own | _packages(for_stills))
    _write_stream("numpy.bin", _packages(for_layout - for_stills))
    _write_stream("panel.bin", for_panel | _packages((at_start - for_layout) | themes))
    soon = {name: stdlib.pop(name) for name in [*stdlib] if f"{STDLIB}/{name}" in later}
    # An action before Panel has arrived, such as showing a QR code, may need what waits for it.
    archives = {"stdlib.zip": stdlib | for_panel}
    for name, data in (soon | _packages(later)).items():
        archives.setdefault("networkx.zip" if name.startswith("networkx") else "tools.zip", {})[name] = data
    modules = {name: _write(name, files) for name, files in archives.items()}
    Path("/out/later.json").write_text(json.dumps(modules))


def _packages(paths: set[str]) -> Files:
    files = [Path(path) for path in paths if path.startswith("/packages/")]
    return {str(path.relative_to("/packages")): path.read_bytes() for path in files if path.is_file()}


def _write(name: str, files: Files) -> list[str]:
    """Write an archive, the same bytes on every build, and return the names of its modules."""
    with zipfile.ZipFile(f"/out/{name}", "w") as archive:
        for path, data in _compiled(files).items():
            archive.writestr(zipfile.ZipInfo(path), data, zipfile.ZIP_DEFLATED)
    code = sorted(path for path in files if path.endswith((".py", ".so")))
    return [path.partition(".")[0].removesuffix("/__init__").replace("/", ".") for path in code]


def _write_stream(name: str, files: Files) -> None:
    """Write one zlib stream: a line of JSON with each file's path and size, and then the files.

    It is smaller than a zip file, and the browser inflates it by itself while Python is still starting.
    """
    compiled = _compiled(files)
    index = json.dumps([(path, len(data)) for path, data in compiled.items()]) + "\n"
    Path("/out", name).write_bytes(zlib.compress(b"".join([index.encode(), *compiled.values()]), 9))


def _compiled(files: Files) -> Files:
    return dict(
        (f"{path}c", _bytecode(path, data)) if path.endswith(".py") else (path, data)
        for path, data in sorted(files.items())
    )


def _bytecode(path: str, source: bytes) -> bytes:
    kept = Path("/cache", hashlib.sha256(_RECIPE + path.encode() + source).hexdigest())
    if not kept.exists():
        # Docstrings are a third of the size, so they are stripped, except those that Pyodide and NetworkX
        # read at import. Bicrit keeps its assertions, which Python's own stripping would remove too.
        tree, own = ast.parse(source, path), path.startswith(tuple(OWN))
        for node in ast.walk(tree) if own else ():
            if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef) and ast.get_docstring(node):
                node.body[0] = ast.copy_location(ast.Pass(), node.body[0])
        optimise = 0 if own or path.startswith(("_pyodide", "pyodide/", "networkx")) else 2
        code = compile(tree, path, "exec", dont_inherit=True, optimize=optimise)
        kept.with_suffix(".part").write_bytes(importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(code))
        kept.with_suffix(".part").replace(kept)
    return kept.read_bytes()
