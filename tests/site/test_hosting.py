"""The local server, also with the types and socket options of Windows."""

import mimetypes
import socket
from types import SimpleNamespace
from urllib.request import urlopen

import pytest

from bicrit_app.site import hosting
from bicrit_app.site.downloads import BuildError


@pytest.mark.parametrize(
    ("name", "wanted"),
    [
        ("main.js", "text/javascript"),
        ("pack.mjs", "text/javascript"),
        ("style.css", "text/css"),
        ("index.html", "text/html"),
        ("manifest.json", "application/json"),
        ("python.wasm", "application/wasm"),
    ],
)
def test_types_do_not_come_from_the_system(tmp_path, monkeypatch, name, wanted):
    mimetypes.init()
    monkeypatch.setitem(mimetypes.types_map, (tmp_path / name).suffix, "text/plain")
    assert mimetypes.guess_type(name)[0] == "text/plain"
    (tmp_path / name).touch()
    with hosting.hosted(tmp_path) as address, urlopen(address + name) as response:
        assert response.headers.get_content_type() == wanted


def test_a_port_in_use_is_refused(tmp_path):
    with hosting.listen(tmp_path) as first, pytest.raises(BuildError, match="Cannot listen on port"):
        hosting.serve(tmp_path, first.server_port, browser=False)


def test_on_windows_the_port_is_bound_exclusively(tmp_path, monkeypatch):
    options = []
    monkeypatch.setattr(hosting, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(socket, "SO_EXCLUSIVEADDRUSE", -5, raising=False)
    monkeypatch.setattr(socket.socket, "setsockopt", lambda _, *option: options.append(option))
    with hosting.listen(tmp_path):
        assert options == [(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)]
