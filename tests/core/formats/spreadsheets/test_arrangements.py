"""However a table is headed and arranged, it gives the problem that it was made from."""

from random import Random

import pytest

from bicrit_core import formats

from .made_tables import LANES, SINKS, SOURCES, list_of_arcs, matrices


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("make", [list_of_arcs, matrices])
def test_the_problem_is_read_back(make, seed):
    random = Random(seed)
    for _ in range(50):
        text = make(random)
        network = formats.parse(text, warn=lambda _: None)
        names = network.nodes
        supplies = SOURCES | {sink: -demand for sink, demand in SINKS.items()}
        assert dict(zip(names, network.supplies, strict=True)) == supplies, text
        lanes = {(names[a.tail], names[a.head]): (a.upper, a.cost1, a.cost2) for a in network.arcs}
        assert lanes == LANES, text
