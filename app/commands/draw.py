"""`bicrit draw`: one of the page's pictures, as a file."""

import argparse
import re
from pathlib import Path
from typing import TYPE_CHECKING

from bicrit_core import solve
from bicrit_core.answers import choose
from bicrit_core.answers.stated_flows import stated_flows
from bicrit_core.cli import output
from bicrit_core.errors import Infeasible, InputError
from bicrit_core.exact import spell
from bicrit_core.front import Point, stream
from bicrit_core.heartbeats import drain
from bicrit_core.messages import quote
from bicrit_core.network import Flow, Image, Network
from bicrit_core.stating import Translation, translate

if TYPE_CHECKING:
    from ..drawing.scene import Scene

_USUAL_SIZE = (1280, 600)
_LEAST_SIDE, _LONGEST_SIDE = 200, 20_000


def configure(parser: argparse.ArgumentParser) -> None:
    output.add_file_argument(parser)
    add = parser.add_argument
    add("-o", "--output", required=True, type=_path, metavar="OUT", help="an .svg or .tex file; - prints SVG")
    add(
        "--picture",
        choices=("network", "front", "tableau", "polytope"),
        default="network",
        help="(default: network)",
    )
    which = parser.add_mutually_exclusive_group().add_argument
    which("--at", type=output.point, metavar="Y1,Y2", help="the point (default: the first extreme one)")
    which("--no-flows", action="store_true", help="draw the data alone, and solve nothing")
    add("--size", type=_size, metavar="WxH", help="(default: 1280x600, or more if the numbers need it)")
    add("--time-limit", type=output.seconds, metavar="S", help="search for the front for at most S seconds")
    output.allow_negative_values(parser)
    parser.set_defaults(run=_draw)


def _path(text: str) -> str:
    if text != "-" and Path(text).suffix.lower() not in (".svg", ".tex"):
        raise argparse.ArgumentTypeError(f"{quote(text)} must end in .svg or .tex")
    return text


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch("([0-9]{1,6})[xX×]([0-9]{1,6})", text.strip())
    if not match or not all(_LEAST_SIDE <= int(side) <= _LONGEST_SIDE for side in match.groups()):
        raise argparse.ArgumentTypeError(
            f"{quote(text)} is not a size such as 1280x600, with sides from {_LEAST_SIDE} to {_LONGEST_SIDE}"
        )
    return int(match[1]), int(match[2])


def _draw(args: argparse.Namespace) -> int:
    from ..export import standalone

    if args.time_limit is not None and args.picture != "front":
        raise InputError("--time-limit applies only to --picture front.")
    if args.no_flows and args.picture == "polytope":
        raise InputError("A polytope is made of flows, so it cannot be drawn with --no-flows.")
    network = output.load_network(args, balanced=args.picture == "front" or not args.no_flows)
    width, height = args.size or _USUAL_SIZE
    canvas = standalone.Canvas(width, height, grows=args.size is None)
    tableau, status = args.picture == "tableau", output.ANSWERED
    if tableau:
        standalone.check_transport(network)
    if args.picture == "front":
        if args.at:
            _flow(network, args.at)
        front = solve(network, time_limit=args.time_limit)
        points = [(point.y, point.kind) for point in front.points]
        scene = standalone.front_picture(network, points, canvas, front.stopped, args.at)
        if not front.complete:
            output.tell(f"incomplete: the search stopped at the {front.stopped}, and the picture says so.")
            status = output.PARTIAL
    elif args.picture == "polytope":
        scene = _polytope(translate(network), args.at, width, height)
    elif args.no_flows:
        scene = standalone.data_picture(network, canvas, tableau)
    else:
        scene = standalone.flow_picture(*_flow(network, args.at), canvas, tableau)
    _write(scene, args.output)
    return status


def _polytope(translation: Translation, at: Image | None, width: int, height: int) -> "Scene":
    """Draw the face that holds the flows at a point, or else the whole polytope or its first optimal face."""
    from ..drawing.pictures.polytope import PolytopeMarks, draw_polytope
    from ..methods.parts.faces import NoPicture, one_face, whole_polytope

    with translation.stated_errors():
        body = "" if at else drain(whole_polytope(translation))
        try:
            if isinstance(body, str):
                body = drain(one_face(translation, translation.solved_y(at) if at else ()))
        except NoPicture as error:
            raise InputError(f"{body} {error} Try the face at another point (--at).".strip()) from None
    return draw_polytope(body, PolytopeMarks(), width, height)


def _flow(network: Network, at: Image | None) -> tuple[Translation, Flow]:
    """Return the network's translation and a flow, on the user's own arcs, whose point is `at`.

    Without `at`, the flow is one at the extreme point with the least y1. A maximised criterion is not negated
    for that comparison.
    """
    translation = translate(network)
    with translation.stated_errors():
        if at is None:
            points = (event for event in stream(translation.solved, "extreme") if isinstance(event, Point))
            first = next(points) if translation.signs[0] > 0 else max(points, key=lambda point: point.y)
            return translation, translation.stated_flow(first.flow)
        if network.statement.continuous:
            if (point := choose(network, y1=at[0])).y != at:
                raise Infeasible(
                    f"The point ({spell(at[0])}, {spell(at[1])}) is not on the front, and only those of a "
                    "continuous problem can be drawn. bicrit choose gives one."
                )
            return translation, point.flow
        for record in filter(None, stated_flows(translation, at=at)):
            return translation, record.flow
    raise Infeasible(
        f"The point ({spell(at[0])}, {spell(at[1])}) is infeasible: no flow has it. "
        "bicrit solve lists the non-dominated points."
    )


def _write(scene: "Scene", path: str) -> None:
    from ..drawing.backends.svg import to_svg
    from ..drawing.backends.tikz import to_tikz

    text = to_tikz(scene) if path.lower().endswith(".tex") else to_svg(scene) + "\n"
    if path == "-":
        output.print_file(text)
        return
    try:
        Path(path).write_text(text, encoding="utf-8")
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None
