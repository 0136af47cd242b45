"""The public functions, which solve the user's problem and answer on the user's arcs and in the user's signs.

Each converts the problem to a plain one (see `Translation`), and converts the answer back.
"""

from .lists import flows, structures
from .points import choose, solve
from .records import leftovers, plan, records

__all__ = ["choose", "flows", "leftovers", "plan", "records", "solve", "structures"]
