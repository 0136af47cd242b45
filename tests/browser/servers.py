"""Servers that a test starts on loopback, and stops."""

import os
import re
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

from tests.support import ROOT


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def running(folder, port, *arguments, **variables):
    """Run `python ARGUMENTS` until it listens on the port, and give its process and its address."""
    environment = {**os.environ, "PYTHONPATH": str(ROOT), **variables}
    with (folder / "server.log").open("w") as log:
        process = subprocess.Popen(
            [sys.executable, *arguments], cwd=folder, env=environment, stdout=log, stderr=log
        )
    try:
        for _ in range(600):
            assert process.poll() is None, (folder / "server.log").read_text()
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.1)
        yield process, f"http://127.0.0.1:{port}/"
    finally:
        process.terminate()
        process.wait(30)
    # A traceback through our code is a fault. Tornado logs its own when a tab closes during a reply.
    assert not re.search(r'File ".*/(app|bicrit_core)/', (folder / "server.log").read_text())
