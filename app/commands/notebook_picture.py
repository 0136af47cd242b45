"""The program that draws a `Network` or a `Front` for a notebook. `bicrit_core.app_process` starts it."""

import pickle
import sys
from collections.abc import Sequence

from bicrit_core.cli.output import print_file
from bicrit_core.network import Image, Network

from ..drawing.backends.svg import to_svg
from ..export.standalone import Canvas, data_picture, front_picture

#: Up to this many arcs, a notebook's picture is enlarged until the numbers of every arc fit.
_MOST_IN_FULL = 60


def picture_of(
    network: Network, front: Sequence[tuple[Image, str]] | None = None, stopped: str | None = None
) -> str:
    """Return an SVG of the network, or of criterion space if `front` is given.

    `front` holds each point, with maximised criteria not negated, and its kind. If the front is partial,
    `stopped` names what stopped the search.
    """
    if front is None:
        return to_svg(data_picture(network, Canvas(800, 440, grows=len(network.arcs) <= _MOST_IN_FULL)))
    return to_svg(front_picture(network, front, Canvas(640, 420), stopped))


if __name__ == "__main__":
    print_file(picture_of(*pickle.load(sys.stdin.buffer)))
