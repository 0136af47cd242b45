"""The top of the page: the lists of networks and methods, the summary of the front, and any message."""

from bicrit_core.examples import EXAMPLES

from ..events.opening import NETWORK
from ..html.markup import Html, button, join, options, tag
from ..methods import METHODS, exercise, method_of
from ..methods.parts.faults import fault_name
from ..model.store import Store
from ..narration import remedies, words
from ..narration.front import percent_above
from ..protocol import events


def choices(store: Store) -> Html:
    study, present = store.study, method_of(store.state)
    groups = {
        "From Python": {"given:": store.given.network.title or "The given network"} if store.given else {},
        "Examples": {f"example:{name}": example.title for name, example in EXAMPLES.items()},
        "This course": {f"added:{name}": title for name, (title, _) in store.added.items()},
        "Your networks": {f"saved:{key}": record.title for key, record in store.saved.records.items()},
    }
    if study.example:
        chosen = f"example:{study.example.name}"
    elif study is store.given:
        chosen = "given:"
    elif key := store.saved.find(study.packed):
        chosen = f"saved:{key}"
    else:
        chosen = next(
            (f"added:{name}" for name, (_, packed) in store.added.items() if packed == study.packed), ""
        )
    unlisted = (
        None
        if chosen
        else tag(
            "option",
            study.network.title or ("From a link" if study.network.nodes else "Choose a network"),
            value="",
            selected=True,
            disabled=True,
        )
    )
    methods: dict[str, dict[str, str]] = {}
    for name, method in METHODS.items():
        # The exercise method is listed only while it is open, and then no other method is listed.
        if method is present or (method.listed and present.listed):
            methods.setdefault(method.group, {})[name] = method.title
    return join(
        [
            tag("select", _grouped(groups, chosen), unlisted, data_event=NETWORK.name, aria_label="Example"),
            tag(
                "select",
                _grouped(methods, store.state.method),
                data_event=events.METHOD.name,
                aria_label="Method",
            ),
        ]
    )


def _grouped(groups: dict[str, dict[str, str]], chosen: str) -> Html:
    return join(
        tag("optgroup", options(items, chosen), label=label) for label, items in groups.items() if items
    )


def summary(store: Store) -> Html:
    """The line that counts the front. It says “non-dominated points” only once that number is proven."""
    study = store.study
    front, found = study.front, words.count(len(study.proven), "point")
    if study.fault:
        return join([fault_name(study)])
    if store.state.method == exercise.METHOD.name:
        return join([exercise.progress(study, store.state)])
    if front.complete and study.continuous and len(front.items) > 1:
        return join([f"A continuous front with {len(front.items)} extreme points"])
    if front.complete:
        amount = len(front.items)
        return join(
            [f"{amount} non-dominated points" if amount > 1 else "1 non-dominated point: no trade-off"]
        )
    status = "Solving" if front.running else "Cancelled" if front.cancelled else "At the limit"
    gap = "" if study.proven.gap is None else f" (gap {percent_above(study.proven.gap)})"
    return join([f"{status}: {found} proven, a partial front{gap}"])


def message(store: Store) -> Html:
    study = store.study
    if store.message and not store.dialog:
        ways = [button("Dismiss", events.DISMISS)]
        if store.broken_link:
            ways = [button("Show an example", events.LINK), button("Choose a file", events.DIALOG, "open")]
            if store.salvaged_link:
                ways[0] = button("Open just its network", events.LINK, store.salvaged_link)
        elif store.upload and store.upload.refusal == store.message:
            ways.append(button("Reading options", events.DIALOG, "reading"))
        return join([tag("p", remedies.in_words(store.message)), *ways])
    if store.dialog == "reading" and store.upload and store.upload.refusal:
        return tag("p", remedies.in_words(store.upload.refusal))
    method = method_of(store.state)
    if study.fault and study.network.nodes and not (method.edits or method.shows_faults):
        return tag("p", remedies.in_words(str(study.fault)))
    return Html()


def note(store: Store) -> Html:
    ways = [button("Dismiss", events.DISMISS), button("Reading options", events.DIALOG, "reading")]
    return join([tag("p", remedies.in_words(store.note)), *ways]) if store.note else Html()
