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
from typing import Any, Callable, Iterable, NamedTuple, Union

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
    """A line of the driver's. `how` is "press", "repeat", "release" or "turn"."""

    key: str
    how: str
    device: str = ""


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

    def __init__(self, device: Device, is_cover: bool, takes_all: bool) -> None:
        self.device, self.is_cover, self.takes_all = device, is_cover, takes_all
        self._owns_device = is_cover
        self.from_driver = False
        self.terminal: _terminal.Terminal | None = None
        self.inputs: dict[int, str] = {}
        # For others to wait on, and what wakes each task that waits
        self.epoll: select.epoll | None = None
        self._wakers: set[Callable[[], object]] = set()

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
        refusal = self.own_device().hand_over(fd, _device.ANY_KEYS * self.takes_all)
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

    def watch(self, files: Any) -> Any:
        """`files` is a poll or an epoll, whose events have the same numbers."""
        for fd in self.inputs:
            files.register(fd, 0)
        if self.from_driver or self.is_cover:
            files.register(self.device.fd,
                           select.POLLIN * self.from_driver | select.POLLPRI * self.is_cover)
        if self.terminal:
            files.register(self.terminal.fd, self.terminal.events)
        return files

    def _seconds_to(self, until: float) -> float:
        return max(min(until, self.terminal.due if self.terminal else until) - time.monotonic(), 0)

    def wait(self, until: float) -> dict[int, int]:
        seconds = self._seconds_to(until)
        return dict(self.watch(select.poll()).poll(None if seconds == math.inf else seconds * 1000))

    async def wait_in_loop(self, until: float) -> None:
        """On an epoll of its own, as asyncio knows no POLLPRI and has one reader for a file."""
        import asyncio

        loop, woken, seconds = asyncio.get_running_loop(), asyncio.Event(), self._seconds_to(until)

        def wake() -> None:
            if not loop.is_closed():
                loop.call_soon_threadsafe(woken.set)

        with select.epoll() as files, contextlib.ExitStack() as undo:
            loop.add_reader(self.watch(files), woken.set)
            undo.callback(loop.remove_reader, files)
            if seconds < math.inf:
                undo.callback(loop.call_later(seconds, woken.set).cancel)
            self._wakers.add(wake)
            undo.callback(self._wakers.remove, wake)
            await woken.wait()

    def close(self) -> None:
        """Closing an input device takes up to 50 ms, so all are closed at once.

        The driver must have let go of them by then, and a menu's cover must not have.
        """
        for wake in list(self._wakers):
            wake()
        if self.epoll:
            self.epoll.close()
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

    With `takes_all` it gives a Press for each of the driver's lines. "async for" works too.
    It has the keys until it is closed or dropped, or its time-out ends the loop. Whoever
    takes them later has them meanwhile.
    """

    _in_block = _ends_with_loop = False

    def __init__(self, device: Device, names: Names, timeout: float,
                 draw_menu: Callable[[], None] | None = None, typing: bool = False,
                 takes_all: bool = False) -> None:
        """`draw_menu` is called once there are keys, and presses are then aimed at its cover."""
        self._timeout, self._typing = timeout, typing
        self._pads = pads = Keypads(device, bool(draw_menu), takes_all)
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
                pads.own_device().write(_sequences.take_keys(aimed=pads.is_cover))
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> Keys:
        self._in_block = True
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __iter__(self) -> Keys:
        return self

    def __next__(self) -> Any:
        if press := self._next(time.monotonic() + self._timeout):
            return self._as_wanted(press)
        self.close()
        raise StopIteration

    async def __aenter__(self) -> Keys:
        return self.__enter__()

    async def __aexit__(self, *failure: object) -> None:
        self.close()

    def __aiter__(self) -> Keys:
        """A cancelled task keeps its variables, so such a loop must not wait to be dropped."""
        self._ends_with_loop = not self._in_block
        return self

    async def __anext__(self) -> Any:
        until = time.monotonic() + self._timeout
        try:
            while not (press := self._next(0)):
                if not self._closer.alive or time.monotonic() >= until:
                    self.close()
                    raise StopAsyncIteration
                await self._pads.wait_in_loop(until)
            return self._as_wanted(press)
        except BaseException:
            if self._ends_with_loop:
                self.close()
            raise

    def close(self) -> None:
        self._closer()

    def fileno(self) -> int:
        """For select(). It is readable when poll() may have a press."""
        if not self._closer.alive:
            raise ValueError("the keys have been closed")
        self._pads.epoll = self._pads.epoll or self._pads.watch(select.epoll())
        return self._pads.epoll.fileno()

    def poll(self) -> Any:
        """The next press if there is one, or None, without waiting.

        But select() cannot tell that nothing has followed a terminal's ESC, so that takes 0.1 s.
        """
        press, terminal = self._next(0), self._pads.terminal
        if not press and self._pads.epoll and terminal and terminal.is_undecided:
            press = self._next(terminal.due)
        return press and self._as_wanted(press)

    def _as_wanted(self, press: Press) -> Press | str:
        return press if self._pads.takes_all else press.key

    def _next(self, until: float) -> Press | None:
        while self._closer.alive:
            ready = self._pads.wait(until)
            press = self._closer.alive and (self._from_driver(ready) or self._from_terminal(ready))
            if press:
                return press
            if not ready and time.monotonic() >= until:
                break
        return None

    def _from_driver(self, ready: dict[int, int]) -> Press | None:
        device = self._pads.device
        if device.fd not in ready:
            for fd in ready.keys() & self._pads.inputs:
                raise _unplugged(self._pads.inputs[fd])
            return None
        if ready[device.fd] & select.POLLPRI:
            return RESIZE

        try:
            key, how, name, *_ = *device.read_line().removesuffix("\n").split(" ", 2), "", ""
        except NoDisplayError:
            if self._pads.is_cover:
                raise
            raise _unplugged(device.node.path) from None
        if self._typing and key.isdigit() and how == "press":
            return Press(key, TYPED)
        is_wanted = key if self._pads.takes_all else key in WORDS and how != "release"
        return Press(key, how, name) if is_wanted else None

    def _from_terminal(self, ready: dict[int, int]) -> Press | None:
        terminal = self._pads.terminal
        key = terminal.look(ready.get(terminal.fd, 0)) if terminal else None
        if not key or not (key in WORDS or self._typing):
            return None
        if self._pads.is_cover and not self._pads.device.aim():
            return None
        return Press(key, "press" if key in WORDS else TYPED, "terminal")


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
