"""The dialog that says where an example comes from."""

from ...html.markup import Html, tag
from ...model.store import Store

_PAPER = (
    "Bicrit teaches “Bi-criteria network flow problems: a characterization of non-dominated solutions” "
    "by Eusébio and Figueira (2006)."
)


def body(store: Store) -> list[Html]:
    example = store.study.example
    return [*([tag("p", example.description)] if example else []), tag("p", _PAPER, class_="soft")]
