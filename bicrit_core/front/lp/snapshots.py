"""Keeping the open nodes of a search tree small when the network is large."""

from collections.abc import Callable
from copy import copy
from itertools import chain

from .relaxation import Relaxation

#: A relaxation with no more arcs than this is simply copied.
SMALL = 1000
CHUNK = 64
_TREE_LISTS = ("room", "lowers", "entry", "parent", "link", "size", "after", "before", "last")
Parked = Callable[[], Relaxation]


class Parking:
    """Nodes parked in turn differ little, so they share every chunk of their lists that is equal."""

    def __init__(self) -> None:
        self._last: dict[str, list[list[int]]] = {}

    def park(self, lp: Relaxation) -> Parked:
        """Return a function that gives, once, a copy of the relaxation as it is now."""
        if lp.tree.arc_count <= SMALL:
            twin = lp.copy()
            return lambda: twin
        stored = {name: self._share(name, getattr(lp.tree, name)) for name in _TREE_LISTS}
        pi1, pi2 = self._share("pi1", lp.pi1), self._share("pi2", lp.pi2)
        shell = copy(lp)
        shell.tree, shell.offers, shell.pi1, shell.pi2 = copy(lp.tree), {}, [], []
        for name in stored:
            setattr(shell.tree, name, [])

        def give_back() -> Relaxation:
            for name, chunks in stored.items():
                setattr(shell.tree, name, list(chain(*chunks)))
            shell.pi1, shell.pi2 = list(chain(*pi1)), list(chain(*pi2))
            shell.list_offers()
            return shell

        return give_back

    def _share(self, name: str, values: list[int]) -> list[list[int]]:
        chunks = [values[begin : begin + CHUNK] for begin in range(0, len(values), CHUNK)]
        olds = self._last.get(name, chunks)
        self._last[name] = [old if old == new else new for old, new in zip(olds, chunks, strict=True)]
        return self._last[name]
