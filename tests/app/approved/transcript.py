"""A session that writes down what changes on the page after each event."""

import json
import re
from html import unescape
from itertools import islice

from bicrit_app.export import offered
from bicrit_app.model.frame import Table
from bicrit_app.model.scenes import PICTURES
from bicrit_app.views.feed import Feed
from bicrit_app.views.stills import layout_named
from bicrit_core import Network, link
from tests.app.session import Session
from tests.approving import digest

#: A longer text is cut. Its digest still covers all of it.
_LONGEST = 420


def readable(html):
    """The words of some HTML, with a bar between cells, controls and paragraphs."""
    html = re.sub(r"<svg.*?</svg>|<option(?![^>]*selected).*?</option>", "", html)
    html = re.sub(r'<input[^>]* value="([^"]*)"[^>]*>', r"[\1]", html)
    html = re.sub(r"</(td|th|button|label|p|h2|h3|li|select|div)>", "|", html)
    text = " ".join(unescape(re.sub("<[^>]*>", "", html)).split())
    return _cut(re.sub(r"\s*\|[|\s]*", " | ", text).strip(" |"))


def _cut(text):
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"


def _downloaded(text):
    return readable(text.partition("<body>")[2]) if "<body>" in text else _cut(repr(text))


class Transcript:
    """Words and numbers are written out. Markup and shapes get a digest; the link shows them in the page."""

    def __init__(self, start="", networks=None):
        self.session, self._lines, self._said = Session("", networks), [], {}
        store, self._plots = self.session.store, {name: {} for name in PICTURES}
        self._feed = Feed(store, layout_named("page"), store.surface, self._take)
        self.send("link", link(start) if isinstance(start, Network) else start)

    def __str__(self):
        return "\n".join(self._lines).strip() + "\n"

    def send(self, event, value=""):
        self.session.send(event, value)
        return self.note(f"{event} {str(value)[:60]}")

    def each(self, event, *values):
        for value in values:
            self.send(event, value)
        return self

    def walk(self, most=None):
        """Press Next until the last step, or so many times."""
        for _ in islice(self.session.steps(), 1, most and most + 1):
            self.note("go next")
        return self

    def export(self, *names):
        """Download these files, or all that are on offer."""
        return self.each("export", *(names or offered(self.session.store)))

    def note(self, action):
        session, store = self.session, self.session.store
        self._lines += ["", f"> {action}".rstrip()]
        self._say("link", re.sub(r"(?<=^#v\d\.).*", "…", session.link) + f" {store.state.to_view()}")
        for name in ("summary", "message", "note", "timeline", "narration", "aside", "controls", "dialog"):
            self._say(name, readable(session.regions[name]))
        self._say("details", readable(session.regions["details"]))
        for name in ("network", "scatter"):
            keys = session.regions[f"{name}-legend"].partition("</div>")[0]
            self._say(f"{name} legend", readable(keys.replace("</span>", "|")))
        for name, scene in session.scenes.items():
            self._say(f"{name} shows", _cut(" ".join(text.text for text in scene.texts)) if scene else "")
        for effect in session.effects:
            details = {key: value for key, value in effect.items() if key != "text"}
            self._lines.append(f"asks for {details}: {_downloaded(effect['text'] or '')} {digest(effect)}")
        session.effects.clear()
        # Drawing the Map starts work, so it is left to the steps that show it.
        tabs = [tab for name, tab in store.frame.tabs.items() if name != "map"]
        drawn = [
            (*tab[2:], tab.render(None) if isinstance(tab, Table) else tab.draw(500, 200)) for tab in tabs
        ]
        digests = {
            "markup": [session.regions, session.flags, store.readdress],
            "tabs": drawn,
            **{name: [session.scenes[name], parts] for name, parts in self._plots.items()},
        }
        self._lines.append(", ".join(f"{name} {digest(value)}" for name, value in digests.items()))
        return self

    def _take(self, message):
        """Keep what a browser would have been sent for its plots."""
        for name, picture in json.loads(message)["contents"]["pictures"].items():
            self._plots[name] |= picture["parts"]

    def _say(self, name, text):
        if text != self._said.get(name, ""):
            self._lines.append(f"{name}: {text}".rstrip())
        self._said[name] = text
