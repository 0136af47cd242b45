"""The page's list of methods. Methods that belong together share an entry, and a second list picks one."""

from collections.abc import Mapping
from typing import NamedTuple


class Entry(NamedTuple):
    group: str
    #: What the methods do, and then the paper's name for them.
    title: str
    #: The name of each method, with its label in the second list. Choosing the entry opens the first.
    methods: Mapping[str, str]

    @property
    def first(self) -> str:
        return next(iter(self.methods))


ENTRIES = (
    Entry("Step through", "Find a first flow (phase 1)", {"start": ""}),
    Entry("Step through", "Minimise one cost (Algorithm 1)", {"primal": ""}),
    Entry(
        "Step through", "Trade the costs (parametric, §4)", {"parametric": "by ratio", "slope": "by slope"}
    ),
    Entry(
        "Step through",
        "List efficient trees (Algorithm 2)",
        {"algorithm2": "step by step", "adjacency": "as a graph"},
    ),
    Entry("Step through", "Find every point (ε-constraint, §6)", {"epsilon": ""}),
    Entry(
        "Look at",
        "All trade-offs (Pareto front)",
        {"front": "points", "flows": "flows", "weights": "weighted sums"},
    ),
    Entry("Look at", "What pivoting misses (§5)", {"misses": ""}),
    Entry("Do it yourself", "Pivot by hand, or practise", {"hand": "freely", "practice": "with questions"}),
    Entry("Do it yourself", "Edit the network", {"edit": ""}),
)
#: A method that has no entry, such as an exercise, is reached only by a link.
ENTRY_OF = {name: entry for entry in ENTRIES for name in entry.methods}
