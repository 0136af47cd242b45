"""What can go wrong, each with a message that is fit to show to the user."""


class BicritError(Exception):
    """The base of every error that Bicrit raises on purpose."""


class InputError(BicritError, ValueError):
    """A file, link or argument that cannot be used. The message names the place and the cause."""


class Infeasible(BicritError):
    """No flow exists. `nodes` holds the positions of the nodes that cannot send or receive enough."""

    def __init__(self, message: str, nodes: tuple[int, ...] = ()) -> None:
        super().__init__(message)
        self.nodes = nodes


class Unbounded(BicritError):
    """A criterion falls without end. `arcs` holds the positions of the cycle's arcs, in order."""

    def __init__(self, message: str, arcs: tuple[int, ...] = ()) -> None:
        super().__init__(message)
        self.arcs = arcs
