"""The explorer from an installed package: the same page, with Python in this process instead of a worker."""

import json
import threading
import webbrowser
from contextlib import suppress
from dataclasses import dataclass
from html import escape
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from importlib.resources import files
from secrets import token_urlsafe

from bicrit_core import limits
from bicrit_core.errors import InputError
from bicrit_core.formats.link import link
from bicrit_core.network import Network

from ..views.explorer import Explorer
from .document import STATIC, VENDOR, render_page

USUAL_PORT = 8642
_MOST_SESSIONS = 32
_LOCAL = ("127.0.0.1", "localhost")


class Server(ThreadingHTTPServer):
    """Listens on loopback only. Each open page has its own explorer."""

    def __init__(self, port: int) -> None:
        try:
            super().__init__(("127.0.0.1", port), _Handler)
        except OSError as error:
            raise InputError(f"Cannot listen on port {port}: {error.strerror}.") from None
        self.page = render_page("server", "assets/").encode()
        self.sessions: dict[str, Explorer] = {}
        # The drawing and pivoting code keeps shared caches, so one page is answered at a time.
        self.turn = threading.Lock()

    def address(self, network: Network | None) -> str:
        return f"http://127.0.0.1:{self.server_port}/{link(network) if network else ''}"

    def answer(self, path: str, body: str) -> str | None:
        with self.turn:
            if path == "/start":
                session = token_urlsafe(16)
                self.sessions[session] = Explorer()
                if len(self.sessions) > _MOST_SESSIONS:
                    del self.sessions[next(iter(self.sessions))]
                return json.dumps({**json.loads(self.sessions[session].opening()), "session": session})
            session = path.removeprefix("/exchange/")
            if session not in self.sessions:
                return None
            self.sessions[session] = self.sessions.pop(session)
            return self.sessions[session].exchange(body)


class _Handler(BaseHTTPRequestHandler):
    server: Server

    def do_GET(self) -> None:
        path = self.path.partition("?")[0]
        scripts = {f"/assets/{script.name}": script for script in STATIC.glob("*.js")}
        vendor = VENDOR.get(path.removeprefix("/assets/vendor/"))
        if path == "/":
            self._send(self.server.page, "text/html")
        elif script := scripts.get(path) or (vendor and files(vendor[0]).joinpath(vendor[1])):
            self._send(script.read_bytes(), "text/javascript")
        else:
            self._send(b"Not found", "text/plain", HTTPStatus.NOT_FOUND)

    def do_POST(self) -> None:
        # Another site's page can neither send JSON here unasked nor pass for this host.
        length, host = self.headers.get("Content-Length", ""), self.headers.get("Host", "").partition(":")[0]
        if host not in _LOCAL or self.headers.get("Content-Type") != "application/json":
            self._send(b"only Bicrit's own page may ask", "text/plain", HTTPStatus.FORBIDDEN)
        elif not length.isdecimal() or int(length) > 2 * limits.FILE_BYTES:
            self._send(b"the request is too large", "text/plain", HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
        elif reply := self.server.answer(self.path, self.rfile.read(int(length)).decode()):
            self._send(reply.encode(errors="replace"), "application/json")
        else:
            self._send(b"the server no longer knows this page", "text/plain", HTTPStatus.GONE)

    def _send(self, content: bytes, kind: str, status: HTTPStatus = HTTPStatus.OK) -> None:
        self.send_response(status)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        with suppress(ConnectionError):
            self.wfile.write(content)

    def log_message(self, format: str, *args: object) -> None:
        """Every key press is a request, so none is logged."""


def _listen(port: int) -> Server:
    """With no port given, the usual one if it is free: browsers keep saved networks by port."""
    with suppress(InputError):
        return Server(port or USUAL_PORT)
    return Server(port)


def serve(network: Network | None, port: int, browser: bool) -> None:
    """Serve the explorer until Ctrl-C."""
    with _listen(port) as server, suppress(KeyboardInterrupt):
        address = server.address(network)
        print(f"Bicrit is at {address}\nPress Ctrl-C to stop.", flush=True)
        if browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.serve_forever()


@dataclass(frozen=True)
class Notebook:
    """The explorer in a notebook cell."""

    url: str
    height: int

    def _repr_html_(self) -> str:
        return (
            f'<iframe src="{escape(self.url)}" title="Bicrit" width="100%" height="{self.height:d}" '
            'style="border:0" allow="clipboard-write"></iframe>'
        )


_background: list[Server] = []


def in_notebook(network: Network | None, height: int) -> Notebook:
    if not _background:
        _background.append(_listen(0))
        threading.Thread(target=_background[0].serve_forever, daemon=True).start()
    return Notebook(_background[0].address(network), height)
