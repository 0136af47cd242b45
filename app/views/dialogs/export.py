"""The dialog that lists the downloads."""

from ...export import EXPORTS, offered
from ...export.handout import FORMS, HANDOUT, forms_offered
from ...html.markup import Html, button, entry, form, options, tag
from ...model.store import Store
from ...protocol import events


def body(store: Store) -> list[Html]:
    groups: dict[str, list[Html]] = {}
    for name in offered(store):
        group, label, _ = EXPORTS[name]
        groups.setdefault(group, []).append(
            button(label, events.EXPORT, name, aria_label=f"{group}: {label}")
        )
    if "Handout" in groups:
        groups["Shorter handout"] = [_handout_form(store)]
    rows = [
        tag("tr", tag("th", group, scope="row"), tag("td", tag("div", *items, class_="row")))
        for group, items in groups.items()
    ]
    return [tag("table", tag("tbody", *rows), class_="roomy")]


def _handout_form(store: Store) -> Html:
    """A shorter handout: by pivots, or of a range of steps."""
    forms = forms_offered(store.state)
    choices = options({name: FORMS[name] for name in forms}, forms[-1])
    return form(
        HANDOUT,
        tag("select", choices, name="form", aria_label="Form of the handout") if len(forms) > 1 else None,
        entry("steps", "", name="first", placeholder="first", inputmode="numeric", aria_label="steps from"),
        entry("to", "", name="last", placeholder="last", inputmode="numeric", aria_label="to step"),
        tag("button", "Download", type="submit", aria_label="Shorter handout: Download"),
    )
