"""Which part of the network's picture one view shows. The user moves it, and so does "Follow the pivot"."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf
from operator import attrgetter
from typing import NamedTuple

from ..drawing.geometry.labels import Rect
from ..drawing.geometry.network_geometry import Geometry
from ..drawing.geometry.sight import WHOLE, Sight
from ..drawing.pictures.chart import Chart
from ..drawing.pictures.network_labels import TYPE_SIZES
from ..drawing.scene import XY, Scene
from .state import State

#: In picture units: the room that is left round what is followed, and the length at which an arc has room for
#: its label.
_SURROUND, _LEGIBLE = 45, 150
#: The room that a zoomed tableau's headings may take, at the left and at the top.
_HEADINGS = 80, 30
#: Following does not zoom by less than `_LEAST_ZOOM`, which would not be worth the change of view. To give a
#: step's labels room, it zooms by at least `_LEAST_FOR_LABELS`.
_LEAST_ZOOM, _LEAST_FOR_LABELS = 1.15, 1.5


class Report(NamedTuple):
    """What the browser says after the user has moved the view, or when it wants the remaining labels."""

    sight: Sight
    #: The `Viewport.moves` that the browser had heard of.
    moves: int
    #: The node that the user has looked for, or −1.
    found: int


class Viewport:
    def __init__(self) -> None:
        self.sight = WHOLE
        #: Counts the moves that were made here. The browser moves its view when this changes.
        self.moves = 0
        #: Counts the networks, and kinds of picture, that were shown. The browser does not animate from one
        #: to the next.
        self.generation = 0
        #: Whether a step may be shown before all its labels are placed. The browser then asks for the rest.
        self.hurries = False
        self._found: int | None = None
        #: Whether the view is where following put it, and not where the user did.
        self._placed_by_follow = True
        self._subject: object = None
        self._state, self._followed = State(), list[XY]()
        self._picture: Chart | Scene | None = None
        self._seen: Chart | None = None
        #: Whether the browser has reported since the last step, and so is ready for all the labels.
        self._reported = False
        #: Whether `_seen` must be labelled again, because the picture or the view has changed.
        self._stale = False

    def report(self, report: Report) -> None:
        """Take the browser's view, unless a step has moved the view since the browser sent it."""
        if report.moves == self.moves:
            self._placed_by_follow &= report.sight == self.sight
            self.sight, self._found = report.sight, report.found if report.found >= 0 else None
        self._reported = self._stale = True

    def look_at(self, picture: Chart | Scene, study: object, state: State, edited: bool) -> Chart | Scene:
        """Follow the step if it is new, and return what is in view: a labelled chart, or the whole scene."""
        # `whole` is the unzoomed chart with just the step's labels, which show whether a closer view is
        # needed.
        subject, whole = (study, type(picture)), None
        stepped = subject != self._subject or state != self._state
        if subject != self._subject:
            self.generation += 1
            # Each edit makes another network, and the view must stay where the user is working.
            if not edited:
                self._begin_again()
        elif state.method != self._state.method and self._placed_by_follow:
            self._begin_again()
        # A picture that is only drawn again, as after a resize, does not undo the user's own move.
        if stepped or (self._placed_by_follow and _shape_of(picture) is not _shape_of(self._picture)):
            self._reported = False
            whole = self._labelled(picture, WHOLE, hurry=True) if isinstance(picture, Chart) else None
            self._follow(whole or picture)
        # A step that is only drawn again keeps its labels, or they would shift while a front streams in.
        self._stale |= stepped or not _are_alike(picture, self._picture)
        self._subject, self._state, self._picture = subject, state, picture
        if isinstance(picture, Scene):
            return picture
        if self._stale or self._seen is None:
            hurry, self._stale = self.hurries and not self._reported, False
            reusable = whole and self.sight == WHOLE and (hurry or not whole.labelling.hurried)
            self._seen = whole if whole and reusable else self._labelled(picture, self.sight, hurry)
        return self._seen

    def _labelled(self, whole: Chart, sight: Sight, hurry: bool) -> Chart:
        chart, last = whole.seen_from(sight, self._found), self._seen
        earlier = last.labelling.labels if last and last.geometry is chart.geometry else ()
        return replace(chart, earlier=earlier, hurry=hurry)

    def _begin_again(self) -> None:
        self._followed, self._found = [], None
        self._move(WHOLE)

    def _move(self, sight: Sight) -> None:
        self.sight, self.moves, self._placed_by_follow = sight, self.moves + 1, True

    def _follow(self, picture: Chart | Scene) -> None:
        """Move to what the step is about, once, unless that is well in view already."""
        points, wanted_zoom = (
            _focus_of(picture, self._placed_by_follow)
            if isinstance(picture, Chart)
            else (picture.focus, legible(picture))
        )
        followed, self._followed = self._followed, [*points, (wanted_zoom, 0)]
        if not points or followed == self._followed:
            return
        size = picture.geometry if isinstance(picture, Chart) else picture
        across, down = (0, 0) if isinstance(picture, Chart) else _HEADINGS
        xs, ys = zip(*points, strict=True)
        left, right, top, bottom = min(xs), max(xs), min(ys), max(ys)
        fitting = min(
            (size.width - 2 * _SURROUND - across) / (right - left) if right > left else inf,
            (size.height - 2 * _SURROUND - down) / (bottom - top) if bottom > top else inf,
        )
        zoom = max(1, min(fitting, wanted_zoom))
        left, top = left - across / zoom, top - down / zoom
        target = Rect((left + right) / 2, (top + bottom) / 2, right - left, bottom - top)
        now = self.sight.zoom
        in_view = target.grown(0.8 * _SURROUND / now).within(self.sight.window(size.width, size.height))
        # A zoom that the user has chosen may be closer than needed. One that following chose may not.
        if in_view and now > 0.8 * zoom and not (self._placed_by_follow and now > 1.5 * zoom):
            return
        sight = Sight(target.x / size.width, target.y / size.height, zoom).kept_inside()
        self._move(WHOLE if zoom < _LEAST_ZOOM else sight)


def _are_alike(picture: Chart | Scene, other: Chart | Scene | None) -> bool:
    if not (isinstance(picture, Chart) and isinstance(other, Chart)):
        return False
    fields = attrgetter("geometry", "texts", "forms", "subjects", "arcs", "signs", "accents")
    return picture is other or fields(picture) == fields(other)


def _shape_of(picture: Chart | Scene | None) -> Geometry | Scene | None:
    return picture.geometry if isinstance(picture, Chart) else picture


def legible(scene: Scene) -> float:
    """The zoom at which a scene's smallest type can be read."""
    return max([1, *(TYPE_SIZES[-1] / text.size for text in scene.texts)])


def _focus_of(chart: Chart, placed_by_follow: bool) -> tuple[Sequence[XY], float]:
    """Return the points to bring into view, and a zoom that gives the step's numbers room."""
    arcs = (chart.focus() or (chart.flow_focus() if placed_by_follow else ())) if chart.display.follow else ()
    points = [point for arc in arcs for point in chart.geometry.routes[arc]]
    if not arcs or chart.tells_step:
        return points, 1
    short = sorted(chart.geometry.lengths[arc] for arc in arcs)[len(arcs) // 3]
    most = max(4, 2 * len(chart.geometry.routes) ** 0.5)
    return points, min(most, max(_LEAST_FOR_LABELS, _LEGIBLE / max(short, 1)))
