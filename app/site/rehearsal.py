"""Uses the app as a visitor would, so that packing can see which parts of its libraries are needed."""

import codecs
import json
from typing import Any

from ..hosts import worker

_SIZES = {name: [640, 400] for name in ("network", "scatter", "graph")}
_WITHOUT_POSITIONS = (
    "from,to,upper,time,fuel,supply\na,b,2,1,2,\nb,c,2,1,2,\na,c,2,5,1,\na,,,,,2\nc,,,,,-2",
    "p min 3 3\nn 1 1\nn 3 -1\na 1 2 0 1 1 1\na 2 3 0 1 1 1\na 3 1 0 1 1 1",
)


def start() -> Any:
    codecs.lookup("cp437")  # The worker unpacks start.zip first, and zip files spell their names in this.
    explorer = worker.start(json.dumps({"later": {}, "networks": {}}), lambda text, share: None)
    explorer.opening()
    _send(explorer, ("size", _SIZES), ("link", ""), ("go", "next"))
    return explorer


def try_everything(explorer: Any) -> None:
    from bicrit_core.formats import workbook  # noqa: F401  (for its imports)

    from ..export import EXPORTS
    from ..methods import MODES
    from ..views.dialogs import DIALOGS

    _send(explorer, *(("method", name) for name in MODES), ("method", "misses"))
    _send(explorer, *(("export", name) for name in EXPORTS), *(("dialog", name) for name in DIALOGS))
    _send(explorer, *(("paste", {"text": text}) for text in _WITHOUT_POSITIONS))


def _send(explorer: Any, *events: tuple[str, object]) -> None:
    for event in events:
        reply = json.loads(explorer.exchange(json.dumps([event])))
        while reply["working"] and not reply["fault"]:
            reply = json.loads(explorer.exchange("[]"))
        if reply["fault"] or explorer.store.message:
            raise RuntimeError(f"The app failed at {event}: {reply['fault'] or explorer.store.message}")
