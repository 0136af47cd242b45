"""The explorer and its two pictures, as components for anyone's Panel layout or notebook."""

from collections.abc import Mapping
from functools import cached_property, partial
from typing import Any, cast

import panel as pn
import param
from panel.viewable import Layoutable, Viewable

from bicrit_core.errors import InputError
from bicrit_core.network import Flow, Network

from .. import events
from ..events.opening import open_given, open_link
from ..model.store import AddedNetwork, Store
from ..model.study import Study
from .view import View


class StoreComponent(Viewable):  # type: ignore[misc]
    """A component that shows a `Store` in one of the HTML layouts of static/html/.

    Each place where it is displayed gets its own `View`, because a Bokeh plot belongs to one document and
    fits one size.
    """

    def __init__(self, store: Store, layout: str, own_page: bool = False, **params: Any) -> None:
        if "sizing_mode" not in params:
            params["sizing_mode"] = "fixed" if "width" in params else "stretch_width"
        if params["sizing_mode"] in (None, "fixed", "stretch_width"):
            params.setdefault("height", 720 if layout == "page" else 400)
        super().__init__(**params)
        self._store, self._layout, self._own_page = store, layout, own_page
        self._displays: dict[str, View] = {}

    def _get_model(self, doc: Any, root: Any = None, parent: Any = None, comm: Any = None) -> Any:
        sizing = {name: self.param[name] for name in Layoutable.param if name not in ("name", "design")}
        view = View(self._store, self._layout, self._own_page, **sizing)
        model = view._get_model(doc, root, parent, comm)
        key = (root or model).ref["id"]
        self._displays[key], self._models[key] = view, (model, parent)
        return model

    def _cleanup(self, root: Any = None) -> None:
        super()._cleanup(root)
        if root and (view := self._displays.pop(root.ref["id"], None)):
            self._models.pop(root.ref["id"], None)
            view._cleanup(root)

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> Any:
        if not pn.extension._loaded:
            pn.extension(inline=True)  # Inline, so that the notebook needs no other host.
        return super()._repr_mimebundle_(include, exclude)


class Explorer(StoreComponent):
    """The whole explorer, opened at `network` or else at the first example. It takes Panel's sizing options.

    >>> from bicrit_core import generate, solve
    >>> explorer = Explorer(generate("grid", 3))
    >>> explorer.point == solve(explorer.network).points[0].y
    True
    """

    network = param.ClassSelector(class_=Network, doc="The network on show. Setting it shows another.")
    point = param.Tuple(None, length=2, constant=True, doc="The current point (y1, y2), or None.")
    flow = param.Parameter(None, constant=True, doc="The flow that is drawn, as a tuple by arc, or None.")

    def __init__(self, network: Network | None = None, **params: Any) -> None:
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
        store.message = store.note = ""
        change = partial(open_link, store, "") if network is None else partial(open_given, store, network)
        if traceback := events.apply(store, change):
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
        with param.parameterized.batch_call_watchers(self), param.parameterized.edit_constant(self):
            for name, value in changed.items():
                setattr(self, name, value)


class PageExplorer(Explorer):
    """The explorer as a page of its own, with the networks that the site adds to the examples."""

    def __init__(
        self, network: Network | None = None, added: Mapping[str, AddedNetwork] | None = None
    ) -> None:
        self._added = added
        super().__init__(network, own_page=True, sizing_mode="fixed", width=0, height=0, margin=0)

    def _make_store(self) -> Store:
        return Store(self._added)

    def _begin(self) -> None:
        """Open no network yet, because the page's first events include its link, which says what to open."""
        self._store.given = None if self.network is None else Study(self.network)
        events.apply(self._store)
