"""Links: `#v1.<view>.<network>`, a URL fragment that holds a network and what the page shows of it.

Later versions add a part for the network's `Statement`, as in `#v2.<view>.<network>.<statement>`. A link has
the least version that holds what is stated: 2 for a maximised criterion, say, and 3 for limits at nodes.

Each part is compact JSON, deflated, followed by the CRC-32 of the deflated bytes, in base64url without
padding. A CRC of those bytes, unlike zlib's own sum, is certain to notice any one changed character.
"""

import json
import re
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from functools import lru_cache
from typing import Any

from .. import limits
from ..errors import InputError
from ..network import DEFAULT_CRITERIA, Amount, Arc, Network
from ..stating import restate
from ..stating.storing import options_from, stored, version_for
from . import exact_json
from .values.checks import check_storable
from .values.numbers import Amounts, parse_cost, parse_whole
from .values.text import check_name

VERSION = 3
#: A link of more characters than this may be cut by mail and chat programs, and hardly fits a QR code.
SAFE_LENGTH = 2000
DAMAGED = "This link is cut off or damaged. Copy the whole of it again, or ask for the network as a file."


def link(network: Network) -> str:
    """Return the fragment, from `#` on, that opens a network in the page. Put it after the site's address.

    >>> from bicrit_core import generate
    >>> address = "https://example.org/bicrit/" + link(generate("grid", 2))
    >>> address[:31]
    'https://example.org/bicrit/#v1.'
    """
    return encode({}, pack_network(network))


def pack_network(network: Network) -> str:
    """Return the network's part of a link.

    The arcs are stored column by column (all tails, then all heads, and so on), which compresses far better
    than arc by arc.
    """
    check_storable(network)
    numbered = all(name == str(number) for number, name in enumerate(network.nodes, 1))
    parts = [
        network.supplies,
        list(zip(*network.arcs, strict=True)),
        [] if numbered else network.nodes,
        [] if network.criteria == DEFAULT_CRITERIA else network.criteria,
        list(zip(*network.positions or (), strict=True)),
        network.title,
    ]
    packed = pack_part(exact_json.dumps(parts, compact=True))
    if network.statement.plain:
        return packed
    return f"{packed}.{pack_part(exact_json.dumps(stored(network), compact=True))}"


@lru_cache(maxsize=2)
def unpack_network(packed_network: str) -> Network:
    """The inverse of `pack_network`."""
    network = decode(encode({}, packed_network))[1]
    assert network is not None
    return network


def version_of(packed_network: str) -> int:
    """Return the version of the links, and of the stored records, that hold this network."""
    _, dot, statement = packed_network.partition(".")
    return max(2, version_for(read_object(unpack_part(statement)))) if dot else 1


def encode(view: dict[str, Any], packed_network: str | None) -> str:
    """Return a link's fragment. If the view names a built-in "example", the network is left out."""
    packed_view = pack_part(json.dumps(view, separators=(",", ":"), allow_nan=False))
    if "example" in view:
        return f"#v1.{packed_view}"
    if packed_network is None:
        raise ValueError("A link needs a network or an example.")
    return f"#v{version_of(packed_network)}.{packed_view}.{packed_network}"


def decode(fragment: str) -> tuple[dict[str, Any], Network | None]:
    """Return the view and the network of a fragment, or of a whole address."""
    limits.check_size(len(fragment), limits.LINK_BYTES, "The link")
    version, *parts = fragment.strip().split("#", 1)[-1].split(".", 4)
    if re.fullmatch("v[1-9][0-9]{0,5}", version) and int(version[1:]) > VERSION:
        raise InputError(f"This link has version {version[1:]}, so it needs a newer Bicrit than this one.")
    if version not in ("v1", "v2", "v3") or not parts:
        raise InputError(DAMAGED)
    view = read_object(unpack_part(parts[0]))
    if (version, len(parts)) not in ([("v1", 1)] if "example" in view else [("v1", 2), ("v2", 3), ("v3", 3)]):
        raise InputError(DAMAGED)
    if "example" in view:
        return view, None
    options = {} if version == "v1" else options_from(read_object(unpack_part(parts[2])).items(), "The link")
    network = _read_network(unpack_part(parts[1]), Amounts(options.get("continuous", False)))
    return view, restate(network, **options)


def pack_part(text: str) -> str:
    data = text.encode()
    limits.check_size(len(data), limits.LINK_BYTES, "The network, as a link,")
    deflated = zlib.compress(data, 9 if len(data) < 100_000 else 6, wbits=-15)
    return _base64(deflated + zlib.crc32(deflated).to_bytes(4))


def _base64(data: bytes) -> str:
    return urlsafe_b64encode(data).decode().rstrip("=")


def unpack_part(part: str) -> str:
    inflater = zlib.decompressobj(wbits=-15)
    try:
        data = urlsafe_b64decode(part + "==")
        # Python's decoder skips stray characters and ignores spare bits. Encoding the bytes again and
        # comparing finds both.
        if _base64(data) != part or zlib.crc32(data[:-4]).to_bytes(4) != data[-4:]:
            raise InputError(DAMAGED)
        unpacked = inflater.decompress(data[:-4], limits.LINK_BYTES + 1)
    except (ValueError, zlib.error):
        raise InputError(DAMAGED) from None
    limits.check_size(len(unpacked), limits.LINK_BYTES, "The link, unpacked,")
    if not inflater.eof or inflater.unused_data:
        raise InputError(DAMAGED)
    return unpacked.decode(errors="surrogateescape")


def read_object(text: str) -> dict[str, Any]:
    exact_json.check_nesting(text)
    try:
        view = json.loads(text)
        json.dumps(view, allow_nan=False, ensure_ascii=False).encode()
    except ValueError:
        raise InputError(DAMAGED) from None
    if not isinstance(view, dict):
        raise InputError(DAMAGED)
    return view


def _read_network(text: str, amounts: Amounts) -> Network:
    place = "The link"
    match exact_json.loads(text):
        case [list(supplies), list(columns), list(names), list(criteria), list(axes), str(title)]:
            _check_columns(columns, 6)
            _check_columns(axes, 2)
        case _:
            raise InputError(DAMAGED)
    limits.check_counts(max(len(supplies), len(names)), len(columns[0]) if columns else 0)
    if len(criteria) not in (0, 2):
        raise InputError(DAMAGED)

    def whole(value: object) -> int:
        return parse_whole(str(value), place)

    def amount(value: object) -> Amount:
        return amounts.exact(str(value), place)

    def arc(tail: object, head: object, lower: object, upper: object, *costs: object) -> Arc:
        cost1, cost2 = (parse_cost(str(cost), place) for cost in costs)
        return Arc(
            whole(tail), whole(head), amount(lower), None if upper is None else amount(upper), cost1, cost2
        )

    first, second = (str(check_name(name, place)) for name in criteria or DEFAULT_CRITERIA)
    return Network(
        tuple(str(check_name(name, place)) for name in names or map(str, range(1, len(supplies) + 1))),
        tuple(map(amount, supplies)),
        tuple(arc(*row) for row in zip(*columns, strict=True)),
        (first, second),
        tuple((whole(x), whole(y)) for x, y in zip(*axes, strict=True)) or None,
        str(check_name(title, place)),
        amounts.statement,
    )


def _check_columns(columns: list[Any], count: int) -> None:
    even = all(isinstance(column, list) and len(column) == len(columns[0]) for column in columns)
    if len(columns) not in (0, count) or not even:
        raise InputError(DAMAGED)
