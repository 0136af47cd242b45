"""Serves a built site on loopback."""

import threading
import webbrowser
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from .downloads import BuildError

#: Browsers keep saved networks and the offline copy by port, so the same one is used when it is free.
#: It is not 8000, where the offline copy would hide whatever else is served there later.
USUAL_PORT = 8641


class Quiet(SimpleHTTPRequestHandler):
    def handle(self) -> None:
        with suppress(ConnectionError):
            super().handle()

    def log_message(self, format: str, *args: object) -> None:
        """Requests are not logged."""


def listen(folder: Path, port: int = 0) -> ThreadingHTTPServer:
    return ThreadingHTTPServer(("127.0.0.1", port), partial(Quiet, directory=str(folder)))


@contextmanager
def hosted(folder: Path) -> Iterator[str]:
    """Serve a folder in the background, and give its address."""
    with listen(folder) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


def serve(folder: Path, port: int | None, browser: bool) -> None:
    try:
        server = listen(folder, USUAL_PORT if port is None else port)
    except (OSError, OverflowError) as error:
        if port is not None:
            raise BuildError(f"Cannot listen on port {port}: {error}") from None
        server = listen(folder)
    with server, suppress(KeyboardInterrupt):
        address = f"http://127.0.0.1:{server.server_port}/"
        print(f"Bicrit is at {address}\nPress Ctrl-C to stop.", flush=True)
        if browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.serve_forever()
