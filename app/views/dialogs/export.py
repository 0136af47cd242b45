"""The dialog that lists the downloads."""

from ...export import EXPORTS, offered
from ...html.markup import Html, button, tag
from ...model.store import Store
from ...protocol import events


def body(store: Store) -> list[Html]:
    groups: dict[str, list[Html]] = {}
    for name in offered(store):
        group, label, _ = EXPORTS[name]
        groups.setdefault(group, []).append(
            button(label, events.EXPORT, name, aria_label=f"{group}: {label}")
        )
    rows = [
        tag("tr", tag("th", group, scope="row"), tag("td", tag("div", *items, class_="row")))
        for group, items in groups.items()
    ]
    return [tag("table", tag("tbody", *rows), class_="roomy")]
