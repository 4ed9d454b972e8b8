# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""The terminal that the program was started from."""

from __future__ import annotations

import contextlib
import errno
import os
import select
import time

from ..errors import NoKeysError
from .keypad import Keypad, Press

PATH = "/dev/tty"
# A program has only one, by whichever file.
IDENTITY = -1
ESC = b"\033"
ARROWS = {b"A": "up", b"B": "down", b"C": "right", b"D": "left"}
# An ESC that nothing follows for so long is the Escape key.
SEQUENCE = 0.1
PLAIN, AFTER_CR, AFTER_ESC, IN_SEQUENCE = range(4)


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
    if state == IN_SEQUENCE:
        return ARROWS.get(byte), IN_SEQUENCE if byte < b"@" else PLAIN
    return None, PLAIN


class Terminal(Keypad):
    """Python's smallest installations have no termios, so that is imported only for use."""

    def __init__(self) -> None:
        try:
            fd = os.dup(0) if os.isatty(0) else os.open(PATH, os.O_RDONLY)
        except OSError:
            raise NoKeysError(errno.ENXIO, "there is no terminal") from None
        if _is_in_background(fd):
            os.close(fd)
            raise NoKeysError(errno.ENXIO, "a program in the background cannot read the terminal")
        super().__init__(fd, IDENTITY)

    def _claim(self) -> None:
        import termios

        self._modes_before, modes = termios.tcgetattr(self.fd), termios.tcgetattr(self.fd)
        modes[0] &= ~termios.ICRNL
        modes[3] &= ~(termios.ICANON | termios.ECHO)
        modes[-1][termios.VMIN], modes[-1][termios.VTIME] = 1, 0
        termios.tcsetattr(self.fd, termios.TCSAFLUSH, modes)

    def _release(self) -> None:
        import termios

        with contextlib.suppress(termios.error):
            termios.tcsetattr(self.fd, termios.TCSANOW, self._modes_before)

    def _read(self) -> bytes:
        with contextlib.suppress(OSError):
            if byte := os.read(self.fd, 1):
                return byte
        raise NoKeysError(errno.EIO, "the terminal has gone")

    def _found(self, key: str | None, state: int) -> None:
        now = time.monotonic()
        self.expect(state, now + SEQUENCE)
        if key:
            self.presses.append(Press(now, key))

    def look(self) -> None:
        while select.select([self.fd], [], [], 0)[0]:
            self._found(*_step(self.pending, self._read()))
        if time.monotonic() >= self.due:
            self._found("escape" if self.pending == AFTER_ESC else None, PLAIN)
