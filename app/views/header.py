"""The top of the page: the two lists, the summary, and the message."""

from bicrit_core.examples import EXAMPLES

from ..html.markup import Html, button, join, options, tag
from ..methods import MODES
from ..methods.faults import fault_name
from ..model.store import Store
from ..narration import words


def choices(store: Store) -> Html:
    study = store.study
    groups = {
        "Examples": {f"example:{name}": example.title for name, example in EXAMPLES.items()},
        "This course": {f"added:{name}": title for name, (title, _) in store.networks.items()},
        "Your networks": {f"saved:{key}": record.title for key, record in store.shelf.records.items()},
    }
    if study.example:
        chosen = f"example:{study.example.name}"
    elif key := store.shelf.find(study.packed):
        chosen = f"saved:{key}"
    else:
        chosen = next(
            (f"added:{name}" for name, (_, packed) in store.networks.items() if packed == study.packed), ""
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
    for name, mode in MODES.items():
        methods.setdefault(mode.group, {})[name] = mode.title
    return join([
        tag("select", _grouped(groups, chosen), unlisted, data_action="network", aria_label="Example"),
        tag("select", _grouped(methods, store.state.method), data_action="method", aria_label="Method"),
    ])  # fmt: skip


def _grouped(groups: dict[str, dict[str, str]], chosen: str) -> Html:
    return join(
        tag("optgroup", options(items, chosen), label=label) for label, items in groups.items() if items
    )


def summary(store: Store) -> Html:
    """The words “non-dominated points” appear only once their number is proven."""
    study = store.study
    front, found = study.front, words.count(len(study.front.items), "point")
    if study.fault:
        return join([fault_name(study)])
    if front.complete:
        amount = len(front.items)
        return join(
            [f"{amount} non-dominated points" if amount > 1 else "1 non-dominated point: no trade-off"]
        )
    state = "Solving" if front.running else "Cancelled" if front.cancelled else "At the limit"
    return join([f"{state}: {found} proven, a partial front"])


def message(store: Store) -> Html:
    study = store.study
    if store.message and not store.dialog:
        ways = [button("Dismiss", "dismiss")]
        if store.broken_link:
            ways = [button("Show an example", "link"), button("Choose a file", "dialog", "open")]
        elif store.unread:
            ways.append(button("Reading options", "dialog", "open"))
        return join([tag("p", store.message), *ways])
    if study.fault and study.network.nodes and store.state.method != "edit":
        return tag("p", str(study.fault))
    return Html()


def note(store: Store) -> Html:
    ways = [button("Dismiss", "dismiss"), button("Reading options", "dialog", "open")]
    return join([tag("p", store.note), *ways]) if store.note else Html()
