"""Turning a stated problem into a plain network. Each step removes one way in which the two differ."""

from collections.abc import Generator

from ..heartbeats import drain
from ..network import Network
from .base.draft import Draft
from .base.translation import Translation
from .steps import steps_of


def translate(network: Network) -> Translation:
    """Return the plain network for a stated one, with the way back. A plain network stands for itself.

    Only the greatest amount takes real work, and only it can fail, as `Infeasible` or `Unbounded`.

    >>> from bicrit_core import Arc, restate
    >>> road = Network(("P", "X"), (3, -2), (Arc(0, 1, 0, None, 4, 1),))
    >>> translation = translate(restate(road, maximise=1, unbalanced=True))
    >>> translation.solved.supplies, translation.solved.image((2, 1))
    ((3, -2, -1), (-8, 2))
    >>> translation.stated_y((-8, 2)), translation.describe_leftovers(translation.stated_flow((2, 1)))
    ((8, 2), 'Stock left: 1 at P.')
    """
    return drain(translating(network))


def translating(network: Network) -> Generator[None, None, Translation]:
    """`translate`, with heartbeats."""
    if network.statement.plain:
        return Translation(network, network)
    draft = Draft(network)
    for step in steps_of(network):
        yield from step.apply(draft)
    return draft.translation()
