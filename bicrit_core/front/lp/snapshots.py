"""Snapshots of a relaxation, which keep the open nodes of a search tree small when the network is large."""

from collections.abc import Callable
from copy import copy
from itertools import chain

from .relaxation import Relaxation

#: A relaxation with at most this many arcs is simply copied, which is quicker and takes little memory.
PLAIN_COPY_ARCS = 1000
#: The lists of a larger one are stored in chunks of this many entries, so that a pivot changes few chunks.
CHUNK = 64
_TREE_LISTS = (
    "residual_capacity",
    "lowers",
    "state",
    "parent",
    "parent_arc",
    "subtree_size",
    "thread",
    "reverse_thread",
    "last_descendant",
)
Snapshot = Callable[[], Relaxation]


class SnapshotStore:
    """Successive snapshots differ little, so each shares its unchanged chunks with the one before."""

    def __init__(self) -> None:
        self._last: dict[str, list[list[int]]] = {}

    def save(self, lp: Relaxation) -> Snapshot:
        """Return a function that restores the relaxation as it is now. It may be called only once."""
        if lp.tree.arc_count <= PLAIN_COPY_ARCS:
            clone = lp.copy()
            return lambda: clone
        stored = {name: self._share(name, getattr(lp.tree, name)) for name in _TREE_LISTS}
        pi1, pi2 = self._share("pi1", lp.pi1), self._share("pi2", lp.pi2)
        shell = copy(lp)
        shell.tree, shell.candidates, shell.pi1, shell.pi2 = copy(lp.tree), {}, [], []
        for name in stored:
            setattr(shell.tree, name, [])

        def restore() -> Relaxation:
            for name, chunks in stored.items():
                setattr(shell.tree, name, list(chain(*chunks)))
            shell.pi1, shell.pi2 = list(chain(*pi1)), list(chain(*pi2))
            shell.list_candidates()
            return shell

        return restore

    def _share(self, name: str, values: list[int]) -> list[list[int]]:
        chunks = [values[begin : begin + CHUNK] for begin in range(0, len(values), CHUNK)]
        previous = self._last.get(name, chunks)
        self._last[name] = [old if old == new else new for old, new in zip(previous, chunks, strict=True)]
        return self._last[name]
