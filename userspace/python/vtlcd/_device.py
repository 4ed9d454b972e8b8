# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""An open display. Every system call on one is here."""

from __future__ import annotations

import errno
import fcntl
import os
import struct
import weakref
from typing import Callable, NamedTuple, TypeVar

from ._node import SEE_DOCTOR, Node, named
from .errors import DisplayError, NoDisplayError, NoPermissionError, UnsupportedError

# MIPS, which OpenWrt often runs on, and PowerPC number their ioctls in another way.
OTHER_NUMBERING = os.uname().machine.startswith(("mips", "ppc"))
VTLCD_IOC_VT100 = OTHER_NUMBERING << 29 | ord("L") << 8 | 0x60
# Python's smallest installations have no termios.
TIOCGWINSZ = 0x40087468 if OTHER_NUMBERING else 0x5413
WINSIZE = struct.Struct("4H")
LONGEST_TEXT = 4096
RELOAD = "an older vtlcd is still loaded: reboot, or reload the module"

Result = TypeVar("Result")


class Size(NamedTuple):
    columns: int
    rows: int


def _explained(error: OSError, node: Node) -> DisplayError:
    if error.errno in (errno.EACCES, errno.EPERM):
        return NoPermissionError(
            error.errno, f"no permission to use {node.path}: run 'sudo usermod -aG video $USER' "
            f"and log in again, or give it to a container with --device; {SEE_DOCTOR}")
    if error.errno in (errno.ENODEV, errno.ENOENT, errno.ENXIO):
        return NoDisplayError(error.errno, f"{node.path}: the display has gone; {SEE_DOCTOR}")
    if error.errno == errno.EIO:
        return DisplayError(error.errno, f"{node.path}: the display does not answer: check its "
                            f"wires and power; {SEE_DOCTOR}")
    if error.errno in (errno.ENOTTY, errno.EINVAL):
        if node.is_described:
            return UnsupportedError(errno.ENOTSUP, f"{node.path}: {RELOAD}")
        return NoDisplayError(errno.ENODEV, f"{node.path} is not a vtlcd display, or {RELOAD}")
    return DisplayError(error.errno, f"{node.path}: {error.strerror}")


class Device:
    """It follows a display that is unplugged and comes back, and counts that in `openings`.

    `first_words` are written each time that it is opened.
    """

    def __init__(self, node: Node, first_words: str = "") -> None:
        self._first_words = first_words.encode()
        self.openings = 0
        self._open(node)

    def _open(self, node: Node) -> None:
        try:
            # Without O_CREAT, which would leave a plain file in /dev.
            fd = os.open(node.path, os.O_RDWR | os.O_NOCTTY)
            try:
                fcntl.ioctl(fd, VTLCD_IOC_VT100)
                if self._first_words:
                    os.write(fd, self._first_words)
            except OSError:
                os.close(fd)
                raise
        except OSError as error:
            raise _explained(error, node) from None

        if self.openings:
            self.close()
        self.node, self._fd = node, fd
        self._closer = weakref.finalize(self, os.close, fd)
        # A program's own exit handlers often clear the display, and may run after this one's.
        self._closer.atexit = False
        self.openings += 1

    def close(self) -> None:
        self._closer()

    def _call(self, call: Callable[[int], Result], may_reopen: bool = True) -> Result:
        if not self._closer.alive:
            raise ValueError(f"{self.node.path} has been closed")
        try:
            return call(self._fd)
        except OSError as error:
            if error.errno != errno.ENODEV or not may_reopen:
                raise _explained(error, self.node) from None
        self._open(named(self.node.path))
        return self._call(call, may_reopen=False)

    def write(self, text: str) -> None:
        data = text.encode()
        while data:
            data = data[self._call(lambda fd: os.write(fd, data)):]

    def read(self) -> str:
        return self._call(lambda fd: os.pread(fd, LONGEST_TEXT, 0)).decode()

    def sync(self) -> None:
        self._call(os.fsync)

    def size(self) -> Size:
        answer = self._call(lambda fd: fcntl.ioctl(fd, TIOCGWINSZ, bytes(WINSIZE.size)))
        rows, columns, _, _ = WINSIZE.unpack(answer)
        return Size(columns, rows)
