"""Exact bi-criteria minimum cost flow. The names below are the public interface; the modules are not."""

from .answers import Choice, choose, flows, leftovers, plan, records, solve, structures
from .errors import BicritError, Infeasible, InputError, Unbounded
from .formats import ReadingWarning, read
from .formats.frames import from_matrices, from_tables
from .formats.link import link
from .formats.network_writer import write
from .formats.networkx_graphs import from_networkx, to_networkx
from .front import Front, Point
from .generate import generate
from .network import Arc, Network
from .stating import describe, restate

__all__ = [
    "Arc",
    "BicritError",
    "Choice",
    "Front",
    "Infeasible",
    "InputError",
    "Network",
    "Point",
    "ReadingWarning",
    "Unbounded",
    "choose",
    "describe",
    "flows",
    "from_matrices",
    "from_networkx",
    "from_tables",
    "generate",
    "leftovers",
    "link",
    "plan",
    "read",
    "records",
    "restate",
    "solve",
    "structures",
    "to_networkx",
    "write",
]
