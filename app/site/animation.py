"""Makes the README's moving picture: the tetrahedron of Figure 5 turns until it is criterion space."""

import io
from collections.abc import Iterator

from PIL import Image
from playwright.sync_api import sync_playwright

from bicrit_core.examples import EXAMPLES
from bicrit_core.heartbeats import drain
from bicrit_core.stating import translate

from ..drawing.backends.svg import to_svg
from ..drawing.pictures.polytope import PolytopeMarks, draw_polytope
from ..drawing.solid import Turn
from ..methods.parts.faces import one_face
from .browser import launch
from .downloads import ROOT

_WIDTH, _HEIGHT, _CAPTION_HEIGHT = 760, 380, 40
#: The milliseconds for which a frame shows while the picture moves, and where it rests.
_MOVING, _RESTING = 70, 2600
_AS_FLOWS = "All 35 flows are efficient. Pivots follow the edges, and miss the 13 red ones."
_AS_POINTS = "From one side it is criterion space, where many flows share a point."


def _frames() -> Iterator[tuple[Turn, str, int]]:
    yield Turn(-110, 24), _AS_FLOWS, _RESTING // 2
    for step in range(1, 37):
        yield Turn(-110 + 110 * step / 36, 24 * min(1, (36 - step) / 10)), _AS_FLOWS, _MOVING
    for step in range(1, 13):
        yield Turn(flatness=step / 12), _AS_POINTS, _RESTING if step == 12 else _MOVING


if __name__ == "__main__":
    body, images = drain(one_face(translate(EXAMPLES["figure5"].network), ())), []
    with sync_playwright() as playwright, launch(playwright) as browser:
        page = browser.new_page(viewport={"width": _WIDTH, "height": _HEIGHT + _CAPTION_HEIGHT})
        for turn, caption, _ in _frames():
            picture = to_svg(draw_polytope(body, PolytopeMarks(turn), _WIDTH, _HEIGHT))
            style = (
                f"margin:0;text-align:center;font:bold 18px/{_CAPTION_HEIGHT}px Helvetica,Arial,sans-serif"
            )
            page.set_content(f'<body style="{style}"><div>{caption}</div>{picture}')
            images.append(Image.open(io.BytesIO(page.screenshot())).convert("RGB").quantize(48))
    durations = [duration for _, _, duration in _frames()]
    images[0].save(
        ROOT / "docs/polytope.gif", save_all=True, append_images=images[1:], duration=durations, loop=0
    )
