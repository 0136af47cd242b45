"""A student's side of homework: keeping the work on this device, and handing it in."""

from ..methods import exercise
from ..model.store import Store
from .handlers import handles


def offer_kept_work(store: Store) -> None:
    """If this device has work that continues that of the link just opened, offer to go on with it."""
    state, kept = store.state, store.kept.get(exercise.storage_key(store.study, store.state), "")
    if kept and _continues(kept, state[exercise.ATTEMPTS]):
        store.state = exercise.offering(store.study, state, kept)


def keep_work(store: Store) -> None:
    """Keep the attempts on screen, unless those that are kept go further, as after an old bookmark."""
    attempts = store.state[exercise.ATTEMPTS]
    if attempts and (key := exercise.storage_key(store.study, store.state)):
        kept = store.kept.get(key, "")
        if kept != attempts and not _continues(kept, attempts):
            store.keep(key, attempts)


def _continues(longer: str, attempts: str) -> bool:
    return longer.startswith(f"{attempts} " if attempts else "")


@handles(exercise.HAND_IN)
def _hand_in(store: Store, how: str) -> None:
    text = exercise.receipt(store.study, store.state)
    if how == "copy":
        store.ask("copy", text=text, done="Receipt copied.")
    else:
        store.download("bicrit-receipt.txt", text + "\n")
