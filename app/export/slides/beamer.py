"""Slides as Beamer source, which pdfLaTeX, XeLaTeX and LuaLaTeX compile."""

import re
import unicodedata
from itertools import groupby
from urllib.parse import quote

from ...drawing.backends.tikz import COLOUR_DEFINITIONS, escape, tikz_picture
from ...drawing.scene import Scene
from .deck import Deck, Slide

_PREAMBLE = r"""% pdfLaTeX prints a letter that its fonts lack as a code point.
% For such letters use XeLaTeX or LuaLaTeX, and give \setsansfont below a font that has them.
\documentclass[aspectratio=169]{beamer}
\usepackage{tikz}
\ifdefined\Umathcode
  \usepackage{fontspec}
  \IfFontExistsTF{DejaVu Sans}{\setsansfont{DejaVu Sans}}{}
  \DeclareRobustCommand{\foreign}[2]{#1}
\else
  \DeclareRobustCommand{\foreign}[2]{#2}
\fi
\setbeamertemplate{navigation symbols}{}
\setbeamersize{text margin left=5mm,text margin right=5mm}
\setbeamerfont{frametitle}{size=\normalsize,series=\bfseries}
\setlength{\parskip}{2pt}"""
#: The width of the text on a slide, and the height that its pictures and words share, in millimetres.
_WIDTH, _HEIGHT = 148, 67
#: For each size of type: its command, the characters on a line, and the height of a line in millimetres.
_SIZES = ((r"\small", 88, 4.3), (r"\footnotesize", 98, 3.9), (r"\scriptsize", 110, 3.4), (r"\tiny", 145, 2.5))
#: Words are set smaller until they take no more than this height, in millimetres.
_MOST_WORDS = 26


def to_beamer(deck: Deck) -> str:
    opening = [rf"{{\Large\bfseries {_text(deck.title)}\par}}\bigskip", *_paragraphs(deck.notes)]
    lines = [
        _PREAMBLE,
        *COLOUR_DEFINITIONS,
        r"\begin{document}",
        r"\begin{frame}\centering",
        *opening,
        r"\end{frame}",
    ]
    for slide in deck.slides:
        lines += _frame(slide)
    return "\n".join([*lines, r"\end{document}", ""])


def _frame(slide: Slide) -> list[str]:
    share = 0.5 if slide.diagram else 1
    lines = [line for text in slide.paragraphs for line in text.split("\n") if line]
    for size, across, down in _SIZES:  # noqa: B007  (the last size that is tried is used)
        words_height = down * sum(1 + len(line) // int(across * share) for line in lines)
        if words_height <= _MOST_WORDS:
            break
    room = max(
        _HEIGHT / 2,
        _HEIGHT - max(words_height, _MOST_WORDS if slide.diagram else 0) - 4 * (len(slide.heading) // 75),
    )
    pictures = [_fitted(scene, _WIDTH / len(slide.pictures) - 2, room) for scene in slide.pictures]
    words = [
        rf"\begin{{minipage}}{{{share * _WIDTH - 2:g}mm}}{size}\setlength{{\parskip}}{{2pt}}",
        *_paragraphs(lines),
        r"\end{minipage}",
    ]
    if slide.diagram:
        words += [
            rf"\begin{{minipage}}{{{_WIDTH / 2 - 2:g}mm}}",
            _fitted(slide.diagram, _WIDTH / 2 - 2, _MOST_WORDS),
            r"\end{minipage}",
        ]
    address = re.sub("[#%&_]", r"\\\g<0>", quote(slide.link, safe=":/#?=&,%+").replace("~", "%7E"))
    return [
        rf"\begin{{frame}}[t]{{{_text(slide.heading)}}}",
        r"{\centering",
        *pictures,
        r"\par}",
        *words,
        rf"\par\hfill\href{{{address}}}{{\tiny\color{{bicrittree}}Open this step in Bicrit}}",
        r"\end{frame}",
    ]


def _fitted(scene: Scene, width: float, height: float) -> str:
    """Return a picture, scaled to the largest size within a width and a height in millimetres."""
    fitting = min(width, height * scene.width / scene.height)
    return "\n".join([rf"\resizebox{{{fitting:.1f}mm}}{{!}}{{%", *tikz_picture(scene), "}"])


def _paragraphs(texts: list[str]) -> list[str]:
    return [rf"{{{_text(line)}}}\par" for text in texts for line in text.split("\n") if line]


def _text(text: str) -> str:
    """Spell text in TeX. Letters that TeX's own fonts lack are also given as they are, for other engines."""
    parts = []
    characters = re.findall("c̄|.", unicodedata.normalize("NFC", text.replace("\t", " ")))
    for lacking, run in groupby(characters, key=lambda character: "[U+" in escape(character)):
        raw = "".join(run)
        breakable = escape(raw).replace("][", r"]\allowbreak[")
        parts.append(rf"\foreign{{{raw}}}{{{breakable}}}" if lacking else escape(raw))
    return "".join(parts)
