# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""Presses: the driver's lines, for the display's keys or for devices that are handed to it."""

from __future__ import annotations

import array
import contextlib
import errno
import fcntl
import fnmatch
import glob
import math
import os
import select
import stat
import threading
import time
import weakref
from typing import Callable, Iterable, NamedTuple, Union

from . import _device, _node, _sequences, _terminal
from ._device import Device
from .errors import NoDisplayError, NoKeysError, NoPermissionError, UnsupportedError

Name = Union[str, "os.PathLike[str]"]
Names = Union[Name, Iterable[Name], None]

WORDS = ("up", "down", "left", "right", "enter", "escape")
# How a terminal's character or a digit's key has come, to a dialog that takes those
TYPED = "typed"

INPUT_MAJOR = 13
EV_KEY, EV_ABS, KEY_POWER = 1, 3, 116
EVIOCGKEY, EVIOCGBIT, BITS_SIZE = 0x18, 0x20, 96
PLATE_BUTTONS = {103: "up", 108: "down", 105: "left", 106: "right", 28: "enter"}


class Press(NamedTuple):
    key: str
    how: str


# No key, and only for a dialog
RESIZE = Press("", "resize")


def _is_input(path: str) -> bool:
    """Opening anything else can do harm, as to a watchdog."""
    with contextlib.suppress(OSError):
        status = os.stat(path)
        return stat.S_ISCHR(status.st_mode) and os.major(status.st_rdev) == INPUT_MAJOR
    return True


def _open_input(path: str) -> int:
    try:
        return _device.open_file(path, os.O_RDONLY | os.O_NONBLOCK)
    except PermissionError as error:
        raise NoPermissionError(error.errno, f"no permission to read the keys of {path}: run "
                                "'sudo usermod -aG input $USER' and log in again") from None
    except OSError as error:
        raise NoKeysError(error.errno, f"{path}: {error.strerror}") from None


def _codes(fd: int, number: int) -> set[int]:
    request = _device.request(_device.READS, "E", number, BITS_SIZE)
    words = array.array("L", fcntl.ioctl(fd, request, bytes(BITS_SIZE)))
    width = 8 * words.itemsize
    return {index * width + bit for index, word in enumerate(words) if word
            for bit in range(width) if word >> bit & 1}


def _lack(fd: int) -> str:
    with contextlib.suppress(OSError):
        if KEY_POWER in _codes(fd, EVIOCGBIT + EV_KEY):
            return "is a power button; if it should not be, give its overlay a keycode"
        if _codes(fd, EVIOCGBIT) & {EV_ABS, EV_KEY} == {EV_ABS}:
            return "has an absolute axis; if it is a knob, give its overlay relative_axis=1"
    return "has no arrow key, Enter, Escape or knob"


def _path_of(folder: str) -> str:
    return f"{_node.ROOT}/dev/input/{os.path.basename(folder)}"


def _names_by_path() -> dict[str, str]:
    return {_path_of(folder):
            (_node.read_file(f"{folder}/device/name") or b"").decode(errors="replace").strip()
            for folder in sorted(glob.glob(f"{_node.ROOT}/sys/class/input/event*"))}


def _offering_devices(message: str) -> NoKeysError:
    devices = ", ".join(f"{path} ({name})" for path, name in _names_by_path().items())
    offer = f"the input devices are {devices}" if devices else "there is no input device"
    return NoKeysError(errno.ENODEV, f"{message}; {offer}")


def _paths_for(pattern: str) -> list[str]:
    if pattern == _terminal.PATH:
        return [pattern]
    if pattern.startswith(("/", ".")):
        return sorted(glob.glob(pattern))
    return [path for path, name in _names_by_path().items() if pattern == name or
            fnmatch.filter([name.lower(), os.path.basename(path)], pattern.lower())]


def _unplugged(path: str) -> NoKeysError:
    return NoKeysError(errno.ENODEV, f"{path} has been unplugged")


class Keypads:
    """What a Keys has open. `device` is a menu's cover, or else the display's own file."""

    def __init__(self, device: Device, is_cover: bool) -> None:
        self.device, self._owns_device = device, is_cover
        self.from_driver = False
        self.terminal: _terminal.Terminal | None = None
        self.inputs: dict[int, str] = {}

    def own_device(self) -> Device:
        """A file that has taken the keys cannot read the screen."""
        if not self._owns_device:
            self.device = Device(_node.named(self.device.node.path), follows=False)
            self._owns_device = True
        return self.device

    def add_usual(self) -> None:
        """The display's keys, or else the terminal's. The remote goes with either, or alone."""
        if os.path.exists(f"{self.device.node.sysfs}/device/input"):
            self.device.require(_device.WITH_KEYS, "hand out keys")
        features = self.device.info().features
        self.from_driver = bool(features & (_device.HAS_KEYS | _device.HAS_REMOTE))
        try:
            if not features & _device.HAS_KEYS:
                self.terminal = _terminal.Terminal()
        except NoKeysError as error:
            if not self.from_driver:
                raise _offering_devices("no keys were named, here or by 'sudo lcdctl setup "
                                        f"--keys', and {error.strerror}") from None

    def add_named(self, name: str) -> None:
        """A pattern may also fit devices that are of no use, such as the power button."""
        paths = _paths_for(name)
        if not paths:
            raise _offering_devices(f"no input device is called {name!r}")
        lacks = [self._add(path) for path in paths]
        if all(lacks):
            raise NoKeysError(errno.ENOTSUP, f"{paths[-1]} {lacks[-1]}")

    def _add(self, path: str) -> str | None:
        """Returns why it is of no use, if so."""
        if path == _terminal.PATH:
            self.terminal = self.terminal or _terminal.Terminal()
            return None
        if not _is_input(path):
            return "is not an input device"

        fd = _open_input(path)
        self.inputs[fd] = path
        refusal = self.own_device().hand_over(fd)
        if refusal == errno.EBUSY:
            raise NoKeysError(refusal, f"another program has taken {path} for itself")
        if refusal == errno.ENXIO:
            raise _unplugged(path)
        if not refusal:
            self.from_driver = True
            return None

        lack = _lack(fd)
        del self.inputs[fd]
        os.close(fd)
        return lack

    def close(self) -> None:
        """Closing an input device takes up to 50 ms, so all are closed at once.

        The driver must have let go of them by then, and a menu's cover must not have.
        """
        if self.terminal:
            self.terminal.close()
        if self.from_driver and self._owns_device:
            self.device.say_last(_sequences.GIVE_KEYS_BACK)
        closers = []
        for fd in self.inputs:
            try:
                closer = threading.Thread(target=os.close, args=[fd])
                closer.start()
                closers.append(closer)
            except RuntimeError:
                # The program is ending, or has no memory for a thread's stack.
                os.close(fd)
        for closer in closers:
            closer.join()
        if self._owns_device:
            self.device.close()


class Keys:
    """Iterating gives "up", "down", "left", "right", "enter" or "escape" for each press.

    It has the keys until it is closed or dropped, or its time-out ends the loop. Whoever
    takes them later has them meanwhile.
    """

    def __init__(self, device: Device, names: Names, timeout: float,
                 draw_menu: Callable[[], None] | None = None, typing: bool = False) -> None:
        """`draw_menu` is called once there are keys, and presses are then aimed at its cover."""
        self._timeout, self._for_menu, self._typing = timeout, bool(draw_menu), typing
        self._pads = pads = Keypads(device, self._for_menu)
        self._closer = weakref.finalize(self, pads.close)
        try:
            listed = [names] if isinstance(names, (str, os.PathLike)) else list(names or ())
            for name in listed:
                pads.add_named(os.fspath(name))
            if not listed:
                pads.add_usual()
            if draw_menu:
                draw_menu()
            if pads.from_driver:
                pads.own_device().write(_sequences.take_keys(aimed=self._for_menu))
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> Keys:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __iter__(self) -> Keys:
        return self

    def __next__(self) -> str:
        if press := self._next(time.monotonic() + self._timeout):
            return press.key
        self.close()
        raise StopIteration

    def close(self) -> None:
        self._closer()

    def poll(self) -> str | None:
        """The next press if there is one, without waiting."""
        press = self._next(0)
        return press.key if press else None

    def _next(self, until: float) -> Press | None:
        while self._closer.alive:
            ready = self._wait(until)
            press = self._closer.alive and (self._from_driver(ready) or self._from_terminal(ready))
            if press:
                return press
            if not ready and time.monotonic() >= until:
                break
        return None

    def _wait(self, until: float) -> dict[int, int]:
        pads, files = self._pads, select.poll()
        for fd in pads.inputs:
            files.register(fd, 0)
        if pads.from_driver or self._for_menu:
            files.register(pads.device.fd,
                           select.POLLIN * pads.from_driver | select.POLLPRI * self._for_menu)
        if pads.terminal:
            files.register(pads.terminal.fd, pads.terminal.events)
            until = min(until, pads.terminal.due)
        return dict(files.poll(None if until == math.inf else
                               max(until - time.monotonic(), 0) * 1000))

    def _from_driver(self, ready: dict[int, int]) -> Press | None:
        device = self._pads.device
        if device.fd not in ready:
            for fd in ready.keys() & self._pads.inputs:
                raise _unplugged(self._pads.inputs[fd])
            return None
        if ready[device.fd] & select.POLLPRI:
            return RESIZE

        try:
            key, how, *_ = *device.read_line().split(" "), ""
        except NoDisplayError:
            if self._for_menu:
                raise
            raise _unplugged(device.node.path) from None
        if self._typing and key.isdigit() and how == "press":
            return Press(key, TYPED)
        return Press(key, how) if key in WORDS and how != "release" else None

    def _from_terminal(self, ready: dict[int, int]) -> Press | None:
        terminal = self._pads.terminal
        key = terminal.look(ready.get(terminal.fd, 0)) if terminal else None
        if not key or not (key in WORDS or self._typing):
            return None
        if self._for_menu and not self._pads.device.aim():
            return None
        return Press(key, "press" if key in WORDS else TYPED)


class Buttons:
    """Which of a display's own buttons are down now. Other programs still get their presses.

    The driver polls them only while they are open, so that waits for the first question.
    """

    def __init__(self, display: str) -> None:
        self._display = display
        self._fd: int | None = None
        self._close: Callable[[], object]

    def down(self) -> set[str]:
        if self._fd is not None:
            with contextlib.suppress(OSError):
                return self._read(self._fd)
            # A display that was detached and is back has a new device.
            self._fd = None
            self._close()

        self._fd = _open_input(self._find())
        self._close = weakref.finalize(self, os.close, self._fd)
        return self._read(self._fd)

    @staticmethod
    def _read(fd: int) -> set[str]:
        return {PLATE_BUTTONS[code] for code in _codes(fd, EVIOCGKEY)}

    def _find(self) -> str:
        inputs = f"{_node.named(self._display).sysfs}/device/input"
        for folder in glob.glob(f"{inputs}/input*/event*"):
            return _path_of(folder)
        if os.path.exists(inputs):
            raise NoKeysError(errno.ENODEV, f"the buttons of {self._display} need a module: run "
                              "'sudo modprobe evdev'")
        raise UnsupportedError(errno.ENOTSUP, f"{self._display} has no buttons that vtlcd can "
                               "find: set it up as 'rgb-plate'")
