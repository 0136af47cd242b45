"""The explorer. `Explorer` and `explore` are its public interface; they need the `app` extra."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bicrit_core import Network

    from .views.explorer import Explorer

__all__ = ["Explorer", "explore"]


def explore(network: "Network | None" = None, *, height: int = 720) -> "Explorer":
    """Return the explorer, opened at `network`, for a notebook to show.

    >>> from bicrit_core import generate
    >>> len(explore(generate("grid", 2), height=500).network.nodes)
    4
    """
    from .hosts.notebook import NotebookExplorer

    return NotebookExplorer(network, height=height)


def __getattr__(name: str) -> object:
    # Panel is imported only on demand, so that the site's builder and `bicrit serve --help` work without it.
    if name == "Explorer":
        from .views.explorer import Explorer

        return Explorer
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
