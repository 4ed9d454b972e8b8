# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""An open display. Every system call on one is here."""

from __future__ import annotations

import contextlib
import errno
import fcntl
import os
import struct
import weakref
from typing import Callable, NamedTuple, TypeVar

from . import _sequences
from ._node import SEE_DOCTOR, Node, named
from .errors import DisplayError, NoDisplayError, NoPermissionError, UnsupportedError

# MIPS, which OpenWrt often runs on, and PowerPC number their ioctls in another way.
OTHER_NUMBERING = os.uname().machine.startswith(("mips", "ppc"))
NEITHER, READS, WRITES = (1 << 29, 1 << 30, 1 << 31) if OTHER_NUMBERING else (0, 1 << 31, 1 << 30)


def request(direction: int, kind: str, number: int, size: int = 0) -> int:
    return direction | size << 16 | ord(kind) << 8 | number


# As in drivers/vtlcd/uapi.h
INFO, HANDOVER = struct.Struct("7I"), struct.Struct("iI")
VTLCD_IOC_VT100 = request(NEITHER, "L", 0x60)
VTLCD_IOC_INFO = request(READS, "L", 0x61, INFO.size)
VTLCD_IOC_HAND_OVER = request(WRITES, "L", 0x62, HANDOVER.size)
VTLCD_IOC_AIM = request(NEITHER, "L", 0x63)
# The first bits of the features, by their settings in sysfs
LEVELS = ("backlight", "contrast", "backlight_color")
HAS_KEYS, HAS_REMOTE = 0x08, 0x10
ANY_KEYS = 0x01
WITH_COVERS, WITH_KEYS = 102, 103

# Python's smallest installations have no termios.
TIOCGWINSZ = 0x40087468 if OTHER_NUMBERING else 0x5413
WINSIZE = struct.Struct("4H")
LONGEST_TEXT = 4096
RELOAD = "an older vtlcd is still loaded: reboot, or reload the module"

Result = TypeVar("Result")


class Size(NamedTuple):
    columns: int
    rows: int


class Info(NamedTuple):
    version: int
    features: int
    # The numbers of each of LEVELS that it has; none if they cannot be read
    levels: dict[str, tuple[int, ...]]


def open_file(path: str, flags: int) -> int:
    """Never in the place of a standard stream that has been closed, whose text it would get."""
    fd = os.open(path, flags)
    if fd > 2:
        return fd
    try:
        return fcntl.fcntl(fd, fcntl.F_DUPFD_CLOEXEC, 3)
    finally:
        os.close(fd)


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
    """If it `follows` a display that is unplugged and comes back, it counts that in `openings`.

    `first_words` are written each time that it is opened, and `last_words` as it is closed.
    """

    node: Node
    _closer: weakref.finalize

    def __init__(self, node: Node, first_words: str = "", last_words: str = "",
                 follows: bool = True) -> None:
        self._first_words, self._last_words = first_words.encode(), last_words
        self._follows = follows
        self.openings = 0
        self._open(node)

    def cover(self, ms: int, follows: bool = True) -> Device:
        return Device(named(self.node.path), _sequences.begin_cover(ms), _sequences.LEAVE_COVER,
                      follows)

    def _open(self, node: Node) -> None:
        try:
            # Without O_CREAT, which would leave a plain file in /dev.
            fd = open_file(node.path, os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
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
            self._closer()
        self.node, self.fd, self._opener = node, fd, os.getpid()
        self._closer = weakref.finalize(self, os.close, fd)
        # A program's own exit handlers often clear the display, and may run after this one's.
        self._closer.atexit = False
        self.openings += 1

    def say_last(self, text: str) -> None:
        """For what closing would do, were it not for a forked child that still has the file."""
        if text and self._closer.alive and self._opener == os.getpid():
            with contextlib.suppress(OSError):
                os.write(self.fd, text.encode())
                # The offset is the child's too, and tells it that this has been said.
                os.lseek(self.fd, 1, os.SEEK_SET)

    def close(self) -> None:
        self.say_last(self._last_words)
        self._closer()

    def _call(self, call: Callable[[int], Result], may_reopen: bool = True) -> Result:
        if not self._closer.alive:
            raise ValueError(f"{self.node.path} has been closed")
        try:
            return call(self.fd)
        except OSError as error:
            if error.errno != errno.ENODEV or not (may_reopen and self._follows):
                raise _explained(error, self.node) from None
        self._open(named(self.node.path))
        return self._call(call, may_reopen=False)

    def _ask(self, number: int, argument: bytes | int, *refusals: int) -> bytes | int:
        """Returns minus the error's number for one of `refusals`."""
        def call(fd: int) -> bytes | int:
            try:
                return fcntl.ioctl(fd, number, argument)
            except OSError as error:
                if error.errno not in refusals:
                    raise
                return -error.errno

        return self._call(call)

    def info(self) -> Info:
        """A driver that is too old to say is known by its files in sysfs."""
        answer = self._ask(VTLCD_IOC_INFO, bytes(INFO.size), errno.ENOTTY)
        if isinstance(answer, bytes):
            version, features, backlight, contrast, *color = INFO.unpack(answer)
            numbers = (backlight,), (contrast,), tuple(color)
            return Info(version, features, {name: numbers[bit] for bit, name in enumerate(LEVELS)
                                            if features >> bit & 1})

        node = self.node
        return Info(WITH_COVERS if os.path.exists(f"{node.sysfs}/backlight_for") else 0, 0,
                    {name: tuple(map(int, (node.setting(name) or "").split()))
                     for name in LEVELS if not node.lacks(name)})

    def require(self, version: int, what: str) -> None:
        if self.info().version < version:
            raise UnsupportedError(errno.ENOTSUP, f"{self.node.path} cannot {what}, as {RELOAD}")

    def hand_over(self, fd: int, flags: int) -> int:
        """Returns 0, or the number of the error with which that input device is refused."""
        self.require(WITH_KEYS, "hand out keys")
        answer = self._ask(VTLCD_IOC_HAND_OVER, HANDOVER.pack(fd, flags), errno.EBUSY,
                           errno.ENXIO, errno.ENOTSUP)
        return 0 if isinstance(answer, bytes) else -answer

    def aim(self) -> bool:
        """Whether a press on a terminal counts for the menu on this file."""
        return bool(self._ask(VTLCD_IOC_AIM, 0, errno.ENOTTY))

    def read_line(self) -> str:
        """Empty if there is none."""
        def call(fd: int) -> bytes:
            with contextlib.suppress(BlockingIOError):
                return os.read(fd, LONGEST_TEXT)
            return b""

        return self._call(call).decode(errors="replace")

    def write(self, text: str) -> None:
        if self._last_words and self._opener != os.getpid() and os.lseek(self.fd, 0, os.SEEK_CUR):
            self._closer()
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
