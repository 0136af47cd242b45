"""The public functions, which solve the user's problem and answer on the user's arcs and in the user's signs.

Each converts the problem to a plain one (see `Translation`), and converts the answer back.
"""

from .choice import Choice, choose
from .lists import flows, structures
from .points import solve
from .records import leftovers, plan, records

__all__ = ["Choice", "choose", "flows", "leftovers", "plan", "records", "solve", "structures"]
