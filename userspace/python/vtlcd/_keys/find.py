# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""Chooses the keypads: those that are named, or else the display's own, or else the terminal."""

from __future__ import annotations

import errno
import fnmatch
import glob
import os
from typing import Iterable, Iterator, Union

from .. import _node
from .._node import Node
from ..errors import NoKeysError
from . import terminal
from .evdev import InputDevice, Unsuitable
from .keypad import Keypad

Name = Union[str, "os.PathLike[str]"]
Names = Union[Name, Iterable[Name], None]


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


def own_buttons(display: Node) -> str | None:
    for folder in glob.glob(f"{display.sysfs}/device/input/input*/event*"):
        return _path_of(folder)
    if os.path.exists(f"{display.sysfs}/device/input"):
        raise NoKeysError(errno.ENODEV, f"the buttons of {display.path} need a module: run "
                          "'sudo modprobe evdev'")
    return None


def _paths_for(pattern: str) -> list[str]:
    if pattern.startswith(("/", ".")):
        return sorted(glob.glob(pattern))
    return [path for path, name in _names_by_path().items() if pattern == name or
            fnmatch.filter([name.lower(), os.path.basename(path)], pattern.lower())]


def _named(name: str) -> Iterator[Keypad]:
    """A pattern may also fit devices that are of no use, such as the power button."""
    paths, refusals = _paths_for(name), []
    if not paths:
        raise _offering_devices(f"no input device is called {name!r}")
    for path in paths:
        try:
            yield terminal.Terminal() if path == terminal.PATH else InputDevice(path)
        except Unsuitable as refusal:
            refusals.append(refusal)
    if len(refusals) == len(paths):
        raise refusals[-1]


def _unnamed(display: Node) -> Keypad:
    if path := own_buttons(display):
        return InputDevice(path)
    try:
        return terminal.Terminal()
    except NoKeysError as error:
        raise _offering_devices("no keys were named, there are no buttons on the display, and "
                                f"{error.strerror}") from None


def keypads(names: Names, display: Node) -> Iterator[Keypad]:
    """Gives at least one. Each is open, and is the caller's to take."""
    listed = [names] if isinstance(names, (str, os.PathLike)) else list(names or ())
    for name in listed:
        yield from _named(os.fspath(name))
    if not listed:
        yield _unnamed(display)
