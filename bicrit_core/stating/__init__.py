"""The problem as the user states it, the plain network that is solved in its place, and the way back.

A problem is a network and a set of steps. Each kind of step has a file in `steps/`, and a place in the list
`STEPS` there. Everything else in this folder, and every reader and writer, works from that list.
"""

from .base.translation import Leftover, Shipment, Translation
from .describing import describe
from .restating import restate
from .translating import translate, translating

__all__ = ["Leftover", "Shipment", "Translation", "describe", "restate", "translate", "translating"]
