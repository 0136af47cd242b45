"""The top of the page: the lists of networks and methods, the summary of the front, and any message."""

from bicrit_core.examples import EXAMPLES

from ..events.opening import NETWORK
from ..html.markup import Html, button, join, options, tag
from ..methods import exercise, method_of
from ..methods.listing import ENTRIES, ENTRY_OF
from ..methods.parts.faults import fault_name
from ..methods.parts.method import Method
from ..model.store import Store
from ..narration import remedies, words
from ..narration.front import percent_above
from ..protocol import events


def choices(store: Store) -> Html:
    study = store.study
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
    networks = tag(
        "select", _grouped(groups, chosen), unlisted, data_event=NETWORK.name, aria_label="Example"
    )
    return join([networks, *_method_lists(method_of(store.state))])


def _method_lists(present: Method) -> list[Html]:
    """Return the list of methods and, if the chosen entry stands for several, the list of those."""

    def listed(label: str, choices: Html) -> Html:
        return tag("select", choices, data_event=events.METHOD.name, aria_label=label)

    if (chosen := ENTRY_OF.get(present.name)) is None:
        return [listed("Method", options({present.name: present.title}, present.name))]
    groups: dict[str, dict[str, str]] = {}
    for entry in ENTRIES:
        groups.setdefault(entry.group, {})[entry.first] = entry.title
    variants = [listed("Variant", options(chosen.methods, present.name))] if len(chosen.methods) > 1 else []
    return [listed("Method", _grouped(groups, chosen.first)), *variants]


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
        return exercise.progress(study, store.state)
    if front.complete and study.network.one_cost:
        # In practice, the optimum is an answer that the student has still to find.
        optimum = words.number(study.translation.stated_y(front.items[0].y)[0])
        hidden = method_of(store.state).conceals(store.state)
        return join(["One cost" if hidden else f"One cost: the optimum is {optimum}"])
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
