"""Slides as one HTML file, which needs neither Python nor a connection."""

from ...drawing.backends.svg import to_svg
from ...drawing.scene import Scene
from ...html import assets
from ...html.markup import Html, tag
from .deck import Deck, Slide

#: Words of more characters than this are set smaller, in proportion to the square root of their length.
_MOST_AT_FULL_SIZE = 330


def to_page(deck: Deck) -> str:
    opening = tag("section", tag("h1", deck.title, dir="auto"), *_paragraphs(deck.notes), class_="title")
    slides = (_slide(slide, f"{number} of {len(deck.slides)}") for number, slide in enumerate(deck.slides, 1))
    head = tag(
        "head",
        Html('<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'),
        Html('<link rel="icon" href="data:,">'),
        tag("title", deck.title),
        tag("style", Html(assets.text("slides.css"))),
    )
    script = tag("script", Html(assets.text("slides.js")))
    return "<!doctype html>" + tag("html", head, tag("body", opening, *slides, script)) + "\n"


def _slide(slide: Slide, count: str) -> Html:
    length = sum(len(text) + 60 * text.count("\n") for text in slide.paragraphs) * (2 if slide.diagram else 1)
    size = min(1, (_MOST_AT_FULL_SIZE / max(1, length)) ** 0.5)
    words = tag("div", *_paragraphs(slide.paragraphs), style=f"font-size:{max(0.5, size):.2f}em")
    live = tag("a", "Open this step in Bicrit", href=slide.link, target="_blank", rel="noopener")
    return tag(
        "section",
        tag("h2", slide.heading, dir="auto"),
        tag("div", *map(_figure, slide.pictures), class_="pictures"),
        tag("div", words, slide.diagram and _figure(slide.diagram), class_="words"),
        tag("footer", live, tag("span", count)),
    )


def _paragraphs(texts: list[str]) -> list[Html]:
    return [tag("p", text, dir="auto") for text in texts]


def _figure(scene: Scene) -> Html:
    return tag("figure", Html(to_svg(scene, inline=True)))
