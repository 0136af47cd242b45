"""Stills: all that a state shows, as HTML and SVG that need neither Bokeh nor Python to be seen."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import NamedTuple, TypedDict

from .. import events
from ..drawing import palette
from ..drawing.backends.svg import to_svg
from ..drawing.geometry.sight import WHOLE
from ..drawing.pictures.chart import Chart
from ..drawing.pictures.network import draw_chart
from ..drawing.scene import Scene
from ..html import assets
from ..model.links import link
from ..model.scenes import PICTURES, current_point, fit, network_in_view, picture_of
from ..model.store import Store, Surface
from .regions import REGIONS, flags

#: A still of more shapes than this would take longer to make and show than the live picture does.
_MOST_SHAPES = 12_000
#: These regions show what is in no link, such as a class list, so a still that is kept leaves them out.
_UNLINKED = ("dialog", "message", "note")


#: The height of a legend of one row, in pixels.
LEGEND_HEIGHT = 29


class Picture(TypedDict, total=False):
    description: str
    #: A still has the picture as SVG. A live view has the parts of its plot's data that have changed.
    svg: str
    parts: dict[str, object]


class Contents(TypedDict):
    """What a view shows of a `Frame`."""

    #: The HTML of each region, by its id.
    regions: dict[str, str]
    #: The data attributes of the page.
    flags: dict[str, str]
    #: The fragment that opens what is shown.
    link: str
    pictures: dict[str, Picture]


class Layout(NamedTuple):
    """The regions and pictures of a file of static/html/."""

    regions: list[str]
    pictures: list[str]


@cache
def layout_named(name: str) -> Layout:
    html = assets.html(name)
    return Layout(
        [region for region in REGIONS if f'id="{region}"' in html],
        [picture for picture in PICTURES if f'data-picture="{picture}"' in html],
    )


def page_sizes(page: dict[str, str], width: float, height: float) -> dict[str, tuple[float, ...]]:
    """Estimate the pictures' sizes in a page with these flags, as the style sheets will lay it out.

    A still that is drawn for other sizes is scaled to fit.
    """
    tall, diagram = page["tall"] == "true", page["diagram"] == "true"
    if page["tour"] == "true":
        size = (width, width) if width <= 700 else (width, height - 240)
        return {page["focus"]: size}
    if width <= 700:
        shares = {"network": 0.66, "scatter": 0.56} if page["lesson"] == "true" else {"network": 0.84}
        names = PICTURES if diagram else PICTURES[:2]
        return {name: (width, round(width * shares.get(name, 0.62))) for name in names}
    share = 3 / 4 if page["oneCost"] == "true" else 5 / 8 if page["wide"] == "true" else 1 / 2
    left, down = width * share, height - (368 if tall else 320)
    sizes: dict[str, tuple[float, ...]] = {"network": (left, down), "scatter": (width - left - 1, down)}
    if page["focus"] in sizes:
        sizes = {page["focus"]: (width, down)}
    if diagram:
        sizes["diagram"] = width * (0.36 if page["code"] == "true" else 0.63), 222 if tall else 174
    return sizes


def contents_of(store: Store, layout: Layout, pictures: dict[str, Picture]) -> Contents:
    regions = {name: str(REGIONS[name](store)) for name in layout.regions}
    return Contents(regions=regions, flags=flags(store), link=link(store), pictures=pictures)


def still_of(store: Store, layout: Layout) -> Contents:
    """Return the store's frame as its present surface shows it."""
    return contents_of(store, layout, {name: _picture(store, name) for name in layout.pictures})


def kept_still(store: Store, layout: Layout) -> Contents:
    """Return a still without dialogs and messages, so that it can be shown for the same link later."""
    still = still_of(store, layout)
    still["regions"] = {name: html for name, html in still["regions"].items() if name not in _UNLINKED}
    still["flags"]["working"] = "false"
    return still


def unseen_still(store: Store, layout: Layout, surface: Surface, slices: int = 0) -> Contents:
    """Return a still for a browser that has not reported its sizes, after `slices` of background work."""
    with in_front(store, surface):
        still = kept_still(store, layout)  # Drawing starts work of its own, such as the layout.
        if not (slices and store.study.working):
            return still
        for _ in range(slices):
            if store.study.working:
                events.exchange(store, [])
        events.apply(store)
        return kept_still(store, layout)


@contextmanager
def in_front(store: Store, surface: Surface) -> Iterator[None]:
    """Let the store use one view's sizes and theme within a `with` block. Several views may share a store."""
    with store.lock:
        before, store.surface = store.surface, surface
        try:
            yield
        finally:
            store.surface = before


def hidden_description(store: Store, name: str) -> str:
    """Scripts read the current point from the label of criterion space, also while another pane hides it."""
    return f"Criterion space. {current_point(store)}".strip() if name == "scatter" else ""


def _picture(store: Store, name: str) -> Picture:
    width, height, _ = fit(store, store.surface, name)
    picture = picture_of(store, name, width, height) if width else None
    if picture is None:
        return Picture(description=hidden_description(store, name), svg="")
    if name == "network":
        picture = network_in_view(store, picture)
    # A chart is drawn afresh for a zoomed view, but a tableau is magnified.
    sight = store.surface.viewport.sight if name == "network" and isinstance(picture, Scene) else WHOLE
    if _count_shapes(picture) > _MOST_SHAPES:
        scene, sight = Scene(width, height).say("This picture is too large for a still."), WHOLE
    else:
        scene = draw_chart(picture) if isinstance(picture, Chart) else picture
    svg = to_svg(scene, palette.CSS_VARIABLES, inline=True, sight=sight)
    return Picture(description=picture.description, svg=svg)


def _count_shapes(picture: Chart | Scene) -> int:
    if isinstance(picture, Scene):
        return len(picture.shapes())
    return 2 * len(picture.arcs.shown) + len(picture.geometry.nodes_in_view)
