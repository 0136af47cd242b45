"""The stored networks and their fronts, read without Bicrit's readers."""

from fractions import Fraction

from tests.core.known.make_fronts import NETWORKS, read_dimacs
from tests.support import make

NAMES = sorted(path.stem for path in NETWORKS.glob("*.min"))


def stored_path(name):
    return NETWORKS / f"{name}.min"


def stored_network(name):
    supplies, arcs = read_dimacs(stored_path(name))
    return make(
        supplies,
        [
            (tail + 1, head + 1, lower, upper, *(int(c) if c == int(c) else Fraction(c) for c in costs))
            for tail, head, lower, upper, *costs in arcs
        ],
    )


def stored_front(name):
    """[(y, kind)] by rising y1."""
    lines = (NETWORKS / f"{name}.front").read_text(encoding="ascii").splitlines()
    return [((Fraction(y1), Fraction(y2)), kind) for y1, y2, kind in map(str.split, lines)]
