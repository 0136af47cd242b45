"""The explorer and its two pictures, as components for anyone's Panel layout or notebook."""

from functools import cached_property, partial
from typing import Any, cast

import param
from panel.reactive import Reactive
from panel.viewable import Layoutable
from param.parameterized import _syncing, batch_call_watchers, edit_constant

from bicrit_core.errors import InputError
from bicrit_core.network import Flow, Network

from .. import events
from ..events.opening import open_given, open_link
from ..model.store import Store, Surface
from ..model.study import Study
from .notebooks import HtmlOutput, load_extension, plain_still
from .regions import flags
from .stills import LEGEND_HEIGHT, Contents, layout_named, page_sizes, unseen_still
from .view import View

#: A still is drawn for this width, in pixels, if the component has none of its own.
_USUAL_WIDTH = 1100
#: A still that may never come to life, as in a saved file, first gets this many slices of background work,
#: which is at most ten seconds.
_SLICES_FOR_STILL = 200


class StoreComponent(Reactive):  # type: ignore[misc]
    """A component that shows a `Store` in one of the HTML layouts of static/html/.

    Each place where it is displayed gets its own `View`, because a Bokeh plot belongs to one document and
    fits one size. Panel has no public way to make a component for each display, so `_get_model` and
    `_cleanup` do that.
    """

    def __init__(self, store: Store, layout: str, **params: Any) -> None:
        if "sizing_mode" not in params:
            params["sizing_mode"] = "fixed" if "width" in params else "stretch_width"
        if params["sizing_mode"] in (None, "fixed", "stretch_width"):
            params.setdefault("height", 720 if layout == "page" else 400)
        self._store, self._layout = store, layout
        self._displays: dict[str, View] = {}
        super().__init__(**params)

    def select(self, selector: Any = None) -> list[Any]:
        """Panel's templates and designs style the components that this finds, which are the views."""
        inner = [found for view in [*self._displays.values()] for found in view.select(selector)]
        return [*super().select(selector), *inner]

    @property
    def _synced_params(self) -> list[str]:
        """The views follow the sizing options, and nothing else is a property of a Bokeh model."""
        return []

    def _still(self, served: bool) -> Contents | None:
        """Return the still that a new display begins with. A server will go on with any work itself."""
        width, height = self.width or _USUAL_WIDTH, self.height or 720
        if self._layout == "page":
            sizes = page_sizes(flags(self._store), width, height)
        else:
            sizes = {self._layout: (self.width or _USUAL_WIDTH / 2, height - LEGEND_HEIGHT)}
        slices = 0 if served else _SLICES_FOR_STILL
        return unseen_still(self._store, layout_named(self._layout), Surface(sizes), slices)

    def _get_model(self, doc: Any, root: Any = None, parent: Any = None, comm: Any = None) -> Any:
        sizing = {name: self.param[name] for name in Layoutable.param if name not in ("name", "design")}
        view = View(self._store, self._layout, self._still(doc.session_context is not None), **sizing)
        model = view._get_model(doc, root, parent, comm)
        key = (root or model).ref["id"]
        self._displays[key], self._models[key] = view, (model, parent)
        return model

    def _cleanup(self, root: Any = None) -> None:
        super()._cleanup(root)
        if root and (view := self._displays.pop(root.ref["id"], None)):
            self._models.pop(root.ref["id"], None)
            view.close()
            view._cleanup(root)

    def _display_(self) -> "HtmlOutput | None":
        """marimo shows what this returns. It does not carry a component's messages, so it gets the still."""
        still = self._still(served=False)
        return HtmlOutput(plain_still(still)) if still else None

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> Any:
        load_extension()
        shown = super()._repr_mimebundle_(include, exclude)
        if isinstance(shown, tuple) and "text/html" in shown[0] and (still := self._still(served=True)):
            shown[0]["text/html"] = plain_still(still) + shown[0]["text/html"]
        return shown


class Explorer(StoreComponent):
    """The whole explorer, opened at `network` or else at the first example. It takes Panel's sizing options.

    >>> from bicrit_core import generate, solve
    >>> explorer = Explorer(generate("grid", 3))
    >>> explorer.point == solve(explorer.network).points[0].y
    True
    """

    network = param.ClassSelector(
        class_=Network, allow_refs=True, doc="The network on show. Set it, or bind it, to show another."
    )
    point = param.Tuple(None, length=2, constant=True, doc="The current point (y1, y2), or None.")
    flow = param.Parameter(None, constant=True, doc="The flow that is drawn, as a tuple by arc, or None.")

    def __init__(self, network: Any = None, **params: Any) -> None:
        """`network` is a `Network`, or a reference to one such as `pn.bind` makes."""
        super().__init__(self._make_store(), "page", network=network, **params)
        self._store.param.watch(self._follow_store, "accepted")
        self.param.watch(self._open_network, "network")
        self._begin()

    def _make_store(self) -> Store:
        return Store()

    def _begin(self) -> None:
        self._open_network()

    @cached_property
    def network_picture(self) -> StoreComponent:
        """The picture of the network alone, linked to this explorer."""
        return StoreComponent(self._store, "network")

    @cached_property
    def criterion_space(self) -> StoreComponent:
        """The picture of criterion space alone, linked to this explorer."""
        return StoreComponent(self._store, "scatter")

    def _open_network(self, *_: object) -> None:
        store, network = self._store, self.network
        if network is not None and network == store.study.stated and store.accepted:
            return
        change = partial(open_link, store, "") if network is None else partial(open_given, store, network)
        with store.lock:
            store.message = store.note = ""
            traceback = events.apply(store, change)
        if traceback:
            raise InputError(f"This network cannot be shown.\n{traceback}")

    def _follow_store(self, *_: object) -> None:
        store = self._store
        flow, y, translation = store.frame.flow, store.frame.scatter.current, store.study.translation
        shown = {
            "network": store.study.stated,
            "point": y and translation.stated_y(y),
            "flow": None if flow is None else translation.stated_flow(cast(Flow, flow)),
        }
        # Watchers run only on a real change; param itself cannot compare networks or fractions.
        changed = {name: value for name, value in shown.items() if value != getattr(self, name)}
        if not changed:
            return
        # Setting a parameter would end a reference that it follows, unless param is told that this is a sync.
        with batch_call_watchers(self), edit_constant(self), _syncing(self, ["network"]):
            for name, value in changed.items():
                setattr(self, name, value)


class PageExplorer(Explorer):
    """The explorer as a page of its own. On the static site it takes over the `store` of the stills."""

    def __init__(self, network: Network | None = None, store: Store | None = None) -> None:
        self._given_store = store or Store()
        super().__init__(network, sizing_mode="fixed", width=0, height=0, margin=0)

    def _make_store(self) -> Store:
        return self._given_store

    def _still(self, served: bool) -> None:
        return None

    def _begin(self) -> None:
        """Open no network yet, because the page's first events include its link, which says what to open."""
        self._store.given = None if self.network is None else Study(self.network)
