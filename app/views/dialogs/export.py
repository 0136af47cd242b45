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
        groups["Some steps"] = [_handout_form(store)]
    groups["This step"] = [button("QR code, or embed it", events.DIALOG, "share")]
    rows = [
        tag("tr", tag("th", group, scope="row"), tag("td", tag("div", *items, class_="row")))
        for group, items in groups.items()
    ]
    return [tag("table", tag("tbody", *rows), class_="roomy")]


def _handout_form(store: Store) -> Html:
    """A range of steps, as slides or as a handout, which may go by pivots."""
    forms = forms_offered(store.state)
    choices = options({name: FORMS[name] for name in forms}, "rows" if "rows" in forms else "steps")
    return form(
        HANDOUT,
        tag("select", choices, name="form", aria_label="Form of the steps"),
        entry("steps", "", name="first", placeholder="first", inputmode="numeric", aria_label="steps from"),
        entry("to", "", name="last", placeholder="last", inputmode="numeric", aria_label="to step"),
        tag("button", "Download", type="submit", aria_label="Some steps: Download"),
    )
