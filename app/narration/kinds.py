"""The kinds of point in legends and in counts. `bicrit_core.notation.KIND_NAMES` has their full names."""

from collections import Counter
from collections.abc import Iterable

from bicrit_core.notation import KIND_NAMES

#: Shorter names for a legend, where the two kinds of supported point stand side by side.
LEGEND = {**KIND_NAMES, "extreme": "supported: extreme", "supported": "non-extreme"}


def with_one_cost(kind: str) -> str:
    """With one cost, the only non-dominated point is the optimum."""
    return "not optimal" if kind == "dominated" else "optimal"


def tally(kinds: Iterable[str]) -> str:
    """Count non-dominated points by their stored kinds.

    >>> tally(["extreme", "supported", "extreme", "unsupported"])
    '3 supported (2 extreme) and 1 unsupported'
    """
    counts = Counter(kinds)
    supported, parts = counts["extreme"] + counts["supported"], []
    if supported:
        extreme = f"{counts['extreme']:,}" if counts["supported"] or supported == 1 else "all"
        parts.append(f"{supported:,} supported ({extreme} extreme)")
    if counts["unsupported"]:
        parts.append(f"{counts['unsupported']:,} unsupported")
    return " and ".join(parts) or "none"
