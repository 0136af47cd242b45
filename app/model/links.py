"""The link to what the store shows."""

from urllib.parse import urlencode

from bicrit_core.formats.link import SAFE_LENGTH, encode

from ..lessons.links import lesson_link
from .store import Store

#: Browsers drop addresses not much longer than this.
LONGEST_ADDRESS = 1_000_000
#: A network that a Python program gave is there again after a reload. So beyond this many characters or arcs,
#: the link names the network by a hash instead of containing it.
_LONGEST_GIVEN, _MOST_ARCS_GIVEN = 20_000, 20_000


def link(store: Store) -> str:
    if store.broken_link:
        return store.broken_link
    view, study = store.state.settings(), store.study
    if (lesson := store.state.lesson) and not lesson.name:
        return lesson_link(lesson, view)
    if study.example:
        return encode({"example": study.example.name, **view}, None)
    if reference := _reference(store):
        return f"#{urlencode({**reference, **view})}"
    return encode(view, study.packed)


def link_risk(store: Store) -> str:
    """Return why the link may not work for someone else, as words to follow "This link", or "" if it will."""
    reference = {} if store.study.example else _reference(store)
    if "saved" in reference:
        return "works only in this browser"
    if "given" in reference:
        return "does not hold the network, which is too large for one"
    if (length := len(store.surface.address + link(store))) > SAFE_LENGTH:
        return f"has {length:,} characters, and mail or chat may cut off any over {SAFE_LENGTH:,}"
    return ""


def _reference(store: Store) -> dict[str, str]:
    """Return the link's field that names a network too large to be embedded, or {} if the network fits."""
    study = store.study
    if study is store.given:
        fits = len(study.network.arcs) <= _MOST_ARCS_GIVEN and len(study.packed) <= _LONGEST_GIVEN
        return {} if fits else {"given": study.digest}
    if len(study.packed) <= LONGEST_ADDRESS:
        return {}
    if key := store.saved.find(study.packed):
        return {"saved": key}
    name = next((name for name, added in store.added.items() if added.packed == study.packed), None)
    return {"given": study.digest} if name is None else {"example": name}
