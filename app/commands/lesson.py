"""`bicrit lesson`: the link that plays a lesson, or its slides."""

import argparse
import re
from pathlib import Path

from bicrit_core.cli import output
from bicrit_core.errors import InputError
from bicrit_core.formats import load
from bicrit_core.formats.link import SAFE_LENGTH
from bicrit_core.formats.values.text import decode_text
from bicrit_core.messages import quote


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE.md", help="# Title, then for each stop ## Heading, a link and its words")
    add("-o", "--output", type=_path, metavar="OUT", help="write slides, as .html or as Beamer .tex")
    add(
        "--site",
        type=_address,
        metavar="URL",
        help="the address to put before links (default for slides: that in the file)",
    )
    parser.set_defaults(run=_lesson)


def _path(text: str) -> Path:
    if Path(text).suffix.lower() not in (".html", ".tex"):
        raise argparse.ArgumentTypeError(f"{quote(text)} must end in .html or .tex")
    return Path(text)


def _address(text: str) -> str:
    if not re.match("https?://", text):
        raise argparse.ArgumentTypeError(
            f"{quote(text)} is not an address such as https://example.org/bicrit/"
        )
    return text.partition("#")[0]


def _note(message: str) -> None:
    output.tell(f"note: {message}")


def _lesson(args: argparse.Namespace) -> int:
    from ..export.slides import SLIDES, make_deck
    from ..lessons.links import lesson_link
    from ..methods.stops import read_own_lesson
    from ..model.state import State
    from ..model.store import Store

    store = Store()
    lesson = read_own_lesson(store, decode_text(load(args.file), None, _note), args.file)
    if args.output is None:
        print(link := (args.site or "") + lesson_link(lesson))
        if len(link) > SAFE_LENGTH:
            _note(f"The link has {len(link):,} characters, and mail may cut off any over {SAFE_LENGTH:,}.")
        return output.ANSWERED
    store.surface.address = args.site or lesson.site
    deck = make_deck(store, State(lesson=lesson))
    text = SLIDES[f"slides{args.output.suffix.lower()}"](deck)
    try:
        args.output.write_text(text, encoding="utf-8")
    except OSError as error:
        raise InputError(f"Cannot write {args.output}: {error.strerror}.") from None
    if not store.surface.address:
        _note("The slides link to index.html beside them. Put them in your site's folder, or give --site.")
    if r"\foreign{" in text.partition(r"\begin{document}")[2]:
        _note("Some letters are not in TeX's own fonts. The file's first lines say what to do.")
    if not deck.complete:
        output.tell(f"incomplete: {deck.notes[-1]}")
    return output.ANSWERED if deck.complete else output.PARTIAL
