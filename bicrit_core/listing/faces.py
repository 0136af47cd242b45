"""Faces of the polytope of flows, in up to three dimensions.

A face is what is left when some arcs are held at one of their bounds. Its dimension is the number of
independent cycles among the arcs whose flow varies on it. The paper's classes of flow are places on it: a
basic flow is a vertex, an intermediate flow lies on an edge, and any other lies inside a larger face.
"""

from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations

from ..engine.boundedness import check_bounded
from ..engine.lexicographic_flows import LexicographicFlows
from ..engine.union_find import UnionFind
from ..errors import InputError
from ..exact import Number, simplest
from ..front.point import Point
from ..network import Flow, Image, Network
from ..simplex.basic_flows import count_cycles, free_arcs
from ..simplex.parametric import WeightRange, ranges
from .flow_lists import FlowRecord, flows_at, record_of
from .flow_search.box import whole_image
from .kinds import PointClassifier
from .structure_lists import efficient_structures

MOST_DIMENSIONS, MOST_FLOWS = 3, 1500
#: The complete front if it is known, which saves proving the kind of each point again.
Front = Sequence[Point] | None


class TooLarge(InputError):
    """A face has too many dimensions or too many flows to be drawn. The message says which."""


@dataclass(frozen=True)
class Face:
    #: Every whole flow on the face, in lexicographic order.
    records: tuple[FlowRecord, ...]
    #: An arc for each dimension. Their flows determine those of all the others.
    axes: tuple[int, ...]
    #: The pairs of vertices that share an edge, as indices into `records`.
    edges: tuple[tuple[int, int], ...]
    #: The vertices of each facet, likewise. A facet has one dimension less than the face.
    facets: tuple[frozenset[int], ...]


def held_at_bounds(network: Network, flows: Iterable[Flow]) -> Network:
    """Return the network whose flows are the smallest face that holds `flows`, which must not be empty.

    An arc is held at a bound if all those flows have it at that bound.
    """
    arcs = []
    for arc, amounts in zip(network.arcs, map(set, zip(*flows, strict=True)), strict=True):
        held = len(amounts) == 1 and (amount := min(amounts)) in arc.bounds
        arcs.append(arc._replace(lower=amount, upper=amount) if held else arc)
    return replace(network, arcs=tuple(arcs))


def face_of(network: Network, flows: Sequence[Flow] = (), front: Front = None) -> Generator[None, None, Face]:
    """Return the smallest face that holds `flows`, or the whole polytope if none is given."""
    yield from check_bounded(network)
    return (yield from _face(network, held_at_bounds(network, flows) if flows else network, front))


def face_at(network: Network, y: Image, front: Front = None) -> Generator[None, None, Face | None]:
    """Return the smallest face that holds the flows at a point, or None if no flow has that point."""
    flows: list[Flow] = []
    for record in flows_at(network, y, front):
        flows += [record.flow] if record else []
        if len(flows) > MOST_FLOWS:
            break
        yield None
    return (yield from face_of(network, flows, front)) if flows else None


def optimal_face(network: Network, weight: Number, front: Front = None) -> Generator[None, None, Face]:
    """Return the face of the flows that are optimal at λ = `weight`.

    By complementary slackness, they are the flows that agree with an optimal STS on each arc whose reduced
    cost is not 0.
    """
    for span in _ranges(network):
        if span and span.low <= weight:
            break
        yield None
    assert span is not None
    optimum = span.structure
    arcs = tuple(
        arc._replace(lower=amount, upper=amount) if optimum.weighted(position, weight) else arc
        for position, (arc, amount) in enumerate(zip(network.arcs, optimum.flow, strict=True))
    )
    return (yield from _face(network, replace(network, arcs=arcs), front))


def first_breakpoint(network: Network) -> Generator[None, None, Number]:
    """Return the λ of the hull's first edge. If there is no trade-off, any λ inside (0, 1) will do."""
    first = None
    for span in _ranges(network):
        first = first or span
        if span and first and span.structure.y != first.structure.y:
            return simplest(span.high)
        yield None
    return Fraction(1, 2)


def _ranges(network: Network) -> Iterator[WeightRange | None]:
    structures = efficient_structures(network)
    while (start := next(structures)) is None:
        yield None
    yield from ranges(network, start)


def _face(network: Network, held: Network, front: Front) -> Generator[None, None, Face]:
    """Return the face whose flows are those of `held`, the network with some arcs held at a bound."""
    listed, varying = yield from _whole_flows(held)
    classifier, records = PointClassifier(network, listed[0], front), []
    for flow in listed:
        kind = yield from classifier.kind(whole_image(network, flow))
        records.append(record_of(network, flow, kind))
        yield None
    vertices = {index: record.flow for index, record in enumerate(records) if record.flow_class == "basic"}
    components = UnionFind(len(network.nodes))
    axes = tuple(arc for arc in varying if not components.union(*network.arcs[arc].ends))

    def dimension(corners: Iterable[int]) -> int:
        """The dimension of the smallest face that holds these vertices."""
        first, *others = (vertices[corner] for corner in corners)
        moving = {arc for arc in varying for other in others if other[arc] != first[arc]}
        return count_cycles(network, moving.union(free_arcs(network, first)))

    edges = tuple(pair for pair in combinations(vertices, 2) if dimension(pair) == 1)
    at_bounds = dict.fromkeys(
        frozenset(index for index, flow in vertices.items() if flow[arc] == bound)
        for arc in varying
        for bound in network.arcs[arc].bounds
    )
    facets = tuple(corners for corners in at_bounds if corners and dimension(corners) == len(axes) - 1)
    return Face(tuple(records), axes, edges, facets)


def _whole_flows(network: Network) -> Generator[None, None, tuple[list[Flow], list[int]]]:
    """Return all the whole flows of a network and the arcs on which they differ, or raise `TooLarge`."""
    cursor = yield from LexicographicFlows.start(network)
    flows, varying = [tuple(cursor.flow)], set[int]()
    while (yield from cursor.advance()):
        flows.append(flow := tuple(cursor.flow))
        if more := {arc for arc, amount in enumerate(flow) if amount != flows[0][arc]} - varying:
            varying |= more
            if count_cycles(network, varying) > MOST_DIMENSIONS:
                raise TooLarge(f"has more than {MOST_DIMENSIONS} dimensions")
        if len(flows) > MOST_FLOWS:
            raise TooLarge(f"has more than {MOST_FLOWS:,} whole flows")
    return flows, sorted(varying)
