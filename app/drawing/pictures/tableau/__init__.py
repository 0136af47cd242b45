"""A transport or assignment problem as a tableau: a row for each origin, a column for each destination."""

from .picture import draw_tableau, tableau_size
from .sides import has_tableau

__all__ = ["draw_tableau", "has_tableau", "tableau_size"]
