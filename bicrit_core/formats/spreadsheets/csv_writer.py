"""A network as one CSV table. It keeps names and their order, but neither positions nor the title.

Each setting of the `Statement` that is not the default, such as `maximise`, has a row above the table.
"""

from ...exact import spell
from ...network import DEFAULT_CRITERIA, Network
from ...stating.storing import CSV_MARK, pairs_of
from . import headers
from .cells import csv_text, escape_name
from .spelling_variants import find_variants


def dumps(network: Network) -> str:
    """Write a row for each arc, and then one for each node whose supply is not 0.

    Every node is listed first instead if reading back would otherwise lose or reorder nodes, confuse similar
    names, or find no supplies.
    """
    names = [escape_name(name) for name in network.nodes]
    arcs = [
        [
            names[tail],
            names[head],
            spell(lower),
            "" if upper is None else spell(upper),
            *map(spell, costs),
            "",
        ]
        for tail, head, lower, upper, *costs in network.arcs
    ]
    nodes = [
        [name, "", "", "", "", "", spell(supply)]
        for name, supply in zip(names, network.supplies, strict=True)
    ]
    header = ["from", "to", "lower", "upper", *_headings(network.criteria), "supply"]
    stated = [[CSV_MARK, key, escape_name(text)] for key, text in pairs_of(network)]
    mentioned = list(dict.fromkeys(node for arc in network.arcs for node in arc.ends))
    if mentioned == list(range(len(names))) and any(network.supplies) and not find_variants(network.nodes):
        return csv_text([*stated, header, *arcs, *(row for row in nodes if row[-1] != "0")])
    return csv_text([*stated, header, *nodes, *arcs])


def _headings(criteria: tuple[str, str]) -> list[str]:
    """Return the two cost headings, with `cost 1:` and `cost 2:` in front if a bare name would be misread."""
    if criteria == DEFAULT_CRITERIA or all(map(_is_plain, criteria)):
        return [escape_name(name) for name in criteria]
    return [f"cost {number}: {escape_name(name)}" for number, name in enumerate(criteria, 1)]


def _is_plain(name: str) -> bool:
    written = escape_name(name)
    return headers.is_plain(written) and not any(separator in written for separator in ',;|"')
