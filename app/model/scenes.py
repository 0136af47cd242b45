"""The drawings (`Scene`s) and legends of the step that is shown, for the screen and for export."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from bicrit_core.network import Network

from ..drawing.geometry.layout import Layout, lay_out
from ..drawing.palette import Key
from ..drawing.pictures.chart import Chart, make_chart, users_part
from ..drawing.pictures.network import NetworkMarks, draw_chart, draw_in_full, draw_network
from ..drawing.pictures.scatter import draw_scatter
from ..drawing.pictures.tableau import draw_tableau, has_tableau, tableau_size
from ..drawing.recent import recent
from ..drawing.scene import Scene
from ..narration import words
from .display import HEIGHTS, TABLEAU, display_of, follows_pivot, switch
from .frame import Diagram
from .state import State
from .store import Store, Surface
from .study import Study

PICTURES = ("network", "scatter", "diagram")
#: The size, in picture units, that each picture is designed for. In a larger pane the picture is magnified,
#: so that its type grows, instead of being spread out.
_NATURAL = {"network": (610, 350), "scatter": (610, 350), "diagram": (470, 215), "wide network": (770, 390)}
#: The least size, in picture units, at which the examples' labels keep apart. Presenter mode magnifies from
#: this size, which gives the largest type.
_TIGHT = {"network": (500, 285), "scatter": (440, 270), "diagram": (420, 180), "wide network": (700, 370)}
#: A network with more arcs than this gets the wider share of the page, and is enlarged less.
_MOST_NARROW = 16
#: A transport problem with more arcs than this is easier to read as a tableau.
_MOST_UNTANGLED = 30


class Fit(NamedTuple):
    """A picture's size in picture units, and the number of pixels in a unit. A hidden picture has width 0."""

    width: float
    height: float
    scale: float


def is_wide(store: Store) -> bool:
    return len(store.study.network.arcs) > _MOST_NARROW


def fit(store: Store, surface: Surface, name: str) -> Fit:
    width, height = surface.sizes.get(name, (0, 0))
    if width < 100 or height < 60:
        return Fit(0, 0, 1)
    kind = "wide network" if name == "network" and is_wide(store) else name
    natural, tight = (min(width / across, height / down) for across, down in (_NATURAL[kind], _TIGHT[kind]))
    scale = round(tight if surface.look == "present" else max(natural, min(1, tight)), 2)
    if name == "diagram" and not _enlarges(store):
        scale = min(scale, max(1, width / 760))
    if name == "network":
        scale = max(scale, 1)  # The network picture chooses its own font size, down to a legible limit.
    elif is_wide(store) or store.study.network.one_cost:
        scale = max(scale, 0.9)
    return Fit(round(width / scale), round(height / scale), scale)


def _enlarges(store: Store) -> bool:
    tab = store.frame.tabs.get(store.tab()) if store.frame.tabs else None
    return isinstance(tab, Diagram) and tab.enlarges


def picture_of(store: Store, name: str, width: float, height: float) -> Chart | Scene | None:
    """Return the picture `name` for the screen, or None for the diagram if the open tab is a table.

    A network is normally returned as a `Chart`, from which the browser can draw any part.
    """
    frame = store.frame
    if name == "network":
        return network_picture(store, width, height)
    if name == "scatter" and frame.polytope:
        scene = frame.polytope.draw(width, height)
        return replace(scene, description=f"{scene.description} {current_point(store)}".strip())
    if name == "scatter":
        heights = store.state[HEIGHTS] == "on"
        return draw_scatter(store.point_set(), frame.scatter, store.state.window, width, height, heights)
    tab = frame.tabs[store.tab()]
    return tab.draw(width, height) if isinstance(tab, Diagram) else None


def current_point(store: Store) -> str:
    """Return the sentence from which scripts read the point while criterion space itself is not drawn."""
    marks, translation = store.frame.scatter, store.study.translation
    if marks.current is None:
        return ""
    y = translation.stated_y(marks.current) if marks.stated else marks.current
    return f"The current point is {words.ungrouped(words.vector(y))}."


def scene_of(store: Store, name: str, width: float, height: float, in_full: bool = False) -> Scene | None:
    """Return the picture `name` as a `Scene`, or None for the diagram if the open tab is a table.

    With `in_full`, a network shows all its numbers, and is larger than the given size if they need the space.
    """
    if name == "network" and in_full:
        return draw_marks(store.study, store.state, store.frame.network, width, height, in_full)
    picture = picture_of(store, name, width, height)
    return draw_chart(picture) if isinstance(picture, Chart) else picture


def draw_marks(
    study: Study, state: State, marks: NetworkMarks, width: float, height: float, in_full: bool = False
) -> Scene:
    """Draw the network or its tableau, whichever the state selects. This blocks until the layout is found."""
    if shows_tableau(study, state, marks, width, height):
        return draw_tableau(study.network, marks, width, height, in_full)
    return (draw_in_full if in_full else draw_network)(study.network, marks, width, height, display_of(state))


def offers_tableau(study: Study, marks: NetworkMarks) -> bool:
    return not marks.board and study.memo("has tableau", 0, lambda: has_tableau(study.network))


def shows_tableau(study: Study, state: State, marks: NetworkMarks, width: float, height: float) -> bool:
    """Return whether a transport problem is drawn as a tableau.

    Unless the user has chosen, it is if the step's narration refers to the tableau, or if the problem has
    many arcs and its tableau fits the given size.
    """
    if not offers_tableau(study, marks):
        return False
    if (chosen := switch(state, TABLEAU)) is not None:
        return chosen
    if marks.tableau or len(study.network.arcs) <= _MOST_UNTANGLED:
        return marks.tableau
    # The tableau is measured without any step's flows or potentials, so that the picture does not switch
    # between tableau and network from one step to the next.
    across, down = study.memo("tableau size", 0, lambda: tableau_size(study.network, NetworkMarks()))
    return across <= width and down <= height


def network_picture(store: Store, width: float, height: float) -> Chart | Scene:
    marks = store.frame.network
    network = marks.network or store.study.network
    if not network.nodes:
        return draw_network(network, marks, width, height)
    if shows_tableau(store.study, store.state, marks, width, height):
        return _tableau(store.study.network, marks, width, height, follows_pivot(store.state))
    if remark := _await_layout(store, users_part(network, marks.artificial_nodes, marks.artificial_arcs)):
        return Scene(width, height).say(*remark)
    return make_chart(network, marks, width, height, display_of(store.state))


def network_in_view(store: Store, picture: Chart | Scene) -> Chart | Scene:
    """Return what the present view shows of the `network_picture`."""
    edited = store.frame.network.board and bool(store.history or store.undone)
    return store.surface.viewport.look_at(picture, store.study, store.state, edited)


def legend_of(store: Store, name: str) -> list[Key]:
    """Return the legend of criterion space or of a diagram. A network's is part of its picture."""
    return (
        store.frame.scatter.legend(store.point_set())
        if name == "scatter" and not store.frame.polytope
        else []
    )


class _LayoutWork:
    """The work of laying one network out, and the share of it that is done."""

    def __init__(self, network: Network) -> None:
        self._network, self.share = network, 0.0

    def run(self) -> Iterator[Layout | None]:
        yield (yield from lay_out(self._network, lambda share: setattr(self, "share", share)))


_layout_work = recent(4)(_LayoutWork)


@recent(2)
def _tableau(network: Network, marks: NetworkMarks, width: float, height: float, follow: bool) -> Scene:
    scene = draw_tableau(network, marks, width, height)
    return scene if follow else replace(scene, focus=[])


def _await_layout(store: Store, network: Network) -> tuple[str, ...]:
    """Lay a network out in the background. Return the lines to show in its place, or none once it is done."""
    work = _layout_work(network)
    task = store.study.task(work, work.run, 1)
    if task.error:
        raise task.error
    if task.items:
        return ()
    if task.cancelled:
        return "The nodes are not placed yet.", "Press Resume to go on."
    return (f"Placing {len(network.nodes):,} nodes: {work.share:.0%}",)
