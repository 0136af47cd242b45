"""What an explorer needs in a notebook's output, besides its Panel component."""

import sys
from dataclasses import dataclass

import panel as pn

from ..drawing import palette
from ..html.markup import Html, tag
from .stills import Contents

_NO_PYTHON = (
    "This is a still picture of the explorer. To step through it, run this cell in Jupyter, or open the "
    "network with “bicrit serve”."
)
#: The run of a cell in which Panel's scripts were last written by `load_extension`, or None if they never
#: were.
_loaded_in: int | None = None


@dataclass(frozen=True)
class HtmlOutput:
    """HTML that any notebook can show."""

    html: str

    def _repr_html_(self) -> str:
        return str(self.html)


def load_extension() -> None:
    """Write Panel's and Bokeh's scripts into this cell's output, unless the user has loaded them.

    They are written at every run. The output that held them last may since have been replaced or cleared, and
    a kernel is not told when the notebook's page is reloaded without them.
    """
    global _loaded_in
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    run = shell.execution_count if shell else 0
    if not pn.extension._loaded or _loaded_in not in (None, run):
        _loaded_in = run
        pn.extension(inline=True)  # Inline, so that the notebook needs no other host.


def plain_still(still: Contents) -> Html:
    """Return a still's pictures and narration, for a reader that runs no script. A view removes them."""
    colours = ";".join(f"--{name}:{colour}" for name, colour in palette.THEMES["light"].items())
    pictures = (
        tag("div", Html(svg), style="flex:1 1 24em")
        for picture in still["pictures"].values()
        if (svg := picture["svg"])
    )
    return tag(
        "div",
        tag("div", *pictures, style="display:flex;flex-wrap:wrap;align-items:center"),
        Html(still["regions"].get("narration", "")),
        tag("p", tag("i", _NO_PYTHON)),
        class_="bicrit-still",
        style=f"{colours};background:var(--paper);color:var(--ink);padding:0.5em",
    )
