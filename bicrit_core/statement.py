"""How a network is to be read, where that differs from a plain minimum cost flow problem."""

from dataclasses import dataclass
from typing import NamedTuple

from .errors import InputError


class Terminals(NamedTuple):
    """Send `amount` from `source` to `sink`, given by their positions. None means the greatest amount."""

    source: int
    sink: int
    amount: int | None = 1


@dataclass(frozen=True)
class Statement:
    """The default is the plain problem: minimise both criteria, on directed arcs, meeting every supply.

    - `maximise` says of each criterion whether it is maximised.
    - If `unbalanced`, as much is shipped as the smaller side has, and the larger side's amounts are limits.
    - `terminals` take the place of the network's supplies.
    - So does `assignment`: each tail of an arc supplies one unit, and each head demands one.
    - If `undirected`, each arc may be used either way, and its flow is negative from head to tail.
    """

    maximise: tuple[bool, bool] = (False, False)
    unbalanced: bool = False
    terminals: Terminals | None = None
    assignment: bool = False
    undirected: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.maximise, tuple) or len(self.maximise) != 2:
            raise InputError("A statement's maximise is a pair, with True or False for each criterion.")
        if set(map(type, (*self.maximise, self.unbalanced, self.assignment, self.undirected))) != {bool}:
            raise InputError("Maximise, unbalanced, assignment and undirected are each True or False.")
        if self.assignment and self.terminals:
            raise InputError("An assignment has its own supplies, so it takes no source and sink. Drop one.")
        if self.assignment and self.undirected:
            raise InputError("An assignment leads from one side to the other, so it cannot be undirected.")
        if self.terminals is not None:
            self._check_terminals(self.terminals)

    @property
    def plain(self) -> bool:
        return self == PLAIN

    @property
    def signs(self) -> tuple[int, int]:
        """What each criterion is multiplied by so that it is minimised."""
        return -1 if self.maximise[0] else 1, -1 if self.maximise[1] else 1

    @staticmethod
    def _check_terminals(terminals: Terminals) -> None:
        if not isinstance(terminals, Terminals) or set(map(type, terminals[:2])) != {int}:
            raise InputError("The source and the sink are given as Terminals, by the positions of the nodes.")
        source, sink, amount = terminals
        if source == sink:
            raise InputError("The source and the sink are the same node. Choose two different ones.")
        if amount is not None and (type(amount) is not int or amount < 0):
            raise InputError(f"The amount to send is a whole number, 0 or more, or max, not {amount!r}.")


PLAIN = Statement()
