"""The events that any method or view may send. An event that only one method uses is declared with it."""

from typing import NamedTuple

from . import readers
from .event import Event

# Moving through the steps
GO = Event("go", readers.one_of("first", "back", "next", "last"))
STEP = Event("step", readers.natural)
#: Go to a step of the method itself. Within a lesson this differs from `STEP`, which goes to a lesson's stop.
ROW = Event("row", readers.natural)
METHOD = Event("method", readers.identifier)
#: Begin another method. The value is a query string with the method's name and some of its options.
BEGIN = Event("begin", readers.text)
LESSON = Event("lesson", readers.text)
END_LESSON = Event("end-lesson", readers.nothing)

# Looking closer
POINT = Event("point", readers.point)
FLOW = Event("flow", readers.several(readers.integer))
STS = Event("sts", readers.arc_states)
TAB = Event("tab", readers.identifier)
PAGE = Event("page", readers.natural)
FOCUS = Event("focus", readers.one_of("", "network", "scatter", "side"))
#: Two corners in the picture of criterion space, or none to zoom out.
ZOOM = Event("zoom", readers.several(readers.length, lambda corners: len(corners) == 4))
ESCAPE = Event("escape", readers.nothing)
#: A click on an arc or a node, given by its index. The present method decides what the click does.
ARC = Event("arc", readers.integer)
NODE = Event("node", readers.natural)
UNDO = Event("undo", readers.nothing)
REDO = Event("redo", readers.nothing)

# The page's tools
DIALOG = Event("dialog", readers.identifier)
DISMISS = Event("dismiss", readers.nothing)
CANCEL = Event("cancel", readers.nothing)
RESUME = Event("resume", readers.nothing)
COPIED = Event("copied", readers.nothing)
EXPORT = Event("export", readers.identifier)
LINK = Event("link", readers.text)


class Cell(NamedTuple):
    """The `data-cell` attribute that identifies a field or a slider, and the value entered in it."""

    cell: str
    text: str


read_cell = readers.record(Cell, cell=readers.text, text=readers.text)
