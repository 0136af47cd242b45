"""Exact bi-criteria minimum cost flow. The names below are the public interface; the modules are not."""

from .errors import BicritError, Infeasible, InputError, Unbounded
from .formats import read, write
from .formats.link import link
from .formats.networkx_graphs import from_networkx, to_networkx
from .front import Front, Point, solve
from .generate import generate
from .listing import flows, structures
from .network import Arc, Network

__all__ = [
    "Arc",
    "BicritError",
    "Front",
    "Infeasible",
    "InputError",
    "Network",
    "Point",
    "Unbounded",
    "flows",
    "from_networkx",
    "generate",
    "link",
    "read",
    "solve",
    "structures",
    "to_networkx",
    "write",
]
