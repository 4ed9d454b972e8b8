# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""The keys of the terminal that the program was started from.

lcdctl's keys/keys.c and keys/terminal.c have the reasons. Python's smallest installations have
no termios, so that is imported only for use.
"""

from __future__ import annotations

import codecs
import contextlib
import errno
import fcntl
import math
import os
import select
import signal
import struct
import threading
import time
from typing import Any

from ._device import open_file
from .errors import NoKeysError

PATH = "/dev/tty"
ESC = b"\033"
ARROWS = {b"A": "up", b"B": "down", b"C": "right", b"D": "left"}
# An ESC that nothing follows for so long is the Escape key.
SEQUENCE = 0.1
PLAIN, AFTER_CR, AFTER_ESC, IN_SEQUENCE, AT_LAST_BYTE = range(5)

POSITIONS = 1 << 32
TURN_POLL = 0.05
FLOCK = struct.Struct("hhqqi0q")
ENDINGS = (signal.SIGHUP, signal.SIGQUIT, signal.SIGTERM, signal.SIGTSTP)


def _is_in_background(fd: int) -> bool:
    """A terminal that controls nobody has no foreground."""
    with contextlib.suppress(OSError):
        return os.tcgetpgrp(fd) not in (0, os.getpgrp())
    return False


def _step(state: int, byte: bytes) -> tuple[str | None, int]:
    """The arrows end a sequence that begins with ESC [ or ESC O. Other keys' are passed over."""
    if byte == ESC:
        return "escape" if state == AFTER_ESC else None, AFTER_ESC
    if byte == b"\r":
        return "enter", AFTER_CR
    if byte == b"\n":
        return None if state == AFTER_CR else "enter", PLAIN
    if state == AFTER_ESC:
        return None, IN_SEQUENCE if byte in b"[O" else PLAIN
    if state == IN_SEQUENCE and byte == b"[":
        return None, AT_LAST_BYTE
    if state == IN_SEQUENCE:
        return ARROWS.get(byte), IN_SEQUENCE if byte < b"@" else PLAIN
    return None, PLAIN


def _open() -> int:
    """By way of /dev/tty if it can, as that is the file on which other programs take turns."""
    with contextlib.suppress(OSError):
        if os.isatty(0):
            os.tcgetpgrp(0)
        return open_file(PATH, os.O_RDONLY)
    if not os.isatty(0):
        raise NoKeysError(errno.ENXIO, "there is no terminal")
    return os.dup(0)


def _open_for_use() -> int:
    fd = _open()
    try:
        if _is_in_background(fd):
            lack = "a program in the background cannot read the terminal"
        else:
            import termios  # noqa: F401
            return fd
    except ImportError:
        lack = "this Python has no termios, which the terminal takes"
    os.close(fd)
    raise NoKeysError(errno.ENXIO, lack)


class _Line:
    """The terminal out of line mode. There is one, as closing any file would undo all locks."""

    def __init__(self, fd: int) -> None:
        import termios

        self.fd = fd
        self.positions: list[int] = []
        self._owner, self._first_position = os.getpid(), os.getsid(0) * POSITIONS
        self._before, self._ours = termios.tcgetattr(self.fd), termios.tcgetattr(self.fd)
        self._ours[0] &= ~termios.ICRNL
        self._ours[3] &= ~(termios.ICANON | termios.ECHO)
        self._ours[-1][termios.VMIN], self._ours[-1][termios.VTIME] = 1, 0
        self._found_line_mode = self._before[3] & termios.ICANON
        if self.after_other(0) and not self._found_line_mode:
            self._before[0] |= termios.ICRNL
            self._before[3] |= termios.ICANON | termios.ECHO
        self._swap_handlers(signal.SIG_DFL, self._restore_and_obey)

    def _lock(self, command: int, kind: int, position: int, count: int) -> tuple[Any, ...]:
        with contextlib.suppress(OSError):
            return FLOCK.unpack(fcntl.fcntl(self.fd, command, FLOCK.pack(
                kind, os.SEEK_SET, self._first_position + position, count, 0)))
        return fcntl.F_UNLCK, 0, 0, 0, 0

    def after_other(self, position: int) -> int:
        """The position after some other program's from `position` on, or 0."""
        kind, _, start, count, pid = self._lock(fcntl.F_GETLK, fcntl.F_WRLCK, position,
                                                POSITIONS - position)
        with contextlib.suppress(OSError):
            if kind != fcntl.F_UNLCK and pid > 0 and count and os.getsid(pid) == os.getsid(0):
                return int(start + count - self._first_position)
        return 0

    def _set_modes(self, modes: list[Any], flush: bool = False) -> None:
        import termios

        with contextlib.suppress(termios.error):
            if not _is_in_background(self.fd):
                termios.tcsetattr(self.fd, termios.TCSAFLUSH if flush else termios.TCSANOW, modes)

    def join(self) -> int:
        position = max(self.positions, default=-1) + 1
        while later := self.after_other(position):
            position = later
        self.positions.append(position)
        self._lock(fcntl.F_SETLK, fcntl.F_RDLCK, position, 1)
        self._set_modes(self._ours, flush=True)
        return position

    def leave(self, position: int) -> None:
        if self.positions == [position]:
            self._restore()
            self._swap_handlers(self._restore_and_obey, signal.SIG_DFL)
            os.close(self.fd)
        else:
            self._lock(fcntl.F_SETLK, fcntl.F_UNLCK, position, 1)
        self.positions.remove(position)

    def _restore(self) -> None:
        self._lock(fcntl.F_SETLK, fcntl.F_UNLCK, 0, POSITIONS)
        if self.positions and self._owner == os.getpid() and not self.after_other(
                self.positions[0] if self._found_line_mode else 0):
            self._set_modes(self._before)

    def _restore_and_obey(self, number: int, frame: object) -> None:
        """Dies or stops as it would have, and only after a stop gets any further."""
        if self.positions:
            self._restore()
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)
        if self.positions and self._owner == os.getpid():
            signal.signal(number, self._restore_and_obey)
            for position in self.positions:
                self._lock(fcntl.F_SETLK, fcntl.F_RDLCK, position, 1)
            self._set_modes(self._ours)

    @staticmethod
    def _swap_handlers(old: Any, new: Any) -> None:
        """A program's own handlers stay. Python lets only its main thread set any."""
        for number in ENDINGS if threading.current_thread() is threading.main_thread() else ():
            if signal.getsignal(number) == old:
                signal.signal(number, new)


class Terminal:
    """Is to be looked at when poll() reports `events`, and at the time.monotonic() `due`."""

    _line: _Line | None = None
    _changing = threading.RLock()

    def __init__(self) -> None:
        with self._changing:
            if not (Terminal._line and Terminal._line.positions):
                Terminal._line = _Line(_open_for_use())
            self._own_line = line = Terminal._line
            self._position = line.join()
        self.fd, self.events, self.due = line.fd, select.POLLIN, math.inf
        self._state = PLAIN
        self._decoder = codecs.getincrementaldecoder("utf-8")("ignore")

    def close(self) -> None:
        with self._changing:
            self._own_line.leave(self._position)

    @property
    def is_undecided(self) -> bool:
        """Whether a key may come at `due`, though nothing more arrives."""
        return self._state == AFTER_ESC or not self.events

    def _read(self) -> bytes:
        with contextlib.suppress(OSError):
            if byte := os.read(self.fd, 1):
                return byte
        raise NoKeysError(errno.EIO, "the terminal has gone")

    def _take(self, byte: bytes) -> str | None:
        is_text = self._state in (PLAIN, AFTER_CR) and (byte >= b" " or byte == b"\b")
        key, self._state = _step(self._state, byte)
        return self._decoder.decode(byte).replace("\x7f", "\b") if is_text else key

    def look(self, events: int) -> str | None:
        """Returns a key's word, or a typed character.

        A byte at a time, so that what follows our last key is left for the next reader.
        """
        line, now, key = self._own_line, time.monotonic(), None
        if events == select.POLLIN and (line.positions[-1] != self._position or
                                        line.after_other(self._position)):
            self.events, self._state, self.due = 0, PLAIN, now + TURN_POLL
        elif events:
            key = self._take(self._read())
            self.due = now + SEQUENCE
        elif now >= self.due:
            key = "escape" if self._state == AFTER_ESC else None
            self.events, self._state, self.due = select.POLLIN, PLAIN, math.inf
        return key


def _start_afresh() -> None:
    """A child has none of its parent's locks."""
    Terminal._line, Terminal._changing = None, threading.RLock()


os.register_at_fork(after_in_child=_start_afresh)
