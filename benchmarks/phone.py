"""A simulated phone: a browser at a quarter of its speed, and a host behind a line of 10 Mbit/s."""

import gzip
import os
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache, partial
from pathlib import Path

from playwright.sync_api import Browser

from app.site.hosting import ExclusiveServer, Quiet

SCREEN = 390, 844
#: The line's speed in bytes a second, and the seconds before each answer begins.
_SPEED, _LATENCY = 10_000_000 / 8, 0.04
#: The browser's pages run for `_RUNNING` seconds in every `_PERIOD`.
_RUNNING, _PERIOD = 0.005, 0.02
_line = threading.Lock()


@cache
def _compressed(path: Path) -> bytes:
    return gzip.compress(path.read_bytes(), 6)


class _SlowHost(Quiet):
    """Compresses what it sends, as real hosts do. All its answers share one line."""

    def do_GET(self) -> None:
        path = Path(self.translate_path(self.path))
        path = path / "index.html" if path.is_dir() else path
        if not path.is_file():
            return self.send_error(404)
        time.sleep(_LATENCY)
        data = _compressed(path)
        self.send_response(200)
        self.send_header("Content-Type", self.guess_type(path))
        self.send_header("Content-Encoding", "gzip")
        self.send_header("Content-Length", str(len(data)))
        self.end_headers()
        with suppress(ConnectionError):
            for start in range(0, len(data), 1 << 14):
                chunk = data[start : start + (1 << 14)]
                with _line:
                    time.sleep(len(chunk) / _SPEED)
                self.wfile.write(chunk)


@contextmanager
def slowly_hosted(folder: Path) -> Iterator[str]:
    for path in filter(Path.is_file, folder.rglob("*")):
        _compressed(path)
    with ExclusiveServer(("127.0.0.1", 0), partial(_SlowHost, directory=str(folder))) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


@contextmanager
def slowed(browser: Browser) -> Iterator[None]:
    """Keep pausing the processes of the browser's open pages. This does not work on Windows.

    Chromium's own throttling leaves web workers, where Python runs, at full speed.
    """
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    renderers, done = (
        [process["id"] for process in processes if process["type"] == "renderer"],
        threading.Event(),
    )

    def send(number: int) -> None:
        for renderer in renderers:
            with suppress(ProcessLookupError):
                os.kill(renderer, number)

    def pause_often() -> None:
        while not done.wait(_RUNNING):
            send(signal.SIGSTOP)
            time.sleep(_PERIOD - _RUNNING)
            send(signal.SIGCONT)

    thread = threading.Thread(target=pause_often)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()
