"""Faces of the polytope of flows, against brute force and the counts of the paper's networks."""

from collections import Counter
from fractions import Fraction
from itertools import combinations
from operator import sub

import numpy
import pytest

from bicrit_core.examples import EXAMPLES
from bicrit_core.heartbeats import drain
from bicrit_core.listing.faces import TooLarge, face_at, face_of, first_breakpoint, optimal_face
from tests.app.audit.truth import weighted
from tests.core.brute import random_network
from tests.support import all_flows, brute_front, image, make


def smallest_face(network, flows, some):
    """The flows that have every tight bound which those of `some` have in common."""
    tight = [(i, x) for i, arc in enumerate(network.arcs) for x in arc.bounds if all(f[i] == x for f in some)]
    return [flow for flow in flows if all(flow[i] == x for i, x in tight)]


def rank(flows):
    return numpy.linalg.matrix_rank([list(map(sub, flow, flows[0])) for flow in flows])


@pytest.mark.parametrize("seed", range(60))
def test_vertices_edges_and_classes_equal_brute_force(seed):
    network = random_network(seed)
    flows = sorted(all_flows(network))
    for given in ((), flows[: 1 + seed % 3], flows[-1:] + flows[:1]):
        expected = smallest_face(network, flows, given) if given else flows
        if rank(expected) > 3:
            with pytest.raises(TooLarge, match="3 dimensions"):
                drain(face_of(network, given))
            continue
        face = drain(face_of(network, given))
        assert [record.flow for record in face.records] == expected and len(face.axes) == rank(expected)
        assert len({tuple(flow[arc] for arc in face.axes) for flow in expected}) == len(expected)
        places = [min(2, rank(smallest_face(network, flows, [flow]))) for flow in expected]
        assert [r.flow_class for r in face.records] == [
            ("basic", "intermediate", "non-intermediate")[p] for p in places
        ]
        corners = [index for index, place in enumerate(places) if place == 0]
        pairs = combinations(corners, 2)
        edges = [
            (a, b) for a, b in pairs if rank(smallest_face(network, flows, [expected[a], expected[b]])) == 1
        ]
        assert list(face.edges) == edges
        if len(face.axes) == 3:
            assert len(corners) - len(edges) + len(face.facets) == 2
        front = {y for y, _ in brute_front(network)}
        assert [r.kind != "dominated" for r in face.records] == [image(network, f) in front for f in expected]


@pytest.mark.parametrize("seed", range(40))
def test_the_faces_at_a_weight_and_at_a_point_equal_brute_force(seed):
    network = random_network(seed)
    flows, corners = sorted(all_flows(network)), [y for y, kind in brute_front(network) if kind == "extreme"]
    first = drain(first_breakpoint(network))
    assert len({weighted(y, first) for y in corners[:2]}) == 1 and 0 < first < 1
    wanted = [
        (face_at(network, y), smallest_face(network, flows, [f for f in flows if image(network, f) == y]))
        for y in corners[:2]
    ]
    for weight in (0, Fraction(2, 7), first, 1):
        least = min(weighted(y, weight) for y in corners)
        wanted.append(
            (
                optimal_face(network, weight),
                [f for f in flows if weighted(image(network, f), weight) == least],
            )
        )
    for work, expected in wanted:
        if rank(expected) > 3:
            with pytest.raises(TooLarge):
                drain(work)
        else:
            assert [record.flow for record in drain(work).records] == expected
    assert drain(face_at(network, (corners[0][0] - 1, corners[0][1]))) is None


def test_the_polytope_of_figure_2():
    face = drain(face_of(EXAMPLES["figure2"].network))
    classes = Counter(record.flow_class for record in face.records)
    assert classes == {"basic": 12, "intermediate": 26, "non-intermediate": 55} and len(face.edges) == 18


def test_a_face_with_no_end_is_too_large():
    with pytest.raises(TooLarge, match="1,500 whole flows"):
        drain(face_of(make([0, 0], [(1, 2, 0, None, 1, 1), (2, 1, 0, None, 1, 1)])))
