"""The explorer. Its one public call is `explore`; it needs the `app` extra."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bicrit_core import Network

    from .hosts.server import Notebook

__all__ = ["explore"]


def explore(network: "Network | None" = None, *, height: int = 720) -> "Notebook":
    """Return the explorer, opened at `network`, for a Jupyter notebook on this machine to show."""
    from .hosts.server import in_notebook

    return in_notebook(network, height)
