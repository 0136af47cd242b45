"""The licences of everything that the site bundles, as one text."""

import json
from pathlib import Path

from .downloads import NPM, npm_package

# Pyodide's npm package holds no licence files, so its parts are named here, with the standard texts.
_RUNTIME = {
    (
        f"Pyodide {NPM['pyodide'][0]}, by the Pyodide contributors and Mozilla; source: "
        "https://github.com/pyodide/pyodide"
    ): "MPL-2.0",
    "CPython and its standard library, copyright the Python Software Foundation": "Python-2.0.1",
    "Emscripten, musl, libffi, Expat, HACL* and Hiwire, each copyright its authors": "MIT",
    "LLVM's compiler-rt and libc++ (with the LLVM exception)": "Apache-2.0",
    "zlib, copyright Jean-loup Gailly and Mark Adler": "Zlib",
    "bzip2, copyright Julian Seward": "bzip2-1.0.6",
    "liblzma, by the XZ Utils authors": "0BSD",
    "Zstandard, copyright Meta Platforms, Inc. and affiliates": "BSD-3-Clause",
    "mpdecimal, copyright Stefan Krah": "BSD-2-Clause",
    "SQLite": "blessing",
}


def licence_text(packages: Path) -> str:
    standard = npm_package("spdx-license-list") / "licenses"
    parts = [
        (
            f"{what} ({name})",
            json.loads((standard / f"{name}.json").read_text(encoding="utf-8"))["licenseText"],
        )
        for what, name in _RUNTIME.items()
    ]
    for info in sorted(packages.glob("*.dist-info")):
        files = [
            path
            for path in sorted(info.rglob("*"))
            if path.is_file() and "licen" in str(path.relative_to(info)).lower()
        ]
        text = "\n\n".join(path.read_text(encoding="utf-8", errors="replace") for path in files)
        parts.append((info.name.removesuffix(".dist-info").replace("-", " "), text))
    rule = "=" * 100
    return "This site bundles the following software.\n" + "".join(
        f"\n{rule}\n{title}\n{rule}\n\n{text}\n" for title, text in parts
    )
