"""The network's legend, with the control that chooses how the network is shown."""

from functools import cache

from ..drawing.pictures.chart import Chart
from ..drawing.pictures.network_marks import Display
from ..html.markup import Html, button, entry, join, pressed, select, tag
from ..model.display import FOLLOW, HIDE_EMPTY, SAYS, TABLEAU, WIDTH_BY_FLOW
from ..protocol.event import Option

_SAYINGS = {
    "": "what the step needs",
    "flow": "flow",
    "costs": "costs",
    "reduced": "reduced costs",
    "all": "everything",
}
_SLIDERS = Html(
    '<svg viewBox="0 0 16 16"><path d="M2 4.5h6M12 4.5h2M2 11.5h2M8 11.5h6"/>'
    '<circle cx="10" cy="4.5" r="2"/><circle cx="6" cy="11.5" r="2"/></svg>'
)


def display_control(chart: Chart | None, tableau: bool | None, follow: bool, notation: Html | None) -> Html:
    """Return the menu that chooses how the network is displayed.

    `tableau` says whether the tableau is shown, and is None if the network has none. `follow` says whether
    the picture zooms in on each pivot's cycle. `notation` is the list of notations, if potentials are shown.
    The form and the buttons with `data-view` are handled by static/view/viewport.js.
    """
    if chart is None:
        return _control(tableau, Display(follow=follow) if tableau else None, notation)
    marks = chart.marks
    return _control(
        tableau, chart.display, notation, bool(marks.reduced), marks.flow is not None, marks.board
    )


@cache
def _control(
    tableau: bool | None,
    display: Display | None,
    notation: Html | None,
    has_reduced: bool = False,
    has_flow: bool = False,
    editing: bool = False,
) -> Html:
    choices = _choices(display, bool(tableau), has_reduced, has_flow, editing) if display else []
    zooming = (
        tag(
            "button",
            sign,
            type="button",
            class_="icon",
            data_view=act,
            aria_label=name,
            title=f"{name} ({sign})",
        )
        for sign, act, name in (("−", "out", "Show more"), ("+", "in", "Look closer"))
    )
    finding = (
        tag("form", entry("Find node", "", name="node", class_="long"), data_view="find") if choices else None
    )
    menu = tag(
        "div",
        None if tableau is None else _switch("Tableau", TABLEAU, tableau),
        *choices,
        notation,
        tag("div", finding, *zooming, class_="row"),
    )
    whole = tag("button", "Whole network", type="button", class_="plain zoomed", data_view="whole")
    return join([whole, tag("details", tag("summary", _SLIDERS, "Display"), menu, class_="display")])


def _choices(display: Display, tableau: bool, has_reduced: bool, has_flow: bool, editing: bool) -> list[Html]:
    sayings = {name: words for name, words in _SAYINGS.items() if name != "reduced" or has_reduced}
    choices = [] if tableau else [select("Arcs say", SAYS, sayings, display.says)]
    if has_flow:
        choices.append(_switch("Hide empty arcs", HIDE_EMPTY, bool(display.hide_empty)))
        choices.append(_switch("Width by flow", WIDTH_BY_FLOW, bool(display.width_by_flow)))
    if not editing:
        choices.append(_switch("Follow the pivot", FOLLOW, bool(display.follow)))
    return choices


def _switch(label: str, option: Option[str], on: bool) -> Html:
    return button(label, option, "off" if on else "on", class_="switch", aria_pressed=pressed(on))
