"""The explorer as a page of its own on Panel's server, which listens on loopback only."""

import asyncio
import mimetypes
import os
import socket
import threading
import webbrowser
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

import panel as pn
from panel.io.resources import BASE_TEMPLATE
from panel.io.server import get_server
from tornado.websocket import WebSocketClosedError

from bicrit_core.errors import InputError
from bicrit_core.network import Network

from ..html.assets import STATIC
from ..views.explorer import PageExplorer
from .document import render_page

#: Browser storage, which holds the saved networks, is separate for each port. So this port is used whenever
#: it is free.
USUAL_PORT = 8642
_HOST = "127.0.0.1"
# Bokeh fills in these Jinja placeholders. The rest of the page is in `raw` blocks, so that Jinja does not
# interpret its braces.
_BOKEH = """{% endraw %}{{ bokeh_js }}
{% for root in docs[0].roots %}{{ embed(root) }}{% endfor %}{{ plot_script }}{% raw %}"""


def serve(network: Network | None, port: int, browser: bool) -> None:
    """Serve the explorer until Ctrl-C."""
    server = _listen(network, port)
    print(f"Bicrit is at {_address(server)}\nPress Ctrl-C to stop.", flush=True)
    if browser:
        threading.Thread(target=webbrowser.open, args=(_address(server),), daemon=True).start()
    with suppress(KeyboardInterrupt):
        server.io_loop.start()


def serve_in_background(network: Network | None) -> str:
    """Serve the explorer until the process ends, and return its address."""
    address: Future[str] = Future()

    def run() -> None:
        try:
            server = _listen(network, 0)
        except Exception as error:
            address.set_exception(error)
        else:
            address.set_result(_address(server))
            server.io_loop.start()

    threading.Thread(target=run, daemon=True).start()
    return address.result()


def _listen(network: Network | None, port: int) -> Any:
    # On Windows the registry may call scripts plain text, which a browser refuses as a module.
    mimetypes.add_type("text/javascript", ".js")
    loop = asyncio.new_event_loop()
    loop.set_exception_handler(_report)
    asyncio.set_event_loop(loop)
    page = render_page("server", "assets/", _BOKEH)
    template = BASE_TEMPLATE.environment.from_string(
        f"{{% from macros import embed %}}{{% raw %}}{page}{{% endraw %}}"
    )

    def open_session() -> PageExplorer:
        pn.state.curdoc.template = template
        return PageExplorer(network)

    port = _free_port(port)
    server = get_server(
        open_session,
        port=port,
        address=_HOST,
        websocket_origin=[f"{_HOST}:{port}", f"localhost:{port}"],
        static_dirs={"assets": str(STATIC)},
        location=False,
    )
    server.start()
    return server


def _report(loop: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
    """Report an error of the event loop, unless it only means that a tab closed before its reply was sent."""
    if not isinstance(context.get("exception"), WebSocketClosedError):
        loop.default_exception_handler(context)


def _free_port(wanted: int) -> int:
    """Return `wanted` if that port is free, and raise `InputError` if it is not.

    If `wanted` is 0, return `USUAL_PORT`, or any free port if that one is taken.
    """
    for port in (wanted,) if wanted else (USUAL_PORT, 0):
        try:
            with socket.create_server((_HOST, port)) as probe:
                return int(probe.getsockname()[1])
        except OSError as error:
            reason = os.strerror(error.errno or 0)
    raise InputError(f"Cannot listen on port {wanted}: {reason}. Choose another with --port.")


def _address(server: Any) -> str:
    return f"http://{_HOST}:{server.port}/"
