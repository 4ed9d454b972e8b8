# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""Buttons, knobs, keyboards and remote controls. lcdctl's keys/evdev.c has the reasons."""

from __future__ import annotations

import array
import contextlib
import errno
import fcntl
import os
import stat
import struct
import time

from .._device import OTHER_NUMBERING
from ..errors import NoKeysError, NoPermissionError
from .keypad import Keypad, Press

INPUT_MAJOR = 13
EVENT = struct.Struct("LLHHi")
EV_SYN, EV_KEY, EV_REL, EV_ABS, EV_REP = 0, 1, 2, 3, 0x14
SYN_DROPPED, KEY_POWER, REL_X, REL_Y, REL_MISC = 3, 116, 0, 1, 9
KEY_GOES_UP, KEY_GOES_DOWN = 0, 1
BITS_SIZE, INT_SIZE = 96, 4
MEANINGS = {103: "up", 108: "down", 105: "left", 106: "right",
            **dict.fromkeys((28, 96, 352, 353), "enter"), **dict.fromkeys((1, 158, 174), "escape")}

REPEAT_DELAY, REPEAT_PERIOD = 0.5, 0.1
FIRST_RELEASE, LAST_RELEASE, RELEASE_POLL = 0.5, 10, 0.01
MOST_STEPS = 1000

READS, WRITES = (1 << 30, 1 << 31) if OTHER_NUMBERING else (1 << 31, 1 << 30)


def _request(direction: int, number: int, size: int) -> int:
    return direction | size << 16 | ord("E") << 8 | number


EVIOCGKEY = _request(READS, 0x18, BITS_SIZE)
EVIOCGBIT = _request(READS, 0x20, BITS_SIZE)
EVIOCGRAB = _request(WRITES, 0x90, INT_SIZE)
EVIOCSCLOCKID = _request(WRITES, 0xa0, INT_SIZE)


class Unsuitable(NoKeysError):
    """A pattern passes such a device over."""


def open_device(path: str) -> int:
    try:
        status = os.stat(path)
        if stat.S_ISCHR(status.st_mode) and os.major(status.st_rdev) == INPUT_MAJOR:
            return os.open(path, os.O_RDONLY | os.O_NONBLOCK)
    except PermissionError as error:
        raise NoPermissionError(error.errno, f"no permission to read the keys of {path}: run "
                                "'sudo usermod -aG input $USER' and log in again") from None
    except OSError as error:
        raise NoKeysError(error.errno, f"{path}: {error.strerror}") from None
    raise Unsuitable(errno.ENOTTY, f"{path} is not an input device")


def _bits(fd: int, request: int) -> set[int]:
    words = array.array("L", fcntl.ioctl(fd, request, bytes(BITS_SIZE)))
    width = 8 * words.itemsize
    return {index * width + bit for index, word in enumerate(words) if word
            for bit in range(width) if word >> bit & 1}


def keys_down(fd: int) -> set[str]:
    return {MEANINGS[code] for code in _bits(fd, EVIOCGKEY) if code in MEANINGS}


def _lack(types: set[int], keys: set[int]) -> str:
    if KEY_POWER in keys:
        return "is a power button; if it should not be, give its overlay a keycode"
    if EV_ABS in types and EV_KEY not in types:
        return "has an absolute axis; if it is a knob, give its overlay relative_axis=1"
    return "has no arrow key, Enter, Escape or knob"


class InputDevice(Keypad):
    def __init__(self, path: str) -> None:
        fd = open_device(path)
        super().__init__(fd, os.fstat(fd).st_rdev)
        self._path = path
        try:
            types, keys, axes = (_bits(fd, EVIOCGBIT + kind) for kind in (0, EV_KEY, EV_REL))
        except OSError:
            types = keys = axes = set()

        self._repeats = EV_REP in types
        self._has_knob = bool(axes) and not axes >= {REL_X, REL_Y}
        if not (self._has_knob or keys & MEANINGS.keys()):
            os.close(fd)
            raise Unsuitable(errno.ENOTSUP, f"{path} {_lack(types, keys)}")

    def _unplugged(self) -> NoKeysError:
        return NoKeysError(errno.ENODEV, f"{self._path} has been unplugged")

    def _wait_for_release(self, seconds: float) -> None:
        until = time.monotonic() + seconds
        while self._repeats and keys_down(self.fd) and time.monotonic() < until:
            time.sleep(RELEASE_POLL)

    def _claim(self) -> None:
        try:
            self._wait_for_release(FIRST_RELEASE)
            fcntl.ioctl(self.fd, EVIOCSCLOCKID, struct.pack("i", time.CLOCK_MONOTONIC))
            fcntl.ioctl(self.fd, EVIOCGRAB, 1)
        except OSError as error:
            if error.errno != errno.EBUSY:
                raise self._unplugged() from None
            raise NoKeysError(errno.EBUSY,
                              f"another program has taken {self._path} for itself") from None

    def _release(self) -> None:
        with contextlib.suppress(OSError):
            self._wait_for_release(LAST_RELEASE)

    def _take_event(self, at: float, kind: int, code: int, value: int) -> None:
        if kind == EV_KEY and code in MEANINGS and value == KEY_GOES_DOWN:
            self.presses.append(Press(at, MEANINGS[code]))
            self.expect(code, at + REPEAT_DELAY)
        elif (kind, code, value) == (EV_KEY, self.pending, KEY_GOES_UP):
            self.expect()
        elif (kind, code) == (EV_SYN, SYN_DROPPED):
            self.expect()
        elif kind == EV_REL and code <= REL_MISC and self._has_knob:
            self.presses += [Press(at, "down" if value > 0 else "up")] * min(abs(value), MOST_STEPS)

    def look(self) -> None:
        while True:
            try:
                events = os.read(self.fd, 64 * EVENT.size)
            except BlockingIOError:
                break
            except OSError:
                raise self._unplugged() from None
            for seconds, microseconds, *event in EVENT.iter_unpack(events):
                self._take_event(seconds + microseconds / 1e6, *event)

        now = time.monotonic()
        if not self.presses and now >= self.due:
            self.presses.append(Press(now, MEANINGS[self.pending]))
            self.due = now + REPEAT_PERIOD
