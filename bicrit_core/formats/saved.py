"""Bicrit's own saved form: versioned JSON that keeps everything in a network."""

from typing import Any

from .. import limits
from ..errors import InputError
from ..exact import spell
from ..messages import quote
from ..network import DEFAULT_CRITERIA, Arc, Network
from ..stating import restate
from ..stating.storing import options_from, stored, version_for
from . import exact_json
from .values.checks import check_bounds
from .values.numbers import Amounts, parse_cost, parse_whole
from .values.text import check_name

#: Version 2 adds the key "problem", and version 3 adds more that it may state. A network is written with the
#: least version that holds it.
VERSION = 3
_TOP_KEYS = frozenset({"version", "nodes", "arcs"})
_NODE_KEYS = frozenset({"name", "supply"})
_ARC_KEYS = frozenset({"from", "to", "lower", "upper", "cost1", "cost2"})


def dumps(network: Network) -> str:
    """Write one node or arc to a line, so that the file can be edited and compared."""
    names = [exact_json.dumps(name) for name in network.nodes]
    places = [f', "position": [{x}, {y}]' for x, y in network.positions or ()] or [""] * len(names)
    nodes = [
        f'{{"name": {name}, "supply": {spell(supply)}{place}}}'
        for name, supply, place in zip(names, network.supplies, places, strict=True)
    ]
    arcs = [
        f'{{"from": {names[tail]}, "to": {names[head]}, "lower": {spell(lower)}, '
        f'"upper": {"null" if upper is None else spell(upper)}, '
        f'"cost1": {spell(cost1)}, "cost2": {spell(cost2)}}}'
        for tail, head, lower, upper, cost1, cost2 in network.arcs
    ]
    pairs = stored(network)
    problem = f'  "problem": {exact_json.dumps(pairs)},\n' if pairs else ""
    return (
        f'{{\n  "format": "bicrit",\n  "version": {version_for(pairs)},\n'
        f'  "title": {exact_json.dumps(network.title)},\n'
        f'  "criteria": {exact_json.dumps(network.criteria)},\n{problem}'
        f'  "nodes": {_block(nodes)},\n  "arcs": {_block(arcs)}\n}}\n'
    )


def _block(lines: list[str]) -> str:
    return "[\n    " + ",\n    ".join(lines) + "\n  ]" if lines else "[]"


def parse(text: str) -> Network:
    """Read a saved network."""
    return from_document(exact_json.loads(text))


def from_document(document: Any, continuous: bool = False) -> Network:
    """Build a network from what `exact_json.loads` returned. The caller too may make it `continuous`."""
    _check_version(document)
    # Read under any version: a "problem" added to a file by hand must not be skipped.
    problem = document.get("problem") or {}
    if not isinstance(problem, dict):
        raise InputError('"problem" must be an object, such as {"maximise": "1", "unbalanced": "yes"}.')
    options = options_from(problem.items(), '"problem"')
    amounts = Amounts(continuous or options.get("continuous", False))
    nodes, arcs = _list(document["nodes"], '"nodes"'), _list(document["arcs"], '"arcs"')
    limits.check_counts(len(nodes), len(arcs))
    names, supplies, positions = [], [], []
    for number, node in enumerate(nodes, 1):
        place = f"Node {number}"
        _check_keys(node, _NODE_KEYS, place, also="position")
        names.append(_name(node.get("name"), f'{place}, "name"'))
        supplies.append(amounts.exact(_number(node, "supply", place, "0"), f"{place}, supply"))
        if node.get("position") is not None:
            x, y = (parse_whole(str(value), f"{place}, position") for value in _pair(node["position"], place))
            positions.append((x, y))
    index = {name: position for position, name in enumerate(names)}
    first, second = _pair(document.get("criteria") or list(DEFAULT_CRITERIA), '"criteria"')
    network = Network(
        tuple(names),
        tuple(supplies),
        tuple(_arc(arc, index, amounts, f"Arc {number}") for number, arc in enumerate(arcs, 1)),
        (_name(first, '"criteria"'), _name(second, '"criteria"')),
        # A node added by hand has no position yet, so all are dropped and the drawing is laid out afresh.
        tuple(positions) if names and len(positions) == len(names) else None,
        _name(document.get("title") or "", '"title"'),
        amounts.statement,
    )
    return restate(network, **options)


def _check_version(document: Any) -> None:
    ours = isinstance(document, dict) and document.get("format", "bicrit") == "bicrit"
    if ours and "version" in document:
        version = parse_whole(str(document["version"]), '"version"')
        if version > VERSION:
            raise InputError(f"The file has version {version}, so it needs a newer Bicrit than this one.")
        ours = version >= 1
    if not ours or not document.keys() >= _TOP_KEYS:
        raise InputError('This JSON is not a saved Bicrit network, which has "version", "nodes" and "arcs".')


def _arc(arc: Any, index: dict[str, int], amounts: Amounts, place: str) -> Arc:
    _check_keys(arc, _ARC_KEYS, place)
    return check_bounds(
        Arc(
            _end(arc, "from", index, place),
            _end(arc, "to", index, place),
            amounts.exact(_number(arc, "lower", place, "0"), f"{place}, lower"),
            amounts.exact_upper(_number(arc, "upper", place), f"{place}, upper"),
            parse_cost(_number(arc, "cost1", place), f"{place}, cost1"),
            parse_cost(_number(arc, "cost2", place), f"{place}, cost2"),
        ),
        place,
    )


def _end(arc: dict[str, Any], key: str, index: dict[str, int], place: str) -> int:
    name = arc.get(key)
    if not isinstance(name, str):
        raise InputError(f'{place}: "{key}" must be the name of a node.')
    if name not in index:
        raise InputError(f'{place}: {quote(name)} is not among the "nodes".')
    return index[name]


def _check_keys(item: Any, keys: frozenset[str], place: str, also: str = "") -> None:
    """Raise an error if an object has an unknown key and also lacks one of `keys`.

    That suggests a misspelt key, and a misspelt bound must not be read as no bound. `also` is an optional key
    that does not count as unknown.
    """
    if not isinstance(item, dict):
        raise InputError(f"{place}: expected an object with the keys {', '.join(sorted(keys))}.")
    if (missing := keys - item.keys()) and (unknown := item.keys() - keys - {also}):
        raise InputError(
            f'{place}: the key {quote(min(unknown))} is unknown, and "{min(missing)}" is missing.'
        )


def _number(item: dict[str, Any], key: str, place: str, default: str = "") -> str:
    value = item.get(key)
    if value is not None and not isinstance(value, str):
        raise InputError(f'{place}: "{key}" must be a number.')
    return value or default


def _name(value: Any, place: str) -> str:
    return str(check_name(value, place))


def _list(value: Any, place: str) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"{place} must be a list.")
    return value


def _pair(value: Any, place: str) -> list[Any]:
    if not isinstance(value, list) or len(value) != 2:
        raise InputError(f"{place}: expected a list of two values.")
    return value
