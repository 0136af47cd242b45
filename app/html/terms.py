"""Text whose terms carry their meanings, which static/view/terms.js shows on hover, tap or focus."""

from ..narration.terms import split_terms
from .markup import Html, join, tag


def explained(text: str, seen: set[str] | None = None) -> Html:
    """Return the text as HTML, with the first use of each glossary term in a span that holds its meaning.

    Terms named in `seen` are skipped, and each newly wrapped term is added to it. The meaning is an
    attribute, so the text stays as it is for screen readers and for scripts that read it.
    """
    seen = set() if seen is None else seen
    parts: list[str] = []
    for piece, term in split_terms(text):
        if term is None or term.name in seen:
            parts.append(piece)
        else:
            seen.add(term.name)
            parts.append(tag("span", piece, class_="term", tabindex=0, aria_description=term.meaning))
    return join(parts)
