"""The remedies in the core's messages, which are command-line options, in the words of the page."""

from collections.abc import Sequence

from bicrit_core.messages import split_remedies

#: The name of each role in the dialog that shows how tables were read.
ROLE_NAMES = {
    "from": "from",
    "to": "to",
    "lower": "lower bound",
    "upper": "upper bound",
    "cost1": "criterion 1",
    "cost2": "criterion 2",
    "back1": "criterion 1, way back",
    "back2": "criterion 2, way back",
    "direction": "direction",
    "node": "node",
    "supply": "supply",
    "demand": "demand",
    "x": "x",
    "y": "y",
    "name": "a node’s name",
    "ignore": "not used",
}
#: Where the editor has the control for each option that states the problem.
_IN_EDITOR = {
    "--unbalanced": "let Total supply and demand differ",
    "--continuous": "set Flows to continuous",
    "--undirected": "set Arcs to undirected",
    "--assignment": "set Send to an assignment",
    "--source": "set Send to source to sink",
    "--maximise": "choose Maximise",
}


def options_in(remedy: Sequence[str]) -> list[tuple[str, list[str]]]:
    """Return each option among the words of a remedy, with its values."""
    options: list[tuple[str, list[str]]] = []
    for word in remedy:
        if word.startswith("--") or not options:
            options.append((word, []))
        else:
            options[-1][1].append(word)
    return options


def is_complete(remedy: Sequence[str]) -> bool:
    """Whether a remedy can be applied as it stands, with no heading or node left for the user to name."""
    return "--source" not in remedy and not any(word.endswith(("=HEADING", "=NAME")) for word in remedy)


def label(remedy: Sequence[str]) -> str:
    """Return what a remedy does, in the terms of the dialog's controls."""
    return " and ".join(filter(None, (_label(option, values) for option, values in options_in(remedy))))


def _label(option: str, values: list[str]) -> str:
    value = values[0] if values else ""
    key, _, text = value.partition("=")
    if option == "--column":
        role = ROLE_NAMES.get(key, key)
        return f"choose “{role}” above the column" if text in ("HEADING", "NAME") else f"“{text}”: {role}"
    if option == "--costs":
        return f"Criteria: “{value}” " + (f"and “{values[1]}”" if values[1:] else "alone")
    return {
        "--no-link": f"No link at {value}",
        "--only-rows": f"Only rows with {key} “{text}”",
        "--skip-rows": f"Skip rows with {key} “{text}”",
        "--decimal": f"Decimal {value}",
        "--maximise": f"Maximise criterion {value}",
        "--source": "fill in Source and Sink below",
        "--sink": "",
    }.get(option, option.removeprefix("--").capitalize())


def in_words(message: str) -> str:
    """Return a message for a place outside the dialog, with each remedy as the way to its control."""

    def way(remedy: list[str]) -> str:
        if remedy[0] in _IN_EDITOR:
            return f"under Problem in the editor, {_IN_EDITOR[remedy[0]]}"
        return f"in Reading options, {label(remedy)}"

    pieces = split_remedies(message)
    return "".join(p if isinstance(p, str) else f"({' or '.join(map(way, p))})" for p in pieces)
