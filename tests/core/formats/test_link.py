import zlib
from base64 import urlsafe_b64encode

import pytest

from bicrit_core import limits
from bicrit_core.errors import InputError
from bicrit_core.formats import link
from tests.core.formats.helpers import TOWNS

VIEW = {"method": "parametric", "step": 7, "delta": 2**64}
FRAGMENT = link.encode(VIEW, link.pack_network(TOWNS))


def part(text):
    """A part of a link, made from the description in the manual."""
    deflated = zlib.compress(text.encode(), wbits=-15)
    return urlsafe_b64encode(deflated + zlib.crc32(deflated).to_bytes(4, "big")).decode().rstrip("=")


def test_the_view_and_network_come_back():
    assert link.decode(FRAGMENT) == link.decode(f"https://example.org/a.b/{FRAGMENT}\n") == (VIEW, TOWNS)
    assert len(FRAGMENT) < 300


def test_an_example_needs_no_network():
    assert link.decode(link.encode({"example": "figure2"}, None)) == ({"example": "figure2"}, None)


def test_every_cut_is_noticed():
    for end in range(len(FRAGMENT)):
        with pytest.raises(InputError, match="cut off or damaged"):
            link.decode(FRAGMENT[:end])


def test_every_changed_lost_or_added_character_is_noticed():
    for i in range(1, len(FRAGMENT)):
        changed = {FRAGMENT[:i] + new + FRAGMENT[i + 1 :] for new in ["", *"AQBgw2-_+/.=% é"]}
        for fragment in (changed | {FRAGMENT[:i] + "A" + FRAGMENT[i:]}) - {FRAGMENT}:
            with pytest.raises(InputError):
                link.decode(fragment)


def test_a_newer_version_is_named():
    with pytest.raises(InputError, match="newer"):
        link.decode("#v4.anything")


def test_unpacking_is_bounded():
    with pytest.raises(InputError, match="unpacked, is larger than the limit"):
        link.decode(f"#v1.{part('{}')}.{part(' ' * (limits.LINK_BYTES + 1))}")


@pytest.mark.parametrize(
    "view",
    ["[]", "{", '{"a":NaN}', '{"a":"\\ud800"}', "[" * 5000, '{"a":' + "9" * 5000 + "}"],
    ids=lambda view: view[:9],
)
def test_a_sound_checksum_does_not_excuse_the_view(view):
    with pytest.raises(InputError):
        link.decode(f"#v1.{part(view)}.{link.pack_network(TOWNS)}")
