"""Bicrit's dialect of DIMACS: two costs on each arc, decimals, and `inf` for no limit.

Names, positions and the title are stored in comments that begin `c bicrit`. The `Statement` (maximise,
undirected and so on) is written as `x` lines and not as comments, so that a reader that does not know these
lines refuses the file instead of solving a different problem.
"""

import json

from ..exact import spell
from ..network import DEFAULT_CRITERIA, Network
from ..stating.storing import pairs_of


def dumps(network: Network) -> str:
    """Write a network in ASCII, with all that it holds."""
    lines = [f"c bicrit title {json.dumps(network.title)}"] if network.title else []
    if network.criteria != DEFAULT_CRITERIA:
        lines += [f"c bicrit criterion {i} {json.dumps(name)}" for i, name in enumerate(network.criteria, 1)]
    lines += [
        f"c bicrit node {i} {json.dumps(name)}" for i, name in enumerate(network.nodes, 1) if name != str(i)
    ]
    lines += [f"c bicrit position {i} {x} {y}" for i, (x, y) in enumerate(network.positions or (), 1)]
    lines.append(f"p min {len(network.nodes)} {len(network.arcs)}")
    lines += [f"x {key} {json.dumps(text)}" for key, text in pairs_of(network)]
    lines += [f"n {i} {spell(supply)}" for i, supply in enumerate(network.supplies, 1) if supply]
    lines += [
        f"a {tail + 1} {head + 1} {spell(lower)} {'inf' if upper is None else spell(upper)} "
        f"{spell(cost1)} {spell(cost2)}"
        for tail, head, lower, upper, cost1, cost2 in network.arcs
    ]
    return "\n".join(lines) + "\n"
