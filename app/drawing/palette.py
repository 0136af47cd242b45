"""What each colour and line style means. The hues follow Okabe and Ito's colour-blind-safe palette."""

from typing import NamedTuple

# name: (light theme, dark theme)
COLOURS = {
    "paper": ("#ffffff", "#14181f"),
    "ink": ("#1b2230", "#eef1f6"),
    "soft": ("#535d6e", "#aab4c4"),
    "rule": ("#e2e6ec", "#2c3441"),
    "shade": ("#f1f4f8", "#1d232d"),
    "tree": ("#0068a8", "#56b4e9"),
    "lower": ("#7b8494", "#939dad"),
    "upper": ("#c85200", "#ff9550"),
    "paletree": ("#b0d0e6", "#29475e"),
    "paleupper": ("#efcab0", "#5e4030"),
    "glow": ("#ffdf70", "#6b5712"),
    "glow2": ("#cfc7ff", "#463c94"),
    "pivot": ("#946200", "#f5c542"),
    "enter": ("#007a5a", "#3ed6a8"),
    "leave": ("#a23b80", "#ee9fd0"),
    "mint": ("#a9ead3", "#17594a"),
    "rose": ("#f6c6e4", "#672a53"),
    "artificial": ("#8a6d5a", "#c9a98f"),
    "missed": ("#cc1236", "#ff6b81"),
    "blush": ("#fde9ec", "#3a1d26"),
    "supported": ("#9aa5b8", "#76839a"),
    "dominated": ("#aeb6c3", "#596475"),
    "guide": ("#5b4bc4", "#b3a8ff"),
    "facet1": ("#cfd8e6", "#1b212b"),
    "facet2": ("#dce3ee", "#222a37"),
    "facet3": ("#e8edf5", "#2a3444"),
    "facet4": ("#f4f7fb", "#333f52"),
}
THEMES = {
    theme: {name: pair[side] for name, pair in COLOURS.items()}
    for side, theme in enumerate(("light", "dark"))
}
CSS_VARIABLES = {name: f"var(--{name})" for name in COLOURS}


class Stroke(NamedTuple):
    colour: str
    width: float
    dash: tuple[int, ...] = ()


class Symbol(NamedTuple):
    shape: str
    size: float
    fill: str
    edge: str


class Key(NamedTuple):
    """An entry of a legend."""

    label: str
    sample: Stroke | Symbol | None = None


ARCS = {
    "T": Stroke("tree", 4.5),
    "L": Stroke("lower", 2, (2, 4)),
    "U": Stroke("upper", 3.2, (10, 5)),
    "": Stroke("soft", 2),
}
POINTS = {
    "extreme": Symbol("square", 12, "ink", "ink"),
    "supported": Symbol("circle", 12, "supported", "ink"),
    "unsupported": Symbol("triangle", 12, "paper", "ink"),
    "dominated": Symbol("circle", 5, "dominated", "dominated"),
}
#: The fill, outline and text colours of the small box that stands for a flow, by the flow's class.
CHIPS = {
    "basic": ("tree", "tree", "paper"),
    "intermediate": ("glow", "pivot", "ink"),
    "missed": ("paper", "missed", "missed"),
}


def stylesheet() -> str:
    """The palette as CSS variables, so that the page and its pictures cannot drift apart."""
    light, dark = (";".join(f"--{k}:{v}" for k, v in colours.items()) for colours in THEMES.values())
    return f".frame{{{light}}}.frame[data-theme=dark]{{{dark};color-scheme:dark}}"
