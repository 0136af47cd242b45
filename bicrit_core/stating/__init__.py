"""The problem as the user states it, the plain network that is solved in its place, and the way back."""

from ..statement import PLAIN, Statement, Terminals
from .options import restate
from .translating import translate, translating
from .translation import Leftover, Shipment, Translation

__all__ = [
    "PLAIN",
    "Leftover",
    "Shipment",
    "Statement",
    "Terminals",
    "Translation",
    "restate",
    "translate",
    "translating",
]
