"""The claims that sentences make, by subject. Importing a module declares its claims."""

from . import algorithm2, arithmetic, epsilon, flows, pivots, practice, starts, statements, structures  # noqa: F401
from .reading import check_text

__all__ = ["check_text"]
