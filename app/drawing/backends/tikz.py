"""A scene as a LaTeX document that pdfLaTeX, XeLaTeX and LuaLaTeX compile with TikZ alone."""

import re
import unicodedata

from bicrit_core.errors import InputError

from ..palette import THEMES
from ..scene import XY, Area, Box, Line, Marker, Scene, Shape, corner_radius, outline

_POINT = 0.6  # TeX points to a picture unit
#: TeX has no length above 16,383 points.
_LONGEST = 16_000
_ANCHORS = {"left": "base west", "center": "base", "right": "base east"}
_MATHS = {
    "λ": r"\lambda", "ε": r"\varepsilon", "π": r"\pi", "δ": r"\delta", "Δ": r"\Delta", "ρ": r"\rho",
    "−": "-", "∞": r"\infty", "≤": r"\leq", "≥": r"\geq", "×": r"\times", "…": r"\ldots", "·": r"\cdot",
    "→": r"\rightarrow", "←": r"\leftarrow", "c̄": r"\bar c", "′": "'", "⁻": "^-", "±": r"\pm", "₀": "_0",
    "₁": "_1", "₂": "_2", "₃": "_3", "<": "<", ">": ">", "|": "|",
    "§": r"\mathsection", "£": r"\mathsterling", "°": r"^\circ", "º": "^o", "ª": "^a", "«": r"\ll",
    "»": r"\gg", "″": "''", "\\": r"\backslash", "{": r"\{", "}": r"\}",
    **{raised: f"^{digit}" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
}  # fmt: skip
_SPELLINGS = {
    **{character: f"${code}$" for character, code in _MATHS.items()},
    **{character: f"\\{character}" for character in "#%&_"},
    **{character: f"{{{character}}}" for character in "-`'"},  # Braces keep these out of ligatures.
    "$": r"{\char36}", "~": r"\~{}", "^": r"\^{}", '"': r"{\ttfamily\char34}",
    "ß": r"{\ss}", "ø": r"{\o}", "Ø": r"{\O}", "æ": r"{\ae}", "Æ": r"{\AE}", "œ": r"{\oe}", "ł": r"{\l}",
    "Ł": r"{\L}", "–": "{--}", "’": "{'}", "\u202f": r"\,", "\xa0": "~", "—": "{---}", "‘": "{`}",
    "“": "{``}", "”": "{''}", "„": "{,,}", "¿": "{?`}", "¡": "{!`}", "€": "EUR",
}  # fmt: skip
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)


COLOUR_DEFINITIONS = [
    rf"\definecolor{{bicrit{name}}}{{HTML}}{{{code[1:].upper()}}}" for name, code in THEMES["light"].items()
]


def to_tikz(scene: Scene) -> str:
    width, height = scene.width * _POINT + 2, scene.height * _POINT + 2
    opening, *drawing = tikz_picture(scene)
    return "\n".join([
        "% To use the picture in another document, copy the tikzpicture and load the tikz package.",
        r"\documentclass{article}",
        rf"\usepackage[paperwidth={width:.0f}pt,paperheight={height:.0f}pt,margin=0pt]{{geometry}}",
        r"\usepackage{tikz}",
        r"\pagestyle{empty}",
        r"\begin{document}\noindent",
        opening,
        *COLOUR_DEFINITIONS,
        *drawing,
        r"\end{document}",
        "",
    ])  # fmt: skip


def tikz_picture(scene: Scene) -> list[str]:
    """Return the lines of a `tikzpicture`, which needs the `COLOUR_DEFINITIONS`."""
    if max(scene.width, scene.height) * _POINT + 2 > _LONGEST:
        raise InputError("This picture is larger than a page of TeX can be. Export it as SVG instead.")
    return [
        rf"\begin{{tikzpicture}}[x={_POINT}pt,y=-{_POINT}pt,every node/.style={{inner sep=0pt}}]",
        rf"\useasboundingbox (0,0) rectangle ({scene.width:g},{scene.height:g});",
        *(_command(layer, shape) for layer, shape in scene.shapes()),
        r"\end{tikzpicture}",
    ]


def escape(text: str) -> str:
    """Spell text in ASCII TeX. A letter that TeX's own fonts lack appears as its code point."""
    return "".join(map(_spell, re.findall("c̄|.", unicodedata.normalize("NFC", text), re.DOTALL)))


def _spell(character: str) -> str:
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    if " " <= character <= "~":
        return character
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return f"[U+{ord(character):04X}]"


def _command(layer: str, shape: Shape) -> str:
    if isinstance(shape, Line):
        colour, weight, dash = shape.stroke
        pattern = f",dash pattern=on {_length(dash[0])} off {_length(dash[1])}" if dash else ""
        return rf"\path[{_paint('', colour, weight)}{pattern}] {_path(shape.points)};"
    if isinstance(shape, Area):
        return rf"\fill[bicrit{shape.fill}] {_path(shape.points)} -- cycle;"
    if isinstance(shape, Marker):
        form, size, fill, edge = shape.symbol
        circle = f"{_path(((shape.x, shape.y),))} circle[radius={_length(size / 2)}]"
        path = circle if form == "circle" else f"{_path(outline(shape))} -- cycle"
        return rf"\path[{_paint(fill, edge, shape.weight)}] {path};"
    if isinstance(shape, Box):
        a, b = (_path(((shape.x + s * shape.width, shape.y + s * shape.height),)) for s in (-0.5, 0.5))
        radius = _length(min(corner_radius(layer), shape.height / 2))
        return (
            rf"\path[{_paint(shape.fill, shape.edge, shape.weight)},rounded corners={radius}] {a} rectangle "
            rf"{b};"
        )
    drop = 0.35 * shape.size
    at = (shape.x + drop, shape.y) if shape.upright else (shape.x, shape.y + drop)
    # A character that is spelt as [U+XXXX] is wider than the original, so the text is scaled down to
    # compensate.
    spelled = escape(shape.text)
    scale = (
        0.96 * shape.size * _POINT / 10 * len(shape.text) / max(1, len(shape.text) + 4 * spelled.count("[U+"))
    )
    # Scaling the 10 pt font works with any font set-up; asking for other sizes does not.
    style = f"anchor={_ANCHORS[shape.align]},text=bicrit{shape.colour},scale={scale:.2f}"
    font = r"\sffamily\bfseries\boldmath" if shape.bold else r"\sffamily"
    return (
        rf"\node[{style}{',rotate=90' * shape.upright},font={font}] at {_path((at,))} "
        rf"{{{spelled}}};"
    )


def _paint(fill: str, edge: str, weight: float) -> str:
    parts = [f"{key}=bicrit{colour}" for key, colour in (("fill", fill), ("draw", edge)) if colour]
    return ",".join([*parts, f"line width={_length(weight)}"])


def _length(units: float) -> str:
    return f"{units * _POINT:.2f}pt"


def _path(points: tuple[XY, ...]) -> str:
    return " -- ".join(f"({x:.1f},{y:.1f})" for x, y in points)
