# SPDX-License-Identifier: GPL-2.0-only
"""The examples, on the host: a pty stands in for the device's TIOCGWINSZ."""

import os
import pty
import termios
import tty

import pytest

from lcdctl.rig import program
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


ADDRESSES = """1: lo    inet 127.0.0.1/8 scope host lo
2: usb0    inet 192.168.7.2/24 brd 192.168.7.255 scope global usb0
3: eth0    inet 192.0.2.17/24 brd 192.0.2.255 scope global dynamic eth0
"""


@pytest.mark.parametrize("routes, addresses, shown", [
    ("default via 192.0.2.1 dev eth0 proto dhcp\n", ADDRESSES, "192.0.2.17"),
    ("", ADDRESSES, "192.168.7.2"),
    ("", ADDRESSES.splitlines()[0], "no network"),
], ids=["routed", "usb only", "none"])
def test_address(either, routes, addresses, shown):
    either.put("routes", routes)
    either.put("addresses", addresses)
    for name, script in {"ip": '[ $2 = route ] && cat routes || grep "$6" addresses',
                         "uname": "echo a-rather-long-host-name",
                         "lcdctl": f'exec "{program()}" "$@"'}.items():
        either.put(f"bin/{name}", f"#!/bin/sh\n{script}\n").chmod(0o755)
    host.run(host.TOP / "examples/lcd-address.sh", cwd=either.root,
             env={"PATH": f"{either.root}/bin:/usr/bin:/bin"})
    assert either.screen() == ["a-rather-long-ho", shown]
