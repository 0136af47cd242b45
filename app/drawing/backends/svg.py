"""A scene as SVG.

Outside scripts rely on three attributes, each a position from 0: `data-arc` on an arc's one path,
`data-label` on the group that labels it, and `data-node` on a node's shape. In a polytope they rely on
`data-flow` and `data-edge`.
"""

import re
from collections.abc import Mapping
from html import escape

from ..geometry.sight import WHOLE, Sight
from ..palette import THEMES
from ..scene import FONT, XY, Area, Box, Line, Marker, Scene, Shape, corner_radius, outline

_ANCHORS = {"left": "start", "center": "middle", "right": "end"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def to_svg(
    scene: Scene, colours: Mapping[str, str] = THEMES["light"], inline: bool = False, sight: Sight = WHOLE
) -> str:
    """An SVG file, or with `inline` an element that takes its size and background from the page.

    A `sight` magnifies a part of the scene.
    """
    x, y, across, down = sight.window(scene.width, scene.height)
    box = f"{x - across / 2:g} {y - down / 2:g} {across:g} {down:g}"
    width, height = f"{scene.width:g}", f"{scene.height:g}"
    role = (
        f'role="img" aria-label="{_text(scene.description)}"' if scene.description else 'aria-hidden="true"'
    )
    size = "" if inline else f' xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
    parts = [f'<svg{size} viewBox="{box}" font-family="{FONT}" {role}>']
    if not inline:
        parts.append(f'<rect width="{width}" height="{height}" fill="{colours["paper"]}"/>')
    paints = {**colours, "": "none"}
    parts += _elements(scene, paints)
    return ("" if inline else "\n").join([*parts, "</svg>"])


def _elements(scene: Scene, paints: Mapping[str, str]) -> list[str]:
    """Return an SVG element for each shape, from the bottom layer up.

    The shapes of one arc's label are gathered in a `<g>`, which takes the position of the first of them.
    """
    groups: list[tuple[int | None, list[str]]] = []
    labels: dict[int, list[str]] = {}
    for layer, shape in scene.shapes():
        element, part = _element(layer, shape, paints), shape.part
        if part and part.kind in ("arc", "node"):
            element = element.replace(" ", f' data-{part.kind}="{part.position}" ', 1)
        if isinstance(shape, Line | Marker) and shape.data:
            element = element.replace(" ", f' data-{shape.data[0]}="{_text(shape.data[1])}" ', 1)
        if not part or part.kind != "label":
            groups.append((None, [element]))
        elif part.position in labels:
            labels[part.position].append(element)
        else:
            groups.append((part.position, labels.setdefault(part.position, [element])))
    return [own[0] if arc is None else f'<g data-label="{arc}">{"".join(own)}</g>' for arc, own in groups]


def _element(layer: str, shape: Shape, paints: Mapping[str, str]) -> str:
    def paint(fill: str, edge: str, weight: float) -> str:
        return f'fill="{paints[fill]}" stroke="{paints[edge]}" stroke-width="{weight:.3g}"'

    if isinstance(shape, Line):
        colour, weight, dash = shape.stroke
        dashes = f' stroke-dasharray="{" ".join(map(str, dash))}"' if dash else ""
        return f'<path d="M{_points(shape.points).replace(" ", " L")}" {paint("", colour, weight)}{dashes}/>'
    if isinstance(shape, Area):
        return f'<polygon points="{_points(shape.points)}" fill="{paints[shape.fill]}"/>'
    if isinstance(shape, Marker):
        form, size, fill, edge = shape.symbol
        style = paint(fill, edge, shape.weight)
        if form == "circle":
            return f'<circle cx="{shape.x:.1f}" cy="{shape.y:.1f}" r="{size / 2:.1f}" {style}/>'
        return f'<polygon points="{_points(outline(shape))}" {style}/>'
    if isinstance(shape, Box):
        return (
            f'<rect x="{shape.x - shape.width / 2:.1f}" y="{shape.y - shape.height / 2:.1f}" '
            f'width="{shape.width:.1f}" height="{shape.height:.1f}" '
            f'rx="{min(corner_radius(layer), shape.height / 2):g}" '
            f"{paint(shape.fill, shape.edge, shape.weight)}/>"
        )
    style = ' font-weight="bold"' if shape.bold else ""
    if shape.upright:
        style += f' transform="rotate(-90 {shape.x:.1f} {shape.y:.1f})"'
    return (
        f'<text x="{shape.x:.1f}" y="{shape.y + 0.35 * shape.size:.1f}" font-size="{shape.size:.3g}" '
        f'fill="{paints[shape.colour]}" '
        f'text-anchor="{_ANCHORS[shape.align]}"{style}>{_text(shape.text)}</text>'
    )


def _points(points: tuple[XY, ...]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _text(text: str) -> str:
    return escape(_NOT_XML.sub("\ufffd", text))
