"""The public calls. Each translates the problem, has it solved, and answers in the user's terms."""

from .lists import flows, structures
from .points import choose, solve
from .records import leftovers, plan, records

__all__ = ["choose", "flows", "leftovers", "plan", "records", "solve", "structures"]
