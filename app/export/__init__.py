"""What can be taken away from the page."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from bicrit_core import formats
from bicrit_core.formats import results

from ..drawing.backends.svg import to_svg
from ..drawing.backends.tikz import to_tikz
from ..drawing.palette import THEMES
from ..drawing.pictures.legend import add_legend
from ..drawing.scene import Scene
from ..methods import flow_table
from ..model.frame import Diagram
from ..model.scenes import fit, legend_of, scene_of
from ..model.state import State
from ..model.store import Store
from .handout import write_handout

#: Seconds that a list of flows may take before it is written out as partial.
_SECONDS_FOR_FLOWS = 3


class Export(NamedTuple):
    group: str
    label: str
    write: Callable[[Store], str]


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
    state = (
        store.state
        if store.state.method == flow_table.METHOD.name
        else State().set(flow_table.KIND, "efficient")
    )
    flow_table.filtered(store.study, state)[1].run(_SECONDS_FOR_FLOWS)
    rows, task = flow_table.filtered(store.study, state)
    return write(store.study.network, [record for _, record in rows], task.complete)


def _picture(name: str, write: Callable[[Scene], str], store: Store) -> str:
    width, height, _ = fit(store, store.surface, name)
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
    "diagram": ("Diagram", "diagram"),
}

#: By the end of the file's name.
EXPORTS: dict[str, Export] = {
    "network.json": Export("Network", "JSON", partial(_network, "json")),
    "network.csv": Export("Network", "CSV", partial(_network, "csv")),
    "network.min": Export("Network", "DIMACS", partial(_network, "dimacs")),
    "network.mop": Export("Network", ".mop, for other solvers", partial(_network, "mop")),
    "front.csv": Export("Front", "CSV", partial(_front, results.front_csv)),
    "front.json": Export("Front", "JSON", partial(_front, results.front_json)),
    "flows.csv": Export("Flows", "CSV", partial(_flows, results.flows_csv)),
    "flows.json": Export("Flows", "JSON", partial(_flows, results.flows_json)),
    **{
        f"{stem}.{extension}": Export(group, label, partial(_picture, name, write))
        for stem, (group, name) in _PICTURES.items()
        for extension, (label, write) in _FORMS.items()
    },
    "handout.html": Export("Handout", "Every step, to print", write_handout),
}
