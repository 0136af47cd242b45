"""A lesson as Markdown: `# Title`, then for each stop `## Heading`, a link, and its words.

The words are text, and no Markdown in them is interpreted. Besides the settings of a step, a stop's link may
have `plain=on` and `stop=N`, which set `Stop.plain` and `Stop.number`.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple
from urllib.parse import parse_qsl

from bicrit_core.errors import InputError
from bicrit_core.messages import quote

from .lesson import MOST_STOPS, VERSION, Lesson, Step, Stop
from .links import LESSON_PREFIX, read_lesson_link, read_step, step_link

_HEADING = re.compile(r" {0,3}(##?)(?:[ \t]+(.*))?")
_VERSION = re.compile(r"\s*<!--\s*bicrit lesson ([0-9]{1,6})\s*-->\s*", re.IGNORECASE)
#: A link that is bare, between angle brackets or backticks, or in the form [text](link). The groups are the
#: site's address and the fragment.
_LINK = re.compile(r"(?:\[[^\]]*\]\()?[<`]?([^\s#<`]*)(#[^\s>`]*?)[>`]?\)?")
#: A line of words that begins like this gets a backslash before it, so that it is not read as structure.
_SPECIAL = r"[^\S\n]*(?:#|\\|<!--)"
_FRAGMENT = r"#(?:v[0-9]+\.|example=|lesson[-=])"
#: A line of words that begins like this is a heading that lacks its space, or a link that lacks its heading.
_MISPLACED = re.compile(rf"##[^#\s]|{_FRAGMENT}")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]")


class _Section(NamedTuple):
    #: The number of the heading's line, from 1.
    line: int
    level: int
    heading: str
    body: list[str]


def as_heading(text: str) -> str:
    return " ".join(as_words(text).split())


def as_words(text: str) -> str:
    """Return text as a file keeps it: without control characters, or blank space at the ends of lines."""
    lines = (_UNPRINTABLE.sub(" ", line).rstrip() for line in re.split(r"\r\n|\r|\n", text))
    return "\n".join(lines).strip()


def is_lesson(text: str) -> bool:
    """A table may have remarks that begin with #, so a lesson must also hold a link."""
    return bool(
        re.match(r"\ufeff?\s*# ", text)
        and re.search(r"^## ", text, re.MULTILINE)
        and re.search(_FRAGMENT, text)
    )


def write_lesson(lesson: Lesson, site: str = "") -> str:
    blocks = [f"# {lesson.title}", f"<!-- bicrit lesson {VERSION} -->", _escaped(lesson.summary)]
    for stop in lesson.stops:
        view = {**stop.step.view, **({"plain": "on"} if stop.plain else {})}
        view |= {} if stop.number is None else {"stop": str(stop.number)}
        blocks += f"## {stop.heading}", site + step_link(stop.step._replace(view=view)), _escaped(stop.words)
    return "\n\n".join(filter(None, blocks)) + "\n"


def read_lesson(text: str, file: str, known: Mapping[str, Lesson], may_be_empty: bool = False) -> Lesson:
    """Read a lesson. Messages begin with `file`. A stop's link may lead into one of the `known` lessons."""

    def place(line: int) -> str:
        return f"{file}, line {line}"

    before, *sections = _sections(text, file)
    if any(before.body) or not sections or sections[0].level != 1 or not sections[0].heading:
        line = next((n for n, text in enumerate(before.body, 1) if text), sections[0].line if sections else 1)
        raise InputError(f"{place(line)}: a lesson begins with its title, as in “# Week 3”. Add that line.")
    title, *rest = sections
    if not rest and not may_be_empty:
        raise InputError(
            f"{place(title.line)}: no stop follows the title. Begin each stop with “## Heading”."
        )
    if len(rest) > MOST_STOPS:
        raise InputError(
            f"{place(rest[MOST_STOPS].line)}: a lesson has at most {MOST_STOPS} stops. Split it."
        )
    stops, sites = [], []
    for section in rest:
        if section.level == 1:
            raise InputError(
                f"{place(section.line)}: a lesson has one title. Begin a stop with “##”, not “#”."
            )
        if not section.heading:
            raise InputError(f"{place(section.line)}: the stop has no heading. Write one after the “##”.")
        offset = next((n for n, text in enumerate(section.body) if text), -1)
        at = place(section.line + 1 + offset)
        try:
            site, stop = _stop(section, offset, known)
        except InputError as error:
            raise InputError(f"{at}: {error}") from None
        for line, words in enumerate(section.body[offset + 1 :], section.line + offset + 2):
            if _MISPLACED.match(words):
                raise InputError(
                    f"{place(line)}: a new stop begins with “## Heading”, with a space. If this line belongs "
                    "to the words, put a backslash before it."
                )
        stops.append(replace(stop, place=at))
        sites += [site.partition("?")[0]] if re.match("https?://", site) else []
    lesson = Lesson(title.heading, _unescaped(title.body), tuple(stops), site="".join(sites[:1]))
    for position, stop in enumerate(stops):
        if lesson.position_of(number := lesson.number_at(position)) != position:
            raise InputError(f"{stop.place}: an earlier stop has the number {number}. Give this one another.")
    return lesson


def _sections(text: str, file: str) -> list[_Section]:
    """Cut a text at its headings. The first section is what comes before any heading."""
    sections = [_Section(0, 0, "", [])]
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text.removeprefix("\ufeff")), 1):
        if version := _VERSION.fullmatch(line):
            if int(version[1]) != VERSION:
                raise InputError(
                    f"{file}, line {number}: a lesson of version {version[1]} needs a newer Bicrit."
                )
            sections[-1].body.append("")
        elif heading := _HEADING.fullmatch(line):
            sections.append(_Section(number, len(heading[1]), as_heading(heading[2] or ""), []))
        else:
            sections[-1].body.append(line.rstrip())
    return sections


def _stop(section: _Section, offset: int, known: Mapping[str, Lesson]) -> tuple[str, Stop]:
    """Return the address before a stop's link, and the stop. The link is at `offset` in the body."""
    first = section.body[offset].strip() if offset >= 0 else ""
    if not (link := _LINK.fullmatch(first)) or not re.match("#(v[0-9]|lesson|.*=)", link[2]):
        found = f"{quote(first)} is not one" if first else "this one has none"
        raise InputError(f"a stop's first line is a link to a step, and {found}. Paste one from Copy link.")
    step, plain, number = _target(link[2], known)
    return link[1], Stop(section.heading, _unescaped(section.body[offset + 1 :]), step, plain, number)


def _target(fragment: str, known: Mapping[str, Lesson]) -> tuple[Step, bool, int | None]:
    """Return the step that a link shows, and `Stop.plain` and `Stop.number`.

    A link that was copied from within a lesson stands for just its step.
    """
    written = dict(parse_qsl(fragment[1:]))
    if written.keys() & {"saved", "given"}:
        raise InputError("this link does not hold its network, which is too large. Use a smaller one.")
    if fragment.startswith(LESSON_PREFIX):
        lesson, shown = read_lesson_link(fragment)
        stop = lesson.stops[lesson.position_of(_number((shown := dict(shown or {})).pop("stop", "0")))]
        example = {name: text for name, text in stop.step.view.items() if name == "example"}
        return stop.step._replace(view=example | shown) if shown else stop.step, stop.plain, None
    if "lesson" in written:
        lesson = lesson_named(written["lesson"], known)
        stop = lesson.stops[lesson.position_of(_number(written.get("step", "0")))]
        return stop.step, stop.plain, None
    step = read_step(fragment)
    view = dict(step.view)
    within_lesson, number, plain = view.pop("lesson", ""), view.pop("stop", ""), view.pop("plain", "")
    if plain not in ("", "on"):
        raise InputError(f"“plain” cannot be set to {quote(plain)}. Write plain=on, or leave it out.")
    if within_lesson:
        source = known.get(within_lesson)
        is_plain = source is not None and source.stops[source.position_of(_number(number or "0"))].plain
        return step._replace(view=view), is_plain, None
    return step._replace(view=view), bool(plain), _number(number) if number else None


def lesson_named(name: str, known: Mapping[str, Lesson]) -> Lesson:
    if name not in known:
        raise InputError(f"This site has no lesson called “{name[:40]}”. Check the name in the link.")
    return known[name]


def _number(text: str) -> int:
    if not re.fullmatch("[0-9]{1,9}", text):
        raise InputError(f"{quote(text)} is not the number of a stop. Write a whole number, from 0.")
    return int(text)


def _escaped(words: str) -> str:
    return re.sub(f"(?m)^(?={_SPECIAL})", r"\\", words)


def _unescaped(lines: Sequence[str]) -> str:
    return as_words("\n".join(re.sub(rf"^\\(?={_SPECIAL})", "", line) for line in lines))
