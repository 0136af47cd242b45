"""Stating a problem by the names of its nodes and criteria, as the command line, files and Python do."""

from dataclasses import replace
from typing import Any

from ..messages import Warn
from ..network import Network, checked
from .steps import KEYWORDS, STEPS


def restate(network: Network, *, warn: Warn | None = None, **options: Any) -> Network:
    """Return the network with these things stated, besides what it states already.

    - `maximise` is one criterion or a list, each by name or as 1 or 2.
    - `source` and `sink` are names of nodes, and `amount` is a number, by default 1, or "max".
    - `unbalanced`, `assignment`, `undirected` and `continuous` are True or False.
    - `node_limits` maps the name of a node to a dictionary with any of "lower" and "upper", which bound its
      throughput; "cost1" and "cost2", for each unit of that; and "through", which is False if no flow may
      pass through the node.

    `warn` is told of what is set aside or renamed.

    >>> from bicrit_core import Arc, solve
    >>> roads = Network(("a", "b"), (0, 0), (Arc(0, 1, 0, 1, 1, 5), Arc(0, 1, 0, 1, 4, 3)))
    >>> [point.y for point in solve(restate(roads, source="a", sink="b")).points]
    [(1, 5), (4, 3)]
    >>> tolled = restate(roads, source="a", sink="b", node_limits={"b": {"cost1": 10}})
    >>> [point.y for point in solve(tolled).points]
    [(11, 5), (14, 3)]
    """
    if unknown := options.keys() - KEYWORDS:
        raise TypeError(f"There is no keyword {min(unknown)!r}. A problem may state {', '.join(KEYWORDS)}.")
    statement, warn = checked(network).statement, warn or (lambda _: None)
    for kind in STEPS:
        step = kind.stated(network, options)
        if step != statement.get(kind):
            network, statement = step.prepared(network, warn) if step else network, statement.set(kind, step)
    if statement == network.statement:
        return network
    stated = replace(network, statement=statement)
    if any(network.supplies) and stated.stated_supplies != network.supplies:
        warn(
            "The supplies are set aside for the "
            f"{'source and sink' if statement.terminals else 'assignment'}."
        )
    return stated
