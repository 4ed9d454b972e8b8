# SPDX-License-Identifier: GPL-2.0-only
"""The examples, on the host: a pty stands in for the device's TIOCGWINSZ."""

import os
import pty
import termios
import tty

import pytest

from support import host
from term.terminal import Terminal


@pytest.mark.parametrize("example, rows", [
    ("hello.sh", ["Hello, world", "from the shell"]),
    ("hello.py", ["  Hello, world", "    21.5 °C"]),
    ("hello.c", ["Hello, world", "from C on 16x2"]),
])
def test_hello(example, rows):
    path = host.TOP / "examples" / example
    if path.suffix == ".c":
        # A pty cannot be synced.
        path = host.build("hello", "examples/hello.c", flags=("-Dfsync=close",))
    ours, device = pty.openpty()
    tty.setraw(device)
    termios.tcsetwinsize(device, (2, 16))
    host.run(path, os.ttyname(device))

    terminal = Terminal()
    terminal.write(b"old text" + os.read(ours, 4096))
    os.close(ours)
    os.close(device)
    assert terminal.lines() == rows
