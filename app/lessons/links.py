"""Links to a step, and links that hold a whole lesson: `#lesson-v1.LESSON` or `#lesson-v1.LESSON.VIEW`.

Each part is JSON, compressed by `pack_part`. VIEW is what is on screen, and without it the lesson opens at
its first stop. LESSON lists each network once, and each stop gives its network's position in that list.
"""

import json
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any
from urllib.parse import parse_qsl, unquote, urlencode

from bicrit_core.errors import InputError
from bicrit_core.formats.link import (
    DAMAGED,
    decode,
    encode,
    pack_network,
    pack_part,
    read_object,
    unpack_part,
)
from bicrit_core.network import Network

from .lesson import MOST_STOPS, VERSION, Lesson, Step, Stop

LESSON_PREFIX = "#lesson-v"


def read_step(fragment: str) -> Step:
    """Read `#v1.…`, or a written link such as `#example=figure3&method=misses`."""
    written = dict(parse_qsl(fragment.removeprefix("#")))
    if "example" in written:
        return Step(written)
    view, network = read_packed_link(fragment)
    return Step(view, pack_network(network) if network else "")


def read_packed_link(fragment: str) -> tuple[dict[str, str], Network | None]:
    view, network = decode(unquote(fragment) if fragment.startswith("#v") else fragment)
    return _settings(view), network


def step_link(step: Step) -> str:
    """Return a step's fragment. That of an example is written out, so that it can be read and changed."""
    return encode(dict(step.view), step.packed) if step.packed else f"#{urlencode(step.view, safe=',/')}"


def lesson_link(lesson: Lesson, view: Mapping[str, str] | None = None) -> str:
    parts = [_packed(lesson), *([] if view is None else [_pack(dict(view))])]
    return f"{LESSON_PREFIX}{VERSION}.{'.'.join(parts)}"


def read_lesson_link(fragment: str) -> tuple[Lesson, dict[str, str] | None]:
    version, *parts = unquote(fragment).strip().removeprefix(LESSON_PREFIX).split(".")
    if re.fullmatch("[1-9][0-9]{0,5}", version) and int(version) > VERSION:
        raise InputError(f"This lesson has version {version}, so it needs a newer Bicrit than this one.")
    if version != str(VERSION) or len(parts) not in (1, 2):
        raise InputError(DAMAGED)
    return _unpacked(parts[0]), _settings(read_object(unpack_part(parts[1]))) if parts[1:] else None


@lru_cache(maxsize=2)
def _packed(lesson: Lesson) -> str:
    networks = list(dict.fromkeys(stop.step.packed for stop in lesson.stops))
    stops = [
        [stop.heading, stop.words, dict(stop.step.view), networks.index(stop.step.packed), stop.plain]
        for stop in lesson.stops
    ]
    return _pack({"title": lesson.title, "summary": lesson.summary, "networks": networks, "stops": stops})


def _pack(data: Mapping[str, object]) -> str:
    return pack_part(json.dumps(data, ensure_ascii=False, separators=(",", ":")))


@lru_cache(maxsize=2)
def _unpacked(part: str) -> Lesson:
    def stop(position: int, fields: object, networks: list[Any]) -> Stop:
        match fields:
            case [str(heading), str(words), dict(view), int(network), bool(plain)] if (
                0 <= network < len(networks)
            ):
                step = Step(_settings(view), str(networks[network]))
                return Stop(heading, words, step, plain, place=f"Stop {position + 1} of the lesson")
        raise InputError(DAMAGED)

    match read_object(unpack_part(part)):
        case {"title": str(title), "summary": str(summary), "networks": list(networks), "stops": list(stops)}:
            if 0 < len(stops) <= MOST_STOPS:
                return Lesson(
                    title, summary, tuple(stop(*numbered, networks) for numbered in enumerate(stops))
                )
    raise InputError(DAMAGED)


def _settings(view: dict[str, Any]) -> dict[str, str]:
    if not all(isinstance(value, str) for value in view.values()):
        raise InputError("This link is damaged: it holds a setting that Bicrit does not write.")
    return view
