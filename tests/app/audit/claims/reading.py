"""Reading sentences as claims, each of which must hold.

A claim is a template and a test. In the template, `{n}` and its like stand for values, `<a|b>` for a choice
of words, and `^` and `$` for the ends of a heading or a paragraph. The test gets the step, and then each
value and each choice in turn.

Whatever no claim or rule covers must not match `_NEEDS_A_CLAIM`. So a new sentence with a number, an arc or
one of those words fails the audit until it has a claim. Claims are tried in the order of their declaration,
which matters where one leaves a value in the step's `memory` for another.
"""

import re
from collections import Counter
from typing import NamedTuple

from tests.app.shown import NUMBER, numbers

_ARC = r"\([^(), ]+,[^(), ]+\)(?:#[0-9]+)?"
_VECTOR = rf"\((?:{NUMBER})(?:, (?:{NUMBER}))*\)|{NUMBER}"
_DECIMAL = r"−?[0-9]+(?:\.[0-9]+)?"
#: After an operator, a negative number must be in brackets.
_OPERAND = r"[0-9]+(?:\.[0-9]+)?|\(−[0-9]+(?:\.[0-9]+)?\)"
_NAME = r"F?[0-9]+[a-z]{0,2}\b"
_NODE = r"(?!and\b)\w+"
_MORE = r"(?:… )?([0-9]+) more|…"
#: Text that matches this states something: it has an arc, a number, a set, or a word that gives a verdict.
_NEEDS_A_CLAIM = re.compile(
    rf"{_ARC}|[0-9∞+−≤≥<>]|\b[LU]\b|J[₁₂₃]|(?i:\b(?:(?:in)?eligible|optimal|optimum|(?:in)?efficient|"
    r"dominate[sd]?|extreme|(?:un)?supported|basic|intermediate|degenerate|(?:in)?feasible|unbounded|rises?|"
    r"falls?|raises?|lowers?|upper|breakpoint|leaves|flips?|stock|short|least|largest|full|empty|missed|"
    r"reached|fractional|pruned|negative|positive|zero|ties?|changes?|stays?|better|worse|cheaper)\b)"
)


class Listed(NamedTuple):
    """The items of a list in a sentence. A long one names only some, and says how many it leaves out."""

    items: list
    left_out: int | None

    def is_all_of(self, expected):
        named, expected = Counter(self.items), Counter(list(expected))
        rest = expected.total() - named.total()
        return named <= expected and (rest > 0 if self.left_out is None else rest == self.left_out)


def _arc(step, text):
    return step.network.arc_names.index(text)


def _list_of(item, read):
    """A list with commas, semicolons or "and" between its items, or an empty one."""

    def read_all(step, text):
        more = re.search(rf"(?:{_MORE})$", text)
        named = re.findall(f"(?:^|(?<= ))(?:{item})", text[: more.start()] if more else text)
        return Listed([read(step, one) for one in named], (more[1] and int(more[1])) if more else 0)

    ending = _MORE.replace("([0-9]+)", "[0-9]+")
    return rf"(?:(?:{item})(?:(?:, | and |; or |; )(?:{ending}|{item}))*)?", read_all


#: For each placeholder, its pattern and how its text is read.
_VALUES = {
    "n": (NUMBER, lambda step, text: numbers(text)[0]),
    "v": (_VECTOR, lambda step, text: numbers(text)),
    "arc": (_ARC, _arc),
    "node": (_NODE, lambda step, text: step.network.nodes.index(text)),
    "name": (_NAME, lambda step, text: text),
    "sts": (_NAME, lambda step, text: step.answers.named[text]),
    "word": (r"−?\w[\w -]*?", lambda step, text: text),
    "rest": (".+?", lambda step, text: text),
    "optional": (f"(?:{NUMBER})?", lambda step, text: numbers(text)[0] if text else None),
    "extremes": ("all|[0-9]+", lambda step, text: text),
    "relation": ("[<=>] 0", lambda step, text: text),
    "decimal": (_DECIMAL, lambda step, text: numbers(text)[0]),
    "operand": (_OPERAND, lambda step, text: numbers(text)[0]),
    "room": (f"∞|{_DECIMAL} − (?:{_OPERAND})", lambda step, text: numbers(text)),
    "route": (
        f"{_NODE}(?: → {_NODE})+",
        lambda step, text: [step.network.nodes.index(name) for name in text.split(" → ")],
    ),
}
_VALUES |= {f"{key}s": _list_of(*_VALUES[key]) for key in ("n", "v", "arc", "node", "sts")}
_CLAIMS = []
_RULES = []


def _compiled(template):
    """The pattern of a template, with a group for each value, and the reader of each group."""
    parts, readers = [], []
    for piece in re.split(r"(\{\w+\}|<[^<>]*\|[^<>]*>|^\^|\$$)", template):
        if re.fullmatch(r"\{\w+\}", piece):
            pattern, read = _VALUES[piece[1:-1]]
        elif re.fullmatch(r"<[^<>]*\|[^<>]*>", piece):
            choices = sorted(piece[1:-1].split("|"), key=len, reverse=True)
            pattern, read = "|".join(map(re.escape, choices)), lambda step, text: text
        else:
            parts.append(piece if piece in ("^", "$") else re.escape(piece))
            continue
        parts.append(f"({pattern})")
        readers.append(read)
    return "".join(parts), readers


def define_list(placeholder, template):
    """Add a placeholder for a list whose items follow a template. Each item is read as a tuple."""
    pattern, readers = _compiled(template)

    def read(step, text):
        groups = re.fullmatch(pattern, text).groups()
        return tuple(reader(step, group) for reader, group in zip(readers, groups, strict=True))

    _VALUES[placeholder] = _list_of(re.sub(r"(?<!\\)\((?!\?)", "(?:", pattern), read)


def claim(template, holds=None):
    """Declare a claim. Without `holds`, this is a decorator."""
    if holds is None:
        return lambda function: claim(template, function)
    pattern, readers = _compiled(template)
    # Most templates do not occur in a given text, and their longest literal part shows that quickly.
    literal = max(re.split(r"\{\w+\}|<[^<>]*\|[^<>]*>|[\^$]", template), key=len)
    _CLAIMS.append((template, literal, re.compile(pattern, re.M), readers, holds))
    return holds


def rules(*texts):
    """Declare words that are true at every step, such as a definition. They must be said just so."""
    _RULES.extend(texts)


def check_text(step, text):
    unread = list(text)
    for rule in _RULES:
        if rule in text:
            for match in re.finditer(re.escape(rule), text):
                unread[match.start() : match.end()] = "·" * len(rule)
    rest = "".join(unread)
    for template, literal, pattern, readers, holds in _CLAIMS:
        for match in pattern.finditer(rest) if literal in rest else ():
            values = [read(step, group) for read, group in zip(readers, match.groups(), strict=True)]
            assert holds(step, *values), f"False: “{match[0]}”, by the claim “{template}”, in: {text}"
            unread[match.start() : match.end()] = "·" * len(match[0])
    left = re.sub("·+", "·", "".join(unread))
    assert not _NEEDS_A_CLAIM.search(left), f"No claim covers all of: {left}\nIt is what is left of: {text}"


def agrees(count, ending):
    """Whether a noun's ending suits a count."""
    return ending == ("" if count == 1 else "s")
