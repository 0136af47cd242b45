"""Which face of the polytope of flows `bicrit draw` shows."""

from itertools import islice

from bicrit_core.errors import Infeasible, InputError
from bicrit_core.exact import spell
from bicrit_core.front import Point, stream
from bicrit_core.heartbeats import drain
from bicrit_core.listing import flows_at
from bicrit_core.listing.faces import MOST_FLOWS, Face, TooLarge, face_of
from bicrit_core.network import Flow, Image, Network
from bicrit_core.stating import Translation


def chosen_face(translation: Translation, at: Image | None) -> tuple[Face, str]:
    """Return a face, and words for what it is.

    It is the smallest that holds the flows at the point `at`. With no point, it is the whole polytope if that
    can be drawn, and otherwise the face that is optimal on the first edge of the hull.
    """
    network, statement = translation.solved, translation.stated.statement
    if statement.continuous or statement.undirected:
        raise InputError(
            "A polytope is drawn only for whole flows on one-way arcs. Draw this one as a network."
        )
    if at is not None:
        point = f"({spell(at[0])}, {spell(at[1])})"
        if not (flows := _flows_at(network, (at[0] * translation.signs[0], at[1] * translation.signs[1]))):
            raise Infeasible(
                f"The point {point} is infeasible: no flow has it. bicrit solve lists the front."
            )
        return _face(network, flows, f"The face of the flows at {point}")
    try:
        return drain(face_of(network)), "All flows"
    except TooLarge as error:
        whole = f"The polytope {error}."
    corners = sorted(event.y for event in stream(network, "extreme") if isinstance(event, Point))
    flows = _optimal_between(network, corners[:2])
    try:
        return _face(network, flows, "The face that is optimal on the hull's first edge")
    except InputError as error:
        raise InputError(f"{whole} {error}") from None


def _optimal_between(network: Network, ends: list[Image]) -> list[Flow]:
    supported = (event.y for event in stream(network, "supported") if isinstance(event, Point))
    points = (y for y in supported if ends[0] <= y <= ends[-1])
    return [*islice((flow for y in points for flow in _flows_at(network, y)), MOST_FLOWS + 1)]


def _flows_at(network: Network, y: Image) -> list[Flow]:
    """One flow more than a face may have is enough to show that its face is too large."""
    return [record.flow for record in islice(filter(None, flows_at(network, y)), MOST_FLOWS + 1)]


def _face(network: Network, flows: list[Flow], what: str) -> tuple[Face, str]:
    try:
        return drain(face_of(network, flows)), what
    except TooLarge as error:
        raise InputError(
            f"{what} {error}, so it cannot be drawn. Try the face at another point (--at)."
        ) from None
