"""The regions round the pictures: legends, the bar, narration, pseudocode and tabs."""

from functools import lru_cache

from ..drawing.backends.svg import to_svg
from ..drawing.palette import CSS_VARIABLES
from ..drawing.pictures.chart import Chart
from ..drawing.pictures.legend import Key, draw_sample
from ..drawing.scene import Scene
from ..html.markup import Html, button, join, pressed, select, slider, tag
from ..methods import method_of
from ..model.display import HEIGHTS, NOTATION, follows_pivot, notations_offered
from ..model.frame import Diagram, Frame, Table
from ..model.scenes import (
    fit,
    is_wide,
    legend_of,
    network_in_view,
    network_picture,
    offers_tableau,
    shows_tableau,
)
from ..model.store import Store
from ..protocol import events
from .display_control import display_control

_MORE = Key("zoom in for more")
_ARROWS = {
    False: Html('<svg viewBox="0 0 16 16"><path d="M9.5 3H13v3.5M13 3 9 7M6.5 13H3V9.5M3 13l4-4"/></svg>'),
    True: Html('<svg viewBox="0 0 16 16"><path d="M12.5 7H9V3.5M9 7l4-4M3.5 9H7v3.5M7 9l-4 4"/></svg>'),
}


def legend(store: Store, name: str) -> Html:
    if name == "network":
        return _network_legend(store)
    if polytope := store.frame.polytope:
        return join(
            [tag("div", "The polytope of flows", class_="keys"), *polytope.controls, _enlarger(store, name)]
        )
    return join(
        [
            tag("div", *map(_key, legend_of(store, name)), class_="keys"),
            _heights_toggle(store),
            _enlarger(store, name),
            button("Zoom out", events.ZOOM, class_="plain") if store.state.zoom else None,
        ]
    )


def _network_legend(store: Store) -> Html:
    width, height, _ = fit(store, store.surface, "network")
    picture = network_in_view(store, network_picture(store, width, height)) if width else Scene(0, 0)
    if isinstance(picture, Chart):
        chart, keys = picture, picture.keys() + ([] if picture.labelling.complete else [_MORE])
    else:
        chart, keys = None, picture.keys
    study, marks = store.study, store.frame.network
    tableau = (
        shows_tableau(study, store.state, marks, width, height) if offers_tableau(study, marks) else None
    )
    notation = select("Notation", NOTATION, notations_offered(study, store.state), store.state[NOTATION])
    return join(
        [
            tag("div", *map(_key, keys), class_="keys"),
            display_control(chart, tableau, follows_pivot(store.state), notation if marks.states else None),
            _enlarger(store, "network"),
        ]
    )


def _heights_toggle(store: Store) -> Html | None:
    on, point_set = store.state[HEIGHTS] == "on", store.point_set()
    if not (on or "unsupported" in point_set.kinds) or store.frame.scatter.by_pivot(point_set):
        return None
    return button("Height above hull", HEIGHTS, "" if on else "on", class_="plain", aria_pressed=pressed(on))


@lru_cache(maxsize=64)
def _key(key: Key) -> Html:
    scene = Scene(0, 16)
    scene.width = draw_sample(scene, key.sample, 0, 8)
    return tag(
        "span",
        Html(to_svg(scene, CSS_VARIABLES, inline=True)) if key.sample else None,
        key.label,
        class_="key",
    )


def _enlarger(store: Store, pane: str) -> Html:
    large = store.state.focus == pane
    label = f"Enlarge the {'details' if pane == 'side' else pane}"
    return button(
        _ARROWS[large],
        events.FOCUS,
        "" if large else pane,
        class_="icon",
        aria_label=label,
        title=label,
        aria_pressed=pressed(large),
    )


def timeline(frame: Frame) -> Html:
    position, length, more, noun = frame.timeline
    reading = f"{noun} {position + 1:,} of {max(length, position + 1):,}{'+' if more else ''}"
    return join(
        [
            slider("Step", events.STEP, position, 0, max(position, length - 1), reading),
            tag("span", reading, data_testid="step"),
        ]
    )


def controls(store: Store) -> Html:
    """Return the method's own controls, followed by Cancel with a progress bar, or Resume, for long work."""
    study, work = store.study, list[Html]()
    if any(task.running and task.cancellable for task in study.active):
        phase, done, total = study.progress
        known = study.front.running and phase == "edges" and total
        bar = tag(
            "progress", value=done if known else None, max=total if known else None, aria_label="Progress"
        )
        work = [bar, button("Cancel", events.CANCEL)]
    elif any(task.cancelled for task in study.active):
        work = [button("Resume", events.RESUME)]
    return join(
        [tag("div", *store.frame.controls, class_="row"), tag("div", *work, class_="row") if work else None]
    )


def pseudocode(frame: Frame) -> Html:
    if frame.code is None:
        return Html()
    lines = (
        tag(
            "li",
            line.strip(),
            style=f"--depth:{len(line) - len(line.lstrip())}",
            aria_current=index == frame.code.current and "step",
        )
        for index, line in enumerate(frame.code.lines)
    )
    return tag("ol", *lines)


def tabs(store: Store) -> Html:
    buttons = [
        button(tab.title, events.TAB, name, class_="plain", aria_pressed=pressed(name == store.tab()))
        for name, tab in store.frame.tabs.items()
    ]
    # A table of a few rows gains nothing from more room.
    large = (
        isinstance(store.frame.tabs[store.tab()], Diagram) or method_of(store.state).tall or is_wide(store)
    )
    enlarger = _enlarger(store, "side") if large or store.state.focus == "side" else None
    return join([*buttons, tag("div", class_="keys"), enlarger])


def details(store: Store) -> Html:
    tab = store.frame.tabs[store.tab()]
    return tab.render(store.state.page) if isinstance(tab, Table) else join(tab.controls)
