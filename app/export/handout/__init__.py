"""A run of a method, or a lesson, as one printable HTML file."""

from .document import write_handout
from .request import FORMS, HANDOUT, Request, forms_offered

__all__ = ["FORMS", "HANDOUT", "Request", "forms_offered", "write_handout"]
