"""Pictures that are drawn without the page, for `bicrit draw` and notebooks.

They show the problem as the user gave it, with no dummy node and with maximised criteria not negated.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from bicrit_core.errors import InputError
from bicrit_core.network import Image, Network
from bicrit_core.stating import Translation, translate
from bicrit_core.stating.steps.node_limits import limits_of

from ..drawing.palette import Key
from ..drawing.pictures.legend import add_legend, legend_height
from ..drawing.pictures.network import NetworkMarks, draw_in_full, draw_network
from ..drawing.pictures.scatter import PointSet, ScatterMarks, draw_scatter
from ..drawing.pictures.tableau import draw_tableau, has_tableau
from ..drawing.scene import Scene
from ..methods.parts.stated import UsersView
from ..narration import words


class Canvas(NamedTuple):
    """The size of a picture with its legend. One that `grows` is enlarged until all its numbers fit."""

    width: float
    height: float
    grows: bool = False


def flow_picture(
    translation: Translation, flow: Sequence[int], canvas: Canvas, tableau: bool = False
) -> Scene:
    """Draw a flow, given on the user's arcs, on the network or its tableau, with its costs in the legend."""
    view, stated = UsersView(translation), translation.stated
    criteria = stated.criteria[: 1 if stated.one_cost else 2]
    values = zip(criteria, stated.image(flow), strict=False)
    notes = [", ".join(f"{name} = {words.number(value)}" for name, value in values)]
    notes += filter(None, [translation.describe_leftovers(flow)])
    return _marked(
        view.network, view.marks(NetworkMarks(translation.solved_flow(flow))), canvas, tableau, notes
    )


def data_picture(stated: Network, canvas: Canvas, tableau: bool = False) -> Scene:
    """Draw the network or its tableau without a flow. The network need not be feasible."""
    view = UsersView(translate(stated))
    return _marked(view.network, view.marks(NetworkMarks()), canvas, tableau, [])


def front_picture(
    stated: Network,
    front: Sequence[tuple[Image, str]],
    canvas: Canvas,
    stopped: str | None = None,
    current: Image | None = None,
) -> Scene:
    """Draw the points of `front` in criterion space, each with the marker for its kind.

    If `stopped` names what ended the search early, the legend says that points may be missing.
    """
    first, second = signs = stated.statement.signs
    points = sorted(((first * y1, second * y2), kind) for (y1, y2), kind in front)
    point_set = PointSet(
        stated.criteria,
        Fraction(1, stated.scale),
        points,
        hull=[y for y, kind in points if kind == "extreme"],
        one_cost=stated.one_cost,
        stated_criteria=stated.criteria,
        signs=signs,
        continuous=stated.statement.continuous,
    )
    marks = ScatterMarks(current and (first * current[0], second * current[1]), path_name="", stated=True)

    def draw(height: float) -> Scene:
        scene = draw_scatter(point_set, marks, None, canvas.width, height)
        return replace(scene, keys=marks.legend(point_set))

    return _with_legend(draw, canvas, [f"Partial ({stopped}): points may be missing."] if stopped else [])


def check_transport(stated: Network) -> None:
    if limits_of(stated):
        raise InputError(
            "A tableau has no place for limits or costs at nodes. Draw this problem as a network."
        )
    if stated.statement.undirected or not has_tableau(replace(stated, supplies=stated.stated_supplies)):
        raise InputError(
            "Only a transport or assignment problem has a tableau: each arc leads from an origin to a "
            "destination, with at most one for each pair. Draw this one as a network."
        )


def _marked(network: Network, marks: NetworkMarks, canvas: Canvas, tableau: bool, notes: list[str]) -> Scene:
    def draw(height: float) -> Scene:
        if tableau:
            return draw_tableau(network, marks, canvas.width, height, canvas.grows)
        return (draw_in_full if canvas.grows else draw_network)(network, marks, canvas.width, height)

    return _with_legend(draw, canvas, notes)


def _with_legend(draw: Callable[[float], Scene], canvas: Canvas, notes: list[str]) -> Scene:
    """Draw a picture and add its legend, so that the two together have the canvas's height.

    The legend lists what is drawn, so its height is known only afterwards. If it needs more room than was
    left for it, the picture is drawn again with less height.
    """
    room = legend_height([Key("")], canvas.width)
    while True:
        scene = draw(canvas.height - room)
        keys = [*scene.keys, *map(Key, notes)]
        needed = legend_height(keys, scene.width)
        if canvas.grows or needed <= room or needed > canvas.height / 2:
            add_legend(scene, keys)
            return replace(scene, height=max(scene.height, canvas.height))
        room = needed
