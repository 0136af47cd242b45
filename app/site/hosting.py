"""Serves a built site on loopback."""

import os
import socket
import sys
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
#: Python takes MIME types from the system, and the Windows registry may map any of these extensions to
#: text/plain. Browsers refuse a module, a worker or a style sheet of the wrong type.
_TYPES = {
    ".css": "text/css",
    ".html": "text/html",
    ".js": "text/javascript",
    ".json": "application/json",
    ".mjs": "text/javascript",
    ".txt": "text/plain; charset=utf-8",
    ".wasm": "application/wasm",
    ".zip": "application/zip",
}


class ExclusiveServer(ThreadingHTTPServer):
    """A server that shares its port with no other."""

    def server_bind(self) -> None:
        # On Windows SO_REUSEADDR binds a port that is in use. Elsewhere it only allows a quick restart.
        if sys.platform == "win32":
            self.allow_reuse_address = False
            self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
        self.allow_reuse_port = False
        super().server_bind()


class Quiet(SimpleHTTPRequestHandler):
    def guess_type(self, path: str | os.PathLike[str]) -> str:
        return _TYPES.get(Path(path).suffix.lower()) or super().guess_type(path)

    def handle(self) -> None:
        with suppress(ConnectionError):
            super().handle()

    def log_message(self, format: str, *args: object) -> None:
        """Requests are not logged."""


def listen(folder: Path, port: int = 0) -> ThreadingHTTPServer:
    return ExclusiveServer(("127.0.0.1", port), partial(Quiet, directory=str(folder)))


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
