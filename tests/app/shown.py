"""Reading what a user sees: tables by their headings, and scenes by their tags."""

import re
from bisect import bisect
from fractions import Fraction
from html import unescape
from itertools import count
from math import dist

from bicrit_app.model.frame import Diagram, Table

NUMBER = r"∞|−?[0-9]+(?:\u202f[0-9]{3})*(?:[./][0-9]+)?"
_NUMBER = re.compile(NUMBER)


def numbers(text):
    """Every number in a text, exactly. An unlimited amount is None."""
    return tuple(
        None if n == "∞" else Fraction(n.replace("−", "-").replace("\u202f", ""))
        for n in _NUMBER.findall(text)
    )


def number(text):
    assert _NUMBER.fullmatch(text), text
    return numbers(text)[0]


def paragraphs(html):
    """The text of some HTML, with a line for each heading and paragraph. Controls are left out."""
    html = re.sub(r"<button[^>]*data-event.*?</button>|<(small|select|svg)\b.*?</\1>", "", html or "")
    text = re.sub("<[^>]*>", "", re.sub(r"</(h2|p|div)>", "\n", html.replace('<span class="set">', " ")))
    return "".join(f"{line.strip()}\n" for line in unescape(text).splitlines() if line.strip())


def rows(html):
    """A table as a dictionary for each row, from heading to text. A field gives its value."""

    def cells(part, element):
        found = re.findall(f"<{element}(?: [^>]*)?>(.*?)</{element}>", part)
        typed = (re.sub('<input[^>]* value="([^"]*)"[^>]*>', r"\1", cell) for cell in found)
        return [unescape(re.sub("<[^>]*>", "", cell)).strip() for cell in typed]

    head, *body = re.findall("<tr.*?</tr>", html)
    return [dict(zip(cells(head, "th"), cells(row, "td"), strict=True)) for row in body]


def tables(frame):
    """The rows of each of a frame's tables, from all its pages, by the key of its tab."""
    found = {}
    for key, tab in frame.tabs.items():
        last = None
        for page in count() if isinstance(tab, Table) else ():
            if (html := tab.render(page)) == last or "<table" not in html:
                break
            found[key], last = found.get(key, []) + rows(html), html
    return found


def diagrams(frame):
    """Each of a method's own diagrams, with room for all its labels. test_polytope.py checks the Map."""
    own = {key: tab for key, tab in frame.tabs.items() if isinstance(tab, Diagram) and key != "map"}
    return {key: Picture(tab.draw(1600, 700)) for key, tab in own.items()}


def nearest(places, place):
    return min(range(len(places)), key=lambda i: dist(places[i], place))


def svg_labels(html):
    """The lines of each arc's label in the first picture of some HTML, by the position of the arc."""
    groups = re.findall(r'<g data-label="([0-9]+)">(.*?)</g>', html.partition("</svg>")[0])
    return {int(arc): [*map(unescape, re.findall("<text[^>]*>(.*?)</text>", text))] for arc, text in groups}


class Picture:
    """All that the tests of numbers know about how a scene is put together."""

    def __init__(self, scene):
        self._scene = scene

    def texts(self, tag):
        return [text.text for text in self._scene.texts if text.tag == tag]

    def cells(self, kind):
        """A tableau's texts of one kind, by the names that head the row and the column where they stand."""
        rules = [line.points for line in self._scene.backdrop if not line.tag]
        xs, ys = (sorted(start[k] for start, end in rules if start[k] == end[k]) for k in (0, 1))
        heads = {
            (bisect(ys, text.y), bisect(xs, text.x)): text.text
            for text in self._scene.texts
            if text.tag in ("node", "margin")
        }
        texts = [text for text in self._scene.texts if text.tag.partition(" ")[0] == kind]
        found = {(heads[bisect(ys, text.y), 0], heads[0, bisect(xs, text.x)]): text.text for text in texts}
        assert len(found) == len(texts)
        return found

    def chips(self):
        """The fill and the edge of each chip in a tableau, by the name of its arc."""
        return {box.tag: (box.fill, box.edge) for box in self._scene.boxes}

    def tags(self, *layers):
        return [shape.tag for layer in layers for shape in getattr(self._scene, layer) if shape.tag]

    def arcs(self):
        """The style of each arc, by its name."""
        return dict(tag.rsplit(" ", 1) for tag in self.tags("heads"))

    def arrow_ends(self):
        """The nodes nearest to the start and to the tip of each arrow, by the position of its arc."""
        centres = [node[:2] for node in self._scene.nodes]
        return {
            line.part.position: (nearest(centres, line.points[0]), nearest(centres, head.points[0]))
            for line in self._scene.lines
            for head in self._scene.heads
            if line.part and head.tag == line.tag
        }

    def height_of(self, tag):
        """The y of the last point of the line with this tag."""
        (line,) = (line for line in self._scene.lines if line.tag == tag)
        return line.points[-1][1]

    def cycle_arcs(self):
        return [tag.removeprefix("cycle ") for tag in self.tags("backdrop") if tag.startswith("cycle ")]

    def rays(self):
        return [tag.removeprefix("ray ") for tag in self.tags("heads")]

    def items(self):
        """The tags of a diagram's chips or nodes."""
        return self.tags("boxes", "points")

    def lines(self, tag):
        """Whether each line with this tag is "solid" or "dashed"."""
        lines = (line for line in (*self._scene.backdrop, *self._scene.lines) if line.tag == tag)
        return ["dashed" if line.stroke.dash else "solid" for line in lines]

    def tally_feet(self):
        """The points written under a tally whose chips have no labels."""
        values = [number(text) for text in self.texts("")]
        return list(zip(values[::2], values[1::2], strict=True))

    def tips(self):
        return {target.tip for target in self._scene.targets}

    def points(self):
        return [marker for marker in self._scene.points if marker.tag]

    def markers(self, tag):
        return [marker for marker in self._scene.markers if marker.tag == tag]

    def ticks(self, axis):
        """The value and the place of each tick on the axis "x" or "y"."""
        ticks = (text for text in self._scene.texts if text.tag == f"tick {axis}")
        return [(number(tick.text), getattr(tick, axis)) for tick in ticks]
