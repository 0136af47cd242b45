"""A search that runs out of memory or effort may hand over to another, but must not change the front.

The real budgets bind only on networks that take too long for a test, so these tests shrink them.
"""

from importlib import import_module
from pkgutil import walk_packages

import pytest

from bicrit_core import front, solve
from tests.core.known.stored import stored_front, stored_network


@pytest.mark.parametrize(
    ("budget", "value", "method", "names"),
    [
        ("MOST_OPEN", 1, "epsilon", ["grid-small", "parallel", "spaced"]),
        ("MOST_SUM", 0, "auto", ["ties-three-prices"]),
        ("CYCLE_SUMS_WORK", 0, "auto", ["ties-three-prices", "ties-four-prices"]),
        ("MOST_BYTES", 500, "auto", ["assignment-opposed", "grid", "negative", "transport"]),
    ],
)
def test_a_spent_budget_loses_no_point(budget, value, method, names, monkeypatch):
    modules = [import_module(found.name) for found in walk_packages(front.__path__, f"{front.__name__}.")]
    (owner,) = [module for module in modules if hasattr(module, budget)]
    monkeypatch.setattr("bicrit_core.front.direct.narrow.MOST_ARCS", 0)
    monkeypatch.setattr("bicrit_core.front.table.search.MOST_VARIABLES", -1)
    monkeypatch.setattr(owner, budget, value)
    for name in names:
        points = solve(stored_network(name), method=method).points
        assert [(point.y, point.kind) for point in points] == stored_front(name), name
