"""What can be taken away from the page."""

import re
from collections.abc import Callable
from functools import partial

from bicrit_core import formats
from bicrit_core.errors import InputError
from bicrit_core.formats import results

from ..drawing.backends.svg import to_svg
from ..drawing.backends.tikz import to_tikz
from ..drawing.palette import THEMES
from ..drawing.pictures.legend import add_legend
from ..drawing.scene import Scene
from ..methods.flow_table import filtered
from ..model.frame import Diagram
from ..model.store import Store
from ..views.scenes import fit, legend_of, scene_of
from .handout import write_handout

_TYPES = {
    "svg": "image/svg+xml",
    "png": "image/svg+xml",
    "html": "text/html",
    "json": "application/json",
    "csv": "text/csv",
}
#: Seconds that a list of flows may take before it is written out as partial.
_PATIENCE = 3


def export(store: Store, name: str) -> None:
    """Ask the browser to download one of `EXPORTS`. It makes a PNG out of the SVG."""
    store.refresh()
    if name not in offered(store):
        raise InputError("There is nothing of that kind to export yet.")
    stem = (
        re.sub(r"[\W_]+", "-", store.study.network.title.partition(":")[0].lower()).strip("-")[:40]
        or "bicrit"
    )
    kind = _TYPES.get(name.rpartition(".")[2], "text/plain")
    text = EXPORTS[name][2](store)
    # Without a byte-order mark, Excel takes a CSV file for its local code page.
    mark = "\ufeff" if name.endswith(".csv") and not text.isascii() else ""
    store.ask("download", name=f"{stem}-{name}", type=f"{kind};charset=utf-8", text=mark + text)


def offered(store: Store) -> list[str]:
    absent = {"front", "flows", "scatter", "handout"} if store.study.fault else set()
    absent |= set() if store.study.drawable else {"picture"}
    absent |= set() if isinstance(store.frame.tabs[store.tab()], Diagram) else {"diagram"}
    return [name for name in EXPORTS if name.partition(".")[0] not in absent]


def _network(form: str, store: Store) -> str:
    return formats.dumps(store.study.network, form)


def _front(write: Callable[..., str], store: Store) -> str:
    return write(store.study.network, store.study.points, store.study.front.complete)


def _flows(write: Callable[..., str], store: Store) -> str:
    """The flows that the table's filters pass; away from the table, the efficient ones."""
    state = store.state if store.state.method == "flows" else store.state.but(kind="efficient", flow_class="")
    filtered(store.study, state)[1].run(_PATIENCE)
    rows, task = filtered(store.study, state)
    return write(store.study.network, [record for _, record in rows], task.complete)


def _picture(name: str, write: Callable[[Scene], str], store: Store) -> str:
    width, height, _ = fit(store, name)
    scene = scene_of(store, name, width or 640, height or 380)
    assert scene is not None
    return write(add_legend(scene, legend_of(store, name)))


_SVG = partial(to_svg, colours=THEMES["light"])
_FORMS: dict[str, tuple[str, Callable[[Scene], str]]] = {
    "svg": ("SVG", _SVG),
    "png": ("PNG", _SVG),
    "tex": ("TikZ", to_tikz),
}
_PICTURES = {
    "picture": ("Network picture", "network"),
    "scatter": ("Criterion space", "scatter"),
    "diagram": ("Diagram", "graph"),
}

#: The end of the file's name: its group, its label, and what writes it.
EXPORTS: dict[str, tuple[str, str, Callable[[Store], str]]] = {
    "network.json": ("Network", "JSON", partial(_network, "json")),
    "network.csv": ("Network", "CSV", partial(_network, "csv")),
    "network.min": ("Network", "DIMACS", partial(_network, "dimacs")),
    "network.mop": ("Network", ".mop, for other solvers", partial(_network, "mop")),
    "front.csv": ("Front", "CSV", partial(_front, results.front_csv)),
    "front.json": ("Front", "JSON", partial(_front, results.front_json)),
    "flows.csv": ("Flows", "CSV", partial(_flows, results.flows_csv)),
    "flows.json": ("Flows", "JSON", partial(_flows, results.flows_json)),
    **{
        f"{stem}.{extension}": (group, label, partial(_picture, name, write))
        for stem, (group, name) in _PICTURES.items()
        for extension, (label, write) in _FORMS.items()
    },
    "handout.html": ("Handout", "Every step, to print", write_handout),
}
