"""The files of static/: the page's HTML, style and scripts."""

import re
from functools import cache
from pathlib import Path

from ..drawing import palette

_PACKAGE = Path(__file__).parents[1]
#: Inside the package once it is installed, and beside it in a clone.
STATIC = _PACKAGE / "static" if (_PACKAGE / "static").is_dir() else _PACKAGE.with_name("static")
#: The pixels that replace each rem in a view inside another page, where we cannot set the root font size.
_EMBEDDED_REM = 14


@cache
def text(name: str) -> str:
    return (STATIC / name).read_text(encoding="utf-8")


def html(name: str) -> str:
    """A file of static/html/, in which `<!-- include NAME -->` stands for another."""
    return re.sub(r"<!-- include (\w+) -->", lambda match: html(match[1]), text(f"html/{name}.html").strip())


def scripts() -> dict[str, str]:
    """The modules that a view needs inside another page, by file name."""
    return {path.name: text(f"view/{path.name}") for path in sorted((STATIC / "view").glob("*.js"))}


def stylesheet() -> str:
    sheets = sorted((STATIC / "css").glob("*.css"))
    return palette.stylesheet() + "".join(text(f"css/{sheet.name}") for sheet in sheets)


def embedded_stylesheet() -> str:
    """The same rules, measured by the view's own box and font instead of the window's."""
    rules = re.sub(r"\b([0-9.]+)rem\b", lambda match: f"{float(match[1]) * _EMBEDDED_REM:g}px", stylesheet())
    return re.sub(r"@media (\((min|max)-width)", r"@container \1", rules)
