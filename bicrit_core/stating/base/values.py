"""The nodes and numbers in the options that state a problem."""

import re
from fractions import Fraction
from numbers import Rational

from ... import limits
from ...errors import InputError
from ...exact import Number, simplest
from ...messages import quote
from ...network import Network

#: Names longer than this are not compared in search of a misspelling, which takes quadratic time.
_LONGEST_COMPARED = 60
_DECIMAL = re.compile(
    rf"[-+]?[0-9]{{1,{limits.DIGITS}}}(\.[0-9]{{0,{limits.DECIMALS}}})?(e[-+][0-9]{{1,2}})?"
)


def decimal(value: object) -> Number | None:
    """Return a number or its text exactly, or None unless it is a decimal within the limits of a file.

    A float stands for the decimal that it prints as.
    """
    if isinstance(value, Rational) and not isinstance(value, bool):
        number = Fraction(int(value.numerator), int(value.denominator))
        storable = abs(number) < 10**limits.DIGITS and 10**limits.DECIMALS % number.denominator == 0
        return simplest(number) if storable else None
    text = str(value).strip().lower()
    return simplest(Fraction(text)) if _DECIMAL.fullmatch(text) else None


def unknown_node(network: Network, name: str, role: str) -> InputError:
    """Return the error for a name that no node has, with the name that may have been meant."""
    # Imported late, because importing this module is part of the page's start-up.
    from difflib import get_close_matches

    folded = {node.casefold(): node for node in network.nodes if len(node) <= _LONGEST_COMPARED}
    if close := get_close_matches(name.casefold()[:_LONGEST_COMPARED], folded, 1):
        advice = f" Did you mean {quote(folded[close[0]])}?"
    else:
        advice = f" Name one of its nodes, such as {quote(network.nodes[0])}." if network.nodes else ""
    return InputError(f"The {role} {quote(name)} is not a node of the network.{advice}")
