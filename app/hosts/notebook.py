"""What `explore` returns."""

from functools import cached_property
from html import escape

from ..views.explorer import Explorer
from .server import serve_in_background


class NotebookExplorer(Explorer):
    """An explorer for notebooks, which Jupyter shows through Panel's own connection to the kernel.

    A front end that accepts only HTML gets an iframe of `url` instead.
    """

    @cached_property
    def url(self) -> str:
        """The address, on loopback, of a page that opens at this network."""
        return serve_in_background(self.network)

    def _repr_html_(self) -> str:
        return (
            f'<iframe src="{escape(self.url)}" title="Bicrit" width="100%" height="{self.height:d}" '
            'style="border:0" allow="clipboard-write"></iframe>'
        )
