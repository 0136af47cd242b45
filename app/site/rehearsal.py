"""Uses the app as a visitor would, so that packing can see which parts of its libraries are needed."""

import codecs
import json
from typing import TYPE_CHECKING, Any

from ..hosts.worker import Worker

if TYPE_CHECKING:
    from ..hosts.session import Session

_SIZES = {name: [640, 400] for name in ("network", "scatter", "diagram")}
_WITHOUT_POSITIONS = (
    "from,to,upper,time,fuel,supply\na,b,2,1,2,\nb,c,2,1,2,\na,c,2,5,1,\na,,,,,2\nc,,,,,-2",
    "graph [ directed 1 node [ id 0 demand -1 ] node [ id 1 demand 1 ] edge [ source 0 target 1 cost 1 ] ]",
    '<graphml><key id="c" for="edge" attr.name="cost" attr.type="int"/><graph edgedefault="directed">'
    '<edge source="a" target="b"><data key="c">1</data></edge></graph></graphml>',
    "p min 3 3\nn 1 1\nn 3 -1\na 1 2 0 1 1 1\na 2 3 0 1 1 1\na 3 1 0 1 1 1",
)


def show_stills() -> Worker:
    """Do what the page does before Bokeh and Panel have arrived, with networks that need no layout."""
    codecs.lookup("cp437")  # Zip files need this codec, so it cannot itself be left in a zip for later.
    worker = Worker(json.dumps({"later": {}, "networks": {}, "lessons": {}}))
    for link in ("", "#lesson=epsilon"):
        batch = [("size", _SIZES), ("address", "http://localhost/"), ("link", link), ("go", "next")]
        _check(json.loads(worker.answer_with_still(json.dumps(batch))), link)
    return worker


def go_live(worker: Worker) -> "Session":
    for library in ("bokeh", "panel"):
        worker.import_library(library)
    worker.open_document()
    worker.exchange('{"events": []}')
    _send(worker.session, ("size", _SIZES), ("go", "next"), ("still", ""))
    return worker.session


def try_everything(session: "Session") -> None:
    from bicrit_core.formats.spreadsheets import workbook  # noqa: F401  (for its imports)
    from bicrit_core.generate import KINDS

    from ..export import EXPORTS
    from ..export.slides import SLIDES
    from ..methods import METHODS
    from ..views.dialogs import DIALOGS

    for name in METHODS:
        _send(session, ("link", f"#example=figure2&method={name}"))
    _send(session, ("link", "#example=figure2&method=misses&step=1"))
    _send(session, *(("export", name) for name in EXPORTS if not name.startswith(("polytope", "slides"))))
    _send(session, *(("handout", {"form": form, "last": "1"}) for form in SLIDES))
    _send(session, ("polytope", "on"), ("export", "polytope.svg"), *(("dialog", name) for name in DIALOGS))
    _send(session, ("draft-add", {"heading": "A", "words": "é"}), ("draft-hand-out", "link"))
    _send(session, ("draft-play", "0"), ("dialog", "draft"))
    form = {"roster": "Name,Email\né,a@b", "seed": "1", "aim": "front", "level": "short", "networks": "2"}
    mail = "MIME-Version: 1.0\nContent-Transfer-Encoding: quoted-printable\n\n<p>bicrit-receipt-1.a.b.c.end"
    _send(session, ("homework-set", form), ("homework-paste", {"receipts": mail}))
    _send(session, *(("homework-download", name) for name in ("sheets.html", "marks.xlsx")), ("dialog", ""))
    # Each kind of network runs different layout code.
    _send(session, *(("generate", {"kind": kind, "size": "", "seed": "1"}) for kind in KINDS))
    for text in _WITHOUT_POSITIONS:
        _send(session, ("paste", {"text": text}), ("reading-accept", ""))


def _send(session: "Session", *events: tuple[str, object]) -> None:
    for event in events:
        message = _check(session.send([event]), event)
        while message["reply"]["working"]:
            message = _check(session.send([]), event)


def _check(message: Any, event: object) -> Any:
    if message["reply"]["traceback"] or message["reply"]["refused"]:
        said = message["reply"]["traceback"] or message["contents"]["regions"].get("message")
        raise RuntimeError(f"The app failed at {event}: {said}")
    return message
