"""The stills that the site holds ready, so that an example or a lesson shows before Python has started."""

import json
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import urlencode

from bicrit_core.examples import EXAMPLES
from bicrit_core.formats.link import decode, unpack_network

from ..drawing.geometry.layout.cache import known_layout
from ..hosts.document import SCREENS, Index, still_at
from ..lessons import Step
from ..methods import METHODS
from ..model.store import Store
from ..views.stills import Contents


def write_stills(folder: Path, site: Store) -> Index:
    """Write a file for each example and lesson on each kind of screen, with a still for each of its stops.

    `site` holds the networks and the lessons that the site adds.
    """
    folder.mkdir()
    networks = site.added
    titles = {
        "example": {name: example.title for name, example in (EXAMPLES | dict(networks)).items()},
        "lesson": {name: lesson.title for name, lesson in site.lessons.items()},
        "method": {name: method.title for name, method in METHODS.items()},
    }

    def placed(step: Step) -> bool:
        """The builder has no NumPy, so it cannot lay out a network that has no positions."""
        name = step.view.get("example", "")
        packed = networks[name].packed if name in networks else step.packed
        return not packed or bool(known_layout(unpack_network(packed)))

    runs = [[{"example": name}] for name in (*EXAMPLES, *networks) if placed(Step({"example": name}))]
    for name, lesson in site.lessons.items():
        if all(placed(stop.step) for stop in lesson.stops):
            numbers = map(lesson.number_at, range(len(lesson.stops)))
            runs.append([{"lesson": name, **({"step": str(step)} if step else {})} for step in numbers])
    places: dict[str, tuple[int, int]] = {}
    for number, views in enumerate(runs):
        store, stills = Store(networks, site.lessons), list[Contents]()
        for screen, size in SCREENS.items():
            stills = [still_at(store, f"#{urlencode(view)}", *size) for view in views]
            (folder / f"{number}-{screen}.json").write_text(json.dumps(stills), encoding="utf-8")
        for stop, (view, still) in enumerate(zip(views, stills, strict=True)):
            places[_key(view)] = number, stop
            # A link that holds its network has no entry, since its settings do not say which network that is.
            if "example" in (settings := decode(still["link"])[0]):
                places[_key(settings)] = number, stop
    return Index(titles=titles, stills=places)


def _key(view: Mapping[str, object]) -> str:
    """Name a link's settings as static/stills.js does."""
    return "&".join(f"{name}={value}" for name, value in sorted(view.items()))
