"""The stills that the site holds ready, so that an example or a lesson shows before Python has started."""

import json
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import urlencode

from bicrit_core.examples import EXAMPLES
from bicrit_core.formats.link import decode, unpack_network

from ..drawing.geometry.layout.cache import known_layout
from ..hosts.document import SCREENS, Index, still_at
from ..methods import METHODS
from ..model.store import AddedNetwork, Store
from ..narration.lessons import LESSONS
from ..views.stills import Contents


def write_stills(folder: Path, added: Mapping[str, tuple[str, str]]) -> Index:
    """Write a file for each example and lesson on each kind of screen, with a still for each of its stops."""
    folder.mkdir()
    networks = {name: AddedNetwork(*network) for name, network in added.items()}
    titles = {
        "example": {name: example.title for name, example in (EXAMPLES | networks).items()},
        "lesson": {name: lesson.title for name, lesson in LESSONS.items()},
        "method": {name: method.title for name, method in METHODS.items()},
    }
    # The builder has no NumPy, so it cannot lay out a network that has no positions.
    placed = [name for name, (_, packed) in added.items() if known_layout(unpack_network(packed))]
    runs = [[{"example": name}] for name in (*EXAMPLES, *placed)]
    runs += [
        [{"lesson": name, **({"step": str(step)} if step else {})} for step in lesson.route]
        for name, lesson in LESSONS.items()
    ]
    places: dict[str, tuple[int, int]] = {}
    for number, views in enumerate(runs):
        store, stills = Store(networks), list[Contents]()
        for screen, size in SCREENS.items():
            stills = [still_at(store, f"#{urlencode(view)}", *size) for view in views]
            (folder / f"{number}-{screen}.json").write_text(json.dumps(stills), encoding="utf-8")
        for stop, (view, still) in enumerate(zip(views, stills, strict=True)):
            places[_key(view)] = number, stop
            # A link that holds its network has no entry, since its settings do not say which network that is.
            if view.get("example") not in networks:
                places[_key(decode(still["link"])[0])] = number, stop
    return Index(titles=titles, stills=places)


def _key(view: Mapping[str, object]) -> str:
    """Name a link's settings as static/stills.js does."""
    return "&".join(f"{name}={value}" for name, value in sorted(view.items()))
