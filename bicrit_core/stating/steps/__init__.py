"""The kinds of step. A new one is a file in this folder, and an entry in `STEPS`."""

from ...network import Network
from ..base.step import Keyword, ReversibleStep
from .assignment import Assignment
from .continuous import Continuous
from .maximise import Maximise
from .node_limits import NodeLimits
from .source_to_sink import SourceToSink
from .unbalanced import Unbalanced
from .undirected import Undirected

__all__ = [
    "KEYWORDS", "STEPS", "Assignment", "Continuous", "Maximise", "NodeLimits", "SourceToSink", "Unbalanced",
    "Undirected", "steps_of",
]  # fmt: skip
#: In the order in which they are applied. Steps that add arcs with costs or bounds come before `Maximise` and
#: `Continuous`, which convert all of those. `SourceToSink` and `Unbalanced` need whole amounts and the
#: finished arcs, so they follow.
STEPS: tuple[type[ReversibleStep], ...] = (
    Undirected,
    NodeLimits,
    Maximise,
    Continuous,
    SourceToSink,
    Assignment,
    Unbalanced,
)
KEYWORDS: dict[str, Keyword] = {keyword.name: keyword for kind in STEPS for keyword in kind.keywords}


def steps_of(network: Network) -> list[ReversibleStep]:
    """Return a network's steps, in the order in which they are applied."""
    return [step for kind in STEPS if (step := network.statement.get(kind))]
