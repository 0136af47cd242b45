"""What can go wrong, each with a message that is fit to show to the user."""


class BicritError(Exception):
    """The base of every error that Bicrit raises on purpose. Its message is fit to show to a user.

    >>> from bicrit_core import generate
    >>> try:
    ...     generate("grid", 1)
    ... except BicritError as error:
    ...     print(error)
    The size must be a whole number from 2 to 200,000.
    """


class InputError(BicritError, ValueError):
    """A file, link or argument that cannot be used. The message names the place and the cause.

    >>> from bicrit_core import Network
    >>> Network(("a", "a"), (0, 0), ())
    Traceback (most recent call last):
    bicrit_core.errors.InputError: Two nodes are named a.
    """


class Infeasible(BicritError):
    """No flow exists. `nodes` holds the positions of the nodes that cannot send or receive enough.

    >>> from bicrit_core import Arc, Network, solve
    >>> try:
    ...     solve(Network(("a", "b"), (3, -3), (Arc(0, 1, 0, 2, 1, 1),)))
    ... except Infeasible as error:
    ...     print(error.nodes)
    (0,)
    """

    def __init__(self, message: str, nodes: tuple[int, ...] = ()) -> None:
        super().__init__(message)
        self.nodes = nodes


class Unbounded(BicritError):
    """A criterion falls without end round a cycle. `arcs` holds the positions of the cycle's arcs, in order.

    >>> from bicrit_core import Arc, Network, solve
    >>> try:
    ...     solve(Network(("a",), (0,), (Arc(0, 0, 0, None, -1, 1),)))
    ... except Unbounded as error:
    ...     print(error.arcs)
    (0,)
    """

    def __init__(self, message: str, arcs: tuple[int, ...] = ()) -> None:
        super().__init__(message)
        self.arcs = arcs
