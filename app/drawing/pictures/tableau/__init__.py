"""A transport or assignment problem as a tableau: a row for each origin, a column for each destination."""

from .picture import draw_tableau, tableau_size
from .sides import is_transport

__all__ = ["draw_tableau", "is_transport", "tableau_size"]
